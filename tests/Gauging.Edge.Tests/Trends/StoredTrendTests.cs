using Gauging.Core;
using Gauging.Core.Results;
using Gauging.Edge.Journal;
using Gauging.Edge.Tests.Exports;
using Gauging.Edge.Trends;
using static System.FormattableString;

namespace Gauging.Edge.Tests.Trends;

public sealed class StoredTrendTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("gauging-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void Each_limit_that_can_be_crossed_has_a_series()
    {
        PartTrend trend = TrendOf((Samples.DimensionedResult, null));

        Assert.Equal(
            [
                "size H min 4", "dimension edge min 17.9", "dimension edge max 18.1", "dimension square min 89.5 deg",
                "dimension square max 90.5 deg", "dimension turn min 89 deg", "dimension turn max 91 deg",
                "dimension corner max 2.1",
            ],
            trend.Series.Select(one => Invariant($"{one.Newest.Name} {one.Limit} {one.Newest.AngleUnit}").Trim()));
    }

    [Fact]
    public void A_result_that_was_taken_back_does_not_count()
    {
        PartResult good = Samples.DimensionedResult with { Dimensions = [] };
        PartResult invalid = new(good.Part, good.Units) { Errors = ["A hit too many."] };

        PartTrend trend = TrendOf((good, null), (good, null), (invalid, "1"), (good, null), (invalid, null));

        Assert.Equal(["0", "3"], trend.Results.Select(result => result.Stamp.Id));
        Assert.Equal(2, Assert.Single(trend.Series).Values.Length);
    }

    /// <summary>The results' ids count from 0.</summary>
    private PartTrend TrendOf(params (PartResult Result, string? Replaces)[] parts)
    {
        using JournalWriter writer = new(folder);
        foreach ((int n, (PartResult result, string? replaces)) in parts.Index())
        {
            ResultStamp stamp = new($"{n}", "cmm-1", $"S{n}", DateTimeOffset.UnixEpoch) { Replaces = replaces };
            writer.Append(
                new(stamp, result.Part, result.Verdict, "", ResultJson.Write(result, stamp)),
                new PartRecord(result.Part, stamp.Serial, "points.csv", []),
                null);
        }

        using JournalReader reader = new(folder);
        return PartTrend.Read(reader, "plate");
    }
}
