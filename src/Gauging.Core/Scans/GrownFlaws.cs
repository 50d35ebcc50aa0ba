using System.Runtime.CompilerServices;
using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans;

/// <summary>
/// Finds the flaws of grown faces. Without a model most points that lie on no face are the part's other faces, so each grown
/// face is asked whether a point stands within its edges.
/// </summary>
internal sealed class GrownFlaws
{
    /// <summary>A cube costs one walk down the octree, which few points need to share.</summary>
    private const int PointsPerCube = 16;

    private readonly ScannedFaces part;
    private readonly int[] owners;
    private readonly FaceVoxels index;

    private GrownFlaws(ScannedFaces part, int[] owners, FaceVoxels index)
    {
        this.part = part;
        this.owners = owners;
        this.index = index;
    }

    public List<Flaw> Found { get; } = [];

    public List<Suspect> Suspects { get; } = [];

    /// <summary>Decides on each chunk of the points. A flaw gets its face as its owner.</summary>
    public static GrownFlaws[] Of(ScannedFaces part, int[] owners)
    {
        FaceOctree tree = new(part.Faces, face => face is GrownFace { IsPatch: false } grown ? grown.Margin : -1);
        FaceVoxels index = new(tree, owners.Length, PointsPerCube);
        return ParallelChunks.Map(owners.Length, (start, end) =>
        {
            GrownFlaws chunk = new(part, owners, index);
            for (int hit = start; hit < end; hit++)
            {
                chunk.Decide(hit);
            }

            return chunk;
        });
    }

    /// <summary>Warns of the gauges that meet points beyond their reach, since those may be a face that the plan lacks.</summary>
    public static void WarnOfFarOnes(ScannedFaces part, IEnumerable<Flaw> flaws, Findings findings)
    {
        int[] faces = [.. flaws.Where(IsFar).Select(flaw => flaw.Face).Distinct().Order()];
        if (faces.Length > 0)
        {
            findings.Warn(
                $"{NameList.Of(faces.Select(face => part.Faces[face].Features[0]))}: points far off the surface stand in the "
                + "gauge's way, and were gauged as a burr or web. If they are another surface, add it to the plan or shorten "
                + "'length'.");
        }

        bool IsFar(Flaw flaw) => part.Faces[flaw.Face] is GrownFace { Site.HasGauge: true } face
            && face.Site.Of(part.Cloud.Hits[flaw.Hit]).Height > face.Reach;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decide(int hit)
    {
        Vec3 centre = part.Cloud.Points[hit];
        double tip = part.Cloud.TipOf(hit);
        GrownFace? owner = owners[hit] >= 0 ? (GrownFace)part.Faces[owners[hit]] : null;
        if (owner is not null && Math.Abs(owner.HeightOf(centre) - tip) > owner.Core && !owner.Keeps(centre, tip))
        {
            owners[hit] = ScannedFaces.None;
            return;
        }

        if (owner is { Site.IsUnbounded: false })
        {
            return;
        }

        (int Face, double Rank) holder = (ScannedFaces.None, double.PositiveInfinity);
        Suspect? suspect = null;
        foreach (int k in index.Near(centre))
        {
            GrownFace face = (GrownFace)part.Faces[k];
            if (face == owner || (owner is not null && !face.Site.HasGauge))
            {
                continue;
            }

            Standing standing = face.StandingOf(centre, tip, owner?.Site, out double height);

            // A gauge meets whatever lies in a bore. Otherwise the nearest face has the flaw.
            double rank = height > 0 && face.Site.HasBore ? -1 / height : Math.Abs(height);
            if (standing == Standing.Flaw && rank < holder.Rank)
            {
                holder = (k, rank);
            }
            else if (standing is Standing.Unclear or Standing.Closing)
            {
                suspect ??= new Suspect(hit, k, height, standing == Standing.Closing ? Suspicion.Skin : Suspicion.Rise);
            }
        }

        if (holder.Face >= 0)
        {
            owners[hit] = holder.Face;
            Found.Add(new Flaw(hit, holder.Face));
        }
        else if (suspect is { } doubtful)
        {
            Suspects.Add(doubtful);
        }
    }
}
