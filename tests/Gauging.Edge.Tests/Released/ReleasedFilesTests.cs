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

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [InlineData("0.1")]
    public async Task Its_journal_opens_whole_and_its_files_gauge_the_stored_part_alike(string release)
    {
        string In(string name) => Path.Combine(Needs.Root, "tests/Gauging.Edge.Tests/Released", release, name);
        (string station, string hits) = (Path.Combine(folder, "station.yaml"), Path.Combine(folder, "out", "points.csv"));
        File.Copy(In("station.yaml"), station);
        File.Copy(In("probe.yaml"), Path.Combine(folder, "probe.yaml"));
        Directory.CreateDirectory(Path.Combine(folder, "plans"));
        string data = Directory.CreateDirectory(Path.Combine(folder, "data")).FullName, stored;
        using (SqliteConnection old = new($"Data Source={Path.Combine(data, JournalSchema.FileName)};Pooling=false"))
        {
            old.Open();
            old.Execute(File.ReadAllText(In("journal.sql")));
            stored = (string)old.Scalar("SELECT json FROM results")!;
        }

        // A writer brings it up to date, as a station does at its start.
        new JournalWriter(data).Dispose();

        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(stored), (await RunAsync(0, ResultsCommand.Create(), station))[0]));
        JsonNode replayed = await RunAsync(1, ReplayCommand.Create(), station, "4711", "--extract", Path.GetDirectoryName(hits)!);
        JsonNode again =
            await RunAsync(1, CheckCommand.Create(), In("plans/flange.yaml"), hits, "--probe", In("probe.yaml"), "--hits-only");
        Assert.All([replayed, again], result => Assert.Equal(S(JsonNode.Parse(stored)!), S(result), 1e-7));
        Assert.Equal("hits", (string?)replayed["surface"]);
        Assert.Contains(replayed["warnings"]!.AsArray(), warning => $"{warning}".StartsWith($"Release {release}.0 stored"));

        // The report finds the freedom space from the stored hits, by this plan.
        using JournalReader journal = new(data);
        PartReport report = journal.ReportOf(journal.Find(new ResultFilter()).Single());
        Assert.Equal(GaugedSurface.Hits, report.Plan!.Surface);

        // That release published no share, and yet its 3D view shows the overlap that it did publish.
        Viewed view = Viewed.Of(report);
        Assert.Equal(S(JsonNode.Parse(stored)!), view.Judged("holes").Max(point => point.Deviation), 1e-6);
        Assert.True((double)view.Characteristic("holes")["used"]! > 1);

        static double S(JsonNode result) => (double)result["tolerances"]![0]!["s"]!;
    }

    private static async Task<JsonNode> RunAsync(int exitCode, Command command, params string[] words)
    {
        Checked ran = await Checked.By(command, [.. words, "--json"]);
        Assert.True(ran.ExitCode == exitCode, ran.Output + ran.Error);
        return ran.Json;
    }
}
