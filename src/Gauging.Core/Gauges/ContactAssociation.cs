using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Solvers.Minimax;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges;

/// <summary>
/// Brings the gauge onto a datum whose counterparts have no size to take: targets, probed points and lines, curved surfaces.
/// With as many contacts as motions, all touch. With more, no point may lie beyond its counterpart: ASME makes the squares of
/// the gaps least, and ISO takes the minimum zone and pushes it out of the material. Counterparts that close on the part go by
/// the squares under both, since the narrowest clamp can rock on two of them.
/// </summary>
internal static class ContactAssociation
{
    /// <summary>Which point of a target is highest depends a little on the pose. Two passes are usual.</summary>
    private const int MaxPasses = 8;

    /// <summary>The points of each member that show how it can hold the part.</summary>
    private const int ContactSample = 64;

    /// <summary>Hits fix a motion that moves them by this share of it: see <see cref="ObservedMotions"/>.</summary>
    private const double Faint = 2e-3;

    /// <summary>Hits that are to give a target's direction must span about a twentieth of it, which is this share.</summary>
    private const double FaintOnTarget = 0.03;

    /// <returns>Null if it did not converge.</returns>
    public static Pose? Fit(DatumStage stage, Pose pose, Workpiece workpiece) =>
        stage.Targets is { } targets ? OnTargets(stage, targets, pose, workpiece) : OnSurfaces(stage, pose, workpiece);

    /// <summary>Each target's surface as drawn, with all the points that lie on the target.</summary>
    public static Band[] BandsOf(DatumStage stage, Pose pose, Workpiece workpiece)
    {
        TargetOutline[] outlines = stage.Targets!.Outlines;
        FeatureSurface[] sources = SourcesOf(stage, pose, workpiece);
        return [.. outlines.Zip(sources, (outline, source) => Outside(outline.Bearer, TargetPoints.Of(outline, source, pose)))];
    }

    private static Pose? OnTargets(DatumStage stage, TargetSet targets, Pose pose, Workpiece workpiece)
    {
        if (workpiece.IsReal)
        {
            foreach ((TargetOutline outline, FeatureSurface source) in targets.Outlines.Zip(SourcesOf(stage, pose, workpiece)))
            {
                TargetPoints.Check(outline, source, workpiece);
            }
        }

        Band[] whole = [.. BandsOf(stage, pose, workpiece).Select((band, k) => band with
        {
            Adjustments = AdvanceOf(targets.Contacts.Advance, targets.Outlines[k].Bearer, TargetSet.Retreat(targets.Outlines[k])),
        })];
        Band[] seats = SeatsAt(pose);
        if (workpiece.IsReal && targets.Outlines.Any(targets.IsWhole))
        {
            CheckSpread(stage, targets, seats, pose, workpiece);
        }

        for (int pass = 1; ; pass++)
        {
            if (Rest(seats, targets.Contacts, stage, pose, workpiece) is not { } rested)
            {
                return null;
            }

            Band[] higher = SeatsAt(rested);
            if (pass == MaxPasses || higher.Zip(seats).All(pair => pair.First.Points[0] == pair.Second.Points[0]))
            {
                return rested;
            }

            seats = higher;
            pose = rested;
        }

        Band[] SeatsAt(Pose at) =>
            [.. whole.Zip(targets.Outlines, (band, each) => targets.IsWhole(each) ? band : Highest(band, at))];
    }

    private static Pose? OnSurfaces(DatumStage stage, Pose pose, Workpiece workpiece)
    {
        FeatureSurface[] surfaces = Standing(stage.Datum.Features, stage, pose, workpiece);
        DatumContacts contacts = new(
            surfaces.SelectMany(surface => surface.Feature.Observations
                .Select(at => new DatumContact(at.Point, surface.Feature.Nominal.Side * at.Normal.Unit()))),
            stage.Before);
        if (workpiece.IsReal && contacts.Unseen(stage.Taken, Faint).Count > 0)
        {
            throw TooThin(stage, workpiece, "it needs more points, spread over all of its curvature.");
        }

        Band[] bands = [.. stage.Members.Zip(surfaces, (member, surface) => Outside(member, surface.Over(pose)) with
        {
            Adjustments = AdvanceOf(contacts.Advance, member, default),
        })];
        return Rest(bands, contacts, stage, pose, workpiece);
    }

    private static Pose? Rest(Band[] bands, DatumContacts contacts, DatumStage stage, Pose pose, Workpiece workpiece)
    {
        GaugeState? touching = ConstrainedLeastSquares.Solve(bands, GaugeState.Start(pose, bands), stage.Taken);
        bool advances = contacts.Advance != Advance.None;
        bool allTouch = bands.Sum(band => band.Points.Count) <= stage.Taken.Count + (advances ? 1 : 0);
        bool goesBySquares = stage.Standard == Standard.Asme || contacts.Advance is Advance.Closing or Advance.Stated;
        if (touching is null || allTouch || goesBySquares)
        {
            return touching?.Pose;
        }

        Band[] zones = Array.ConvertAll(bands, band => band with { Lower = 0, Upper = 0 });
        LexicographicResult middle = LexicographicFit.Solve([zones], touching, stage.Taken, workpiece.Search);
        if (!middle.Converged)
        {
            return null;
        }

        // Counterparts that follow the part are pushed out alone, and leave the gauge where it is.
        Motions outward = Motions.None(stage.Taken.Scale).Plus([contacts.Lift]);
        return advances ? middle.State.Pose : ConstrainedLeastSquares.Solve(bands, middle.State, outward)?.Pose;
    }

    private static FeatureSurface[] SourcesOf(DatumStage stage, Pose pose, Workpiece workpiece)
    {
        string[] names = Array.ConvertAll(stage.Targets!.Outlines, outline => TargetPoints.SourceOf(outline, workpiece.Part));
        FeatureSurface[] surfaces = Standing([.. names.Distinct()], stage, pose, workpiece);
        return Array.ConvertAll(names, name => surfaces.First(surface => surface.Feature.Name == name));
    }

    private static FeatureSurface[] Standing(IReadOnlyList<string> names, DatumStage stage, Pose pose, Workpiece workpiece) =>
        workpiece.Standing(names, pose, stage.Taken, _ => AxisDirection.RoomOf(stage.Members[0].Name, workpiece.Part.Plan));

    /// <summary>A counterpart that no point may lie beyond.</summary>
    private static Band Outside(NominalFeature feature, PointSet points) => feature.Side > 0
        ? new Band(feature.Surface, feature.Placement, points, double.NegativeInfinity, 0)
        : new Band(feature.Surface, feature.Placement, points, 0, double.PositiveInfinity);

    private static Adjustment[] AdvanceOf(Advance advance, NominalFeature feature, Vec3 retreat) => advance switch
    {
        Advance.None => [],
        Advance.Stated => retreat == default ? [] : [new Adjustment(0, retreat)],
        _ => [new Adjustment(0, Vec3.Zero, feature.Side)],
    };

    private static Band Highest(Band band, Pose pose)
    {
        PlacedBand placed = band.At(GaugeState.Start(pose, [band]));
        return band with { Points = PointSet.Of([band.Points.All().MaxBy(point => placed.Overlap(point))]) };
    }

    /// <summary>The points must fix the motions that the targets as drawn do.</summary>
    private static void CheckSpread(DatumStage stage, TargetSet targets, Band[] seats, Pose pose, Workpiece workpiece)
    {
        IEnumerable<DatumContact> found = targets.Outlines.Zip(seats).SelectMany(pair =>
            pair.Second.Points.Sample(ContactSample).Select(point => TargetSet.ContactAt(pair.First, pose.ToInner(point))));
        DatumContacts real = new(found, stage.Before);
        BoundingBall extent = BoundingBall.Around([.. targets.Outlines.SelectMany(outline => outline.Places())]);
        Motions taken = stage.Taken.On(extent);
        bool isFirm = targets.Contacts.Unseen(taken, 2 * FaintOnTarget).Count == 0;
        bool lacksAdvance = real.Advance == Advance.None && targets.Contacts.Advance != Advance.None;
        if (lacksAdvance || real.Unseen(taken, isFirm ? FaintOnTarget : Faint).Count > 0)
        {
            throw TooThin(stage, workpiece, stage.Members[0].Surface is Line || targets.Outlines[0].Shape == TargetShape.Line
                ? "a line needs two hits or more, near its ends."
                : "it needs more points, spread over the whole target.");
        }
    }

    /// <param name="stage">The datum.</param>
    /// <param name="workpiece">Its member with the fewest hits there is the one that more hits are asked of.</param>
    /// <param name="advice">How to probe it.</param>
    public static CannotJudgeException TooThin(DatumStage stage, Workpiece workpiece, string advice) =>
        new($"Datum {stage.Datum} is probed too thinly to hold the part in this place of the frame: {advice}")
        {
            Feature = stage.Datum.Features.Where(workpiece.Part.Has).MinBy(name => workpiece.Part[name].Hits.Count),
        };
}
