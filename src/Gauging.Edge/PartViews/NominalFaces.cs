using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Edge.PartViews;

/// <summary>The nominal surface of a feature that has no faces in a model, and whose own keys say how far it reaches.</summary>
/// <param name="partSize">The part's largest dimension.</param>
/// <param name="features">How many features the plan has.</param>
internal sealed class NominalFaces(double partSize, int features)
{
    /// <summary>Of the part's size: the width that a point, a line or a circle is drawn with.</summary>
    private const double StripShare = 0.015;

    /// <summary>Steps round a full turn: as many as keep all of a plan's round features within so many steps.</summary>
    private const int MaxSteps = 48, MinSteps = 6, StepsOfPlan = 12_000;

    private readonly int steps = Math.Clamp(StepsOfPlan / Math.Max(1, features), MinSteps, MaxSteps);

    private double Strip => StripShare * partSize;

    public ShapeFace Of(NominalFeature nominal)
    {
        Feature drawn = nominal.Feature;
        double sweep = double.DegreesToRadians(drawn.Arc ?? 360);
        double half = (drawn.Kind == FeatureKind.Circle ? Strip : drawn.Length) / 2;
        double slant = half / Math.Cos(double.DegreesToRadians(drawn.Angle / 2));
        return nominal.Surface switch
        {
            Cylinder or Circle or Cone => Grid(nominal, new Domain(-sweep / 2, sweep / 2, -slant, slant), steps, 1),
            Oblong => Grid(nominal, new Domain(0, Math.Tau, -half, half), 2 * steps, 1),
            Line => Grid(nominal, new Domain(-Strip / 2, Strip / 2, -half, half), 1, 1),
            Plane => OfTarget(nominal),
            _ => Grid(nominal, nominal.Surface.Domain, steps, nominal.IsFreeForm ? steps : steps / 2),
        };
    }

    private static ShapeFace Grid(NominalFeature nominal, Domain domain, int columns, int rows) => Grid(columns, rows, (u, v) =>
    {
        (double U, double V) place = domain.At(u, v);
        Vec3 point = nominal.Surface.At(place.U, place.V);
        Vec3 normal = nominal.IsFreeForm ? nominal.Surface.Derivatives(place.U, place.V).Normal : default;
        normal = normal.IsFinite && normal != default ? normal : nominal.Surface.Project(point).Normal;
        return (nominal.Placement * point, nominal.Side * (nominal.Placement.Rotation * normal));
    });

    /// <summary>A surface over the unit square, with those of its four sides as lines that are no seam.</summary>
    private static ShapeFace Grid(int columns, int rows, Func<double, double, (Vec3 Point, Vec3 Normal)> at)
    {
        (Vec3 Point, Vec3 Normal)[] corners =
        [
            .. from row in Enumerable.Range(0, rows + 1)
               from column in Enumerable.Range(0, columns + 1)
               select at((double)column / columns, (double)row / rows),
        ];
        Vec3[] points = Array.ConvertAll(corners, corner => corner.Point);
        List<int> triangles = [];
        for (int cell = 0; cell < columns * rows; cell++)
        {
            int low = cell + cell / columns;
            int high = low + columns + 1;
            Add(low, low + 1, high + 1);
            Add(low, high + 1, high);
        }

        Vec3[] Row(int row) => points[(row * (columns + 1))..((row + 1) * (columns + 1))];
        Vec3[] Column(int column) => [.. points.Where((_, i) => i % (columns + 1) == column)];
        Vec3[] lines = [.. Sides(Row(0), Row(rows)), .. Sides(Column(0), Column(columns))];
        return new ShapeFace(new FaceMesh(points, Array.ConvertAll(corners, corner => corner.Normal), triangles), lines);

        void Add(int a, int b, int c)
        {
            bool isAnticlockwise = (points[b] - points[a]).Cross(points[c] - points[a]).Dot(corners[a].Normal) > 0;
            triangles.AddRange(a, isAnticlockwise ? b : c, isAnticlockwise ? c : b);
        }

        IEnumerable<Vec3> Sides(Vec3[] one, Vec3[] opposite)
        {
            // As a share of the surface's size: the rounding of a full turn.
            const double SameShare = 1e-9;
            double same = SameShare * points.Max(point => (point - points[0]).Length);
            bool isSeam = one.Zip(opposite).All(pair => (pair.First - pair.Second).Length <= same);
            return isSeam ? [] : ShapeFace.Pieces(one).Concat(ShapeFace.Pieces(opposite));
        }
    }

    /// <summary>A datum target or a probed point, as its outline in its own plane.</summary>
    private ShapeFace OfTarget(NominalFeature target)
    {
        Feature drawn = target.Feature;
        Vec3 normal = target.Placement.Rotation.Column2;
        double width = Math.Max(drawn.Target?.Width ?? 0, Strip);
        TargetShape shape = TargetOutline.ShapeOf(drawn);
        if (shape is TargetShape.Line or TargetShape.Rectangle)
        {
            return Grid(1, 1, (u, v) => (target.Placement * new Vec3((u - 0.5) * drawn.Length, (v - 0.5) * width, 0), normal));
        }

        double inner = shape == TargetShape.Circle ? Math.Max(0, drawn.Size - width) : 0;
        double outer = shape == TargetShape.Circle ? drawn.Size + width : Math.Max(drawn.Size, Strip);
        return Grid(steps, 1, (u, v) =>
            (target.Placement * Cylinder.Round(Math.Tau * u, inner + v * (outer - inner), 0), normal));
    }
}
