using Gauging.Core.Diagnostics;
using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Threading;

namespace Gauging.Core.Features;

/// <summary>The points of a feature that is a set of faces, face by face.</summary>
internal static class FaceShares
{
    /// <summary>
    /// A face that should have this many of the hits by its area, and has none, was missed: by chance, once in 22,000.
    /// </summary>
    private const double ExpectedHits = 10;

    /// <summary>Faces without a hit are details while they make up less than this share of the area.</summary>
    private const double DetailShare = 0.05;

    /// <returns>The points on each of the faces, in their order.</returns>
    public static PointSet[] Split(FaceSet set, PointSet points, Pose frame)
    {
        int[] owners = new int[points.Count];
        ParallelChunks.ForEach(points.Count, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                owners[i] = set.FaceUnder(frame.ToInner(points[i]));
            }
        });

        List<int>[] shares = [.. set.Faces.Select(_ => new List<int>())];
        for (int i = 0; i < owners.Length; i++)
        {
            shares[owners[i]].Add(i);
        }

        return Array.ConvertAll(shares, share => PointSet.From(share.Count, k => points[share[k]]));
    }

    /// <summary>How many of the faces without a hit must get one, at the least, before the rest are details.</summary>
    public static int CountLacking(FaceSet set, IEnumerable<Face> bare)
    {
        double smallerOnes = 0;
        int lacking = 0;
        foreach (double area in bare.Select(face => face.Area).Order())
        {
            smallerOnes += area;
            lacking += smallerOnes < DetailShare * set.Area ? 0 : 1;
        }

        return lacking;
    }

    /// <summary>A zone says nothing of a face that has no hit.</summary>
    public static void CheckCover(MeasuredFeature feature, FaceSet set, Findings findings)
    {
        Face[] bare = [.. set.Faces.Where((_, k) => feature.PointsByFace[k].Count == 0).OrderByDescending(face => face.Area)];
        if (bare.Length == 0)
        {
            return;
        }

        double share = bare.Sum(face => face.Area) / set.Area;
        string message = $"{feature.Name}: no point lies on {bare.Length} of its {set.Faces.Count} faces, which have "
            + $"{100 * share:0.##} % of its area: {NameList.Of(bare.Select(face => $"{face.Id}"))}.";
        if (share < DetailShare && feature.Points.Count * bare[0].Area / set.Area < ExpectedHits)
        {
            findings.Warn(message);
            return;
        }

        findings.Doubt(new Doubt(message) { Subject = feature.Name, At = bare[0].Centroid, WantsHits = true });
    }
}
