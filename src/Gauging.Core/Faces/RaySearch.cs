using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Faces;

/// <summary>Finds the first face along a ray.</summary>
/// <remarks>
/// Within a face's box the ray advances by its height over the surface, which cannot skip a crossing (sphere tracing). A least
/// step keeps it moving, and may miss a graze. Where the height changes sign, false position finds the crossing.
/// </remarks>
internal struct RaySearch(Face[] faces, Vec3 origin, Vec3 direction, double limit) : IBoxSearch
{
    /// <summary>The least step as a share of the face's size. A graze that it misses is about 1e-4 of that deep.</summary>
    private const double MinStepShare = 0.02;

    /// <summary>A height below this share of the face's size is a crossing.</summary>
    private const double ToleranceShare = 1e-11;

    private const int MaxSteps = 40;

    public NearestFace Best { get; private set; } = NearestFace.None;

    public double Bound { get; private set; } = limit;

    public readonly double Cost(in BoundingBox box) =>
        box.Clip(origin, direction, Bound) is { Width: >= 0 } stretch ? stretch.Min : double.PositiveInfinity;

    public void Visit(int item)
    {
        Face face = faces[item];
        double size = face.Bounds.Diagonal;
        Interval stretch = face.Bounds.Clip(origin, direction, Bound);
        double thickness = face.Surface is Cylinder or Torus ? Math.Min(size, face.Surface.Parameters[^1]) : size;
        double minStep = face.Surface is Plane ? size : MinStepShare * Math.Max(thickness, MinStepShare * size);
        double from = stretch.Min;
        double before = HeightAt(face, from);
        while (from < stretch.Max)
        {
            double to = Math.Min(stretch.Max, from + Math.Max(Math.Abs(before), minStep));
            double after = HeightAt(face, to);
            if (!(to > from) || (before * after <= 0 && before != after && Meets(item, new Interval(from, to), before, after)))
            {
                return;
            }

            from = to;
            before = after;
        }
    }

    /// <summary>The Illinois form of false position: an end that stays has its height halved.</summary>
    private bool Meets(int item, Interval bracket, double before, double after)
    {
        Face face = faces[item];
        (double kept, double last) = bracket;
        for (int step = 0; step < MaxSteps; step++)
        {
            double t = last - after * (last - kept) / (after - before);
            double height = HeightAt(face, t);
            if (Math.Abs(height) <= ToleranceShare * (face.Bounds.Diagonal + t))
            {
                FaceFoot foot = face.FootOf(origin + t * direction);
                Best = foot.IsWithin ? new NearestFace(face, item, t, foot.Point, foot) : Best;
                Bound = foot.IsWithin ? t : Bound;
                return foot.IsWithin;
            }

            kept = height * after < 0 ? last : kept;
            before = height * after < 0 ? after : before / 2;
            last = t;
            after = height;
        }

        return false;
    }

    private readonly double HeightAt(Face face, double t) => face.Project(origin + t * direction).Distance;
}
