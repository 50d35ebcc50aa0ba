using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Campaign;

/// <summary>Per-unit and all-around zones, tangent planes, capped bonuses, and ASME's concentricity and symmetry.</summary>
internal static class SymbolKinds
{
    /// <summary>The truth's grid on a window, which has its middle.</summary>
    private const int Steps = 21;

    /// <summary>A bow and a twist are the same in every window, so the one in the middle stands for all.</summary>
    public static CampaignPart PerUnit(PartDraft draft)
    {
        Random random = draft.Random;
        DatumFrame.Planes(draft);
        TrueFlat face = AddFace(draft, FlatProbing.Grid(random, "flat: grid", random.Next(8, 14), random.Next(7, 10)), Forms.All);
        double share = random.Between(0.75, 0.95);
        Vec3 size = 2 * face.Point(new Site(share, share));
        double[] across = [.. Draws.Steps(-share, share, Steps)];
        if (random.Chance(0.6))
        {
            IEnumerable<Contact> area = across.SelectMany(v => across.SelectMany(u => BothSides(face.Point(new Site(u, v)))));
            Tolerance flatness =
                Frame(Callout.Flatness, "P", 0) with { Per = new(UnitShape.Rectangle, size.X, size.Y), Along = Vec3.UnitX };
            return draft.Zone(flatness, TrueGauge.Overlap(area, face.AnyPose), face.Allow());
        }

        IEnumerable<Contact> line = across.SelectMany(u => BothSides(face.Point(new Site(u, 0))));
        Tolerance straightness =
            Frame(Callout.Straightness, "P", 0) with { Per = new(UnitShape.Length, size.X), Along = Vec3.UnitX };
        return draft.Zone(straightness, TrueGauge.Overlap(line, TrueFlat.Lift, face.AnyPose[^1]), face.Allow());
    }

    /// <summary>A bow that is even about the middle leaves the tangent plane the lean of the face.</summary>
    public static CampaignPart TangentPlane(PartDraft draft)
    {
        // The plane rests on a few high hits, whose errors can tilt it twice as far.
        const double RestingLever = 2;
        double lever = DatumFrame.Planes(draft).Lever;
        FlatProbing even = new("flat: grid", 5, 5, [.. new FlatProbing("", 5, 5, []).Area(5)]);
        TrueFlat face = AddFace(draft, even, Forms.Place | Forms.Bow, Forms.Lean);
        double deviation = TrueGauge.Overlap(face.Middle(Forms.Place), TrueFlat.Lift);
        Tolerance frame = Frame(Callout.Parallelism, "P", 0, datums: "A") with { TangentPlane = true };
        return draft.Zone(frame, deviation, (RestingLever * face.Allow()).WithDatums(lever));
    }

    /// <summary>The feature is so far from MMC that only the cap can fail.</summary>
    public static CampaignPart CappedBonus(PartDraft draft)
    {
        const double Bonus = 1;
        DatumFrame datums = DatumFrame.Planes(draft);
        Feature drawn = RoundFeatures.Cylinder(draft.Random, RoundFeatures.OnBlock(draft.Random));
        TrueRound round = AxisKinds.Add(draft, drawn, Forms.Offset);
        round.Drawn = drawn with { Limits = new(drawn.Size - Bonus, drawn.Size + Bonus) };
        double deviation = TrueGauge.Overlap(AxisKinds.Axis(draft, round));
        Allowance allowance = AxisKinds.AxisAllowance(draft, round).WithDatums(datums.Lever);
        CampaignPart part = draft.Zone(Frame(Callout.Position, "P", 0, M, datums.Datums), deviation, allowance);
        Tolerance frame = part.Plan.Tolerances[0];
        return part with { Plan = part.Plan with { Tolerances = [frame with { Zone = 0, MaxZone = frame.Zone }] } };
    }

    /// <summary>The median point of a diameter lies half the difference of its two radii from the axis.</summary>
    public static CampaignPart Concentricity(PartDraft draft)
    {
        draft.Standard = Standard.Asme;
        DatumFrame journal = DatumFrame.Journal(draft);
        Feature drawn = RoundFeatures.Cylinder(draft.Random, RoundFeatures.OnJournal);
        TrueRound round = RoundFeatures.Add(draft, drawn, Forms.All, Forms.Offset);
        double deviation = round.Deviations()
            .Max(ring => ring.Zip(ring[(ring.Length / 2)..], (a, b) => Math.Abs(a - b) / 2).Max());
        Tolerance frame = Frame(Callout.Coaxiality, "P", 0, datums: journal.Datums);
        return draft.Zone(frame, deviation, round.Allow(Extent.Length).WithDatums(journal.Lever));
    }

    /// <summary>The median points of a slot's opposed walls, to a tab that is wider than the slot's hits.</summary>
    public static CampaignPart Symmetry(PartDraft draft)
    {
        const double TabLever = 1.5;
        Random random = draft.Random;
        draft.Standard = Standard.Asme;
        DatumFrame.Planes(draft);
        Feature tab = new("D", FeatureKind.Tab, new(0, 0, -30), Vec3.UnitX) { Size = 100 };
        draft.Add(new TrueFlat(tab, FlatProbing.Grid(random, "datum", 3, 3), 60, 100));
        FlatProbing grid = FlatProbing.Grid(random, "flat: grid", random.Next(2, 6), random.Next(2, 5));
        TrueFlat slot = draft.Add(new TrueFlat(tab with { Name = "P", Kind = FeatureKind.Slot, Size = 12 }, grid, 40, 25));
        slot.Skin.Spoil(draft, Forms.All, Forms.Offset);
        Tolerance frame = Frame(Callout.Symmetry, "P", 0, datums: "D");
        return draft.Zone(frame, TrueGauge.Overlap(slot.Middle()), slot.Allow().WithDatums(TabLever));
    }

    /// <summary>Four sides with stock of their own. The outline may slide, which shares it between opposite sides.</summary>
    public static CampaignPart AllAround(PartDraft draft)
    {
        Vec3[] normals = [Vec3.UnitX, -Vec3.UnitX, Vec3.UnitY, -Vec3.UnitY];
        DatumFrame datums = DatumFrame.Planes(draft);
        TrueFlat[] sides = [.. normals.Select(Side)];
        double deviation = sides.Chunk(2).Max(pair => Math.Abs(pair.Average(side => side.Skin.Height(default))));
        Tolerance frame = Frame(Callout.SurfaceProfile, "P0 P1 P2 P3", 0, datums: "A") with { AllAround = true };
        return draft.Zone(frame, deviation, Allowance.Largest([.. sides.Select(side => side.Allow())]).WithDatums(datums.Lever));

        TrueFlat Side(Vec3 normal, int k)
        {
            FlatProbing grid = FlatProbing.Grid(draft.Random, "flat: grid", draft.Random.Next(2, 5), draft.Random.Next(2, 5));
            TrueFlat side = draft.Add(new TrueFlat(Face($"P{k}", 20 * normal + 15 * Vec3.UnitZ, normal), grid, 28, 28));
            side.Skin.Spoil(draft, Forms.None, Forms.Offset);
            return side;
        }
    }

    private static TrueFlat AddFace(PartDraft draft, FlatProbing probing, Forms possible, Forms wanted = Forms.Bow)
    {
        Random random = draft.Random;
        TrueFlat face = new(Face("P", new(10, 10, -20), Vec3.UnitZ), probing, random.Between(30, 70), random.Between(15, 40));
        face.Skin.Spoil(draft, possible, wanted);
        return draft.Add(face);
    }

    private static Contact[] BothSides(Vec3 point) =>
        [new(point, default, 1) { Normal = Vec3.UnitZ }, new(point, default, -1) { Normal = Vec3.UnitZ }];
}
