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
    /// <param name="isWhole">Whether the faces are all that the part has, so that a point on none is a stray.</param>
    public static void Fill(
        this ScanRemainder remainder, ScannedFaces part, int[] owners, Flaw[] flaws, IEnumerable<Suspect> suspects, bool isWhole)
    {
        PointFate[] fates = Array.ConvertAll(owners, FateOn);
        foreach (Suspect suspect in suspects.Where(suspect => fates[suspect.Hit] != PointFate.Gauged))
        {
            fates[suspect.Hit] = PointFate.Flaw;
        }

        foreach (Flaw flaw in flaws)
        {
            bool isGauged = FateOn(flaw.Face) == PointFate.Gauged || fates[flaw.Hit] == PointFate.Gauged;
            fates[flaw.Hit] = isGauged ? PointFate.Gauged : PointFate.Flaw;
            remainder.Flaws.Add(flaw.Contact ?? part.Cloud.Points[flaw.Hit]);
        }

        foreach (PointFate fate in (PointFate[])[PointFate.Elsewhere, PointFate.Stray, PointFate.Flaw])
        {
            int[] all = [.. Enumerable.Range(0, fates.Length).Where(i => fates[i] == fate)];
            Hit[] sample = Array.ConvertAll(PointSet.SampleIndices(all.Length, MaxSample), k => ContactOf(all[k]));
            remainder.Ungauged.Add(new PointSample(fate, all.Length, sample));
        }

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
