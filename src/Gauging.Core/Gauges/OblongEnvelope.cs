using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Solvers.Minimax;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges;

/// <summary>
/// The two mating sizes of a round-ended slot or key, free of any datum and of each other: the pair of planes that just fits its
/// walls, and the pair of round ends that just fits its ends. Both are taken on the whole surface, since a few hits alone would
/// let either pair turn without end.
/// </summary>
/// <param name="surface">The feature's.</param>
/// <param name="inMaterial">For the envelope of least material, which touches the surface from within.</param>
internal sealed class OblongEnvelope(FeatureSurface surface, bool inMaterial)
{
    private readonly MeasuredFeature feature = surface.Feature;
    private readonly Oblong shape = surface.OblongWall.Shape;

    /// <summary>+1 where it lies round the surface, and −1 where it lies within.</summary>
    private readonly int outward = surface.Feature.Nominal.Feature.IsInternal == inMaterial ? 1 : -1;

    private double? width, span;

    public double Width => width ??= MatingWidth();

    public double Span => span ??= MatingSpan();

    /// <summary>The hits and the samples, in the feature's own frame.</summary>
    private IEnumerable<Vec3> Points => feature.Points.All().Select(feature.Frame.ToInner).Concat(surface.OblongWall.Samples);

    /// <summary>How much a tolerance's zone grows. One that reaches both ways takes the lesser bonus of the two sizes.</summary>
    public double Bonus(Tolerance tolerance)
    {
        Feature drawn = feature.Nominal.Feature;
        IEnumerable<double> departures = OblongGauge.SizesOf(tolerance, feature.Nominal).Select(size => size == OblongSize.Width
            ? Border.Departure(drawn, tolerance.Modifier, Width)
            : Border.Departure(drawn.SpanAsSize, tolerance.Modifier, Span));
        return departures.Min();
    }

    private double MatingWidth()
    {
        Vec3[] walls = [.. Points.Where(point => Math.Abs(point.X) <= shape.HalfStraight * (1 + Motions.AsDrawn))];
        return Between(walls, Vec3.UnitY, shape.Width, [Twist.About(Vec3.UnitZ), .. Lean(Vec3.UnitX)]);
    }

    /// <summary>
    /// The round ends have the width at its limit, so that a flaw on an end's shoulder stops them as it would a hard gauge. Each
    /// point is replaced by the apex of the round end that touches it.
    /// </summary>
    private double MatingSpan()
    {
        double limit = feature.Nominal.Feature.LimitAt(inMaterial ? Modifier.LeastMaterial : Modifier.MaximumMaterial) ?? Width;
        double radius = (outward > 0 ? Math.Max(limit, Width) : Math.Min(limit, Width)) / 2;
        Vec3[] apexes = [.. Points.Where(IsOnEnd).Select(ApexAt)];
        return Between(apexes, Vec3.UnitX, shape.Span, Lean(Vec3.UnitY));

        bool IsOnEnd(Vec3 point) => Math.Abs(shape.Project(point).Normal.X) >= OblongProbing.OnEnd && Math.Abs(point.Y) < radius;

        Vec3 ApexAt(Vec3 point)
        {
            double sagitta = radius - Math.Sqrt(radius * radius - point.Y * point.Y);
            return new Vec3(point.X + Math.CopySign(sagitta, point.X), 0, point.Z);
        }
    }

    private Twist[] Lean(Vec3 axis) => feature.HasOwnDirection ? [Twist.About(axis)] : [];

    /// <summary>The distance of two parallel planes that just fit the points on both sides of the middle.</summary>
    private double Between(Vec3[] points, Vec3 normal, double fitted, Twist[] turns)
    {
        Band[] sides = [Side(normal), Side(-normal)];
        Motions motions = Motions.None(BoundingBall.Around(points)).Plus([Twist.Along(normal), .. turns]);
        LexicographicResult answer =
            LexicographicFit.Solve([sides], new GaugeState(Pose.Identity, []), motions, SearchScope.Nearest);
        return answer.Converged
            ? fitted + 2 * outward * answer.Overlap
            : throw new CannotJudgeException($"{feature.Name}: the fit of its envelope did not converge. Check its points.");

        Band Side(Vec3 way) => new(
            Plane.Instance,
            Pose.Frame(fitted / 2 * way, way),
            PointSet.Of(Array.FindAll(points, point => point.Dot(way) > 0)),
            outward > 0 ? double.NegativeInfinity : 0,
            outward > 0 ? 0 : double.PositiveInfinity);
    }
}
