using Gauging.Core.Diagnostics;
using Gauging.Core.Results;

namespace Gauging.Core.Uncertainty.Advice;

/// <summary>The sentences of a <see cref="ProbingAdvice"/>.</summary>
internal static class AdviceWords
{
    public const string NotJudged = "It is not judged, whatever the hits.";
    public const string NotForWantOfHits = "More hits do not remove this doubt. Look at the part.";
    public const string TooNear = "It lies too near its limit for any sensible number of hits.";
    public const string HighestStay = "It rests on the highest hits. Those stay, and more hits would only find higher ones.";
    public const string WouldBias =
        "Its form error would bias a fit to single further hits. Probe it anew, with more in each ring.";
    public const string NoPlaces = "Its features have no free place, or so many hits that a few more change nothing.";
    public const string AsDoubted = "It needs more hits, but no place for them is known. Probe it as its doubt says.";
    public const string NoRehearsal = "The simulated part could not be gauged with further hits.";
    public const string Spread = "Its hits are too few or lie too close together, and these places spread them.";
    public const string AllRound = "It must hold all round. If the feature ends before these places, give it its 'arc' instead.";
    public const string Later = "Other hits are worth more now. It may get places in the next round.";

    /// <summary>A smaller chance is not worth a mention beside a larger one.</summary>
    private const double Unlikely = 0.005;

    public static string Dominates(SharedTerm term) => term switch
    {
        SharedTerm.TipRadius => "The tip's radius dominates U, and all its hits share that error. Qualify the tip better.",
        SharedTerm.Scale => "The machine's scales dominate U, and all hits share their errors.",
        _ => "The temperature dominates U, and all hits share its error. Let the part settle, or measure its temperature better.",
    };

    public static string Chances(Forecast forecast) => forecast switch
    {
        { Pass: < Unlikely } => $"These hits may show that it fails ({Percent(forecast.Fail)}), but hardly that it passes.",
        { Fail: < Unlikely } => $"These hits may show that it passes ({Percent(forecast.Pass)}).",
        _ => $"These hits may show that it passes ({Percent(forecast.Pass)}) or fails ({Percent(forecast.Fail)}).",
    };

    public static string Summary(IReadOnlyList<AdvisedPlace> places, IReadOnlyList<Prospect> prospects)
    {
        if (places.Count == 0)
        {
            string[] wanting = [.. prospects.Where(each => each.Reason == AsDoubted).Select(each => each.Subject!).Distinct()];
            return wanting.Length == 0
                ? "No further hit would help."
                : $"Probe more places on {NameList.Of(wanting)}, as the doubts say. The plan does not show where they may lie.";
        }

        string features = NameList.Of(places.Select(place => place.Feature).Distinct());
        string rest = prospects.All(prospect => prospect.Helps) ? "" : " They cannot decide all that is open.";
        return $"Probe {places.Count} more {(places.Count == 1 ? "place" : "places")} on {features}.{rest}";
    }

    /// <summary>Two dozen trials give no more than a rough figure.</summary>
    private static string Percent(double chance) =>
        chance < 0.05 ? "a chance under 5 %" : $"a chance of about {Math.Min(95, 5 * Math.Round(20 * chance)):0} %";
}
