using Gauging.Core.Plans;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Campaign;

/// <summary>Holes, shafts and cones: form and size over the probed stretch, run-out and profile over the length.</summary>
internal static class RoundKinds
{
    public static CampaignPart Straightness(PartDraft draft)
    {
        TrueRound round = Shaped(draft, RoundFeatures.Cylinder(draft.Random, RoundFeatures.OnJournal), Forms.Bow);
        draft.HasEnoughHits = round.Probing.SuitsStraightness;
        Allowance allowance = round.Allow(Extent.Probed);
        if (draft.Random.Chance(0.6))
        {
            double deviation = TrueGauge.Overlap(round.MedianLine(Extent.Probed), round.AnyPose);
            return draft.Zone(Frame(Callout.Straightness, "P", 0), deviation, allowance);
        }

        Modifier modifier = draft.DrawModifier();
        double overlap = TrueGauge.Overlap(round.Wall(Extent.Probed, PartDraft.BorderSide(round.Drawn, modifier)), round.AnyPose);
        return draft.Border(Frame(Callout.Straightness, "P", 0, modifier), overlap, allowance);
    }

    /// <summary>Two or more lobes touch each side of the zone in turn, so no other centre narrows it.</summary>
    public static CampaignPart Circularity(PartDraft draft)
    {
        TrueRound round = Shaped(draft, RoundFeatures.CylinderOrCone(draft.Random, RoundFeatures.OnJournal), Forms.Lobes);
        draft.HasEnoughHits &= round.Probing.ShowsSections;
        Allowance allowance = round.Slant * round.Allow(Extent.Probed);
        return draft.Zone(Frame(Callout.Circularity, "P", 0), round.Skin.Amplitude(Forms.Lobes), allowance);
    }

    public static CampaignPart Cylindricity(PartDraft draft)
    {
        Forms wanted = draft.Random.OneOf(Forms.Lobes, Forms.Taper, Forms.Bow | Forms.Taper);
        TrueRound round = Shaped(draft, RoundFeatures.Cylinder(draft.Random, RoundFeatures.OnJournal), wanted);
        draft.HasEnoughHits = round.Probing is { ShowsDirection: true, ShowsSections: true };
        Contact[] both = [.. round.Wall(Extent.Probed, 1), .. round.Wall(Extent.Probed, -1)];
        double deviation = TrueGauge.Overlap(both, [.. round.AnyPose, Motion.Grow]);
        return draft.Zone(Frame(Callout.Cylindricity, "P", 0), deviation, round.Allow(Extent.Probed));
    }

    public static CampaignPart CircularRunout(PartDraft draft) => Runout(draft, Callout.CircularRunout);

    public static CampaignPart TotalRunout(PartDraft draft) => Runout(draft, Callout.TotalRunout);

    /// <summary>Half the indicator's travel: on the worst circle, or over all of them.</summary>
    public static double HalfRunout(Callout callout, double[][] circles) => callout == Callout.CircularRunout
        ? circles.Max(circle => circle.Max() - circle.Min()) / 2
        : (circles.Max(circle => circle.Max()) - circles.Min(circle => circle.Min())) / 2;

    public static bool SuitsRunout(Callout callout, RoundProbing probing) =>
        probing.ShowsSections && (callout == Callout.CircularRunout || probing.ShowsDirection);

    public static CampaignPart Profile(PartDraft draft)
    {
        Random random = draft.Random;
        DatumFrame datums = DatumFrame.Complete(draft);
        Feature drawn = RoundFeatures.CylinderOrCone(random, RoundFeatures.OnBlock(random));
        TrueRound round = RoundFeatures.Add(draft, drawn, Forms.All, Forms.Offset);
        Callout callout = random.OneOf(Callout.SurfaceProfile, Callout.SurfaceProfile, Callout.LineProfile);
        draft.HasEnoughHits &= callout == Callout.SurfaceProfile || round.Probing.ShowsSections;
        double offset = random.OneOf(0, random.Between(-0.02, 0.02));

        // A line profile's zone lies in the section's plane, and a surface profile's along the normal.
        double slant = callout == Callout.LineProfile ? round.Slant : 1;
        double outward = drawn.IsInternal ? -slant : slant;
        double deviation = round.Deviations().Max(circle => circle.Max(height => Math.Abs(outward * height - offset)));
        Tolerance frame = Frame(callout, "P", 0, datums: datums.Datums) with { Offset = offset };
        return draft.Zone(frame, deviation, slant * round.Allow(Extent.Length).WithDatums(datums.Lever));
    }

    public static CampaignPart Size(PartDraft draft)
    {
        TrueRound round = Shaped(draft, RoundFeatures.Cylinder(draft.Random, RoundFeatures.OnJournal), Forms.Taper);
        double side = draft.Random.OneOf(-1, 1);
        double size = side * round.TwoPointSizes().Max(each => side * each);
        return draft.Size(round, size, side, envelope: false, 2 * round.Allow(Extent.Probed));
    }

    public static CampaignPart Envelope(PartDraft draft)
    {
        Forms wanted = draft.Random.OneOf(Forms.Lobes, Forms.Bow);
        TrueRound round = Shaped(draft, RoundFeatures.Cylinder(draft.Random, RoundFeatures.OnJournal), wanted);
        double side = PartDraft.BorderSide(round.Drawn, M);
        double size = round.Drawn.Size + 2 * side * TrueGauge.Overlap(round.Wall(Extent.Probed, side), round.AnyPose);
        return draft.Size(round, size, side, envelope: true, 2 * round.Allow(Extent.Probed));
    }

    /// <summary>Lobes leave a section's mean diameter alone, and a taper makes that of the ends the extreme ones.</summary>
    public static CampaignPart MeanSize(PartDraft draft)
    {
        SizeModifier modifier = draft.Random.OneOf(SizeModifier.LeastSquares, SizeModifier.Average);
        Feature drawn = RoundFeatures.Cylinder(draft.Random, RoundFeatures.OnJournal) with { SizeModifier = modifier };
        TrueRound round = Shaped(draft, drawn, Forms.Lobes | Forms.Taper);
        double side = draft.Random.OneOf(-1, 1);
        double[] sizes = [.. round.TwoPointSizes()];
        double[] ofEnds = [.. sizes.Chunk(sizes.Length / 2).Select(section => section.Average())];
        double size = modifier == SizeModifier.Average ? side * ofEnds.Max(each => side * each) : ofEnds.Average();
        return draft.Size(round, size, side, envelope: false, 2 * round.Allow(Extent.Probed));
    }

    public static CampaignPart ExtremeSize(PartDraft draft)
    {
        double wall = draft.Random.OneOf(-1, 1);
        Feature drawn = RoundFeatures.Cylinder(draft.Random, RoundFeatures.OnJournal) with
        {
            SizeModifier = wall > 0 ? SizeModifier.MinimumCircumscribed : SizeModifier.MaximumInscribed,
        };
        TrueRound round = Shaped(draft, drawn, draft.Random.OneOf(Forms.Lobes, Forms.Bow));
        double size = round.Drawn.Size + 2 * wall * TrueGauge.Overlap(round.Wall(Extent.Probed, wall), round.AnyPose);
        return draft.Size(round, size, draft.Random.OneOf(-1, 1), envelope: false, 2 * round.Allow(Extent.Probed));
    }

    /// <summary>A feature with errors of form alone, on a block that gives one ring its direction.</summary>
    private static TrueRound Shaped(PartDraft draft, Feature drawn, Forms wanted)
    {
        DatumFrame.Planes(draft);
        return RoundFeatures.Add(draft, drawn, Forms.Shape, wanted);
    }

    private static CampaignPart Runout(PartDraft draft, Callout callout)
    {
        DatumFrame journal = DatumFrame.Journal(draft);
        Feature drawn = RoundFeatures.CylinderOrCone(draft.Random, RoundFeatures.OnJournal);
        TrueRound round = RoundFeatures.Add(draft, drawn, Forms.All, Forms.Offset);
        draft.HasEnoughHits &= SuitsRunout(callout, round.Probing);
        Allowance allowance = round.Allow(Extent.Length).WithDatums(journal.Lever);
        return draft.Zone(Frame(callout, "P", 0, datums: journal.Datums), HalfRunout(callout, round.Deviations()), allowance);
    }
}
