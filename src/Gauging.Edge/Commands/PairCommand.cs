using System.CommandLine;
using Gauging.Core.Diagnostics;
using Gauging.Core.Plans;
using Gauging.Edge.Assemblies;
using Gauging.Edge.History;
using Gauging.Edge.Hosting;
using Gauging.Edge.Journal;
using Gauging.Edge.Terminal;
using Gauging.Probing;

namespace Gauging.Edge.Commands;

/// <summary><c>gauging pair</c>: chooses partners from two batches.</summary>
internal static class PairCommand
{
    private const int DefaultLimit = 200;
    private const string Forms = "a folder of points, a quoted name with *, or a station file for its journal";

    public static Command Create()
    {
        PartOptions parts = new("", "the parts'", new("BATCH") { Description = $"The parts: {Forms}" });
        PartOptions others = new("2", "the counterparts'", new("BATCH2") { Description = "The counterparts, likewise" });
        Option<double?> bolt = PartOptions.Bolt();
        JsonOption json = new();
        Option<DateTimeOffset?> since =
            new("--since") { Description = "In a journal: from this ISO 8601 time on", CustomParser = ResultsCommand.Time };
        Option<DateTimeOffset?> until =
            new("--until") { Description = "In a journal: before this ISO 8601 time", CustomParser = ResultsCommand.Time };
        Option<uint> limit = new("--limit")
        {
            Description = "In a journal: how many of the newest results to take; 0 for all",
            DefaultValueFactory = _ => DefaultLimit,
        };
        HitsOnlyOption hitsOnly = new();
        Command command = new("pair", "Choose partners for two batches, so that the most assemblies go together.")
        {
            bolt, since, until, limit, hitsOnly, json,
        };
        parts.AddTo(command);
        others.AddTo(command);
        command.SetAction(line =>
        {
            Findings findings = new();
            PairingResult result;
            try
            {
                Plan plan = hitsOnly.Apply(line, PartFiles.ReadPlan(line.GetRequiredValue(parts.Plan)));
                Plan other = hitsOnly.Apply(line, PartFiles.ReadPlan(line.GetRequiredValue(others.Plan)));
                result = PairingResult.Of(plan, Find(parts), other, Find(others), line.GetValue(bolt), findings);
            }
            catch (InputException fault)
            {
                result = new PairingResult("", "", default) { Errors = fault.Message.Split('\n') };
            }

            json.Print(line, () => AssemblyJson.Write(result), () => new AssemblyTable(result.Units).Write(result));
            return ExitCode.Of(result.Verdict);

            DeferredPart[] Find(PartOptions side)
            {
                string path = line.GetRequiredValue(side.Points);
                ResultFilter filter = new()
                {
                    Part = Path.GetFileNameWithoutExtension(line.GetRequiredValue(side.Plan)),
                    Since = line.GetValue(since),
                    Until = line.GetValue(until),
                };
                int? maxCount = line.GetValue(limit) is > 0 and < int.MaxValue and uint given ? (int)given : null;
                return Batch.IsStation(path)
                    ? InJournal(path, filter, maxCount, findings)
                    : [.. Batch.Files(path).Select(file => side.Part(line, file))];
            }
        });
        return command;
    }

    private static DeferredPart[] InJournal(string station, ResultFilter filter, int? maxCount, Findings findings)
    {
        using JournalReader journal = new(StationReader.Read(station).Data);
        StoredResult[] stored = [.. journal.NewestOfEachPart(filter).Take(maxCount + 1 ?? int.MaxValue)];
        if (stored.Length > maxCount)
        {
            findings.Warn($"Only the newest {maxCount} of {filter.Part} were taken. Give --since, or --limit 0 for all.");
        }

        return stored.Length > 0
            ? [.. stored.Take(maxCount ?? stored.Length).Reverse().Select(journal.PartOf)]
            : throw new InputException(
                station, $"its journal has no valid result of the part type '{filter.Part}' in this time.");
    }
}
