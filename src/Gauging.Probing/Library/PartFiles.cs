using Gauging.Core.Diagnostics;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Probing.Files;
using Gauging.Probing.Import;
using Gauging.Probing.PlanFiles;

namespace Gauging.Probing;

/// <summary>Reads the files by which a part is gauged. <c>gauging check</c> reads them through this class too.</summary>
public static class PartFiles
{
    /// <summary>Reads a plan and checks it. The plan cannot change, and may serve any number of parts and threads.</summary>
    /// <param name="path">
    /// The plan file (YAML), whose model and surface files are named from its folder; or a STEP or QIF model, which is imported.
    /// </param>
    /// <exception cref="InputException">The file cannot be read or is malformed, or the plan cannot be gauged.</exception>
    public static Plan ReadPlan(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        using InvariantCultureScope culture = new();
        return Reading(path, () => PlanReader.Read(ModelPlan.LoadPlanOrModel(path)));
    }

    /// <summary>Reads the measured points of one part, in the plan's unit. The file's content tells its format.</summary>
    /// <param name="plan">The plan that the part will be gauged by.</param>
    /// <param name="path">The points file: CSV, XYZ, PLY, STL, OBJ, PCD, VDA-FS, QIF or DMIS.</param>
    /// <param name="probePath">The probe file (YAML) with the tips that the points name; null if they name none.</param>
    /// <exception cref="InputException">One of the files cannot be read, or is malformed or truncated.</exception>
    public static Measurement ReadPoints(Plan plan, string path, string? probePath = null)
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(path);
        using InvariantCultureScope culture = new();
        TextFile? probe = probePath is null ? null : Reading(probePath, () => TextFile.Load(probePath));
        using FileStream points = TextFile.Open(path);
        return Reading(path, () => ReadPoints(plan, probe, points, path));
    }

    /// <summary>The same for points that are already open. The stream is left open.</summary>
    /// <exception cref="InputException">The probe file or the points are malformed.</exception>
    internal static Measurement ReadPoints(Plan plan, TextFile? probe, Stream points, string pointsName)
    {
        ProbeFile tips = ParsedFiles.Probe(probe);
        IEnumerable<string> features = plan.Features.Select(feature => feature.Name);
        return PointsReader.Read(points, pointsName, tips.TipsIn(plan.Units), plan.Units, features);
    }

    /// <summary>A disk or a network share can fail after the file was opened. The caller need catch only one type.</summary>
    private static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (IOException fault)
        {
            throw new InputException(path, $"the file cannot be read. {fault.Message}");
        }
    }
}
