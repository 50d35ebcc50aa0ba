using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Campaign;

/// <summary>Slots and tabs with their walls across x, over the area that their hits span.</summary>
internal static class SlotKinds
{
    public static CampaignPart Location(PartDraft draft)
    {
        Random random = draft.Random;
        double lever = DatumFrame.Planes(draft).Lever;
        Tolerance frame = DrawFrame(draft);
        Motion[] free = frame.Callout == Callout.Parallelism ? [TrueFlat.Lift] : [];
        Forms wanted = frame.Callout == Callout.Parallelism ? Forms.Lean : Forms.Offset;
        if (random.Chance(0.5))
        {
            TrueFlat keyed = Add(draft, Forms.All, wanted);
            Modifier modifier = draft.DrawModifier();
            double overlap = TrueGauge.Overlap(keyed.Walls(PartDraft.BorderSide(keyed.Drawn, modifier)), free);
            return draft.Border(frame with { Modifier = modifier }, overlap, keyed.Allow().WithDatums(lever));
        }

        // On flat walls the envelope's median plane is the median surface: in a wedge, by constrained least squares.
        Forms possible = draft.Standard == Standard.Asme ? Forms.Place | Forms.Size | Forms.Wedge : Forms.All;
        TrueFlat slot = Add(draft, possible, wanted);
        return draft.Zone(frame, TrueGauge.Overlap(slot.Middle(), free), slot.Allow().WithDatums(lever));
    }

    /// <summary>Flat walls that run up to twice as far as their hits. They lie farthest off at a corner.</summary>
    public static CampaignPart OverExtent(PartDraft draft)
    {
        double lever = DatumFrame.Planes(draft).Lever;
        double beyond = draft.Random.Between(1, 2);
        TrueFlat slot = Add(draft, Forms.Place | Forms.Size, Forms.Place);
        Site[] corners = [new(-beyond, -beyond), new(-beyond, beyond), new(beyond, -beyond), new(beyond, beyond)];
        Vec3 corner = slot.Point(corners[^1]);
        slot.Drawn = slot.Drawn with { Reference = slot.Attitude.Column0, Span = 2 * corner.X, Length = 2 * corner.Y };
        double deviation = corners.Max(site => Math.Abs(slot.Skin.Height(site, Forms.Place)));
        Site[] onWalls = [.. corners, .. corners.Select(site => site with { Wall = -1 })];
        Allowance allowance = Allowance.Of(slot.Skin, slot.Sites, onWalls);
        return draft.Zone(Frame(Callout.Position, "P", 0, datums: "A B C"), deviation, allowance.WithDatums(lever));
    }

    public static CampaignPart Flatness(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        TrueFlat slot = Add(draft, Forms.Shape, Forms.Bow);
        draft.HasEnoughHits = !slot.Probing.IsTriangle;
        if (draft.Random.Chance(0.5))
        {
            return draft.Zone(Frame(Callout.Flatness, "P", 0), TrueGauge.Overlap(slot.Middle(), slot.AnyPose), slot.Allow());
        }

        Modifier modifier = draft.DrawModifier();
        double overlap = TrueGauge.Overlap(slot.Walls(PartDraft.BorderSide(slot.Drawn, modifier)), slot.AnyPose);
        return draft.Border(Frame(Callout.Flatness, "P", 0, modifier), overlap, slot.Allow());
    }

    public static CampaignPart Size(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        TrueFlat slot = Add(draft, Forms.Shape, Forms.Wedge);
        double side = draft.Random.OneOf(-1, 1);
        return draft.Size(slot, side * slot.TwoPointSizes().Max(size => side * size), side, envelope: false, 2 * slot.Allow());
    }

    public static CampaignPart Envelope(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        TrueFlat slot = Add(draft, Forms.Shape, Forms.Bow);
        double side = PartDraft.BorderSide(slot.Drawn, M);
        double size = slot.Drawn.Size + 2 * side * TrueGauge.Overlap(slot.Walls(side), slot.AnyPose);
        return draft.Size(slot, size, side, envelope: true, 2 * slot.Allow());
    }

    private static Tolerance DrawFrame(PartDraft draft)
    {
        Callout callout = draft.Random.OneOf(Callout.Position, Callout.Parallelism, Callout.Symmetry);
        if (callout == Callout.Parallelism)
        {
            return Frame(callout, "P", 0, datums: "C");
        }

        if (callout == Callout.Position || draft.Standard == Standard.Asme)
        {
            return Frame(Callout.Position, "P", 0, datums: "A B C");
        }

        Feature tab = new("T", FeatureKind.Tab, new(0, 0, -30), Vec3.UnitX) { Size = 40 };
        draft.Add(new TrueFlat(tab, FlatProbing.Grid(draft.Random, "datum", 3, 3), 60, 80));
        return Frame(callout, "P", 0, datums: "T");
    }

    private static TrueFlat Add(PartDraft draft, Forms possible, Forms wanted)
    {
        Random random = draft.Random;
        FeatureKind kind = random.OneOf(FeatureKind.Slot, FeatureKind.Tab);
        Feature drawn = new("P", kind, new(0, 10, -25), Vec3.UnitX) { Size = random.Between(6, 20) };
        TrueFlat slot = new(drawn, FlatProbing.Draw(random), random.Between(15, 40), random.Between(15, 50));
        slot.Skin.Spoil(draft, possible, wanted);
        return draft.Add(slot);
    }
}
