using Gauging.Core;
using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Serialization;
using Gauging.Probing;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Parts;

/// <summary>
/// A published result with the plan that it was gauged by. Pictures, trends and exports all start here, so they show what was
/// published, however long ago.
/// </summary>
internal sealed record PartReport(ResultDocument Result)
{
    /// <summary>Null where the plan cannot be read.</summary>
    public Plan? Plan { get; init; }

    /// <summary>Fetches the hits, for what only they can show; null where they are not at hand.</summary>
    public Func<Plan, Findings, Measurement?>? ReadHits { get; init; }

    /// <summary>Fetches the strays of a part that a station assigned by position. It gives null for any other part.</summary>
    public Func<IReadOnlyList<Vec3>?>? ReadStrays { get; init; }

    /// <summary>Fetches that part's hits that lie on it, but on no feature.</summary>
    public Func<Plan, IEnumerable<PointSample>>? ReadUnjudgedHits { get; init; }

    /// <summary>Where they were kept from the inspection. Else the hits give them.</summary>
    public PartDetails? Details { get; init; }

    public string Id => Result.Id ?? "";

    public string Station => Result.Station ?? "";

    public string Serial => Result.Serial ?? "";

    public DateTimeOffset Time => new(Result.Time.Ticks, TimeSpan.Zero);

    public string Part => Result.Part;

    public string Units => Result.Units;

    public Verdict Verdict => Result.Verdict.Value;

    public IReadOnlyList<ToleranceEntry> Tolerances => Result.Tolerances;

    public IReadOnlyList<SizeEntry> Sizes => Result.Sizes;

    public IReadOnlyList<DimensionEntry> Dimensions => Result.Dimensions ?? [];

    public IReadOnlyList<string> Warnings => Result.Warnings;

    /// <summary>Each doubt as a sentence.</summary>
    public IReadOnlyList<string> Doubts => [.. Result.Doubts?.Select(entry => entry.ToDoubt().Sentence) ?? []];

    public IReadOnlyList<string> Errors => Result.Errors;

    /// <summary>The decimals that show a tenth of a micrometre, or about that in inches.</summary>
    public int Decimals => Units == "inch" ? 5 : 4;

    public static PartReport Read(string json, TextFile? plan = null)
    {
        ResultDocument result = ResultJson.Read(json);
        if (TryRead(plan) is not { } drawn)
        {
            return new PartReport(result);
        }

        // The result says what was gauged, and not the plan: a flag may have overruled the plan, or release 0.1 have read it.
        GaugedSurface surface = result.Surface == GaugedSurface.Whole.Word() ? GaugedSurface.Whole : GaugedSurface.Hits;
        return new PartReport(result) { Plan = drawn with { Surface = surface } };
    }

    public static Plan? TryRead(TextFile? plan)
    {
        try
        {
            return plan is null ? null : PlanReader.Read(plan);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
