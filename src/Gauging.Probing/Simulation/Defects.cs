using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Probing.Simulation;

/// <summary>Puts features of a simulated part out of tolerance.</summary>
/// <param name="plan">The part's.</param>
/// <param name="random">Chooses the defect where none is named.</param>
/// <param name="surfaces">The features as they were made, by name. The spoilt ones are replaced.</param>
/// <param name="faceReach">How far the hits of a face spread, at least.</param>
internal sealed class Defects(Plan plan, Random random, Dictionary<string, SimulatedSurface> surfaces, double faceReach)
{
    /// <summary>A window may hold only a third of a bowed axis, and then sees a ninth of the bow.</summary>
    private const double BowInZones = 12;

    /// <summary>The outer rings lie at 0.7 of the half length, and so see half of an axis's bow.</summary>
    private const double BowInRooms = 4;

    /// <summary>In zones: a wave half as high again as a profile allows. A higher one would cut through thin walls.</summary>
    private const double WaveOnFaceSet = 0.75;

    /// <summary>The most of a hole's or slot's width that a burr takes.</summary>
    private const double MaxBurrShare = 0.3;

    private readonly HashSet<string> spoiltNames = [];

    /// <summary>The names of the features that were changed.</summary>
    public IReadOnlySet<string> Spoilt => spoiltNames;

    /// <summary>Puts one feature, construction or dimension out of tolerance, if a simple defect is sure to.</summary>
    public void SpoilAny()
    {
        SimulatedSurface[] spoilt =
        [
            .. plan.Tolerances.SelectMany(t => t.Of.Where(surfaces.ContainsKey).Select(name => OutOfTolerance(surfaces[name], t)))
                .OfType<SimulatedSurface>(),
        ];
        if (SpoilOneConstruction(spoilt.Length))
        {
            return;
        }

        // One bad part in four is out of size instead.
        if (spoilt.Length == 0 || random.Next(4) == 0)
        {
            spoilt = [.. surfaces.Values.Where(s => s.Feature.Limits is not null).Select(OutOfSize).Concat(spoilt.Take(1))];
        }

        if (spoilt.Length > 0)
        {
            SimulatedSurface chosen = spoilt[random.Next(spoilt.Length)];
            Replace(chosen);
        }
        else if (plan.Dimensions.Count > 0)
        {
            SpoilDimension(plan.Dimensions[random.Next(plan.Dimensions.Count)]);
        }
    }

    /// <exception cref="InputException">The feature has no limit that such a defect would break.</exception>
    public void Spoil(NamedFlaw flaw)
    {
        SimulatedSurface surface = surfaces[flaw.Feature];
        Feature feature = surface.Feature;
        Tolerance[] tolerances = [.. plan.TolerancesByFeature()[flaw.Feature]
            .Where(each => each.Zone > 0 || each.Modifier != Modifier.None).OrderBy(each => each.Zone)];
        SimulatedSurface? outOfSize = feature.Limits is null ? null : OutOfSize(surface);
        SimulatedSurface? spoilt = flaw.Kind switch
        {
            FlawKind.Size => outOfSize,
            FlawKind.Burr => surface with { Burr = BurrHeight(feature, tolerances) },
            FlawKind.Form => tolerances.Where(each => each.Callout.IsForm || each.Callout.IsProfile || each.Callout.IsRunout)
                .Select(each => OutOfForm(surface, each)).FirstOrDefault(),
            _ => tolerances.OrderBy(Precedence)
                .Select(each => OutOfPlace(surface, each)).FirstOrDefault(each => each is not null),
        };
        if (spoilt is null && flaw.Kind == FlawKind.Move)
        {
            if (plan.Dimensions.FirstOrDefault(each => each.Of.Contains(flaw.Feature)) is { } dimension)
            {
                SpoilDimension(dimension);
                return;
            }

            spoilt = outOfSize;
        }

        string lacking = flaw.Kind switch
        {
            FlawKind.Size => "limits of size",
            FlawKind.Form => "tolerance of form, profile or run-out",
            _ => "tolerance that moving it would break",
        };
        Replace(spoilt ?? throw new InputException($"--flaw: {flaw.Feature} has no {lacking}."));
    }

    private static SimulatedSurface Changed(SimulatedSurface surface, Func<Feature, Feature> change) =>
        surface with { Made = new(change(surface.Made.Feature)), Aim = new(change(surface.Aim.Feature)) };

    /// <summary>Tolerances of location come first, then others that locate, then those of orientation.</summary>
    private static int Precedence(Tolerance tolerance) => tolerance.Callout switch
    {
        { IsLocation: true } => 0,
        { IsProfile: true } or { IsRunout: true } when tolerance.Datums.Count > 0 => 1,
        { IsOrientation: true } => 2,
        _ => 3,
    };

    private static SimulatedSurface Wavy(SimulatedSurface surface, Tolerance tolerance) =>
        surface with { Waviness = (surface.Made.Surface is FaceSet ? WaveOnFaceSet : 2) * tolerance.Zone };

    private void Replace(SimulatedSurface surface)
    {
        surfaces[surface.Feature.Name] = surface;
        spoiltNames.Add(surface.Feature.Name);
    }

    private double RoomOf(Feature feature, Tolerance tolerance) =>
        Displacement.Room(feature, tolerance, name => surfaces.GetValueOrDefault(name)?.Feature ?? feature);

    /// <summary>Twice the room of the tightest tolerance, or of the size. It does not shut a hole.</summary>
    private double BurrHeight(Feature feature, Tolerance[] tolerances)
    {
        double ordinary = ManufacturingTarget.Ordinary / plan.Units.InMillimetres();
        double ofSize = feature.Limits is null ? ordinary : Flaws.SizeRange(feature);
        double height = 2 * (tolerances.Length > 0 ? RoomOf(feature, tolerances[0]) : ofSize);
        return feature.IsInternal && feature.Size > 0 ? Math.Min(height, MaxBurrShare * feature.Size) : height;
    }

    private SimulatedSurface OutOfForm(SimulatedSurface surface, Tolerance tolerance)
    {
        double room = RoomOf(surface.Feature, tolerance);
        bool needsBow = tolerance.Per is not null || tolerance.Callout == Callout.Straightness
            || surface.Feature.Kind is FeatureKind.Line or FeatureKind.Slot or FeatureKind.Tab;
        double bow = (tolerance.Per is null ? BowInRooms : BowInZones) * room;
        return needsBow ? surface with { Bow = bow } : Wavy(surface, tolerance);
    }

    /// <summary>A free form, and a feature whose zone would follow it, is made wavy instead.</summary>
    private SimulatedSurface? OutOfPlace(SimulatedSurface surface, Tolerance tolerance)
    {
        NominalFeature aim = surface.Aim;
        double reach = aim.HasAxis && aim.Feature.Length > 0 ? aim.Feature.Length / 2 : surface.Reach;
        if (!aim.IsFreeForm && !tolerance.Callout.IsForm && Displacement.OutOf(plan, aim, tolerance, reach) is { } motion)
        {
            return Changed(surface, each => each.Moved(motion));
        }

        return tolerance.Callout.IsLocation || tolerance.Callout.IsOrientation ? null : OutOfForm(surface, tolerance);
    }

    private void SpoilDimension(Dimension dimension)
    {
        foreach ((string name, Func<Feature, Feature> edit) in new DimensionTargets(plan).Spoiling(dimension))
        {
            Replace(Changed(surfaces[name], edit));
        }
    }

    /// <summary>Each construction has the same chance as each of so many other defects.</summary>
    private bool SpoilOneConstruction(int others)
    {
        ConstructionDefect[] defects = ConstructionDefect.For(plan, faceReach);
        if (defects.Length == 0 || defects.ElementAtOrDefault(random.Next(defects.Length + others)) is not { } defect)
        {
            return false;
        }

        Array.ForEach(defect.Parents, parent => Replace(Changed(surfaces[parent], each => each.Moved(defect.Motion))));
        return true;
    }

    private static SimulatedSurface OutOfSize(SimulatedSurface surface)
    {
        Feature feature = surface.Feature;
        if (feature.Limits is { IsOpen: true } open)
        {
            // As far beyond the only limit as it was within.
            return Changed(surface, each => each with { Size = 2 * open.Middle - each.Size });
        }

        double moreMaterial = (feature.IsInternal ? -1 : 1) * Flaws.SizeRange(feature);
        return Changed(surface, each => each with { Size = each.Size + moreMaterial });
    }

    /// <summary>Null where no simple defect is sure to break the tolerance.</summary>
    private SimulatedSurface? OutOfTolerance(SimulatedSurface surface, Tolerance tolerance)
    {
        Feature feature = surface.Feature;
        if (tolerance.TangentPlane)
        {
            // Waves leave the tangent plane as it is.
            return surface with { Slope = 2 * tolerance.Zone / surface.Reach };
        }

        if (tolerance.Per is not null || feature.Kind == FeatureKind.Line)
        {
            return surface with { Bow = BowInZones * tolerance.Zone };
        }

        if (feature.Kind == FeatureKind.Plane || tolerance.Callout is Callout.Cylindricity or Callout.SurfaceProfile)
        {
            return Wavy(surface, tolerance);
        }

        if (tolerance.Callout is Callout.Coaxiality or Callout.Symmetry && tolerance.Modifier == Modifier.None
            && tolerance.Datums.All(datum => datum.Modifier == Modifier.None))
        {
            Vec3 aside = feature.Kind is FeatureKind.Slot or FeatureKind.Tab
                ? feature.Direction
                : tolerance.Across ?? surface.Aim.Placement.Rotation.Column0;
            return Changed(surface, each => each with { At = each.At + 2 * tolerance.Zone * aside.Unit() });
        }

        if (tolerance.Callout != Callout.Position
            || feature.Kind is not (FeatureKind.Hole or FeatureKind.Shaft or FeatureKind.Oblong)
            || (tolerance.Of.Count < 2 && tolerance.Datums.Count < 2))
        {
            return null;
        }

        // Away from the other features, since a turn of the gauge would follow a shift along their circle. The gauge can share
        // the error out, and bonus and datum shift add room, so the shift is about twice all of them.
        Vec3 axis = feature.Direction.Unit();
        Vec3 outward = (feature.At - Vec3.Mean(plan.Features.Select(f => f.At))).Across(axis);
        Vec3 sideways = outward.Length > tolerance.Zone ? outward : random.Direction().Across(axis);
        Vec3 direction = (tolerance.Across ?? sideways).Unit();
        double room = Displacement.Room(feature, tolerance, name => surfaces[name].Feature);
        Vec3 shift = (1.5 + random.NextDouble()) * room * direction;
        return Changed(surface, each => each with { At = each.At + shift });
    }
}
