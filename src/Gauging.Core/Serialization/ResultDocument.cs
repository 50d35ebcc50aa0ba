using System.Text.Json.Serialization;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core.Serialization;

/// <summary>
/// A part's result as its JSON holds it: the one model that is both written and read. Programs rely on the names of these
/// properties, in snake case, so renaming one changes the format. They are written in this order, and a null one is left out.
/// </summary>
internal sealed record ResultDocument
{
    private const int CurrentVersion = 1;

    public int Version { get; set; }

    /// <summary>This and the next four come from a <see cref="ResultStamp"/>.</summary>
    public string? Id { get; set; }

    public string? Station { get; set; }

    public string? Serial { get; set; }

    /// <summary>In UTC.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public DateTime Time { get; set; }

    public string? Replaces { get; set; }

    public string Part { get; set; } = "";

    public string Units { get; set; } = "";

    public JsonVerdict Verdict { get; set; } = Results.Verdict.Invalid;

    /// <summary>Absent from an invalid result, and from those of release 0.1, which gauged the hits alone.</summary>
    public string? Surface { get; set; }

    /// <summary>Present only where the part was taken as flat.</summary>
    public bool? Flat { get; set; }

    public JsonNumber? Temperature { get; set; }

    public JsonNumber? Expansion { get; set; }

    public ToleranceEntry[] Tolerances { get; set; } = [];

    public SizeEntry[] Sizes { get; set; } = [];

    /// <summary>Absent from the results of earlier releases.</summary>
    public DimensionEntry[]? Dimensions { get; set; }

    public FitEntry[] Fits { get; set; } = [];

    public PartitionEntry? Partition { get; set; }

    public OutliersEntry? Outliers { get; set; }

    /// <summary>Present only where there is any.</summary>
    public DoubtEntry[]? Doubts { get; set; }

    /// <summary>Present only where the part is undecided.</summary>
    public AdviceEntry? Advice { get; set; }

    public IReadOnlyList<string> Warnings { get; set; } = [];

    public IReadOnlyList<string> Errors { get; set; } = [];

    public static ResultDocument From(PartResult result, ResultStamp? stamp)
    {
        Verdict verdict = result.Verdict;
        bool isCompensated = result is { Temperature: not null, Expansion: not null };
        return new ResultDocument
        {
            Version = CurrentVersion,
            Id = stamp?.Id,
            Station = stamp?.Station,
            Serial = stamp?.Serial,
            Time = stamp is null ? default : stamp.Time.UtcDateTime,
            Replaces = stamp?.Replaces,
            Part = result.Part,
            Units = result.Units.Symbol(),
            Verdict = verdict,
            Surface = verdict == Results.Verdict.Invalid ? null : result.Surface.Word(),
            Flat = result.IsFlat ? true : null,
            Temperature = isCompensated ? result.Temperature : null,
            Expansion = isCompensated ? result.Expansion : null,
            Tolerances = [.. result.Tolerances.Select(ToleranceEntry.From)],
            Sizes = [.. result.Sizes.Select(SizeEntry.From)],
            Dimensions = [.. result.Dimensions.Select(DimensionEntry.From)],
            Fits = [.. result.Fits.Select(FitEntry.From)],
            Partition = result.Partition is null ? null : PartitionEntry.From(result.Partition),
            Outliers = result.Outliers is null ? null : OutliersEntry.From(result.Outliers),
            Doubts = result.Doubts.Count == 0 ? null : [.. result.Doubts.Select(DoubtEntry.From)],
            Advice = verdict == Results.Verdict.Undecided && result.Advice is { } advice ? AdviceEntry.From(advice) : null,
            Warnings = result.Warnings,
            Errors = result.Errors,
        };
    }
}
