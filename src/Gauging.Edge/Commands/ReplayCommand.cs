using System.CommandLine;
using System.Text.Json.Nodes;
using Gauging.Core;
using Gauging.Core.Results;
using Gauging.Edge.Hosting;
using Gauging.Edge.Journal;
using Gauging.Edge.Terminal;
using Gauging.Probing;
using Gauging.Probing.Import;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Commands;

/// <summary><c>gauging replay</c>: gauges a stored part again. It changes nothing in the journal and publishes nothing.</summary>
internal static class ReplayCommand
{
    private const string KeptAssignment =
        "The station gave these hits to their features by position, under the stored plan. They keep those features and that "
        + "assignment's warnings, doubts and errors. To assign them by the other plan, use --extract, and give that plan and "
        + "hits-as-taken.csv to `gauging check`.";

    public static Command Create()
    {
        Argument<string> station = RunCommand.StationArgument();
        Argument<string> which = new("ID") { Description = "A result's id, or a serial number for its newest result" };
        Option<string> plan = new("--plan") { Description = "Use this plan in place of the stored one" };
        Option<string> probe = new("--probe") { Description = "Use this probe file in place of the stored one" };
        Option<string> extract = new("--extract") { Description = "Write the stored files into this folder, which must be new" };
        HitsOnlyOption hitsOnly = new();
        JsonOption json = new();
        Command command = new("replay", "Gauge a stored part again, and compare with the stored result.")
        {
            station, which, plan, probe, extract, hitsOnly, json,
        };
        command.SetAction(line =>
        {
            using JournalReader journal = new(StationReader.Read(line.GetRequiredValue(station)).Data);
            StoredResult stored = Find(journal, line.GetRequiredValue(which));
            PartRecord record = journal.InputOf(stored);
            if (line.GetValue(extract) is { } folder)
            {
                Extract(record, stored, folder);
            }

            // A part that was refused for want of a plan can be judged once it is given one.
            if (line.GetValue(plan) is { } planPath)
            {
                TextFile other = ModelPlan.LoadPlanOrModel(planPath);
                record = record with { Plan = other, Refusal = record.Plan is null ? null : record.Refusal };
                record = record.WithRemark(record.Assignment is null ? null : KeptAssignment);
            }

            record = line.GetValue(probe) is { } probePath ? record with { Probe = TextFile.Load(probePath) } : record;
            record = line.GetValue(hitsOnly) ? record with { HitsOnly = true } : record;
            if (stored.PredatesWholeSurface)
            {
                record = record.WithRemark(
                    $"Release {stored.Software.Split('+')[0]} stored this result and gauged the hits alone, so this replay "
                    + "does too. To gauge the whole surface, use --extract and then `gauging check`.");
            }

            PartResult result = record.Evaluate();
            string written = ResultJson.Write(result, stored.Stamp with { Replaces = stored.Replaces() });
            InvocationConfiguration streams = line.InvocationConfiguration;
            json.Print(line, () => written, () => ResultTable.Write(result));
            (line.GetValue(json) ? streams.Error : streams.Output).WriteLine(Comparison(stored, result, written));
            return ExitCode.Of(result.Verdict);
        });
        return command;
    }

    private static StoredResult Find(JournalReader journal, string which) =>
        journal.Find(new ResultFilter { Id = which }).Concat(journal.Find(new ResultFilter { Serial = which })).FirstOrDefault()
        ?? throw new InputException(
            $"No stored result has the id or serial {InputException.Quote(which)}. `gauging results` lists them.");

    private static string Comparison(StoredResult stored, PartResult result, string written)
    {
        string finding = "ANOTHER VERDICT than";
        JsonNode before = JsonNode.Parse(stored.Json)!;

        // Earlier releases had no dimensions, and wrote no list of them.
        before["dimensions"] ??= new JsonArray();
        if (JsonNode.DeepEquals(before, JsonNode.Parse(written)))
        {
            finding = "The same in every digit as";
        }
        else if (result.Verdict == stored.Verdict)
        {
            finding = "The same verdict as, but other details than,";
        }

        return $"{finding} the {stored.Verdict.Word()} stored for {InputException.Quote(stored.Stamp.Serial)} "
            + $"at {stored.Stamp.Time:u} by gauging {stored.Software}.";
    }

    private static void Extract(PartRecord record, StoredResult stored, string folder)
    {
        if (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any())
        {
            throw new InputException(folder, "the folder is not empty, and nothing in it is to be overwritten.");
        }

        Directory.CreateDirectory(folder);
        File.WriteAllBytes(Path.Combine(folder, "points.csv"), record.Points);
        if (record.Assignment is { } assignment)
        {
            File.WriteAllBytes(Path.Combine(folder, "hits-as-taken.csv"), assignment.Hits);
        }

        (string Name, string? Text)[] texts =
            [("plan.yaml", ExtractModel(record.Plan, folder)), ("probe.yaml", record.Probe?.Text), ("result.json", stored.Json)];
        foreach ((string name, string? text) in texts.Where(file => file.Text is not null))
        {
            File.WriteAllText(Path.Combine(folder, name), text);
        }
    }

    /// <summary>Writes a plan's model, if it has one. The plan may name another folder, where nothing is to be written.</summary>
    /// <returns>The plan's text, with the name of that copy.</returns>
    private static string? ExtractModel(TextFile? plan, string folder)
    {
        if (plan?.Model is not { } model || ModelKeys.ModelOf(plan) is not { } key)
        {
            return plan?.Text;
        }

        string written = key.Text();
        string name = ModelPlan.IsModel(written) ? Path.GetFileName(written) : "model";
        File.WriteAllBytes(Path.Combine(folder, name), model.Content);
        string[] lines = plan.Text.Split('\n');
        int line = (int)key.Line - 1;
        lines[line] = lines[line].Replace(written, name, StringComparison.Ordinal);
        return string.Join('\n', lines);
    }
}
