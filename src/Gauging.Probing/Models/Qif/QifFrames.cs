using Gauging.Core.Plans;

namespace Gauging.Probing.Models.Qif;

/// <summary>Reads a geometric characteristic of QIF: its frame, and those of its lower segments.</summary>
internal sealed class QifFrames(QifDocument document, QifUnits units, QifDatums datums, Standard? standard)
{
    private static readonly string[] SegmentChildren =
    [
        "ToleranceValue", "DatumReferenceFrameId", "MaterialCondition", "ZoneShape", "MaximumToleranceValue",
        "ProjectedToleranceZoneValue", "ProjectedToleranceZone", "OuterDisposition", "UnequallyDisposedZone",
    ];

    /// <summary>Whether a definition is that of a feature control frame.</summary>
    public static bool IsFrame(QifElement definition) =>
        definition["ToleranceValue"] is not null || definition.Children.Any(IsPerUnit);

    /// <param name="nominal">The characteristic's nominal.</param>
    /// <param name="definition">Its definition.</param>
    /// <param name="blank">What it has in common with any other characteristic.</param>
    public IEnumerable<ModelFrame> Read(QifElement nominal, QifElement definition, ModelFrame blank)
    {
        ModelFrame common = WithCommonParts(nominal, definition, blank);
        ModelFrame? upper = null;
        if (definition["ToleranceValue"] is { } zone)
        {
            upper = Segment(definition, zone, common);
            yield return upper;
        }

        if (definition.Children.FirstOrDefault(IsPerUnit) is { } perUnit)
        {
            yield return PerUnit(perUnit, Segment(definition, perUnit.Required("ToleranceValuePerUnit"), common));
        }

        foreach (QifElement lower in definition.Children.Where(IsLowerSegment))
        {
            // The length of a projected zone stands once for all segments.
            QifElement? projection = definition["ProjectedToleranceZoneValue"];
            ModelFrame segment = Segment(lower, lower.Required("ToleranceValue"), common, projection);
            upper = segment with { Upper = upper, Unread = [.. segment.Unread, .. QifQualifiers.Unread(lower, SegmentChildren)] };
            yield return upper;
        }
    }

    private static bool IsPerUnit(QifElement child) => child.Name.StartsWith("ToleranceZonePerUnit", StringComparison.Ordinal);

    private static bool IsLowerSegment(QifElement child) => child.Name.Contains("CompositeSegment", StringComparison.Ordinal);

    private ModelFrame WithCommonParts(QifElement nominal, QifElement definition, ModelFrame blank)
    {
        string extent = definition.TextOf("Extent", "ExtentEnum")?.Replace("_", "", StringComparison.Ordinal) ?? "";
        List<string> known =
        [
            .. SegmentChildren, .. QifCharacteristics.DefinitionChildren, "TangentPlane", "SizeCharacteristicDefinitionId",
            .. definition.Children.Where(child => IsPerUnit(child) || IsLowerSegment(child)).Select(child => child.Name),
        ];
        known.AddRange(extent is "ALLAROUND" or "ALLOVER" ? ["Extent"] : []);

        // ASME has no SZ, and exporters write it for SEP REQT. The zones of a position are common, and on the median feature.
        bool isSeparate = standard == Standard.Asme && definition["SeparateZone"]?.IsTrue == true;
        known.AddRange(isSeparate ? ["SeparateZone"] : []);
        known.AddRange(blank.Type is "position" or "symmetry" or "coaxiality" ? ["CommonZone", "MedianFeature"] : []);
        return blank with
        {
            Of = extent == "ALLOVER" ? [blank.Of[0] with { IsWholePart = true }] : blank.Of,
            IsAllAround = extent == "ALLAROUND",
            IsTangentPlane = definition["TangentPlane"]?.IsTrue == true,
            IsSeparateRequirement = blank.IsSeparateRequirement || isSeparate,
            Across = nominal["Vector"] is { } normal ? document.Direction(normal) : null,
            Unread =
            [
                .. blank.Unread, .. QifQualifiers.Unread(definition, [.. known]),
                .. QifQualifiers.Unread(nominal, [.. QifCharacteristics.NominalChildren, "Vector", "Angle"]),
            ],
        };
    }

    private ModelFrame Segment(QifElement segment, QifElement zone, ModelFrame common, QifElement? projection = null)
    {
        List<string> unread = [.. common.Unread];
        LengthUnit unit = units.UnitOf(zone);
        double width = units.Length(zone, unit);
        QifElement? shape = segment.Members("ZoneShape").FirstOrDefault();
        ZoneForm form = shape?.Name switch
        {
            "DiametricalZone" => ZoneForm.Cylindrical,
            "SphericalZone" => ZoneForm.Spherical,
            "PlanarZone" or "NonDiametricalZone" => ZoneForm.BetweenPlanes,
            _ => ZoneForm.Unstated,
        };
        unread.AddRange(shape is not null && form == ZoneForm.Unstated ? [$"the zone {shape.Name}"] : []);
        unread.AddRange(shape is null ? [] : QifQualifiers.Unread(shape, "ZoneOrientationVector", "Dimensionality"));
        QifElement? normal = form == ZoneForm.BetweenPlanes ? shape?["ZoneOrientationVector"] : null;
        projection = segment["ProjectedToleranceZoneValue"] ?? segment["ProjectedToleranceZone"] ?? projection;
        ModelFrame frame = common with
        {
            Zone = width,
            Units = unit,
            Modifier = QifDatums.ModifierOf(segment, "MaterialCondition", unread),
            Datums = datums.FrameOf(segment, unread),
            Form = form,
            Across = normal is null ? common.Across : document.Direction(normal),
            Offset = (Length(segment["OuterDisposition"]) - width / 2) ?? Length(segment["UnequallyDisposedZone"]) ?? 0,
            Projected = Length(projection) ?? 0,
            MaxZone = Length(segment["MaximumToleranceValue"]),
        };
        return frame with { Unread = [.. unread.Distinct()] };

        double? Length(QifElement? value) => value is null ? null : units.Length(value, unit);
    }

    private ModelFrame PerUnit(QifElement perUnit, ModelFrame frame)
    {
        QifElement? area = perUnit["RectangularUnitArea"];
        QifElement[] sides = area is not null
            ? [area.Required("RectangularUnitAreaLength"), area.Required("RectangularUnitAreaWidth")]
            : perUnit["UnitLength"] is { } length ? [length] : [];
        return frame with
        {
            Per = [.. sides.Select(side => units.Length(side, frame.Units))],
            Unread =
            [
                .. frame.Unread,
                .. QifQualifiers.Unread(perUnit, "ToleranceValuePerUnit", "RectangularUnitArea", "UnitLength"),
                .. area is null ? [] : QifQualifiers.Unread(area, "RectangularUnitAreaLength", "RectangularUnitAreaWidth"),
                .. perUnit.Name == "ToleranceZonePerUnitArcLength" ? [perUnit.Name] : Array.Empty<string>(),
            ],
        };
    }
}
