using Gauging.Core;
using Gauging.Core.Assemblies.Freedom;
using Gauging.Core.ByPosition;
using Gauging.Core.Deviations;
using Gauging.Core.Diagnostics;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Serialization;
using Gauging.Core.Threading;

namespace Gauging.Edge.Parts;

[Flags]
internal enum DetailKinds
{
    Deviations = 1,
    Freedom = 2,
    All = Deviations | Freedom,
}

/// <summary>What a result does not hold, and only the part's points can show.</summary>
/// <param name="Deviations">For the 3D view.</param>
/// <param name="Freedom">Null where no gauge can move.</param>
internal sealed record PartDetails(DeviationMap? Deviations, FreedomSpace? Freedom)
{
    /// <summary>The page and the exports take turns, so that only one part's points are in memory for them.</summary>
    private static readonly Lock Turn = new();

    /// <summary>Why the points could not be had.</summary>
    public string? Error { get; private init; }

    /// <summary>Reads them from the inspection that gave the result, or from a repeat of it.</summary>
    public static PartDetails Of(Plan plan, ResultDocument result, InspectionTrace trace, DetailKinds kinds = DetailKinds.All)
    {
        bool wantsFreedom = kinds.HasFlag(DetailKinds.Freedom) && result.Verdict.Value != Verdict.Invalid;
        return new PartDetails(
            kinds.HasFlag(DetailKinds.Deviations) ? DeviationMap.Of(plan, result, trace) : null,
            wantsFreedom && trace.Gauged is { } part ? FreedomSpace.Among(part.Gauges) : null);
    }

    /// <summary>Those that the report has, or else gauges its hits again. A fault becomes the <see cref="Error"/>.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static PartDetails Of(PartReport report, DetailKinds kinds, CancellationToken cancel = default)
    {
        if (report.Details is { } kept)
        {
            return kept;
        }

        // A station draws beside its cycle, which needs the other cores.
        ParallelOptions oneThread = new() { MaxDegreeOfParallelism = 1, CancellationToken = cancel };
        try
        {
            lock (Turn)
            {
                return ParallelChunks.With(oneThread, () => GaugeAgain(report, kinds));
            }
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            return new PartDetails(null, null) { Error = $"{failure.GetType().Name}: {failure.Message}" };
        }
    }

    private static PartDetails GaugeAgain(PartReport report, DetailKinds kinds)
    {
        Findings findings = new();
        if (report.Plan is not { } plan || report.ReadHits?.Invoke(plan, findings) is not { } hits)
        {
            return new PartDetails(null, null) { Error = findings.Errors is [string first, ..] ? first : null };
        }

        // U moves no gauge, and takes most of the time.
        Plan exact = plan with { Uncertainty = null };
        InspectionTrace trace = new() { PlacedStrays = report.ReadStrays?.Invoke() };
        trace.Remainder.Ungauged.AddRange(report.ReadUnjudgedHits?.Invoke(plan) ?? []);
        _ = trace.PlacedStrays is null
            ? Inspection.Traced(exact, hits, trace)
            : Inspection.EvaluateAssigned(exact, hits, AssignmentNotes.None, trace);
        return Of(plan, report.Result, trace, kinds);
    }
}
