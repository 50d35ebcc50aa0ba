using System.Globalization;
using System.Text.RegularExpressions;
using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>Reads the thread of a hole or shaft: <c>pitch</c> and <c>hand</c>, or a designation under <c>thread</c>.</summary>
internal static partial class ThreadReader
{
    public static readonly string[] Keys = ["thread", "pitch", "hand"];

    /// <summary>The basic minor diameter of a 60° thread is the major less this many pitches (ISO 68-1, ASME B1.1).</summary>
    private const double MinorPitches = 1.082532;

    /// <summary>In inches: the numbered size n has the diameter 0.060 + 0.013 n.</summary>
    private const double NumberZero = 0.060, NumberStep = 0.013;

    /// <summary>The keys that a designation leaves no room for.</summary>
    private static readonly string[] Implied = ["pitch", "diameter", .. SizeReader.Keys];

    /// <summary>ISO 261, by the major diameter.</summary>
    private static readonly Dictionary<double, double> CoarsePitches = new()
    {
        [1.6] = 0.35,
        [2] = 0.4,
        [2.5] = 0.45,
        [3] = 0.5,
        [3.5] = 0.6,
        [4] = 0.7,
        [5] = 0.8,
        [6] = 1,
        [7] = 1,
        [8] = 1.25,
        [10] = 1.5,
        [12] = 1.75,
        [14] = 2,
        [16] = 2,
        [18] = 2.5,
        [20] = 2.5,
        [22] = 2.5,
        [24] = 3,
        [27] = 3,
        [30] = 3.5,
        [33] = 3.5,
        [36] = 4,
        [39] = 4,
        [42] = 4.5,
        [48] = 5,
        [56] = 5.5,
        [64] = 6,
    };

    /// <summary>
    /// A feature with the pitch of its designation, and the diameter of its crests, where a tip first meets it.
    /// </summary>
    public static Feature Designated(Feature feature, YamlMap map, LengthUnit units)
    {
        YamlValue thread = map["thread"];
        if (Implied.Select(map.Find).OfType<YamlValue>().FirstOrDefault() is { } other)
        {
            throw other.Error($"{feature.Name} has a 'thread', which gives its diameter and pitch. Remove '{other.Key}'.");
        }

        (double major, double pitch) = InMillimetres(thread);
        bool isLeft = thread.Text().EndsWith("LH", StringComparison.OrdinalIgnoreCase);
        double crests = feature.IsInternal ? major - MinorPitches * pitch : major;
        return feature with
        {
            Size = crests / units.InMillimetres(),
            Pitch = (isLeft ? -1 : HandOf(map)) * pitch / units.InMillimetres(),
        };
    }

    /// <returns>Negative for a left-hand thread, and 0 for none.</returns>
    public static double PitchOf(YamlMap map)
    {
        if (map.Find("pitch") is { } pitch)
        {
            return HandOf(map) * pitch.PositiveNumber();
        }

        return map.Find("hand") is { } hand ? throw hand.Error("'hand' needs a 'pitch' or a 'thread'.") : 0;
    }

    /// <summary>
    /// A thread centres its screw, and its hits show no size. So a modifier on threads gives no bonus and no shift.
    /// </summary>
    public static Tolerance WithoutBonus(Tolerance tolerance, IReadOnlySet<string> threads) => tolerance with
    {
        Modifier = tolerance.Of.All(threads.Contains) ? Modifier.None : tolerance.Modifier,
        MaxZone = tolerance.Of.All(threads.Contains) ? null : tolerance.MaxZone,
        Datums = [.. tolerance.Datums.Select(datum => datum.Features.All(threads.Contains) ? new Datum(datum.Features) : datum)],
    };

    private static int HandOf(YamlMap map) => map.Find("hand")?.Choice(("right", 1), ("left", -1)) ?? 1;

    private static (double Major, double Pitch) InMillimetres(YamlValue thread)
    {
        if (Metric().Match(thread.Text()) is { Success: true } metric)
        {
            double major = NumberIn(metric, "major");
            double pitch = metric.Groups["pitch"].Success ? NumberIn(metric, "pitch") : CoarsePitches.GetValueOrDefault(major);
            return pitch > 0 ? (major, pitch) : throw thread.Error($"'{thread.Text()}' needs its pitch, as in M8x1.25.");
        }

        if (Unified().Match(thread.Text()) is not { Success: true } unified)
        {
            throw thread.Error(
                $"'{thread.Text()}' is no thread such as M8, M8x1, 1/4-20 or \"#10-32\". "
                + "Give any other its 'diameter' and 'pitch'.");
        }

        double inches = unified.Groups["number"].Success
            ? NumberZero + NumberStep * NumberIn(unified, "number")
            : NumberIn(unified, "inches") + NumberIn(unified, "over") / Math.Max(1, NumberIn(unified, "under"));
        double inch = LengthUnit.Inch.InMillimetres();
        return (inch * inches, inch / NumberIn(unified, "count"));
    }

    private static double NumberIn(Match match, string group) => match.Groups[group].Success
        ? double.Parse(match.Groups[group].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
        : 0;

    [GeneratedRegex(
        @"^M ?(?<major>[0-9]+([.,][0-9]+)?)( ?[x×] ?(?<pitch>[0-9]+([.,][0-9]+)?))?([ -]+([3-9][e-h]){1,2})?([ -]+LH)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Metric();

    /// <summary>A bare whole number is inches only below 3: "10-32" could be read as either.</summary>
    [GeneratedRegex(
        @"^(#(?<number>[0-9]{1,2})|((?<inches>[1-9])[ -])?(?<over>[0-9]+)/(?<under>[0-9]+)"
        + @"|(?<inches>[0-9]?\.[0-9]+|[12](?= ?- ?1?[0-9]\b)))"
        + @" ?- ?(?<count>[1-9][0-9]?(\.5)?)( ?UN[A-Z]{0,3})?([ -]+[123][AB])?([ -]+LH)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Unified();
}
