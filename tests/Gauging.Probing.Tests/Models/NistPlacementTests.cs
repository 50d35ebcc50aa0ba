using Gauging.Core.Diagnostics;
using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Scans.Placing;
using Gauging.Probing.Import;
using Gauging.Probing.Models;
using Gauging.Probing.PlanFiles;

namespace Gauging.Probing.Tests.Models;

/// <summary>A nearly symmetric block, a bent sheet and a thin plate of NIST's, each scanned from one side.</summary>
public class NistPlacementTests
{
    [Theory]
    [InlineData("nist_ctc_01_asme1_ap242-e1.stp")]
    [InlineData("nist_ctc_03_asme1_ap242-e2.stp")]
    [InlineData("nist_ftc_09_asme1_ap242.qif")]
    public void A_scan_of_one_side_is_placed(string name)
    {
        string path = Needs.Shared($"reference/models/{name}");
        Plan plan = PlanReader.Read(PlanImport.From(ModelReader.Read(path, File.ReadAllText(path)), path).Text, "plan.yaml");
        Solid solid = plan.Model!.Solid;
        Pose truth = new(Matrix3.Rotation(new Vec3(-2, 0.4, 1.3)), new Vec3(300, 120, -80));
        Random random = new(1);
        HitList scan = HitList.Of(Enumerable.Range(0, 60_000).Select(_ => solid.RandomPoint(random).Foot)
            .Where(foot => foot.Normal.Dot(new Vec3(2, 3, 4)) > 0)
            .Select(foot => new Hit(truth * foot.Point)));

        Pose found = ModelPlacement.Find(plan, scan, new Measurement(), new Findings());

        Assert.All(
            new[] { solid.Bounds.Min, solid.Bounds.Max },
            corner => Assert.InRange((found * corner - truth * corner).Length, 0, 1e-4 * solid.Bounds.Diagonal));
    }
}
