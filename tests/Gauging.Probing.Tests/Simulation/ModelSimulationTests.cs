using Gauging.Core;
using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Probing.Files;
using Gauging.Probing.Simulation;

namespace Gauging.Probing.Tests.Simulation;

/// <summary>A block with a chamfered hole, modelled at its lower limit, and a shallow pocket.</summary>
public class ModelSimulationTests
{
    private const int Wall = SolidBuilder.FirstAdded, Pocket = Wall + 2;

    private static readonly Solid Block =
        new SolidBuilder(60, 40, 10).Hole(15, 20, 10, chamfer: 1).Hole(42, 20, 20, depth: 3).Build();

    private static readonly Feature[] Features =
    [
        new("A", FeatureKind.Plane, new(0, 0, 10), Vec3.UnitZ) { Faces = [SolidBuilder.Top] },
        new("B", FeatureKind.Plane, default, -Vec3.UnitY) { Faces = [SolidBuilder.Front] },
        new("C", FeatureKind.Plane, default, -Vec3.UnitX) { Faces = [SolidBuilder.Left] },
        new("H", FeatureKind.Hole, new(15, 20, 4.5), Vec3.UnitZ) { Limits = new(10, 10.2), Length = 9, Faces = [Wall] },
        new("P", FeatureKind.Hole, new(42, 20, 8.5), Vec3.UnitZ) { Limits = new(19.9, 20.1), Length = 3, Faces = [Pocket] },
    ];

    private static readonly Plan Plan = new(
        "block",
        Features,
        [
            new("flat", Callout.Flatness, ["A"], 0.1),
            new("square", Callout.Perpendicularity, ["B"], 0.2) { Datums = [new(["A"])] },
            new("hole", Callout.Position, ["H"], 0.6) { Datums = [new(["A"]), new(["B"]), new(["C"])] },
        ])
    {
        Model = new PlanModel("block.stp", Block),
        Probing = [.. Features.Select(feature => new ProbingStep(feature.Name, 16))],
    };

    [Fact]
    public void The_ball_touches_each_feature_within_its_edges_and_nothing_else()
    {
        SimulatedPart part = new(Plan, new Random(1), bad: false, new Flaws { InPlace = true });

        ILookup<string, Vec3> hits = part.Probe([Tip.Ball("", 1.5)]).ToLookup(each => each.Feature, each => each.Hit.Position);

        Assert.All(hits["A"], at => Assert.True(at is { X: > 0 and < 60, Y: > 0 and < 40 }
            && double.Hypot(at.X - 15, at.Y - 20) > 6 && double.Hypot(at.X - 42, at.Y - 20) > 10));
        Assert.True(Interval.Of(hits["A"].Select(at => at.X)).Width > 50);
        Assert.All(hits["P"], at => Assert.InRange(at.Z, 8.5, 10));
        Assert.All(hits["H"], at => Assert.Equal(5.05 - 1.5, double.Hypot(at.X - 15, at.Y - 20), 1e-9));
    }

    [Fact]
    public void The_faces_beside_a_moved_hole_meet_it()
    {
        SimulatedPart part = new(Plan, new Random(1), bad: false, new Flaws { InPlace = true, Named = [new("H")] });
        Vec3 centre = part.Made("H").Feature.At;

        Vec3[] scan = [.. part.Scan(60_000).Select(hit => hit.Position)];

        // The bottom reaches the wall on all sides, the top the chamfer, and neither hangs over.
        Assert.Equal(1, (centre - new Vec3(15, 20, 4.5)).Length, 1e-9);
        foreach ((double z, double radius) in new[] { (0.0, 5.05), (10.0, 6.0) })
        {
            IEnumerable<double> nearest = scan.Where(at => Math.Abs(at.Z - z) < 1e-9).Select(at => (at - centre) with { Z = 0 })
                .GroupBy(arm => (arm.X > arm.Y, arm.X > -arm.Y), (_, arms) => arms.Min(arm => arm.Length));
            Assert.All(nearest, distance => Assert.InRange(distance, radius - 1e-6, radius + 0.15));
        }
    }

    [Theory]
    [InlineData(null, null)]
    [InlineData("H", "hole")]
    [InlineData("B", "square")]
    [InlineData("A:form", "flat")]
    [InlineData("A:burr", "flat")]
    [InlineData("P:size", "P")]
    [InlineData("P:burr", "P")]
    public void A_flaw_fails_its_own_characteristic_with_a_model_and_without(string? flaw, string? failing)
    {
        Plan bare = Plan with { Model = null, Features = [.. Features.Select(feature => feature with { Faces = [] })] };
        foreach ((Plan plan, bool scans) in new[] { (bare, false), (Plan, false), (Plan with { Probing = [] }, true) })
        {
            Flaws flaws = Flaws.For(plan) with { InPlace = scans, Named = flaw is null ? [] : [NamedFlaw.Parse(flaw, plan)] };
            SimulatedPart part = new(plan, new Random(2), bad: false, flaws);
            Measurement hits = new();
            foreach ((string name, Hit hit) in scans ? part.Scan(8000).Select(hit => ("", hit)) : part.Probe([Tip.Ball("", 1)]))
            {
                hits.Add(name, hit);
            }

            PartResult result = Inspection.Evaluate(plan, hits);

            Assert.Empty(result.Errors);
            Assert.Equal(flaw is null ? Verdict.Pass : Verdict.Fail, result.Verdict);
            IEnumerable<string> failed = result.Tolerances.Where(each => each.Verdict == Verdict.Fail).Select(each => each.Id)
                .Concat(result.Sizes.Where(each => each.Verdict == Verdict.Fail).Select(each => each.Feature));
            Assert.True(failing is null || failed.Contains(failing));
        }
    }

    [Theory]
    [InlineData("Q", "the features are")]
    [InlineData("H:dent", "knows move, size, form and burr")]
    [InlineData("A:size", "A has no limits of size")]
    [InlineData("C", "C has no tolerance")]
    public void A_flaw_that_cannot_be_made_is_refused(string flaw, string message) => Assert.Contains(
        message,
        Assert.Throws<InputException>(
            () => new SimulatedPart(Plan, new Random(1), false, new Flaws { Named = [NamedFlaw.Parse(flaw, Plan)] })).Message);
}
