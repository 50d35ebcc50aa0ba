using Gauging.Core;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Probing.Import;
using Gauging.Probing.Models;
using Gauging.Tests.Support;

namespace Gauging.Probing.Tests.Models;

/// <summary>Unnamed scans of NIST's test parts in a random pose, against the same points under their true names.</summary>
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
    [InlineData("nist_ftc_10_asme1_ap242-e2.stp")]
    [InlineData("nist_ftc_11_asme1_ap242-e2.stp", Skip = "A known false fail: the washer is placed turned, past its marking.")]
    public void A_scan_fails_what_is_out_of_place_and_nothing_that_the_model_keeps(string file)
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
        if (Failures(good).Length > 0)
        {
            // Some sizes and profiles are modelled at one of their limits, or beyond it.
            PartResult named = Inspection.Evaluate(plan, Named(plan, scan));
            Assert.Empty(named.Errors);
            Assert.Empty(Failures(good).Except(Failures(named)));
        }

        if (PositionedHole(plan) is ({ } position, { } hole))
        {
            Vec3 by = 3 * (position.Zone + hole.SizeSpread) * Vec3.Oblique.Across(hole.Direction.Unit()).Unit();
            IEnumerable<Vec3> moved = scan.Select(each => pose * (each.Point + (hole.Faces.Contains(each.Face) ? by : default)));

            Assert.Contains(position.Id, Failures(Inspection.Evaluate(plan, Unnamed(moved))));
        }
    }

    /// <summary>A hole that a position locates.</summary>
    private static (Tolerance?, Feature?) PositionedHole(Plan plan) =>
        (from position in plan.Tolerances
         where position is { Callout: Callout.Position, Datums.Count: > 1 }
         from feature in plan.Features
         where feature.Name == position.Of[0] && feature.Kind == FeatureKind.Hole
         select (position, feature)).LastOrDefault();

    private static Measurement Unnamed(IEnumerable<Vec3> points)
    {
        Measurement measurement = new();
        measurement.Adopt(Measurement.Unnamed, HitList.Of(points.Select(point => new Hit(point))));
        return measurement;
    }

    private static Measurement Named(Plan plan, (int Face, Vec3 Point)[] scan)
    {
        const int Enough = 16;
        Random random = new(2);
        ILookup<int, Hit> byFace = scan.ToLookup(each => each.Face, each => new Hit(each.Point));
        Measurement measurement = new();
        foreach (Feature feature in plan.Features.Where(feature => feature.Target?.On is null))
        {
            // Named points must be enough for each feature, so a small one gets exact points besides.
            Hit[] own = [.. feature.Faces.SelectMany(face => byFace[face])];
            IEnumerable<Hit> more = plan.Model!.FacesOf(feature).Where(_ => own.Length < Enough)
                .SelectMany(face => Enumerable.Range(0, Enough).Select(_ => new Hit(face.RandomPoint(random).Point)));
            measurement.Adopt(feature.Name, HitList.Of(own.Concat(more)));
        }

        return measurement;
    }

    private static string[] Failures(PartResult result) =>
    [
        .. result.Tolerances.Where(each => each.Verdict == Verdict.Fail).Select(each => each.Id),
        .. result.Sizes.Where(each => each.Verdict == Verdict.Fail).Select(each => each.Feature),
        .. result.Dimensions.Where(each => each.Verdict == Verdict.Fail).Select(each => each.Id),
    ];
}
