using System.Runtime.CompilerServices;
using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Surfaces;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans.Placing;

/// <summary>How a hit stands against the nearest face of a model, in the model's frame.</summary>
/// <param name="Face">Null where none is within reach.</param>
/// <param name="Gap">From the face to the hit's tip: negative in the material, and infinite where there is no face.</param>
/// <param name="Foot">The nearest point of the face.</param>
/// <param name="Normal">The direction in which the gap grows.</param>
/// <param name="IsOffEdge">Whether the foot lies on an edge.</param>
internal readonly record struct Standoff(Face? Face, double Gap, Vec3 Foot, Vec3 Normal, bool IsOffEdge);

/// <summary>
/// A model as the search sees it: its scales, points on its faces, and the tables made of them. It is made once.
/// </summary>
internal sealed class SampledModel
{
    /// <summary>Points drawn evenly by area.</summary>
    private const int EvenPoints = 6000;

    /// <summary>Landmarks drawn by area. Each face has at least <see cref="MinLandmarks"/>, however small it is.</summary>
    private const int AreaLandmarks = 1500;

    private const int MinLandmarks = 6;

    /// <summary>Surfels in the table of pairs, which grows with their square.</summary>
    private const int MaxPaired = 600;

    /// <summary>Surfels that a rough pose is fitted to.</summary>
    private const int MaxIndexed = 1200;

    /// <summary>The least spacing of both, as a share of the size.</summary>
    private const double MinCell = 1.0 / 40;

    private static readonly ConditionalWeakTable<Solid, SampledModel> Made = [];

    private Tables? tables;

    private SampledModel(Solid solid)
    {
        Solid = solid;

        // Each face builds its outline and tiling when first asked, which on all cores is sooner done.
        ParallelChunks.Run(solid.Faces.Count, k => _ = solid.Faces[k].Area);
        Random random = new(0);
        Even = new Surfel[EvenPoints];
        for (int i = 0; i < Even.Length; i++)
        {
            (Face face, FaceFoot foot) = solid.RandomPoint(random);
            Even[i] = new Surfel(foot.Point, foot.Normal, face);
        }

        Landmarks = [.. solid.Faces.SelectMany(face => LandmarksOf(face, random))];
        PrincipalFrame = RigidRegistration.PrincipalAxes(Array.ConvertAll(Even, surfel => surfel.Point)).Frame with
        {
            Translation = solid.Faces.Aggregate(Vec3.Zero, (sum, face) => sum + face.Area / solid.Area * face.Centroid),
        };
        Ball = new BoundingBall(PrincipalFrame.Translation, Even.Max(each => (each.Point - PrincipalFrame.Translation).Length));
        Size = Math.Min(solid.Bounds.Diagonal, 2 * Ball.Radius);
        (Paired, PairCell) = Surfel.Thin(Even, MinCell * Size, MaxPaired);
        random.Shuffle(Paired);
        WidestFace = WidestOf(solid);
        Symmetries = new NearSymmetries(this);
        TurnVotings = Array.ConvertAll(Symmetries.Axes, axis => new TurnVoting(this, axis));
    }

    public Solid Solid { get; }

    public BoundingBall Ball { get; }

    /// <summary>About the greatest distance between two of its points.</summary>
    public double Size { get; }

    /// <summary>A difference that is smaller than this may be an error of the part, and so tells no poses apart.</summary>
    public double Resolution => 0.0005 * Size;

    /// <summary>How far from their places the faces of a badly made part may lie.</summary>
    public double Slack => 0.015 * Size;

    /// <summary>Points that are farther from the model say nothing about a pose.</summary>
    public double Reach => 0.04 * Size;

    /// <summary>Points spread evenly by area, in no order.</summary>
    public Surfel[] Even { get; }

    /// <summary>Points on every face.</summary>
    public Surfel[] Landmarks { get; }

    /// <summary>At the centroid of its area, along the principal axes.</summary>
    public Pose PrincipalFrame { get; }

    /// <summary>The surfels that are voted for, in no order. Narrow faces have more than their share.</summary>
    public Surfel[] Paired { get; }

    /// <summary>Their spacing.</summary>
    public double PairCell { get; }

    /// <summary>The greatest extent of any of its planes, or of any other face.</summary>
    public double WidestFace { get; }

    public NearSymmetries Symmetries { get; }

    public TurnVoting[] TurnVotings { get; }

    public static SampledModel Of(Solid solid) => Made.GetOrAdd(solid, each => new SampledModel(each));

    public PairVoting VotingFor(double tipRadius) => TablesFor(tipRadius).Voting;

    public SurfelIndex IndexFor(double tipRadius) => TablesFor(tipRadius).Index;

    /// <summary>About how far a point of a face lies from the nearest of its landmarks, at most.</summary>
    public double LandmarkSpacing(Face face)
    {
        int count = LandmarkCount(face);
        return Math.Max(Math.Sqrt(face.Area / count), face.Bounds.Diagonal / count);
    }

    /// <summary>How far a point of the model moves from one pose to the other, to within a factor of two.</summary>
    public double Apart(Pose a, Pose b)
    {
        Matrix3 change = a.Rotation + -1 * b.Rotation;
        double chord = Math.Sqrt((change * change.Transpose()).Trace / 2);
        return (a * Ball.Centre - b * Ball.Centre).Length + chord * Ball.Radius;
    }

    /// <param name="pose">Scan = pose · model.</param>
    /// <param name="hit">A point of the scan.</param>
    /// <param name="reach">The largest gap that matters.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Standoff StandoffOf(in Pose pose, in Hit hit, double reach)
    {
        Vec3 point = pose.ToInner(hit.Position);
        double tip = hit.Tip?.MeanRadius ?? 0;
        NearestFace nearest = Solid.Nearest(point, reach + Math.Abs(tip));
        if (nearest.Face is null)
        {
            return new Standoff(null, double.PositiveInfinity, default, default, false);
        }

        double distance = nearest.Foot.Height < 0 ? -nearest.Distance : nearest.Distance;
        bool isOffEdge = !nearest.Foot.IsWithin && nearest.Distance > 0;
        Vec3 normal = isOffEdge ? (point - nearest.Point) / distance : nearest.Foot.Normal;
        return new Standoff(nearest.Face, distance - tip, nearest.Point, normal, isOffEdge);
    }

    private int LandmarkCount(Face face) => Math.Max(MinLandmarks, (int)(AreaLandmarks * face.Area / Solid.Area));

    private IEnumerable<Surfel> LandmarksOf(Face face, Random random) =>
        Enumerable.Range(0, face.Area > 0 ? LandmarkCount(face) : 0)
            .Select(_ => face.RandomPoint(random)).Select(foot => new Surfel(foot.Point, foot.Normal, face));

    private double WidestOf(Solid solid)
    {
        const int StepsPerEdge = 16;
        double planes = NearSymmetries.Coplanar(solid.Faces, Resolution)
            .Select(faces => WidePlane.WidthOf(RimOf(faces), faces[0].Placement.Rotation.Column2)).DefaultIfEmpty().Max();

        // Of a round face only a strip along its axis is flat.
        return solid.Faces.Where(face => face.Surface is not Plane)
            .Select(face => face.Surface is Cylinder ? face.Axial.Width : Math.Min(Size, face.Bounds.Diagonal))
            .Append(planes).Max();

        static Vec3[] RimOf(List<Face> faces) =>
        [
            .. faces.SelectMany(face => face.Edges).SelectMany(edge => edge.Curve is LineSegment line
                ? [line.Start, line.End]
                : Enumerable.Range(0, StepsPerEdge + 1).Select(step => edge.Curve.At((double)step / StepsPerEdge))),
        ];
    }

    /// <summary>Tip centres lie on the faces moved out by the tip's radius. The tables of the last radius are kept.</summary>
    private Tables TablesFor(double tipRadius)
    {
        if (tables is { } kept && kept.TipRadius == tipRadius)
        {
            return kept;
        }

        (Surfel[] indexed, double cell) = Surfel.Thin(Even, MinCell * Size, MaxIndexed);
        PairVoting voting = new(Array.ConvertAll(Paired, MovedOut), PairCell, Size);
        return tables = new Tables(tipRadius, voting, new SurfelIndex(Array.ConvertAll(indexed, MovedOut), cell));

        Surfel MovedOut(Surfel surfel) => surfel with { Point = surfel.Point + tipRadius * surfel.Normal };
    }

    private sealed record Tables(double TipRadius, PairVoting Voting, SurfelIndex Index);
}
