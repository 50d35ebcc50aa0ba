using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Scans;

/// <summary>The faces of one part in one scan. It says on which of them a point lies.</summary>
internal sealed class ScannedFaces
{
    /// <summary>In place of a face's index.</summary>
    public const int None = -1;

    /// <summary>A band is this many σ of Gaussian noise.</summary>
    public const double BandInSigmas = 5.4;

    /// <summary>A hint that is over 60° off a face's normal speaks against it.</summary>
    private const double HintCosine = 0.5;

    /// <summary>As large as the misfit at the limit of the band, so that a face which agrees with the hint wins.</summary>
    private const double HintPenalty = BandInSigmas * BandInSigmas;

    /// <summary>The misfit of lying outside the edges at all. It decides between two faces of one surface.</summary>
    private const double OutsidePenalty = 4;

    /// <summary>Points that share the test of whether one face runs through their cube, which costs as much as a few.</summary>
    private const int PointsPerCube = 48;

    private readonly FaceVoxels index;
    private readonly double[] spreads;

    /// <param name="cloud">The points.</param>
    /// <param name="faces">The faces, patches among them.</param>
    public ScannedFaces(Cloud cloud, BoundedFace[] faces)
    {
        Cloud = cloud;
        Faces = faces;
        FaceOctree tree = new(faces, face => face.IsPatch ? -1 : cloud.LargestTip + 2 * (face.Band + face.EdgeShift));
        index = new FaceVoxels(tree, cloud.Count, PointsPerCube, OnlyFaceThrough);
        spreads = Array.ConvertAll(faces, face => 2 * Math.Log(face.Band));
    }

    public Cloud Cloud { get; }

    public BoundedFace[] Faces { get; }

    /// <summary>
    /// The face on which a point most likely lies, or <see cref="None"/>. Its misfit is −2 log of the likelihood of Gaussian
    /// noise, so a rough face takes no points from a smooth neighbour.
    /// </summary>
    /// <param name="hit">The point's index.</param>
    /// <param name="height">Its height above that face.</param>
    public int FaceOf(int hit, out double height) => FaceAmong(index.Near(Cloud.Points[hit]), hit, out height);

    /// <summary>The faces that a point may lie on or overhang.</summary>
    public int[] Near(int hit) => index.Near(Cloud.Points[hit]);

    /// <summary>
    /// For a point far from all edges, as most of a scan's are: the only face that it may lie on, and does if it is in that
    /// face's band. <see cref="None"/> for the other points.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OnlyFaceNear(int hit) => index.At(Cloud.Points[hit]).Chosen;

    /// <summary>Whether a point lies on a face's surface, whatever its edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsInBand(BoundedFace face, int hit, out double height)
    {
        double tip = Cloud.TipOf(hit);
        height = face.HeightOf(Cloud.Points[hit]) - tip;
        return Math.Abs(height) <= face.Band && tip <= face.MaxTip;
    }

    /// <summary><see cref="FaceOf"/>, given the faces <see cref="Near"/> the point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FaceAmong(int[] near, int hit, out double height)
    {
        Vec3 centre = Cloud.Points[hit];
        double tip = Cloud.TipOf(hit);
        Vec3 hint = Cloud.Hits.HasHints ? Cloud.Hits[hit].NormalHint : default;
        int best = None;
        double minMisfit = double.PositiveInfinity;
        height = 0;
        foreach (int k in near)
        {
            BoundedFace face = Faces[k];
            double above = face.HeightOf(centre) - tip;
            if (!(Math.Abs(above) <= face.Band) || tip > face.MaxTip)
            {
                continue;
            }

            // Edges cost more than heights, and can only add to the misfit.
            double sigma = face.Band / BandInSigmas;
            if (above * above / (sigma * sigma) + spreads[k] >= minMisfit)
            {
                continue;
            }

            double beyond = face.Beyond(centre);
            double outside = beyond > 0 && beyond <= face.EdgeShift + face.Band
                ? Math.Max(0, beyond - face.EdgeShiftAt(centre))
                : Math.Max(0, beyond);
            bool isAgainstHint = hint != default && Math.Abs(face.Project(centre).Normal.Dot(hint)) < HintCosine * hint.Length;
            double misfit = (above * above + outside * outside) / (sigma * sigma) + spreads[k]
                + (beyond > 0 ? OutsidePenalty : 0)
                + (isAgainstHint ? HintPenalty : 0);
            if (outside <= face.Band && misfit < minMisfit)
            {
                best = k;
                minMisfit = misfit;
                height = above;
            }
        }

        return best;
    }

    /// <summary>
    /// For a point on a face: the neighbour over whose edge it hangs, as a lip does, or <see cref="None"/>.
    /// </summary>
    /// <param name="near">The faces <see cref="Near"/> the point.</param>
    /// <param name="hit">Its index.</param>
    /// <param name="own">Its face.</param>
    /// <param name="overhang">How far its contact stands in that neighbour's air.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int OverhungBy(int[] near, int hit, int own, out double overhang)
    {
        overhang = 0;
        BoundedFace face = Faces[own];
        if (face.EdgeShift <= 0 || near.Length < 2)
        {
            return None;
        }

        double tip = Cloud.TipOf(hit);
        Vec3 contact = ContactOn(face, hit);
        foreach (int k in near)
        {
            BoundedFace other = Faces[k];
            overhang = other.HeightOf(contact);

            // A ball that rolls over the edge stays within the band until its centre is this far out.
            double band = face.Band + other.Band;
            double rolled = Math.Sqrt(other.Band * other.Band + 2 * tip * band);
            bool isOver = overhang > rolled && overhang <= rolled + band + 2 * other.EdgeShift;
            if (isOver && k != own && face.EndsAt(other)
                && other.Beyond(contact) <= band + Math.Min(overhang, other.EdgeShift) + other.EdgeShiftAt(contact))
            {
                return k;
            }
        }

        return None;
    }

    /// <summary>Where a tip touched, if it touched that face.</summary>
    public Vec3 ContactOn(BoundedFace face, int hit)
    {
        Vec3 centre = Cloud.Points[hit];
        double tip = Cloud.TipOf(hit);
        return tip > 0 ? centre - tip * face.Project(centre).Normal : centre;
    }

    /// <summary>The one face near a cube, if each point of the cube that is in its band has its foot within its edges.</summary>
    private int OnlyFaceThrough(int[] near, BoundingBall cube) =>
        near is [int k] && Faces[k].RunsThrough(cube with { Radius = cube.Radius + Cloud.LargestTip + Faces[k].Band }) ? k : None;
}
