using System.Collections.Concurrent;
using Gauging.Core;
using Gauging.Core.Deviations;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Serialization;
using Gauging.Core.Threading;
using Gauging.Edge.Assemblies;
using Gauging.Edge.Parts;
using Gauging.Probing;
using Gauging.Probing.Files;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Commands;

/// <summary>Gauges points files one after another by one plan. Whatever is wrong with a file is that file's result.</summary>
/// <param name="PlanPath">The plan.</param>
/// <param name="ProbePath">The probe file, if there is one.</param>
/// <param name="Celsius">The parts' temperature, if it is known.</param>
/// <param name="FiltersOutliers">Switches the filter on where the plan does not.</param>
internal sealed record CheckRun(string PlanPath, string? ProbePath, double? Celsius, bool FiltersOutliers)
{
    /// <summary>Each takes a few megabytes. The further parts of a batch are gauged again for their reports.</summary>
    private const int MaxKept = 32;

    private readonly ConcurrentDictionary<string, PartDetails> details = [];

    /// <summary>The plan that <see cref="CheckAsync"/> gauged by; null where it could not be read.</summary>
    private Plan? checkedPlan;

    /// <summary>Gauges the hits alone, whatever the plan says.</summary>
    public bool HitsOnly { get; init; }

    /// <summary>Keeps what a report needs of each part, so that it need not be gauged twice.</summary>
    public bool KeepsDetails { get; init; }

    /// <summary>Dates the exports.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>A folder stands for the points files in it, by name. One that has none stays, and is then refused.</summary>
    public static string[] Files(IEnumerable<string> paths) => [.. paths.SelectMany(path =>
        Directory.Exists(path) && PointsFilesIn(path) is { Length: > 0 } files ? files : [path])];

    /// <summary>A result for every file, also after cancelling: those that were not finished are then invalid.</summary>
    public async Task<PartResult[]> CheckAsync(string[] files, ProgressLine progress, CancellationToken cancel)
    {
        SolverWarmUp.StartFor(files[0]);
        Plan plan;
        TextFile? probe;
        try
        {
            plan = AsAsked(PartFiles.ReadPlan(PlanPath));
            probe = ProbePath is null ? null : TextFile.Load(ProbePath);
        }
        catch (InputException e)
        {
            return Array.ConvertAll(files, _ => PartInput.Invalid("", e.Message.Split('\n')));
        }

        checkedPlan = plan;
        PartResult[] results = new PartResult[files.Length];
        foreach ((int index, string path) in files.Index())
        {
            string title = (files.Length > 1 ? $"{index + 1} of {files.Length}, " : "") + Path.GetFileName(path);
            PartResult Job() => Check(plan, probe, path, status => progress.Status = () => $"{title}: {status()}");
            try
            {
                // The answer to Ctrl+C does not wait for the work to notice it.
                ParallelOptions options = new() { CancellationToken = cancel };
                results[index] = await Task.Run(() => ParallelChunks.With(options, Job), cancel).WaitAsync(cancel);
            }
            catch (Exception e) when (e is OperationCanceledException or IOException || files.Length > 1)
            {
                results[index] = PartInput.Invalid(plan, e switch
                {
                    OperationCanceledException => $"{path}: the check was cancelled.",
                    IOException => $"{path}: the file cannot be read. {e.Message}",
                    _ => $"{path}: internal error: {e}",
                });
            }
        }

        return results;
    }

    /// <summary>What the exports are made from. The name of the points' file serves as the serial.</summary>
    public PartReport Report(PartResult result, string path)
    {
        DateTimeOffset now = Clock.GetUtcNow();
        ResultStamp stamp = new($"{Guid.CreateVersion7(now)}", "", Path.GetFileNameWithoutExtension(path), now);
        PartReport report = PartReport.Read(ResultJson.Write(result, stamp)) with
        {
            Plan = checkedPlan,
            Details = details.GetValueOrDefault(path),
        };

        // A pipe has no length, and cannot be read twice.
        bool canBeReadAgain = File.Exists(path) && new FileInfo(path).Length > 0;
        return canBeReadAgain ? report with { ReadHits = DeferredPart.InFile(path, ProbePath, Celsius).Read } : report;
    }

    private static string[] PointsFilesIn(string folder) =>
        [.. Directory.GetFiles(folder, "*", new EnumerationOptions()).Where(PointsReader.IsPointsFile)
            .Order(StringComparer.Ordinal)];

    private static string Stage(FileStream points)
    {
        try
        {
            if (!points.CanSeek)
            {
                return "reading and gauging";
            }

            return points.Position < points.Length ? $"reading {100 * points.Position / points.Length} %" : "gauging";
        }
        catch (ObjectDisposedException)
        {
            return "done";
        }
    }

    private Plan AsAsked(Plan plan) => plan with
    {
        Scan = FiltersOutliers ? plan.Scan with { Outliers = plan.Scan.Outliers ?? 0 } : plan.Scan,
        Surface = HitsOnly ? GaugedSurface.Hits : plan.Surface,
    };

    private void KeepDetails(Plan plan, PartResult result, InspectionTrace trace, string path)
    {
        try
        {
            details[path] = PartDetails.Of(plan, ResultDocument.From(result, stamp: null), trace);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // No picture may cost a result. The report tries again, and says what went wrong.
        }
    }

    private PartResult Check(Plan plan, TextFile? probe, string path, Action<Func<string>> report)
    {
        try
        {
            using FileStream points = TextFile.Open(path);
            report(() => Stage(points));
            InspectionTrace? trace = KeepsDetails && details.Count < MaxKept ? new InspectionTrace() : null;
            PartResult result = PartInput.Evaluate(plan, probe, points, path, Celsius, trace);
            if (trace is not null)
            {
                KeepDetails(plan, result, trace, path);
            }

            return result;
        }
        catch (InputException e)
        {
            return PartInput.Invalid(plan, e.Message);
        }
    }
}
