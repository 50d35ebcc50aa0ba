using Gauging.Core.Algebra;
using Gauging.Core.Geometry;

namespace Gauging.Core.Interpolation;

/// <summary>One section of a whole surface, all round.</summary>
/// <param name="Level">Where it lies along the meridian.</param>
/// <param name="Residuals">One for each direction of the resolution.</param>
internal sealed record SurfaceRing(double Level, double[] Residuals);

/// <summary>
/// The whole surface of a feature that was probed all round an axis: its least-squares surface, plus the harmonics that its hits
/// show, plus what those leave unexplained. Points go in and out in machine coordinates.
/// </summary>
internal sealed class RevolvedSurface
{
    /// <summary>Hits that lie within this share of their distance from the axis need only one ring of samples.</summary>
    private const double SameLevel = 0.002;

    /// <summary>A bow then lies within 5° of one of them, which shows all but 0.4 % of it.</summary>
    private const int GeneratorCount = 36;

    /// <summary>Sections within this share of the probed stretch are one.</summary>
    private const double SameSection = 0.002;

    /// <summary>The first waves of the series are a circle's radius and centre.</summary>
    private const int CircleTerms = 3;

    private readonly Meridian meridian;
    private readonly Pose frame;
    private readonly Resolution resolution;
    private readonly HarmonicSeries series;
    private readonly InverseDistance remainder;
    private readonly double[] levels;
    private SurfaceRing[]? rings;

    /// <param name="meridian">Of the least-squares surface.</param>
    /// <param name="frame">Where that lies.</param>
    /// <param name="hits">The contacts.</param>
    /// <param name="isOneRing">Whether they show one section only, so that their levels tell nothing of the form.</param>
    /// <param name="resolution">Of the samples.</param>
    public RevolvedSurface(Meridian meridian, Pose frame, PointSet hits, bool isOneRing, Resolution resolution)
    {
        this.meridian = meridian;
        this.frame = frame;
        this.resolution = resolution;
        Stretch = meridian.StretchOf(hits, frame);
        PolarHit[] known = CellMeans.Of(meridian, hits, frame, Stretch);
        IsCovered = CellMeans.AreFull(known, hits);
        bool isThin = Stretch.Width <= SameLevel * hits.Bounds.Radius;
        double[] probed = isOneRing || isThin ? [Stretch.Middle] : ProbingPattern.RingsIn(known);
        ProbedRings = probed.Length;

        // The rings of a leaning hole lie aslant to its axis, and reach beyond their own centres on one side.
        Stretch = ProbedRings > 1 ? new Interval(probed[0], probed[^1]) : Stretch;
        series = new HarmonicSeries(known, Stretch, ProbedRings);
        remainder = new InverseDistance(Array.ConvertAll(known, FootOf), series.Remainders);
        levels = isThin ? probed : LevelsToSample(probed, isScan: hits.Count > CellMeans.MaxHits);
    }

    /// <summary>Where the surface exists, if not all round. Its points keep to that.</summary>
    public Sector? Arc { get; init; }

    /// <summary>The levels that were probed.</summary>
    public Interval Stretch { get; }

    /// <summary>Whether a scan covers the probed stretch so closely that samples would add nothing there.</summary>
    public bool IsCovered { get; }

    /// <summary>How many rings the hits lie in; 0 for a helix or scatter.</summary>
    public int ProbedRings { get; }

    /// <summary>How many numbers its series took from the hits.</summary>
    public int Unknowns => series.Unknowns;

    public bool ShowsBow => series.ShowsBow;

    public int OvalsShown => series.OvalsShown;

    /// <summary>Sections from one end of the probed stretch to the other.</summary>
    public SurfaceRing[] Rings => rings ??= Array.ConvertAll(levels, RingAt);

    /// <summary>Those of the <see cref="Rings"/> that add to the hits.</summary>
    public SurfaceRing[] RingsToSample => IsCovered ? [] : Rings;

    public SurfaceRing RingAt(double level)
    {
        double[] amplitudes = series.SectionAt(level);
        double probed = Math.Clamp(level, Stretch.Min, Stretch.Max);
        double[] residuals = new double[resolution.Directions.Length];
        for (int i = 0; i < residuals.Length; i++)
        {
            (double sin, double cos) = resolution.Directions[i];
            Vec3 foot = FootOf(new PolarHit(cos, sin, probed, 0));
            residuals[i] = DenseVector.Dot(amplitudes, resolution.Harmonics[i]) + remainder.At(foot);
        }

        return new SurfaceRing(level, residuals);
    }

    public PointSet PointsOf(params SurfaceRing[] sections)
    {
        if (Arc is { } arc)
        {
            return PointSet.Of(
                [.. sections.SelectMany(ring => PlacesOn(arc, ring)).Select(place => frame * meridian.PointOf(place))]);
        }

        int count = resolution.Directions.Length * sections.Length;
        double[] x = new double[count];
        double[] y = new double[count];
        double[] z = new double[count];
        int next = 0;
        foreach (SurfaceRing ring in sections)
        {
            for (int i = 0; i < resolution.Directions.Length; i++, next++)
            {
                (double sin, double cos) = resolution.Directions[i];
                (x[next], y[next], z[next]) = frame * meridian.PointOf(new PolarHit(cos, sin, ring.Level, ring.Residuals[i]));
            }
        }

        return new PointSet(x, y, z, count);
    }

    /// <summary>Lines along the meridian over the probed stretch, about 10° apart.</summary>
    public IEnumerable<PointSet> Generators()
    {
        for (int i = 0; i < resolution.Directions.Length; i += Math.Max(1, resolution.Directions.Length / GeneratorCount))
        {
            (double sin, double cos) = resolution.Directions[i];
            if (Arc?.Holds(Math.Atan2(sin, cos)) == false)
            {
                continue;
            }

            yield return PointSet.Of(Array.ConvertAll(
                Rings, ring => frame * meridian.PointOf(new PolarHit(cos, sin, ring.Level, ring.Residuals[i]))));
        }
    }

    /// <summary>The centre of a section's least-squares circle, which is its first harmonic.</summary>
    public Vec3 CentreOf(SurfaceRing ring)
    {
        Vec3 sum = Vec3.Zero;
        for (int i = 0; i < ring.Residuals.Length; i++)
        {
            sum += ring.Residuals[i] * new Vec3(resolution.Directions[i].Cos, resolution.Directions[i].Sin, 0);
        }

        return frame * (2 * sum / ring.Residuals.Length + ring.Level * Vec3.UnitZ);
    }

    /// <summary>The centre of a thin slice of the hits. Lobes are taken out first, since uneven hits would follow them.</summary>
    public Vec3 CentreOf(PointSet slice)
    {
        PolarHit[] hits = [.. slice.All().Select(Locate)];
        double level = hits.Average(hit => hit.Level);
        double[] amplitudes = series.SectionAt(level);
        double[] waves = new double[HarmonicSeries.Waves];
        double[] rest = Array.ConvertAll(hits, hit =>
        {
            HarmonicSeries.FillHarmonics(waves, hit.Cos, hit.Sin);
            return hit.Residual - DenseVector.Dot(amplitudes.AsSpan(CircleTerms), waves.AsSpan(CircleTerms));
        });
        StableRegression circle = new(rest, CircleTerms, (term, i) => term switch { 0 => 1, 1 => hits[i].Cos, _ => hits[i].Sin });
        circle.Take(new TermGroup(0, CircleTerms, double.PositiveInfinity));
        return frame * new Vec3(circle.Coefficients[1], circle.Coefficients[2], level);
    }

    /// <summary>The point at a depth of the axis that was fitted together with the form. Not for a face or a torus.</summary>
    public Vec3 AxisAt(double level) => frame * (series.AxisAt(level) + level * Vec3.UnitZ);

    public Interval LevelsOf(PointSet points) => meridian.StretchOf(points, frame);

    public bool IsSameSection(double level, double other) => Math.Abs(level - other) <= SameSection * Stretch.Width;

    public PolarHit Locate(Vec3 point) => meridian.Locate(frame.ToInner(point));

    /// <summary>The residual of the whole surface at a place.</summary>
    public double ResidualAt(PolarHit place) => series.At(place) + remainder.At(FootOf(place));

    /// <summary>The point of the whole surface over a place.</summary>
    public Vec3 PointAt(PolarHit place) => frame * meridian.PointOf(place with { Residual = ResidualAt(place) });

    /// <summary>The point of the series alone over a place: the form, without what belongs to single hits.</summary>
    public Vec3 FormAt(PolarHit place) => frame * meridian.PointOf(place with { Residual = series.At(place) });

    /// <summary>Moves a hit along the form of the surface to another place. It keeps its own deviation from that form.</summary>
    public Vec3 Carry(PolarHit hit, PolarHit to) =>
        frame * meridian.PointOf(to with { Residual = hit.Residual - series.At(hit) + series.At(to) });

    /// <summary>
    /// The probed rings and the ends of the stretch, with more sections between them where the meridian is curved.
    /// </summary>
    private double[] LevelsToSample(double[] probed, bool isScan)
    {
        int steps = series.Degree > 1 ? resolution.RowsPerDegree * series.Degree : 1;
        if (isScan && probed.Length == 0)
        {
            steps = CellMeans.Levels;
        }

        double[] even = [.. Enumerable.Range(0, steps + 1).Select(step => Stretch.Min + step * Stretch.Width / steps)];
        IEnumerable<double> further = probed.Where(ring => even.All(level => !IsSameSection(level, ring)));
        return probed.Length <= 2 ? even : [.. even.Concat(further).Order()];
    }

    /// <summary>The samples of a ring that lie on an arc, and the two ends of that arc.</summary>
    private IEnumerable<PolarHit> PlacesOn(Sector arc, SurfaceRing ring)
    {
        IEnumerable<PolarHit> inside = resolution.Directions
            .Select((direction, i) => new PolarHit(direction.Cos, direction.Sin, ring.Level, ring.Residuals[i]))
            .Where(place => arc.Holds(place.Angle));
        return [EndAt(arc.Start), .. inside, EndAt(arc.End)];

        PolarHit EndAt(double angle)
        {
            PolarHit end = new(Math.Cos(angle), Math.Sin(angle), ring.Level, 0);
            Vec3 foot = FootOf(end with { Level = Math.Clamp(ring.Level, Stretch.Min, Stretch.Max) });
            return end with { Residual = series.At(end) + remainder.At(foot) };
        }
    }

    private Vec3 FootOf(PolarHit hit) => meridian.PointOf(hit with { Residual = 0 });
}
