using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Edge.HtmlReports;

/// <summary>
/// A round-ended slot as two plain ones, of its width and of its span. Each is named as its size is in a result.
/// </summary>
internal static class OblongSides
{
    public static Feature Width(Feature oblong) =>
        Plain(oblong, oblong.WidthName, Axes(oblong).Column1, oblong.Size, oblong.Span - oblong.Size);

    public static Feature Span(Feature oblong) => Plain(oblong, oblong.SpanName, Axes(oblong).Column0, oblong.Span, oblong.Size);

    private static Matrix3 Axes(Feature oblong) => new NominalFeature(oblong).Placement.Rotation;

    private static Feature Plain(Feature oblong, string name, Vec3 normal, double size, double reach) =>
        new(name, oblong.IsInternal ? FeatureKind.Slot : FeatureKind.Tab, oblong.At, normal)
        {
            Size = size,
            Span = reach,
            Length = oblong.Length,
            Reference = oblong.Direction.Cross(normal),
        };
}
