using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Gauging.Core.Results;
using Gauging.Edge.Hosting;
using Gauging.Edge.Journal;

namespace Gauging.Edge.Commands;

/// <summary><c>gauging results</c>: lists and finds what a station has stored.</summary>
internal static class ResultsCommand
{
    private const int UsualLimit = 20;

    public static Command Create()
    {
        Argument<string> station = RunCommand.StationArgument();
        Option<string> id = new("--id") { Description = "Only the result with this id" };
        Option<string> serial = new("--serial") { Description = "Only this serial number" };
        Option<string> part = new("--part") { Description = "Only this part type" };
        Option<Verdict?> verdict = new("--verdict") { Description = "pass, fail, invalid or undecided", HelpName = "verdict" };
        Option<DateTimeOffset?> since = new("--since") { Description = "From this ISO 8601 time on", CustomParser = Time };
        Option<DateTimeOffset?> until = new("--until") { Description = "Before this ISO 8601 time", CustomParser = Time };
        Option<bool> unsent = new("--unsent") { Description = "Only results that no broker has acknowledged yet" };
        Option<uint> limit =
            new("--limit") { Description = "At most this many; 0 for all", DefaultValueFactory = _ => UsualLimit };
        JsonOption json = new() { Description = "Print a JSON array of the results as they were published" };
        Command command = new("results", "List a station's stored results, the newest first.")
        {
            station, id, serial, part, verdict, since, until, unsent, limit, json,
        };
        command.SetAction(line =>
        {
            using JournalReader journal = new(StationReader.Read(line.GetRequiredValue(station)).Data);
            ResultFilter filter = new()
            {
                Id = line.GetValue(id),
                Serial = line.GetValue(serial),
                Part = line.GetValue(part),
                Verdict = line.GetValue(verdict),
                Since = line.GetValue(since),
                Until = line.GetValue(until),
                UnsentOnly = line.GetValue(unsent),
                Limit = line.GetValue(limit) is > 0 and uint most ? most : null,
            };
            if (line.GetValue(json))
            {
                WriteJson(journal.Find(filter), line.InvocationConfiguration.Output);
            }
            else
            {
                WriteTable(journal, filter, line.InvocationConfiguration.Output);
            }
        });
        return command;
    }

    public static DateTimeOffset? Time(ArgumentResult argument)
    {
        string text = argument.Tokens[0].Value;
        string[] forms = ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK"];
        if (DateTimeOffset.TryParseExact(
            text.Replace(' ', 'T'), forms, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time))
        {
            return time;
        }

        argument.AddError($"'{text}' is no time. Write 2026-03-14 or 2026-03-14T06:00, in UTC, or add an offset such as +01:00.");
        return null;
    }

    private static void WriteJson(IEnumerable<StoredResult> results, TextWriter output)
    {
        output.Write('[');
        foreach ((int i, StoredResult result) in results.Index())
        {
            output.Write(i == 0 ? result.Json : $",\n{result.Json}");
        }

        output.WriteLine(']');
    }

    private static void WriteTable(JournalReader journal, ResultFilter filter, TextWriter output)
    {
        static string Row(string time, string verdict, string id, string part, string serial) =>
            $"{time,-19}  {verdict,-9}  {id,-36}  {part,-16}  {string.Concat(serial.Select(c => char.IsControl(c) ? '?' : c))}";

        int count = 0;
        foreach (StoredResult result in journal.Find(filter))
        {
            if (count++ == 0)
            {
                output.WriteLine(Row("time (UTC)", "verdict", "id", "part", "serial"));
            }

            string time = result.Stamp.Time.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
            string row = Row(time, result.Verdict.Word(), result.Stamp.Id, result.Part, result.Stamp.Serial);
            output.WriteLine(journal.IsReplaced(result) ? $"{row}  (replaced)" : row);
        }

        if (count == 0 || count == filter.Limit)
        {
            output.WriteLine(count == 0 ? "No results." : $"These are the newest {count}; --limit 0 lists all.");
        }
    }
}
