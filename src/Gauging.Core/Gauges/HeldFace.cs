using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Solvers.Minimax;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges;

/// <summary>
/// A datum face behind a datum with a modifier that lets the gauge tilt against it, as the shoulder in [D(M), A]. The gauge's
/// motions tilt it about the face's middle, but a real gauge rides up on the rim.
/// </summary>
/// <param name="Faces">The face, or the faces or targets of a common datum, each with its points.</param>
/// <param name="Normal">The way that they all point.</param>
internal sealed record HeldFace(Band[] Faces, Vec3 Normal)
{
    /// <returns>Null where no face is held so.</returns>
    public static HeldFace? Of(DatumReferenceFrame datums, Workpiece workpiece) => datums.Stages
        .SkipWhile(stage => stage.Datum.Modifier == Modifier.None)
        .Where(stage => stage.Datum.Modifier == Modifier.None)
        .Where(stage => stage.Targets?.Contacts.AreParallel ?? stage.Members.All(member => member.Surface is Plane))
        .Where(stage => stage.Taken.Within([Twist.Along(NormalOf(stage))]).Count > 0)
        .Select(stage => new HeldFace(FacesOf(stage, workpiece.PoseOn(datums), workpiece), NormalOf(stage)))
        .FirstOrDefault();

    /// <summary>Whether the gauge can tilt against the face, and has a border or zone that feels being lifted off it.</summary>
    public bool Matters(Gauge gauge)
    {
        Motions lift = Motions.None(gauge.Free.Scale).Plus([Twist.Along(Normal)]);
        IEnumerable<NominalFeature> held = gauge.Elements
            .Where(element => element.Design.SlidesAs is null).Select(element => element.Feature.Nominal);
        return WithoutTilt(gauge.Free).Count < gauge.Free.Count && NominalFeature.Keep(lift, held).Count == 0;
    }

    public Motions WithoutTilt(Motions free) =>
        free.Within(Plane.Instance.Symmetries.Select(symmetry => Pose.Frame(Vec3.Zero, Normal) * symmetry));

    /// <summary>
    /// A tilted pose, lifted until the face stands as far out of the gauge as in the pose that the datums gave.
    /// </summary>
    public Pose Lifted(Pose tilted, Pose seated) => tilted * Pose.Shift((HighestIn(tilted) - HighestIn(seated)) * Normal);

    private static Vec3 NormalOf(DatumStage stage) =>
        stage.Targets?.Contacts.Normal ?? stage.Members[0].Placement.Rotation.Column2;

    private static Band[] FacesOf(DatumStage stage, Pose pose, Workpiece workpiece) => stage.Targets is null
        ? [.. stage.Members.Select(
            member => new Band(Plane.Instance, member.Placement, workpiece.Part[member.Name].Points, double.NegativeInfinity, 0))]
        : ContactAssociation.BandsOf(stage, pose, workpiece);

    private double HighestIn(Pose gauge) =>
        Faces.Max(face => face.At(new GaugeState(gauge, [])).Overlap(face.Points, 0, face.Points.Count));
}
