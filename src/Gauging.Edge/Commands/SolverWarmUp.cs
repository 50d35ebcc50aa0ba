using System.Runtime.CompilerServices;
using Gauging.Core;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Surfaces;

namespace Gauging.Edge.Commands;

/// <summary>
/// In a new process, loading and compiling the solvers takes as long as reading a million points. So while one core reads a
/// large file, another gauges a small made part. Its result is thrown away. Native code has nothing to compile.
/// </summary>
internal static class SolverWarmUp
{
    /// <summary>A smaller file is read before the warm-up could help.</summary>
    private const long LargeBytes = 4 << 20;

    /// <summary>A hole's hits: enough to take the paths of a scan.</summary>
    private const int Hits = 300;

    public static void StartFor(string pointsPath)
    {
        bool helps = RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1;
        if (helps && File.Exists(pointsPath) && new FileInfo(pointsPath).Length > LargeBytes)
        {
            new Thread(RunIfMemoryAllows) { IsBackground = true }.Start();
        }
    }

    /// <summary>Gauges two lobed holes at maximum material.</summary>
    public static PartResult Run()
    {
        Feature first = new("P", FeatureKind.Hole, Vec3.Zero, Vec3.UnitZ) { Limits = new(10, 10.2), Length = 10 };
        Feature[] holes = [first, first with { Name = "Q", At = new Vec3(30, 0, 0), Direction = Vec3.UnitY }];
        Measurement part = new();
        foreach (Feature hole in holes)
        {
            for (int i = 0; i < Hits; i++)
            {
                Vec3 onWall = Cylinder.Round(i, 10.1 + 0.01 * Math.Cos(3 * i), hole.Length * ((double)i / Hits - 0.5));
                part.Add(hole.Name, new Hit(Pose.Frame(hole.At, hole.Direction) * onWall));
            }
        }

        Tolerance position = new("holes", Callout.Position, ["P", "Q"], 0.1) { Modifier = Modifier.MaximumMaterial };
        return Inspection.Evaluate(new Plan("rehearsal", holes, [position]), part);
    }

    private static void RunIfMemoryAllows()
    {
        try
        {
            Run();
        }
        catch (OutOfMemoryException)
        {
            // The large file has taken the memory. The check itself reports that, and must not be ended from here.
        }
    }
}
