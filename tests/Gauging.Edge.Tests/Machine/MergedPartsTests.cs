using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Results;
using Gauging.Edge.Journal;
using static Gauging.Edge.Tests.Machine.HandMadeHits;

namespace Gauging.Edge.Tests.Machine;

/// <summary>Parts that run together in one fixture. Holes 29.97 apart are good, 30.07 is bad, and their mean is good.</summary>
public class MergedPartsTests
{
    private const string Link =
        """
        version: 1
        part: disc
        features:
          A: {type: plane, at: [0, 0, 0], normal: [0, 0, 1]}
          D: {type: hole, at: [0, 0, -4], axis: [0, 0, 1], diameter: 12, length: 8}
          P: {type: hole, at: [30, 0, -4], axis: [0, 0, 1], diameter: 8, length: 8}
        tolerances:
          flat: {type: flatness, of: A, zone: 0.1}
        dimensions:
          apart: {type: distance, of: [D, P], limits: [29.95, 30.05]}
        """;

    private static readonly Hit[] Good = Probed(29.97), Bad = Probed(30.07);

    [Fact]
    public async Task Bad_part_does_not_hide_behind_a_good_one()
    {
        Hit[][] sessions =
        [
            [.. Good, .. Bad], [.. Bad, .. Good], [.. Good, .. Bad, .. Good],
            [.. Shuffled(Good, 1), .. Shuffled(Bad, 2)],

            // With a joystick, each part is touched at other spots.
            [.. Good, .. Probed(30.07, degrees: 22)], [.. Probed(30.07, degrees: 22), .. Good[5..], .. Good[..5]],

            // The good part has no hits on its face.
            [.. Bad, .. Good[5..]], [.. Probed(29.97, degrees: 22)[5..], .. Bad],
        ];

        await using TappedStation station = await TappedStation.StartAsync(Link);

        StoredResult[] stored = await station.JudgeAsync(sessions);

        Assert.All(stored, result => Assert.Equal(Verdict.Undecided, result.Verdict));
        Assert.All(stored, result => Assert.Contains("fails by itself", result.Text("doubts")));
        Assert.Contains("from hit 22 to hit 42", stored[0].Text("doubts"));
        station.Bench.AssertReplaysTheSame(stored[0]);
    }

    [Fact]
    public async Task Part_within_its_uncertainty_of_the_limit_does_not_hide_either()
    {
        await using TappedStation station = await TappedStation.StartAsync($"{Link}\nuncertainty: 0.001");

        StoredResult[] stored = await station.JudgeAsync([.. Good, .. Probed(30.0499)]);

        Assert.Contains("is undecided by itself", Assert.Single(stored).Text("doubts"));
    }

    [Fact]
    public async Task Repeated_hits_on_one_part_keep_its_verdict()
    {
        Hit[][] Repeats(Hit[] part, Hit[] elsewhere) =>
        [
            [.. part, .. part], [.. part, .. elsewhere], [.. part[..3], .. part, .. part[13..]],
            .. Enumerable.Range(0, 3).Select(seed => Shuffled([.. part, .. part, .. elsewhere[seed..(7 * seed)]], seed)),
        ];

        await using TappedStation station = await TappedStation.StartAsync(Link);

        StoredResult[] stored =
            await station.JudgeAsync([.. Repeats(Good, Probed(29.97, 22)), .. Repeats(Bad, Probed(30.07, 22))]);

        Assert.All(stored[..6], result => Assert.Equal(Verdict.Pass, result.Verdict));
        Assert.All(stored[6..], result => Assert.Equal(Verdict.Fail, result.Verdict));
        Assert.DoesNotContain(stored, result => result.Text("doubts").Contains("by itself"));
    }

    private static Hit[] Probed(double apart, double degrees = 0) =>
        [.. Top(17, 10 + degrees), .. Hole(Vec3.Zero, 12, degrees), .. Hole(apart * Vec3.UnitX, 8, degrees)];

    private static Hit[] Shuffled(Hit[] hits, int seed)
    {
        Hit[] copy = [.. hits];
        new Random(seed).Shuffle(copy);
        return copy;
    }
}
