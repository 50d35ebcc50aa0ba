using System.Globalization;
using Gauging.Core.Geometry;
using Gauging.Edge.Intake;
using Gauging.Edge.Journal;

namespace Gauging.Edge.LiveParts;

/// <summary>Makes a live part ready for its hits: with its plan, its serial, and what it builds on.</summary>
internal sealed class LivePartFactory(
    string station, LiveSettings? live, PlanFolder plans, SerialNumbers serials, PartDraft draft, PartMemory memory,
    TimeProvider clock)
{
    /// <param name="partType">Null where it is unknown.</param>
    /// <param name="serial">Null for the station's next.</param>
    /// <param name="byPosition">Whether its hits go by their position.</param>
    public LivePart Make(string? partType, string? serial, bool byPosition)
    {
        PartRecord record = PartRecord.Live(partType ?? "", serial ?? MakeSerial(partType));
        record = partType is null
            ? record with { Refusal = "The part's type is unknown. Scan it or send it, or set `part` in the station file." }
            : plans.Complete(record);
        if (!byPosition)
        {
            return LivePart.ByOrder(record, live?.WaitsForFinish ?? false, draft);
        }

        Pose? fixture = live is not null && live.Alignments.TryGetValue(record.Part, out Pose stated) ? stated : null;
        return LivePart.ByPosition(record, new NewPart(fixture, memory.HistoryOf(record.Part)), draft);
    }

    /// <summary>The part of an earlier result, to which hits are added.</summary>
    public LivePart Reopened(EarlierResult earlier)
    {
        PartRecord record = PartRecord.Live(earlier.Record.Part, earlier.Record.Serial) with
        {
            Plan = earlier.Record.Plan,
            Probe = earlier.Record.Probe,
        };
        LivePart part = LivePart.ByPosition(record, earlier, draft);
        part.Position!.Look();
        return part;
    }

    private string MakeSerial(string? partType) => (live?.Serial ?? "")
        .Replace("{n}", live is null ? "" : serials.Next())
        .Replace("{date}", clock.GetUtcNow().ToString("yyyyMMdd", CultureInfo.InvariantCulture))
        .Replace("{station}", station)
        .Replace("{part}", partType);
}
