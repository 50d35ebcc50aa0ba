using Gauging.Core;
using Gauging.Core.ByPosition;
using Gauging.Core.Deviations;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Scans;
using Gauging.Core.Threading;
using Gauging.Probing;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Parts;

/// <summary>The one path from a part's files to its result. Bad input gives an invalid result, and throws nothing.</summary>
internal static class PartInput
{
    /// <summary>A larger file is a scan, whose points most likely name no features.</summary>
    private const long ScanBytes = 1 << 20;

    /// <param name="plan">The plan.</param>
    /// <param name="probe">The probe file, if there is one.</param>
    /// <param name="points">The points file, which is left open.</param>
    /// <param name="pointsName">Its name in messages.</param>
    /// <param name="celsius">The part's temperature, if it is known.</param>
    /// <param name="trace">Receives what the inspection worked with, for a picture.</param>
    /// <param name="notes">Where the hits found their features by position: what that had to say.</param>
    public static PartResult Evaluate(
        Plan plan, TextFile? probe, Stream points, string pointsName, double? celsius, InspectionTrace? trace = null,
        AssignmentNotes? notes = null)
    {
        try
        {
            return Thermal.Traced(plan, Read(plan, probe, points, pointsName), celsius, trace, notes);
        }
        catch (InputException e)
        {
            bool isOfPoints = e.File == pointsName;
            return Invalid(plan, e.Message) with { IsBeyondMending = e.IsFinal || !isOfPoints };
        }
        catch (OutOfMemoryException)
        {
            // The points are garbage by now, so there is room to say so.
            long megabytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20;
            return Invalid(plan, $"{pointsName}: the points need more than the {megabytes} MB of memory that there are.");
        }
    }

    /// <summary>The result where there is not even a plan.</summary>
    public static PartResult Invalid(string part, params string[] errors) =>
        new(part, LengthUnit.Millimetre) { Errors = errors, IsBeyondMending = true };

    public static PartResult Invalid(Plan plan, string error) => Invalid(plan.Part, error) with { Units = plan.Units };

    /// <summary>Reading leaves a core idle at times, which meanwhile prepares the plan's model for a scan.</summary>
    private static Measurement Read(Plan plan, TextFile? probe, Stream points, string pointsName)
    {
        Measurement read = null!;
        Action reading = () => read = PartFiles.ReadPoints(plan, probe, points, pointsName);
        ParallelChunks.Run(plan.Model is { } model && points is { CanSeek: true, Length: > ScanBytes }
            ? [reading, () => ScanPreparation.Anticipate(plan, model)]
            : [reading]);
        return read;
    }
}
