using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;

namespace Gauging.Core.ByPosition;

/// <summary>Tells the user of the hits that were not gauged, or may belong elsewhere. Places are the plan's.</summary>
internal sealed class HitReport
{
    /// <summary>Strays beyond this many are only counted.</summary>
    private const int MaxListed = 12;

    private readonly List<(int Hit, Vec3 At)> strays = [];
    private readonly List<int> onChamfers = [];
    private readonly OrderedDictionary<(string Feature, string Cause), List<(int Hit, Vec3 At)>> doubted = [];

    /// <summary>Some hits by their numbers, which count from 1.</summary>
    public static string Numbers(IReadOnlyCollection<int> hits) =>
        (hits.Count == 1 ? "hit " : "hits ") + NameList.Of(hits.Order().Select(hit => $"{hit + 1}"));

    public void Stray(int hit, Vec3 at) => strays.Add((hit, at));

    public void Chamfer(int hit) => onChamfers.Add(hit);

    public void OffSurface(int hit, Vec3 at, PlanFace face, double height) => Doubt(hit, at, face.Nominal!.Name,
        $"may be a {(height > 0 ? "burr" : "dent")} of it, or show it out of place, and was not gauged. Look at the part there. "
        + (face.Trimmed is null
            ? "If another face lies there, add it to the plan, or give the plan its model."
            : "If a clamp lies there, probe beside it."));

    public void InBore(int hit, Vec3 at, string bore) => Doubt(hit, at, bore,
        "lies in it or closes it, and may block the gauge. Look at the part there. If the hole is blind, its floor must be in "
        + "the plan, as a plane or in the model.");

    public void Contested(int hit, Vec3 at, PlanFace doubted, PlanFace taker) => Doubt(hit, at, doubted.Nominal!.Name,
        $"may be a flaw of it, but was given to {taker.Nominal?.Name ?? "a face beside it"}. Probe farther from where they "
        + "meet, and with approach directions.");

    public void OffAim(int hit, Vec3 aim, PlanFace face) => Doubt(hit, aim, face.Nominal!.Name,
        "was aimed at it, but landed elsewhere and was not taken again. Look there for a lump, a pit or a clamp.");

    public void WriteTo(Findings findings)
    {
        foreach ((int hit, Vec3 at) in strays.Take(MaxListed))
        {
            findings.Warn($"Hit {hit + 1} at {Place(at)} is a stray: it lies on no feature, and was not gauged.");
        }

        if (strays.Count > MaxListed)
        {
            findings.Warn(
                $"So are {strays.Count - MaxListed} more: {Numbers([.. strays.Skip(MaxListed).Select(each => each.Hit)])}.");
        }

        if (onChamfers.Count > 0)
        {
            findings.Warn($"Not gauged, since on a chamfer that the plan does not have: {Numbers(onChamfers)}.");
        }

        foreach (((string feature, string cause), List<(int Hit, Vec3 At)> hits) in doubted)
        {
            string which = hits.Count == 1 ? "" : $" The same holds for {Numbers([.. hits.Skip(1).Select(each => each.Hit)])}.";
            findings.Doubt(new Doubt($"{feature}: hit {hits[0].Hit + 1} {cause}{which}") { Subject = feature, At = hits[0].At });
        }
    }

    private static string Place(Vec3 at) => $"[{at.X:0.###}, {at.Y:0.###}, {at.Z:0.###}]";

    private void Doubt(int hit, Vec3 at, string feature, string cause)
    {
        doubted.TryAdd((feature, cause), []);
        doubted[(feature, cause)].Add((hit, at));
    }
}
