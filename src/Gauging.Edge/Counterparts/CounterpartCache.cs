using Gauging.Core.Assemblies.Mates;
using Gauging.Core.Diagnostics;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Threading;
using Gauging.Edge.Assemblies;
using Gauging.Edge.History;
using Gauging.Edge.Intake;
using Gauging.Edge.Journal;
using Gauging.Probing;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Counterparts;

/// <summary>Which stored parts a failed part of one type is tried on.</summary>
/// <param name="Part">The counterparts' type.</param>
/// <param name="Bolt">The diameter of the bolts, where a hole meets a hole.</param>
/// <param name="Newest">How many of them are taken to be at hand.</param>
internal sealed record CounterpartRule(string Part, double? Bolt, int Newest)
{
    private const int UsualNewest = 100;
    private const int MaxNewest = 10_000;

    /// <summary>Reads a station file's <c>counterparts</c>: a rule for each part type.</summary>
    public static Dictionary<string, CounterpartRule> Read(YamlMap map) => map.Entries.ToDictionary(entry => entry.Key, ReadOne);

    private static CounterpartRule ReadOne(YamlValue entry)
    {
        YamlMap? map = entry.Content is YamlMap ? entry.Map("part", "bolt", "newest") : null;
        return new CounterpartRule(
            (map?["part"] ?? entry).Text(),
            map?.Find("bolt")?.PositiveNumber(),
            map?.Find("newest")?.Integer(1, MaxNewest) ?? UsualNewest);
    }
}

/// <summary>The stored counterparts that a failed part would fit. Its verdict stays fail.</summary>
/// <param name="Failed">The part.</param>
/// <param name="Counterpart">The counterparts' type.</param>
/// <param name="Tried">How many were tried.</param>
/// <param name="Fits">Those that it goes onto, the roomiest first.</param>
/// <param name="Findings">Warnings, and why none could be tried.</param>
internal sealed record CounterpartMatches(
    StoredResult Failed, string Counterpart, int Tried, (PairingCandidate Candidate, MatePosition Position)[] Fits,
    Findings Findings);

/// <summary>
/// A station's newest counterparts of one type, kept ready so that a failed part can be tried on all of them at once. It reads
/// the journal, and works on its caller's thread alone, so it takes nothing from the cycle.
/// </summary>
internal sealed class CounterpartCache(string part, CounterpartRule rule, PlanFolder plans)
{
    private readonly Lock turn = new();
    private (string Part, string Counterpart, MatingPlan Mating, Findings Findings)? known;
    private Dictionary<string, PairingCandidate> ready = [];

    /// <summary>For work that a station does beside its cycle.</summary>
    public static ParallelOptions OneThread { get; } = new() { MaxDegreeOfParallelism = 1 };

    /// <summary>Takes in the counterparts that are new. What keeps it from that is said when a part is tried.</summary>
    public void Refresh(JournalReader journal) => Work(new Findings(), () => Load(journal));

    /// <summary>By the plans as they are now, and against the stock as it is now.</summary>
    public CounterpartMatches Try(JournalReader journal, StoredResult failed)
    {
        CounterpartMatches matches = new(failed, rule.Part, 0, [], new Findings());
        Work(matches.Findings, () =>
        {
            MatingPlan mating = Load(journal);
            PairingCandidate[] stock = [.. ready.Values.Where(each => each.Piece is not null && each.Id != failed.Stamp.Id)];
            PairingCandidate own = PairingCandidate.Of(journal.PartOf(failed), mating.Part);
            PartPair[] pairs = own.Piece is { } piece
                ? new SelectiveAssembly(mating, [piece], [.. stock.Select(each => each.Piece!)]).PartnersOf(0)
                : throw new CannotJudgeException(own.Findings.Errors[0]);
            IEnumerable<string> ofPartners =
                from pair in pairs
                from warning in pair.Warnings.Concat(stock[pair.Counterpart].Findings.Warnings)
                select $"{stock[pair.Counterpart].Name}: {warning}";
            List<string> warnings = [.. known!.Value.Findings.Warnings, .. own.Findings.Warnings, .. ofPartners];
            warnings.ForEach(matches.Findings.Warn);
            IEnumerable<Doubt> doubts = pairs.Select(pair => stock[pair.Counterpart]).Prepend(own)
                .SelectMany(each => each.Findings.Doubts.Select(doubt => doubt.Of(each.Name)));
            doubts.ToList().ForEach(matches.Findings.Doubt);
            matches = matches with { Tried = stock.Length, Fits = [.. pairs.Select(p => (stock[p.Counterpart], p.Position))] };
        });
        return matches;
    }

    private void Work(Findings findings, Action work)
    {
        lock (turn)
        {
            try
            {
                ParallelChunks.With(OneThread, () => findings.Try(work));
            }
            catch (InputException fault)
            {
                findings.Error(fault.Message);
            }
        }
    }

    private MatingPlan Load(JournalReader journal)
    {
        PartRecord ours = plans.PlanAlone(part);
        PartRecord theirs = plans.PlanAlone(rule.Part);
        if (known is not { } last || last.Part != ours.Plan?.Text || last.Counterpart != theirs.Plan?.Text)
        {
            Plan plan = ours.Read().Plan;
            Plan other = theirs.Read().Plan;
            Findings findings = new Findings();
            known = (ours.Plan!.Text, theirs.Plan!.Text, new MatingPlan(plan, other, rule.Bolt, findings), findings);
            ready = [];
        }

        MatingPlan mating = known.Value.Mating;
        ready = journal.NewestOfEachPart(new ResultFilter { Part = rule.Part }).Take(rule.Newest).ToDictionary(
            stored => stored.Stamp.Id,
            stored => ready.GetValueOrDefault(stored.Stamp.Id)
                ?? PairingCandidate.Of(journal.PartOf(stored), mating.Counterpart));
        return mating;
    }
}
