using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Parts;
using Gauging.Probing;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Journal;

/// <summary>All that goes into a result. The journal keeps it, so a replay runs exactly what the station ran.</summary>
/// <param name="Part">The part type, as the source named it.</param>
/// <param name="Serial">The part's serial number.</param>
/// <param name="PointsName">The name of the points in messages.</param>
/// <param name="Points">A file's own bytes, or live hits written as CSV.</param>
internal sealed record PartRecord(string Part, string Serial, string PointsName, byte[] Points)
{
    /// <summary>Null only with a <see cref="Refusal"/>.</summary>
    public TextFile? Plan { get; init; }

    public TextFile? Probe { get; init; }

    /// <summary>Why the station would not judge the part, where the files alone do not show it.</summary>
    public string? Refusal { get; init; }

    /// <summary>The part's temperature in °C, where the station has a sensor.</summary>
    public double? Temperature { get; init; }

    /// <summary>What the station adds to the result's warnings, one to a line; null for nothing.</summary>
    public string? Remarks { get; init; }

    /// <summary>Gauges the hits alone, whatever the plan says.</summary>
    public bool HitsOnly { get; init; }

    /// <summary>Null unless the hits found their features by position.</summary>
    public StoredAssignment? Assignment { get; init; }

    /// <summary>A part whose hits are yet to come.</summary>
    public static PartRecord Live(string part, string serial) => new(part, serial, "hits.csv", []);

    public PartRecord WithRemark(string? remark)
    {
        if (remark is null)
        {
            return this;
        }

        return this with { Remarks = Remarks is null ? remark : $"{Remarks}\n{remark}" };
    }

    /// <summary>Never throws: whatever goes wrong is an invalid result, and the hits are stored with it.</summary>
    public PartResult Evaluate()
    {
        try
        {
            if (Refusal is not null)
            {
                return Invalid(Refusal);
            }

            PartResult result = Gauge();
            return Remarks is null ? result : result with { Warnings = [.. result.Warnings, .. Remarks.Split('\n')] };
        }
        catch (Exception bug)
        {
            return Invalid($"The evaluation failed, which is a fault of the program: {bug.GetType().Name}: {bug.Message}");
        }
    }

    /// <exception cref="InputException">The plan or the probe file is absent or broken.</exception>
    public (Plan Plan, IReadOnlyList<Tip> Tips) Read()
    {
        Plan plan = Refusal is null ? ReadPlan() : throw new InputException(Refusal);
        return (plan, [.. ReadProbe().TipsIn(plan.Units).Values]);
    }

    /// <exception cref="InputException">The probe file is broken.</exception>
    public ProbeFile ReadProbe() => ParsedFiles.Probe(Probe);

    /// <exception cref="InputException">As <see cref="Read"/>, or the plan does not say in which order to probe.</exception>
    public (Plan Plan, IReadOnlyList<Tip> Tips) ForProbing() => Read() is { Plan.Probing.Count: > 0 } read
        ? read
        : throw new InputException(
            Plan!.Name, "a source of single hits needs the key 'probing', which gives their order, or `assign: position`.");

    private PartResult Gauge()
    {
        try
        {
            using MemoryStream points = new(Points, writable: false);
            return PartInput.Evaluate(ReadPlan(), Probe, points, PointsName, Temperature, notes: Assignment?.AllNotes);
        }
        catch (InputException faultOfPlan)
        {
            return PartInput.Invalid(Part, faultOfPlan.Message.Split('\n'));
        }
    }

    private Plan ReadPlan()
    {
        Plan plan = ParsedFiles.Plan(Plan!);
        return HitsOnly ? plan with { Surface = GaugedSurface.Hits } : plan;
    }

    private PartResult Invalid(string cause) => PartInput.Invalid(Part, cause) with { Units = UnitsOfPlan() };

    private LengthUnit UnitsOfPlan()
    {
        try
        {
            return Plan is null ? default : ParsedFiles.Plan(Plan).Units;
        }
        catch (InputException)
        {
            return default;
        }
    }
}
