using System.Text.Json.Nodes;
using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Probing;
using MathNet.Numerics.Distributions;

namespace Gauging.Benchmarks;

/// <summary>
/// All of a cold <c>gauging check</c> on a million unnamed points of NIST's CTC 01 in any pose, against CloudCompare's distances
/// from the same points, already aligned, to a mesh of the model.
/// </summary>
internal static class ModelScanBenchmark
{
    private const string Model = "../shared/reference/models/nist_ctc_01_asme1_ap242-e1.stp";

    private const int Points = 1_000_000, Runs = 3;

    /// <summary>In mm: of the mesh, and the σ of the points.</summary>
    private const double Deflection = 0.002, Noise = 0.005;

    /// <summary>In mm. The model draws holes B and C on a limit, and so much stock on their walls centres them.</summary>
    private const double ToMidLimits = 0.05;

    /// <summary>In mm. Datum hole C, moved by so much, turns the frame and takes the slots out of position.</summary>
    private const double Fault = 1.5;

    private static readonly Pose[] Poses =
    [
        new(Matrix3.Rotation(new Vec3(1.1, -0.7, 2)), new Vec3(412, -230, 77)),
        new(Matrix3.Rotation(new Vec3(-2.1, 0.4, 0.9)), new Vec3(-1412, 30, 577)),
        new(Matrix3.Rotation(new Vec3(0.2, 3, -0.3)), new Vec3(90, 2100, -640)),
    ];

    public static Task Run()
    {
        if (!File.Exists(Model) || !CloudCompare.IsInstalled)
        {
            Console.WriteLine($"Skipped: it needs {Model} and Debian's cloudcompare.");
            return Task.CompletedTask;
        }

        using ColdCheck check = new();
        check.Import(Path.GetFullPath(Model), runs: 1);
        Plan plan = PartFiles.ReadPlan(check.PathOf("plan.yaml"));
        int triangles = CloudCompare.WriteMesh(plan.Model!.Solid, Deflection, check.PathOf("model.stl"));
        (int Face, Vec3 Point, Vec3 Normal)[] scan = Scan(plan.Model.Solid);
        File.WriteAllLines(check.PathOf("aligned.xyz"), scan.Select(at => $"{at.Point.X:F6} {at.Point.Y:F6} {at.Point.Z:F6}"));
        Console.WriteLine($"The mesh has {triangles:N0} triangles.\n");
        Console.WriteLine(
            "| Part | Verdict | Check (s) | Peak (MB) | CloudCompare's exact pass (s) | Ratio | Its distance step (s) | Ratio "
            + "| Its process (s) | Ratio |\n|---|---|---|---|---|---|---|---|---|---|");
        foreach ((int index, Pose pose) in Poses.Index())
        {
            bool isGood = index < Poses.Length - 1;
            Func<int, Vec3, Vec3> error = ErrorsOf(plan, isGood);
            File.WriteAllText(check.PathOf("points.csv"), "x,y,z\n");
            check.Append(scan.Select(at => ("", pose * (at.Point + error(at.Face, at.Normal)))));
            Compare(check, $"{(isGood ? "Good" : "Hole C moved")}, pose {index + 1}", isGood ? "pass" : "fail");
        }

        return Task.CompletedTask;
    }

    /// <summary>The two take turns, and each time is the fastest of its runs.</summary>
    private static void Compare(ColdCheck check, string part, string verdict)
    {
        List<(JsonNode Result, double Seconds, double Megabytes)> ours = [];
        List<CloudCompare> theirs = [];
        for (int run = 0; run < Runs; run++)
        {
            ours.Add(check.Run(runs: 1, Packaged.Program));
            theirs.Add(CloudCompare.Distances(check.PathOf("aligned.xyz"), check.PathOf("model.stl")));
        }

        if (ours.Find(run => (string?)run.Result["verdict"] != verdict).Result is { } wrong)
        {
            throw new InvalidOperationException($"The part must {verdict}: {wrong.ToJsonString()}");
        }

        if (theirs.Find(run => Math.Abs(run.Mean) > Deflection || Math.Abs(run.Deviation / Noise - 1) > 0.05) is { } off)
        {
            throw new InvalidOperationException($"CloudCompare's distances are not the scan's noise: {off}");
        }

        double seconds = ours.Min(run => run.Seconds);
        double[] times =
            [theirs.Min(run => run.ExactSeconds), theirs.Min(run => run.StepSeconds), theirs.Min(run => run.Seconds)];
        Console.WriteLine(
            $"| {part} | {verdict} | {seconds:F2} | {ours.Max(run => run.Megabytes):F0} | "
            + $"{string.Join(" | ", times.Select(time => $"{time:F2} | {time / seconds:F2}"))} |");
    }

    /// <summary>Even by area and in no order, with Gaussian noise along the normal.</summary>
    private static (int Face, Vec3 Point, Vec3 Normal)[] Scan(Solid solid)
    {
        Random random = new(1);
        return
        [
            .. Enumerable.Range(0, Points).Select(_ => solid.RandomPoint(random)).Select(at =>
                (at.Face.Id, at.Foot.Point + Normal.Sample(random, 0, Noise) * at.Foot.Normal, at.Foot.Normal)),
        ];
    }

    /// <summary>How far the part lies from the model, given a face and the normal at a place on it.</summary>
    private static Func<int, Vec3, Vec3> ErrorsOf(Plan plan, bool isGood)
    {
        HashSet<int> onB = [.. plan.Features.First(feature => feature.Name == "B").Faces];
        HashSet<int> onC = [.. plan.Features.First(feature => feature.Name == "C").Faces];
        Vec3 moved = isGood ? Vec3.Zero : Fault * Vec3.UnitY;
        return (face, normal) => onB.Contains(face) ? ToMidLimits * normal
            : onC.Contains(face) ? moved - ToMidLimits * normal
            : Vec3.Zero;
    }
}
