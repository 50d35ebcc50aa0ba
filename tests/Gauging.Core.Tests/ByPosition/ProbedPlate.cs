using Gauging.Core.ByPosition;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.ByPosition;

/// <summary>A plate of 100 × 70 × 10 with three holes, as a part program touches it with a ball of 2 mm.</summary>
internal sealed class ProbedPlate
{
    public static readonly Vec3[] Centres = [new(20, 20, 5), new(75, 20, 5), new(30, 50, 5)];

    private static readonly Tip Ball = Tip.Ball("ball", 1);

    private readonly bool hasDirections;

    public ProbedPlate(bool hasModel, bool hasDirections = true)
    {
        this.hasDirections = hasDirections;
        SolidBuilder solid = Centres.Aggregate(new SolidBuilder(100, 70, 10), (built, at) => built.Hole(at.X, at.Y, 10.1));
        Plan plan = new(
            "plate",
            [
                Face("A", new(50, 35, 10), Vec3.UnitZ),
                Face("B", new(50, 0, 5), -Vec3.UnitY),
                Face("C", new(0, 35, 5), -Vec3.UnitX),
                .. Centres.Select((at, k) => Hole($"H{k + 1}", 0, 0) with { At = at }),
            ],
            [Frame(Callout.Position, "H1 H2 H3", 0.2, M, "A B C"), Frame(Callout.Flatness, "A", 0.05)]);
        Plan = (plan with { Model = hasModel ? new PlanModel("plate", solid.Build()) : null }).Freeze();
        Add("A", Vec3.UnitZ, new(8, 8, 10), new(92, 6, 10), new(90, 63, 10), new(9, 61, 10), new(52, 33, 10));
        Add("B", -Vec3.UnitY, new(10, 0, 3), new(88, 0, 3.5), new(86, 0, 7), new(12, 0, 7.5));
        Add("C", -Vec3.UnitX, new(0, 10, 3), new(0, 60, 4), new(0, 35, 7));
        foreach ((int k, Vec3 centre) in Centres.Index())
        {
            for (int i = 0; i < 10; i++)
            {
                Vec3 outward = new(double.CosPi(0.4 * i + 0.1), double.SinPi(0.4 * i + 0.1), 0);
                Add($"H{k + 1}", -outward, centre + 5.05 * outward + (i < 5 ? 2.5 : -2.5) * Vec3.UnitZ);
            }
        }
    }

    public Plan Plan { get; set; }

    public Pose Pose { get; set; } = TestPart.RandomPose(new Random(3));

    /// <summary>In the plan's coordinates.</summary>
    public List<(string Feature, Vec3 Point, Vec3 Normal)> Touches { get; } = [];

    public Hit[] Hits => [.. Touches.Select(touch => new Hit(
        Pose * (touch.Point + touch.Normal), Ball, hasDirections ? Pose.Rotation * touch.Normal : default))];

    public void Add(string feature, Vec3 normal, params Vec3[] points) =>
        Touches.AddRange(points.Select(point => (feature, point, normal)));

    /// <summary>Moves each touch of a feature, given its number there and its normal.</summary>
    public void Move(string feature, Func<int, Vec3, Vec3> by)
    {
        int first = Touches.FindIndex(touch => touch.Feature == feature);
        for (int i = first; i < Touches.Count && Touches[i].Feature == feature; i++)
        {
            Touches[i] = Touches[i] with { Point = Touches[i].Point + by(i - first, Touches[i].Normal) };
        }
    }

    public HitAssignment Assign(PoseClues? clues = null) => HitAssigner.Assign(Plan, Hits, clues ?? PoseClues.None);

    public PartResult Evaluate(PoseClues? clues = null)
    {
        HitAssignment assignment = Assign(clues);
        return Inspection.EvaluateAssigned(Plan, assignment.Named, assignment.Notes);
    }
}
