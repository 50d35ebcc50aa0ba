using Gauging.Core.Features;
using Gauging.Core.Geometry;

namespace Gauging.Core.ByPosition;

/// <summary>The face on which a hit lies.</summary>
/// <param name="Face">Its place among the plan's faces; −1 for a stray.</param>
/// <param name="Gap">From that face.</param>
internal readonly record struct FaceChoice(int Face, TipGap Gap)
{
    public static FaceChoice None => new(-1, default);

    /// <summary>Another face that it could lie on, or −1.</summary>
    public int Rival { get; init; } = -1;

    /// <summary>Where the face has no edges: a judged face that it would be a flaw of, or −1.</summary>
    public int Neighbour { get; init; } = -1;

    /// <summary>Whether the tip's flank rests on the face's edge, as where a scan runs off it. That is no dent.</summary>
    public bool IsOnEdge { get; init; }
}

/// <summary>Chooses a face for one hit, by its distance and its direction.</summary>
/// <param name="part">The plan.</param>
/// <param name="moved">The features that were found away from their drawn places. Each then takes hits at both.</param>
internal sealed class FaceChooser(PlanFaces part, IReadOnlyDictionary<NominalFeature, FittedWall> moved)
{
    /// <summary>Distances below this share of the slack, about 0.02 mm, tell no faces apart.</summary>
    private const double FloorShare = 0.05;

    /// <summary>Within a face's play a height counts this much, so that a tip in a corner goes to the face it touches.</summary>
    private const double PlayShare = 0.1;

    /// <summary>A direction within 37° of the normal is as good as any. Farther off, it multiplies the distance.</summary>
    private const double SquareCosine = 0.8;

    /// <summary>That factor where the tip would begin to skid, where the direction is reversed, and between the two.</summary>
    private const double ObliqueFactor = 4, ReversedFactor = 10, SkiddingFactor = 50;

    /// <summary>The factors for a face that nothing judges, for one without edges, and for a mere piece of a face.</summary>
    private const double UnjudgedFactor = 1.5, UnboundedFactor = 2, PatchFactor = 5;

    /// <summary>A face is ruled out where it fits so many times worse than another.</summary>
    public const double ClearRatio = 3;

    /// <summary>Directions within 45° of each other.</summary>
    private const double AlongCosine = 0.7;

    /// <summary>Whether a direction points into the material, as if its sign were wrong.</summary>
    public static bool IsReversed(in LooseHit hit, Vec3 normal) => hit.Agreement(normal) < -AlongCosine;

    /// <summary>Whether a hit came along a normal, as nearly as programs and operators do.</summary>
    public static bool IsSquare(in LooseHit hit, Vec3 normal) => hit.Agreement(normal) >= SquareCosine;

    public static double DirectionFactor(in LooseHit hit, Vec3 normal) => hit.Agreement(normal) switch
    {
        >= SquareCosine => 1,
        > LooseHit.SkidCosine and double cosine =>
            double.Lerp(1, ObliqueFactor, (SquareCosine - cosine) / (SquareCosine - LooseHit.SkidCosine)),
        < -AlongCosine => ReversedFactor,
        _ => SkiddingFactor,
    };

    /// <param name="hit">In the plan's coordinates.</param>
    public FaceChoice Choose(in LooseHit hit)
    {
        int room = Math.Min(PlanFaces.MaxNear, part.Faces.Length);
        Span<int> near = stackalloc int[room];
        near = near[..part.Near(hit, moved.Count > 0 || !part.HasModel ? part.Capture : part.MaxReach, near)];
        Span<TipGap> gaps = stackalloc TipGap[near.Length];
        Span<double> misfits = stackalloc double[near.Length];
        int best = -1;
        for (int k = 0; k < near.Length; k++)
        {
            gaps[k] = GapOf(part.Faces[near[k]], hit);
            misfits[k] = Misfit(part.Faces[near[k]], hit, gaps[k]);
            best = misfits[k] < (best < 0 ? double.PositiveInfinity : misfits[best]) ? k : best;
        }

        if (best < 0)
        {
            return FaceChoice.None;
        }

        int neighbour = part.Faces[near[best]].IsUnbounded ? NeighbourOf(hit, near, gaps, best) : -1;
        if (neighbour >= 0 && IsCrossedBy(part.Faces[near[neighbour]], gaps[best].Normal))
        {
            return new FaceChoice(near[neighbour], gaps[neighbour]);
        }

        int rival = -1;
        double worst = ClearRatio * misfits[best] + part.Slack / 2;
        for (int k = 0; k < near.Length; k++)
        {
            if (misfits[k] < worst && !part.Faces[near[k]].Features.AsSpan().SequenceEqual(part.Faces[near[best]].Features))
            {
                rival = near[k];
                worst = misfits[k];
            }
        }

        return new FaceChoice(near[best], gaps[best])
        {
            Rival = rival,
            Neighbour = neighbour < 0 ? -1 : near[neighbour],
            IsOnEdge = IsOnEdge(part.Faces[near[best]], hit, gaps[best]),
        };
    }

    /// <summary>Whether a plane lies across a round wall. Inside that wall's length it cannot be there.</summary>
    private static bool IsCrossedBy(PlanFace wall, Vec3 normal) =>
        wall.Nominal is { HasAxis: true } && Math.Abs(wall.Placement.Rotation.Column2.Dot(normal)) > AlongCosine;

    private TipGap GapOf(PlanFace face, in LooseHit hit)
    {
        TipGap drawn = face.GapOf(hit);
        if (moved.Count == 0 || face.Nominal is null || !moved.TryGetValue(face.Nominal, out FittedWall? wall))
        {
            return drawn;
        }

        TipGap found = wall.GapOf(hit, drawn);
        return Math.Abs(found.Height) <= face.Reach || Math.Abs(found.Height) < Math.Abs(drawn.Height) ? found : drawn;
    }

    /// <summary>A distance, made longer by all that speaks against the face; infinite if the hit cannot be given to it.</summary>
    private double Misfit(PlanFace face, in LooseHit hit, TipGap gap)
    {
        if (!Takes(face, hit, gap))
        {
            return double.PositiveInfinity;
        }

        double remoteness = face.Remoteness(hit.Centre);
        double factor = face switch
        {
            { Features: [] } => UnjudgedFactor,
            { IsPatch: true } => PatchFactor,
            { IsUnbounded: true } => UnboundedFactor * (1 + remoteness / (remoteness + part.Ball.Radius + part.Slack)),
            _ => 1,
        };
        double height = Math.Max(PlayShare * Math.Abs(gap.Height), Math.Abs(gap.Height) - face.Play);
        double distance = (gap with { Height = height }).Distance;
        return factor * DirectionFactor(hit, gap.Normal) * double.Hypot(distance, FloorShare * part.Slack);
    }

    private bool Takes(PlanFace face, in LooseHit hit, TipGap gap)
    {
        bool isOnSurface = Math.Abs(gap.Height) <= face.Play + part.Slack / 2;
        if (!hit.CanTouch(gap.Normal))
        {
            return isOnSurface && gap.Beyond <= part.Slack && (!face.IsUnbounded || IsReversed(hit, gap.Normal));
        }

        // A plan without a model may well draw a wall shorter than it is.
        double overhang = isOnSurface && !part.HasModel ? part.Capture / 2 : face.Reach;
        return (Math.Abs(gap.Height) <= face.Reach && gap.Beyond <= overhang) || IsOnEdge(face, hit, gap);
    }

    private bool IsOnEdge(PlanFace face, in LooseHit hit, TipGap gap)
    {
        double fromEdge = Math.Abs(double.Hypot(gap.Height + hit.Radius, gap.Beyond) - hit.Radius);
        return gap.Beyond > 0 && -gap.Height > face.Negligible && gap.Height > -hit.Radius
            && fromEdge < Math.Min(-gap.Height / 2, part.Slack / 2);
    }

    /// <summary>The nearest judged face that takes the hit too, and that goes on to both sides of the best one.</summary>
    private int NeighbourOf(in LooseHit hit, ReadOnlySpan<int> near, ReadOnlySpan<TipGap> gaps, int best)
    {
        Vec3 contact = hit.Centre - (hit.Radius + gaps[best].Height) * gaps[best].Normal;
        Vec3 step = part.Slack * gaps[best].Normal;
        int neighbour = -1;
        for (int k = 0; k < near.Length; k++)
        {
            PlanFace face = part.Faces[near[k]];
            if (k != best && !face.IsPatch && gaps[k].Distance <= face.Reach && hit.CanTouch(gaps[k].Normal)
                && (neighbour < 0 || gaps[k].Distance < gaps[neighbour].Distance)
                && face.GapOf(hit with { Centre = contact + step }).Beyond == 0
                && face.GapOf(hit with { Centre = contact - step }).Beyond == 0
                && part.Needs.IsJudged(face))
            {
                neighbour = k;
            }
        }

        return neighbour;
    }
}
