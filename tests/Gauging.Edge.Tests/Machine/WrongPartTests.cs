using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Results;
using Gauging.Edge.Journal;
using static Gauging.Edge.Tests.Machine.HandMadeHits;

namespace Gauging.Edge.Tests.Machine;

/// <summary>Discs that were made wrong, turned or probed in part, by position and through the tap.</summary>
public class WrongPartTests
{
    private const string Keyed = "K: {type: slot, at: [-32.5, 0, -4], normal: [0, 1, 0], size: [6, 6.1]}";

    private const string FiveHoles =
        "H: {type: hole, at: [24, 0, -4], axis: [0, 0, 1], size: [4, 4.1], length: 8, pattern: {count: 5, step: 72}}";

    private static readonly Hit[] Body = [.. Top(15), .. Shaft(70)];

    /// <summary>Where the discs lie on the table.</summary>
    private static readonly Pose Lying = Pose.Shift(new(200, 300, 50));

    [Theory]
    [InlineData(6.2, Verdict.Fail)]
    [InlineData(8, Verdict.Undecided)]
    public async Task Swapped_holes_do_not_pass_as_the_part_after_half_a_turn(double large, Verdict verdict)
    {
        await using TappedStation station = await TappedStation.StartAsync(Plan(
            "[S, L]", "A, B, K", Keyed, "S: {type: hole, at: [0, 24, -4], axis: [0, 0, 1], size: [6, 6.1], length: 8}",
            FormattableString.Invariant(
                $"L: {{type: hole, at: [0, -24, -4], axis: [0, 0, 1], size: [{large}, {large + 0.1}], length: 8}}")));
        Hit[] Disc(double smallAt) =>
            [.. Body, .. Keyway(6.05), .. Hole(smallAt * Vec3.UnitY, 6.05), .. Hole(-smallAt * Vec3.UnitY, large + 0.05)];

        StoredResult[] stored = await station.JudgeAsync(Disc(-24).In(Lying), Disc(-24).In(Lying), Disc(24).In(Lying));

        Assert.Equal([verdict, verdict, Verdict.Pass], stored.Select(result => result.Verdict));
    }

    [Theory]
    [InlineData("")]
    [InlineData("alignments: {disc: {translation: [200, 300, 50]}}")]
    public async Task Pattern_that_is_clocked_against_its_keyway_does_not_pass(string keys)
    {
        await using TappedStation station = await TappedStation.StartAsync(Plan("H", "A, B, K", Keyed, FiveHoles), keys);
        Hit[] Disc(double degrees) => [.. Body, .. Keyway(6.05), .. Holes(degrees)];

        // The last but one lies in the fixture by its holes, and so has its keyway on the other side.
        StoredResult[] stored = await station.JudgeAsync(
            Disc(1).In(Lying), Disc(12).In(Lying), Disc(36).In(Lying), Disc(36).In(Lying * Turn(180)), Disc(0).In(Lying));

        Assert.Equal("fail invalid undecided undecided pass", Words(stored));
        Assert.Contains("on the other side of the part", stored[2].Text("doubts"));
    }

    [Fact]
    public async Task Keyway_that_is_drawn_on_the_axis_needs_the_program_to_say_where_it_lies()
    {
        await using TappedStation station =
            await TappedStation.StartAsync(Plan("H", "A, B, K", Keyed.Replace("-32.5", "0"), FiveHoles));
        Hit[] Disc(double degrees) => [.. Body, .. Keyway(6.05), .. Holes(degrees)];

        StoredResult[] stored = await station.RunAsync(InSystem(Disc(36), 0), InSystem(Disc(0), 0));

        Assert.Equal("undecided pass", Words(stored));
        Assert.Contains("does not say on which side", stored[0].Text("doubts"));
    }

    [Fact]
    public async Task Missing_hole_is_named_and_a_part_of_another_type_does_not_pass()
    {
        await using TappedStation station = await TappedStation.StartAsync(Plan("H", "A, B", FiveHoles));
        Hit[] withoutThird = [.. Body, .. Holes(0)[..16], .. Holes(0)[24..]];
        Hit[][] discs =
        [
            withoutThird, [.. withoutThird, new Hit(24 * Toward(144), null, Vec3.UnitZ)],
            [.. Body, .. Holes(0, count: 6)], [.. Body, .. Holes(0, count: 10)], [.. Top(15), .. Shaft(90), .. Holes(0)],
            [.. Body, .. Holes(0, radius: 26)],
        ];

        StoredResult[] stored = await station.RunAsync([.. discs.Select(disc => InSystem(disc, 0))]);

        Assert.Equal("invalid invalid invalid invalid invalid fail", Words(stored));
        Assert.All(stored[..2], result => Assert.StartsWith("H3 was not measured", result.Errors()));
    }

    /// <summary>The program's zero lies at the plan's, or on the bottom of the disc under its first hole.</summary>
    [Theory]
    [InlineData(0, 0)]
    [InlineData(24, -8)]
    public async Task Holes_keep_their_numbers_when_the_program_follows_a_part_that_is_turned_by_one_pitch(double x, double z)
    {
        await using TappedStation station = await TappedStation.StartAsync(Plan("H", "A, B", FiveHoles));

        // The second hole of the program is 0.3 out of place.
        Hit[] disc = [.. Body, .. Holes(0)[..8], .. Hole(24.3 * Toward(72), 4.05), .. Holes(0)[16..]];
        Hit[] inProgram = disc.In(Pose.Shift(new(-x, 0, -z)));
        StoredResult[] stored = await station.RunAsync(
            [.. ((double[])[0, 72, 144]).Select(degrees => InSystem(inProgram, degrees, Turn(degrees) * new Vec3(x, 0, z)))]);

        Assert.Equal("fail fail fail", Words(stored));
        Assert.All(stored, result => Assert.Equal(
            ["A", "B", "H1", "H2", "H3", "H4", "H5"],
            station.Bench.InputOf(result).Assignment!.History.LastOrder.Select(step => step.Feature)));
    }

    [Fact]
    public async Task First_part_does_not_pass_when_its_session_ends_halfway_through_the_last_hole()
    {
        await using TappedStation station = await TappedStation.StartAsync(Plan("H", "A, B", FiveHoles));
        Hit[] whole = ((Hit[])[.. Body, .. Holes(0)]).In(Lying);

        StoredResult[] stored = await station.JudgeAsync(whole[..^4], whole, whole[..^3], whole[..^8]);

        Assert.Equal("undecided pass undecided invalid", Words(stored));
        Assert.Contains("after 4 touches on H", stored[0].Text("doubts"));
    }

    private static string Words(StoredResult[] stored) => string.Join(' ', stored.Select(result => result.Verdict.Word()));

    private static Hit[] Holes(double degrees, int count = 5, double radius = 24) =>
        [.. Enumerable.Range(0, count).SelectMany(k => Hole(radius * Toward(degrees + 360.0 * k / count), 4.05))];

    /// <summary>A program whose coordinate system is turned about z, and has its zero this far from the disc's.</summary>
    private static IEnumerable<(string Command, string? Reply)> InSystem(Hit[] hits, double degrees, Vec3 zero = default)
    {
        (double x, double y, double z) = Lying * zero;
        return
        [
            ("StartSession()", null),
            (FormattableString.Invariant($"SetCsyTransformation(PartCsy, {x}, {y}, {z}, 0, {degrees}, 0)"), null),
            ("SetCoordSystem(PartCsy)", null), .. LooseHits.Program(hits).Skip(2),
        ];
    }

    private static string Plan(string of, string datums, params string[] features) =>
        $$"""
        version: 1
        part: disc
        features:
          A: {type: plane, at: [0, 0, 0], normal: [0, 0, 1]}
          B: {type: shaft, at: [0, 0, -4], axis: [0, 0, 1], diameter: 70, length: 8}
          {{string.Join("\n  ", features)}}
        tolerances:
          place: {type: position, of: {{of}}, zone: 0.2, modifier: M, datums: [{{datums}}]}
        """;
}
