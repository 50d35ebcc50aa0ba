using Gauging.Core.Algebra;
using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using Gauging.Core.Validation;

namespace Gauging.Core.Assemblies.Mates;

/// <summary>A feature of the part, and the counterpart's that it meets as the plans are drawn.</summary>
internal sealed record FeaturePair(NominalFeature Own, NominalFeature Other, bool IsDatum)
{
    /// <summary>Whether a hole meets a hole, so that a bolt must pass through both.</summary>
    public bool IsBolted => Own.Feature.IsInternal && Other.Feature.IsInternal;
}

/// <summary>What one of the two plans brings to the mating.</summary>
/// <param name="IsCounterpart">Whether it is the one that acts as the gauge.</param>
/// <param name="Plan">The plan.</param>
/// <param name="Datums">Those of its first tolerance. Only a datum that meets the other side as a border has a modifier.</param>
/// <param name="Features">Its feature in each link, and whether its envelope must stand in the direction that is drawn.</param>
/// <param name="Aligning">The motions by which that direction follows these features, for want of a datum.</param>
internal sealed record MatingSide(
    bool IsCounterpart,
    Plan Plan,
    DatumReferenceFrame Datums,
    (NominalFeature Feature, bool IsUpright)[] Features,
    Motions Aligning)
{
    public string Role => IsCounterpart ? "Counterpart" : "Part";
}

/// <summary>How two plans go together, before any part is measured (PTB 3.4 and 5.3).</summary>
internal sealed class MatingPlan
{
    /// <summary>A pin and a hole on one axis are made for each other if their sizes differ by less than this share.</summary>
    private const double AlikeShare = 0.25;

    /// <exception cref="CannotJudgeException">The plans do not describe a part and its counterpart.</exception>
    public MatingPlan(Plan part, Plan counterpart, double? bolt, Findings findings)
    {
        if (part.Units != counterpart.Units)
        {
            throw new CannotJudgeException("One plan is in mm and the other in inch. Write both in the same unit.");
        }

        Drawn own = Drawn.From(part, findings);
        Drawn other = Drawn.From(counterpart, findings);
        bool[] allowsShift = PairDatums(own, other, findings);
        DatumReferenceFrame ownDatums = own.Datums(allowsShift);
        DatumReferenceFrame otherDatums = other.Datums(allowsShift);
        Links =
        [
            .. ownDatums.Stages.Zip(otherDatums.Stages).Where((_, place) => allowsShift[place])
                .SelectMany(stages => Match(stages.First.Members, stages.Second.Members, isDatum: true)),
            .. Match(own.Toleranced, other.Toleranced, isDatum: false),
        ];
        Links = [.. Links.DistinctBy(link => link.Own.Name)];
        Bolt = CheckLinks(bolt, findings);
        Spigots = [.. ownDatums.Stages.Zip(otherDatums.Stages, (a, b) => (a.Members, b.Members))
            .Where((members, place) => !allowsShift[place]
                && members is ([var a], [var b]) && AreComplementary(a, b) && AreAligned(a, b))
            .Select(members => new FeaturePair(members.Item1[0], members.Item2[0], IsDatum: true))];
        WarnOfUnmated(own, other, findings);

        // A bolt stands square to its seat, so it cannot follow a tilt.
        Motions free = Links.Where(link => link.IsBolted).Aggregate(
            ownDatums.Free, (left, link) => left.Within(Motions.Translations.Concat(link.Own.Symmetries)));
        Positions = PatternSymmetry.Positions(Links, ownDatums.Free);

        free = free.On(free.Scale with { Centre = Vec3.Mean(Links.Select(link => link.Own.Feature.At)) });
        Motions idle = NominalFeature.Keep(free, Links.Select(link => link.Own));
        Free = free.Without(idle);

        // Real pins lean a little. Where no datum says how deep they go in, they would find room by drawing back.
        bool slides = idle.Within(Motions.Translations).Count > 0;
        Motions aligning = slides ? Free : Motions.None(Free.Scale);
        Part = new MatingSide(false, part, ownDatums, [.. Links.Select(link => (link.Own, link.IsBolted))], aligning);
        Counterpart = new MatingSide(
            true, counterpart, otherDatums, [.. Links.Select(link => (link.Other, link.IsBolted || slides))], aligning);
    }

    public MatingSide Part { get; }

    public MatingSide Counterpart { get; }

    /// <summary>The datums that are borders, then the toleranced features.</summary>
    public FeaturePair[] Links { get; }

    /// <summary>Datums that fit into each other, but have no modifier and so are only made to coincide.</summary>
    public FeaturePair[] Spigots { get; }

    /// <summary>The diameter of the bolts; 0 where there are none.</summary>
    public double Bolt { get; }

    /// <summary>The motions of the counterpart against the part, in the plans' coordinates.</summary>
    public Motions Free { get; }

    /// <summary>The first is the one that the plans show.</summary>
    public AssemblyPosition[] Positions { get; }

    /// <returns>For each datum of the frame, whether the two meet at MMC and so allow datum shift. The others coincide.</returns>
    private static bool[] PairDatums(Drawn own, Drawn other, Findings findings)
    {
        IReadOnlyList<DatumStage> ours = own.AsWritten.Stages;
        IReadOnlyList<DatumStage> theirs = other.AsWritten.Stages;
        if (ours.Count != theirs.Count || ours.Zip(theirs).Any(pair => !AreSame(pair.First.Kept, pair.Second.Kept)))
        {
            throw new CannotJudgeException(
                $"The datums do not pair: [{string.Join(", ", own.First.Datums)}] of {own.Plan.Part} and "
                + $"[{string.Join(", ", other.First.Datums)}] of {other.Plan.Part} must fix the same motions in the same order. "
                + "Write both plans in the coordinates of the assembly.");
        }

        return [.. ours.Zip(theirs, (a, b) =>
        {
            if (a.Members[0].Surface is Plane && b.Members[0].Surface is Plane && AreAligned(a.Members[0], b.Members[0])
                && a.Members[0].Feature.Direction.Dot(b.Members[0].Feature.Direction) > 0)
            {
                findings.Warn(
                    $"The datum faces {a.Datum} and {b.Datum} point the same way, where faces that touch point at each other. "
                    + "Check that both plans are in the coordinates of the assembly.");
            }

            bool modified = a.Datum.Modifier == Modifier.MaximumMaterial || b.Datum.Modifier == Modifier.MaximumMaterial;
            bool fit = a.Members.Length == b.Members.Length
                && a.Members.All(member =>
                    b.Members.Any(partner => AreComplementary(member, partner) && AreAligned(member, partner)));
            if (modified && !fit)
            {
                findings.Warn($"The datums {a.Datum} and {b.Datum} do not go into each other, so they coincide, with no shift.");
            }

            return modified && fit;
        })];

        static bool AreSame(Motions a, Motions b) => a.Count == b.Count && a.Within(b.Twists).Count == a.Count;
    }

    private static bool AreComplementary(NominalFeature a, NominalFeature b) => a.HasSize && a.Side != b.Side;

    /// <summary>Whether two features of one shape share their axis, median plane or centre, near enough to be a pair.</summary>
    private static bool AreAligned(NominalFeature a, NominalFeature b) =>
        a.Surface.GetType() == b.Surface.GetType() && PatternSymmetry.AreParallel(a, b.Placement.Rotation.Column2)
        && MatingSurface.FromMiddle(a.Surface, a.Placement.ToInner(b.Feature.At)).Length
            <= Math.Max(a.Feature.Size / 2, Motions.AsDrawn * (1 + a.Feature.At.Length));

    private static FeaturePair[] Match(NominalFeature[] own, NominalFeature[] other, bool isDatum)
    {
        List<NominalFeature> left = [.. other];
        List<string> unmatched = [];
        List<FeaturePair> links = [];
        foreach (NominalFeature feature in own)
        {
            if (left.Where(each => AreAligned(feature, each))
                .MinBy(each => (each.Feature.At - feature.Feature.At).Length) is { } partner)
            {
                left.Remove(partner);
                links.Add(new FeaturePair(feature, partner, isDatum));
            }
            else
            {
                unmatched.Add(feature.Name);
            }
        }

        unmatched.AddRange(left.Select(feature => $"the counterpart's {feature.Name}"));
        if (unmatched.Count > 0)
        {
            throw new CannotJudgeException(
                $"No partner of the same shape lies at the place of {string.Join(", ", unmatched)}. The first tolerances "
                + "of the two plans need the same pattern, in the coordinates of the assembly.");
        }

        return [.. links];
    }

    /// <returns>The diameter of the bolts; 0 where there are none.</returns>
    private double CheckLinks(double? bolt, Findings findings)
    {
        foreach ((NominalFeature own, NominalFeature other, _) in Links)
        {
            if (own.Side == other.Side && !(own.Feature.IsInternal && own.HasAxis))
            {
                throw new CannotJudgeException($"{own.Name} and the counterpart's {other.Name} cannot go into each other.");
            }

            if (own.Side != other.Side && own.HasAxis
                && Math.Abs(own.Placement.ToInner(other.Feature.At).Z) >= (own.Feature.Length + other.Feature.Length) / 2)
            {
                findings.Warn(
                    "As the plans are drawn, a pin does not reach into its hole, so it was gauged as if it were longer. "
                    + "Check that both plans are in the coordinates of the assembly.");
            }
        }

        return (Links.FirstOrDefault(link => link.IsBolted), bolt) switch
        {
            (null, null) => 0,
            (null, _) => throw new CannotJudgeException("A bolt is given, but no hole of the part meets a hole."),
            ({ } link, null) => throw new CannotJudgeException(
                $"{link.Own.Name} and the counterpart's {link.Other.Name} are both holes. Give the diameter of the bolts."),
            (_, { } diameter) when Numbers.IsPositive(diameter) => diameter,
            _ => throw new CannotJudgeException("The bolt needs a diameter above 0."),
        };
    }

    /// <summary>A dowel that another tolerance holds can jam, or forbid the position in which the pattern has room.</summary>
    private void WarnOfUnmated(Drawn own, Drawn other, Findings findings)
    {
        FeaturePair[] mated = [.. Links, .. Spigots];
        NominalFeature[] theirs = [.. other.Features.Values.ExceptBy(mated.Select(link => link.Other.Name), each => each.Name)];
        string[] pairs =
        [
            .. from a in own.Features.Values.ExceptBy(mated.Select(link => link.Own.Name), each => each.Name)
               from b in theirs
               where AreComplementary(a, b) && AreAligned(a, b) && Math.Abs(b.Feature.Size / a.Feature.Size - 1) < AlikeShare
               select $"{a.Name} and {b.Name}",
        ];
        if (pairs.Length > 0)
        {
            findings.Warn(
                $"These go into each other too, but were not tried: {NameList.Of(pairs)}. Name them in the first tolerances.");
        }
    }

    /// <summary>A sound plan and its first tolerance.</summary>
    private sealed record Drawn(Plan Plan, Tolerance First, Dictionary<string, NominalFeature> Features)
    {
        public DatumReferenceFrame AsWritten { get; } = new(First.Datums, Features, Plan.Standard);

        public NominalFeature[] Toleranced { get; } = [.. First.Of.Select(name => Features[name])];

        public static Drawn From(Plan plan, Findings findings)
        {
            if (PlanRules.Problems(plan) is [var problem, ..])
            {
                throw new CannotJudgeException($"{plan.Part}: {problem.Message}");
            }

            if (plan.Tolerances is not [var first, ..])
            {
                throw new CannotJudgeException($"The plan of {plan.Part} has no tolerance to name the features that mate.");
            }

            Drawn drawn = new(plan, first, DrawnConstructions.Nominals(plan));
            if (drawn.Toleranced.FirstOrDefault(feature => !feature.HasSize) is { } sizeless)
            {
                throw new CannotJudgeException(
                    $"The first tolerance of {plan.Part}, '{first.Id}', must name the features that mate, but {sizeless.Name} "
                    + "is no feature of size.");
            }

            IEnumerable<string> mated = first.Of.Concat(first.Datums.SelectMany(datum => datum.Features));
            if (mated.FirstOrDefault(name => drawn.Features[name].Feature.IsConstructed) is { } constructed)
            {
                throw new CannotJudgeException(
                    $"The first tolerance of {plan.Part}, '{first.Id}', names {constructed}, which is constructed. "
                    + "A counterpart can touch only real surfaces.");
            }

            if (mated.FirstOrDefault(name => drawn.Features[name].Feature.Kind == FeatureKind.Oblong) is { } oblong)
            {
                throw new CannotJudgeException(
                    $"The first tolerance of {plan.Part}, '{first.Id}', names {oblong}. An oblong cannot be mated; check it "
                    + "against a key of its own shape, by a position with a modifier.");
            }

            string[] left = [.. plan.Tolerances.Skip(1).Where(other => first.Gauge is not null && other.Gauge == first.Gauge)
                .SelectMany(other => other.Of).Except(first.Of)];
            if (left.Length > 0)
            {
                findings.Warn($"Only the first tolerance of {plan.Part} is mated, and so {string.Join(", ", left)} is not.");
            }

            return drawn;
        }

        public DatumReferenceFrame Datums(bool[] allowsShift) => new(
            [.. First.Datums.Select((datum, place) =>
                new Datum(datum.Features, allowsShift[place] ? Modifier.MaximumMaterial : Modifier.None))],
            Features,
            Plan.Standard);
    }
}
