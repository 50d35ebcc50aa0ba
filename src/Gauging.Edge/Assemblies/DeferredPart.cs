using Gauging.Core;
using Gauging.Core.Diagnostics;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Probing;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Assemblies;

/// <summary>A measured part whose points are read only when they are asked for.</summary>
/// <param name="Name">Its serial number, or its file's name without the extension.</param>
/// <param name="Read">
/// Gives its hits for a plan, as they would be at 20 °C. Where it cannot, it gives null and tells the findings why.
/// </param>
internal sealed record DeferredPart(string Name, Func<Plan, Findings, Measurement?> Read)
{
    /// <summary>The id of its result, if it comes from a journal.</summary>
    public string? Id { get; init; }

    /// <summary>Its verdict against its own drawing, if it comes from a journal.</summary>
    public Verdict? Verdict { get; init; }

    public static DeferredPart InFile(string path, string? probe, double? celsius) => new(
        Path.GetFileNameWithoutExtension(path),
        (plan, findings) => TryRead(plan, celsius, findings, () =>
        {
            using FileStream points = TextFile.Open(path);
            return PartFiles.ReadPoints(plan, probe is null ? null : TextFile.Load(probe), points, path);
        }));

    /// <summary>The hits as they would be at 20 °C, or null and an error in the findings.</summary>
    public static Measurement? TryRead(Plan plan, double? celsius, Findings findings, Func<Measurement> read)
    {
        try
        {
            return Thermal.AtReference(plan, read(), celsius, findings);
        }
        catch (InputException fault)
        {
            findings.Error(fault.Message);
            return null;
        }
    }
}
