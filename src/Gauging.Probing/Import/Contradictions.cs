using Gauging.Core.Faces;
using Gauging.Core.Plans;
using Gauging.Probing.Files;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>Finds where a model contradicts itself. Only the drawing tells what is right, so nothing is mended.</summary>
internal sealed class Contradictions
{
    /// <summary>A warning names this many characteristics, and this many dimensions get a warning of their own.</summary>
    private const int MaxNamed = 10;

    /// <summary>In degrees, as <see cref="Outline.Coincident"/> is for lengths.</summary>
    private const double SameAngle = 0.002;

    /// <summary>As a share of a size: less than the finest fit's deviation.</summary>
    private const double SameNominal = 1e-5;

    /// <summary>So many zones or sizes make a pattern. Fewer may be meant as they are.</summary>
    private const int MinForPattern = 3;

    /// <summary>Sizes that are off by one factor agree in it to about their tolerances.</summary>
    private const double SameFactor = 0.03;

    /// <summary>
    /// The median zone of a sound drawing is about 1 to 10 times the median tolerance of its sizes. A slip of 25.4 takes it
    /// below the first of these ratios, or above the second.
    /// </summary>
    private const double TightRatio = 0.3, WideRatio = 25;

    /// <summary>Zones in inches beside sizes in mm are suspect already at this ratio.</summary>
    private const double SuspectRatio = 8;

    /// <summary>As shares of the part's diagonal: a usual zone, and those that are tight, wide, and beyond all use.</summary>
    private const double UsualShare = 1e-3, TightShare = 2e-4, WideShare = 5e-3, AbsurdShare = 0.05;

    private readonly PartModel model;
    private readonly Dictionary<int, Face> faces;
    private readonly ModelFrame[] frames;
    private readonly ModelDimension[] dimensions;

    private Contradictions(PartModel model)
    {
        this.model = model;
        faces = model.Solid.Faces.Concat(model.LooseFaces).DistinctBy(face => face.Id).ToDictionary(face => face.Id);
        frames = [.. model.Characteristics.OfType<ModelFrame>()];
        dimensions = [.. model.Characteristics.OfType<ModelDimension>()];
    }

    /// <summary>A warning for each.</summary>
    public static IReadOnlyList<string> Of(PartModel model)
    {
        Contradictions found = new(model);
        return [.. found.BrokenDimensions(), .. found.ZonesInTheWrongUnit(), .. found.FaultyDatums(), .. found.FaultyEntries()];
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted.Length == 0 ? double.NaN : sorted[sorted.Length / 2];
    }

    private static string NameOf(ModelCharacteristic characteristic) =>
        UniqueNames.Tidy(characteristic.Name) is { Length: > 0 } name
            ? $"{characteristic.Type} {characteristic.Source} {InputException.Quote(name)}"
            : $"{characteristic.Type} {characteristic.Source}";

    /// <summary>One warning that lists these, or none if there are none.</summary>
    private static string[] Listing(string fault, IEnumerable<string> names) => names.Distinct().ToArray() switch
    {
        [] => [],
        { Length: <= MaxNamed } all => [$"{fault}: {string.Join(", ", all)}."],
        var all => [$"{fault}: {string.Join(", ", all[..MaxNamed])} and {all.Length - MaxNamed} more."],
    };

    private static bool IsEmpty(Attachment attachment) =>
        attachment is { Faces: [], Edges: [], Curves: [], Points: [], IsWholePart: false };

    private List<string> BrokenDimensions()
    {
        Measured[] measured = [.. dimensions.Select(Measure).OfType<Measured>()];
        Measured[] lengths = [.. measured.Where(each => each.Dimension.Type != "angle")];
        double factor = Median(lengths.Select(each => each.Factor));
        Measured[] scaled = [.. lengths.Where(each => each.IsBroken && Math.Abs(each.Factor / factor - 1) < SameFactor)];
        bool isScaled = scaled.Length >= MinForPattern && 2 * scaled.Length > lengths.Length && Math.Abs(factor - 1) > SameFactor;
        List<string> warnings = [];
        if (isScaled)
        {
            warnings.Add($"The model's faces are {factor:G3} times as large as {scaled.Length} of its {lengths.Length} sizes and "
                + "distances say. Its unit or its scale is wrong, so export it again.");
        }

        Measured[] broken = [.. measured.Where(each => each.IsBroken).Except(isScaled ? scaled : [])];
        Measured[] atNominal =
            [.. broken.Where(each => each.Dimension.Fit is not null && Math.Abs(each.Factor - 1) < SameNominal)];
        broken = [.. broken.Except(atNominal)];
        warnings.AddRange(Listing(
            "These fits are modelled at their nominal size, outside their limits, so a scan of the model itself fails them",
            atNominal.Select(each => NameOf(each.Dimension))));
        warnings.AddRange(broken.Take(MaxNamed).Select(each =>
            $"The model breaks its own {NameOf(each.Dimension)}: that is {CharacteristicWording.Value(each.Dimension)}, "
            + $"and the faces give {each.Value:0.####}."));
        warnings.AddRange(Listing("It also breaks", broken.Skip(MaxNamed).Select(each => NameOf(each.Dimension))));
        return warnings;
    }

    /// <summary>Its worst feature, in the meaning that suits the limits best. Null if the faces do not tell.</summary>
    private Measured? Measure(ModelDimension dimension)
    {
        (double lower, double upper) = dimension.Limits;
        bool isAngle = dimension.Type == "angle";
        double unit = isAngle ? 1 : dimension.Units.InMillimetres();
        if (dimension.Unread.Count > 0 || !(lower < upper) || !dimension.Of.SelectMany(end => end.Faces).All(faces.ContainsKey))
        {
            return null;
        }

        double[] values =
            [.. ModelledValues.Of(dimension, id => faces[id]).Select(all => all.Select(one => one / unit).MinBy(Excess))];
        double slack = (isAngle ? SameAngle : Outline.Coincident) / unit;
        return values.Length == 0 ? null : new Measured(dimension, values.MaxBy(Excess), values.Max(Excess) > slack);

        double Excess(double value) => Math.Max(lower - value, value - upper);
    }

    private IEnumerable<string> ZonesInTheWrongUnit()
    {
        ModelDimension[] sizes = [.. dimensions.Where(each => each.Type is "diameter" or "width"
            && each.Limits.Upper - each.Limits.Lower is > 0 and < double.PositiveInfinity)];
        double diagonal = model.Solid.Bounds.Diagonal;
        double usual = sizes.Length == 0
            ? UsualShare * diagonal
            : Median(sizes.Select(size => (size.Limits.Upper - size.Limits.Lower) * size.Units.InMillimetres()));
        foreach (IGrouping<LengthUnit, ModelFrame> group in frames.Where(frame => frame.Zone > 0).GroupBy(frame => frame.Units))
        {
            // Zones in mm beside sizes in inches are suspect already. Otherwise only locations count, as form is often fine.
            bool isForeign = sizes.Length == 0 ? group.Key != model.Units : sizes.All(size => size.Units != group.Key);
            double[] zones = [.. group.Where(frame => isForeign || frame.Type is "position" or "surface-profile")
                .Select(frame => frame.Zone * group.Key.InMillimetres())];
            double zone = Median(zones);
            bool mayBeInches = isForeign && group.Key != LengthUnit.Inch;
            bool isTight = zone < TightRatio * usual && (mayBeInches || zone < TightShare * diagonal);
            double wideRatio = isForeign && !mayBeInches ? SuspectRatio : WideRatio;
            bool isWide = (zone > wideRatio * usual && zone > WideShare * diagonal) || zone > AbsurdShare * diagonal;
            if ((isForeign || zones.Length >= MinForPattern) && (isTight || isWide))
            {
                string fault = isTight ? "tight" : "wide";
                yield return $"The {group.Count()} zones in {group.Key.Symbol()} look 25.4 times too {fault}: "
                    + $"their median is {zone:G3} mm, on a part of {diagonal:0} mm"
                    + (sizes.Length == 0 ? "" : $" whose sizes may vary by {usual:G3} mm")
                    + ". Check their unit against the drawing.";
            }
        }
    }

    private string[] FaultyDatums()
    {
        IEnumerable<string> cited =
            frames.SelectMany(frame => frame.Datums).SelectMany(datum => datum.Members).Select(one => one.Label);
        IEnumerable<string> placed = model.Datums
            .Where(datum => !IsEmpty(datum.Feature)
                || datum.Targets.Any(target => target.Placement is not null || !IsEmpty(target.On)))
            .Select(datum => datum.Label);
        IEnumerable<string> outside = model.Datums
            .Where(datum => datum.Targets.Select(target => target.On).Append(datum.Feature).Any(IsOutside))
            .Select(datum => datum.Label);
        IEnumerable<string> unplaced = model.Datums.Select(datum => datum.Label).Concat(cited).Except(placed);
        return
        [
            .. Listing("These datums have no geometry", unplaced.Select(InputException.Quote)),
            .. Listing("These datums are tied to faces outside the solid", outside.Select(InputException.Quote)),
        ];
    }

    private string[] FaultyEntries() =>
    [
        .. Listing("These frames need a datum and have none, which the export may have lost", frames
            .Where(frame => frame is { Datums: [], Unread: [] } && frame.Type is "circular-runout" or "total-runout"
                or "parallelism" or "perpendicularity" or "angularity")
            .Select(NameOf)),
        .. Listing("These frames have a zone of 0 and no material modifier, so no part can pass", frames
            .Where(frame => frame is { Zone: 0, Modifier: Modifier.None, Unread: [] }).Select(NameOf)),
        .. Listing("These dimensions have equal limits, and may be meant as basic", dimensions
            .Where(dimension => dimension.Limits.Lower == dimension.Limits.Upper).Select(NameOf)),
        .. Listing("These dimensions have a lower limit above the upper one", dimensions
            .Where(dimension => dimension.Limits.Lower > dimension.Limits.Upper).Select(NameOf)),
        .. Listing("These characteristics are tied to faces outside the solid", model.Characteristics
            .Where(characteristic => characteristic.Of.Any(IsOutside)).Select(NameOf)),
    ];

    private bool IsOutside(Attachment attachment) => attachment.Faces.Any(id => model.Solid.Find(id) is null);

    /// <summary>A dimension with the value that its faces give, in its own unit.</summary>
    private sealed record Measured(ModelDimension Dimension, double Value, bool IsBroken)
    {
        public double Factor => Value / (Dimension.Nominal ?? (Dimension.Limits.Lower + Dimension.Limits.Upper) / 2);
    }
}
