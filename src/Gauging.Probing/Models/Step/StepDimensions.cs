using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Probing.Files;

namespace Gauging.Probing.Models.Step;

/// <summary>
/// Reads sizes, distances and angles, as section 5 of the CAx-IF's recommended practices for PMI describes them.
/// </summary>
internal sealed class StepDimensions(StepFile file, StepShape shape, StepAspects aspects, List<string> warnings)
{
    private static readonly SizeLimits Open = new(double.NegativeInfinity, double.PositiveInfinity);

    private readonly ILookup<int, StepInstance> representations =
        file.All("DIMENSIONAL_CHARACTERISTIC_REPRESENTATION")
            .ToLookup(link => link[0].Id(), link => link[1].Instance().As("REPRESENTATION"));

    private readonly ILookup<int, StepInstance> ranges =
        file.All("PLUS_MINUS_TOLERANCE").ToLookup(link => link[1].Id(), link => link[0].Instance());

    private readonly ILookup<int, StepInstance> qualifications = file.All("MEASURE_QUALIFICATION").ToLookup(link => link[2].Id());

    public static bool IsDimension(StepInstance instance) => instance.Types.Any(type => IsSize(type) || IsLocation(type));

    public static bool IsLocation(StepInstance instance) => instance.Types.Any(IsLocation);

    /// <summary>The aspect of a size, or the two of a location.</summary>
    public static StepInstance[] Ends(StepInstance dimension)
    {
        (StepInstance flat, int first) = Flat(dimension);
        return IsLocation(dimension)
            ? [.. flat[first + 2].Instances(), .. flat[first + 3].Instances()]
            : [.. flat[first].Instances()];
    }

    /// <summary>Each dimension that has limits. Basic and reference dimensions have none.</summary>
    public IEnumerable<ModelDimension> ReadAll()
    {
        List<string> untoleranced = [];
        foreach (StepInstance instance in file.All(file.Types.Where(type => IsSize(type) || IsLocation(type))))
        {
            Statement stated = new();
            foreach (StepInstance representation in representations[instance.Id])
            {
                Collect(stated, representation);
            }

            if (stated.HasLimits || ranges.Contains(instance.Id))
            {
                yield return Read(instance, stated);
            }
            else if (!stated.Notes.Contains("theoretical") && !stated.Notes.Contains("auxiliary"))
            {
                untoleranced.Add($"#{instance.Id}");
            }
        }

        if (untoleranced.Count > 0)
        {
            string named = ModelWords.Some(untoleranced);
            warnings.Add($"These dimensions have no limits, are neither basic nor for reference, and are not judged: {named}.");
        }

        foreach (ModelDimension hole in HoleDefinitions())
        {
            yield return hole;
        }
    }

    private static bool IsSize(string type) =>
        type.StartsWith("DIMENSIONAL_SIZE", StringComparison.Ordinal) || type == "ANGULAR_SIZE";

    private static bool IsLocation(string type) =>
        type.Contains("DIMENSIONAL_LOCATION", StringComparison.Ordinal) || type == "ANGULAR_LOCATION";

    /// <summary>
    /// A dimension's attributes, and where its own begin: one that is also a datum feature has an aspect's four first.
    /// </summary>
    private static (StepInstance Flat, int First) Flat(StepInstance dimension) => (
        dimension.As("SHAPE_ASPECT_RELATIONSHIP", "DIMENSIONAL_SIZE"),
        dimension.Type.EndsWith("_WITH_DATUM_FEATURE", StringComparison.Ordinal) ? 4 : 0);

    private static string TypeOf(StepInstance dimension, List<string> unread)
    {
        (StepInstance flat, int first) = Flat(dimension);
        string name = StepWords.Plain(flat[IsLocation(dimension) ? first : first + 1].Text());
        if (dimension.Is("ANGULAR_SIZE") || dimension.Is("ANGULAR_LOCATION"))
        {
            return "angle";
        }

        if (dimension.Types.Any(type => type.EndsWith("_WITH_PATH", StringComparison.Ordinal)))
        {
            unread.Add("a path to measure along");
        }

        string? type = (IsLocation(dimension), name) switch
        {
            (true, "linear distance" or "linear distance centre centre" or "") => "distance",
            (false, "diameter" or "radius" or "spherical diameter" or "spherical radius") => name.Replace(' ', '-'),
            (false, "thickness" or "width") => "width",
            (false, "curve length") => "length",
            _ => null,
        };
        if (type is null)
        {
            unread.Add($"a dimension of the kind {InputException.Quote(name)}");
        }

        return type ?? (IsLocation(dimension) ? "distance" : "length");
    }

    private void Collect(Statement stated, StepInstance representation)
    {
        if (StepWords.Plain(representation[0].Text()) is ("envelope requirement" or "independency") and var principle)
        {
            stated.Notes.Add(principle);
        }

        IEnumerable<StepInstance> items = representation[1].Instances()
            .SelectMany(item => item.Type is "COMPOUND_REPRESENTATION_ITEM" or "VALUE_RANGE" ? item[1].Instances() : [item]);
        foreach (StepInstance item in items)
        {
            if (item.IsMeasure() && StepUnits.Measure(item) is { } measure)
            {
                stated.Add(item.ItemName(), measure, [.. QualifiersOf(item)]);
            }
            else if (item.Type == "DESCRIPTIVE_REPRESENTATION_ITEM")
            {
                stated.Notes.Add(StepWords.Plain(item[1].Text()));
            }
            else if (item.Type == "AXIS2_PLACEMENT_3D")
            {
                stated.Along = shape.SpaceOf(item, representation).Placement(item).Rotation.Column0;
            }
            else
            {
                stated.Notes.Add(item.Label);
            }
        }
    }

    /// <summary>Words such as "maximum". The other qualifiers only say how many decimals to show.</summary>
    private IEnumerable<string> QualifiersOf(StepInstance value) =>
        (value.Is("QUALIFIED_REPRESENTATION_ITEM") ? value.As("QUALIFIED_REPRESENTATION_ITEM")[0].Instances() : [])
            .Concat(qualifications[value.Id].SelectMany(qualification => qualification[3].Instances()))
            .Where(qualifier => qualifier.Type == "TYPE_QUALIFIER")
            .Select(qualifier => StepWords.Plain(qualifier[0].Text()));

    private ModelDimension Read(StepInstance instance, Statement stated)
    {
        List<string> unread = [];
        string type = TypeOf(instance, unread);
        StepInstance[] ends = Ends(instance);
        Attachment[] of = ends.Length == 2
            ? [.. ends.Select(end => aspects.Attach([end], unread))]
            : [aspects.Attach([instance], unread)];
        LengthUnit units = (stated.Nominal ?? stated.Upper ?? stated.Lower)?.Unit is { IsAngle: false } unit
            ? unit.System
            : shape.Space.Length.System;
        ModelDimension dimension = new(instance.Id, type, of, Open)
        {
            Name = ends is [var aspect] && !IsDimension(aspect) ? aspect.As("SHAPE_ASPECT")[0].Text().Trim() : "",
            Units = units,
            Nominal = stated.Nominal?.In(units),
            Along = stated.Along,
            Limits = new SizeLimits(stated.Lower?.In(units) ?? Open.Lower, stated.Upper?.In(units) ?? Open.Upper),
        };
        if (new[] { stated.Nominal, stated.Lower, stated.Upper }.Any(value => value?.Unit.IsAngle == (type != "angle")))
        {
            unread.Add("a value in a unit of the wrong kind");
        }

        foreach (StepInstance range in ranges[instance.Id])
        {
            dimension = Ranged(dimension, range, unread);
        }

        if (dimension.Limits.Lower >= dimension.Limits.Upper)
        {
            unread.Add("a lower limit that is not below the upper one");
        }

        dimension = stated.Notes.Aggregate(dimension, (noted, note) => Noted(noted, note, unread));
        return dimension with { Unread = [.. unread.Distinct()] };
    }

    private static ModelDimension Noted(ModelDimension dimension, string note, List<string> unread)
    {
        ModelDimension? noted = note switch
        {
            "" or "designed" or "nominal" or "two point size" => dimension,
            "average" or "average rank order size" => dimension with { IsAverage = true },
            "controlled radius" => dimension with { IsControlledRadius = true },
            "statistical" or "statistical tolerance" => dimension with { IsStatistical = true },
            "free state condition" or "free state" => dimension with { IsFreeState = true },
            "envelope requirement" => dimension with { Envelope = true },
            "independency" => dimension with { Envelope = false },
            _ => null,
        };
        if (noted is null)
        {
            unread.Add($"the note {InputException.Quote(note)}");
        }

        return noted ?? dimension;
    }

    /// <summary>Sets the limits from deviations or a fit. Limits that the dimension has already must agree.</summary>
    private static ModelDimension Ranged(ModelDimension dimension, StepInstance range, List<string> unread)
    {
        bool isFit = range.Type == "LIMITS_AND_FITS";
        string? fit = isFit ? FitOf(range) : dimension.Fit;
        SizeLimits? deviations = isFit ? Deviations(fit!, dimension) : Deviations(range, dimension);
        if (dimension.Nominal is not { } nominal || deviations is not { } off)
        {
            if (dimension.Limits == Open)
            {
                unread.Add(isFit
                    ? $"the fit {InputException.Quote(fit!)}, which has no limits at this size"
                    : "deviations without a nominal value, or in a unit of the wrong kind");
            }

            return dimension;
        }

        SizeLimits limits = new(StepWords.Clean(nominal + off.Lower), StepWords.Clean(nominal + off.Upper));
        bool isStated = double.IsFinite(dimension.Limits.Lower) && double.IsFinite(dimension.Limits.Upper);
        if (dimension.Limits != Open && limits != dimension.Limits && !(isFit && isStated))
        {
            unread.Add("two different pairs of limits");
        }

        return dimension with { Limits = isStated ? dimension.Limits : limits, Fit = fit };
    }

    /// <summary>
    /// Such as H7. Writers put the grade after the letters, or in its own attribute, and some lose the letters' case.
    /// </summary>
    private static string FitOf(StepInstance fit)
    {
        string letters = fit[0].Text().Trim();
        string whole = letters.Any(char.IsAsciiDigit) ? letters : letters + fit[2].Text().Trim().TrimStart('I', 'T');
        return StepWords.Plain(fit[1].Text()) switch
        {
            "hole" => whole.ToUpperInvariant(),
            "shaft" => whole.ToLowerInvariant(),
            _ => whole,
        };
    }

    private static SizeLimits? Deviations(string fit, ModelDimension dimension)
    {
        try
        {
            double unit = dimension.Units.InMillimetres();
            (decimal lower, decimal upper) = Iso286.Deviations((decimal)StepWords.Clean((dimension.Nominal ?? 0) * unit), fit);
            return new SizeLimits((double)lower / unit, (double)upper / unit);
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private static SizeLimits? Deviations(StepInstance range, ModelDimension dimension)
    {
        return Bound(range[0]) is { } lower && Bound(range[1]) is { } upper ? new SizeLimits(lower, upper) : null;

        double? Bound(StepValue value) =>
            value.IsReference && StepUnits.Measure(value.Instance()) is { } bound
            && bound.Unit.IsAngle == (dimension.Type == "angle")
                ? bound.In(dimension.Units)
                : null;
    }

    /// <summary>
    /// From its second edition on, AP242 can put tolerances into the definition of a hole. They are listed, and not read.
    /// </summary>
    private IEnumerable<ModelDimension> HoleDefinitions() =>
        from hole in file.All(file.Types.Where(IsHole))
        let cited = Enumerable.Range(0, hole.Count).Where(i => hole[i].IsReference).Select(i => hole[i].Instance().Type)
        where cited.Any(type => type is "TOLERANCE_VALUE" or "LIMITS_AND_FITS")
        select new ModelDimension(hole.Id, "diameter", [new Attachment()], Open)
        {
            Unread = ["tolerances within the definition of a hole"],
        };

    private static bool IsHole(string type) =>
        type.EndsWith("_HOLE_DEFINITION", StringComparison.Ordinal) || type is "BASIC_ROUND_HOLE" or "EXPLICIT_ROUND_HOLE";

    /// <summary>What the representations of one dimension hold.</summary>
    private sealed class Statement
    {
        public StepMeasure? Nominal { get; private set; }

        public StepMeasure? Lower { get; private set; }

        public StepMeasure? Upper { get; private set; }

        public Vec3? Along { get; set; }

        public List<string> Notes { get; } = [];

        public bool HasLimits => Lower is not null || Upper is not null;

        public void Add(string name, StepMeasure value, string[] qualifiers)
        {
            Notes.AddRange(qualifiers.Except(["maximum", "minimum"]));
            bool isLimit = name is "upper limit" or "lower limit";
            Nominal = isLimit ? Nominal : value;
            if (name == "upper limit" || (!isLimit && Upper is null && qualifiers.Contains("maximum")))
            {
                Upper = value;
            }
            else if (name == "lower limit" || (!isLimit && Lower is null && qualifiers.Contains("minimum")))
            {
                Lower = value;
            }
        }
    }
}
