using System.Runtime.CompilerServices;
using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>A plane n · x = Offset of the plan, with its normal out of the material.</summary>
/// <param name="Normal">Of length 1.</param>
/// <param name="Offset">From the origin.</param>
/// <param name="IsNamed">Whether a feature lies on it.</param>
/// <param name="Bounds">A box that holds it; null where it has no edges.</param>
internal sealed record FlatWall(Vec3 Normal, double Offset, bool IsNamed, BoundingBox? Bounds)
{
    public double HeightOf(in LooseHit hit) => Normal.Dot(hit.Centre) - Offset - hit.Radius;

    public bool Holds(in LooseHit hit, double within) => Math.Abs(HeightOf(hit)) <= within && hit.CanTouch(Normal);
}

/// <summary>A cylinder or cone of the plan.</summary>
/// <param name="Middle">Of its axis.</param>
/// <param name="Axis">Of length 1.</param>
/// <param name="Radius">At its middle.</param>
/// <param name="HalfLength">From there to each end.</param>
/// <param name="Side">+1 for a shaft, and −1 for a hole.</param>
internal sealed record RoundWall(Vec3 Middle, Vec3 Axis, double Radius, double HalfLength, int Side)
{
    public bool IsNamed { get; init; }

    /// <summary>By how much its radius shrinks for each step along its axis.</summary>
    public double Taper { get; init; }

    /// <summary>See <see cref="PlanFace.Play"/>.</summary>
    public double Play { get; init; }

    /// <summary>How far the radius of a section may be from <see cref="Radius"/>.</summary>
    public double Spread => Play + Math.Abs(Taper) * HalfLength;

    /// <summary>The radius of the wall on which the centres of a tip lie.</summary>
    public double RadiusFor(double tip) => Radius + Side * tip * Math.Sqrt(1 + Taper * Taper);

    public bool Holds(in LooseHit hit, double within)
    {
        double level = (hit.Centre - Middle).Dot(Axis);
        double radius = (hit.Centre - Middle).Across(Axis).Length;
        return Math.Abs(level) <= HalfLength + within
            && Math.Abs(radius + Taper * level - RadiusFor(hit.Radius)) <= within + Play;
    }
}

/// <summary>A plan's planes, cylinders and cones, on which a hit's place can be solved for in closed form.</summary>
internal sealed class PlanWalls
{
    /// <summary>Directions within 0.5° are parallel or square.</summary>
    public const double SameSine = 0.01;

    /// <summary>The directions that the search tries. A part has three main ones, and seldom many more.</summary>
    private const int MaxAxes = 6;

    private static readonly ConditionalWeakTable<PlanFaces, PlanWalls> Made = [];

    private readonly List<FlatWall> flats = [];
    private readonly List<RoundWall> rounds = [];
    private readonly double same;

    private PlanWalls(PlanFaces part)
    {
        same = SameSine * part.Slack;
        foreach (PlanFace face in part.Faces)
        {
            Add(face, face.Features.Length > 0 || part.Patches.Any(patch => patch.Trimmed is null && Bears(face, patch)));
        }

        Flats = [.. flats];
        Rounds = [.. rounds];
        Axes = MainDirections();
        RarestRounds = [.. Rounds.Where(wall => wall.IsNamed && Array.Exists(Axes, axis => AreParallel(axis, wall.Axis)))
            .OrderBy(wall => Rounds.Count(other => IsLike(wall, other))).ThenByDescending(wall => wall.Radius)];

        bool IsLike(RoundWall wall, RoundWall other) =>
            other.IsNamed && Math.Abs(other.Radius - wall.Radius) <= part.Slack + other.Spread;

        bool Bears(PlanFace face, PlanFace patch) =>
            face.Trimmed!.Distance(patch.Placement * patch.Surface.At(0, 0), part.Slack) <= part.Slack;
    }

    public FlatWall[] Flats { get; }

    public RoundWall[] Rounds { get; }

    /// <summary>The features' round walls along the <see cref="Axes"/>, first those whose size the fewest others have.</summary>
    public RoundWall[] RarestRounds { get; }

    /// <summary>The directions that the most features run along or face, of either sign.</summary>
    public Vec3[] Axes { get; }

    public static PlanWalls Of(PlanFaces part) => Made.GetOrAdd(part, each => new PlanWalls(each));

    public static bool AreParallel(Vec3 a, Vec3 b) => Math.Abs(a.Dot(b)) > 1 - SameSine * SameSine / 2;

    public static bool AreSquare(Vec3 a, Vec3 b) => Math.Abs(a.Dot(b)) < SameSine;

    private void Add(PlanFace face, bool isNamed)
    {
        Pose frame = face.Placement;
        double half = face.Nominal?.Feature.Length / 2 ?? 0;
        Interval axial = new(-half, half);
        if (face is { Trimmed: { } trimmed, Surface: Cylinder or Cone })
        {
            axial = trimmed.Axial;
        }

        switch (face.Surface)
        {
            case Plane:
                AddFlat(Vec3.UnitZ, 0);
                break;
            case Line:
                AddFlat(Vec3.UnitX, 0);
                break;
            case PlanePair { Parameters: [double width] }:
                AddFlat(Vec3.UnitZ, width / 2);
                AddFlat(-Vec3.UnitZ, width / 2);
                break;
            case Oblong oblong:
                AddFlat(Vec3.UnitY, oblong.Width / 2);
                AddFlat(-Vec3.UnitY, oblong.Width / 2);
                AddRound(oblong.HalfStraight, oblong.Width / 2, 0);
                AddRound(-oblong.HalfStraight, oblong.Width / 2, 0);
                break;
            case Cylinder or Circle:
                AddRound(0, face.Surface.Parameters[0] / 2, 0);
                break;
            case Cone { Parameters: [double diameter, double angle] }:
                AddRound(0, diameter / 2, Math.Tan(angle / 2));
                break;
        }

        void AddFlat(Vec3 local, double distance)
        {
            Vec3 normal = face.Side * (frame.Rotation * local);
            FlatWall wall = new(normal, normal.Dot(frame * (distance * local)), isNamed, face.Trimmed?.Bounds);
            int twin = flats.FindIndex(other =>
                (other.Normal - normal).Length < Motions.AsDrawn && Math.Abs(other.Offset - wall.Offset) < same);
            if (twin < 0)
            {
                flats.Add(wall);
                return;
            }

            FlatWall known = flats[twin];
            flats[twin] = wall with { IsNamed = isNamed || known.IsNamed, Bounds = known.Bounds?.With(wall.Bounds!.Value) };
        }

        void AddRound(double x, double radius, double taper)
        {
            Vec3 middle = frame * new Vec3(x, 0, axial.Middle);
            RoundWall wall = new(middle, frame.Rotation.Column2, radius - taper * axial.Middle, axial.Width / 2, face.Side)
            {
                IsNamed = isNamed,
                Taper = taper,
                Play = face.Play,
            };
            bool isKnown = rounds.Exists(other => other.IsNamed == isNamed && AreParallel(other.Axis, wall.Axis)
                && (other.Middle - middle).Length + Math.Abs(other.Radius - wall.Radius) < same);
            if (!isKnown)
            {
                rounds.Add(wall);
            }
        }
    }

    private Vec3[] MainDirections()
    {
        Vec3[] normals = [.. Flats.Where(wall => wall.IsNamed).Select(wall => wall.Normal)];
        Vec3[] all = [.. Rounds.Where(wall => wall.IsNamed).Select(wall => wall.Axis), .. normals];
        List<Vec3> distinct = [];
        IEnumerable<Vec3> edges = normals.Take(MaxAxes).SelectMany(a => normals.Take(MaxAxes).Select(a.Cross))
            .Where(edge => edge.Length > SameSine).Select(edge => edge.Unit());
        foreach (Vec3 direction in all.Concat(edges).Where(each => !distinct.Exists(other => AreParallel(each, other))))
        {
            distinct.Add(direction);
        }

        return [.. distinct.OrderByDescending(axis => all.Count(each => AreParallel(axis, each))).Take(MaxAxes)];
    }
}
