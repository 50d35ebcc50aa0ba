using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Probing.Files;

namespace Gauging.Probing.Models.Step;

/// <summary>Reads geometric tolerances, as section 6 of the CAx-IF's recommended practices for PMI describes them.</summary>
internal sealed class StepFrames(StepFile file, StepAspects aspects, StepDatums datums, Standard? standard, List<string> warnings)
{
    /// <summary>A composite frame has two segments, and seldom three.</summary>
    private const int MaxSegments = 8;

    private const string Base = "GEOMETRIC_TOLERANCE";

    private const string PerLength = Base + "_WITH_DEFINED_UNIT";

    private const string PerArea = Base + "_WITH_DEFINED_AREA_UNIT";

    private static readonly Dictionary<string, string> Kinds = new()
    {
        ["ANGULARITY_TOLERANCE"] = "angularity",
        ["CIRCULAR_RUNOUT_TOLERANCE"] = "circular-runout",
        ["COAXIALITY_TOLERANCE"] = "coaxiality",
        ["CONCENTRICITY_TOLERANCE"] = "concentricity",
        ["CYLINDRICITY_TOLERANCE"] = "cylindricity",
        ["FLATNESS_TOLERANCE"] = "flatness",
        ["LINE_PROFILE_TOLERANCE"] = "line-profile",
        ["PARALLELISM_TOLERANCE"] = "parallelism",
        ["PERPENDICULARITY_TOLERANCE"] = "perpendicularity",
        ["POSITION_TOLERANCE"] = "position",
        ["ROUNDNESS_TOLERANCE"] = "circularity",
        ["STRAIGHTNESS_TOLERANCE"] = "straightness",
        ["SURFACE_PROFILE_TOLERANCE"] = "surface-profile",
        ["SYMMETRY_TOLERANCE"] = "symmetry",
        ["TOTAL_RUNOUT_TOLERANCE"] = "total-runout",
    };

    private readonly ILookup<int, StepInstance> zones = (
        from zone in file.All(file.Types.Where(IsZone))
        let flat = zone.As("SHAPE_ASPECT", "TOLERANCE_ZONE")
        from tolerance in flat[4].List()
        select (Tolerance: tolerance.Id(), Zone: flat)).ToLookup(pair => pair.Tolerance, pair => pair.Zone);

    private readonly ILookup<int, StepInstance> zoneDefinitions = file
        .All(file.Types.Where(type => type.Contains("ZONE_DEFINITION", StringComparison.Ordinal)))
        .Select(definition => definition.As("TOLERANCE_ZONE_DEFINITION", "PROJECTED_ZONE_DEFINITION"))
        .ToLookup(definition => definition[0].Id());

    private readonly ILookup<int, StepInstance> linksTo = file.All(Base + "_RELATIONSHIP").ToLookup(link => link[3].Id());

    private readonly Dictionary<int, ModelFrame> frames = [];

    public IEnumerable<ModelFrame> ReadAll() => file.All(file.Types.Where(IsTolerance)).Select(it => Read(it, depth: 0));

    private static bool IsTolerance(string type) => Kinds.ContainsKey(type)
        || type.StartsWith(Base + "_WITH_", StringComparison.Ordinal)
        || type.EndsWith(Base, StringComparison.Ordinal);

    private static bool IsZone(string type) =>
        type.EndsWith("TOLERANCE_ZONE", StringComparison.Ordinal) || type == "TOLERANCE_ZONE_WITH_DATUM";

    private ModelFrame Read(StepInstance tolerance, int depth)
    {
        if (frames.TryGetValue(tolerance.Id, out ModelFrame? known))
        {
            return known;
        }

        List<string> unread = [];
        ModelFrame frame = ReadBase(tolerance.As(Base), unread);
        foreach (string type in tolerance.Types.Where(type => type != Base && !Kinds.ContainsKey(type)))
        {
            frame = tolerance.IsComplex ? Qualified(frame, tolerance.As(type), type, unread) : frame;
        }

        foreach (StepInstance zone in zones[tolerance.Id])
        {
            frame = Zoned(frame, zone, unread);
        }

        foreach (StepInstance link in linksTo[tolerance.Id])
        {
            frame = depth < MaxSegments
                ? Related(frame, link, unread, depth)
                : throw tolerance.Error("is a lower segment of itself.");
        }

        return frames[tolerance.Id] = frame with { Unread = [.. unread.Distinct()] };
    }

    private ModelFrame ReadBase(StepInstance tolerance, List<string> unread)
    {
        string[] kinds = [.. tolerance.Types.Where(Kinds.ContainsKey).Select(type => Kinds[type])];
        if (kinds.Length != 1)
        {
            unread.Add("a tolerance of no known type");
        }

        StepMeasure? magnitude = tolerance[2].Length();
        if (magnitude is not { Value: >= 0 })
        {
            unread.Add("a zone that is missing, negative or no length");
        }

        LengthUnit units = magnitude?.Unit.System ?? default;
        StepInstance[] targets = [.. tolerance[3].Instances()];
        Attachment of = aspects.Attach(targets, unread);
        return new ModelFrame(tolerance.Id, kinds.FirstOrDefault("tolerance"), [of], magnitude?.In(units) ?? 0)
        {
            Name = tolerance[0].Text().Trim(),
            Units = units,
            IsAllAround = targets.Any(target => target.Is("ALL_AROUND_SHAPE_ASPECT")),
            Datums = kinds.Length == 1 && tolerance.Count > 4 ? datums.Compartments(tolerance[4], unread) : [],
        };
    }

    /// <summary>Adds what one part of a complex instance says.</summary>
    private ModelFrame Qualified(ModelFrame frame, StepInstance part, string type, List<string> unread)
    {
        return type switch
        {
            Base + "_WITH_DATUM_REFERENCE" => frame with { Datums = datums.Compartments(part[0], unread) },
            Base + "_WITH_MODIFIERS" =>
                part[0].List().Aggregate(frame, (modified, word) => Modified(modified, word.Word(), unread)),
            "MODIFIED_" + Base => Modified(frame, part[0].Word(), unread),
            Base + "_WITH_MAXIMUM_TOLERANCE" => frame with { MaxZone = Length(0) },
            PerLength => part.Is(PerArea) ? frame : frame with { Per = [Length(0)] },
            PerArea => PerUnitArea(frame, part.As(PerLength, PerArea), unread),
            "UNEQUALLY_DISPOSED_" + Base => frame with { Offset = OffsetOf(frame, Length(0)) },
            _ => Unread(frame, StepWords.Plain(type), unread),
        };

        double Length(int index) => LengthOf(part[index], frame, unread);
    }

    private static ModelFrame PerUnitArea(ModelFrame frame, StepInstance area, List<string> unread)
    {
        double side = LengthOf(area[0], frame, unread);
        return area[1].Word() switch
        {
            "SQUARE" or "RECTANGULAR" => frame with { Per = [side, area[2].IsUnset ? side : LengthOf(area[2], frame, unread)] },
            "CIRCULAR" => frame with { Per = [side], IsPerRoundArea = true },
            var outline => Unread(frame, $"a {StepWords.Plain(outline)} unit area", unread),
        };
    }

    private static double LengthOf(StepValue value, ModelFrame frame, List<string> unread)
    {
        StepMeasure? length = value.Length();
        if (length is null)
        {
            unread.Add("a value that is missing or no length");
        }

        return length?.In(frame.Units) ?? 0;
    }

    /// <summary>
    /// The file holds the number of the drawing. After ASME's Ⓤ that is how much of the zone lies out of the material; after
    /// ISO's UZ it is the shift of the zone's middle.
    /// </summary>
    private double OffsetOf(ModelFrame frame, double displacement)
    {
        bool suitsAsme = displacement >= 0 && displacement <= frame.Zone;
        if (standard is null && suitsAsme)
        {
            warnings.Add($"With no standard named, the unequal zone of #{frame.Source} is read as ASME's U, not ISO's UZ.");
        }

        return standard == Standard.Asme || (standard is null && suitsAsme)
            ? StepWords.Clean(displacement - frame.Zone / 2)
            : displacement;
    }

    private static ModelFrame Modified(ModelFrame frame, string word, List<string> unread) => word switch
    {
        _ when StepDatums.MaterialModifier(word) is { } material => frame.Modifier == Modifier.None
            ? frame with { Modifier = material }
            : Unread(frame, "two material modifiers", unread),
        "FREE_STATE" => frame with { IsFreeState = true },
        "STATISTICAL_TOLERANCE" => frame with { IsStatistical = true },
        "TANGENT_PLANE" => frame with { IsTangentPlane = true },
        "SEPARATE_REQUIREMENT" => frame with { IsSeparateRequirement = true },
        _ => Unread(frame, $"the modifier '{StepWords.Plain(word)}'", unread),
    };

    private ModelFrame Zoned(ModelFrame plain, StepInstance zone, List<string> unread)
    {
        unread.AddRange(zone.Types.Where(type => type is not ("TOLERANCE_ZONE" or "SHAPE_ASPECT")).Select(StepWords.Plain));
        string form = zone[5].IsReference ? StepWords.Plain(zone[5].Instance()[0].Text()) : "";
        ModelFrame frame = form switch
        {
            "cylindrical or circular" or "cylindrical" or "within a cylinder" or "within a circle" =>
                plain with { Form = ZoneForm.Cylindrical },
            "spherical" or "within a sphere" => plain with { Form = ZoneForm.Spherical },
            "between two parallel planes" => plain with { Form = ZoneForm.BetweenPlanes },

            // These say what the tolerance's type says anyway.
            "" or "unknown" or "between two concentric circles" or "between two coaxial cylinders" => plain,
            _ when form.StartsWith("between two equidistant", StringComparison.Ordinal)
                || form.StartsWith("between two parallel", StringComparison.Ordinal) => plain,
            _ => Unread(plain, $"a zone of the form {InputException.Quote(form)}", unread),
        };
        foreach (StepInstance definition in zoneDefinitions[zone.Id])
        {
            frame = definition.Type switch
            {
                "PROJECTED_ZONE_DEFINITION" => frame with
                {
                    Projected = LengthOf(definition[3], frame, unread),
                    ProjectedFrom = aspects.Attach(definition[2].Instances(), []),
                },
                "TOLERANCE_ZONE_DEFINITION" when definition[1].List().Length == 0 => frame,
                _ => Unread(frame, StepWords.Plain(string.Join(", ", definition.Types)), unread),
            };
        }

        return aspects.LinksFrom(zone).Aggregate(frame, (oriented, link) => Oriented(oriented, link[3].Instance(), unread));
    }

    /// <summary>A zone's affected plane. That of a line profile is the plane of its sections.</summary>
    private ModelFrame Oriented(ModelFrame frame, StepInstance plane, List<string> unread)
    {
        (StepInstance Item, StepSpace Space)[] items = [.. aspects.ItemsOf(plane)];
        if (frame.Type != "line-profile" || items is not [({ Type: "PLANE" or "AXIS2_PLACEMENT_3D" } item, var space)])
        {
            return Unread(frame, "a plane that orients the zone", unread);
        }

        Pose placement = space.Placement(item.Type == "PLANE" ? item[1].Instance() : item);
        return frame with { Across = placement.Rotation.Column2 };
    }

    private ModelFrame Related(ModelFrame frame, StepInstance link, List<string> unread, int depth)
    {
        string relation = StepWords.Plain(link[0].Text());
        return relation switch
        {
            "composite" or "composite tolerance" => Below(Read(link[2].Instance(), depth + 1), frame, unread),
            "separate requirement" => frame with { IsSeparateRequirement = true },

            // Stacked frames, each of which holds by itself.
            "precedence" => frame,
            _ => Unread(frame, $"the relation {InputException.Quote(relation)} to #{link[2].Id()}", unread),
        };
    }

    /// <summary>A lower segment refines its upper one. If its zone is wider, the file has the two the wrong way round.</summary>
    private static ModelFrame Below(ModelFrame upper, ModelFrame lower, List<string> unread) =>
        lower.Zone * lower.Units.InMillimetres() > upper.Zone * upper.Units.InMillimetres()
            ? Unread(lower, $"a lower segment that is wider than its upper one, #{upper.Source}", unread)
            : lower with { Upper = upper };

    private static ModelFrame Unread(ModelFrame frame, string what, List<string> unread)
    {
        unread.Add(what);
        return frame;
    }
}
