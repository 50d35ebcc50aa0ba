using Gauging.Core.Results;
using Gauging.Edge.Assemblies;
using Gauging.Edge.HtmlReports;
using Gauging.Edge.Intake;
using Gauging.Edge.Journal;
using Gauging.Edge.JsonOutput;
using Microsoft.Extensions.Logging;

namespace Gauging.Edge.Counterparts;

/// <summary>Follows a station's journal, and says for each part that fails which stored counterparts it would fit.</summary>
/// <param name="rules">For each part type, the stored parts that it is tried on.</param>
/// <param name="plans">The folder of plans.</param>
/// <param name="stored">The journal. Results from before the start are tried only when somebody asks.</param>
/// <param name="publish">Takes the JSON of what is found.</param>
/// <param name="log">Gets what is found too.</param>
internal sealed class CounterpartWatcher(
    IReadOnlyDictionary<string, CounterpartRule> rules, PlanFolder plans, JournalWriter stored, Action<string> publish,
    ILogger log)
{
    private const int Version = 1;

    /// <summary>Counterparts named on the page and in the log. The JSON has them all.</summary>
    private const int MaxShown = 10;

    private readonly Dictionary<string, CounterpartCache> caches = rules.ToDictionary(
        each => each.Key, each => new CounterpartCache(each.Key, each.Value, plans));

    private long upTo = stored.Newest;

    public static string Json(CounterpartMatches matches) => JsonFields.Document(Version, json =>
    {
        (string id, string station, string serial, _) = matches.Failed.Stamp;
        json.WriteString("id", id);
        json.WriteString("station", station);
        json.WriteString("serial", serial);
        json.WriteString("part", matches.Failed.Part);
        json.WriteString("counterpart", matches.Counterpart);
        json.WriteString("verdict", matches.Failed.Verdict.Word());
        json.WriteNumber("tried", matches.Tried);
        json.Array("fits", matches.Fits, fit => json.Object(null, () =>
        {
            json.Candidate("counterpart", fit.Candidate);
            json.Position(fit.Position);
        }));
        json.Doubts(matches.Findings.Doubts);
        json.Remarks(matches.Findings.Warnings, matches.Findings.Errors);
    });

    public static Html? Section(CounterpartMatches? matches, ResultWording words)
    {
        if (matches is null)
        {
            return null;
        }

        Html? table = matches.Fits.Length == 0 ? null : Html.Of($"""
            <div class="scroll"><table class="numbers">
            <thead><tr><th>Serial</th><td>room, {words.Units}</td><td>position</td><td>by its own drawing</td></tr></thead>
            <tbody>{matches.Fits.Take(MaxShown).Select(fit => Html.Of($"""
                <tr><th>{fit.Candidate.Name}</th><td>{words.Length(-fit.Position.Fit.S)}</td>
                <td>{AssemblyTable.Where(fit.Position)}</td><td>{fit.Candidate.Verdict?.Word()}</td></tr>
                """))}</tbody></table></div>
            """);
        IEnumerable<string> doubts = matches.Findings.Doubts.Select(doubt => $"Not judged: {doubt.Sentence}");
        string[] remarks = [.. matches.Findings.Errors, .. doubts, .. matches.Findings.Warnings];
        return PartSections.Section($"Goes onto {matches.Fits.Length} of {matches.Tried} stored {matches.Counterpart}", $"""
            <p class="note">The part still fails its drawing. This says only that its first tolerance's features go together.</p>
            {table}<ul>{remarks.Take(MaxShown).Select(remark => Html.Of($"<li>{remark}</li>"))}</ul>
            """);
    }

    /// <returns>Null unless the part failed and its type has counterparts.</returns>
    public CounterpartMatches? Of(JournalReader journal, StoredResult result) =>
        result.Verdict == Verdict.Fail ? caches.GetValueOrDefault(result.Part)?.Try(journal, result) : null;

    public void Update()
    {
        using JournalReader journal = new(stored.Folder);
        while (journal.After(upTo) is (long number, StoredResult result))
        {
            // First, so that a part which cannot be tried does not hold back those after it.
            upTo = number;
            if (Of(journal, result) is { } matches)
            {
                publish(Json(matches));
                IEnumerable<string> names = matches.Fits.Take(MaxShown).Select(fit => fit.Candidate.Name);
                log.LogInformation(
                    "{Part} {Serial} goes onto {Fits} of {Tried} stored {Counterpart}. {Which}",
                    result.Part, result.Stamp.Serial, matches.Fits.Length, matches.Tried, matches.Counterpart,
                    string.Join(", ", names.Concat(matches.Findings.Errors)));
            }
        }

        caches.Values.ToList().ForEach(cache => cache.Refresh(journal));
    }
}
