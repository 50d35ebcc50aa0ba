using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core.Tolerances;

/// <summary>The two sizes of a round-ended slot or key, each where it has limits.</summary>
internal static class OblongSizeCheck
{
    public static IEnumerable<SizeResult> Measure(Feature drawn, Workpiece workpiece)
    {
        if (drawn is { Limits: null, SpanLimits: null })
        {
            yield break;
        }

        FeatureSurface surface = workpiece.ForSize(drawn.Name);
        OblongEnvelope envelope = new(surface, inMaterial: false);
        Plan plan = workpiece.Part.Plan;
        if (drawn.Limits is { } width)
        {
            double? mating = SizeCheck.NeedsEnvelope(drawn, plan) ? envelope.Width : null;
            yield return Judge(drawn.WidthName, OblongSizes.Width(surface), width, mating);
        }

        if (drawn.SpanLimits is { } span)
        {
            double? mating = SizeCheck.NeedsEnvelope(drawn.SpanAsSize, plan) ? envelope.Span : null;
            yield return Judge(drawn.SpanName, OblongSizes.Span(surface), span, mating);
        }
    }

    private static SizeResult Judge(string name, Interval sizes, SizeLimits limits, double? envelope) =>
        SizeCheck.Judge(new SizeResult(name, default, sizes.Min, sizes.Max, limits) { Envelope = envelope });
}
