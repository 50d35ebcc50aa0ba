using Gauging.Core;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Probing.Import;
using Gauging.Probing.Models;
using Gauging.Tests.Support;

namespace Gauging.Probing.Tests.Models;

/// <summary>Unnamed scans of NIST's test parts in a random pose. FTC 10 draws three G6 holes below their limits.</summary>
public class NistScanTests
{
    private const int Points = 150_000;

    [Theory]
    [InlineData("nist_ctc_01_asme1_ap242-e1.stp")]
    [InlineData("nist_ctc_02_asme1_ap242-e2.stp")]
    [InlineData("nist_ctc_03_asme1_ap242-e2.stp")]
    [InlineData("nist_ctc_04_asme1_ap242-e1.stp")]
    [InlineData("nist_ctc_05_asme1_ap242-e1.stp")]
    [InlineData("nist_ftc_06_asme1_ap242-e2.stp")]
    [InlineData("nist_ftc_07_asme1_ap242-e2.stp")]
    [InlineData("nist_ftc_08_asme1_ap242-1.qif")]
    [InlineData("nist_ftc_09_asme1_ap242.qif")]
    [InlineData("nist_ftc_10_asme1_ap242-e2.stp", "E", "F", "G")]
    [InlineData("nist_ftc_11_asme1_ap242-e2.stp")]
    public void A_scan_fails_what_is_out_of_place_and_nothing_that_the_model_keeps(string file, params string[] drawnOut)
    {
        string text = File.ReadAllText(Needs.Shared($"reference/models/{file}"));
        Plan plan = PlanImport.From(ModelReader.Read(file, text), file).Plan;
        Random random = new(1);
        Vec3 Draw() => new(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        Pose pose = new(Matrix3.Rotation(6 * Draw()), 1000 * Draw());
        double tightest = plan.Tolerances.Select(each => each.Zone).Concat(plan.Features.Select(each => each.SizeSpread))
            .Where(zone => zone > 0).Min();

        // The sum of four uniform draws is nearly Gaussian, with σ = 1 / √3.
        (int Face, Vec3 Point)[] scan =
        [
            .. Enumerable.Range(0, Points).Select(_ => plan.Model!.Solid.RandomPoint(random)).Select(each =>
                (each.Face.Id, each.Foot.Point + Math.Sqrt(3) * tightest / 20 * (Draw() + Draw() + Draw() + Draw()))),
        ];

        PartResult good = Inspection.Evaluate(plan, Unnamed(scan.Select(each => pose * each.Point)));

        Assert.Empty(good.Errors);
        Assert.DoesNotContain(good.Doubts, doubt => doubt.Reason.Contains("was not gauged", StringComparison.Ordinal));
        Assert.Equal(0, good.Partition!.OnFixtures);
        Assert.Equal(drawnOut, Failures(good));

        // One hole of every position at once, each by twice what its zone, its size and its datums' sizes could allow.
        (Tolerance Position, Feature Hole)[] holes = PositionedHoles(plan);
        Dictionary<int, Vec3> moves = [];
        foreach ((Tolerance position, Feature hole) in holes.OrderBy(each => Allowed(each.Position, each.Hole)))
        {
            Vec3 direction = position.Across ?? Vec3.Oblique;
            Vec3 by = 2 * Allowed(position, hole) * direction.Across(hole.Direction.Unit()).Unit();
            hole.Faces.ToList().ForEach(face => moves[face] = by);
        }

        if (holes.Length > 0)
        {
            IEnumerable<Vec3> moved = scan.Select(each => pose * (each.Point + moves.GetValueOrDefault(each.Face)));

            Assert.Empty(holes.Select(each => each.Position.Id).Except(Failures(Inspection.Evaluate(plan, Unnamed(moved)))));
        }

        double Allowed(Tolerance position, Feature hole) => (position.Zone + hole.SizeSpread) / 2 + position.Datums
            .Where(datum => datum.Modifier != Modifier.None).SelectMany(datum => datum.Features)
            .Join(plan.Features, name => name, feature => feature.Name, (_, feature) => feature.SizeSpread).Sum();
    }

    /// <summary>For each position that locates holes, the first of them that is no datum.</summary>
    private static (Tolerance, Feature)[] PositionedHoles(Plan plan)
    {
        HashSet<string> datums = [.. plan.Tolerances.SelectMany(each => each.Datums).SelectMany(datum => datum.Features)];
        return
        [
            .. from position in plan.Tolerances
               where position is { Callout: Callout.Position, Datums.Count: > 2, OrientationOnly: false }
               from hole in plan.Features
                   .Where(each => each.Kind == FeatureKind.Hole && position.Of.Contains(each.Name) && !datums.Contains(each.Name))
                   .Take(1)
               select (position, hole),
        ];
    }

    private static Measurement Unnamed(IEnumerable<Vec3> points)
    {
        Measurement measurement = new();
        measurement.Adopt(Measurement.Unnamed, HitList.Of(points.Select(point => new Hit(point))));
        return measurement;
    }

    private static string[] Failures(PartResult result) =>
    [
        .. result.Tolerances.Where(each => each.Verdict == Verdict.Fail).Select(each => each.Id),
        .. result.Sizes.Where(each => each.Verdict == Verdict.Fail).Select(each => each.Feature),
        .. result.Dimensions.Where(each => each.Verdict == Verdict.Fail).Select(each => each.Id),
    ];
}
