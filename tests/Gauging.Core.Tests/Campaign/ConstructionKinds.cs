using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Campaign;

/// <summary>The position of a construction V. Its truth follows from the true axes and planes of its parents.</summary>
internal static class ConstructionKinds
{
    private const double Side = 40;

    /// <summary>The circle through three centres a third of a turn apart moves by up to 4/3 of their errors.</summary>
    private const double CircleLever = 4.0 / 3;

    public static CampaignPart Midpoint(PartDraft draft)
    {
        TrueRound[] holes = Holes(draft, 2);
        Vec3 offset = Vec3.Mean(holes.Select(hole => Offset(hole, 0)));
        return End(draft, ConstructionKind.Midpoint, holes, offset.Length, Allow(holes));
    }

    public static CampaignPart Line(PartDraft draft)
    {
        // The line runs along x, so only y counts.
        TrueRound[] holes = Holes(draft, 2);
        return End(draft, ConstructionKind.Line, holes, holes.Max(hole => Math.Abs(Offset(hole, 0).Y)), Allow(holes));
    }

    public static CampaignPart Circle(PartDraft draft)
    {
        TrueRound[] holes = Holes(draft, 3);
        Vec3[] centres = [.. holes.Select(hole => (hole.Drawn.At + Offset(hole, 0)) with { Z = 0 })];
        Vec3 a = centres[1] - centres[0];
        Vec3 b = centres[2] - centres[0];
        Vec3 normal = a.Cross(b);
        Vec3 centre = centres[0] + (a.Dot(a) * b - b.Dot(b) * a).Cross(normal) / (2 * normal.Dot(normal));
        return End(draft, ConstructionKind.Circle, holes, centre.Length, CircleLever * Allow(holes));
    }

    /// <summary>Where a hole's axis meets the face A.</summary>
    public static CampaignPart Mouth(PartDraft draft)
    {
        TrueRound[] hole = Holes(draft, 1);
        return End(draft, ConstructionKind.Intersection, hole, Offset(hole[0], 1).Length, Allow(hole), "A");
    }

    public static CampaignPart MedianPlane(PartDraft draft)
    {
        TrueFlat[] faces = [Flat(draft, "P1", new(0, 0, -10), Vec3.UnitZ), Flat(draft, "P2", new(0, 0, -30), Vec3.UnitZ)];
        Site[] corners = [new(-1, -1), new(1, -1), new(-1, 1), new(1, 1)];
        double deviation = corners.Max(corner => Math.Abs(faces.Average(face => face.Skin.Height(corner))));
        Allowance allowance = Allowance.Largest([faces[0].Allow(), faces[1].Allow()]);
        return End(draft, ConstructionKind.MedianPlane, faces, deviation, allowance);
    }

    /// <summary>The edge of a top face and a side face, which runs along y, the second coordinate of both.</summary>
    public static CampaignPart Edge(PartDraft draft)
    {
        TrueFlat top = Flat(draft, "P1", new(0, 0, -10), Vec3.UnitZ);
        TrueFlat side = Flat(draft, "P2", new(Side / 2, 0, -10 - Side / 2), Vec3.UnitX);
        double deviation = Draws.Steps(-1, 1, 2).Max(v => double.Hypot(top.Skin.Height(new(1, v)), side.Skin.Height(new(-1, v))));
        Allowance allowance = Math.Sqrt(2) * Allowance.Largest([top.Allow(), side.Allow()]);
        return End(draft, ConstructionKind.Intersection, [top, side], deviation, allowance);
    }

    /// <summary>The corner of three faces, which moves along each normal as that face does there.</summary>
    public static CampaignPart Corner(PartDraft draft)
    {
        TrueFlat top = Flat(draft, "P1", new(0, 0, -10), Vec3.UnitZ);
        TrueFlat side = Flat(draft, "P2", new(Side / 2, 0, -10 - Side / 2), Vec3.UnitX);
        TrueFlat back = Flat(draft, "P3", new(0, Side / 2, -10 - Side / 2), Vec3.UnitY);
        Vec3 offset = new(side.Skin.Height(new(-1, 1)), back.Skin.Height(new(1, -1)), top.Skin.Height(new(1, 1)));
        Allowance allowance = Math.Sqrt(3) * Allowance.Largest([top.Allow(), side.Allow(), back.Allow()]);
        return End(draft, ConstructionKind.Intersection, [top, side, back], offset.Length, allowance);
    }

    /// <summary>Evenly round the origin, and each from the face A down.</summary>
    private static TrueRound[] Holes(PartDraft draft, int count) => [.. Enumerable.Range(0, count).Select(k =>
    {
        (double sin, double cos) = double.SinCosPi(2.0 * k / count);
        Feature drawn = RoundFeatures.Cylinder(draft.Random, Vec3.Zero) with { Name = $"P{k + 1}", Kind = FeatureKind.Hole };
        drawn = drawn with { At = new(Side * cos, Side * sin, -drawn.Length / 2) };
        return RoundFeatures.Add(draft, drawn, Forms.Place | Forms.Size | Forms.Lobes, Forms.Offset);
    })];

    private static TrueFlat Flat(PartDraft draft, string name, Vec3 at, Vec3 normal)
    {
        FlatProbing grid = FlatProbing.Grid(draft.Random, "flat: grid", draft.Random.Next(2, 6), draft.Random.Next(2, 5));
        TrueFlat face = draft.Add(new TrueFlat(Face(name, at, normal), grid, Side, Side));
        face.Skin.Spoil(draft, Forms.Place, Forms.Lean);
        return face;
    }

    private static Vec3 Offset(TrueRound hole, double height) =>
        (hole.EnvelopeAxis(height, height).First().Point - hole.Drawn.At) with { Z = 0 };

    private static Allowance Allow(TrueRound[] holes) => Allowance.Largest([.. holes.Select(hole => hole.Allow(Extent.Length))]);

    private static CampaignPart End(
        PartDraft draft, ConstructionKind kind, TrueFeature[] of, double deviation, Allowance allowance, params string[] also)
    {
        DatumFrame datums = DatumFrame.Planes(draft);
        draft.Constructions.Add(new Construction("V", kind, [.. of.Select(parent => parent.Drawn.Name), .. also]));
        return draft.Zone(Frame(Callout.Position, "V", 0, datums: datums.Datums), deviation, allowance.WithDatums(datums.Lever));
    }
}
