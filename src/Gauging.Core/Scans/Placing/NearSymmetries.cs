using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Scans.Placing;

/// <summary>The motions that may map much of a model onto itself. Each leads from one pose that fits a scan to a rival.</summary>
internal sealed class NearSymmetries
{
    /// <summary>Directions within about 1° are parallel.</summary>
    private const double ParallelCosine = 0.9998;

    /// <summary>An axis of three or more steps has the same spread all round it. This much difference is allowed.</summary>
    private const double RoundSpread = 0.2;

    /// <summary>Faces round one axis make it a candidate if they have this share of the area.</summary>
    private const double CoaxialShare = 0.03;

    /// <summary>The largest planes between which the model is shifted.</summary>
    private const int ShiftedPlanes = 4;

    /// <summary>Among so many of the largest planes, it is also shifted from one side of a thin wall to the other.</summary>
    private const int WallPlanes = 24;

    private const int MaxShifts = 16;

    public NearSymmetries(SampledModel model)
    {
        Face[] faces = [.. model.Solid.Faces.OrderByDescending(face => face.Area)];
        Pose frame = FrameOf(faces, model.PrincipalFrame);
        Turns = [.. Alignment.QuarterTurns().Skip(1).Select(turn => frame * turn * frame.Inverse())];
        Inversion = frame * new Pose(-1 * Matrix3.Identity, Vec3.Zero) * frame.Inverse();
        Shifts = [.. ShiftsOf(faces, model)];
        ThinnestWall = Shifts.Select(shift => shift.Translation.Length).Append(model.Size).Min();
        Views = ThinnestWall < 2 * model.Slack ? [.. ViewsOf(frame)] : [];
        Axes = [.. AxesOf(faces, frame, model)];
    }

    /// <summary>The quarter and half turns about the model's main directions.</summary>
    public Pose[] Turns { get; }

    /// <summary>The reflection in the centroid. With the turns it gives every reflection in a main plane.</summary>
    public Pose Inversion { get; }

    /// <summary>
    /// The shifts from one large plane to a parallel one. A sheet scanned from one side fits on its other side too.
    /// </summary>
    public Pose[] Shifts { get; }

    /// <summary>The shortest of those shifts.</summary>
    public double ThinnestWall { get; }

    /// <summary>Where the model has thin walls: directions from which each combination of their sides is seen.</summary>
    public Vec3[] Views { get; }

    /// <summary>Frames whose z is an axis that the model may repeat about, with the origin level with the centroid.</summary>
    public Pose[] Axes { get; }

    /// <summary>Three directions in each octant. None is parallel to a wall at 45°, whose side it would leave open.</summary>
    private static IEnumerable<Vec3> ViewsOf(Pose frame) =>
        Alignment.QuarterTurns().Select(turn => frame.Rotation * (turn * new Vec3(3, 2, 1)));

    private static bool HasAxis(Face face) => face.Surface is Cylinder or Cone or Torus;

    private static Vec3 DirectionOf(Face face) => face.Placement.Rotation.Column2;

    private static bool AreParallel(Face a, Face b) => AreParallel(DirectionOf(a), DirectionOf(b));

    private static bool AreParallel(Vec3 a, Vec3 b) => Math.Abs(a.Dot(b)) > ParallelCosine;

    /// <summary>At the centroid, along the normals and axes that have the most area.</summary>
    private static Pose FrameOf(Face[] faces, Pose principal)
    {
        Face[] directed = Array.FindAll(faces, face => face.Surface is Plane || HasAxis(face));
        Vec3[] directions = [.. Groups(directed, AreParallel).Select(group => DirectionOf(group[0]))];
        if (directions is not [Vec3 z, ..])
        {
            return principal;
        }

        Vec3 x = directions.Append(principal.Rotation.Column0).Append(principal.Rotation.Column1)
            .First(direction => Math.Abs(direction.Dot(z)) < Math.Sqrt(0.6)).Across(z).Unit();
        return new Pose(Matrix3.FromColumns(x, z.Cross(x), z), principal.Translation);
    }

    private static IEnumerable<Pose> ShiftsOf(Face[] faces, SampledModel model)
    {
        Face[] planes = [.. Coplanar(faces, model.Resolution).Take(WallPlanes).Select(group => group[0])];
        List<Vec3> shifts = [];
        foreach ((int rank, Face second) in planes.Index())
        {
            foreach (Face first in planes.Take(rank).Where(first => AreParallel(first, second)))
            {
                Vec3 shift = first.Placement.ToInner(second.Placement.Translation).Z * DirectionOf(first);
                bool isNew = shifts.TrueForAll(other => (other - shift).Length > model.Resolution);
                if (isNew && (rank < ShiftedPlanes || shift.Length < model.Reach))
                {
                    shifts.AddRange(shift, -shift);
                }
            }
        }

        return shifts.Take(MaxShifts).Select(Pose.Shift);
    }

    /// <summary>The flat faces, by the plane that they lie in.</summary>
    public static IEnumerable<List<Face>> Coplanar(IEnumerable<Face> faces, double within) => Groups(
        faces.Where(face => face.Surface is Plane),
        (a, b) => AreParallel(a, b) && Math.Abs(a.Placement.ToInner(b.Placement.Translation).Z) < within);

    private static List<Pose> AxesOf(Face[] faces, Pose frame, SampledModel model)
    {
        List<Pose> axes = [];
        List<Face>? round = Groups(faces.Where(HasAxis), (a, b) => AreCoaxial(a.Placement, b.Placement, model.Resolution))
            .FirstOrDefault(group => OffAxis(group[0].Placement, frame.Translation) < model.Reach);
        if (round is not null && round.Sum(face => face.Area) > CoaxialShare * faces.Sum(face => face.Area))
        {
            Pose placement = round[0].Placement;
            axes.Add(placement * Pose.Shift(placement.ToInner(frame.Translation).Z * Vec3.UnitZ));
        }

        foreach (Vec3 direction in (Vec3[])[frame.Rotation.Column2, frame.Rotation.Column0, frame.Rotation.Column1])
        {
            Pose axis = Pose.Frame(frame.Translation, direction);
            LocalPlane spread = LocalPlane.Through(Array.ConvertAll(model.Even, each => each.Point.Across(direction)));
            if (spread.Width > (1 - RoundSpread) * spread.Length && !axes.Exists(other => AreCoaxial(other, axis, model.Reach)))
            {
                axes.Add(axis);
            }
        }

        return axes;
    }

    private static bool AreCoaxial(Pose a, Pose b, double within) =>
        AreParallel(a.Rotation.Column2, b.Rotation.Column2) && OffAxis(a, b.Translation) < within;

    private static double OffAxis(Pose axis, Vec3 point) => axis.ToInner(point).Across(Vec3.UnitZ).Length;

    /// <summary>Faces that belong together, the group with the most area first.</summary>
    private static IEnumerable<List<Face>> Groups(IEnumerable<Face> faces, Func<Face, Face, bool> belongTogether)
    {
        List<List<Face>> groups = [];
        foreach (Face face in faces)
        {
            if (groups.Find(group => belongTogether(group[0], face)) is { } home)
            {
                home.Add(face);
            }
            else
            {
                groups.Add([face]);
            }
        }

        return groups.OrderByDescending(group => group.Sum(face => face.Area));
    }
}
