using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.Campaign;

/// <summary>What is cut into a plate, or stands on it.</summary>
internal enum ScanShape
{
    Hole,
    Slot,

    /// <summary>A round-ended slot that the plan calls a <c>slot</c>.</summary>
    RoundEndedSlot,
    Oblong,
    Pin,
    Tab,

    /// <summary>A boss that the plan does not know. The flaws are on the face round it.</summary>
    Face,
}

/// <summary>
/// One unnamed scan of a whole plate with one feature, made from a seed. Its edges are sharp, chamfered or rounded. Without a
/// flaw it keeps every tolerance by 0.03 or more; a flaw breaks one by 0.05 or more, and has at least its highest point scanned.
/// </summary>
internal sealed class ScanTrial
{
    /// <summary>The plate, in mm.</summary>
    private const double Length = 44, Breadth = 36;

    /// <summary>
    /// A flaw keeps this far from a square end wall or floor, in which it would otherwise be part of that face.
    /// </summary>
    private const double CornerGap = 0.5;

    private static readonly Vec3 Middle = new(Length / 2, Breadth / 2, 0);

    private readonly Random random;
    private readonly SweptScan scan;
    private readonly Contour plate;
    private readonly Contour contour;
    private readonly double half, thickness, depth, edge, rim, root;
    private readonly bool isThrough, isRound;

    public ScanTrial(ScanShape shape, bool isFlawed, int seed, double maxDensity = 20)
    {
        random = new Random(1000 * seed + 2 * (int)shape + (isFlawed ? 1 : 0));
        Shape = shape;
        Density = Math.Pow(maxDensity, random.NextDouble());
        bool isGrid = random.Next(3) == 0;
        scan = new SweptScan(random, Density, isGrid);
        half = Pick(3, 4, 5, 6);
        depth = Pick(6, 8, 10);
        isThrough = !Stands && random.Next(2) == 0;
        thickness = Stands ? Pick(1.2, 3, 8) : depth + (isThrough ? 0 : Pick(1.5, 4));
        isRound = random.Next(2) == 0;
        edge = Math.Min(Pick(0, 0, 0.3, 1, 3), thickness / 3);
        rim = Pick(0, 0, 0, 0.3, 1);
        root = isThrough ? 0 : Pick(0, 0, 0.5, 2);
        plate = new Contour(Middle, Length / 2 - 3, Breadth / 2 - 3, 3);
        contour = shape switch
        {
            ScanShape.Hole or ScanShape.Pin => new(Middle, 0, 0, half),
            ScanShape.Slot or ScanShape.Tab => new(Middle, half, 9, 0),
            ScanShape.Face => random.Next(2) == 0 ? new(Middle, 0, 0, half) : new(Middle, half, 6, 0),
            _ => new(Middle, 0, 7, half),
        };
        Build();
        string flaw = isFlawed ? AddFlaw() : "no flaw";
        Description = FormattableString.Invariant(
            $"{shape} {seed}: {Density:F1}/mm² {(isGrid ? "grid" : "random")}, width {2 * half}, depth {depth} of {thickness}, ")
            + FormattableString.Invariant($"{(isRound ? "fillets" : "chamfers")} {edge:G2}/{rim}/{root}, {flaw}");
    }

    public ScanShape Shape { get; }

    public double Density { get; }

    public string Description { get; }

    private bool Stands => Shape is ScanShape.Pin or ScanShape.Tab or ScanShape.Face;

    /// <summary>Where the straight wall begins, away from the plate's face or on it, and where it ends.</summary>
    private (double Top, double Bottom) Wall => Stands ? (depth - rim, root) : (-rim, root - depth);

    public PartResult Judge()
    {
        double sigma = Pick(0, 0.001, 0.003, 0.005);
        Pose pose = new(Matrix3.Rotation(0.004 * Direction()), 0.4 * Direction());
        Measurement unnamed = new();
        foreach ((Vec3 point, Vec3 normal) in scan.Points.OrderBy(_ => random.Next()))
        {
            double gauss = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
            unnamed.Add(Measurement.Unnamed, new Hit(pose * (point + sigma * gauss * normal)));
        }

        return Inspection.Evaluate(MakePlan(), unnamed);
    }

    private Plan MakePlan()
    {
        Feature[] faces =
        [
            A, Face("B", new(Length / 2, 0, -thickness / 2), -Vec3.UnitY),
            Face("C", new(0, Breadth / 2, -thickness / 2), -Vec3.UnitX),
        ];
        Tolerance flat = Frame(Callout.Flatness, "A", 0.1);
        if (Shape == ScanShape.Face)
        {
            return new Plan("plate", faces, [flat]);
        }

        Vec3 at = Middle with { Z = (Wall.Top + Wall.Bottom) / 2 };
        double length = Wall.Top - Wall.Bottom;
        Feature feature = Shape switch
        {
            ScanShape.Hole => new("F", FeatureKind.Hole, at, Vec3.UnitZ) { Length = length },
            ScanShape.Pin => new("F", FeatureKind.Shaft, at, Vec3.UnitZ) { Length = length },
            ScanShape.Tab => new("F", FeatureKind.Tab, at, Vec3.UnitX),
            ScanShape.Oblong => new("F", FeatureKind.Oblong, at, Vec3.UnitZ)
            {
                Length = length,
                Reference = Vec3.UnitY,
                Span = 2 * (contour.HalfY + half),
                SpanLimits = new(2 * (contour.HalfY + half) - 0.1, 2 * (contour.HalfY + half) + 0.1),
                IsInternal = true,
            },
            _ => new("F", FeatureKind.Slot, at, Vec3.UnitX),
        };
        feature = feature with { Size = 2 * half, Limits = new(2 * half - 0.1, 2 * half + 0.1) };
        Tolerance gauge = Frame(Callout.Position, "F", 0.1, M, "A B C");
        return new Plan("plate", [.. faces, feature], [gauge, flat]);
    }

    private void Build()
    {
        double opening = Stands ? root : rim;
        scan.Level(0, 1, plate, -edge, point => contour.DistanceOf(point) < opening);
        scan.Level(-thickness, -1, plate, 0, point => isThrough && contour.DistanceOf(point) < 0);
        scan.Straight(plate, (0, -thickness), (0, -edge));
        scan.Corner(plate, (0, -edge), (-edge, 0), startsLevel: false, isRound);
        if (Stands)
        {
            scan.Corner(contour, (root, 0), (0, root), startsLevel: true, isRound);
            scan.Straight(contour, (0, root), (0, depth - rim));
            scan.Corner(contour, (0, depth - rim), (-rim, depth), startsLevel: false, isRound);
            scan.Level(depth, 1, contour, -rim);
            return;
        }

        scan.Corner(contour, (rim, 0), (0, -rim), startsLevel: true, isRound);
        scan.Straight(contour, (0, -rim), (0, root - depth));
        if (!isThrough)
        {
            scan.Corner(contour, (0, root - depth), (-root, -depth), startsLevel: false, isRound);
            scan.Level(-depth, 1, contour, -root);
        }
    }

    private string AddFlaw()
    {
        if (Shape == ScanShape.Hole && isThrough && random.Next(4) == 0)
        {
            scan.Level(-depth, 1, contour, 0);
            return "a skin";
        }

        bool isLip = random.Next(2) == 0;
        double height = Pick(0.35, 0.5, 1, 2, 0.7 * half);
        double width = isLip ? Pick(1, 3, 10) : Pick(0.3, 1, 2);
        Func<double, (Vec3 Foot, Vec3 Normal)> line = Shape == ScanShape.Face ? LineOnFace(isLip) : LineOnWall(isLip, width);
        (Vec3 middle, Vec3 up) = line(width / 2);
        Vec3 across = up.Cross(line(width).Foot - line(0).Foot).Unit();
        scan.Points.Add((middle + height * up, up));
        foreach ((double along, double rise) in scan.Places(width, height))
        {
            // A lip is a sheet. A burr is a ridge that comes to a point.
            (Vec3 foot, Vec3 normal) = line(isLip ? along : width / 2 + (along - width / 2) * (1 - rise / height));
            scan.Points.Add((foot + rise * normal, across));
        }

        return FormattableString.Invariant(
            $"a {(isLip ? "lip" : "burr")} {height:G2} high and {width} wide at {middle.X:F1}, {middle.Y:F1}, {middle.Z:F1}");
    }

    /// <summary>A lip runs along the rim, and a burr lies anywhere. One in three is pushed into a corner.</summary>
    private Func<double, (Vec3, Vec3)> LineOnWall(bool isLip, double width)
    {
        double z = isLip ? Wall.Top : Wall.Bottom + CornerGap + Share() * (Wall.Top - Wall.Bottom - CornerGap);
        bool isWidth = Shape is ScanShape.Slot or ScanShape.RoundEndedSlot or ScanShape.Tab;
        double room = isWidth ? 2 * (contour.HalfY - CornerGap) : contour.LengthAt(0);
        double start = (isWidth ? CornerGap : 0) + Share() * (room - width);
        return along =>
        {
            (Vec3 point, Vec3 outward) = contour.At(0, start + along);
            return (point with { Z = z }, Stands ? outward : -outward);
        };
    }

    /// <summary>A lip runs along the face's outer edge, and a burr lies between that and the boss.</summary>
    private Func<double, (Vec3, Vec3)> LineOnFace(bool isLip)
    {
        double nearest = Middle.X + half + root + 1;
        double x = isLip ? Length - edge : nearest + Share() * (Length - edge - nearest);
        double y = Middle.Y - 4 * random.NextDouble();
        return along => (new Vec3(x, y + along, 0), Vec3.UnitZ);
    }

    private double Share() => random.Next(3) == 0 ? 0 : random.NextDouble();

    private double Pick(params double[] choices) => choices[random.Next(choices.Length)];

    private Vec3 Direction() => new Vec3(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5).Unit();
}
