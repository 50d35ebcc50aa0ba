using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Campaign;

/// <summary>
/// Round walls of which the hits show only a part: an arc, one helix of a thread, or the outline of a flat part.
/// </summary>
internal static class PartialKinds
{
    /// <summary>The rings lie this share of the half length from the middle, so the ends are 1.6 times less sure.</summary>
    private const double Reach = 0.8, ToEnds = 1.6;

    public static CampaignPart ArcSize(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        double growth = draft.Random.Between(-0.03, 0.03);
        (TrueWall wall, double lever) = Arc(draft, Vec3.Zero, growth);
        Allowance allowance = new(2 * double.Hypot(1, lever), 0);
        return draft.Size(wall, wall.Drawn.Size + 2 * growth, draft.Random.OneOf(-1, 1), envelope: false, allowance);
    }

    public static CampaignPart ArcPosition(PartDraft draft)
    {
        DatumFrame datums = DatumFrame.Planes(draft);
        Vec3 offset = Offset(draft.Random);
        (_, double lever) = Arc(draft, offset, draft.Random.Between(-0.03, 0.03));
        return Located(draft, datums.Datums, offset, double.Hypot(ToEnds * lever, datums.Lever));
    }

    /// <summary>The indicator reads the offset's share along each normal of the arc.</summary>
    public static CampaignPart ArcRunout(PartDraft draft)
    {
        DatumFrame datums = DatumFrame.Journal(draft);
        Vec3 offset = Offset(draft.Random);
        (TrueWall wall, _) = Arc(draft, offset, 0);
        double half = double.DegreesToRadians(wall.Drawn.Arc!.Value) / 2;
        double[] radii = [.. Draws.Steps(-half, half, 361).Select(angle => (wall.Point(new(angle, 0)) with { Z = 0 }).Length)];
        Tolerance frame = Frame(Callout.CircularRunout, "P", 0, datums: datums.Datums);
        return draft.Zone(frame, (radii.Max() - radii.Min()) / 2, new Allowance(ToEnds, 0).WithDatums(datums.Lever));
    }

    /// <summary>The hits lie on one flank, where the radius changes by √3 for each step along the axis.</summary>
    public static CampaignPart Thread(PartDraft draft)
    {
        Random random = draft.Random;
        DatumFrame datums = DatumFrame.Planes(draft);
        double pitch = random.OneOf(1, -1) * random.OneOf(1, 1.25, 1.5);
        Feature drawn = Drawn(random, "P", new(10, 5, -6)) with { Length = 12, Pitch = pitch };
        Vec3 offset = Offset(random);
        int around = random.Next(4, 10);
        Site[] sites =
            [.. Enumerable.Range(-3 * around, 6 * around).Select(i => new Site(Math.Tau * i / around, pitch * i / around))];
        double depth = random.Between(0, 0.3);
        draft.Add(new TrueWall(drawn, "thread", sites, offset,
            site => depth + Math.Sqrt(3) * (site.V - pitch * site.U / Math.Tau)));
        return Located(draft, datums.Datums, offset, double.Hypot(ToEnds, datums.Lever));
    }

    public static CampaignPart Flat(PartDraft draft)
    {
        Random random = draft.Random;
        Vec3 offset = Offset(random);
        Outline("D", Vec3.Zero, Vec3.Zero);
        Outline("E", new(60, 0, 0), Vec3.Zero);
        Outline("P", new(30, 25, 0), offset);

        // Each of the three centres may rest on single hits.
        return Located(draft, random.OneOf("D E", "D-E"), offset, Math.Sqrt(3));

        void Outline(string name, Vec3 at, Vec3 off)
        {
            int count = random.Next(5, 60);
            Site[] sites = [.. Enumerable.Range(0, count).Select(i => new Site(Math.Tau * i / count, 0))];
            Feature drawn = Drawn(random, name, at) with { Kind = FeatureKind.Hole, Length = 1 };
            draft.Add(new TrueWall(drawn, "outline", sites, off, _ => 0));
        }
    }

    private static CampaignPart Located(PartDraft draft, string datums, Vec3 offset, double lever) =>
        draft.Zone(Frame(Callout.Position, "P", 0, datums: datums), offset.Length, new Allowance(lever, 0));

    /// <returns>The wall, and the standard error of its radius in σ: that of a regression on the cosine, taken at 0.</returns>
    private static (TrueWall Wall, double Lever) Arc(PartDraft draft, Vec3 offset, double growth)
    {
        Random random = draft.Random;
        double degrees = random.Between(50, 260);
        double[] angles = [.. Draws.Steps(-degrees / 2, degrees / 2, random.Next(5, 16)).Select(double.DegreesToRadians)];
        Feature drawn = Drawn(random, "P", new(0, 0, 10)) with { Length = 20, Arc = degrees, Reference = Vec3.UnitX };
        Site[] sites =
            [.. new[] { -1, 1 }.SelectMany(end => angles.Select(angle => new Site(angle, end * Reach * drawn.Length / 2)))];
        double mean = angles.Average(Math.Cos);
        double variance = angles.Average(angle => Math.Pow(Math.Cos(angle) - mean, 2));
        return (draft.Add(new TrueWall(drawn, "arc", sites, offset, _ => growth)), 1 / Math.Sqrt(sites.Length * variance));
    }

    private static Feature Drawn(Random random, string name, Vec3 at) =>
        new(name, random.OneOf(FeatureKind.Hole, FeatureKind.Shaft), at, Vec3.UnitZ) { Size = random.Between(8, 20) };

    private static Vec3 Offset(Random random) => new(random.Between(-0.08, 0.08), random.Between(-0.08, 0.08), 0);

    /// <summary>
    /// An upright round wall that is offset, and stands off its drawn radius. A site is an angle and a depth in mm.
    /// </summary>
    private sealed class TrueWall(Feature drawn, string family, Site[] sites, Vec3 offset, Func<Site, double> height)
        : TrueFeature(drawn, new Skin([]), sites)
    {
        public override string Family => family;

        public override Vec3 Point(Site site) => offset + (Drawn.Size / 2 + height(site)) * Radial(site.U) + site.V * Vec3.UnitZ;

        public override string ToString() => $"{Drawn.Kind} {Drawn.Size:F1}, {family} {Drawn.Arc:F0}, {Sites.Count} hits";
    }
}
