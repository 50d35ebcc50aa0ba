using Gauging.Core.Diagnostics;
using Gauging.Core.Results;

namespace Gauging.Edge.Terminal;

/// <summary>The advice on an undecided part, as the table and the report both word it.</summary>
internal static class AdviceText
{
    /// <summary>A joystick needs a place to a hundredth of a millimetre at best: two decimals fewer than a result.</summary>
    private const int FewerDecimals = 2;

    private const int NormalDecimals = 2;

    /// <summary>A line for each prospect. Those that read alike share one.</summary>
    public static IEnumerable<string> Prospects(ProbingAdvice advice, int decimals) => advice.Prospects
        .GroupBy(prospect => Change(prospect, decimals) + prospect.Reason, prospect => prospect.Subject)
        .Select(alike => NameList.Of(alike.OfType<string>().Distinct()) is { Length: > 0 } names
            ? $"{names}: {alike.Key}"
            : alike.Key);

    /// <summary>The point and the normal in the plan's coordinates, and then in those of the hits.</summary>
    public static string[] Coordinates(AdvisedPlace place, int decimals) =>
    [
        TextTable.Point(place.At, decimals - FewerDecimals), TextTable.Point(place.Normal, NormalDecimals),
        TextTable.Point(place.MeasuredAt, decimals - FewerDecimals), TextTable.Point(place.MeasuredNormal, NormalDecimals),
    ];

    private static string Change(Prospect prospect, int decimals) => prospect is { U: double now, ExpectedU: double then }
        ? $"U would go from {TextTable.Fixed(now, decimals)} to about {TextTable.Fixed(then, decimals)}. "
        : "";
}
