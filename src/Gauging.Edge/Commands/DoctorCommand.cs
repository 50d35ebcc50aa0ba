using System.CommandLine;
using System.Text.Json.Nodes;
using Gauging.Edge.Doctor;
using Gauging.Edge.Hosting;
using Gauging.Edge.LiveParts;
using Gauging.Edge.Product;
using Gauging.Edge.Terminal;
using Gauging.Probing;

namespace Gauging.Edge.Commands;

/// <summary><c>gauging doctor</c>: checks all that a station needs, and says how to mend what it finds.</summary>
internal static class DoctorCommand
{
    private const int Version = 1;

    public static Command Create(StationRig? rig = null)
    {
        Argument<string> station = RunCommand.StationArgument();
        Option<bool> lamps = new("--lamps") { Description = "Also light each lamp in turn, and sound the buzzer" };
        Option<int> hits = new("--hits") { Description = "Then wait for this many hits, and print each", HelpName = "N" };
        JsonOption json = new() { Description = "Print the findings as one JSON document" };
        Command command = new("doctor", "Check a station's wiring, broker, plans, clock and disk. Exits with 2 for a fault.")
        {
            station, lamps, hits, json,
        };
        command.SetAction(line =>
        {
            TextWriter output = line.InvocationConfiguration.Output;
            TextWriter talk = line.InvocationConfiguration.Error;
            string path = line.GetRequiredValue(station);
            List<CheckOutcome> findings =
                ExamineAsync(path, rig ?? new(), line.GetValue(lamps) ? talk : null).GetAwaiter().GetResult();
            output.Write(line.GetValue(json) ? Json(findings) : Table(findings));
            if (line.GetValue(hits) > 0)
            {
                using BorrowedMachine machine = new(StationReader.Read(path), rig ?? new(), talk);
                talk.WriteLine($"Waiting for {line.GetValue(hits)} hits.");
                machine.Take(line.GetValue(hits));
            }

            return findings.Any(finding => finding.Health == Health.Fault) ? ExitCode.Invalid : 0;
        });
        return command;
    }

    private static async Task<List<CheckOutcome>> ExamineAsync(string path, StationRig rig, TextWriter? lamps)
    {
        StationSettings station;
        try
        {
            station = StationReader.Read(path);
        }
        catch (InputException broken)
        {
            return [CheckOutcome.Fault("station", broken.Message, "Mend the file. Nothing else can be checked before.")];
        }

        bool isInService = BorrowedMachine.IsInService(station);
        List<CheckOutcome> findings =
        [
            CheckOutcome.Ok("station", $"{station.Name}. Its service is {(isInService ? "running" : "stopped")}."),
            CheckOutcome.Ok("program", ProgramBuild.Description),
            .. FileChecks.Plans(station),
            FileChecks.Probe(station, rig.Clock),
            .. FileChecks.Disk(station, rig.Clock),
            FileChecks.Clock(rig.Clock),
            await LinkChecks.BrokerAsync(station, isInService),
        ];
        if (isInService)
        {
            // Reading a counter can destroy a hit, and the machine takes one client.
            const string Held = "The service holds the lines, the buses and the machine, so they were left alone.";
            Health health = lamps is null ? Health.Skipped : Health.Fault;
            return [.. findings, new CheckOutcome("hardware", health, Held, "To check them: sudo systemctl stop gauging")];
        }

        findings.AddRange(new HardwareChecks(station, rig).Run(lamps));
        return station.Source is LiveSettings { Ipp: { } ipp }
            ? [.. findings, .. await LinkChecks.MachineAsync(ipp, rig.Clock).ToListAsync()]
            : findings;
    }

    private static string Word(Health health) => health.ToString().ToLowerInvariant();

    private static string Table(List<CheckOutcome> findings)
    {
        const int HealthWidth = 9;
        int width = findings.Max(finding => finding.Subject.Length) + 2;
        string indent = $"\n{new string(' ', HealthWidth + width)}";
        int Count(Health health) => findings.Count(finding => finding.Health == health);
        IEnumerable<string> rows = findings.Select(finding =>
            (finding.Health < Health.Warning ? Word(finding.Health) : Word(finding.Health).ToUpperInvariant())
                .PadRight(HealthWidth)
            + finding.Subject.PadRight(width) + finding.Text.ReplaceLineEndings(indent)
            + (finding.Remedy is null ? "\n" : $"{indent}-> {finding.Remedy}\n"));
        return $"{string.Concat(rows)}\nFaults: {Count(Health.Fault)}. Warnings: {Count(Health.Warning)}.\n";
    }

    private static string Json(List<CheckOutcome> findings) => new JsonObject
    {
        ["version"] = Version,
        ["findings"] = new JsonArray(
        [
            .. findings.Select(finding => new JsonObject
            {
                ["subject"] = finding.Subject,
                ["state"] = Word(finding.Health),
                ["text"] = finding.Text,
                ["remedy"] = finding.Remedy,
            }),
        ]),
    }.ToJsonString() + Environment.NewLine;
}
