using System.Runtime.CompilerServices;
using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Results;
using Gauging.Core.Threading;

namespace Gauging.Core.Scans;

/// <summary>
/// Gives each unnamed point to the face that it lies on (PTB 2.4). Of the points that lie on none, a <see cref="Flaw"/> is
/// gauged with the face that it stands off, <see cref="Surroundings"/> are left out, and what may be either is a doubt.
/// </summary>
internal sealed class FaceAssignment
{
    /// <summary>A patch shares the points of a face whose normal is within 30° of its own.</summary>
    private const double PatchCosine = 0.866;

    /// <summary>A list has room for so many flaws, so that a long one need not grow by half for a few.</summary>
    private const int MaxReservedFlaws = 1024;

    private readonly ScannedFaces part;
    private readonly FaceSetting setting;
    private readonly List<Flaw> flaws = [];

    /// <summary>The flaws of grown faces, which are among the <see cref="Owners"/>.</summary>
    private readonly List<Flaw> adopted = [];

    private readonly List<Suspect> suspects = [];
    private readonly List<Flaw> shared = [];
    private readonly List<int> onEdges = [];
    private readonly HashSet<HitList> compensated = [];
    private readonly int onFixtures;

    public FaceAssignment(Cloud cloud, BoundedFace[] faces, FaceSetting setting)
    {
        part = new ScannedFaces(cloud, faces);
        this.setting = setting;
        Owners = new int[cloud.Count];
        Swept[] swept = ParallelChunks.Map(cloud.Count, Sweep);
        suspects.AddRange(swept.SelectMany(chunk => chunk.Suspects));
        if (faces.Length == 0)
        {
            return;
        }

        if (!setting.IsWhole)
        {
            GrownFlaws[] grown = GrownFlaws.Of(part, Owners);
            adopted.AddRange(grown.SelectMany(chunk => chunk.Found));
            suspects.AddRange(grown.SelectMany(chunk => chunk.Suspects));
            ShareWithPatches();
            return;
        }

        int[] strays = [.. swept.SelectMany(chunk => chunk.Strays)];
        Surroundings surroundings = new(part, setting, Owners, strays);
        FaceOctree bores = new(
            faces, face => face.Bore > 0 && face.Features.Count > 0 ? (1 + FlawFinder.MouthBores) * face.Bore + face.Reach : -1);
        FlawFinder[] decided = new FlawFinder[swept.Length];
        ParallelChunks.Run(swept.Length, n => decided[n] = Decide(swept[n], new FlawFinder(part, setting, surroundings, bores)));
        flaws.AddRange(decided.SelectMany(chunk => chunk.Found));
        suspects.AddRange(decided.SelectMany(chunk => chunk.Suspects));
        suspects.AddRange(EdgeChips.Among(decided.SelectMany(chunk => chunk.Breaks), part, Owners));
        suspects.AddRange(surroundings.Tables.SelectMany(table => TableSkins.On(table, strays, part, Owners, bores)));
        onEdges.AddRange(decided.SelectMany(chunk => chunk.OnEdges));
        onFixtures = decided.Sum(chunk => chunk.OnFixtures);
        ShareWithPatches();
    }

    /// <summary>For each point, the index of the face that it lies on, or <see cref="ScannedFaces.None"/>.</summary>
    public int[] Owners { get; }

    private Cloud Cloud => part.Cloud;

    private BoundedFace[] Faces => part.Faces;

    /// <summary>Adds each feature's points to <paramref name="named"/>, and reports on those that no feature got.</summary>
    /// <param name="features">The names of the features that were looked for, in the plan's order.</param>
    /// <param name="named">The hits that name their features.</param>
    /// <param name="findings">Receives the warnings and doubts.</param>
    /// <param name="asContacts">
    /// The features that get contacts in place of tips' centres: sets of faces, in whose corners a centre may be nearer to
    /// another face than to the one that it touched.
    /// </param>
    public PartitionResult HandOver(
        IReadOnlyList<string> features, Measurement named, Findings findings, IEnumerable<string>? asContacts = null)
    {
        Dictionary<string, HitList> byName = features.ToDictionary(name => name, _ => new HitList());
        HitList[][] lists = Array.ConvertAll(Faces, face => face.Features.Select(name => byName[name]).ToArray());
        compensated.UnionWith(Cloud.LargestTip > 0 ? (asContacts ?? []).Select(name => byName[name]) : []);
        int[][] countsByChunk = ParallelChunks.Map(Owners.Length, CountsByFace);
        int[] counts = [.. Enumerable.Range(0, Faces.Length).Select(face => countsByChunk.Sum(chunk => chunk[face]))];
        Distribute(lists, countsByChunk);
        HashSet<int> alsoGauged = [];
        foreach (Flaw flaw in flaws.Concat(shared).Where(flaw => lists[flaw.Face].Length > 0))
        {
            foreach (HitList list in lists[flaw.Face])
            {
                list.Add(flaw.Contact is { } contact ? new Hit(contact) : HitFor(list, flaw.Hit, flaw.Face));
            }

            if (Owners[flaw.Hit] < 0 || lists[Owners[flaw.Hit]].Length == 0)
            {
                alsoGauged.Add(flaw.Hit);
            }
        }

        foreach (string name in features)
        {
            named.Adopt(name, byName[name]);
        }

        int onNamed = counts.Where((_, k) => lists[k].Length > 0).Sum();
        PartitionResult result = new(
            Cloud.Count, Cloud.Count - onNamed - alsoGauged.Count, [.. features.Select(n => new PointCount(n, byName[n].Count))])
        {
            OnOtherFaces = counts.Sum() - onNamed - alsoGauged.Count(hit => Owners[hit] >= 0),
            OnFixtures = onFixtures,
        };
        named.Remainder?.Fill(part, Owners, [.. flaws, .. adopted], suspects, onEdges, setting.IsWhole);
        GrownFlaws.WarnOfFarOnes(part, adopted, findings);
        AssignmentReport.Write(result, [.. suspects], part, setting, findings);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Swept Sweep(int start, int end)
    {
        Swept swept = new([], [], []);

        // In a loop of their own, with no branch to guess, the look-ups wait for memory side by side.
        for (int i = start; i < end; i++)
        {
            Owners[i] = part.OnlyFaceNear(i);
        }

        for (int i = start; i < end; i++)
        {
            int owner = Owners[i] >= 0 && part.IsInBand(Faces[Owners[i]], i, out double height)
                ? Owners[i]
                : OwnerNearEdges(i, swept.Suspects, out height);
            Owners[i] = owner;
            if (!setting.IsWhole)
            {
                continue;
            }

            if (owner < 0)
            {
                swept.Strays.Add(i);
            }
            else if (height < -Faces[owner].Core)
            {
                swept.Deep.Add(i);
            }
        }

        return swept;
    }

    /// <summary>The face that a point lies on, unless it hangs over a neighbour as a lip does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int OwnerNearEdges(int hit, List<Suspect> lips, out double height)
    {
        int[] near = part.Near(hit);
        int owner = part.FaceAmong(near, hit, out height);
        if (owner < 0 || part.OverhungBy(near, hit, owner, out double overhang) is not (>= 0 and int neighbour))
        {
            return owner;
        }

        // Within the drawn edges it is material that the drawing has there, and only the neighbour has given way.
        if (Faces[owner].Beyond(Cloud.Points[hit]) > Faces[neighbour].Band)
        {
            return ScannedFaces.None;
        }

        if (Faces[neighbour].Shift > Faces[neighbour].Band && overhang > Faces[neighbour].Recess)
        {
            // A rim that only takes a hole back to its drawn size uses none of its room.
            lips.Add(new Suspect(hit, neighbour, overhang - Faces[neighbour].Recess, Suspicion.Overhang));
        }

        return owner;
    }

    private FlawFinder Decide(Swept swept, FlawFinder decisions)
    {
        swept.Strays.ForEach(decisions.Add);
        foreach (int hit in swept.Deep.Where(hit => decisions.IsOnEdgeBreak(hit, Owners[hit])))
        {
            Owners[hit] = ScannedFaces.None;
            decisions.OnEdges.Add(hit);
        }

        return decisions;
    }

    /// <summary>A patch takes the points and flaws of the face that it lies on, and else the points on its own surface.</summary>
    private void ShareWithPatches()
    {
        if (!Array.Exists(Faces, face => face.IsPatch))
        {
            return;
        }

        FaceOctree patches = new(Faces, face => face.IsPatch ? Math.Max(face.Reach, face.Band) + Cloud.LargestTip : -1);
        Dictionary<int, int> flawed = [];
        flaws.ForEach(flaw => flawed.TryAdd(flaw.Hit, flaw.Face));
        shared.AddRange(ParallelChunks.Map(Cloud.Count, (start, end) =>
        {
            List<Flaw> found = [];
            for (int i = start; i < end; i++)
            {
                foreach (int k in patches.Near(Cloud.Points[i]))
                {
                    if (Shares(Faces[k], i, Owners[i] >= 0 ? Owners[i] : flawed.GetValueOrDefault(i, ScannedFaces.None)))
                    {
                        found.Add(new Flaw(i, k));
                    }
                }
            }

            return found;
        }).SelectMany(chunk => chunk));
    }

    private bool Shares(BoundedFace patch, int hit, int owner)
    {
        Vec3 point = Cloud.Points[hit];
        FaceOffset at = patch.Of(point, Cloud.TipOf(hit));
        if (at.Beyond > 0 || owner < 0)
        {
            return at.Beyond <= 0 && !setting.IsWhole && Math.Abs(at.Height) <= patch.Reach;
        }

        (double distance, Vec3 normal) = Faces[owner].Project(point);
        double apart = Math.Abs(at.Height + Cloud.TipOf(hit) - distance);
        return normal.Dot(at.Normal) > PatchCosine && apart <= Math.Max(patch.Reach, patch.Band);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] CountsByFace(int start, int end)
    {
        int[] counts = new int[Faces.Length];
        foreach (int owner in Owners.AsSpan(start..end))
        {
            if (owner >= 0)
            {
                counts[owner]++;
            }
        }

        return counts;
    }

    /// <summary>Adds each face's points to its lists, in the order of the scan.</summary>
    private void Distribute(HitList[][] lists, int[][] countsByChunk)
    {
        HitList[] all = [.. lists.SelectMany(some => some).Distinct()];
        int[][] takers = Array.ConvertAll(lists, some => Array.ConvertAll(some, list => Array.IndexOf(all, list)));
        int[][][] chunks = ParallelChunks.Map(Owners.Length, (start, end) =>
            HitsByList(start, end, takers, LengthsOf(countsByChunk[start / ParallelChunks.Size])));
        ParallelChunks.Run(all.Length, Owners.Length, n => Fill(all[n], Array.ConvertAll(chunks, chunk => chunk[n])));

        int[] LengthsOf(int[] countsByFace)
        {
            int[] lengths = new int[all.Length];
            for (int face = 0; face < takers.Length; face++)
            {
                foreach (int n in takers[face])
                {
                    lengths[n] += countsByFace[face];
                }
            }

            return lengths;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[][] HitsByList(int start, int end, int[][] takers, int[] lengths)
    {
        int[][] hits = Array.ConvertAll(lengths, length => length == 0 ? [] : new int[length]);
        int[] filled = new int[lengths.Length];
        for (int i = start; i < end; i++)
        {
            foreach (int n in Owners[i] >= 0 ? takers[Owners[i]] : [])
            {
                hits[n][filled[n]++] = i;
            }
        }

        return hits;
    }

    private void Fill(HitList list, int[][] chunks)
    {
        list.Reserve(chunks.Sum(hits => hits.Length) + Math.Min(flaws.Count + shared.Count, MaxReservedFlaws));
        bool isCompensated = compensated.Contains(list);
        foreach (int[] hits in chunks)
        {
            if (isCompensated)
            {
                Array.ForEach(hits, hit => list.Add(HitFor(list, hit, Owners[hit])));
            }
            else
            {
                list.AddFrom(Cloud.Hits, hits);
            }
        }
    }

    private Hit HitFor(HitList list, int index, int face)
    {
        Hit hit = Cloud.Hits[index];
        return hit.Tip is { } tip && compensated.Contains(list)
            ? new Hit(tip.Contact(hit.Position, Faces[face].Project(hit.Position).Normal), null, hit.NormalHint)
            : hit;
    }

    /// <summary>The points of one chunk that need a second look.</summary>
    /// <param name="Strays">Those on no face.</param>
    /// <param name="Deep">Those below the core of their face.</param>
    /// <param name="Suspects">Those that may be a lip.</param>
    private sealed record Swept(List<int> Strays, List<int> Deep, List<Suspect> Suspects);
}
