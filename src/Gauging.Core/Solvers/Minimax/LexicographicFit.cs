using Gauging.Core.Geometry;

namespace Gauging.Core.Solvers.Minimax;

/// <summary>One group of bands at the answer.</summary>
/// <param name="Overlap">The greatest of any of its points: s_k.</param>
/// <param name="State">The state in which that holds. It is the gauge's, unless the group has adjustments of its own.</param>
/// <param name="WorstBand">The band of the worst point.</param>
/// <param name="Worst">The worst point, in machine coordinates.</param>
/// <param name="Contacts">The points that held the gauge when this group was the worst left; none if it never was.</param>
internal sealed record GroupFit(double Overlap, GaugeState State, Band WorstBand, Vec3 Worst, IReadOnlyList<Vec3> Contacts);

/// <summary>The answer of a <see cref="LexicographicFit"/>. It means nothing unless it converged.</summary>
internal sealed record LexicographicResult(GaugeState State, IReadOnlyList<GroupFit> Groups, bool Converged)
{
    public double Overlap => Groups.Max(group => group.Overlap);
}

/// <summary>Fits a gauge to groups of bands, worst group first.</summary>
/// <remarks>
/// <para>
/// Problem: minimise the groups' overlaps in lexicographic order: the greatest, then among those poses the second greatest, and
/// so on. No overlap is traded for one of a later rank.
/// </para>
/// <para>
/// Update: solve the minimax problem of the open groups. A group with a positive multiplier binds in every optimal pose, and its
/// contacts hold it in every direction that moves it, by their slopes or else by their curvature. So it is closed and treated
/// like a datum: the gauge keeps only the motions that map that group onto itself.
/// </para>
/// <para>Stop: when no remaining unknown moves an open group, or a minimax fit does not converge.</para>
/// <para>Method: lexicographic minimax, as a sequence of <see cref="MinimaxSolver"/> fits.</para>
/// </remarks>
internal static class LexicographicFit
{
    /// <summary>A multiplier below this is rounding: its point touches, but does not bind.</summary>
    private const double MinMultiplier = 1e-9;

    /// <param name="groups">The bands of each feature.</param>
    /// <param name="start">Near the answer, such as the least-squares pose.</param>
    /// <param name="motions">Of the gauge, in its own frame.</param>
    /// <param name="search">How far to look.</param>
    public static LexicographicResult Solve(
        IReadOnlyList<IReadOnlyList<Band>> groups, GaugeState start, Motions motions, SearchScope search = SearchScope.Thorough)
    {
        Pose home = start.Pose;
        GaugeState state = start with { Pose = Pose.Identity };
        Group[] all = [.. groups.Select(bands => new Group([.. bands.Select(band => new WorkingSet(band, home, state))]))];
        motions = motions.On(WorkingSet.BoundsOf(all.SelectMany(group => group.Sets)));
        HashSet<int> adjustable = [.. all.SelectMany(group => group.Adjustments)];
        List<Group> open = [.. all];
        bool converged = true;
        while (converged)
        {
            open.RemoveAll(group => !group.CanMove(motions, adjustable));
            if (open.Count == 0)
            {
                break;
            }

            LocalMinimum minimum = SolveMinimax(open, motions, adjustable, state, search);
            state = minimum.State;
            converged = minimum.Proof is not null;
            RecordContacts(minimum, open, home);

            Group[] binding = [.. open.Where(group => group.Contacts.Count > 0)];
            open.RemoveAll(binding.Contains);
            foreach (Group group in binding)
            {
                // A group that slides alone keeps this state, and holds the gauge only in the directions it cannot slide in.
                int[] own = [.. group.Adjustments.Where(index => adjustable.Contains(index) && !IsShared(index, group, all))];
                group.OwnState = own.Length > 0 ? state : null;
                motions = group.SymmetriesWithin(motions, own);
                adjustable.ExceptWith(group.Adjustments);
            }
        }

        FindWorstPoints(all, state);
        GroupFit[] fits = [.. all.Select(group => group.Report(home, state))];
        return new LexicographicResult(state with { Pose = home * state.Pose }, fits, converged);
    }

    /// <summary>One rank: minimises the greatest overlap of the open groups, over the unknowns that move any of them.</summary>
    private static LocalMinimum SolveMinimax(
        List<Group> open, Motions motions, HashSet<int> adjustable, GaugeState start, SearchScope search)
    {
        Motions symmetries = open.Aggregate(motions, (kept, group) => group.SymmetriesWithin(kept, []));
        int[] adjustments = [.. open.SelectMany(group => group.Adjustments).Where(adjustable.Contains).Distinct()];
        GaugeUnknowns unknowns = new(motions.Without(symmetries), adjustments);
        WorkingSet[] sets = [.. open.SelectMany(group => group.Sets)];
        MinimaxSolver solver = new(sets, unknowns) { Guard = DriftGuard.For(motions, start.Pose) };
        return solver.Solve(start, search);
    }

    private static void RecordContacts(LocalMinimum minimum, List<Group> open, Pose home)
    {
        foreach (Contact contact in minimum.Proof?.Contacts.Where(contact => contact.Multiplier > MinMultiplier) ?? [])
        {
            (WorkingSet set, Vec3 point) = minimum.Model.SourceOf(contact.Row);
            Group owner = open.First(group => group.Sets.Contains(set));
            owner.Contacts.Add(home * point);
        }
    }

    /// <summary>A band's symmetries, and its slides among the given adjustments.</summary>
    private static List<Twist> IdleMotionsOf(Band band, int[] adjustments)
    {
        IReadOnlyList<Twist> symmetries = band.Surface.Symmetries;
        List<Twist> idle = new(symmetries.Count + adjustments.Length);
        for (int i = 0; i < symmetries.Count; i++)
        {
            idle.Add(band.Placement * symmetries[i]);
        }

        if (adjustments.Length > 0)
        {
            IEnumerable<Adjustment> own = band.Adjustments.Where(adjustment => adjustments.Contains(adjustment.Index));
            idle.AddRange(own.Select(adjustment => Twist.Along(adjustment.Slide)));
        }

        return idle;
    }

    private static bool IsShared(int adjustment, Group group, Group[] all) =>
        all.Any(other => other != group && other.Adjustments.Contains(adjustment));

    /// <summary>Sweeps once more, so that each working set holds its band's worst point at the final state.</summary>
    private static void FindWorstPoints(Group[] groups, GaugeState final)
    {
        foreach (IGrouping<GaugeState, Group> together in groups.GroupBy(group => group.OwnState ?? final))
        {
            WorkingSet[] sets = [.. together.SelectMany(group => group.Sets)];
            WorkingSet.Sweep(sets, together.Key, set => set.Worst(together.Key).Overlap);
        }
    }

    private sealed class Group(WorkingSet[] sets)
    {
        public WorkingSet[] Sets => sets;

        public int[] Adjustments { get; } = [.. sets.SelectMany(set => set.Band.Adjustments).Select(a => a.Index).Distinct()];

        public List<Vec3> Contacts { get; } = [];

        /// <summary>The state in which it was closed, if it has adjustments of its own. Otherwise it follows the gauge.</summary>
        public GaugeState? OwnState { get; set; }

        public bool CanMove(Motions motions, HashSet<int> adjustable) =>
            Adjustments.Any(adjustable.Contains)
            || sets.Any(set => set.Band.Surface.Symmetries.Count < motions.Count)
            || SymmetriesWithin(motions, []).Count != motions.Count;

        /// <summary>The motions that change none of its overlaps, if the given adjustments may make up for them.</summary>
        public Motions SymmetriesWithin(Motions motions, int[] adjustments)
        {
            for (int k = 0; k < sets.Length && motions.Count > 0; k++)
            {
                motions = motions.Within(IdleMotionsOf(sets[k].Band, adjustments), Motions.Exactly);
            }

            return motions;
        }

        public GroupFit Report(Pose home, GaugeState gauge)
        {
            GaugeState state = OwnState ?? gauge;
            (WorkingSet worstSet, (double overlap, Vec3 point)) = sets
                .Select(set => (Set: set, Worst: set.Worst(state)))
                .MaxBy(pair => pair.Worst.Overlap);
            GaugeState inMachine = state with { Pose = home * state.Pose };
            return new GroupFit(overlap, inMachine, worstSet.Band, home * point, [.. Contacts.Distinct()]);
        }
    }
}
