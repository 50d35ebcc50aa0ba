using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Solvers.LeastSquares;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Scans.Placing;

/// <summary>
/// One round of iterative closest points: gathers hits on the model's surfaces, and lets the solver move the model.
/// </summary>
/// <param name="pose">Where the model is now.</param>
/// <param name="ball">The model's bounds.</param>
internal sealed class PoseStep(Pose pose, BoundingBall ball)
{
    /// <summary>The weight of the points that hold the model where it is. One real hit outweighs them all.</summary>
    private const double AnchorWeight = 0.05;

    private readonly Dictionary<Face, HitList> byFace = [];
    private readonly List<BodySurface> members = [];

    public void Add(Face face, Hit hit)
    {
        if (!byFace.TryGetValue(face, out HitList? hits))
        {
            hits = [];
            byFace.Add(face, hits);
            members.Add(new BodySurface(face.Surface, face.Placement, hits, face.Side));
        }

        hits.Add(hit);
    }

    /// <summary>Adds a hit on a tangent plane: of a free form, or of an edge.</summary>
    public void Add(Vec3 point, Vec3 normal, Hit hit, double weight = 1) =>
        members.Add(new BodySurface(Plane.Instance, Pose.Frame(point, normal), [hit]) { Weight = weight });

    public Pose Solve()
    {
        AddAnchor(Vec3.UnitX);
        AddAnchor(Vec3.UnitY);
        AddAnchor(Vec3.UnitZ);
        Pose moved = LeastSquaresSolver.Fit(new RigidBody(members, pose, Motions.All(ball)), precision: 0, maxSteps: 1).Pose;
        return moved.Translation.IsFinite ? moved : pose;
    }

    /// <summary>Three light points on a plane through the middle keep a motion that no hit observes from drifting.</summary>
    private void AddAnchor(Vec3 normal)
    {
        Pose frame = Pose.Frame(ball.Centre, normal);
        HitList hits = [];
        foreach (Vec3 corner in (ReadOnlySpan<Vec3>)[Vec3.UnitX, Vec3.UnitY, -Vec3.UnitX - Vec3.UnitY])
        {
            hits.Add(new Hit(pose * (frame * (ball.Radius / 2 * corner))));
        }

        members.Add(new BodySurface(Plane.Instance, frame, hits) { Weight = AnchorWeight });
    }
}
