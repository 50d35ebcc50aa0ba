using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Gauging.Core.Faces;
using Gauging.Core.Geometry;

namespace Gauging.Benchmarks;

/// <summary>One run of CloudCompare's distances from a cloud to a mesh.</summary>
/// <param name="ExactSeconds">Those of its exact pass, as its log gives them.</param>
/// <param name="StepSeconds">The same with the pass before, which builds the octree and chooses its level.</param>
/// <param name="Seconds">Those of its whole process, which also reads both files.</param>
/// <param name="Mean">Of the signed distances.</param>
/// <param name="Deviation">Their standard deviation.</param>
internal sealed partial record CloudCompare(
    double ExactSeconds, double StepSeconds, double Seconds, double Mean, double Deviation)
{
    private const string Program = "/usr/bin/CloudCompare";

    public static bool IsInstalled => File.Exists(Program);

    /// <summary>Runs it without a window, on all cores, and lets it choose its octree's level.</summary>
    public static CloudCompare Distances(string cloud, string mesh)
    {
        ProcessStartInfo start = new(Program, ["-SILENT", "-AUTO_SAVE", "OFF", "-O", cloud, "-O", mesh, "-C2M_DIST"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["QT_QPA_PLATFORM"] = "offscreen" },
        };
        Stopwatch clock = Stopwatch.StartNew();
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string log = process.StandardOutput.ReadToEnd() + errors.Result;
        process.WaitForExit();
        double seconds = clock.Elapsed.TotalSeconds;
        double exact = Logged(ExactTime());
        double step = Logged(OctreeTime()) + exact;
        return new CloudCompare(exact, step, seconds, Logged(MeanDistance()), Logged(StandardDeviation()));

        double Logged(Regex pattern) => pattern.Match(log) is { Success: true } match
            ? double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
            : throw new InvalidOperationException(log);
    }

    /// <summary>Writes a solid as a binary STL file.</summary>
    /// <returns>The number of triangles.</returns>
    public static int WriteMesh(Solid solid, double deflection, string path)
    {
        const int HeaderBytes = 80;
        Vec3[][] triangles =
        [
            .. solid.Faces.Select(face => face.Mesh(deflection))
                .SelectMany(mesh => mesh.Triangles.Select(corner => mesh.Points[corner]).Chunk(3)),
        ];
        using BinaryWriter file = new(File.Create(path));
        file.Write(new byte[HeaderBytes]);
        file.Write(triangles.Length);
        foreach (Vec3[] corners in triangles)
        {
            // A reader takes the normal from the corners where the file gives none.
            foreach (Vec3 vector in corners.Prepend(Vec3.Zero))
            {
                file.Write((float)vector.X);
                file.Write((float)vector.Y);
                file.Write((float)vector.Z);
            }

            file.Write((ushort)0);
        }

        return triangles.Length;
    }

    [GeneratedRegex(@"\[ComputeDistances\] Time: ([\d.]+)")]
    private static partial Regex ExactTime();

    [GeneratedRegex(@"\[computeApproxDistances\] Time: ([\d.]+)")]
    private static partial Regex OctreeTime();

    [GeneratedRegex(@"Mean distance = (\S+)")]
    private static partial Regex MeanDistance();

    [GeneratedRegex(@"std deviation = (\S+)")]
    private static partial Regex StandardDeviation();
}
