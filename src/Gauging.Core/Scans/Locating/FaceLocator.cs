using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans.Locating;

/// <summary>Finds each face of a model where it really lies in a scan, so that one out of place keeps its points.</summary>
/// <remarks>
/// At first each face is fitted to the sampled points that are nearest to it. In later rounds it has those that lie on it, and
/// all near it that no smooth face holds. A hole that is far out of position thus gets back what a nearer face first took.
/// </remarks>
internal sealed class FaceLocator
{
    /// <summary>Points that are sampled on each face.</summary>
    private const int Wanted = 128;

    /// <summary>The most points that one fit looks at, in case its place was scanned more densely.</summary>
    private const int MaxSampled = 8 * Wanted;

    /// <summary>A face with fewer points on it has not surely been found.</summary>
    private const int MinInliers = 8;

    /// <summary>The most rounds after the first. A chamfer is found one round after its hole.</summary>
    private const int LaterRounds = 3;

    /// <summary>The scan's noise is the median over the points of this many of the faces that have the most.</summary>
    private const int NoiseFaces = 9;

    /// <summary>The minimum band, in reaches: about what a model's edges may lie off its faces.</summary>
    private const double MinBand = 2e-4;

    /// <summary>Two faces are the sides of one wall or gap if their normals are over 120° apart.</summary>
    private const double OpposedCosine = -0.5;

    /// <summary>Points of a face at which it is tried whether it has passed through another.</summary>
    private const int CrossingProbes = 8;

    private readonly Cloud cloud;
    private readonly Solid solid;
    private readonly IReadOnlyDictionary<Face, FaceUse> uses;
    private readonly FaceGroup[] groups;
    private readonly Dictionary<Face, int> groupOf;
    private readonly double[] shares;
    private readonly ModelFace[] asDrawn;
    private readonly double[] captures;
    private readonly FaceVoxels nearDrawn;
    private readonly int[] sample;
    private readonly double reach;
    private FacePlace drawn;
    private FacePlace[] places;

    public FaceLocator(Cloud cloud, Solid solid, IReadOnlyDictionary<Face, FaceUse> uses, FaceSetting setting)
    {
        this.cloud = cloud;
        this.solid = solid;
        this.uses = uses;
        reach = setting.Reach;
        groups = FaceGroup.Of(solid, uses);
        groupOf = groups.SelectMany((group, g) => group.Faces.Select(face => (face, g))).ToDictionary();

        // A face that is smaller than the capture has many of its neighbours' points near it, so it is sampled as a larger one.
        shares = Array.ConvertAll(
            groups,
            group => Math.Min(1, Wanted * cloud.Spacing * cloud.Spacing / Math.Max(group.Area, group.Capture * group.Capture)));
        drawn = new FacePlace(setting.Pose, 0, MinBand * setting.Reach, MinBand * setting.Reach / 2);
        places = Array.ConvertAll(groups, _ => drawn);
        asDrawn = Faces();
        captures = [.. solid.Faces.Select(face => uses[face].Capture)];
        Dictionary<BoundedFace, double> margins = asDrawn.Cast<BoundedFace>().Zip(captures).ToDictionary();
        FaceOctree tree = new(asDrawn, face => margins[face] + cloud.LargestTip);
        FaceSampling sampling = new(tree, [.. solid.Faces.Select(face => shares[groupOf[face]])], cloud.Count);
        nearDrawn = sampling.Voxels;
        sample = cloud.Draw(sampling);
        sample = cloud.LargestTip > 0 ? Array.FindAll(sample, hit => !IsInTightHollow(hit)) : sample;
    }

    /// <summary>The solid's faces, in its order, where they really lie.</summary>
    public ModelFace[] Locate()
    {
        int[][] nearest = Gather(sample, AddNearest);
        TakeNoiseFrom(nearest);
        Refit(nearest);
        for (int round = 0; round < LaterRounds && NearUnsettled() is { Length: > 0 } open; round++)
        {
            ScannedFaces part = new(cloud, Faces());
            if (!Refit(Gather(open, (hit, to) => AddTakers(part, hit, to))))
            {
                break;
            }
        }

        Uncross();
        return Faces();
    }

    /// <summary>A centre within its tip's radius of a fillet that the tip cannot enter makes the faces beside it rough.</summary>
    private bool IsInTightHollow(int hit) => Array.Exists(
        nearDrawn.Near(cloud.Points[hit]),
        k => cloud.TipOf(hit) > asDrawn[k].MaxTip && asDrawn[k].IsWithin(cloud.Points[hit], cloud.TipOf(hit)));

    private ModelFace[] Faces() => ModelFace.Of(solid, uses, face => places[groupOf[face]]);

    private FaceFit FitOf(int g, int[] hits) => new(cloud, groups[g], drawn, hits, ExpectedOn(g));

    /// <summary>How many sampled points a group has in an even scan.</summary>
    private double ExpectedOn(int g) => shares[g] * groups[g].Area / (cloud.Spacing * cloud.Spacing);

    /// <summary>The sampled points that a later round needs. Where all faces are found at once, there are none.</summary>
    private int[] NearUnsettled()
    {
        bool[] isOpen = [.. solid.Faces.Select(face => !IsSettled(groupOf[face]))];
        Predicate<int> isOpenFace = k => isOpen[k];
        return isOpen.Contains(true)
            ? Array.FindAll(sample, hit => Array.Exists(nearDrawn.Near(cloud.Points[hit]), isOpenFace))
            : [];
    }

    /// <summary>For each group, those sampled points that name it, evenly spread and in the order of their lots.</summary>
    private int[][] Gather(int[] hits, Action<int, List<int>> addGroups)
    {
        List<(int Group, int Hit)>[] found = ParallelChunks.Map(hits.Length, (start, end) =>
        {
            List<(int, int)> pairs = [];
            List<int> named = [];
            foreach (int hit in hits.AsSpan(start..end))
            {
                named.Clear();
                addGroups(hit, named);
                foreach (int g in named)
                {
                    if (cloud.LotOf(hit) < shares[g] && cloud.TipOf(hit) <= ModelFace.MaxTipOn(groups[g].First))
                    {
                        pairs.Add((g, hit));
                    }
                }
            }

            return pairs;
        });
        ILookup<int, int> byGroup = found.SelectMany(chunk => chunk).ToLookup(pair => pair.Group, pair => pair.Hit);
        int[][] gathered = new int[groups.Length][];
        ParallelChunks.Run(groups.Length, g => gathered[g] = [.. cloud.InOrderOfLots(byGroup[g]).Take(MaxSampled)]);
        return gathered;
    }

    /// <summary>The face whose height is least, which with a tip is not the nearest to its centre.</summary>
    private void AddNearest(int hit, List<int> to)
    {
        // Edges cost more than heights, and most points lie within those of the first face that their heights suggest.
        int[] near = nearDrawn.Near(cloud.Points[hit]);
        Face? best = Lowest(near, hit, isTrimmed: false);
        if (best is not null && !best.HoldsFootOf(drawn.Frame.ToInner(cloud.Points[hit])))
        {
            best = Lowest(near, hit, isTrimmed: true);
        }

        if (best is not null)
        {
            to.Add(groupOf[best]);
        }
    }

    private Face? Lowest(int[] near, int hit, bool isTrimmed)
    {
        Vec3 point = drawn.Frame.ToInner(cloud.Points[hit]);
        double tip = cloud.TipOf(hit);
        Face? best = null;
        double least = double.PositiveInfinity;
        foreach (int k in near)
        {
            Face face = solid.Faces[k];
            if (face.Bounds.SquareDistance(point) > (least + tip) * (least + tip))
            {
                continue;
            }

            double height = Math.Abs(asDrawn[k].HeightOf(cloud.Points[hit]) - tip);
            if (height < least && height <= captures[k] && (!isTrimmed || face.HoldsFootOf(point)))
            {
                best = face;
                least = height;
            }
        }

        return best;
    }

    /// <summary>The face that a point lies on and, unless that is smooth, all others that it may belong to.</summary>
    private void AddTakers(ScannedFaces part, int hit, List<int> to)
    {
        int owner = part.FaceOf(hit, out _);
        if (owner >= 0)
        {
            to.Add(groupOf[solid.Faces[owner]]);
            if (IsSmooth(places[to[0]]))
            {
                return;
            }
        }

        Vec3 point = drawn.Frame.ToInner(cloud.Points[hit]);
        Vec3 normal = owner >= 0 ? solid.Faces[owner].Project(point).Normal : default;
        foreach (int k in nearDrawn.Near(cloud.Points[hit]))
        {
            Face face = solid.Faces[k];
            int g = groupOf[face];
            if (cloud.LotOf(hit) < shares[g] && !IsSettled(g) && !to.Contains(g)
                && double.IsFinite(face.Distance(point, captures[k] + cloud.TipOf(hit)))
                && face.Project(point).Normal.Dot(normal) > OpposedCosine)
            {
                to.Add(g);
            }
        }
    }

    private bool IsSmooth(FacePlace place) => place.Band <= FaceFit.SmoothBands * drawn.Band;

    /// <summary>Whether a group has found most of the points that it can expect, so that it needs no others.</summary>
    private bool IsSettled(int g) =>
        IsSmooth(places[g]) && places[g].Inliers.Length >= Math.Max(MinInliers, FaceFit.TrimmedShare * ExpectedOn(g));

    private void TakeNoiseFrom(int[][] hits)
    {
        int[] largest = [.. Enumerable.Range(0, groups.Length).Where(g => hits[g].Length > 0)
            .OrderByDescending(g => hits[g].Length / shares[g]).Take(NoiseFaces)];
        FacePlace[] fitted = new FacePlace[largest.Length];
        ParallelChunks.Run(largest.Length, n => fitted[n] = FitOf(largest[n], hits[largest[n]]).Best(drawn, []));
        (double Band, double Points)[] found =
        [
            .. fitted.Index().Where(each => each.Item.Inliers.Length >= MinInliers)
                .Select(each => (each.Item.Band, each.Item.Inliers.Length / shares[largest[each.Index]])),
        ];
        double half = found.Sum(face => face.Points) / 2;
        double band = found.Select(face => face.Band)
            .Where(limit => found.Where(face => face.Band <= limit).Sum(face => face.Points) >= half).DefaultIfEmpty(reach).Min();
        drawn = drawn with { Band = band, Core = band / 2 };
        places = Array.ConvertAll(groups, _ => drawn);
    }

    /// <returns>Whether any face has moved by more than the noise.</returns>
    private bool Refit(int[][] hits)
    {
        FacePlace[] before = places;
        FacePlace[] after = [.. before];
        ParallelChunks.Run(groups.Length, g =>
        {
            if (!IsSettled(g))
            {
                IEnumerable<Pose> borrowed = groups[g].Faces.SelectMany(solid.Neighbours).Select(n => before[groupOf[n.Face]])
                    .Where(place => place.Shift > drawn.Band && place.Inliers.Length >= MinInliers && IsSmooth(place))
                    .Select(place => place.Frame).Distinct();
                after[g] = FitOf(g, hits[g]).Best(before[g], borrowed);
            }
        });
        places = after;
        return before.Zip(after).Any(each => Math.Abs(each.First.Shift - each.Second.Shift) > drawn.Band
            || IsSmooth(each.First) != IsSmooth(each.Second));
    }

    /// <summary>
    /// Where a thin wall is out of place by over half its thickness, one side takes the other's points, and leaves that its own.
    /// The two have then passed through each other, and change points.
    /// </summary>
    private void Uncross()
    {
        for (int g = 0; g < groups.Length; g++)
        {
            int[] probes = places[g].Shift > drawn.Band ? [.. cloud.InOrderOfLots(places[g].Inliers).Take(CrossingProbes)] : [];
            IGrouping<int, int>? crossed = probes.SelectMany(hit => CrossedAt(g, hit)).GroupBy(other => other)
                .FirstOrDefault(votes => 2 * votes.Count() > probes.Length);
            if (crossed is { Key: int other })
            {
                FacePlace first = FitOf(g, places[other].Inliers).Best(drawn, []);
                FacePlace second = FitOf(other, places[g].Inliers).Best(drawn, []);
                if (2 * first.Inliers.Length > places[other].Inliers.Length
                    && 2 * second.Inliers.Length > places[g].Inliers.Length)
                {
                    places[g] = first;
                    places[other] = second;
                }
            }
        }
    }

    /// <summary>The opposed groups on whose one side a group's point is drawn, and on whose other side it lies.</summary>
    private IEnumerable<int> CrossedAt(int g, int hit)
    {
        FaceFoot foot = groups[g].First.FootOf(places[g].Frame.ToInner(cloud.Points[hit]));
        Vec3 real = places[g].Frame * (foot.Point + places[g].Offset * foot.Normal);
        return nearDrawn.Near(drawn.Frame * foot.Point).Select(k => solid.Faces[k]).Where(face =>
        {
            FacePlace place = places[groupOf[face]];
            FaceFoot asDrawn = face.FootOf(foot.Point);
            return groupOf[face] != g && place.Inliers.Length > 0 && asDrawn.IsWithin
                && asDrawn.Normal.Dot(foot.Normal) < OpposedCosine
                && asDrawn.Height * (face.Project(place.Frame.ToInner(real)).Distance - place.Offset) < 0;
        }).Select(face => groupOf[face]).Distinct();
    }
}
