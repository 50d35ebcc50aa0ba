using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>
/// A keyway or a step without edges runs on across the whole part, and so fits its hits as well after half a turn. That turn can
/// put swapped holes, or a pattern that is clocked by half a pitch, into their places. Only its <c>at</c> says where it is.
/// </summary>
internal sealed class FaceSides(PlanFaces part, HitSample sample)
{
    /// <summary>An <c>at</c> lies to one side of the centre from this share of its hits' distance on.</summary>
    private const double SideShare = 0.3;

    private enum Side
    {
        /// <summary>The hits lie on the side of its <c>at</c>, or on both.</summary>
        AsDrawn,

        /// <summary>They lie to one side, and its <c>at</c> in the centre.</summary>
        Unstated,

        Opposite,
    }

    private int[] Faces => field ??= [.. Enumerable.Range(0, part.Faces.Length).Where(k => IsKeywayOrStep(part.Faces[k]))];

    /// <summary>Of placements that fit equally, those that have every keyway on its side; all where none has.</summary>
    public Placement[] WithKeywaysInPlace(Placement[] ties)
    {
        Placement[] inPlace = Array.FindAll(
            ties, tie => Faces.All(k => part.Faces[k].Surface is Plane || SideOf(k, tie) != Side.Opposite));
        return inPlace.Length > 0 ? inPlace : ties;
    }

    /// <param name="chosen">A placement.</param>
    /// <param name="ties">All that fit as well.</param>
    /// <param name="isVouchedFor">Whether the fixture or the program says that the part lies so.</param>
    public Doubt[] Doubts(Placement chosen, Placement[] ties, bool isVouchedFor) =>
    [
        .. Faces.Where(k => Array.TrueForAll(ties, tie => SideOf(k, tie) == Side.Opposite)).Select(k => DoubtOf(
            k, "its hits lie on the other side of the part from its `at`, so the other features may be swapped or clocked.")),
        .. Faces.Where(k => !isVouchedFor && SideOf(k, chosen) == Side.Unstated && AloneClocks(k, chosen)).Select(k => DoubtOf(
            k, "its `at` does not say on which side of the part it lies, so swapped or clocked features would not be found.")),
    ];

    private Doubt DoubtOf(int face, string cause)
    {
        string name = part.Faces[face].Nominal!.Name;
        return new Doubt($"{name}: {cause} Check that its `at` is in its middle.") { Subject = name };
    }

    /// <summary>Any other plane bounds the part, and its <c>at</c> may well be at a corner.</summary>
    private bool IsKeywayOrStep(PlanFace face) => face.IsUnbounded && part.Needs.IsJudged(face) && (face.Surface is PlanePair
        || part.Faces.Any(other => other != face && other.Surface is Plane && NormalOf(other).Dot(NormalOf(face)) > 0
            && NormalOf(other).IsParallelTo(NormalOf(face))));

    private static Vec3 NormalOf(PlanFace face) => face.Placement.Rotation.Column2;

    private Side SideOf(int face, Placement placement)
    {
        Vec3[] all = [.. sample.Spots.Select(spot => placement.Pose.ToInner(spot.Centre))];
        Vec3[] own = [.. all.Where((_, i) => placement.Faces[i] == face)];
        if (own.Length == 0)
        {
            return Side.AsDrawn;
        }

        PlanFace drawn = part.Faces[face];
        NominalFeature? pivot = PivotOf(drawn);
        Vec3 centre = pivot?.Feature.At ?? BoundingBall.Around([.. all.Where((_, i) => placement.Faces[i] >= 0)]).Centre;
        Vec3 way = (Vec3.Mean(own) - centre).Across(NormalOf(drawn));
        way = pivot is null ? way : way.Across(pivot.Placement.Rotation.Column2);
        if (way.Length < part.Capture / 2 || own.Any(hit => (hit - centre).Dot(way) <= 0))
        {
            return Side.AsDrawn;
        }

        return ((drawn.Placement.Translation - centre).Dot(way) / way.Dot(way)) switch
        {
            > SideShare => Side.AsDrawn,
            < -SideShare => Side.Opposite,
            _ => Side.Unstated,
        };
    }

    /// <summary>A keyway's bore or shaft: the largest round feature whose axis lies in its median plane.</summary>
    private NominalFeature? PivotOf(PlanFace face) => part.Faces.Select(other => other.Nominal)
        .Where(round => face.Surface is PlanePair && round is { HasAxis: true }
            && round.Placement.Rotation.Column2.IsSquareTo(NormalOf(face))
            && Math.Abs(face.Placement.ToInner(round.Feature.At).Z) <= part.Slack)
        .MaxBy(round => round!.Feature.Size);

    /// <summary>Whether half a turn about a keyway's pivot keeps all flat faces' hits, and takes others off theirs.</summary>
    private bool AloneClocks(int face, Placement placement)
    {
        if (PivotOf(part.Faces[face]) is not { } pivot)
        {
            return false;
        }

        Matrix3 half = Matrix3.Rotation(Math.PI * pivot.Placement.Rotation.Column2);
        Pose turn = new(half, pivot.Feature.At - half * pivot.Feature.At);
        Placement turned = Placement.At(placement.Pose * turn, sample.Spots, part);
        return turned.Cost > placement.TieCost && placement.Faces.Zip(turned.Faces)
            .All(hit => hit.First < 0 || !part.Faces[hit.First].IsUnbounded || hit.Second >= 0);
    }
}
