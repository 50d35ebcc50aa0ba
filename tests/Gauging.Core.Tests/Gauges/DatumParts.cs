using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core.Tests.Gauges;

/// <summary>What the tests of probed datums and of datum targets share.</summary>
internal static class DatumParts
{
    public static Tolerance Position(string datums) => Drawings.Frame(Callout.Position, "H", 1, datums: datums);

    /// <summary>Replaces a feature's hits.</summary>
    public static TestPart Hits(this TestPart part, string name, params Vec3[] hits) =>
        part.Keep(name, _ => false).Add(name, hits);

    /// <summary>The part's results under both standards and in both surface modes.</summary>
    public static PartResult[] Variants(TestPart part, double? zone = null)
    {
        Plan plan = part.Plan with { Tolerances = [.. part.Plan.Tolerances.Select(t => t with { Zone = zone ?? t.Zone })] };
        PartResult[] results =
        [
            .. from standard in Enum.GetValues<Standard>()
               from surface in Enum.GetValues<GaugedSurface>()
               select Inspection.Evaluate(plan with { Standard = standard, Surface = surface }, part.Measure()),
        ];
        Assert.Equal("", string.Join(' ', results.SelectMany(result => result.Errors)));
        return results;
    }

    /// <summary>The one tolerance has this value, and so passes a zone a little wider and fails one a little narrower.</summary>
    public static void Measures(double value, TestPart part)
    {
        foreach (double margin in new[] { 0.002, -0.002 })
        {
            foreach (ToleranceResult found in Variants(part, value + margin).Select(result => result.Tolerances[0]))
            {
                Assert.Equal(-margin / 2, found.S, 1e-4);
                Assert.Equal(margin > 0 ? Verdict.Pass : Verdict.Fail, found.Verdict);
            }
        }
    }
}
