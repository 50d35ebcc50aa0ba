using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges;

/// <summary>The directions on a face whose part does not show how it is turned. The outline of its hits stands in.</summary>
internal static class FaceOutline
{
    /// <summary>Hits that the outline is taken from, and the turns of its rectangle: one each quarter degree.</summary>
    private const int OutlineHits = 16_384, OutlineTurns = 360;

    /// <summary>Lines within 10° of a side of the outline run along it, as a sine.</summary>
    private const double AlongSide = 0.174;

    public static bool ShowsTurn(MeasuredPart part) =>
        part.Alignment.Unseen.Within(Motions.Translations).Count == part.Alignment.Unseen.Count;

    /// <summary>
    /// The gauge of some sections, as it lies. But lines that a guess at the part's turn would lay aslant over a face would be
    /// short, and show too little. They are laid along each side of the outline instead.
    /// </summary>
    public static Gauge[] Turns(Gauge gauge, SectionFamily cut, Workpiece workpiece)
    {
        if (cut.Kind != SectionKind.Planes || ShowsTurn(workpiece.Part)
            || gauge.Elements is not [{ Feature: { Surface: Plane } face, Design.Tolerance: { Datums.Count: 0 } tolerance }])
        {
            return [gauge];
        }

        Vec3 normal = face.Nominal.Placement.Rotation.Column2;
        Vec3 lines = cut.Frame.Rotation.Column2.Cross(normal).Unit();
        Vec3 side = gauge.Start.Rotation.TransposeTimes(Side(face));
        double angle = Math.Atan2(lines.Cross(side).Dot(normal), lines.Dot(side));
        if (Math.Min(Math.Abs(Math.Sin(angle)), Math.Abs(Math.Cos(angle))) <= AlongSide)
        {
            workpiece.Findings.Warn(
                $"Tolerance '{tolerance.Id}': no feature shows how {face.Name} is turned, so it was taken to lie as drawn, "
                + "and not a quarter turn off. Probe a feature beside it to be sure.");
            return [gauge];
        }

        workpiece.Findings.Warn(
            $"Tolerance '{tolerance.Id}': no feature shows how {face.Name} is turned, so its lines were laid both ways along "
            + "the outline of its hits. Probe a feature beside it to judge one way only.");
        return [TurnedBy(angle), TurnedBy(angle + Math.PI / 2)];

        Gauge TurnedBy(double turn) =>
            gauge with { Start = gauge.Start * Twist.About(turn * normal, face.Nominal.Feature.At).Flow() };
    }

    /// <summary>A side of the smallest rectangle round a face's hits, in machine coordinates.</summary>
    public static Vec3 Side(MeasuredFeature feature)
    {
        const int Refinements = 5, FinerTurns = 32;
        Vec3[] hits = [.. Rim([.. feature.Points.Sample(OutlineHits).Select(feature.Frame.ToInner)])];
        double step = Math.PI / 2 / OutlineTurns;
        double best = Enumerable.Range(0, OutlineTurns).Select(k => k * step).MinBy(Area);
        for (int pass = 0; pass < Refinements; pass++)
        {
            step /= FinerTurns;
            best = Enumerable.Range(-FinerTurns, 2 * FinerTurns + 1).Select(k => best + k * step).MinBy(Area);
        }

        return feature.Frame.Rotation * Toward(best);

        double Area(double angle) => Extent(Toward(angle)) * Extent(Toward(angle + Math.PI / 2));

        double Extent(Vec3 direction) => Interval.Of(hits.Select(direction.Dot)).Width;
    }

    private static Vec3 Toward(double angle) => new(Math.Cos(angle), Math.Sin(angle), 0);

    /// <summary>The outermost hits in some directions all round.</summary>
    private static IEnumerable<Vec3> Rim(Vec3[] hits)
    {
        const int Directions = 61;
        return Enumerable.Range(0, Directions).Select(k => hits.MaxBy(Toward(Math.Tau * k / Directions).Dot)).Distinct();
    }
}
