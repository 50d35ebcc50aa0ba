using System.Runtime.InteropServices;
using Gauging.Core.Plans;
using Gauging.Edge.Cycle;
using Gauging.Edge.Hosting;
using Gauging.Edge.Intake;
using Gauging.Edge.Journal;
using Gauging.Edge.LiveParts;
using Gauging.Probing;
using Gauging.Probing.Import;
using Gauging.Probing.PlanFiles;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gauging.Edge.Doctor;

/// <summary>The doctor's look at the plans, the probe file, the disk and the clock. It leaves no file behind.</summary>
internal static class FileChecks
{
    /// <summary>In bytes. A touch-probed part takes some 10 kB, so this is a few days' work.</summary>
    private const long MinRoom = 50_000_000;

    /// <summary>In bytes: a few months' work.</summary>
    private const long LittleRoom = 1_000_000_000;

    /// <summary>What adjtimex returns while no time server steers the clock.</summary>
    private const int TimeError = 5;

    /// <summary>Room for adjtimex's struct timex.</summary>
    private const int TimexBytes = 512;

    public static IEnumerable<CheckOutcome> Plans(StationSettings station)
    {
        PlanFolder folder = new(station.Plans, null, defaults: station.Models);
        string? usual = (station.Source as LiveSettings)?.Part ?? (station.Source as SimulatedSettings)?.Run.Part;
        IEnumerable<string> named = [.. (station.Source as LiveSettings)?.Alignments.Keys ?? [], .. folder.Parts()];
        string[] parts = [.. named.Concat(usual is null ? [] : [usual]).Distinct().Order(StringComparer.Ordinal)];
        return parts.Length == 0
            ? [CheckOutcome.Fault("plans", $"{station.Plans} holds no plan.", "Put a <part>.yaml or a <part>.stp there.")]
            : parts.Select(part => Plan(station, folder.Complete(PartRecord.Live(part, ""))));
    }

    public static CheckOutcome Probe(StationSettings station, TimeProvider clock)
    {
        const string Subject = "probe";
        const string Qualify = "Run `gauging qualify --station FILE --sphere DIAMETER --tip NAME`.";
        bool isLatch = station.Source is LiveSettings { Latch: not null };
        if (station.Probe is null)
        {
            return isLatch || station.Source is LiveSettings { Ipp.TakesRadius: false }
                ? CheckOutcome.Fault(Subject, "This source needs a probe file.", $"Add `probe: probe.yaml`. {Qualify}")
                : CheckOutcome.Skipped(Subject, "The station has no probe file.");
        }

        try
        {
            TextFile file = TextFile.Load(station.Probe);
            ProbeFile probe = ProbeReader.Read(file.Text, file.Name);
            if (station.Source is LiveSettings live && (isLatch || live.Tip is not null))
            {
                probe.Choose(live.Tip);
            }

            return new QualificationWatch(station.QualificationDays, clock, NullLogger.Instance).Look(file) is { } overdue
                ? CheckOutcome.Warning(Subject, overdue, Qualify)
                : CheckOutcome.Ok(Subject, $"{station.Probe} has {string.Join(", ", probe.Tips.Keys)}.");
        }
        catch (InputException broken)
        {
            return CheckOutcome.Fault(Subject, broken.Message, Qualify);
        }
    }

    public static IEnumerable<CheckOutcome> Disk(StationSettings station, TimeProvider clock)
    {
        yield return Folder("disk", station.Data, mustBeLocal: true);
        if (station.Source is FolderSettings inbox)
        {
            yield return Folder("inbox", inbox.Path, mustBeLocal: false);
        }

        if (File.Exists(Path.Combine(station.Data, JournalSchema.FileName)))
        {
            yield return Journal(station.Data, clock);
        }
    }

    public static CheckOutcome Clock(TimeProvider clock)
    {
        string now = $"It is {clock.GetUtcNow():u}";
        if (!OperatingSystem.IsLinux())
        {
            return CheckOutcome.Skipped("clock", $"{now}. Only Linux tells whether that is synchronised.");
        }

        return AdjustTime(new byte[TimexBytes]) is >= 0 and not TimeError
            ? CheckOutcome.Ok("clock", $"{now}, by a time server.")
            : CheckOutcome.Warning(
                "clock", $"{now}, but no time server keeps it so. Each result carries this time.",
                "Set NTP= in /etc/systemd/timesyncd.conf and run `timedatectl set-ntp true`, or fit a clock battery.");
    }

    /// <summary>With all fields zero it only reads.</summary>
    [DllImport("libc", EntryPoint = "adjtimex")]
    private static extern int AdjustTime([In, Out] byte[] timex);

    private static CheckOutcome Plan(StationSettings station, PartRecord record)
    {
        string subject = $"plan {record.Part}";
        try
        {
            Plan plan = (station.Source is FolderSettings || station.IsByPosition ? record.Read() : record.ForProbing()).Plan;
            bool isModel = ModelPlan.IsModel(record.Plan!.Name);
            string hits = plan.Probing.Count > 0 ? $", {plan.Probing.Sum(step => step.Hits)} hits" : "";
            if (station.IsByPosition)
            {
                hits = $", at least {PositionAssigner.AskedHits(plan).Sum(need => need.Hits.Planned)} hits by position";
            }

            if (station.Thermometer is not null && plan.Expansion is null)
            {
                string place = isModel ? " under `models` in the station file" : "";
                return CheckOutcome.Fault(
                    subject, "It gives no expansion for the temperature.", $"Add `expansion: 11.5e-6`{place}, for steel.");
            }

            string model = plan.Model is null ? "" : $", on the {plan.Model.Solid.Faces.Count} faces of {plan.Model.File}";
            return plan.Unjudged.Count > 0
                ? CheckOutcome.Warning(
                    subject, $"No part can pass. Entries under `unjudged`: {plan.Unjudged.Count}.",
                    (isModel ? "Write its plan with `gauging import`. " : "")
                        + "Check those in another way, and move them to `checked_elsewhere`.")
                : CheckOutcome.Ok(subject, $"{plan.Features.Count} features{hits}{model}.");
        }
        catch (InputException broken)
        {
            return CheckOutcome.Fault(subject, broken.Message, "Mend the plan. Until then each such part is invalid.");
        }
    }

    private static CheckOutcome Folder(string subject, string path, bool mustBeLocal)
    {
        string nearest = path;
        while (!Path.Exists(nearest))
        {
            nearest = Path.GetDirectoryName(nearest)!;
        }

        try
        {
            File.Create(Path.Combine(nearest, $".doctor-{Guid.NewGuid():N}"), 1, FileOptions.DeleteOnClose).Dispose();
            DriveInfo drive = new(nearest);
            string room = $"{path} has {drive.AvailableFreeSpace / 1_000_000} MB free.";
            if (mustBeLocal && drive.DriveType == DriveType.Network)
            {
                return CheckOutcome.Fault(
                    subject, $"{path} is on a network share.", "SQLite is safe only on a local disk: move `data`.");
            }

            Health shortage = drive.AvailableFreeSpace < MinRoom ? Health.Fault : Health.Warning;
            return drive.AvailableFreeSpace >= LittleRoom
                ? CheckOutcome.Ok(subject, room)
                : new CheckOutcome(
                    subject, shortage, room, "Make room. The files under `done` may go: the journal has them too.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return CheckOutcome.Fault(
                subject, $"{Environment.UserName} cannot write in {nearest}.",
                "Run the doctor as the service's user (sudo -u gauging), and give that user the folder.");
        }
    }

    private static CheckOutcome Journal(string data, TimeProvider clock)
    {
        const string Subject = "journal";
        try
        {
            using JournalReader journal = new(data);
            if (SetAsideResult.AllIn(data) is [.., var last] all)
            {
                return CheckOutcome.Fault(
                    Subject, $"Results set aside: {all.Length}. For the last, {last.Reason}.",
                    "Mend that, and run `gauging resend`.");
            }

            int unsent = journal.Find(new ResultFilter { UnsentOnly = true }).Count();
            DateTimeOffset? newest = journal.Find(new ResultFilter { Limit = 1 }).FirstOrDefault()?.Stamp.Time;
            if (newest > clock.GetUtcNow())
            {
                return CheckOutcome.Fault("clock", $"The clock is behind the newest result, of {newest:u}.", "Set the clock.");
            }

            if (unsent > 0)
            {
                return CheckOutcome.Warning(Subject, $"{unsent} results wait to be sent.", "Mend the broker; they follow.");
            }

            return CheckOutcome.Ok(
                Subject, newest is null ? "It is empty." : $"All is sent. The newest result is of {newest:u}.");
        }
        catch (Exception failure) when (failure is InputException or SqliteException)
        {
            return CheckOutcome.Fault(
                Subject, failure.Message, "If it is damaged, move journal.db* aside; the service starts anew.");
        }
    }
}
