using Gauging.Core.Results;
using Gauging.Core.Threading;
using Gauging.Edge.Intake;
using Gauging.Edge.Journal;
using Gauging.Probing.Sensors;

namespace Gauging.Edge.Cycle;

/// <summary>Gauges a file of the inbox, with the station's plan, probe and temperature.</summary>
internal sealed class FileEvaluator(PlanFolder plans, Thermometer? thermometer, QualificationWatch qualification)
{
    /// <returns>Null where the file has changed meanwhile, or is invalid and may still grow.</returns>
    public async Task<(PartRecord Record, PartResult Result)?> EvaluateAsync(FileRead file, CancellationToken stopping)
    {
        PartRecord record = plans.Complete(file.Record, stopping);
        TemperatureReading? reading = thermometer?.Latest;
        record = record.WithRemark(qualification.Look(record.Probe)) with
        {
            Temperature = reading?.Celsius,
            Refusal = record.Refusal ?? reading?.Fault,
        };

        // Not every step of an evaluation heeds the token. One that has heeded it gives an invalid result, which is none.
        ParallelOptions cancellable = new() { CancellationToken = stopping };
        Task<PartResult> evaluation = Task.Run(() => ParallelChunks.With(cancellable, record.Evaluate), stopping);
        PartResult result = await evaluation.WaitAsync(stopping);
        stopping.ThrowIfCancellationRequested();
        bool mayBeMended = result is { Verdict: Verdict.Invalid, IsBeyondMending: false } && file.MayGrow;
        return mayBeMended || !file.IsUnchanged() ? null : (record, result);
    }
}
