using Gauging.Core.Diagnostics;
using Gauging.Core.Plans;

namespace Gauging.Core.Features;

/// <summary>A surface with as many unknowns as hits passes through them all, whatever the feature is like.</summary>
internal static class SpareHits
{
    /// <summary>One warning for all features that have no hit to spare.</summary>
    public static void Check(MeasuredPart part, Findings findings)
    {
        // A point has no form.
        string[] bare = [.. part.All
            .Where(feature => TargetOutline.ShapeOf(feature.Nominal.Feature) != TargetShape.Point)
            .Where(feature => feature.Hits.Count <= feature.Unknowns)
            .Select(feature => feature.Name)];
        if (bare.Length > 0)
        {
            findings.Warn(Warning(bare));
        }
    }

    public static string Warning(string[] bare) =>
        $"{NameList.Of(bare)}: no hit to spare, so a form error could not have shown. `gauging explain` recommends hits.";
}
