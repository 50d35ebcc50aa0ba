using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Scans.Placing;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>Tells without gauging that two assignments of the same hits must get the same verdict.</summary>
internal static class SameVerdicts
{
    /// <summary>Drawn lengths agree within this many mm, to which the places of a pattern may be rounded.</summary>
    private const double Rounding = 0.001;

    /// <summary>Whether one only gives the other's features the names of their like, as a symmetry of the plan does.</summary>
    public static bool Hold(Plan plan, HitAssignment one, HitAssignment other)
    {
        if (Renaming(one, other) is not { } images || one.Notes.Doubts.Count != other.Notes.Doubts.Count)
        {
            return false;
        }

        if (images.All(image => image.Key == image.Value))
        {
            return true;
        }

        Dictionary<string, Feature> byName = plan.Features.ToDictionary(feature => feature.Name);
        (Feature From, Feature To)[] pairs = [.. images.Select(image => (byName[image.Key], byName[image.Value]))];
        double within = plan.Units.FromMillimetres(Rounding);
        return Array.TrueForAll(pairs, a => AreAlike(a.From, a.To) && Array.TrueForAll(pairs, b => LieAlike(a, b, within)))
            && new PlanRenaming(plan).FirstChanged(images, other.Pose!.Value.Inverse() * one.Pose!.Value) is null;
    }

    /// <summary>Null unless each feature's hits are exactly those of one feature in the other assignment.</summary>
    private static Dictionary<string, string>? Renaming(HitAssignment one, HitAssignment other)
    {
        Dictionary<string, string> images = [];
        foreach ((AssignedHit a, AssignedHit b) in one.Hits.Zip(other.Hits))
        {
            if (a.Features.Count != b.Features.Count
                || a.Features.Zip(b.Features)
                .Any(pair => !images.TryAdd(pair.First, pair.Second) && images[pair.First] != pair.Second))
            {
                return null;
            }
        }

        return images.Values.Distinct().Count() == images.Count ? images : null;
    }

    private static bool AreAlike(Feature a, Feature b) =>
        a with { Name = b.Name, At = b.At, Direction = b.Direction, Reference = b.Reference, Faces = b.Faces } == b;

    private static bool LieAlike((Feature From, Feature To) a, (Feature From, Feature To) b, double within)
    {
        Vec3 before = b.From.At - a.From.At;
        Vec3 after = b.To.At - a.To.At;
        return Math.Abs(before.Length - after.Length) <= within
            && Math.Abs(Cosine(a.From, b.From) - Cosine(a.To, b.To)) <= Motions.AsDrawn
            && Math.Abs(Math.Abs(before.Dot(a.From.Direction.Unit())) - Math.Abs(after.Dot(a.To.Direction.Unit()))) <= within;

        static double Cosine(Feature first, Feature second) => Math.Abs(first.Direction.Unit().Dot(second.Direction.Unit()));
    }
}
