using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Edge.HtmlReports;

/// <summary>Where a dimension lies on the nominal part.</summary>
/// <param name="Lines">Each has two ends, or is a closed outline.</param>
/// <param name="Anchor">The point that its name belongs to.</param>
internal sealed record DimensionLines(Vec3[][] Lines, Vec3 Anchor)
{
    public static DimensionLines Of(Dimension dimension, IReadOnlyDictionary<string, Feature> features, Scene scene)
    {
        Feature[] of = [.. dimension.Of.Select(name => features[name])];
        Feature? pivot = dimension.About is { } about ? features[about] : null;
        Feature? face = dimension.At is { } at ? features[at] : null;
        return (dimension.Kind, of) switch
        {
            (DimensionKind.Distance, [var first, var second]) => Distance(first, second, dimension.Along),
            (DimensionKind.Angle, [var first, var second]) => Angle(first, second, pivot),
            (_, [var only]) => Across(only, face, dimension.Kind == DimensionKind.Diameter),
            _ => Through(of, scene),
        };
    }

    private static DimensionLines Between(Vec3 from, Vec3 to) => new([[from, to]], 0.5 * (from + to));

    /// <summary>It ends at the middle of the second feature, or at that of the first where only the second is flat.</summary>
    private static DimensionLines Distance(Feature first, Feature second, Vec3? along)
    {
        static bool IsFlat(Feature feature) => feature.Kind == FeatureKind.Plane || PartOutline.HasWalls(feature);
        if (IsFlat(second) && !IsFlat(first))
        {
            return Distance(second, first, along);
        }

        Vec3 apart = second.At - first.At;
        if ((along?.Unit() ?? (IsFlat(first) ? first.Direction : null)) is { } direction)
        {
            return Between(second.At - apart.Dot(direction) * direction, second.At);
        }

        return Between(second.At - (PartOutline.HasAxis(first) ? apart.Across(first.Direction) : apart), second.At);
    }

    /// <summary>A polar angle is shown by its two spokes, and any other by each feature's axis or normal.</summary>
    private static DimensionLines Angle(Feature first, Feature second, Feature? pivot)
    {
        if (pivot is null)
        {
            double length = (second.At - first.At).Length / 4;
            Vec3[] Ray(Feature feature) => [feature.At, feature.At + Math.Max(length, feature.Length) * feature.Direction];
            return new([Ray(first), Ray(second)], second.At);
        }

        Vec3[] Spoke(Feature feature) => [feature.At - (feature.At - pivot.At).Across(pivot.Direction), feature.At];
        return new([Spoke(first), Spoke(second)], Vec3.Mean(Spoke(second)));
    }

    /// <summary>A radius, or a cone's diameter at a face.</summary>
    private static DimensionLines Across(Feature round, Feature? face, bool isDiameter)
    {
        double depth = face is null ? 0 : (face.At - round.At).Dot(round.Direction);
        Vec3 centre = round.At + depth * round.Direction;
        Vec3 rim = Pose.Frame(centre, round.Direction) * (PartOutline.RadiusAt(round, depth) * Vec3.UnitX);
        return Between(isDiameter ? 2 * centre - rim : centre, rim);
    }

    /// <summary>The circle through the first, a middle and the last centre of a pattern.</summary>
    private static DimensionLines Through(Feature[] pattern, Scene scene)
    {
        Vec3 first = pattern[0].At;
        Vec3 a = pattern[pattern.Length / 2].At - first;
        Vec3 b = pattern[^1].At - first;
        Vec3 normal = a.Cross(b);
        if (normal.Length == 0)
        {
            return Between(first, pattern[^1].At);
        }

        Vec3 toCentre = 0.5 / normal.Dot(normal) * (a.Dot(a) * b - b.Dot(b) * a).Cross(normal);
        Vec3[] circle = scene.Circle(first + toCentre, normal.Unit(), toCentre.Length);
        return new([circle], circle.MaxBy(point => pattern.Min(member => (member.At - point).Length)));
    }
}
