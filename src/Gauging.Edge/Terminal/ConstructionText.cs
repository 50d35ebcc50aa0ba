using Gauging.Core.Diagnostics;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Edge.Terminal;

/// <summary>Says in plain words what each construction is, and where the drawing puts it.</summary>
internal static class ConstructionText
{
    /// <summary>The section of an explanation; empty for a plan that constructs nothing.</summary>
    public static string Write(Plan plan)
    {
        DrawnConstructions drawn = DrawnConstructions.Of(plan);
        IEnumerable<string> lines = plan.Constructions.Select(each => $"  {each.Name}: {Sentence(each, drawn[each.Name])}.\n");
        return plan.Constructions.Count == 0 ? "" : "\nConstructed from least-squares features\n" + string.Concat(lines);
    }

    /// <summary>What of a construction a gauge holds, or stands on.</summary>
    public static string Shape(Feature standIn) => standIn.Kind switch
    {
        FeatureKind.Sphere => "constructed point",
        FeatureKind.Tab => "constructed plane",
        _ => "constructed axis",
    };

    private static string Sentence(Construction construction, Figure figure)
    {
        string parents = NameList.Of(construction.Of);
        string shape = figure.Shape.ToString().ToLowerInvariant();
        string origin = construction.Kind switch
        {
            ConstructionKind.Intersection => $"the {shape} in which {parents} meet",
            ConstructionKind.Line or ConstructionKind.Circle => $"the {shape} through the centres of {parents}",
            _ => $"the {shape} midway between {parents}",
        };
        string at = Rounded(figure.Middle);
        string direction = MotionWords.Direction(figure.Direction);
        string reach = "as far as its parents reach"
            + (construction.Length > 0 ? $", and over at least {construction.Length}" : "");
        return origin + figure.Shape switch
        {
            ReducedShape.Point => $", drawn at {at}",
            ReducedShape.Line => $", drawn through {at} along {direction}. It runs {reach}",
            ReducedShape.Plane => $", drawn through {at} across {direction}. It runs {reach}",
            _ => $", drawn about {at} with diameter {figure.Diameter:0.######}",
        };
    }

    private static string Rounded(Vec3 point)
    {
        // Adding zero turns −0 into 0.
        static double Round(double value) => Math.Round(value, 6) + 0.0;
        return new Vec3(Round(point.X), Round(point.Y), Round(point.Z)).ToString();
    }
}
