using Gauging.Core.Geometry;

namespace Gauging.Core.Faces;

/// <summary>The nearest point on a face's edges.</summary>
/// <param name="Edge">Null at an apex, and where nothing is within the limit.</param>
/// <param name="Point">The point.</param>
/// <param name="Distance">Infinite where nothing is within the limit.</param>
internal readonly record struct EdgePoint(Edge? Edge, Vec3 Point, double Distance);

/// <summary>A face's edges and apexes in a tree of boxes. Lines and circles stay whole, and other curves are cut short.</summary>
internal sealed class FaceBorder
{
    /// <summary>Parabolic steps on a stretch that turns by a few degrees: each about squares the error.</summary>
    private const int Refinements = 3;

    /// <summary>Each step's three samples lie this many times closer together than the last's.</summary>
    private const double Narrowing = 8;

    private const int StretchesPerPiece = 4;

    private readonly List<EdgeStretch> stretches = [];
    private readonly BoxTree tree;

    public FaceBorder(IEnumerable<Edge> edges, IEnumerable<Vec3> apexes)
    {
        foreach (Edge edge in edges)
        {
            int count = edge.Curve is LineSegment or Arc { IsCircular: true } ? 1 : StretchesPerPiece * edge.Curve.Pieces;
            for (int i = 0; i < count; i++)
            {
                stretches.Add(new EdgeStretch(edge, edge.Curve, (double)i / count, (i + 1.0) / count));
            }
        }

        stretches.AddRange(apexes.Select(apex => new EdgeStretch(null, new LineSegment(apex, apex), 0, 1)));
        tree = new BoxTree(stretches.ConvertAll(stretch => stretch.Curve.Bounds(stretch.From, stretch.To)));
    }

    public EdgePoint Nearest(Vec3 point, double limit)
    {
        EdgeSearch search = new(stretches, point, limit);
        tree.Search(ref search);
        return search.Best;
    }

    private sealed class EdgeStretch(Edge? edge, Curve curve, double from, double to)
    {
        private readonly Vec3 start = curve.At(from);
        private readonly Vec3 middle = curve.At((from + to) / 2);
        private readonly Vec3 end = curve.At(to);
        private readonly Arc? circle = curve is Arc { IsCircular: true } arc ? arc : null;

        public Edge? Edge => edge;

        public Curve Curve => curve;

        public double From => from;

        public double To => to;

        public Vec3 Nearest(Vec3 point)
        {
            if (circle is not null)
            {
                return OnCircle(circle, point);
            }

            Vec3 chord = end - start;
            double share = chord == default ? 0 : Math.Clamp((point - start).Dot(chord) / chord.Dot(chord), 0, 1);
            return curve is LineSegment ? start + share * chord : OnCurve(point, from + share * (to - from));
        }

        /// <summary>
        /// The foot on the whole circle is on the arc if it is no farther from the arc's middle than the ends are.
        /// </summary>
        private Vec3 OnCircle(Arc arc, Vec3 point)
        {
            double x = (point - arc.Centre).Dot(arc.Major);
            double y = (point - arc.Centre).Dot(arc.Minor);
            Vec3 foot = arc.Centre + 1 / Math.Sqrt(x * x + y * y) * (x * arc.Major + y * arc.Minor);
            if (Square(foot - middle) <= Square(start - middle))
            {
                return foot;
            }

            return Square(point - start) <= Square(point - end) ? start : end;
        }

        /// <summary>Newton's method on the squared distance, with the curve's derivatives from three samples.</summary>
        private Vec3 OnCurve(Vec3 point, double t)
        {
            double step = (to - from) / 2;
            for (int i = 0; i < Refinements; i++)
            {
                double centre = Math.Min(Math.Max(t, from + step), to - step);
                Vec3 before = i == 0 ? start : curve.At(centre - step);
                Vec3 at = i == 0 ? middle : curve.At(centre);
                Vec3 after = i == 0 ? end : curve.At(centre + step);
                Vec3 slope = (after - before) / 2;
                Vec3 bend = after - 2 * at + before;
                double stiffness = Math.Max(Square(slope) - (point - at).Dot(bend), Square(slope) / Narrowing);
                t = stiffness > 0 ? Math.Clamp(centre + step * (point - at).Dot(slope) / stiffness, from, to) : t;
                step /= Narrowing;
            }

            return curve.At(t);
        }

        private static double Square(Vec3 a) => a.Dot(a);
    }

    private struct EdgeSearch(List<EdgeStretch> stretches, Vec3 point, double limit) : IBoxSearch
    {
        public EdgePoint Best { get; private set; } = new(null, point, double.PositiveInfinity);

        public double Bound { get; private set; } = limit * limit;

        public readonly double Cost(in BoundingBox box) => box.SquareDistance(point);

        public void Visit(int item)
        {
            Vec3 nearest = stretches[item].Nearest(point);
            double square = (point - nearest).Dot(point - nearest);
            if (square <= Bound)
            {
                Bound = square;
                Best = new EdgePoint(stretches[item].Edge, nearest, Math.Sqrt(square));
            }
        }
    }
}
