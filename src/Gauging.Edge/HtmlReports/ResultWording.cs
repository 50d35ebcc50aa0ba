using System.Globalization;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Serialization;
using Gauging.Edge.Parts;
using Gauging.Edge.Terminal;

namespace Gauging.Edge.HtmlReports;

/// <summary>A result's numbers and findings as an operator reads them.</summary>
internal sealed class ResultWording(PartReport report)
{
    public string Units => report.Units;

    /// <summary>The verdict in shape and word, for those who cannot tell the colours apart, and for a grey printer.</summary>
    public static Html Badge(Verdict verdict) =>
        $"""<span class="badge {verdict.Word()}">{verdict.Word()}</span>""";

    public string Length(double? value) =>
        value is { } known && double.IsFinite(known) ? TextTable.Fixed(known, report.Decimals).Replace('-', '−') : "";

    /// <summary>A value of a size or a dimension. An angle has its degree sign.</summary>
    public string Number(double? value, ILimitedEntry? entry) =>
        Length(value) + (entry is DimensionEntry { IsAngle: true } && Length(value) != "" ? "°" : "");

    /// <summary>The sign is that of the exact value, so that an overlap too small to show still reads as one.</summary>
    public string Signed(double s) => (s <= 0 ? "−" : "+") + Length(Math.Abs(s));

    /// <summary>The tolerance frame in words.</summary>
    public string Frame(PictureSubject subject)
    {
        if (subject.Tolerance is not { } tolerance)
        {
            return subject.Worst.Dimension is null ? "sizes against their limits" : "local values against their limits";
        }

        return report.Plan?.Tolerances.FirstOrDefault(frame => frame.Id == tolerance.Id) is { } drawn
            ? Frame(drawn)
            : string.Create(CultureInfo.InvariantCulture, $"{tolerance.Type?.Replace('-', ' ')} {tolerance.Zone?.Finite}");
    }

    public static string Frame(Tolerance drawn)
    {
        bool hasZone = drawn.Callout is not (Callout.Gauge or Callout.Vectorial);
        string zone = hasZone ? drawn.Zone.ToString(" 0.#########", CultureInfo.InvariantCulture) : "";
        string modifier = drawn.Modifier switch { Modifier.MaximumMaterial => " (M)", Modifier.LeastMaterial => " (L)", _ => "" };
        string symbols = string.Concat(Symbols(drawn).Select(symbol => $" {symbol}"));
        string datums = drawn.Datums.Count > 0 ? $" to {string.Join(" | ", drawn.Datums)}" : "";
        return $"{drawn.Callout.Word().Replace('-', ' ')}{zone}{modifier}{symbols}{datums}";
    }

    public string Finding(FeatureView view)
    {
        string amount = Length(Math.Abs(view.S)) + (view.IsAngle ? "°" : $"\u00A0{Units}");
        return view switch
        {
            { Verdict: Verdict.Undecided } when Math.Abs(view.S) <= UOf(view) => $"{view.Name} is too near its limit to tell",
            { Verdict: Verdict.Undecided } => $"{view.Name} cannot be decided from these points",
            { Verdict: Verdict.Pass } => $"{view.Name} has {amount} of room",
            { Limited: { } limited } => $"{view.Name} is {amount} too {(limited.IsWorstAtLowerLimit ? "small" : "large")}",
            { IsVectorial: true } => $"{view.Name} is {amount} beyond a limit",
            { Design.IsBorder: false } => $"{view.Name} is {amount} outside its zone",
            _ => $"{view.Name} overlaps its gauge by {amount}",
        };
    }

    /// <summary>What to do about a finding.</summary>
    public string Advice(PictureSubject subject, FeatureView view) => view switch
    {
        { Verdict: Verdict.Undecided } =>
            $"It lies {Number(Math.Abs(view.S), view.Limited)} from the limit"
            + ((subject.U ?? view.Limited?.U?.Finite) is { } u ? $", and U is {Number(u, view.Limited)}." : "."),
        { Verdict: Verdict.Pass } => subject.Views.Count > 1 ? "No other has less." : "",
        { Element.Deviations: { } deviations } => string.Join(' ', deviations
            .Where(each => each.Value.Verdict is { Value: Verdict.Fail })
            .Select(each => $"Its {each.Key} is off by {VectorialText.Cell(each.Key, each.Value.Value, report.Decimals)}.")),
        { Element.Rework: { } rework } => rework switch
        {
            { MovesMiddle: true } => $"Its middle must move {Length(rework.Depth)}",
            { RemovesMaterial: true } => $"Remove {Length(rework.Depth)}",
            _ => $"No cut mends it: material is missing, {Length(rework.Depth)}",
        } + $" toward {ResultTable.Toward(rework.Direction.Value).Replace(" deg from ", "°\u00A0from\u00A0")}.",
        { Limited: { } limited } => Range(limited),
        _ => "",
    };

    /// <summary>Names the culprits, and says what the picture and the bars then show; null where there are no culprits.</summary>
    public string? Culprits(PictureSubject subject)
    {
        if (subject.Tolerance is not { Culprits: { } culprits } tolerance)
        {
            return null;
        }

        string sentence = CulpritWords.Sentence(culprits, tolerance.CulpritsAreGreedy);
        return subject.IsSeated
            ? $"{sentence} It is shown seated on the others. Fitted to all features, it has s\u00A0=\u00A0{Signed(tolerance.S)}."
            : sentence;
    }

    /// <summary>One line beside the verdict.</summary>
    public string Headline(PictureSubject[] subjects)
    {
        if (report.Errors.Count > 0)
        {
            return report.Errors[0];
        }

        if (report.Doubts is [string first, ..] doubts && subjects.All(subject => subject.Verdict == Verdict.Pass))
        {
            return doubts.Count == 1 ? $"Not judged: {first}" : $"{doubts.Count} things were not judged. {first}";
        }

        if (report.Verdict == Verdict.Pass || subjects.Length == 0)
        {
            return "";
        }

        const int MaxNames = 4;
        string[] others = [.. subjects.SelectMany(subject => subject.Views).Where(view => view.Verdict == report.Verdict)
            .Select(view => view.Name).Distinct().Where(name => name != subjects[0].Worst.Name)];
        return Finding(subjects[0].Worst) + others.Length switch
        {
            0 => "",
            <= MaxNames => $"; also {string.Join(", ", others)}",
            _ => $"; also {others.Length} more",
        };
    }

    /// <summary>Those that change what a zone means.</summary>
    private static IEnumerable<string> Symbols(Tolerance drawn) => new[]
    {
        drawn.Per is { } per ? $"per {per}" : null,
        drawn.MaxZone is { } cap ? string.Create(CultureInfo.InvariantCulture, $"{cap} max") : null,
        drawn.TangentPlane ? "(T)" : null,
        drawn.FreeState ? "(F)" : null,
        drawn.Dynamic ? "dynamic" : null,
        drawn.AllAround ? "all around" : null,
    }.OfType<string>();

    private double? UOf(FeatureView view) => view.Element is { } element
        ? report.Tolerances.FirstOrDefault(tolerance => tolerance.Elements.Contains(element))?.U
        : view.Limited?.U?.Finite;

    private string Range(ILimitedEntry entry)
    {
        string least = Number(entry.Min, entry);
        string greatest = Number(entry.Max, entry);
        string envelope = entry.Envelope?.Finite is { } size ? $", with an envelope of {Length(size)}" : "";
        string limits = (Number(entry.Lower, entry), Number(entry.Upper, entry)) switch
        {
            ("", string upper) => $"the maximum is {upper}",
            (string lower, "") => $"the minimum is {lower}",
            (string lower, string upper) => $"the limits are {lower} and {upper}",
        };
        return $"It measures {(least == greatest ? least : $"{least} to {greatest}")}{envelope}; {limits}.";
    }
}
