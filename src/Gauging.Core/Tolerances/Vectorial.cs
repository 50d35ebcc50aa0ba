using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Tolerances;

/// <summary>
/// Vectorial tolerances (Ilmenau 2): limits on the position vector, orientation vector and size of the least-squares surface,
/// in a datum frame. Nothing is left to fit. So that s is a length as everywhere, each excess counts by how far it moves the
/// surface.
/// </summary>
internal static class Vectorial
{
    public static ToleranceResult Judge(Tolerance tolerance, DatumReferenceFrame datums, Workpiece workpiece)
    {
        Pose pose = workpiece.PoseOn(datums);
        FeatureSurface[] surfaces = workpiece.Standing(tolerance.Of, pose, datums.Free, _ => double.PositiveInfinity);
        ElementResult[] elements = [.. surfaces.Select(surface => Judge(tolerance, surface, datums, pose))];
        double s = elements.Max(element => element.S);
        return new ToleranceResult(tolerance.Id, Verdicts.Of(s), s, pose, elements) { Callout = Callout.Vectorial };
    }

    /// <summary>Each deviation under a name of its own.</summary>
    public static IEnumerable<(string Name, double Value)> Values(ToleranceResult result) => result.Elements
        .SelectMany(element => element.Deviations.Select(deviation => (NameOf(result, element, deviation), deviation.Value)));

    /// <summary>
    /// Gives each deviation its U. That of s reaches as far as any deviation's does, since the one with the least room need not
    /// be the least certain.
    /// </summary>
    public static ToleranceResult Widen(ToleranceResult result, Func<string, double> uncertaintyOf)
    {
        ElementResult[] elements = [.. result.Elements.Select(element => element with
        {
            Deviations = [.. element.Deviations.Select(each => each with { U = uncertaintyOf(NameOf(result, element, each)) })],
        })];
        double u =
            elements.SelectMany(element => element.Deviations).Max(each => each.Lever * (each.Excess + each.U!.Value)) - result.S;
        return result with { Elements = elements, U = u, Verdict = Verdicts.Of(result.S, u) };
    }

    private static string NameOf(ToleranceResult result, ElementResult element, ComponentDeviation deviation) =>
        $"{deviation.Component} {result.Id}\n{element.Feature}";

    private static ElementResult Judge(Tolerance tolerance, FeatureSurface surface, DatumReferenceFrame datums, Pose pose)
    {
        MeasuredFeature feature = surface.Feature;
        NominalFeature nominal = feature.Nominal;
        Motions unseen = ProbingAdequacy.UnseenMotions(feature);
        bool IsShown(Component component) => component.IsOrientation
            ? unseen.Twists.All(twist => !Changes(twist, nominal, component))
            : component != Component.Angle || unseen.Count == 0;
        if (!tolerance.Limits.All(limits => IsShown(limits.Component)))
        {
            throw ProbingAdequacy.Thin(tolerance, nominal, ProbingAdequacy.Advice(nominal));
        }

        Pose frame = pose.Inverse() * MeanAxes.FrameOf(surface);
        Vec3 offset = Offset(feature, frame);
        Vec3 tilt = frame.Rotation.Column2 - nominal.Placement.Rotation.Column2;
        Component[] sizes = VectorialRules.SizesOf(nominal);
        ComponentDeviation[] deviations =
        [
            .. Enum.GetValues<Component>()
                .Where(each =>
                    VectorialRules.Has(nominal, each) && VectorialRules.IsFixed(nominal, each, datums) && IsShown(each))
                .Select(each => new ComponentDeviation(each, ValueOf(each))
                {
                    Limits = tolerance.Limits.FirstOrDefault(limits => limits.Component == each),
                    Lever = LeverOf(feature, each),
                }),
        ];
        ComponentDeviation worst = deviations.Where(each => each.Limits is not null).MaxBy(each => each.Lever * each.Excess)!;
        double s = worst.Lever * worst.Excess;
        double allowed = worst.Lever * (worst.Limits!.Upper - worst.Limits.Lower);
        return new ElementResult(feature.Name, s, pose)
        {
            GaugeSize = allowed,
            Deviations = deviations,
            Reading = new Reading(Math.Max(0, allowed + 2 * s), allowed, 0, null),
        };

        double ValueOf(Component component) => component switch
        {
            { IsPosition: true } => component.Axis.Dot(offset),
            { IsOrientation: true } => component.Axis.Dot(tilt),
            Component.Angle => double.RadiansToDegrees(Growth(feature, 1)),
            _ when feature is { Surface: Cylinder, Arc: null } => MeanSizes.Of(surface) - nominal.Surface.Parameters[0],
            _ => Growth(feature, Array.IndexOf(sizes, component)),
        };
    }

    /// <summary>Whether a motion changes a component of a direction. One row of hits shows the slope along it.</summary>
    private static bool Changes(Twist twist, NominalFeature feature, Component component)
    {
        // In radians: how far a row may run askew. As small a share of the tilt that it cannot see is then in the value.
        const double Askew = 0.01;
        Vec3 direction = feature.Placement.Rotation.Column2;
        Vec3 change = twist.Turn.Cross(direction);
        return Math.Abs(change.Dot(component.Axis.Across(direction).Unit())) > Askew * change.Length;
    }

    private static double Growth(MeasuredFeature feature, int parameter) =>
        feature.Surface.Parameters[parameter] - feature.Nominal.Surface.Parameters[parameter];

    /// <summary>
    /// From <c>at</c> to the surface's own point: along a plane's nominal normal, across a cylinder's nominal axis, to where a
    /// cone has its nominal diameter, or to a centre.
    /// </summary>
    private static Vec3 Offset(MeasuredFeature feature, Pose frame)
    {
        Vec3 drawn = feature.Nominal.Placement.Rotation.Column2;
        Vec3 found = frame.Rotation.Column2;
        Vec3 way = frame.Translation - feature.Nominal.Feature.At;
        return feature.Surface switch
        {
            Plane or PlanePair => way.Dot(found) / drawn.Dot(found) * drawn,
            Cylinder => way - way.Dot(drawn) / drawn.Dot(found) * found,
            Cone => way + Growth(feature, 0) / (2 * Math.Tan(feature.Surface.Parameters[1] / 2)) * found,
            _ => way,
        };
    }

    private static double LeverOf(MeasuredFeature feature, Component component)
    {
        Feature drawn = feature.Nominal.Feature;
        return component switch
        {
            { IsPosition: true } => 1,
            { IsOrientation: true } when feature.Nominal.HasAxis => drawn.Length / 2,
            { IsOrientation: true } when feature.Surface is Torus => drawn.Size / 2,
            { IsOrientation: true } => BoundingBall.Around([.. feature.Points.All()]).Radius,
            Component.Angle =>
                double.DegreesToRadians(0.5) * drawn.Length / 2 / Math.Cos(double.DegreesToRadians(drawn.Angle) / 2),
            _ => 0.5,
        };
    }
}
