using System.Text.Json;
using Gauging.Core.Plans;

namespace Gauging.Probing.Models.Qif;

/// <summary>Reads every toleranced characteristic of a QIF model, and ties it to its features.</summary>
internal sealed class QifCharacteristics
{
    /// <summary>A hundred times those of NIST's test parts.</summary>
    private const int MaxNominals = 10_000;

    /// <summary>The children of any definition that are read here.</summary>
    public static readonly string[] DefinitionChildren = ["FreeState", "StatisticalCharacteristic"];

    /// <summary>The children of any nominal that are read here.</summary>
    public static readonly string[] NominalChildren = ["CharacteristicDefinitionId", "FeatureNominalIds", "EntityInternalIds"];

    private static readonly SizeLimits NoLimits = new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>The dimensions that have a length or an angle for a value.</summary>
    private static readonly string[] Dimensions =
    [
        "diameter", "radius", "spherical-diameter", "spherical-radius", "width", "length", "height", "depth", "thickness",
        "square", "chord", "curve-length", "distance", "angle", "linear-coordinate", "angular-coordinate", "conical-taper",
        "flat-taper",
    ];

    private readonly QifDocument document;
    private readonly QifFeatures features;
    private readonly QifFrames frames;
    private readonly QifDimensions dimensions;
    private readonly Standard? standard;
    private readonly ILookup<QifElement, QifElement> itemsOf;
    private readonly ILookup<QifElement, QifElement> groupsOf;

    public QifCharacteristics(QifDocument document, QifUnits units, QifFeatures features, QifDatums datums, Standard? standard)
    {
        this.document = document;
        this.features = features;
        this.standard = standard;
        frames = new QifFrames(document, units, datums, standard);
        dimensions = new QifDimensions(document, units);
        itemsOf = Listed("CharacteristicItems").ToLookup(item => document.Follow(item.Required("CharacteristicNominalId")));
        groupsOf = Listed("SimultaneousRequirementGroups")
            .SelectMany(group => document.FollowAll(group["CharacteristicNominalIds"]), (group, nominal) => (group, nominal))
            .ToLookup(member => member.nominal, member => member.group);
    }

    public ModelCharacteristic[] ReadAll()
    {
        QifElement[] nominals = Listed("CharacteristicNominals");
        if (nominals.Length > MaxNominals)
        {
            throw nominals[MaxNominals].Fault($"is over the limit of {MaxNominals} characteristics");
        }

        // A default that no nominal cites holds for whatever has no tolerance of its own.
        IEnumerable<QifElement> defaults = Listed("DefaultCharacteristicDefinitions").Except(nominals.Select(DefinitionOf));
        return [.. nominals.SelectMany(nominal => Read(nominal, DefinitionOf(nominal))), .. defaults.SelectMany(ReadDefault)];
    }

    /// <summary>Its kind in one word: <c>surface-profile</c> for a SurfaceProfileCharacteristicDefinition.</summary>
    private static string TypeOf(QifElement definition) =>
        JsonNamingPolicy.KebabCaseLower.ConvertName(definition.Name.Split("Characteristic")[0]) switch
        {
            "distance-between" or "distance-from" => "distance",
            "angle-between" or "angle-from" => "angle",
            string type => type,
        };

    private QifElement[] Listed(string list) => document.Root["Characteristics"]?.Members(list) ?? [];

    private QifElement DefinitionOf(QifElement nominal) => document.Follow(nominal.Required("CharacteristicDefinitionId"));

    private IEnumerable<ModelCharacteristic> ReadDefault(QifElement definition) =>
        Read(new QifElement(definition.Name, definition.Line, [("id", $"{QifDocument.IdOf(definition)}")]), definition)
            .Select(read => read with { Unread = [.. read.Unread, "a default for features that the file does not name"] });

    private IEnumerable<ModelCharacteristic> Read(QifElement nominal, QifElement definition)
    {
        // What a characteristic takes in memory, as so many numbers.
        const int Work = 30;
        document.Spend(nominal, Work * (1 + definition.Children.Length / 4L));
        if (QifDimensions.IsUntoleranced(definition))
        {
            return [];
        }

        int source = QifDocument.IdOf(nominal);
        string type = TypeOf(definition);
        List<string> notes = [.. QifQualifiers.Notes(nominal), .. QifQualifiers.Notes(definition)];
        bool isControlled = notes.RemoveAll(note => note.ToUpperInvariant() is "CR" or "CONTROLLED RADIUS") > 0;
        List<string> unread = [.. notes.Select(note => $"the note {InputException.Quote(note)}")];
        Attachment[] of = AttachmentsOf(nominal, type, unread);
        if (QifFrames.IsFrame(definition))
        {
            ModelFrame frame = new(source, type, of, 0) { IsSeparateRequirement = IsSeparate(nominal, unread) };
            return frames.Read(nominal, definition, Labelled(frame));
        }

        ModelDimension blank = Labelled(new ModelDimension(source, type, of, NoLimits) { IsControlledRadius = isControlled });
        return Dimensions.Contains(type)
            ? [dimensions.Read(nominal, definition, blank)]
            : [blank with { Unread = [.. unread, $"a {definition.Name}, which is no size and no frame"] }];

        T Labelled<T>(T characteristic)
            where T : ModelCharacteristic => (T)(characteristic with
            {
                Name = itemsOf[nominal].Prepend(nominal).Append(definition).Select(aspect => aspect.TextOf("Name"))
                    .FirstOrDefault(name => name is not null) ?? "",
                IsFreeState = definition["FreeState"]?.IsTrue == true,
                IsStatistical = definition["StatisticalCharacteristic"]?.IsTrue == true,
                Unread = unread,
            });
    }

    /// <summary>Whether a group sets it apart. ASME gauges like frames together anyway, so only ISO's SIM is news.</summary>
    private bool IsSeparate(QifElement nominal, List<string> unread)
    {
        ILookup<bool, QifElement> groups = groupsOf[nominal].ToLookup(group => group.TextOf("Requirement") == "SEP_REQ");
        if (groups[false].Any(group => standard != Standard.Asme || group["CompositeLevel"] is not null))
        {
            unread.Add("a simultaneous requirement");
        }

        return groups[true].Any(group => group["CompositeLevel"] is null);
    }

    private Attachment[] AttachmentsOf(QifElement nominal, string type, List<string> unread)
    {
        // A model cites its features from the nominal, and a plan from the items.
        QifElement[] cited =
            [.. document.FollowAll(nominal["FeatureNominalIds"]), .. document.FollowAll(nominal["EntityInternalIds"])];
        cited = cited.Length > 0 ? cited : [.. itemsOf[nominal].SelectMany(item => document.FollowAll(item["FeatureItemIds"]))];
        if (nominal["OriginReference"] is { } origin)
        {
            IEnumerable<QifElement> from = origin["FeatureNominalId"] is { } feature
                ? [document.Follow(feature)]
                : document.FollowAll(document.Follow(origin.Required("DatumDefinitionId"))["FeatureNominalIds"]);
            unread.Add("an origin, from which it counts");
            return [features.Attach(from, unread), features.Attach(cited, unread)];
        }

        QifElement[] pairs = nominal.Members("FeatureNominalPairs");
        if (pairs.Length > 0)
        {
            QifElement[] firsts = [.. pairs.Select(pair => document.Follow(pair.Required("FirstFeature")))];
            QifElement[] seconds = [.. pairs.Select(pair => document.Follow(pair.Required("SecondFeature")))];
            unread.AddRange(pairs.SelectMany(pair => QifQualifiers.Unread(pair, "FirstFeature", "SecondFeature")));
            if (!cited.Except([.. firsts, .. seconds]).Any())
            {
                return [features.Attach(firsts, unread), features.Attach(seconds, unread)];
            }

            cited = [.. cited.Union([.. firsts, .. seconds])];
        }

        bool isBetween = nominal.Name.Contains("Between", StringComparison.Ordinal);
        if (isBetween && cited is [var first, var second])
        {
            return [features.Attach([first], unread), features.Attach([second], unread)];
        }

        return (type == "distance" ? features.TwoLevels(cited) : null) ?? [features.Attach(cited, unread)];
    }
}
