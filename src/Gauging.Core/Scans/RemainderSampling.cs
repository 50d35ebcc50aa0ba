using Gauging.Core.Geometry;
using Gauging.Core.Hits;

namespace Gauging.Core.Scans;

/// <summary>Fills a <see cref="ScanRemainder"/> from a finished assignment.</summary>
internal static class RemainderSampling
{
    /// <summary>Of each fate: more than a picture draws.</summary>
    private const int MaxSample = 24_000;

    /// <param name="remainder">What is filled.</param>
    /// <param name="part">The scan and its faces.</param>
    /// <param name="owners">The face of each point; negative for none.</param>
    /// <param name="flaws">The points that are gauged with a face that they stand off.</param>
    /// <param name="suspects">The points that may be flaws.</param>
    /// <param name="onEdges">The points that lie on the part, but too near an edge to be given to a face.</param>
    /// <param name="isWhole">Whether the faces are all that the part has, so that a point on none is a stray.</param>
    public static void Fill(
        this ScanRemainder remainder, ScannedFaces part, int[] owners, Flaw[] flaws, List<Suspect> suspects, List<int> onEdges,
        bool isWhole)
    {
        PointFate[] fates = Array.ConvertAll(owners, FateOn);
        onEdges.ForEach(hit => fates[hit] = PointFate.Elsewhere);
        foreach (Flaw flaw in flaws)
        {
            fates[flaw.Hit] = fates[flaw.Hit] == PointFate.Gauged ? PointFate.Gauged : FateOn(flaw.Face);
            remainder.Flaws.Add(flaw.Contact ?? part.Cloud.Points[flaw.Hit]);
        }

        IEnumerable<IGrouping<int, int>> suspectsByFace = suspects.Where(suspect => fates[suspect.Hit] != PointFate.Gauged)
            .GroupBy(suspect => suspect.Hit, (_, same) => same.MaxBy(suspect => part.Faces[suspect.Face].Features.Count))
            .GroupBy(suspect => suspect.Face, suspect => suspect.Hit);
        foreach (IGrouping<int, int> face in suspectsByFace)
        {
            int[] hits = [.. face];
            Array.ForEach(hits, hit => fates[hit] = PointFate.Flaw);
            remainder.Ungauged.Add(SampleOf(PointFate.Flaw, hits) with { Features = part.Faces[face.Key].Features });
        }

        foreach (PointFate fate in (PointFate[])[PointFate.Elsewhere, PointFate.Stray])
        {
            remainder.Ungauged.Add(SampleOf(fate, [.. Enumerable.Range(0, fates.Length).Where(i => fates[i] == fate)]));
        }

        PointSample SampleOf(PointFate fate, int[] all) =>
            new(fate, all.Length, Array.ConvertAll(PointSet.SampleIndices(all.Length, MaxSample), k => ContactOf(all[k])));

        PointFate FateOn(int face) => face switch
        {
            < 0 => isWhole ? PointFate.Stray : PointFate.Elsewhere,
            _ => part.Faces[face].Features.Count > 0 ? PointFate.Gauged : PointFate.Elsewhere,
        };

        Hit ContactOf(int index)
        {
            Hit hit = part.Cloud.Hits[index];
            Vec3 normal = owners[index] < 0 ? Vec3.Zero : part.Faces[owners[index]].Project(hit.Position).Normal;
            return new Hit(hit.Tip?.Contact(hit.Position, normal) ?? hit.Position, null, normal);
        }
    }
}
