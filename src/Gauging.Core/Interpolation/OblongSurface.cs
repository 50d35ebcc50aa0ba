using Gauging.Core.Algebra;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Interpolation;

/// <summary>
/// The whole surface of a round-ended slot: its least-squares surface, plus the form that its hits show, plus what that leaves
/// unexplained. Beyond the outermost hits it keeps their residuals. Everything here is in the least-squares surface's frame.
/// </summary>
/// <remarks>
/// The series is that of a milled slot, in the normal (nx, ny), the station t along the walls and the depth ζ.
/// Each runs from −1 to 1.
/// </remarks>
internal sealed class OblongSurface
{
    /// <summary>Hits are one ring where their depths differ by less than this share of the width.</summary>
    private const double OneRingShare = 0.02;

    /// <summary>The gain allowed to a form that is linear in t or ζ, and to one that is curved.</summary>
    private const double LinearGain = 6, CurvedGain = 2.5;

    /// <summary>That allowed to what the fit has too. Its hits were checked for it, so this only keeps rounding out.</summary>
    private const double FittedGain = 100;

    /// <summary>Its form is of the second degree along the depth.</summary>
    private const int DepthDegree = 2;

    /// <summary>The likeliest form first.</summary>
    private static readonly TermGroup[] Groups =
    [
        new(0, 5, FittedGain), // What the fit has too: the sizes, the place and the turn.
        new(5, 2, LinearGain), // Lean.
        new(7, 1, LinearGain), // Taper.
        new(8, 1, LinearGain), // Walls that open toward one end.
        new(9, 2, CurvedGain), // Walls that bow: together, and apart.
        new(11, 2, CurvedGain), // Ends that are blunt or pointed.
        new(13, 2, CurvedGain), // Ends that are lopsided.
        new(15, 2, CurvedGain), // Twist, and a taper of the ends alone.
        new(17, 3, CurvedGain), // Barrel and bow along the depth.
    ];

    private readonly Oblong shape;
    private readonly Resolution resolution;
    private readonly bool isOneRing;
    private readonly double[] coefficients;
    private readonly InverseDistance remainder;

    public OblongSurface(Oblong shape, PointSet hits, Pose frame, Resolution resolution)
    {
        this.shape = shape;
        this.resolution = resolution;
        Stretch = Plane.Instance.Distances(hits, 0, hits.Count, frame);
        isOneRing = Stretch.Width < OneRingShare * shape.Width;
        Levels = isOneRing ? [Stretch.Middle] : [.. Steps(Stretch.Min, Stretch.Max, DepthDegree * resolution.RowsPerDegree)];

        (Vec3 Foot, double Residual)[] known = CellMeans.Of(shape, hits, frame);
        Vec3[] feet = Array.ConvertAll(known, hit => Within(hit.Foot));
        double[][] terms = Array.ConvertAll(feet, TermsAt);
        double[] residuals = Array.ConvertAll(known, hit => hit.Residual);
        IEnumerable<Vec3> everywhere = Levels.SelectMany(level => FeetAt(level, Resolution.Coarse));
        double[][] gram = StableRegression.GramOf([.. everywhere.Select(TermsAt)]);
        StableRegression regression = new(residuals, gram.Length, (term, hit) => terms[hit][term], gram);
        foreach (TermGroup group in Groups)
        {
            regression.Take(group);
        }

        coefficients = regression.Coefficients;
        remainder = new InverseDistance(feet, regression.Remainders);
    }

    /// <summary>The depths between which it was probed.</summary>
    public Interval Stretch { get; }

    /// <summary>The depths of the sections that stand for the probed stretch.</summary>
    public double[] Levels { get; }

    /// <summary>Points all round one section.</summary>
    public IEnumerable<Vec3> RingAt(double level) => FeetAt(level, resolution).Select(PointAt);

    /// <summary>The point of the whole surface over a place.</summary>
    public Vec3 PointAt(Vec3 place)
    {
        (double distance, Vec3 normal) = shape.Project(place);
        return place + (ResidualAt(place) - distance) * normal;
    }

    /// <summary>How far it lies outside the least-squares surface, over a place.</summary>
    public double ResidualAt(Vec3 place)
    {
        Vec3 foot = Within(CellMeans.FootOf(shape, place).Foot);
        return DenseVector.Dot(coefficients, TermsAt(foot)) + remainder.At(foot);
    }

    /// <summary>The middle of one section: the shift that explains most of its residuals.</summary>
    public Vec3 CentreAt(double level)
    {
        Vec3 pull = Vec3.Zero;
        Vec3 stiffness = Vec3.Zero;
        foreach (Vec3 foot in Enumerable.Range(0, resolution.Directions.Length).Select(EvenlyRound))
        {
            Vec3 normal = shape.Project(foot).Normal;
            pull += ResidualAt(foot) * normal;
            stiffness += new Vec3(normal.X * normal.X, normal.Y * normal.Y, 0);
        }

        return new Vec3(pull.X / stiffness.X, pull.Y / stiffness.Y, level);

        Vec3 EvenlyRound(int i) => shape.At(Math.Tau * i / resolution.Directions.Length, level);
    }

    /// <summary>Points midway between the walls, along one section.</summary>
    public IEnumerable<Vec3> MedianAt(double level) => Stations(resolution).Select(x =>
        (PointAt(new Vec3(x, shape.Width / 2, level)) + PointAt(new Vec3(x, -shape.Width / 2, level))) / 2);

    private static IEnumerable<double> Steps(double from, double to, int steps) =>
        Enumerable.Range(0, steps + 1).Select(i => from + (to - from) * i / steps);

    /// <summary>They crowd toward the ends of a wall, where the round end of a turned key touches it.</summary>
    private IEnumerable<double> Stations(Resolution fineness) =>
        Steps(0, Math.PI, fineness.Directions.Length).Select(angle => shape.HalfStraight * Math.Cos(angle));

    /// <summary>The ends are sampled as a hole is, apexes included. Each place has its mirror images in x and y.</summary>
    private IEnumerable<Vec3> FeetAt(double level, Resolution fineness)
    {
        double radius = shape.Width / 2;
        IEnumerable<Vec3> ends = fineness.Directions.Select(way =>
            new Vec3(Math.CopySign(shape.HalfStraight, way.Cos) + radius * way.Cos, radius * way.Sin, level));
        return ends.Concat(Stations(fineness).SelectMany(x => new Vec3[] { new(x, radius, level), new(x, -radius, level) }));
    }

    private Vec3 Within(Vec3 foot) => foot with { Z = isOneRing ? Stretch.Middle : Math.Clamp(foot.Z, Stretch.Min, Stretch.Max) };

    private double[] TermsAt(Vec3 foot)
    {
        (double nx, double ny, _) = shape.Project(foot).Normal;
        double t = shape.StationOf(foot);
        double depth = isOneRing ? 0 : 2 * (foot.Z - Stretch.Middle) / Stretch.Width;
        double end = Math.Abs(nx);
        double shoulder = 4 * end * (1 - end);
        return
        [
            1, end, nx, ny, t * ny,
            depth * nx, depth * ny,
            depth,
            t * (1 - end),
            t * t * ny, t * t,
            shoulder, t * shoulder,
            2 * nx * ny, 2 * end * ny,
            depth * t * ny, depth * end,
            depth * depth, depth * depth * nx, depth * depth * ny,
        ];
    }
}
