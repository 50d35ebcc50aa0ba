using System.Globalization;
using System.Text.Json;
using Gauging.Core.Deviations;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Serialization;
using Gauging.Edge.HtmlReports;
using Gauging.Edge.Parts;

namespace Gauging.Edge.PartViews;

/// <summary>A tolerance, size or dimension as the 3D view lists it.</summary>
/// <param name="Mapped">Its points.</param>
/// <param name="Tab">The tab of the page that shows it.</param>
/// <param name="Label">As on the drawing.</param>
/// <param name="Verdict">As it was published.</param>
internal sealed record ViewCharacteristic(MappedCharacteristic Mapped, string Tab, string Label, Verdict Verdict)
{
    public IEnumerable<string> Features { get; private init; } = [];

    public IEnumerable<string> Datums { get; private init; } = [];

    /// <summary>Those that the result names; null where it names none, so that those that are out are to blame.</summary>
    private IEnumerable<string>? Culprits { get; init; }

    /// <summary>The features that are too near their limits to tell.</summary>
    private HashSet<string> Undecided { get; init; } = [];

    /// <summary>The result's own share; null where it gives none, or one that leaves out an undecided datum.</summary>
    private double? Used { get; init; }

    private bool IsSeated { get; init; }

    private string Units { get; init; } = "";

    /// <summary>The gravest first, and otherwise in the order of the page's tabs.</summary>
    public static ViewCharacteristic[] Of(PartReport report, Plan plan, DeviationMap map)
    {
        ResultWording words = new(report);
        Dictionary<(CharacteristicKind, string), MappedCharacteristic> mapped =
            map.Characteristics.ToDictionary(each => (each.Kind, each.Id));
        Dictionary<string, Tolerance> tolerances = plan.Tolerances.ToDictionary(tolerance => tolerance.Id);
        Dictionary<string, Dimension> dimensions = plan.Dimensions.ToDictionary(dimension => dimension.Id);
        Dictionary<string, Feature> sized = SizeDeviations.FeaturesBySize(plan);
        return [.. PictureSubject.Of(report).SelectMany(OfSubject).OrderByDescending(each => each.Verdict)];

        IEnumerable<ViewCharacteristic> OfSubject(PictureSubject subject) => subject.Tolerance is { } tolerance
            ? [OfTolerance(subject, tolerance)]
            : subject.Views.Select(view => view.Dimension is { } entry ? OfDimension(subject, entry) : OfSize(subject, view));

        ViewCharacteristic OfTolerance(PictureSubject subject, ToleranceEntry entry) =>
            new(mapped[(CharacteristicKind.Tolerance, entry.Id)], subject.Name, words.Frame(subject), subject.Verdict)
            {
                Features = entry.Elements.Where(element => !element.Datum).Select(element => element.Feature),
                Datums = NamesOf(tolerances.GetValueOrDefault(entry.Id)?.Datums),
                Culprits = entry.Culprits,
                Undecided = [.. subject.Views.Where(view => view.Verdict == Verdict.Undecided).Select(view => view.Name)],
                Used = subject.Worst is { Verdict: Verdict.Undecided, Element.Datum: true } ? null : entry.Used?.Finite,
                IsSeated = subject.IsSeated && subject.Views.Any(view => view.S > 0),
                Units = report.Units,
            };

        ViewCharacteristic OfSize(PictureSubject subject, FeatureView view)
        {
            SizeEntry entry = view.Size!;
            Feature? feature = sized.GetValueOrDefault(entry.Feature);
            string symbol = feature is not null && PartOutline.IsRound(feature) ? "⌀" : "size ";
            string label = $"{symbol}{Limits(entry, "")} {entry.Modifier}{(entry.Envelope is null ? "" : "(E)")}".TrimEnd();
            return new(mapped[(CharacteristicKind.Size, entry.Feature)], subject.Name, label, view.Verdict)
            {
                Features = feature is null ? [] : [feature.Name],
                Units = report.Units,
            };
        }

        ViewCharacteristic OfDimension(PictureSubject subject, DimensionEntry entry)
        {
            Dimension? drawn = dimensions.GetValueOrDefault(entry.Id);
            string label = $"{entry.Type} {Limits(entry, entry.IsAngle ? "°" : "")}";
            return new(mapped[(CharacteristicKind.Dimension, entry.Id)], subject.Name, label, entry.Verdict.Value)
            {
                Features = drawn?.Of ?? [],
                Datums = drawn?.Features.Except(drawn.Of) ?? [],
                Units = entry.IsAngle ? "deg" : report.Units,
            };
        }
    }

    /// <summary>Writes the members of a <c>Characteristic</c> of view-data.js.</summary>
    public void Write(Utf8JsonWriter json, PartShape shape)
    {
        (string quantity, string low, string high) = Legend(Mapped.Scale);
        WorstPlace[] marks = [.. Marks(shape)];
        IEnumerable<string> over = Mapped.Marks.Where(mark => mark.Deviation.IsOut).Select(mark => mark.Feature);
        IEnumerable<string> culprits = Verdict == Verdict.Fail ? Culprits ?? over : [];
        json.WriteString("id", Mapped.Id);
        json.WriteString("kind", Mapped.Kind.ToString().ToLowerInvariant());
        json.WriteString("tab", Tab);
        json.WriteString("label", Label);
        json.WriteString("verdict", Verdict.Word());
        json.WriteNumber("used", (float)(Used ?? marks.FirstOrDefault()?.Deviation.Used ?? 0));
        json.WriteBoolean("seated", IsSeated);
        json.WriteList("features", shape.IndicesOf(Features));
        json.WriteList("datums", shape.IndicesOf(Datums));
        json.WriteList("culprits", shape.IndicesOf(culprits));
        json.WriteBoolean("signed", Mapped.Scale is DeviationScale.Surface or DeviationScale.BetweenLimits);
        json.WriteString("quantity", quantity);
        json.WriteList("ends", low, high);
        json.WriteString("units", Units);
        json.WriteTyped("points", Mapped.Points.Select(each => each.Point));
        json.WriteSingles("shares", Mapped.Points.Select(each => each.Deviation.Share));
        json.WriteSingles("deviations", Mapped.Points.Select(each => each.Deviation.Value));
        json.WriteObjects("marks", marks, mark =>
        {
            json.WritePlace("at", mark.At);
            json.WriteNumber("feature", shape.IndexOf(mark.Feature));
            json.WriteNumber("share", (float)mark.Deviation.Share);
            json.WriteNumber("deviation", (float)mark.Deviation.Value);
        });
    }

    private static bool CanBeDrawn(WorstPlace mark, PartShape shape) =>
        mark.At.IsFinite && double.IsFinite(mark.Deviation.Value) && shape.IndexOf(mark.Feature) >= 0;

    private static IEnumerable<string> NamesOf(IReadOnlyList<Datum>? datums) =>
        (datums ?? []).SelectMany(datum => datum.Features);

    private static (string Quantity, string Low, string High) Legend(DeviationScale scale) => scale switch
    {
        DeviationScale.Surface => ("deviation of the surface", "less material", "more material"),
        DeviationScale.Border => ("overlap with the virtual condition", "room", "touches the gauge"),
        DeviationScale.Median => ("offset of the axis or middle", "true", "at the limit"),
        DeviationScale.BetweenLimits => ("deviation from the middle of the limits", "lower limit", "upper limit"),
        DeviationScale.FromLimit => ("deviation from the limit", "room", "at the limit"),
        _ => ("excess over the nearest limit", "room", "at the limit"),
    };

    private static string Limits(ILimitedEntry entry, string unit)
    {
        string Number(double limit) => limit.ToString("0.######", CultureInfo.InvariantCulture) + unit;
        return (double.IsFinite(entry.Lower), double.IsFinite(entry.Upper)) switch
        {
            (false, _) => $"{Number(entry.Upper)} max",
            (_, false) => $"{Number(entry.Lower)} min",
            _ => $"{Number(entry.Lower)} to {Number(entry.Upper)}",
        };
    }

    /// <summary>Of each feature that does not pass, the worst first; or else of the worst feature that is no datum.</summary>
    private IEnumerable<WorstPlace> Marks(PartShape shape) => Mapped.Marks
        .Where(mark => CanBeDrawn(mark, shape))
        .OrderByDescending(mark => (IsAtStake(mark), IsAtStake(mark) || !Datums.Contains(mark.Feature), mark.Deviation.Used))
        .Where((mark, rank) => rank == 0 || IsAtStake(mark))
        .DistinctBy(mark => mark.At);

    private bool IsAtStake(WorstPlace mark) => mark.Deviation.IsOut || Undecided.Contains(mark.Feature);
}
