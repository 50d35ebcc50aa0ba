using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges.Sectioning;

/// <summary>
/// A surface whose distances are taken within parallel section planes, as a line's zone is. Where the surface leans to the
/// sections, that is more than the distance along its normal.
/// </summary>
/// <param name="whole">The surface.</param>
/// <param name="across">The sections' unit normal, in its frame.</param>
internal sealed class SectionedSurface(Surface whole, Vec3 across) : Surface
{
    /// <summary>A surface within 3° of its section has no line there. It counts as leaning by that much.</summary>
    private const double MinSine = 0.05;

    /// <summary>Newton's steps toward the foot within the section. From a form deviation away, two reach rounding.</summary>
    private const int Steps = 3;

    public override Domain Domain => whole.Domain;

    public override IReadOnlyList<double> Parameters => whole.Parameters;

    public override IReadOnlyList<Twist> Symmetries =>
        [.. whole.Symmetries.Where(symmetry => symmetry.Turn.Cross(across).Length <= Motions.Exactly)];

    public override Vec3 At(double u, double v) => whole.At(u, v);

    public override Surface With(ReadOnlySpan<double> parameters) => new SectionedSurface(whole.With(parameters), across);

    public override Projection Project(Vec3 point)
    {
        double distance = 0;
        Vec3 gradient = Vec3.Zero;
        Vec3 inSection = Vec3.Zero;
        for (int step = 0; step < Steps; step++)
        {
            Projection foot = whole.Project(point - distance * inSection);
            double sine = Math.Max(MinSine, foot.Normal.Across(across).Length);
            distance = (distance * inSection.Dot(foot.Normal) + foot.Distance) / sine;
            gradient = foot.Normal / sine;
            inSection = foot.Normal.Across(across) / sine;
        }

        return new Projection(distance, gradient);
    }

    public override double DistanceBy(int parameter, Vec3 point) =>
        whole.DistanceBy(parameter, point) * Project(point).Normal.Length;

    public override Matrix3 Curvature(Vec3 point) => Project(point).Normal.Length * whole.Curvature(point);
}
