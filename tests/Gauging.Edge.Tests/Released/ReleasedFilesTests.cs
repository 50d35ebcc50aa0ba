using System.CommandLine;
using System.Text.Json.Nodes;
using Gauging.Core.Plans;
using Gauging.Edge.Commands;
using Gauging.Edge.History;
using Gauging.Edge.Journal;
using Gauging.Edge.Parts;
using Gauging.Edge.Tests.Commands;
using Gauging.Edge.Tests.PartViews;
using Microsoft.Data.Sqlite;

namespace Gauging.Edge.Tests.Released;

/// <summary>
/// Each folder here is a station as a release left it. Add one when a format changes, and never edit an old one.
/// </summary>
public sealed class ReleasedFilesTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("gauging-released-").FullName;

    private string Station => Path.Combine(folder, "station.yaml");

    private string Data => Path.Combine(folder, "data");

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public async Task The_journal_of_0_1_opens_whole_and_its_files_gauge_the_stored_part_alike()
    {
        const string Release = "0.1";
        static string In(string name) => PathOf(Release, name);
        string stored = Restore(Release).Single();
        string hits = Path.Combine(folder, "out", "points.csv");

        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(stored), (await RunAsync(0, ResultsCommand.Create(), Station))[0]));
        JsonNode replayed = await RunAsync(1, ReplayCommand.Create(), Station, "4711", "--extract", Path.GetDirectoryName(hits)!);
        JsonNode again =
            await RunAsync(1, CheckCommand.Create(), In("plans/flange.yaml"), hits, "--probe", In("probe.yaml"), "--hits-only");
        Assert.All([replayed, again], result => Assert.Equal(S(JsonNode.Parse(stored)!), S(result), 1e-7));
        Assert.Equal("hits", (string?)replayed["surface"]);
        Assert.Contains(replayed["warnings"]!.AsArray(), warning => $"{warning}".StartsWith($"Release {Release}.0 stored"));

        // The report finds the freedom space from the stored hits, by this plan.
        using JournalReader journal = new(Data);
        PartReport report = journal.ReportOf(journal.Find(new ResultFilter()).Single());
        Assert.Equal(GaugedSurface.Hits, report.Plan!.Surface);

        // That release published no share, and yet its 3D view shows the overlap that it did publish.
        Viewed view = Viewed.Of(report);
        Assert.Equal(S(JsonNode.Parse(stored)!), view.Judged("holes").Max(point => point.Deviation), 1e-6);
        Assert.True((double)view.Characteristic("holes")["used"]! > 1);

        static double S(JsonNode result) => (double)result["tolerances"]![0]!["s"]!;
    }

    [Fact]
    public async Task The_journal_of_0_2_opens_whole_and_its_files_gauge_the_stored_parts_alike()
    {
        const string Release = "0.2";
        JsonNode[] stored = [.. Restore(Release).Select(json => JsonNode.Parse(json)!)];

        JsonNode listed = await RunAsync(0, ResultsCommand.Create(), Station);
        Assert.Equal(["fail", "pass", "fail"], stored.Select(result => (string?)result["verdict"]));
        Assert.Equal(stored.Reverse(), listed.AsArray(), JsonNode.DeepEquals);
        foreach (JsonNode result in stored)
        {
            int exitCode = (string?)result["verdict"] == "pass" ? 0 : 1;
            string part = $"{result["part"]}";
            string extracted = Path.Combine(folder, part);
            string hits = Path.Combine(extracted, "points.csv");
            string plan = PathOf(Release, part == "bearing-block" ? "plans/imported-block.yaml" : $"plans/{part}.yaml");
            JsonNode replayed =
                await RunAsync(exitCode, ReplayCommand.Create(), Station, $"{result["id"]}", "--extract", extracted);
            JsonNode again =
                await RunAsync(exitCode, CheckCommand.Create(), plan, hits, "--probe", PathOf(Release, "probe.yaml"));
            Assert.All([replayed, again], each => Assert.Equal(Values(result), Values(each), (a, b) => Math.Abs(a - b) < 1e-5));
            Assert.Subset(Fields(replayed).ToHashSet(), Fields(result).ToHashSet());
        }

        using JournalReader journal = new(Data);
        Assert.NotEmpty(journal.HistoryOf("bearing-block").LastOrder);
        Assert.Equal(0, (await Checked.By(ChainCommand.Create(), PathOf(Release, "chain.yaml"))).ExitCode);

        static IEnumerable<double> Values(JsonNode result) =>
        [
            .. result["tolerances"]!.AsArray().Select(tolerance => (double)tolerance!["s"]!),
            .. result["dimensions"]!.AsArray().Select(dimension => (double)dimension!["value"]!),
        ];
    }

    private static string PathOf(string release, string name) =>
        Path.Combine(Needs.Root, "tests/Gauging.Edge.Tests/Released", release, name);

    /// <summary>The path of each field, with the entries of a list taken together.</summary>
    private static IEnumerable<string> Fields(JsonNode? node) => node switch
    {
        JsonObject map => map.SelectMany(field => Fields(field.Value).Select(inner => $"{field.Key}.{inner}").Append(field.Key)),
        JsonArray list => list.SelectMany(Fields),
        _ => [],
    };

    /// <summary>Sets up the release's station, and starts its journal as today's station would.</summary>
    /// <returns>The results as that release stored them, oldest first.</returns>
    private string[] Restore(string release)
    {
        File.Copy(PathOf(release, "station.yaml"), Station);
        File.Copy(PathOf(release, "probe.yaml"), Path.Combine(folder, "probe.yaml"));
        Directory.CreateDirectory(Path.Combine(folder, "plans"));
        Directory.CreateDirectory(Data);
        string[] stored;
        using (SqliteConnection old = new($"Data Source={Path.Combine(Data, JournalSchema.FileName)};Pooling=false"))
        {
            old.Open();
            old.Execute(File.ReadAllText(PathOf(release, "journal.sql")));
            stored = [.. old.Query("SELECT json FROM results ORDER BY number", row => row.GetString(0))];
        }

        new JournalWriter(Data).Dispose();
        return stored;
    }

    private static async Task<JsonNode> RunAsync(int exitCode, Command command, params string[] words)
    {
        Checked ran = await Checked.By(command, [.. words, "--json"]);
        Assert.True(ran.ExitCode == exitCode, ran.Output + ran.Error);
        return ran.Json;
    }
}
