using Gauging.Core.Geometry;

namespace Gauging.Core.Faces;

/// <summary>Cubes over some faces. Each lists the faces that may come within <see cref="Reach"/> of a point in it.</summary>
internal sealed class FaceGrid
{
    /// <summary>
    /// With so many cubes a face, most list one or two. The bounds keep small models quick and large ones small.
    /// </summary>
    private const int CubesPerFace = 400, MinCubes = 4096, MaxCubes = 1 << 20;

    /// <summary>The reach as a share of a cube's side.</summary>
    private const double ReachShare = 0.25;

    /// <summary>A flat model is taken to be this share of its diagonal thick.</summary>
    private const double MinThicknessShare = 0.01;

    private readonly Vec3 origin;
    private readonly double side, inverseSide;
    private readonly int countX, countY, countZ;
    private readonly int[] starts;
    private readonly int[] listed;

    public FaceGrid(Face[] faces, BoundingBox bounds)
    {
        Vec3 padded = bounds.Grown(MinThicknessShare * bounds.Diagonal).Size;
        side = Math.Cbrt(padded.X * padded.Y * padded.Z / Math.Clamp(CubesPerFace * (double)faces.Length, MinCubes, MaxCubes));
        inverseSide = 1 / side;
        BoundingBox grown = bounds.Grown(Reach);
        origin = grown.Min;
        countX = 1 + (int)(grown.Size.X / side);
        countY = 1 + (int)(grown.Size.Y / side);
        countZ = 1 + (int)(grown.Size.Z / side);

        // A counting sort that fills backward, so that free-form faces, the dearest to try, come last.
        List<int> cubes = [];
        List<int> owners = [];
        foreach (int i in Enumerable.Range(0, faces.Length).OrderByDescending(i => faces[i].Surface.IsFreeForm))
        {
            BoundingBox box = faces[i].Bounds.Grown(Reach);
            Collect(faces[i], CubeOf(box.Min), CubeOf(box.Max), cubes);
            owners.AddRange(Enumerable.Repeat(i, cubes.Count - owners.Count));
        }

        starts = new int[countX * countY * countZ + 1];
        cubes.ForEach(cube => starts[cube]++);
        for (int cube = 1; cube < starts.Length; cube++)
        {
            starts[cube] += starts[cube - 1];
        }

        listed = new int[cubes.Count];
        for (int i = 0; i < cubes.Count; i++)
        {
            listed[--starts[cubes[i]]] = owners[i];
        }
    }

    public double Reach => ReachShare * side;

    public ReadOnlySpan<int> Near(Vec3 point)
    {
        Vec3 at = inverseSide * (point - origin);
        if (!(at.X >= 0 && at.X < countX && at.Y >= 0 && at.Y < countY && at.Z >= 0 && at.Z < countZ))
        {
            return [];
        }

        int cube = IndexOf(at);
        return listed.AsSpan(starts[cube], starts[cube + 1] - starts[cube]);
    }

    private int IndexOf(Vec3 at) => ((int)at.Z * countY + (int)at.Y) * countX + (int)at.X;

    private Vec3 CubeOf(Vec3 point)
    {
        Vec3 at = inverseSide * (point - origin);
        return new Vec3(
            Math.Clamp((int)at.X, 0, countX - 1), Math.Clamp((int)at.Y, 0, countY - 1), Math.Clamp((int)at.Z, 0, countZ - 1));
    }

    /// <summary>Halves a block of cubes, from the first to the last, for as long as the face's surface comes near it.</summary>
    private void Collect(Face face, Vec3 first, Vec3 last, List<int> cubes)
    {
        Vec3 size = last - first + new Vec3(1, 1, 1);
        if (face.SurfaceDistance(origin + side * (first + size / 2)) > side * size.Length / 2 + Reach)
        {
            return;
        }

        if (first == last)
        {
            cubes.Add(IndexOf(first));
            return;
        }

        double longest = Math.Max(size.X, Math.Max(size.Y, size.Z));
        Vec3 axis = size.X == longest ? Vec3.UnitX : size.Y == longest ? Vec3.UnitY : Vec3.UnitZ;
        double half = Math.Floor(longest / 2);
        Collect(face, first, last - (longest - half) * axis, cubes);
        Collect(face, first + half * axis, last, cubes);
    }
}
