using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Campaign;

/// <summary>
/// Datums as shops probe them. Each has the errors that must not move the gauge: a circle's size, a clocking line's place, a
/// hit beside its point, equal stock under an equaliser, and the travel of a movable V. So the true gauge lies on the plan.
/// </summary>
internal static class ProbedDatumKinds
{
    /// <summary>Six single hits hold the gauge, each with its whole noise and a lever of up to one and a half.</summary>
    private const double Lever = 3;

    /// <summary>How far a hit lands beside its aim, and the most stock that a datum has.</summary>
    private const double Astray = 0.3, Stock = 0.05;

    private static readonly Vec3 X = Vec3.UnitX, Y = Vec3.UnitY, Z = Vec3.UnitZ;

    public static CampaignPart Position(PartDraft draft)
    {
        Func<PartDraft, string>[] frames = [LineAndPoint, CircleAndLine, TwoCircles, Casting, Equaliser, Vees, RingOnFace];
        DatumFrame datums = new(draft.Random.OneOf(frames)(draft), Lever);
        Feature drawn = RoundFeatures.Cylinder(draft.Random, RoundFeatures.OnBlock(draft.Random));
        return AxisKinds.InZone(draft, Callout.Position, datums, drawn);
    }

    public static CampaignPart OnBarsOrConstructions(PartDraft draft)
    {
        DatumFrame datums = new(draft.Random.Chance(0.5) ? Bars(draft) : Constructed(draft), Lever);
        Feature drawn = RoundFeatures.Cylinder(draft.Random, RoundFeatures.OnBlock(draft.Random));
        return AxisKinds.InZone(draft, Callout.Position, datums, drawn);
    }

    /// <summary>A line that is bowed between its ends lies in a zone as wide as the bow.</summary>
    public static CampaignPart StraightLine(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        double bow = draft.Random.OneOf(-1, 1) * draft.Random.Between(0.01, 0.04);
        Feature drawn = new("P", FeatureKind.Line, new(0, -60, -5), X) { Reference = -Y, Length = 100 };
        Site[] sites = [.. Draws.Steps(-1, 1, draft.Random.Next(3, 12)).Select(along => new Site(along, 0))];
        draft.Add(new TrueSpots(drawn, sites, site => new(-site.V, -bow * site.U * site.U, 50 * site.U)));
        return draft.Zone(Frame(Callout.Straightness, "P", 0), Math.Abs(bow) / 2, new Allowance(1.5, 0));
    }

    /// <summary>A circle that lies aside and is oval, to the common axis of two others.</summary>
    public static CampaignPart OfCircle(PartDraft draft)
    {
        Random random = draft.Random;
        DatumFrame.Planes(draft);
        Circle(draft, "D", -50 * Z);
        Circle(draft, "E", 50 * Z);
        double aside = random.Between(0.01, 0.05);
        double oval = random.Between(0.005, 0.02);
        Feature drawn = new("P", FeatureKind.Circle, 10 * Z, Z) { Size = 20, IsInternal = random.Chance(0.5) };

        // With the oval along the offset, the radius about the datum axis is aside · cos θ + oval · cos 2θ.
        double Wall(double angle) => aside * Math.Cos(angle) + oval * Math.Cos(2 * angle);
        TrueSpots circle = draft.Add(TrueSpots.Ring(drawn, random, random.Next(5, 16), angle => 10 + Wall(angle)));
        double[] wall = [.. Draws.Steps(0, Math.PI, 721).Select(Wall)];
        Allowance allowance = new(2, aside * aside / 10);
        return random.Next(4) switch
        {
            0 => draft.Zone(Frame(Callout.Circularity, "P", 0), oval, allowance),
            1 => draft.Zone(Frame(Callout.CircularRunout, "P", 0, datums: "D-E"), (wall.Max() - wall.Min()) / 2, allowance),
            2 => draft.Size(circle, 20 + 2 * oval, 1, envelope: false, 2 * allowance),
            _ => draft.Zone(Frame(Callout.Position, "P", 0, datums: "D-E"), aside, allowance.WithDatums(Lever)),
        };
    }

    private static string LineAndPoint(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        Line(draft, 0);
        draft.Add(TrueSpots.Flat(new("Q", FeatureKind.Point, new(-60, 30, -5), -X), Beside(draft)));
        return "A L Q";
    }

    private static string CircleAndLine(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        Circle(draft, "D", -5 * Z);
        Line(draft, draft.Random.Between(-Stock, Stock));
        return "A D L";
    }

    private static string TwoCircles(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        Circle(draft, "D", -5 * Z);
        Circle(draft, "E", DatumFrame.SecondHole);
        return "A D E";
    }

    private static string Casting(PartDraft draft)
    {
        Vec3[] places =
            [new(-55, -50, 0), new(55, -50, 0), new(0, 55, 0), new(-50, -60, -15), new(50, -60, -15), new(-60, 30, -15)];
        Vec3[] normals = [Z, Z, Z, -Y, -Y, -X];
        foreach ((int k, Vec3 at) in places.Index())
        {
            Vec3 normal = (normals[k] + 0.1 * TestPart.RandomVector(draft.Random)).Unit();
            Target(draft, $"T{k}", at + draft.Random.Between(-5, 5) * normals[k], normal);
        }

        return "T0-T1-T2 T3-T4 T5";
    }

    private static string Equaliser(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        double stock = draft.Random.Between(-Stock, Stock);
        for (int k = 0; k < 4; k++)
        {
            Vec3 normal = k < 2 ? Y : -Y;
            Target(draft, $"T{k}", 60 * normal + (k % 2 * 100 - 50) * X - 15 * Z, normal, stock);
        }

        return "A T0-T1-T2-T3 C";
    }

    private static string Vees(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        double stock = draft.Random.Between(-Stock, Stock);
        for (int k = 0; k < 4; k++)
        {
            Vec3 end = k < 2 ? -X : X;
            Vec3 normal = (end + (k % 2 * 2 - 1) * Y).Unit();
            Target(draft, $"T{k}", 50 * end + 10 * normal - 15 * Z, normal, k < 2 ? 0 : stock, k < 2 ? default : X);
        }

        return "A T0-T1 T2-T3";
    }

    private static string RingOnFace(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        Feature ring = new("T", FeatureKind.Target, Vec3.Zero, Z) { Size = 100, Target = new(TargetShape.Circle) { On = "A" } };
        draft.Add(TrueSpots.Flat(ring));
        return "T B C";
    }

    /// <summary>Three rectangles on top, and upright lines on two sides.</summary>
    private static string Bars(PartDraft draft)
    {
        Vec3[] places =
            [new(-55, -50, 0), new(55, -50, 0), new(0, 55, 0), new(-50, -60, -15), new(50, -60, -15), new(-60, 30, -15)];
        foreach ((int k, Vec3 at) in places.Index())
        {
            bool isOnTop = k < 3;
            Feature drawn = new($"T{k}", FeatureKind.Target, at, isOnTop ? Z : k < 5 ? -Y : -X)
            {
                Length = 8,
                Reference = isOnTop ? X : Z,
                Target = isOnTop ? new(TargetShape.Rectangle) { Width = 5 } : new(TargetShape.Line),
            };
            Site[] onLine = k < 5 ? [new(0, -3), new(0, 3)] : [new(-3, 0), new(3, 0)];
            draft.Add(TrueSpots.Flat(drawn, isOnTop ? [new(-3, -1), new(3, -1), new(0, 2)] : onLine));
        }

        return "T0-T1-T2 T3-T4 T5";
    }

    /// <summary>The line through two circles of any size, and the point between them.</summary>
    private static string Constructed(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        Circle(draft, "D", new(-50, 0, -5));
        Circle(draft, "E", new(50, 0, -5));
        draft.Constructions.Add(new Construction("L", ConstructionKind.Line, ["D", "E"]));
        draft.Constructions.Add(new Construction("N", ConstructionKind.Midpoint, ["D", "E"]));
        return "A L N";
    }

    private static Site Beside(PartDraft draft) =>
        new(draft.Random.Between(-Astray, Astray), draft.Random.Between(-Astray, Astray));

    private static void Target(PartDraft draft, string name, Vec3 at, Vec3 normal, double stock = 0, Vec3 moves = default)
    {
        bool isArea = draft.Random.Chance(0.5);
        Feature drawn = new(name, FeatureKind.Target, at, normal)
        {
            Size = isArea ? 6 : 0,
            Target = new(isArea ? TargetShape.Round : TargetShape.Point) { Moves = moves },
        };
        Site[] sites = isArea ? [Beside(draft), new(1.5, 0), new(0, 1.5)] : [Beside(draft)];
        draft.Add(new TrueSpots(drawn, sites, site => new(site.U, site.V, stock)));
    }

    private static void Line(PartDraft draft, double stock)
    {
        Feature drawn = new("L", FeatureKind.Line, new(0, -60, -5), X) { Reference = -Y, Length = 110 };
        Site[] sites = [.. Draws.Steps(-50, 50, draft.Random.Next(2, 7)).Select(along => new Site(along, 0))];
        draft.Add(new TrueSpots(drawn, sites, site => new(-site.V, -stock, site.U)));
    }

    private static void Circle(PartDraft draft, string name, Vec3 at)
    {
        Feature drawn = new(name, FeatureKind.Circle, at, Z) { Size = 12, IsInternal = draft.Random.Chance(0.5) };
        double radius = 6 + draft.Random.Between(-Stock, Stock) / 5;
        draft.Add(TrueSpots.Ring(drawn, draft.Random, draft.Random.Next(3, 9), _ => radius));
    }
}
