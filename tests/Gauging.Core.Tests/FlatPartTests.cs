using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests;

/// <summary>A plate as a camera sees it. H is 10.1, and off by (0.03, 0.04). The edge D runs out by 0.03 over its hits.</summary>
public class FlatPartTests
{
    private static readonly Feature[] Plate =
    [
        Face("B", new(40, 0, -5), -Vec3.UnitY), Face("C", new(0, 20, -5), -Vec3.UnitX), Face("D", new(80, 20, -5), Vec3.UnitX),
        Hole("E", 10, 10), Hole("F", 70, 10), Hole("H", 30, 25),
    ];

    private static readonly Pose OnStage = new(Matrix3.Rotation(0.7 * Vec3.UnitZ), new Vec3(100, 50, 0));

    [Theory]
    [InlineData("B C", Modifier.None, 0.11, Verdict.Pass)]
    [InlineData("B C", Modifier.None, 0.09, Verdict.Fail)]
    [InlineData("E F", Modifier.None, 0.11, Verdict.Pass)]
    [InlineData("E-F", Modifier.None, 0.09, Verdict.Fail)]
    [InlineData("E B", Modifier.MaximumMaterial, 0.01, Verdict.Pass)]
    [InlineData("E B", Modifier.LeastMaterial, 0.01, Verdict.Pass)]
    public void Edges_and_holes_locate_a_hole_in_any_pose(string datums, Modifier modifier, double zone, Verdict verdict)
    {
        Pose turnedOver = OnStage * new Pose(Matrix3.Identity with { Row0 = -Vec3.UnitX, Row2 = -Vec3.UnitZ }, default);
        foreach (Pose pose in (Pose[])[OnStage, turnedOver, TestPart.RandomPose(new Random(3))])
        {
            PartResult result = Inspection.Evaluate(PlanOf(Frame(Callout.Position, "H", zone, modifier, datums)), Hits(pose));

            Assert.Equal(verdict, result.Verdict);
            Assert.Equal(0.1, result.Tolerances[0].Reading!.Measured, 1e-4);
            Assert.True(result.IsFlat);
            Assert.Contains(result.Warnings, warning => warning.Contains("taken as flat"));
        }
    }

    [Theory]
    [InlineData(0.031, Verdict.Pass)]
    [InlineData(0.029, Verdict.Fail)]
    public void An_edge_is_square_to_another(double zone, Verdict verdict) =>
        Assert.Equal(
            verdict, Inspection.Evaluate(PlanOf(Frame(Callout.Perpendicularity, "D", zone, datums: "B")), Hits(OnStage)).Verdict);

    [Theory]
    [InlineData(Callout.Parallelism, "H", "B")]
    [InlineData(Callout.Parallelism, "H", "E")]
    [InlineData(Callout.Parallelism, "D", "E")]
    [InlineData(Callout.Cylindricity, "H", "")]
    [InlineData(Callout.Straightness, "H", "")]
    [InlineData(Callout.Flatness, "D", "")]
    public void What_needs_depth_is_refused(Callout callout, string of, string datums) => Assert.Contains(
        "a flat part cannot show it",
            Inspection.Evaluate(PlanOf(Frame(callout, of, 1, datums: datums)), Hits(OnStage)).Errors[0]);

    [Fact]
    public void Two_hits_on_an_edge_show_no_straightness()
    {
        Plan plan = PlanOf(Frame(Callout.Straightness, "C", 1) with { Along = Vec3.UnitY });

        Assert.Contains("could hold any 2 points", Inspection.Evaluate(plan, Hits(OnStage)).Errors[0]);
    }

    [Fact]
    public void Hits_count_once_against_the_probing() =>
        Assert.Contains(
            "H has too few points: 9,", Inspection.Evaluate(PlanOf() with { Probing = [new("H", 10)] }, Hits(OnStage)).Errors[0]);

    [Fact]
    public void A_lost_z_column_does_not_flatten_a_face()
    {
        Measurement hits = new TestPart(new Plan("block", [A], [])).Measure(OnStage);
        hits.LacksZ = true;

        Assert.Contains(
            "have no z", Inspection.Evaluate(new Plan("block", [A], [Frame(Callout.Flatness, "A", 1)]), hits).Errors[0]);
    }

    [Theory]
    [InlineData(0.11, Verdict.Pass)]
    [InlineData(0.09, Verdict.Fail)]
    public void The_plane_of_the_hits_stands_in_for_the_primary_face(double zone, Verdict verdict)
    {
        Plan plan = new("plate", [A, .. Plate], [Frame(Callout.Position, "H", zone, datums: "A B C")]);

        PartResult result = Inspection.Evaluate(plan, Hits(OnStage));

        Assert.Equal(verdict, result.Verdict);
        Assert.Equal(0.1, result.Tolerances[0].Reading!.Measured, 1e-4);
    }

    [Theory]
    [InlineData(Callout.Perpendicularity, "H", "A", "cannot show it")]
    [InlineData(Callout.Perpendicularity, "D", "A", "cannot show it")]
    [InlineData(Callout.Position, "H", "A", "cannot show it")]
    [InlineData(Callout.Perpendicularity, "A", "B", "A was not measured")]
    public void The_face_that_stands_in_proves_nothing(Callout callout, string of, string datums, string error)
    {
        Tolerance position = Frame(Callout.Position, "H", 1, datums: "A B C");
        Plan plan = new("plate", [A, .. Plate], [position, Frame(callout, of, 1, datums: datums)]);

        Assert.Contains(Inspection.Evaluate(plan, Hits(OnStage)).Errors, each => each.Contains(error));
    }

    [Theory]
    [InlineData("E F", 0)]
    [InlineData("E F C D", 0)]
    [InlineData("E F H", 1)]
    [InlineData("E F B", 1)]
    public void Only_a_part_that_has_another_hand_is_said_to_be_turned_over(string names, int times)
    {
        Plan plan = new("plate", [.. Plate.Where(feature => names.Contains(feature.Name))], []) { Ignore = ["B", "C", "D", "H"] };
        Pose turnedOver = OnStage * new Pose(Matrix3.Identity with { Row0 = -Vec3.UnitX, Row2 = -Vec3.UnitZ }, default);

        IEnumerable<string> warnings =
            new[] { OnStage, turnedOver }.SelectMany(at => Inspection.Evaluate(plan, Hits(at)).Warnings);

        Assert.Equal(times, warnings.Count(warning => warning.Contains("turned over")));
    }

    private static Plan PlanOf(params Tolerance[] tolerances) => new("plate", Plate, tolerances);

    private static Measurement Hits(Pose pose)
    {
        Measurement hits = new();
        Add("B", [new(5, 0, 0), new(40, 0, 0), new(75, 0, 0)]);
        Add("C", [new(0, 5, 0), new(0, 35, 0)]);
        Add("D", [new(80, 5, 0), new(80.015, 20, 0), new(80.03, 35, 0)]);
        Add("E", Ring(10, 10));
        Add("F", Ring(70, 10));
        Add("H", Ring(30.03, 25.04));
        return hits;

        void Add(string name, Vec3[] points) => Array.ForEach(points, point => hits.Add(name, new Hit(pose * point)));
    }

    private static Vec3[] Ring(double x, double y) =>
        [.. Enumerable.Range(0, 9).Select(i => new Vec3(x + 5.05 * double.CosPi(i / 4.5), y + 5.05 * double.SinPi(i / 4.5), 0))];
}
