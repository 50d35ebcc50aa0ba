using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Tests.Campaign;

/// <summary>Datum features that are perfect but for noise, so that the true gauge lies on the plan's coordinates.</summary>
/// <param name="Datums">As a frame names them.</param>
/// <param name="Lever">How far their noise moves the gauge at the toleranced feature, in standard deviations of a hit.</param>
/// <param name="Free">The motions that they leave, as far as those matter to features along z.</param>
internal sealed record DatumFrame(string Datums, double Lever, params Motion[] Free)
{
    /// <summary>Half the block's width. Every toleranced feature lies within its faces, so they have no lever.</summary>
    public const double Half = 60;

    public static DatumFrame None { get; } = new("", 0);

    public static Motion Clocking { get; } = Motion.About(Vec3.UnitZ, Vec3.Zero, Half / 2);

    public static Vec3 SecondHole { get; } = new(0.9 * Half, 0, -5);

    /// <summary>The top face A and the side faces B and C. Each rests on its highest hits, about two σ up.</summary>
    public static DatumFrame Planes(PartDraft draft)
    {
        Face(draft, "A", Vec3.Zero, Vec3.UnitZ);
        Face(draft, "B", new(0, -Half, -Half), -Vec3.UnitY);
        Face(draft, "C", new(-Half, 0, -Half), -Vec3.UnitX);
        return new("A B C", 1.5);
    }

    /// <summary>The three faces, or face A with the sparsely probed hole D and the hole E that clocks the gauge.</summary>
    public static DatumFrame Complete(PartDraft draft)
    {
        DatumFrame planes = Planes(draft);
        if (draft.Random.Chance(0.7))
        {
            return planes;
        }

        double centre = Hole(draft, "D", new(0, 0, -5)).Allow(Extent.Length).Lever;
        double clocking = Hole(draft, "E", SecondHole).Allow(Extent.Length).Lever;
        return new("A D E", double.Hypot(centre, clocking));
    }

    /// <summary>The journal D below z = 0. A feature above it lies up to 2.5 times as far from its middle as its rings.</summary>
    public static DatumFrame Journal(PartDraft draft)
    {
        Planes(draft);
        Feature drawn = new("D", FeatureKind.Shaft, new(0, 0, -50), Vec3.UnitZ) { Size = 25, Length = 100 };
        RoundProbing rings = RoundProbing.Rings(draft.Random, draft.Random.Next(2, 4), draft.Random.Next(4, 13));
        return new("D", 2.5 * draft.Add(new TrueRound(drawn, rings)).Allow(Extent.Length).Lever);
    }

    public static TrueRound Hole(PartDraft draft, string name, Vec3 at)
    {
        Feature drawn = new(name, FeatureKind.Hole, at, Vec3.UnitZ) { Size = 12, Length = 10 };
        RoundProbing rings = RoundProbing.Rings(draft.Random, draft.Random.Next(1, 3), draft.Random.Next(3, 9));
        return draft.Add(new TrueRound(drawn, rings));
    }

    private static void Face(PartDraft draft, string name, Vec3 at, Vec3 normal)
    {
        FlatProbing grid = FlatProbing.Grid(draft.Random, "datum", draft.Random.Next(2, 5), 3);
        draft.Add(new TrueFlat(Drawings.Face(name, at, normal), grid, 1.9 * Half, 1.9 * Half));
    }
}
