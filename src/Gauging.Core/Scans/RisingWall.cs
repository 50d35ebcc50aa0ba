using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Scans;

/// <summary>
/// A plane or a round wall that rises from a flat face and is not in the plan, in that face's frame. It is found by random
/// sample consensus (Fischler and Bolles) among neighbouring points.
/// </summary>
/// <param name="Origin">A point of the plane, or of the round wall's axis.</param>
/// <param name="Direction">The plane's normal, or the axis.</param>
/// <param name="Radius">0 for a plane.</param>
/// <param name="Band">The distance within which a point lies on it.</param>
internal sealed record RisingWall(Vec3 Origin, Vec3 Direction, double Radius, double Band)
{
    /// <summary>Points among which walls are looked for, and those of them from which a search starts.</summary>
    private const int Sample = 768;
    private const int Seeds = 24;

    /// <summary>The neighbours of a seed, and how many triples of them are tried.</summary>
    private const int Neighbours = 16;
    private const int Trials = 16;

    /// <summary>In reaches: the width of the narrowest wall.</summary>
    private const double MinWidth = 3;

    private const int MinPoints = 10;

    /// <summary>In reaches: the narrowest band, since a wall through three points is rougher than a fitted one.</summary>
    private const double MinBand = 0.04;

    /// <summary>In bands: points in line give a larger radius than this, and distances from it are lost in rounding.</summary>
    private const double MaxRadiusBands = 1e9;

    /// <summary>+1 or −1: the side on which the face lies.</summary>
    private int Side { get; init; } = 1;

    /// <summary>For a slot's round end: the direction from its axis to its apex. Its sides run straight on.</summary>
    private Vec3 Apex { get; init; }

    /// <summary>Each wall once for each side on which the face may lie.</summary>
    public static RisingWall[] Among(FaceSurvey survey, Footprint footprint, Relief relief)
    {
        if (survey.Site.Surface is not (Plane or PlanePair))
        {
            return [];
        }

        double band = Math.Max(survey.Site.Band, MinBand * survey.Site.Reach);
        double minWidth = MinWidth * survey.Site.Reach;
        HitOffset[] near = [.. relief.OnFaces.Where(at => footprint.Feet.HasAny(at.Foot, survey.Air + footprint.Spacing))];
        Vec3[] left = [.. PointSet.SampleIndices(near.Length, Sample).Select(i => survey.PlaceOf(near[i]))];
        double radius = survey.Site is { Surface: PlanePair, HasBore: true } ? survey.Air : double.NaN;
        NeighbourIndex all = new(left);
        List<RisingWall> walls = [];
        for (int seed = 0; seed < Seeds && left.Length >= MinPoints; seed++)
        {
            Vec3 first = left[(int)(seed * Vec3.Oblique.X % 1 * left.Length)];
            RisingWall? best = Best([.. left.OrderBy(point => (point - first).Length).Take(Neighbours)]);

            // Points that lie far apart fix it better.
            best = best is null ? null : Best(Array.FindAll(left, point => Math.Abs(best.DistanceOf(point)) <= 3 * band));
            Vec3[] on = best is null ? [] : Array.FindAll(left, best.Holds);
            if (on.Length >= MinPoints && IsBroad(on, minWidth) && best!.IsUnbroken(on, all))
            {
                // A slot's walls lie within its round end.
                walls.Add(best with { Side = -1 });
                walls.AddRange(best.Apex == default ? [best] : []);
                left = Array.FindAll(left, point => Math.Abs(best.DistanceOf(point)) > 2 * band);
            }
        }

        return [.. walls];

        RisingWall? Best(Vec3[] points) => Enumerable.Range(1, Trials)
            .Select(n => (A: Draw(points, n, 0), B: Draw(points, n, 1), C: Draw(points, n, 2)))
            .SelectMany(trial => Through(trial.A, trial.B, trial.C, band).Concat(EndsThrough(trial.A, trial.B, radius, band)))
            .MaxBy(wall => wall.CountIn(left));
    }

    /// <summary>Positive on the side of the face.</summary>
    public double DistanceOf(Vec3 point)
    {
        if (Radius == 0)
        {
            return Side * (point - Origin).Dot(Direction);
        }

        Vec3 arm = (point - Origin).Across(Direction);
        return Side * (arm.Dot(Apex) < 0 ? arm.Dot(Apex) + Math.Min(0, Math.Abs(arm.Z) - Radius) : arm.Length - Radius);
    }

    /// <summary>Its normal near a point, pointing to either side.</summary>
    public Vec3 NormalAt(Vec3 point) => Radius == 0 ? Direction : (point - Origin).Across(Direction).Unit();

    /// <summary>Whether it is hollow and so tight that it may be the fillet between two other walls.</summary>
    public bool MayBeFillet(double maxRadius) => Side < 0 && Apex == default && Radius > 0 && Radius <= maxRadius;

    public bool HoldsOnRoundEnd(Vec3 point) => (point - Origin).Dot(Apex) > 0 && Math.Abs(DistanceOf(point)) <= 2 * Band;

    private bool Holds(Vec3 point) => Math.Abs(DistanceOf(point)) <= Band;

    /// <summary>The plane through three points, and the round wall through them that stands square to the face.</summary>
    private static IEnumerable<RisingWall> Through(Vec3 a, Vec3 b, Vec3 c, double band)
    {
        Vec3 normal = (b - a).Cross(c - a).Unit();
        if (normal.IsFinite)
        {
            yield return new RisingWall(a, normal, 0, band);
        }

        Vec3 u = (b - a).Across(Vec3.UnitZ);
        Vec3 v = (c - a).Across(Vec3.UnitZ);
        Vec3 toCentre = (u.Dot(u) * v - v.Dot(v) * u).Cross(Vec3.UnitZ) / (2 * u.Cross(v).Z);
        if (toCentre.Length < MaxRadiusBands * band)
        {
            yield return new RisingWall(a + toCentre, Vec3.UnitZ, toCentre.Length, band);
        }
    }

    private static Vec3 Draw(Vec3[] points, int trial, int which) =>
        points.Length == 0 ? default : points[(int)(trial * Vec3.Oblique[which] % 1 * points.Length)];

    /// <summary>A narrow strip of a curved face, or a row of a grid, fits a plane too.</summary>
    private static bool IsBroad(Vec3[] on, double minWidth)
    {
        Pose axes = RigidRegistration.PrincipalAxes(on).Frame;
        double[] widths = [.. Enumerable.Range(0, 3).Select(axis => InnerWidth(on.Select(p => axes.ToInner(p)[axis]))).Order()];
        return widths[1] >= minWidth && InnerWidth(on.Select(point => Math.Abs(point.Z))) >= minWidth / 2;
    }

    /// <summary>The range of some values, without the highest and lowest tenths.</summary>
    private static double InnerWidth(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[^(1 + sorted.Length / 10)] - sorted[sorted.Length / 10];
    }

    /// <summary>Half cylinders as wide as a slot. Two points fix the axis, which lies in the slot's middle plane.</summary>
    private static IEnumerable<RisingWall> EndsThrough(Vec3 a, Vec3 b, double radius, double band)
    {
        // Each point lies beyond the axis by √(r² − z²), in the direction of the apex.
        double beyondA = Math.Sqrt(radius * radius - a.Z * a.Z);
        double beyondB = Math.Sqrt(radius * radius - b.Z * b.Z);
        Vec3 chord = (b - a).Across(Vec3.UnitZ);
        double cosine = (beyondB - beyondA) / chord.Length;
        for (int turn = -1; turn <= 1 && Math.Abs(cosine) < 1; turn += 2)
        {
            Vec3 apex = cosine * chord.Unit() + turn * Math.Sqrt(1 - cosine * cosine) * Vec3.UnitZ.Cross(chord.Unit());
            yield return new RisingWall(a with { Z = 0 } - beyondA * apex, Vec3.UnitZ.Cross(apex), radius, band)
            {
                Apex = apex,
            };
        }
    }

    /// <summary>
    /// Whether its points' neighbours lie on it too. A surface that only cuts through several faces has few such.
    /// </summary>
    private bool IsUnbroken(Vec3[] on, NeighbourIndex all)
    {
        const int Nearest = 7;
        return on.Sum(point => all.Nearest(point, double.PositiveInfinity, new int[Nearest]).ToArray().Count(k => Holds(all[k])))
            > 0.6 * Nearest * on.Length;
    }

    private int CountIn(Vec3[] points)
    {
        int count = 0;
        foreach (Vec3 point in points)
        {
            count += Holds(point) ? 1 : 0;
        }

        return count;
    }
}
