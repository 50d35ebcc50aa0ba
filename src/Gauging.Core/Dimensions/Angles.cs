using Gauging.Core.Algebra;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Dimensions;

/// <summary>
/// The angle between two faces, axes or edges, in degrees. That of two faces varies along their common edge where one is
/// twisted, and the angle in each section across that edge is a local value (ISO 14405-3).
/// </summary>
internal static class Angles
{
    /// <summary>Hits show a twist where they see this share of what hits spread evenly over a rectangle would.</summary>
    private const double TwistSeen = 0.5;

    /// <summary>Hits that a twist is fitted to.</summary>
    private const int TwistSample = 4096;

    public static LocalValues Measure(DimensionSetup setup, string firstName, string secondName)
    {
        SizeLimits limits = setup.Dimension.Limits;
        NominalFeature nominalFirst = setup.Workpiece.Part[firstName].Nominal;
        NominalFeature nominalSecond = setup.Workpiece.Part[secondName].Nominal;
        bool isTurn = OblongTurn.IsMeant(nominalFirst, nominalSecond, limits);
        (ReducedFeature drawnFirst, ReducedFeature drawnSecond) = OblongTurn.Drawn(nominalFirst, nominalSecond, limits);
        AngleLayout layout = AngleLayout.Of(drawnFirst, drawnSecond, limits);
        ReducedFeature first = isTurn ? OblongTurn.Measured(setup, firstName) : setup.Directed(firstName);
        ReducedFeature second = isTurn ? OblongTurn.Measured(setup, secondName) : setup.Directed(secondName);
        double between = first.Direction.DegreesTo(second.Direction);
        LocalValues values = LocalValues.Of(layout.ValueOf(between));
        if (drawnFirst.Direction.IsParallelTo(drawnSecond.Direction))
        {
            // A tilt from parallel directions opens the angle on one side, and closes it on the other.
            double drawn = layout.ValueOf(drawnFirst.Direction.DegreesTo(drawnSecond.Direction));
            double opposite = 2 * drawn - values.Value;
            bool isTooSmall = opposite < limits.Lower && limits.Lower < drawn - AngleLayout.Same;
            bool isTooLarge = opposite > limits.Upper && limits.Upper > drawn + AngleLayout.Same;
            return isTooSmall || isTooLarge ? values.With([opposite]) : values;
        }

        bool isLineAndPlane = (first.Shape == ReducedShape.Line) != (second.Shape == ReducedShape.Line);
        if (isLineAndPlane && drawnFirst.Direction.IsSquareTo(drawnSecond.Direction))
        {
            return LocalValues.Of(Unsigned(values.Value, limits));
        }

        if (first.Shape != ReducedShape.Plane || second.Shape != ReducedShape.Plane)
        {
            return values;
        }

        Vec3 edge = first.Direction.Cross(second.Direction).Unit();
        Func<Vec3, double> turnOfFirst = TwistOf(setup.Workpiece.Part[firstName], edge);
        Func<Vec3, double> turnOfSecond = TwistOf(setup.Workpiece.Part[secondName], edge);
        Vec3[] ends = [second.Extent.All().MinBy(edge.Dot), second.Extent.All().MaxBy(edge.Dot)];
        return values.With(ends.Select(end => layout.ValueOf(between + turnOfSecond(end) - turnOfFirst(end))));
    }

    /// <summary>
    /// A line that is drawn parallel to a plane may rise from it or dip. Under "0.5 max" or "179.5 min" both count alike.
    /// </summary>
    private static double Unsigned(double degrees, SizeLimits limits) => degrees switch
    {
        < 0 when limits.Lower is 0 or double.NegativeInfinity => -degrees,
        > 180 when limits.Upper is 180 or double.PositiveInfinity => 360 - degrees,
        _ => degrees,
    };

    /// <summary>By how many degrees a face's section at a place is turned from least squares, about an edge.</summary>
    /// <remarks>
    /// With e along the edge and t across it, a twist is the height k·e·t. What of e·t a plane can explain is in the
    /// least-squares plane already, so k is fitted to the rest.
    /// </remarks>
    private static Func<Vec3, double> TwistOf(MeasuredFeature face, Vec3 edge)
    {
        Vec3[] hits = face.Points.Sample(TwistSample);
        Vec3 middle = Vec3.Mean(hits);
        Vec3 across = face.Frame.Rotation.Column2.Cross(edge);
        double[] e = Array.ConvertAll(hits, hit => (hit - middle).Dot(edge));
        double[] t = Array.ConvertAll(hits, hit => (hit - middle).Dot(across));
        double[] product = [.. e.Zip(t, (a, b) => a * b)];
        double ee = DenseVector.Dot(e, e);
        double tt = DenseVector.Dot(t, t);
        double et = DenseVector.Dot(e, t);
        double determinant = ee * tt - et * et;
        double byE = (DenseVector.Dot(product, e) * tt - DenseVector.Dot(product, t) * et) / determinant;
        double byT = (DenseVector.Dot(product, t) * ee - DenseVector.Dot(product, e) * et) / determinant;
        double[] rest = [.. product.Select((value, i) => value - et / hits.Length - byE * e[i] - byT * t[i])];
        double seen = DenseVector.Dot(rest, rest);
        if (face.Surface is not Plane || !(seen > TwistSeen * TwistSeen * ee * tt / hits.Length))
        {
            return _ => 0;
        }

        double twist = DenseVector.Dot(rest, Array.ConvertAll(hits, hit => face.Frame.ToInner(hit).Z)) / seen;
        Interval probed = Interval.Of(e);
        return place => double.RadiansToDegrees(twist * (Math.Clamp((place - middle).Dot(edge), probed.Min, probed.Max) - byT));
    }
}
