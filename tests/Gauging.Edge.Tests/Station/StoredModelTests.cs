using Gauging.Core.Results;
using Gauging.Edge.Commands;
using Gauging.Edge.History;
using Gauging.Edge.Intake;
using Gauging.Edge.Journal;
using Gauging.Edge.Tests.Commands;
using Gauging.Edge.Tests.Plans;
using Gauging.Probing.PlanFiles;
using Microsoft.Data.Sqlite;

namespace Gauging.Edge.Tests.Station;

public class StoredModelTests
{
    private static readonly string Plan = WasherModel.Plan.Replace("washer.stp", "../washer.stp");

    [Fact]
    public async Task Each_model_is_stored_once_and_a_replay_needs_no_file()
    {
        await using Bench bench = new();
        Prepare(bench, WasherModel.Step());
        await bench.StartAsync();
        async Task<StoredResult> Gauge(int count)
        {
            bench.Drop($"w{count}", WasherModel.Hits, "washer");
            return (await bench.ResultsAsync(count))[^1];
        }

        StoredResult first = await Gauge(1);
        File.WriteAllText(bench.PathOf("plans/washer.yaml"), Plan + "unjudged: {Thread: It needs a gauge.}\n");
        StoredResult doubted = await Gauge(2);
        Assert.Equal(1L, Ask(bench.Settings.Data, "SELECT count(*) FROM models"));
        File.WriteAllText(bench.PathOf("washer.stp"), WasherModel.Step(hole: 22));
        StoredResult revised = await Gauge(3);
        await bench.StopAsync();
        File.Delete(bench.PathOf("washer.stp"));

        Assert.Equal([Verdict.Pass, Verdict.Undecided, Verdict.Invalid], [first.Verdict, doubted.Verdict, revised.Verdict]);
        Assert.Contains("does not match ../washer.stp", revised.Json);
        foreach (StoredResult result in bench.Stored())
        {
            Checked replay = await Checked.By(ReplayCommand.Create(), bench.StationFile, result.Stamp.Id, "--json");
            Assert.Equal(result.Json, replay.Output.Trim());
        }

        await Checked.By(ReplayCommand.Create(), bench.StationFile, "w1", "--extract", bench.PathOf("out"));
        Assert.Equal(0, (await Checked.By(bench.PathOf("out/plan.yaml"), bench.PathOf("out/points.csv"))).ExitCode);
        using JournalReader journal = new(bench.Settings.Data);
        Assert.Equal(4, journal.ReportOf(first).Plan!.Model!.Solid.Faces.Count);
    }

    [Fact]
    public async Task A_model_is_parsed_once_while_its_bytes_stay_the_same()
    {
        await using Bench bench = new();
        Prepare(bench, WasherModel.Step());
        PlanFolder plans = new(bench.PathOf("plans"), null);
        PartRecord Next() => plans.Complete(PartRecord.Live("washer", ""), Bench.Token);

        PartRecord first = Next();
        Assert.Same(first.Plan, Next().Plan);
        Prepare(bench, WasherModel.Step());
        File.AppendAllText(bench.PathOf("plans/washer.yaml"), "# Reviewed.\n");
        Assert.Same(first.Read().Plan.Model!.Solid, Next().Read().Plan.Model!.Solid);
        File.Delete(bench.PathOf("washer.stp"));
        Assert.Matches("washer.yaml, line 2: .*washer.stp: there is no such file", Next().Refusal);
    }

    [Fact]
    public async Task A_model_goes_with_its_last_result_and_a_damaged_one_is_never_used()
    {
        await using Bench bench = new();
        string data = bench.Settings.Data;
        using JournalWriter writer = new(data);
        byte[] kept = Store(writer, "a", hole: 20.01);
        Store(writer, "b", hole: 20.01);
        Store(writer, "c", hole: 20.02);
        using (SqliteConnection database = JournalSchema.Open(data, write: true))
        {
            database.Execute("DELETE FROM outbox");
            writer.Drop([1, 3]);
            Assert.Equal([kept], database.Query("SELECT sha256 FROM models", row => row.GetFieldValue<byte[]>(0)));
            database.Execute("UPDATE models SET content = zeroblob(length(content))");
            Assert.Equal("a stored model has changed", IntegrityCheck.FindDamage(database, Bench.Token));
        }

        string copy = Directory.CreateDirectory(bench.PathOf("copy")).FullName;
        using (JournalReader damaged = new(data))
        {
            Assert.Equal(1, damaged.Backup(Path.Combine(copy, JournalSchema.FileName), salvage: true));
        }

        using JournalReader salvaged = new(copy);
        PartResult replayed = salvaged.InputOf(salvaged.Find(new()).Single()).Evaluate();
        Assert.Contains("no copy was kept", replayed.Errors.Single());
    }

    private static void Prepare(Bench bench, string model)
    {
        File.WriteAllText(bench.PathOf("washer.stp"), model);
        File.WriteAllText(bench.PathOf("plans/washer.yaml"), Plan);
    }

    private static object? Ask(string data, string sql)
    {
        using SqliteConnection database = JournalSchema.Open(data, write: false);
        return database.Scalar(sql);
    }

    /// <returns>The hash of the part's model.</returns>
    private static byte[] Store(JournalWriter writer, string serial, double hole)
    {
        ModelFile model = new(System.Text.Encoding.ASCII.GetBytes(WasherModel.Step(hole)));
        PartRecord record = PartRecord.Live("washer", serial) with { Plan = new TextFile("washer.yaml", Plan) { Model = model } };
        ResultStamp stamp = new($"{Guid.NewGuid()}", "cmm-1", serial, DateTimeOffset.UnixEpoch);
        writer.Append(new StoredResult(stamp, "washer", Verdict.Pass, "0.2.0", "{}"), record, null);
        return model.Hash;
    }
}
