using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Campaign;

/// <summary>Round-ended slots and keys, probed by the routines of CMM software or scanned.</summary>
internal static class OblongKinds
{
    /// <summary>The forms that leave its middle, and that of its envelope, where they are.</summary>
    private const Forms Symmetric = Forms.Place | Forms.Size | Forms.Twist | Forms.Taper;

    public static CampaignPart Location(PartDraft draft)
    {
        Random random = draft.Random;
        double lever = DatumFrame.Planes(draft).Lever;
        Tolerance frame = Frame(Callout.Position, "P", 0, datums: "A B C");
        int kind = random.Next(3);
        TrueOblong oblong = Add(draft, kind == 0 ? Symmetric : Forms.All, Forms.Offset);
        Allowance allowance = oblong.Allow(Extent.Length).WithDatums(lever);
        if (kind == 0)
        {
            Vec3? across = random.OneOf<Vec3?>(null, Vec3.UnitX, Vec3.UnitY);
            double deviation = new[] { oblong.Centre(-1), oblong.Centre(1) }
                .Max(centre => across is { } way ? Math.Abs(centre.Dot(way)) : double.Hypot(centre.X, centre.Y));
            return draft.Zone(frame with { Across = across }, deviation, allowance);
        }

        if (kind == 1)
        {
            Tolerance profile = Frame(Callout.SurfaceProfile, "P", 0, datums: "A B C");
            return draft.Zone(profile, oblong.Deviations().Max(Math.Abs), allowance);
        }

        Modifier modifier = draft.DrawModifier();
        double side = PartDraft.BorderSide(oblong.Drawn, modifier);
        double overlap = oblong.Deviations().Max(deviation => side * deviation);
        return Redrawn(draft.Border(frame with { Modifier = modifier }, overlap, allowance), drawn =>
        {
            double straight = drawn.Span - drawn.Size;
            return drawn with { SpanLimits = new(drawn.Limits!.Value.Lower + straight, drawn.Limits.Value.Upper + straight) };
        });
    }

    public static CampaignPart Size(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        TrueOblong oblong = Add(draft, Forms.Shape, Forms.Size);
        double side = draft.Random.OneOf(-1, 1);
        bool ofSpan = draft.Random.Chance(0.5);
        double size = side * (ofSpan ? oblong.Spans() : oblong.Widths()).Max(each => side * each);
        CampaignPart part = draft.Size(oblong, size, side, envelope: false, 2 * oblong.Allow(Extent.Probed));
        return ofSpan ? Redrawn(part, drawn => drawn with { Limits = null, SpanLimits = drawn.Limits }) : part;
    }

    private static CampaignPart Redrawn(CampaignPart part, Func<Feature, Feature> change) => part with
    {
        Plan = part.Plan with { Features = [.. part.Plan.Features.Select(each => each.Name == "P" ? change(each) : each)] },
    };

    private static TrueOblong Add(PartDraft draft, Forms possible, Forms wanted)
    {
        Random random = draft.Random;
        double width = random.Between(5, 14);
        bool isInternal = random.Chance(0.7);
        Feature drawn = new("P", FeatureKind.Oblong, new(10, -15, isInternal ? -10 : 10), Vec3.UnitZ)
        {
            Reference = Vec3.UnitX,
            Size = width,
            Span = width * random.Between(1.3, 5),
            Length = random.Between(4, 20),
            IsInternal = isInternal,
        };
        TrueOblong oblong = TrueOblong.Draw(random, drawn);
        oblong.Skin.Spoil(draft, possible, wanted);
        return draft.Add(oblong);
    }
}
