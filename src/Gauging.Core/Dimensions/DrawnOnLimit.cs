using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core.Dimensions;

/// <summary>
/// A CAD model draws Ø35 +0.2/0 at 35, and R0.1 MAX at 0.1. On a part that is true to it, the noise of the points alone takes
/// half of all local values past the limit. That shows no fault, and no conformity either, so such a failure is undecided.
/// </summary>
internal static class DrawnOnLimit
{
    /// <summary>The least noise, in mm: below this, points differ only by their rounding.</summary>
    private const double MinNoise = 1e-5;

    /// <summary>So many points show their noise to about a tenth.</summary>
    private const int MinPoints = 100;

    /// <summary>How far noise takes a local value, in standard deviations: two points, each the furthest of 100,000.</summary>
    private const double LocalReach = 9;

    /// <summary>The same for the middle of a feature's local values. Beyond that, the feature as a whole is out.</summary>
    private const double MiddleReach = 3;

    public static PartResult Weigh(PartResult result, Workpiece workpiece)
    {
        MeasuredPart part = workpiece.Part;
        if (part.Plan.Model is null || result.Verdict != Verdict.Fail)
        {
            return result;
        }

        double noise = NoiseOf(part);
        Dictionary<string, double> drawnSizes = part.Plan.Features
            .SelectMany(feature => feature.Kind == FeatureKind.Oblong
                ? [(feature.WidthName, feature.Size), (feature.SpanName, feature.Span)]
                : ((string Name, double Size)[])[(feature.Name, feature.Size)])
            .ToDictionary();
        List<string> names = [];
        result = result with { Sizes = [.. result.Sizes.Select(Size)], Dimensions = [.. result.Dimensions.Select(Dimension)] };
        if (names.Count > 0)
        {
            workpiece.Findings.Warn(
                $"{NameList.Of(names)}: drawn on a limit, and beyond it by no more than the noise of the points can feign.");
        }

        return result;

        SizeResult Size(SizeResult size)
        {
            Interval values = new Interval(size.Min, size.Max).With(size.Envelope ?? size.Min);
            bool isNoise = size.Verdict == Verdict.Fail && IsNoise(drawnSizes[size.Feature], values, size.Limits, noise);
            names.AddRange(isNoise ? [size.Feature] : []);
            return isNoise ? size with { Verdict = Verdict.Undecided } : size;
        }

        DimensionResult Dimension(DimensionResult found)
        {
            bool isNoise = found is { Verdict: Verdict.Fail, Kind: not DimensionKind.Angle } && DrawnDimensions
                .Values(part.Plan.Dimensions.First(each => each.Id == found.Id), name => part[name].Nominal)
                .All(drawn => IsNoise(drawn, new Interval(found.Min, found.Max), found.Limits, noise));
            names.AddRange(isNoise ? [found.Id] : []);
            return isNoise ? found with { Verdict = Verdict.Undecided } : found;
        }
    }

    /// <summary>Form only adds to a feature's scatter, so the least scatter of all is the nearest to the noise.</summary>
    private static double NoiseOf(MeasuredPart part)
    {
        double least = part.Plan.Units.FromMillimetres(MinNoise);
        return Math.Max(least, part.All.Where(feature => feature.Points.Count >= MinPoints && !feature.Nominal.IsFreeForm
            && !feature.Nominal.Feature.IsConstructed).Select(feature => feature.Scatter()).DefaultIfEmpty().Min());
    }

    private static bool IsNoise(double drawn, Interval values, SizeLimits limits, double noise)
    {
        double Excess(double value) => DimensionCheck.Excess(new Interval(value, value), limits);
        bool isOnLimit = Math.Abs(Excess(drawn)) <= noise;
        return isOnLimit && Excess(values.Middle) <= MiddleReach * noise
            && Math.Max(drawn - values.Min, values.Max - drawn) <= LocalReach * noise;
    }
}
