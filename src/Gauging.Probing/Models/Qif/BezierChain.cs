using Gauging.Core.Faces;
using Gauging.Core.Geometry;

namespace Gauging.Probing.Models.Qif;

/// <summary>A control point of a rational curve, in homogeneous coordinates.</summary>
internal readonly record struct WeightedPoint(Vec3 Weighted, double Weight)
{
    public Vec3 Point => Weighted / Weight;

    public static WeightedPoint Of(Vec3 point, double weight = 1) => new(weight * point, weight);

    public WeightedPoint Toward(WeightedPoint other, double share) =>
        new(Weighted + share * (other.Weighted - Weighted), Weight + share * (other.Weight - Weight));
}

/// <summary>
/// A curve as rational Bézier pieces, end to end. Every curve of QIF has this form exactly, and in it curves can be joined
/// and swept. A piece is found by its blossom: its control point j on [a, b] is the blossom at j times b, and else a.
/// </summary>
internal sealed class BezierChain
{
    private BezierChain(IEnumerable<(WeightedPoint[] Points, double Span)> pieces)
    {
        Pieces = [.. pieces];
        Degree = Pieces.Length > 0
            ? Pieces.Max(piece => piece.Points.Length) - 1
            : throw new InvalidDataException("It is empty.");
    }

    /// <summary>Each with its length in the parameter.</summary>
    public (WeightedPoint[] Points, double Span)[] Pieces { get; }

    public int Degree { get; }

    public static BezierChain Join(IEnumerable<BezierChain> chains) => new(chains.SelectMany(chain => chain.Pieces));

    public static BezierChain Of(LineSegment line) => new([([WeightedPoint.Of(line.Start), WeightedPoint.Of(line.End)], 1)]);

    /// <summary>Each piece has its middle point where its end tangents meet, weighted by the cosine of half its angle.</summary>
    public static BezierChain Of(Arc arc)
    {
        double step = arc.Sweep / arc.Pieces;
        return new BezierChain(Enumerable.Range(0, arc.Pieces).Select(i => (Piece(i), Math.Abs(step))));

        WeightedPoint[] Piece(int i) => [Control(i, 1), Control(i + 0.5, Math.Cos(step / 2)), Control(i + 1, 1)];

        WeightedPoint Control(double steps, double weight) =>
            WeightedPoint.Of(arc.Centre + (arc.At(steps / arc.Pieces) - arc.Centre) / weight, weight);
    }

    public static BezierChain OfPiece(WeightedPoint[] points, double span) => new([(points, span)]);

    /// <summary>The polynomial Σ aᵢ sⁱ for s from 0 to 1. Its control points are bⱼ = Σ aᵢ · C(j, i) / C(n, i).</summary>
    public static BezierChain OfPowers(Vec3[] coefficients, double span)
    {
        int degree = Math.Max(coefficients.Length - 1, 1);
        WeightedPoint[] points = new WeightedPoint[degree + 1];
        for (int j = 0; j <= degree; j++)
        {
            Vec3 sum = coefficients[0];
            double ratio = 1;
            for (int i = 1; i <= Math.Min(j, coefficients.Length - 1); i++)
            {
                ratio *= (j - i + 1.0) / (degree - i + 1);
                sum += ratio * coefficients[i];
            }

            points[j] = WeightedPoint.Of(sum);
        }

        return OfPiece(points, span);
    }

    /// <summary>A valid B-spline, between two values of its parameter.</summary>
    public static BezierChain OfSpline(int degree, WeightedPoint[] points, double[] knots, double start, double end) => new(
        from span in Enumerable.Range(degree, points.Length - degree)
        let a = Math.Max(knots[span], start)
        let b = Math.Min(knots[span + 1], end)
        where a < b
        select (Stretch(points[(span - degree)..(span + 1)], knots[(span - degree)..(span + degree + 1)], a, b), b - a));

    public BezierChain Reversed() => new(Pieces.AsEnumerable().Reverse()
        .Select(piece => (piece.Points.AsEnumerable().Reverse().ToArray(), piece.Span)));

    /// <summary>The stretch between two values of the parameter, which is 0 at its start.</summary>
    public BezierChain Between(double from, double to)
    {
        // A shorter rest of a piece is the rounding of a breakpoint.
        const double SliverShare = 1e-9;
        List<(WeightedPoint[], double)> kept = [];
        double start = 0;
        foreach ((WeightedPoint[] points, double span) in Pieces)
        {
            double a = Math.Max((from - start) / span, 0);
            double b = Math.Min((to - start) / span, 1);
            if (b - a > SliverShare)
            {
                double[] knots = [.. points.Select(_ => 0.0), .. points.Select(_ => 1.0)];
                kept.Add((Stretch(points, knots, a, b), (b - a) * span));
            }

            start += span;
        }

        return new BezierChain(kept);
    }

    /// <summary>The same curve, broken also at those shares of its parameter at which another is.</summary>
    public BezierChain SplitLike(BezierChain other)
    {
        double scale = Pieces.Sum(piece => piece.Span) / other.Pieces.Sum(piece => piece.Span);
        List<BezierChain> stretches = [];
        double start = 0;
        foreach ((_, double span) in other.Pieces)
        {
            stretches.Add(Between(start, start + scale * span));
            start += scale * span;
        }

        return Join(stretches);
    }

    /// <summary>The control points and knots of the same curve as one B-spline of at least its own degree.</summary>
    public (WeightedPoint[] Points, double[] Knots) ToSpline(int degree)
    {
        List<WeightedPoint> all = [Pieces[0].Points[0]];
        List<double> knots = [.. Enumerable.Repeat(0.0, degree + 1)];
        foreach ((WeightedPoint[] points, double span) in Pieces)
        {
            // A common factor of a piece's weights changes nothing, and lets it share its first point.
            double factor = all[^1].Weight / points[0].Weight;
            all.AddRange(Elevated(points, degree).Skip(1).Select(point => WeightedPoint.Of(point.Point, factor * point.Weight)));
            knots.AddRange(Enumerable.Repeat(knots[^1] + span, degree));
        }

        return ([.. all], [.. knots, knots[^1]]);
    }

    public SplineCurve ToCurve()
    {
        (WeightedPoint[] points, double[] knots) = ToSpline(Degree);
        return new SplineCurve(Degree, points.Select(point => point.Point), knots, points.Select(point => point.Weight));
    }

    private static WeightedPoint[] Elevated(WeightedPoint[] points, int degree)
    {
        for (int n = points.Length; n <= degree; n++)
        {
            WeightedPoint[] lower = points;
            points = [lower[0], .. lower.Skip(1).Select((point, i) => point.Toward(lower[i], (i + 1.0) / n)), lower[^1]];
        }

        return points;
    }

    /// <summary>The control points on [a, b] of one knot span, by de Boor's algorithm with an argument for each level.</summary>
    private static WeightedPoint[] Stretch(WeightedPoint[] points, double[] knots, double a, double b)
    {
        int degree = points.Length - 1;
        WeightedPoint[] stretch = new WeightedPoint[degree + 1];
        for (int j = 0; j <= degree; j++)
        {
            WeightedPoint[] blend = [.. points];
            for (int level = 1; level <= degree; level++)
            {
                double t = level <= j ? b : a;
                for (int i = degree; i >= level; i--)
                {
                    blend[i] = blend[i - 1].Toward(blend[i], (t - knots[i]) / (knots[degree + 1 + i - level] - knots[i]));
                }
            }

            stretch[j] = blend[degree];
        }

        return stretch;
    }
}
