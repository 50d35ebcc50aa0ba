using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Serialization;

namespace Gauging.Edge.Parts;

/// <summary>One number of a result, as statistics software takes it. Its name and limits are the same for every part.</summary>
/// <param name="Group">The tolerance, the fit, <c>size</c> or <c>dimension</c>.</param>
/// <param name="Feature">The feature, or the name of the size or dimension; empty for a fit.</param>
/// <param name="Quantity">The field of the result that it comes from.</param>
/// <param name="Value">In the plan's unit, or in its <see cref="AngleUnit"/>.</param>
internal sealed record Characteristic(string Group, string Feature, string Quantity, double Value)
{
    public const string Overlap = "s_k";
    public const string Min = "min";
    public const string Max = "max";
    public const string SizeGroup = "size";
    public const string DimensionGroup = "dimension";

    public string Name => Feature.Length == 0 ? $"{Group} {Quantity}" : $"{Group} {Feature} {Quantity}";

    public double? Lower { get; init; }

    public double? Upper { get; init; }

    public double? U { get; init; }

    /// <summary>Null for a number that only informs.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>A remark on this part's value; empty for none.</summary>
    public string Note { get; init; } = "";

    /// <summary>Whether it belongs to an angle among the dimensions.</summary>
    private bool IsAngle { get; init; }

    /// <summary>Its unit where it is no length; else null.</summary>
    public string? AngleUnit => Quantity switch
    {
        _ when IsAngle || Quantity.EndsWith(".angle", StringComparison.Ordinal) => "deg",
        _ when Quantity.StartsWith("orientation.", StringComparison.Ordinal) => "rad",
        _ => null,
    };

    public static IEnumerable<Characteristic> Of(PartReport report) =>
        report.Tolerances.SelectMany(tolerance => tolerance.Elements.SelectMany(element => Of(report, tolerance, element)))
            .Concat(report.Sizes.SelectMany(Of))
            .Concat(report.Dimensions.SelectMany(Of))
            .Concat(report.Result.Fits.SelectMany(Of));

    private static IEnumerable<Characteristic> Of(FitEntry fit) => fit.Parameters
        .Append(new NamedNumber("deviation", fit.Deviation))
        .Select(parameter => new Characteristic(fit.Id, "", parameter.Name, parameter.Value));

    private static IEnumerable<Characteristic> Of(PartReport report, ToleranceEntry tolerance, ElementEntry element)
    {
        Characteristic plain = new(tolerance.Id, element.Feature, Overlap, element.S);
        yield return plain with
        {
            Upper = 0,
            U = tolerance.U,
            Verdict = tolerance.VerdictOf(element),
            Note = tolerance.BlameOf(element),
        };
        foreach ((string component, DeviationEntry deviation) in element.Deviations?.AsEnumerable() ?? [])
        {
            yield return new(tolerance.Id, element.Feature, component, deviation.Value)
            {
                Lower = deviation.Limits?[0],
                Upper = deviation.Limits?[1],
                U = deviation.U,
                Verdict = deviation.Verdict?.Value,
            };
        }

        if (element is { Measured.Finite: { } measured, Allowed.Finite: { } allowed, Deviations: null })
        {
            // With a bonus the limit differs from part to part, which statistics software cannot follow. s_k can.
            bool isFixed =
                report.Plan?.Tolerances.FirstOrDefault(drawn => drawn.Id == tolerance.Id) is { Modifier: Modifier.None };
            yield return plain with { Quantity = "measured", Value = measured, Upper = isFixed ? allowed : null };
            if (!isFixed)
            {
                yield return plain with { Quantity = "allowed", Value = allowed };
                yield return plain with { Quantity = "bonus", Value = element.Bonus?.Finite ?? 0 };
            }
        }

        if (element.Displacement is { } move)
        {
            for (int axis = 0; axis < 3; axis++)
            {
                string quantity = $"{(element.Datum ? "shift" : "offset")}_{"xyz"[axis]}";
                yield return plain with { Quantity = quantity, Value = move[axis] };
            }
        }
    }

    private static IEnumerable<Characteristic> Of(SizeEntry size)
    {
        Characteristic least = new(SizeGroup, size.Feature, Min, size.Min) { Note = size.Modifier ?? "" };
        yield return Judged(least, size);
        yield return Judged(least with { Quantity = Max, Value = size.Max }, size);
        if (size.Envelope?.Finite is { } envelope)
        {
            yield return Judged(new(SizeGroup, size.Feature, "envelope", envelope), size);
        }
    }

    private static IEnumerable<Characteristic> Of(DimensionEntry dimension)
    {
        Characteristic value = new(DimensionGroup, dimension.Id, "value", dimension.Value) { IsAngle = dimension.IsAngle };
        yield return Judged(value, dimension);
        yield return Judged(value with { Quantity = Min, Value = dimension.Min }, dimension);
        yield return Judged(value with { Quantity = Max, Value = dimension.Max }, dimension);
    }

    private static Characteristic Judged(Characteristic one, ILimitedEntry entry) => one with
    {
        Lower = entry.Limits[0].Finite,
        Upper = entry.Limits[1].Finite,
        U = entry.U,
        Verdict = entry.VerdictOf(one.Value),
    };
}
