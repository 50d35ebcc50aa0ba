using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Campaign;

/// <summary>Distances, angles, radii and diameters. All features but P are perfect, apart from noise.</summary>
internal static class DimensionKinds
{
    /// <summary>What the noise of a least-squares face of the block adds, in standard deviations of a hit.</summary>
    private const double FaceLever = 1;

    public static CampaignPart FaceToAxis(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        TrueRound round = Round(draft, RoundFeatures.OnBlock(draft.Random));
        Dimension distance = new("d", DimensionKind.Distance, ["B", "P"], default);
        distance = draft.Random.Chance(0.5) ? distance : distance with { Along = Vec3.UnitY, Datums = [new(["A"]), new(["B"])] };
        IEnumerable<double> values = AxisOf(round).Select(centre => centre.Y + DatumFrame.Half);
        return draft.Dimension(distance, values, round.Allow(Extent.Length).WithDatums(FaceLever));
    }

    public static CampaignPart AxisToAxis(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        double lever = Bore(draft, "D", Vec3.Zero);
        TrueRound round = Round(draft, RoundFeatures.OnBlock(draft.Random));
        IEnumerable<double> values = AxisOf(round).Select(centre => double.Hypot(centre.X, centre.Y));
        return draft.Dimension(new("d", DimensionKind.Distance, ["D", "P"], default), values, Allow(round, lever));
    }

    public static CampaignPart Step(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        TrueFlat face = Flat(draft, Vec3.UnitZ, Forms.All);
        IEnumerable<double> values = face.Middle().Select(contact => -face.Drawn.At.Z - contact.Point.Z);

        // The step lies under the top face, whose own noise counts in the two-point distances.
        Allowance allowance = face.Allow().WithDatums(2 * FaceLever);
        return draft.Dimension(new("d", DimensionKind.Distance, ["A", "P"], default), values, allowance);
    }

    /// <summary>The slope across the common edge: the difference of two heights, over the face's length.</summary>
    public static CampaignPart Angle(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        Vec3 normal = new(0.6, 0, 0.8);
        TrueFlat face = Flat(draft, normal, Forms.Place | Forms.Twist);
        double length = face.Point(new Site(1, 0)).X - face.Point(new Site(-1, 0)).X;
        IEnumerable<double> values = new[] { -1.0, 1 }
            .Select(v => Math.Acos(normal.Z) - Math.Atan((face.Point(new(1, v)).Z - face.Point(new(-1, v)).Z) / length))
            .Select(double.RadiansToDegrees);

        // Three hits leave the far corner, and with it one end of a section, to the guess.
        Allowance allowance = Allowance.Of(face.Skin, face.Sites, [new(-1, -1), new(1, -1), new(-1, 1), new(1, 1)]);
        allowance = double.RadiansToDegrees(2 / length) * allowance.WithDatums(FaceLever);
        return draft.Dimension(new("d", DimensionKind.Angle, ["A", "P"], default), values, allowance);
    }

    public static CampaignPart PolarAngle(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        double lever = double.Hypot(2 * Bore(draft, "D", Vec3.Zero), Bore(draft, "E", new(50, 0, 0)));
        TrueRound round = Round(draft, RoundFeatures.OnBlock(draft.Random));
        IEnumerable<double> values = AxisOf(round).Select(centre => double.RadiansToDegrees(Math.Atan2(centre.Y, centre.X)));
        double degreesPerLength = double.RadiansToDegrees(1 / double.Hypot(round.Drawn.At.X, round.Drawn.At.Y));
        Dimension polar = new("d", DimensionKind.Angle, ["E", "P"], default) { About = "D" };
        return draft.Dimension(polar, values, degreesPerLength * Allow(round, lever));
    }

    /// <summary>Lobes that the hits sample unevenly move the least-squares centre, so they are left to the sizes.</summary>
    public static CampaignPart Radius(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        Feature drawn = RoundFeatures.Cylinder(draft.Random, RoundFeatures.OnBlock(draft.Random));
        TrueRound round = draft.Add(new TrueRound(drawn, RoundProbing.Rings(draft.Random, 3, draft.Random.Next(5, 17))));
        round.Skin.Spoil(draft, Forms.Place | Forms.Size | Forms.Taper, Forms.Size);
        IEnumerable<double> values = round.TwoPointSizes().Select(size => size / 2);
        return draft.Dimension(new("d", DimensionKind.Radius, ["P"], default), values, round.Allow(Extent.Probed));
    }

    /// <summary>Four holes in a square. Each leans and lies off its place as the mirror image of its neighbours.</summary>
    public static CampaignPart BoltCircle(PartDraft draft)
    {
        Random random = draft.Random;
        DatumFrame.Planes(draft);
        double radius = random.Between(25, 45);
        double[] offsets = [random.Between(-0.05, 0.05), random.Between(-0.05, 0.05)];
        double lean = random.Between(-0.02, 0.02);
        Vec3[] spokes = [Vec3.UnitX, Vec3.UnitY, -Vec3.UnitX, -Vec3.UnitY];
        List<Allowance> allowances = [];
        foreach ((int k, Vec3 spoke) in spokes.Index())
        {
            Feature drawn = new(k == 0 ? "P" : $"P{k}", FeatureKind.Hole, radius * spoke - 5 * Vec3.UnitZ, Vec3.UnitZ)
            {
                Size = 10,
                Length = 10,
            };
            TrueRound hole = draft.Add(new TrueRound(drawn, RoundProbing.Rings(random, 2, random.Next(4, 9))));
            hole.Skin.Set(Forms.Offset, offsets[k % 2] * spoke.X, offsets[k % 2] * spoke.Y);
            hole.Skin.Set(Forms.Lean, lean * spoke.X, lean * spoke.Y);
            allowances.Add(hole.Allow(Extent.Length));
        }

        IEnumerable<double> values =
            offsets.SelectMany(offset => new[] { 2 * (radius + offset - lean), 2 * (radius + offset + lean) });
        Dimension circle = new("d", DimensionKind.Diameter, ["P", "P1", "P2", "P3"], default);
        return draft.Dimension(circle, values, 2 * Allowance.Largest(allowances).WithDatums(FaceLever));
    }

    /// <summary>A cone that narrows toward the top face, and ends in it.</summary>
    public static CampaignPart ConeDiameter(PartDraft draft)
    {
        Random random = draft.Random;
        DatumFrame.Planes(draft);
        double length = random.Between(10, 20);
        Feature drawn = new("P", FeatureKind.Cone, new(10, 10, -length / 2), Vec3.UnitZ)
        {
            Size = random.Between(30, 40),
            Length = length,
            Angle = random.Between(10, 60),
            IsInternal = true,
        };
        TrueRound cone = draft.Add(new TrueRound(drawn, RoundProbing.Rings(random, random.Next(2, 4), random.Next(5, 17))));
        cone.Skin.Spoil(draft, Forms.Offset | Forms.Size | Forms.Taper | Forms.Lobes, Forms.Size);
        IEnumerable<double> values = Draws.Steps(0, Math.PI, 181)
            .Select(angle => (cone.Point(new(angle, 1)) - cone.Point(new(angle + Math.PI, 1))).Length);
        Allowance allowance = 2 * cone.Slant * cone.Allow(Extent.Length).WithDatums(FaceLever);
        return draft.Dimension(new("d", DimensionKind.Diameter, ["P"], default) { At = "A" }, values, allowance);
    }

    /// <summary>A cone's full angle. A taper of t at each end takes t over half the length from its slope.</summary>
    public static CampaignPart ConeAngle(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        TrueRound cone = Cone(draft, draft.Random.Between(10, 90), Forms.Offset | Forms.Size, Forms.Taper);
        double half = cone.Drawn.Length / 2;
        double slope = Math.Tan(double.DegreesToRadians(cone.Drawn.Angle) / 2) - cone.Skin.Height(new(0, 1), Forms.Taper) / half;
        Allowance allowance = double.RadiansToDegrees(2 / half) * cone.Allow(Extent.Length);
        double angle = double.RadiansToDegrees(2 * Math.Atan(slope));
        return draft.Dimension(new("d", DimensionKind.Angle, ["P"], default), [angle], allowance);
    }

    /// <summary>The depth of the edge in which a hole meets a cone of 90°. It rises by as much as the cone is too wide.</summary>
    public static CampaignPart EdgeDepth(PartDraft draft)
    {
        DatumFrame.Planes(draft);
        TrueRound cone = Cone(draft, 90, Forms.None, Forms.Size);
        Feature drawn = new("H", FeatureKind.Hole, new(10, 10, -7.5), Vec3.UnitZ) { Size = 20, Length = 15 };
        TrueRound hole = draft.Add(new TrueRound(drawn, RoundProbing.Rings(draft.Random, 3, draft.Random.Next(5, 13))));
        hole.Skin.Spoil(draft, Forms.None, Forms.Size);
        draft.Constructions.Add(new Construction("V", ConstructionKind.Intersection, ["H", "P"]));
        double depth = 15 - cone.Skin.Height(default) + hole.Skin.Height(default);
        Allowance allowance = (cone.Slant * cone.Allow(Extent.Length)).WithDatums(hole.Allow(Extent.Length).Lever);
        return draft.Dimension(new("d", DimensionKind.Distance, ["A", "V"], default), [depth], allowance.WithDatums(FaceLever));
    }

    /// <summary>From 15 to 25 below the top face, and 30 wide in its middle.</summary>
    private static TrueRound Cone(PartDraft draft, double angle, Forms possible, Forms wanted)
    {
        Feature drawn =
            new("P", FeatureKind.Cone, new(10, 10, -20), Vec3.UnitZ) { Size = 30, Length = 10, Angle = angle, IsInternal = true };
        RoundProbing rings = RoundProbing.Rings(draft.Random, draft.Random.Next(2, 4), draft.Random.Next(5, 17));
        TrueRound cone = draft.Add(new TrueRound(drawn, rings));
        cone.Skin.Spoil(draft, possible, wanted);
        return cone;
    }

    private static Allowance Allow(TrueRound round, double lever) => round.Allow(Extent.Length).WithDatums(lever);

    private static IEnumerable<Vec3> AxisOf(TrueRound round) => round.MedianLine(Extent.Length).Select(contact => contact.Point);

    private static TrueRound Round(PartDraft draft, Vec3 at) =>
        RoundFeatures.Add(draft, RoundFeatures.Cylinder(draft.Random, at), Forms.All, Forms.Place);

    /// <returns>The lever of its noise. It is as deep as any feature beside it.</returns>
    private static double Bore(PartDraft draft, string name, Vec3 at)
    {
        Feature drawn = new(name, FeatureKind.Hole, at - 15 * Vec3.UnitZ, Vec3.UnitZ) { Size = 12, Length = 30 };
        RoundProbing rings = RoundProbing.Rings(draft.Random, draft.Random.Next(1, 3), draft.Random.Next(3, 9));
        return draft.Add(new TrueRound(drawn, rings)).Allow(Extent.Length).Lever;
    }

    private static TrueFlat Flat(PartDraft draft, Vec3 normal, Forms possible)
    {
        Random random = draft.Random;
        Feature drawn = Face("P", new(10, 10, -20), normal);
        TrueFlat face = new(drawn, FlatProbing.Draw(random), random.Between(30, 70), random.Between(15, 40));
        face.Skin.Spoil(draft, possible, Forms.Lean);
        return draft.Add(face);
    }
}
