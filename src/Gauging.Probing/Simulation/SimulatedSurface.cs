using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Simulation;

/// <summary>
/// A place on a feature, by its surface coordinates. On a slot or tab, <paramref name="Wall"/> −1 is the back wall.
/// </summary>
internal readonly record struct SurfacePlace(double U, double V, int Wall = 1);

/// <summary>
/// One feature as it was made, and how a tip comes to touch it. It uses only the parametric form, and no distance or foot point,
/// so that a mistake in those cannot hide behind the same mistake here.
/// </summary>
/// <param name="Made">The feature with its real place and size.</param>
/// <param name="Aim">The feature where the machine expects it.</param>
/// <param name="Reach">The radius of the patch that is probed on a plane, for which a plan gives no extent.</param>
/// <param name="Waviness">The amplitude of a three-lobed form error.</param>
/// <param name="Phase">Where the lobes lie, in radians.</param>
internal sealed record SimulatedSurface(NominalFeature Made, NominalFeature Aim, double Reach, double Waviness, double Phase)
{
    /// <summary>Hits lie this share of the length or width from the middle: clear of the edges, as a programmer would.</summary>
    private const double Spread = 0.35;

    /// <summary>On a plane, every second hit lies on a circle of this share of the radius.</summary>
    private const double InnerCircle = 0.7;

    /// <summary>On a free form they cover this share of each side of the domain.</summary>
    public const double Cover = 0.9;

    /// <summary>With fewer hits than three on each of two levels, a round feature is probed at one depth.</summary>
    private const int MinHitsForTwoLevels = 6;

    /// <summary>Newton's method gains several digits a step, since the tip is sent very close to where it lands.</summary>
    private const int MaxSteps = 8;

    /// <summary>The step of its finite differences, as a share of the domain.</summary>
    private const double Step = 1e-6;

    /// <summary>It has converged when a correction is below this share of that step.</summary>
    private const double Convergence = 1e-5;

    /// <summary>A tip that meets the surface at more than 60° from its normal has missed it.</summary>
    private const double MinCosine = 0.5;

    /// <summary>In radians: a sphere's first ring lies this far beyond its equator, so that the hits can hold a border.</summary>
    private const double BeyondEquator = 0.35;

    public Feature Feature => Made.Feature;

    public required HitLayout Layout { get; init; }

    /// <summary>See <see cref="ManufacturingTarget.Stock"/>.</summary>
    public double Stock { get; init; }

    /// <summary>How far the middle of an axis is bowed. On any other feature, how far every second hit stands out.</summary>
    public double Bow { get; init; }

    /// <summary>How steeply a face rises along each of its own directions.</summary>
    public double Slope { get; init; }

    /// <summary>How far a lump under the first hit stands out.</summary>
    public double Burr { get; init; }

    /// <summary>Where hit <paramref name="i"/> of <paramref name="count"/> is meant to be, and the form error there.</summary>
    public (SurfacePlace Spot, double Wave) Plan(int i, int count)
    {
        // Walls and levels each take half of the hits, the first half the odd one.
        int half = (count + 1) / 2;
        int side = i < half ? -1 : 1;
        double share = i < half ? (double)i / half : (double)(i - half) / (count - half);
        if (Aim.Surface is not (PlanePair or Sphere) && !(Aim.HasAxis && count >= MinHitsForTwoLevels))
        {
            side = 0;
            share = (double)i / count;
        }

        double depth = side;
        (double Share, double Depth)? ring = Aim.Surface is Oblong oblong
            ? OblongLayout.InRings(oblong, i, count)
            : Layout.InRings(i, count);
        if (Aim.HasAxis && ring is { } inRings)
        {
            share = inRings.Share;
            depth = inRings.Depth;
        }

        double turn = Math.Tau * share;
        Feature drawn = Aim.Feature;
        if (PartialArcs.IsDrawnPartial(drawn))
        {
            (turn, depth) = Layout.OnArc(i, count, drawn);
        }

        double gridReach = Layout.Reach(Reach, (int)Math.Sqrt(count));
        int rings = PartialArcs.IsDrawnPartial(drawn) ? Layout.RingsOnArc(count, drawn) : HitLayout.Rings(count);
        double lineReach = Layout.Reach(Spread * drawn.Length, Aim.HasAxis ? rings : count);
        SurfacePlace spot = Aim.Surface switch
        {
            Plane when TargetOutline.Exists(drawn) => OnTarget(),
            Plane when Layout.InLines(i, count) is { } at => new SurfacePlace(gridReach * at.X, gridReach * at.Y),
            Plane => Polar(Reach * (i % 2 == 0 ? 1 : InnerCircle)),
            PlanePair when drawn.HasExtent => OverExtent() with { Wall = side },
            PlanePair => Polar(Layout.Reach(Spread * drawn.Size, 2)) with { Wall = side },
            Sphere => new SurfacePlace(turn, side < 0 ? -BeyondEquator : Math.Atan(2)),
            Line => new SurfacePlace(0, 2 * lineReach * (share + 0.5 / count - 0.5)),
            Cylinder when drawn.Pitch != 0 => new SurfacePlace(turn, AlongPitch()),
            Cylinder or Cone or Circle or Oblong =>
                new SurfacePlace(turn, depth * lineReach / Math.Cos(double.DegreesToRadians(drawn.Angle / 2))),
            _ => OnFreeForm(),
        };
        double bow = Aim.HasAxis ? Bow * (1 - depth * depth) * Math.Cos(turn) : Bow * (i % 2);
        double burr = i == 0 ? Burr : 0;
        return (spot, Stock + burr + Waviness * Math.Cos(3 * turn + Phase) + bow + Slope * (spot.U + spot.V));

        SurfacePlace Polar(double radius) => new(radius * Math.Cos(turn), radius * Math.Sin(turn));

        SurfacePlace OverExtent()
        {
            (double u, double v) = OblongLayout.OnWall(turn);
            double span = drawn.Span > 0 ? drawn.Span : drawn.Size;
            double length = drawn.Length > 0 ? drawn.Length : drawn.Size;
            return new SurfacePlace(Spread * span * u, Spread * length * v);
        }

        // A target that is on a feature may be curved, and only its middle is sure to lie in its own plane.
        SurfacePlace OnTarget() => TargetOutline.ShapeOf(drawn) switch
        {
            TargetShape.Circle => Polar(drawn.Size / 2),
            _ when drawn.Target?.On is not null => default,
            TargetShape.Round => Polar(Spread * drawn.Size * (i % 2 == 0 ? 1 : InnerCircle)),
            _ => new SurfacePlace(Spread * drawn.Length * Math.Cos(turn), Spread * (drawn.Target?.Width ?? 0) * Math.Sin(turn)),
        };

        // One turn of the helix toward each end, a whole number of pitches apart.
        double AlongPitch()
        {
            double pitch = Math.Abs(drawn.Pitch);
            double turnsApart = Math.Max(1, Math.Floor(2 * Spread * drawn.Length / pitch) - 1);
            return depth * turnsApart * pitch / 2 + (turn / Math.Tau - 0.5) * drawn.Pitch;
        }

        SurfacePlace OnFreeForm()
        {
            (double u, double v) = Aim.Surface.Domain.Shrunk(Cover).Spread(i, count);
            return new SurfacePlace(u, v);
        }
    }

    /// <summary>The point of the made surface, and the normal out of the material there, in the plan's coordinates.</summary>
    public (Vec3 Point, Vec3 Normal) At(SurfacePlace spot) => At(Made, spot);

    /// <summary>How a unit of one of the made surface's parameters moves it.</summary>
    public Vec3 PointBy(int parameter, SurfacePlace spot) =>
        Made.Placement.Rotation * Mirrored(Made.Surface.PointBy(parameter, spot.U, spot.V), spot);

    /// <summary>
    /// Where a tip lands whose centre is driven along the nominal normal, a little beside its line (Sourlier 7.14 and 7.25).
    /// Where it would miss the surface, it lands where it was sent.
    /// </summary>
    /// <param name="aim">Where it is sent.</param>
    /// <param name="astray">How far beside its line it runs. Only the part across the line counts.</param>
    /// <param name="tip">The tip's shape in the plan's coordinates, with the form deviation added to its radius.</param>
    public SurfacePlace Approach(SurfacePlace aim, Vec3 astray, Matrix3 tip)
    {
        (Vec3 nominal, Vec3 path) = At(Aim, aim);
        SurfacePlace spot = aim;
        double h = Step * Aim.Surface.Domain.USpan;
        double k = Step * Aim.Surface.Domain.VSpan;
        for (int step = 0; step < MaxSteps; step++)
        {
            Vec3 miss = Miss(spot);
            Vec3 byU = Miss(spot with { U = spot.U + h }) - miss;
            Vec3 byV = Miss(spot with { V = spot.V + k }) - miss;
            double area = byU.Cross(byV).Dot(path);
            double du = -miss.Cross(byV).Dot(path) / area;
            double dv = -byU.Cross(miss).Dot(path) / area;
            spot = spot with { U = spot.U + du * h, V = spot.V + dv * k };
            if (Math.Max(Math.Abs(du), Math.Abs(dv)) < Convergence || !double.IsFinite(du + dv))
            {
                break;
            }
        }

        // A line or circle is by definition probed in its section, and a thread's groove guides the tip to its depth.
        spot = Made.Surface switch
        {
            Cylinder when Feature.Pitch != 0 => spot with { V = aim.V + (spot.U - aim.U) / Math.Tau * Feature.Pitch },
            Line => spot with { U = 0 },
            Circle => spot with { V = 0 },
            _ => spot,
        };
        bool isOnIt = !Made.IsFreeForm || Made.Surface.Limits.Clamp(spot.U, spot.V) == (spot.U, spot.V);
        return isOnIt && At(spot).Normal.Dot(path) > MinCosine ? spot : aim;

        Vec3 Miss(SurfacePlace at)
        {
            (Vec3 point, Vec3 normal) = At(at);
            return point + tip * normal - (nominal + astray);
        }
    }

    private static (Vec3 Point, Vec3 Normal) At(NominalFeature feature, SurfacePlace spot)
    {
        Jet jet = feature.Surface.Derivatives(spot.U, spot.V);
        Vec3 point = Mirrored(jet.Point, spot);
        Vec3 normal = Mirrored(jet.Normal, spot);
        return (feature.Placement * point, feature.Side * (feature.Placement.Rotation * normal));
    }

    private static Vec3 Mirrored(Vec3 vector, SurfacePlace spot) => vector with { Z = spot.Wall * vector.Z };
}
