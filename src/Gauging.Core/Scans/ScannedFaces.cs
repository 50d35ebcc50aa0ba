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

    private readonly FaceOctree index;
    private readonly double[] spreads;

    /// <param name="cloud">The points.</param>
    /// <param name="faces">The faces, patches among them.</param>
    public ScannedFaces(Cloud cloud, BoundedFace[] faces)
    {
        Cloud = cloud;
        Faces = faces;
        index = new FaceOctree(faces, face => face.IsPatch ? -1 : cloud.LargestTip + 2 * (face.Band + face.EdgeShift));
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FaceOf(int hit, out double height)
    {
        Vec3 centre = Cloud.Points[hit];
        double tip = Cloud.TipOf(hit);
        Vec3 hint = Cloud.Hits.HasHints ? Cloud.Hits[hit].NormalHint : default;
        int best = None;
        double minMisfit = double.PositiveInfinity;
        height = 0;
        foreach (int k in index.Near(centre))
        {
            BoundedFace face = Faces[k];
            (double distance, Vec3 normal) = face.Project(centre);
            double above = distance - tip;
            if (!(Math.Abs(above) <= face.Band) || tip > face.MaxTip)
            {
                continue;
            }

            double beyond = face.Beyond(centre);
            double outside = beyond > 0 && beyond <= face.EdgeShift + face.Band
                ? Math.Max(0, beyond - face.EdgeShiftAt(centre))
                : Math.Max(0, beyond);
            double sigma = face.Band / BandInSigmas;
            double misfit = (above * above + outside * outside) / (sigma * sigma) + spreads[k]
                + (beyond > 0 ? OutsidePenalty : 0)
                + (Math.Abs(normal.Dot(hint)) < HintCosine * hint.Length ? HintPenalty : 0);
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
    /// <param name="hit">The point's index.</param>
    /// <param name="own">Its face.</param>
    /// <param name="overhang">How far its contact stands in that neighbour's air.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int OverhungBy(int hit, int own, out double overhang)
    {
        overhang = 0;
        BoundedFace face = Faces[own];
        int[] near = face.EdgeShift > 0 ? index.Near(Cloud.Points[hit]) : [];
        if (near.Length < 2)
        {
            return None;
        }

        double tip = Cloud.TipOf(hit);
        Vec3 contact = ContactOn(face, hit);
        foreach (int k in near)
        {
            BoundedFace other = Faces[k];
            if (k == own || !face.EndsAt(other))
            {
                continue;
            }

            // A ball that rolls over the edge stays within the band until its centre is this far out.
            double band = face.Band + other.Band;
            double rolled = Math.Sqrt(other.Band * other.Band + 2 * tip * band);
            overhang = other.Project(contact).Distance;
            bool isOver = overhang > rolled && overhang <= rolled + band + 2 * other.EdgeShift;
            if (isOver && other.Beyond(contact) <= band + Math.Min(overhang, other.EdgeShift) + other.EdgeShiftAt(contact))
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
}
