using Gauging.Core.Assemblies.Mates;
using Gauging.Core.Diagnostics;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Edge.Assemblies;

/// <summary>A part, the counterpart to take for it, and how the two go together.</summary>
internal sealed record Partners(PairingCandidate Part, PairingCandidate Counterpart, MatePosition Position);

/// <summary>The choice of partners for two batches.</summary>
internal sealed record PairingResult(string Part, string Counterpart, LengthUnit Units)
{
    public BothSurfaces Surfaces { get; init; }

    public IReadOnlyList<PairingCandidate> Parts { get; init; } = [];

    public IReadOnlyList<PairingCandidate> Counterparts { get; init; } = [];

    /// <summary>In the order of the parts.</summary>
    public IReadOnlyList<Partners> Pairs { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Those of the parts that are paired. One that several have stands once, with all their names.</summary>
    public IReadOnlyList<Doubt> Doubts =>
    [
        .. Pairs.SelectMany(pair => (PairingCandidate[])[pair.Part, pair.Counterpart])
            .SelectMany(each => each.Findings.Doubts.Select(doubt => (each.Name, Doubt: doubt)))
            .GroupBy(each => each.Doubt, each => each.Name)
            .Select(same => same.Key.Of(NameList.Of(same))),
    ];

    public IReadOnlyList<string> Errors { get; init; } = [];

    public IEnumerable<PairingCandidate> PartsLeft => Parts.Except(Pairs.Select(pair => pair.Part));

    public IEnumerable<PairingCandidate> CounterpartsLeft => Counterparts.Except(Pairs.Select(pair => pair.Counterpart));

    /// <summary>That of the tightest pair.</summary>
    public double? S => Pairs.Max(pair => (double?)pair.Position.Fit.S);

    /// <summary>A pass where the smaller batch is used up.</summary>
    public Verdict Verdict => this switch
    {
        { Errors.Count: > 0 } => Verdict.Invalid,
        _ when Pairs.Count == Math.Min(Parts.Count, Counterparts.Count) => Verdict.Pass.With(Doubts),
        _ => Verdict.Fail,
    };

    /// <summary>A part that cannot be judged is left without a partner, and the others are paired as usual.</summary>
    public static PairingResult Of(
        Plan plan, DeferredPart[] parts, Plan other, DeferredPart[] counterparts, double? bolt, Findings findings)
    {
        PairingResult result = new(plan.Part, other.Part, plan.Units) { Surfaces = new(plan.Surface, other.Surface) };
        findings.Try(() =>
        {
            MatingPlan coupling = new(plan, other, bolt, findings);
            result = result with
            {
                Parts = Batch.Measure(parts, coupling.Part),
                Counterparts = Batch.Measure(counterparts, coupling.Counterpart),
            };
            PairingCandidate[] ours = Usable(result.Parts);
            PairingCandidate[] theirs = Usable(result.Counterparts);
            SelectiveAssembly pairing =
                new(coupling, [.. ours.Select(each => each.Piece!)], [.. theirs.Select(each => each.Piece!)]);
            PartPair[] pairs = pairing.Choose();
            result = result with
            {
                Pairs = [.. pairs.Select(pair => new Partners(ours[pair.Part], theirs[pair.Counterpart], pair.Position))],
            };
            Warn(pairs.SelectMany(
                p => p.Warnings.Select(text => ($"{ours[p.Part].Name} on {theirs[p.Counterpart].Name}", text))));
            Warn(pairing.Unsolved.Select(each => ($"{ours[each.Part].Name} on {theirs[each.Counterpart].Name}", each.Cause)));
            Warn(ours.Concat(theirs).SelectMany(each => each.Findings.Warnings.Select(text => (each.Name, text))));
        });
        return result with { Warnings = findings.Warnings, Errors = findings.Errors };

        // A whole batch tends to share its faults, so each is said once.
        void Warn(IEnumerable<(string Who, string Text)> remarks)
        {
            foreach (IGrouping<string, string> same in remarks.GroupBy(remark => remark.Text, remark => remark.Who))
            {
                findings.Warn($"{same.First()}{(same.Count() > 1 ? $" and {same.Count() - 1} more" : "")}: {same.Key}");
            }
        }
    }

    private static PairingCandidate[] Usable(IReadOnlyList<PairingCandidate> batch) => batch.Any(each => each.Piece is not null)
        ? [.. batch.Where(each => each.Piece is not null)]
        : throw new CannotJudgeException($"Nothing in a batch can be judged. {batch[0].Name}: {batch[0].Findings.Errors[0]}");
}
