using Gauging.Core.Plans;

namespace Gauging.Edge.Terminal;

/// <summary>How to probe a feature so that the flaws which its tolerances limit can show.</summary>
/// <param name="Hits">How many in all.</param>
/// <param name="Layout">Where they go.</param>
/// <param name="Shows">What they can show.</param>
internal sealed record HitAdvice(int Hits, string Layout, string Shows)
{
    /// <summary>A ring of n hits shows up to (n − 1)/2 lobes. Seven show ovality and a chuck's three lobes.</summary>
    private const int Ring = 7;

    /// <summary>Where roundness itself is limited: up to seven lobes, which covers centreless grinding.</summary>
    private const int FineRing = 15;

    /// <summary>Along a line, seven hits show a bow, an S and a wave.</summary>
    private const int Line = 7;

    /// <summary>In millimetres: a shorter wall has no room for two rings of an ordinary tip.</summary>
    private const double Sheet = 2;

    /// <summary>A feature longer than so many diameters is slender enough to bow.</summary>
    private const double Slender = 2;

    /// <param name="feature">The feature.</param>
    /// <param name="tolerances">Those that apply to it.</param>
    /// <param name="units">The plan's.</param>
    public static HitAdvice For(Feature feature, Tolerance[] tolerances, LengthUnit units)
    {
        bool ofForm = tolerances.Any(each => each.Callout.IsForm || each.Callout.IsProfile || each.Callout.IsRunout);
        return feature.Kind switch
        {
            _ when feature.Pitch != 0 => Thread(feature.Pitch),
            _ when feature.Arc < 360 => OnArc(feature),
            FeatureKind.Hole or FeatureKind.Shaft or FeatureKind.Cone => Round(feature, tolerances, units),
            FeatureKind.Plane => Face(tolerances, ofForm),
            FeatureKind.Slot or FeatureKind.Tab when ofForm =>
                new(2 * 3 * 3, "a grid of 3 by 3 on each wall, out to its edges", "lean, wedge, bow and twist"),
            FeatureKind.Slot or FeatureKind.Tab => new(2 * 4, "4 on each wall, near its corners", "lean, wedge and twist"),
            FeatureKind.Oblong => Oblong(feature, tolerances, units, ofForm),
            FeatureKind.Sphere => Ball(ofForm ? FineRing : Ring),
            FeatureKind.Circle when ofForm => new(FineRing, "evenly round", Lobes(FineRing)),
            FeatureKind.Circle => new(Ring, "evenly round", Lobes(Ring)),
            FeatureKind.Line => new(Line, "evenly from end to end", "lean, bow and a wave"),
            FeatureKind.Target or FeatureKind.Point => TargetWords.Advice(feature),
            _ => new(7 * 7, "a grid of 7 by 7, out to its edges", "up to 3 waves each way"),
        };
    }

    private static HitAdvice Round(Feature feature, Tolerance[] tolerances, LengthUnit units)
    {
        bool ofRoundness = tolerances.Any(each =>
            each.Callout is Callout.Circularity or Callout.Cylindricity || each.Callout.IsRunout || each.Callout.IsProfile);
        int ring = ofRoundness ? FineRing : Ring;
        if (tolerances.Any(each => each.Along is not null))
        {
            return new(ring * Line, $"{ring} lines of {Line} along it, in rings", $"{Lobes(ring)}, lean, taper and bow");
        }

        bool ofBow = tolerances.Any(each => each.Callout is Callout.Straightness or Callout.Cylindricity or Callout.TotalRunout);
        bool ofDirection = ofBow || tolerances.Any(each => each.Callout.IsOrientation || each.Projected != 0);
        if (feature.Length * units.InMillimetres() < Sheet && !ofDirection && feature.Kind != FeatureKind.Cone)
        {
            return new(ring, "one ring at mid-depth", Lobes(ring));
        }

        return ofBow || ofRoundness || feature.Length > Slender * feature.Size
            ? new(3 * ring, $"3 rings of {ring}, near the ends and in the middle", $"{Lobes(ring)}, lean, taper and bow")
            : new(2 * ring, $"2 rings of {ring}, near the ends", $"{Lobes(ring)}, lean and taper");
    }

    private static HitAdvice Thread(double pitch) => new(
        2 * Ring,
        $"a turn of {Ring} near each end, all on one {(pitch > 0 ? "right" : "left")}-hand helix "
            + $"of pitch {Math.Abs(pitch):0.####}",
        "the place and lean of its axis. A thread has no size here, so a modifier gives no bonus");

    private static HitAdvice OnArc(Feature feature) => feature.Length > 0
        ? new(2 * Ring, $"2 arcs of {Ring} near the ends, each over all of its {feature.Arc}°", "radius, form, lean and taper")
        : new(Ring, $"evenly over all of its {feature.Arc}°", "radius and form");

    private static HitAdvice Oblong(Feature feature, Tolerance[] tolerances, LengthUnit units, bool ofForm)
    {
        int onEnd = ofForm ? 5 : 3;
        int onWall = ofForm ? 3 : 2;
        int ring = 2 * (onEnd + onWall);
        string layout = $"{onEnd} on each end, one of them on its apex, and {onWall} on each wall";
        string shows = ofForm ? "both sizes, the turn, a wedge, a bow and blunt ends" : "both sizes, the turn and a wedge";
        bool ofDirection = tolerances.Any(each => each.Callout.IsOrientation || each.Projected != 0);
        return feature.Length * units.InMillimetres() < Sheet && !ofDirection
            ? new(ring, $"one ring at mid-depth with {layout}", shows)
            : new(2 * ring, $"2 rings, near the top and the bottom, each with {layout}", $"lean, taper, {shows}");
    }

    private static HitAdvice Face(Tolerance[] tolerances, bool ofForm)
    {
        if (tolerances.Any(each => each.Callout == Callout.CircularRunout))
        {
            return new(2 * FineRing, $"2 circles of {FineRing} about the datum axis, one near the rim", "wobble, dish and waves");
        }

        if (tolerances.Any(each => each.Along is not null || each.Callout == Callout.LineProfile))
        {
            return new(3 * Line, $"3 lines of {Line} in the toleranced direction, out to its edges", "bow and a wave in each");
        }

        return ofForm
            ? new(5 * 5, "a grid of 5 by 5, out to its edges", "lean, bow, twist and a wave")
            : new(3 * 3, "a grid of 3 by 3, out to its edges", "lean, bow and twist");
    }

    /// <summary>Hits on more than half of the sphere hold a border by themselves.</summary>
    private static HitAdvice Ball(int ring) =>
        new(2 * ring + 1, $"one at the pole and 2 rings of {ring}, one of them beyond the equator", Lobes(ring));

    private static string Lobes(int ring) => $"up to {(ring - 1) / 2} lobes";
}
