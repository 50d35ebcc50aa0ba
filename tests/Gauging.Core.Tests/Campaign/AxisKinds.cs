using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Campaign;

/// <summary>Location and orientation of one hole or shaft, all round and over its whole length.</summary>
internal static class AxisKinds
{
    /// <summary>An envelope rests on a few high points on either side, so their errors can move its axis twice as far.</summary>
    private const double EnvelopeLever = 2;

    public static CampaignPart Position(PartDraft draft) =>
        InZone(draft, Callout.Position, DatumFrame.Complete(draft), OnBlock(draft));

    public static CampaignPart PositionWithModifier(PartDraft draft) =>
        InBorder(draft, Callout.Position, DatumFrame.Complete(draft), OnBlock(draft));

    public static CampaignPart Coaxiality(PartDraft draft) =>
        InZone(draft, Coaxial(draft), DatumFrame.Journal(draft), RoundFeatures.Cylinder(draft.Random, RoundFeatures.OnJournal));

    public static CampaignPart CoaxialityWithModifier(PartDraft draft) =>
        InBorder(draft, Coaxial(draft), DatumFrame.Journal(draft), RoundFeatures.Cylinder(draft.Random, RoundFeatures.OnJournal));

    public static CampaignPart Orientation(PartDraft draft) => Oriented(draft, InZone);

    public static CampaignPart OrientationWithModifier(PartDraft draft) => Oriented(draft, InBorder);

    public static CampaignPart PositionAcross(PartDraft draft)
    {
        DatumFrame datums = DatumFrame.Planes(draft);
        TrueRound round = Add(draft, OnBlock(draft), Forms.Offset);
        double deviation = Axis(draft, round).Max(contact => Math.Abs((contact.Point - contact.Origin).Y));
        Tolerance frame = Frame(Callout.Position, "P", 0, datums: "A B") with { Across = Vec3.UnitY };
        return draft.Zone(frame, deviation, AxisAllowance(draft, round).WithDatums(datums.Lever));
    }

    /// <summary>Under both standards the zone holds the envelope's axis, and a modifier widens it by the bonus.</summary>
    public static CampaignPart Projected(PartDraft draft)
    {
        Random random = draft.Random;
        DatumFrame datums = DatumFrame.Planes(draft);
        TrueRound round = RoundFeatures.Add(draft, OnBlock(draft), RoundFeatures.WithKnownEnvelope(random), Forms.Place);
        draft.HasEnoughHits = round.Probing.ShowsDirection;
        double end = random.OneOf(-1, 1);
        double projected = random.Between(0.5, 1.2) * round.Drawn.Length;
        double reach = 1 + 2 * projected / round.Drawn.Length;
        double deviation = TrueGauge.Overlap(round.EnvelopeAxis(end, end * reach));
        Tolerance frame = Frame(Callout.Position, "P", 0, datums: datums.Datums) with { Projected = end * projected };
        double lever = reach;
        if (random.Chance(0.4))
        {
            double bonus = deviation * random.Between(0.1, 0.5);
            double side = PartDraft.BorderSide(round.Drawn, M);
            round.Drawn = round.Drawn with { Limits = PartDraft.Limits(round.EnvelopeSize + side * bonus, side) };
            frame = frame with { Modifier = M };
            deviation -= bonus / 2;
            lever++;
        }

        return draft.Zone(frame, deviation, (lever * round.Allow(Extent.Length)).WithDatums(datums.Lever));
    }

    /// <summary>A feature whose axis has an unambiguous truth under the draft's standard.</summary>
    public static TrueRound Add(PartDraft draft, Feature drawn, Forms wanted)
    {
        Forms possible = draft.Standard == Standard.Asme ? RoundFeatures.WithKnownEnvelope(draft.Random) : Forms.All;
        return RoundFeatures.Add(draft, drawn, possible, wanted);
    }

    public static IEnumerable<Contact> Axis(PartDraft draft, TrueRound round) =>
        draft.Standard == Standard.Asme ? round.EnvelopeAxis() : round.MedianLine(Extent.Length);

    public static Allowance AxisAllowance(PartDraft draft, TrueRound round) =>
        (draft.Standard == Standard.Asme ? EnvelopeLever : 1) * round.Allow(Extent.Length);

    private static Feature OnBlock(PartDraft draft) => RoundFeatures.Cylinder(draft.Random, RoundFeatures.OnBlock(draft.Random));

    private static Callout Coaxial(PartDraft draft) => draft.Standard == Standard.Iso ? Callout.Coaxiality : Callout.Position;

    private static CampaignPart Oriented(PartDraft draft, Func<PartDraft, Callout, DatumFrame, Feature, CampaignPart> gauge)
    {
        Callout callout = draft.Random.OneOf(Callout.Perpendicularity, Callout.Parallelism, Callout.Angularity);
        Feature drawn = OnBlock(draft);
        if (callout == Callout.Parallelism)
        {
            DatumFrame journal = DatumFrame.Journal(draft);
            return gauge(draft, callout, journal with { Lever = 1, Free = Motion.Sideways }, drawn);
        }

        DatumFrame.Planes(draft);
        return callout == Callout.Perpendicularity
            ? gauge(draft, callout, new("A", 1, Motion.Sideways), drawn)
            : gauge(draft, callout, new("A B", 1, Motion.Sideways), drawn with { Direction = new(0.6, 0, 0.8) });
    }

    public static CampaignPart InZone(PartDraft draft, Callout callout, DatumFrame datums, Feature drawn)
    {
        TrueRound round = Add(draft, drawn, Wanted(datums));
        draft.HasEnoughHits = datums.Free.Length == 0 || round.Probing.ShowsDirection;
        double deviation = TrueGauge.Overlap(Axis(draft, round), datums.Free);
        Allowance allowance = AxisAllowance(draft, round).WithDatums(datums.Lever);
        return draft.Zone(Frame(callout, "P", 0, datums: datums.Datums), deviation, allowance);
    }

    private static CampaignPart InBorder(PartDraft draft, Callout callout, DatumFrame datums, Feature drawn)
    {
        TrueRound round = RoundFeatures.Add(draft, drawn, Forms.All, Wanted(datums));
        draft.HasEnoughHits = datums.Free.Length == 0 || round.Probing.ShowsDirection;
        Modifier modifier = draft.DrawModifier();
        double overlap = TrueGauge.Overlap(round.Wall(Extent.Length, PartDraft.BorderSide(drawn, modifier)), datums.Free);
        Allowance allowance = round.Allow(Extent.Length).WithDatums(datums.Lever);
        return draft.Border(Frame(callout, "P", 0, modifier, datums.Datums), overlap, allowance);
    }

    /// <summary>A gauge that may slide sees only the lean.</summary>
    private static Forms Wanted(DatumFrame datums) => datums.Free.Length == 0 ? Forms.Offset : Forms.Lean;
}
