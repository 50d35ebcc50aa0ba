using Gauging.Core.Geometry;
using Gauging.Core.Interpolation;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>The whole surface of a round-ended slot or key, in machine coordinates.</summary>
internal sealed class OblongWall(MeasuredFeature feature, Resolution resolution)
{
    /// <summary>The least-squares surface.</summary>
    public Oblong Shape { get; } = (Oblong)feature.Surface;

    /// <summary>In the feature's own frame.</summary>
    public OblongSurface Whole { get; } = new((Oblong)feature.Surface, feature.Points, feature.Frame, resolution);

    /// <summary>Samples over the stretch that was probed, in the feature's own frame.</summary>
    public Vec3[] Samples => field ??= [.. Whole.Levels.SelectMany(Whole.RingAt)];

    /// <summary>Samples over the stretch that was probed, and at the ends of a longer one.</summary>
    public PointSet SamplesOver(Interval? extent) => InMachine(Samples.Concat(EndsOf(extent).SelectMany(Whole.RingAt)));

    /// <summary>The same, one section at a time.</summary>
    public IEnumerable<PointSet> RingsOver(Interval? extent) => LevelsOver(extent).Select(RingAt);

    public PointSet RingAt(double level) => InMachine(Whole.RingAt(level));

    /// <summary>The middles of its sections.</summary>
    public PointSet CentresOver(Interval? extent) => InMachine(LevelsOver(extent).Select(Whole.CentreAt));

    /// <summary>The median surface of its two flat walls.</summary>
    public PointSet MedianOver(Interval? extent) => InMachine(LevelsOver(extent).SelectMany(Whole.MedianAt));

    private static double[] EndsOf(Interval? extent) => extent is { } ends ? [ends.Min, ends.Max] : [];

    private IEnumerable<double> LevelsOver(Interval? extent) => Whole.Levels.Concat(EndsOf(extent));

    private PointSet InMachine(IEnumerable<Vec3> local) => PointSet.Of([.. local.Select(point => feature.Frame * point)]);
}
