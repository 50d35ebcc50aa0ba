using Gauging.Core.Plans;

namespace Gauging.Probing.Models.Step;

/// <summary>Reads datums with their features and targets, and the datum systems that cite them.</summary>
internal sealed class StepDatums
{
    /// <summary>Several times the compartments of any frame, or the members of any common datum.</summary>
    private const int MaxReferences = 16;

    private readonly StepShape shape;

    private readonly StepAspects aspects;

    private readonly StepProperties properties;

    /// <summary>By letter: what keeps a frame that cites the datum from being judged.</summary>
    private readonly Dictionary<string, List<string>> faults = [];

    public StepDatums(StepFile file, StepShape shape, StepAspects aspects, StepProperties properties)
    {
        this.shape = shape;
        this.aspects = aspects;
        this.properties = properties;
        All = [.. file.All("DATUM").Where(datum => !datum.Is("COMMON_DATUM")).GroupBy(LabelOf).Select(ReadDatum)];
    }

    public IReadOnlyList<ModelDatum> All { get; }

    /// <summary>The compartments of a datum system, or of the older set of references with a precedence each.</summary>
    public IReadOnlyList<DatumCompartment> Compartments(StepValue cited, List<string> unread)
    {
        StepInstance[] references = Few(cited);
        if (references is [var system] && !system.Is("DATUM_REFERENCE") && !system.Is("REFERENCED_MODIFIED_DATUM"))
        {
            if (system.Is("DATUM_SYSTEM_FOR_COMPOSITE_GROUP_ELEMENT"))
            {
                unread.Add("datums that hold for each member of a group individually");
            }

            StepValue constituents = system.As("SHAPE_ASPECT", "DATUM_SYSTEM")[4];
            return [.. Few(constituents).Select(each => new DatumCompartment(Members(each, unread, depth: 0)))];
        }

        if (references.Any(reference => reference.Is("DATUM_SYSTEM")))
        {
            unread.Add("several datum systems");
            return [];
        }

        return
        [
            .. references.Select(reference => reference.As("DATUM_REFERENCE", "REFERENCED_MODIFIED_DATUM"))
                .GroupBy(reference => reference[0].Number())
                .OrderBy(peers => peers.Key)
                .Select(peers => new DatumCompartment([.. peers.SelectMany(reference => OlderMembers(reference, unread))])),
        ];
    }

    /// <summary>A material modifier by its word in any edition; null for any other word.</summary>
    public static Modifier? MaterialModifier(string word) => word switch
    {
        "MAXIMUM_MATERIAL_REQUIREMENT" or "MAXIMUM_MATERIAL_CONDITION" => Modifier.MaximumMaterial,
        "LEAST_MATERIAL_REQUIREMENT" or "LEAST_MATERIAL_CONDITION" => Modifier.LeastMaterial,
        "REGARDLESS_OF_FEATURE_SIZE" => Modifier.None,
        _ => null,
    };

    private static string LabelOf(StepInstance datum) => datum.As("SHAPE_ASPECT", "DATUM")[4].Text().Trim();

    private static StepInstance[] Few(StepValue list) => list.Instances().ToArray() is var all && all.Length <= MaxReferences
        ? all
        : throw all[MaxReferences].Error($"is cited among more than {MaxReferences} datums.");

    /// <summary>A compartment, or an element of a common datum, which has the same attributes.</summary>
    private DatumReference[] Members(StepInstance instance, List<string> unread, int depth)
    {
        StepInstance reference = depth <= 2
            ? instance.As("SHAPE_ASPECT", "GENERAL_DATUM_REFERENCE")
            : throw instance.Error("is a common datum of common datums, or of itself.");
        DatumReference[] members =
        [
            .. Few(reference[4])
                .SelectMany(part => StepAspects.IsDatum(part) ? Cite(part, unread) : Members(part, unread, depth + 1)),
        ];
        foreach (StepValue modifier in reference[5].List())
        {
            string word = modifier.IsReference ? modifier.Instance()[0].Word() : modifier.Word();
            if (MaterialModifier(word) is { } material)
            {
                members = [.. members.Select(member => member with { Modifier = material })];
            }
            else
            {
                unread.Add($"the modifier '{StepWords.Plain(word)}' on datum {new DatumCompartment(members)}");
            }
        }

        return members;
    }

    private IEnumerable<DatumReference> OlderMembers(StepInstance reference, List<string> unread)
    {
        Modifier modifier = reference.Count > 2
            ? MaterialModifier(reference[2].Word()) ?? throw reference.Error("has an unknown modifier.")
            : Modifier.None;
        return Cite(reference[1].Instance(), unread).Select(member => member with { Modifier = modifier });
    }

    /// <summary>A datum, or the members of a COMMON_DATUM.</summary>
    private DatumReference[] Cite(StepInstance datum, List<string> unread)
    {
        string[] labels = datum.Is("COMMON_DATUM")
            ? LabelOf(datum).Split('-', MaxReferences, StringSplitOptions.TrimEntries)
            : [LabelOf(datum)];
        unread.AddRange(labels.SelectMany(label => faults.GetValueOrDefault(label) ?? []));
        return [.. labels.Select(label => new DatumReference(label))];
    }

    /// <summary>Some writers repeat a datum for each frame that cites it.</summary>
    private ModelDatum ReadDatum(IGrouping<string, StepInstance> namesakes)
    {
        List<string> unread = [];
        Attachment feature = aspects.Attach(namesakes, unread);
        IEnumerable<int> ownFaces = namesakes.Select(datum => aspects.Attach([datum], []).Faces.Count);
        if (namesakes.Count() > 1 && ownFaces.Any(count => count > 0 && count < feature.Faces.Count))
        {
            unread.Add("several datums that have this letter and different faces");
        }

        ModelTarget[] targets =
        [
            .. namesakes.SelectMany(aspects.Neighbours)
                .SelectMany(aspect => aspect.Is("DATUM_FEATURE") ? aspects.Neighbours(aspect) : [aspect])
                .Concat(namesakes.SelectMany(aspects.Neighbours))
                .Where(StepAspects.IsTarget)
                .Where(target => aspects.Neighbours(target).All(it => !StepAspects.IsDatum(it) || LabelOf(it) == namesakes.Key))
                .DistinctBy(target => target.Id)
                .Select(target => ReadTarget(target, namesakes.Key, unread))
                .OrderBy(target => target.Label.Length)
                .ThenBy(target => target.Label, StringComparer.Ordinal),
        ];
        faults[namesakes.Key] = [.. unread.Distinct().Take(MaxReferences).Select(fault => $"in datum {namesakes.Key}, {fault}")];
        return new ModelDatum(namesakes.First().Id, namesakes.Key, feature) { Targets = targets };
    }

    private ModelTarget ReadTarget(StepInstance instance, string datum, List<string> unread)
    {
        StepInstance target = instance.As("SHAPE_ASPECT", "DATUM_TARGET");
        string number = target[4].Text().Trim();
        ModelTargetShape outline = StepWords.Plain(target[1].Text()) switch
        {
            "point" => ModelTargetShape.Point,
            "line" => ModelTargetShape.Line,
            "circular curve" or "circular line" => ModelTargetShape.CircularLine,
            "circle" => ModelTargetShape.RoundArea,
            "rectangle" => ModelTargetShape.Rectangle,
            _ => ModelTargetShape.Other,
        };
        IEnumerable<StepInstance> features =
            aspects.Neighbours(target).Where(other => !StepAspects.IsDatum(other) && !StepAspects.IsTarget(other));

        // An area of any shape is the target's own face. The face that it lies on would widen it.
        bool hasOwnArea = outline == ModelTargetShape.Other && aspects.ItemsOf(target).Any();
        Attachment on =
            aspects.Attach(hasOwnArea ? [target] : [target, .. features], outline == ModelTargetShape.Other ? unread : []);
        ModelTarget read = new(number.StartsWith(datum, StringComparison.Ordinal) ? number : datum + number, outline, null, on);
        foreach (StepInstance parameters in properties.ParametersOf(target))
        {
            read = parameters[1].Instances().Aggregate(read, (sized, item) => With(sized, item, shape.SpaceOf(item, parameters)));
        }

        return read;
    }

    private static ModelTarget With(ModelTarget target, StepInstance parameter, StepSpace space) => parameter.Type switch
    {
        "AXIS2_PLACEMENT_3D" => target with { Placement = space.Placement(parameter) },
        "DIRECTION" => target with { Moves = space.Direction(parameter) },
        _ when parameter.IsMeasure() && StepUnits.Measure(parameter) is { Unit.IsAngle: false } size =>
            parameter.ItemName() == "target width"
                ? target with { Width = size.In(LengthUnit.Millimetre) }
                : target with { Length = size.In(LengthUnit.Millimetre) },
        _ => target,
    };
}
