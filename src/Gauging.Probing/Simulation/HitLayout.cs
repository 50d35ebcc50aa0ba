using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Simulation;

/// <summary>What a feature's tolerances ask of its probing, beyond the usual two rings or circles.</summary>
/// <param name="ShowsBow">Whether a round feature needs three rings or more.</param>
/// <param name="Along">The direction of lines that the hits must lie on, in the feature's own frame.</param>
internal sealed record HitLayout(bool ShowsBow, Vec3? Along)
{
    /// <summary>Three points make a circle, or show the bow of a line.</summary>
    private const int MinInSection = 3;

    /// <summary>The fewest hits in a ring that show any error of roundness.</summary>
    private const int MinForRoundness = 4;

    /// <summary>As a share of the unit length or area: well within the half that it needs.</summary>
    private const double UnitSpacing = 0.4;

    /// <summary>How far apart hits may lie under a tolerance per unit length or area; infinite without one.</summary>
    public double MaxSpacing { get; private init; } = double.PositiveInfinity;

    public static HitLayout For(NominalFeature feature, IEnumerable<Tolerance> tolerances)
    {
        Vec3 normal = feature.Placement.Rotation.Column2;
        Vec3? along = tolerances.Select(LinesOf).FirstOrDefault(direction => direction is not null);
        double spacing = tolerances.Min(each => UnitSpacing * each.Per?.ShortestSide) ?? double.PositiveInfinity;
        along ??= double.IsFinite(spacing) && feature.Surface is Plane ? feature.Placement.Rotation.Column0 : null;
        return new HitLayout(
            along is not null || tolerances.Any(each => each.Callout == Callout.Straightness),
            along is { } inPlan ? feature.Placement.Rotation.TransposeTimes(inPlan).Unit() : null)
        {
            MaxSpacing = spacing,
        };

        Vec3? LinesOf(Tolerance tolerance) =>
            tolerance is { Callout: Callout.LineProfile, Across: { } across } && !feature.HasAxis
                ? across.Cross(normal)
                : tolerance.Along;
    }

    /// <summary>Where a hit lies on a round feature: its share of a turn, and its depth from −1 to 1.</summary>
    /// <returns>Null where the usual two rings will do, or where there are too few hits for more.</returns>
    public (double Share, double Depth)? InRings(int i, int count)
    {
        if (!ShowsBow || count < MinInSection * MinInSection)
        {
            return null;
        }

        // Equal rings put their hits in lines. Failing those, lines go before even rings only where they are toleranced.
        int rings = Rings(count);
        if (Along is not null && count % rings != 0)
        {
            int lines = count / rings;
            return ((double)(i % lines) / lines, Spaced(i / lines, (count + lines - 1) / lines));
        }

        int ring = i % rings;
        int inRing = (count - ring + rings - 1) / rings;
        return ((double)(i / rings) / inRing, Spaced(ring, rings));
    }

    /// <summary>
    /// Where a hit lies on a partial feature: its angle from the middle of the arc, and its depth from −1 to 1.
    /// </summary>
    public (double Turn, double Depth) OnArc(int i, int count, Feature feature)
    {
        // The outermost hits keep just clear of the faces beside it.
        const double Cover = 0.96;
        int rings = RingsOnArc(count, feature);
        int ring = i % rings;

        // Where lines are toleranced, the rings share their angles, and a last odd hit repeats an earlier line.
        int lines = count / rings;
        double along = Along is null ? Spaced(i / rings, (count - ring + rings - 1) / rings) : Spaced(i / rings % lines, lines);
        return (along * Cover * double.DegreesToRadians(feature.Arc!.Value) / 2, Spaced(ring, rings));
    }

    public int RingsOnArc(int count, Feature feature) =>
        feature.Length == 0 ? 1 : Math.Clamp(count / MinInSection, 1, ShowsBow ? 3 : 2);

    /// <summary>Where a hit lies on a face, in a square from −1 to 1 that has a side along the lines.</summary>
    /// <returns>Null where no lines are toleranced.</returns>
    public Vec3? InLines(int i, int count)
    {
        if (Along is not { } along)
        {
            return null;
        }

        int lines = Lines(count);
        return Spaced(i / lines, (count + lines - 1) / lines) * along + Spaced(i % lines, lines) * Vec3.UnitZ.Cross(along);
    }

    /// <summary>How far hits may reach from the middle, if there are so many in a row: as far as wanted, or less.</summary>
    public double Reach(double wanted, int inRow) => Math.Min(wanted, MaxSpacing * Math.Max(1, inRow - 1) / 2);

    /// <summary>The number of rings that <paramref name="count"/> hits are laid out in.</summary>
    public static int Rings(int count) => Enumerable.Range(MinInSection, Math.Max(0, count / MinForRoundness - MinInSection + 1))
        .FirstOrDefault(each => count % each == 0 && each * each <= count, MinInSection);

    /// <summary>The number of lines that <paramref name="count"/> hits on a face are laid out in.</summary>
    public static int Lines(int count) => Math.Max(1, Math.Min((int)Math.Sqrt(count), count / MinInSection));

    /// <summary>Evenly from −1 to 1.</summary>
    public static double Spaced(int place, int count) => count == 1 ? 0 : 2.0 * place / (count - 1) - 1;
}
