using Gauging.Core.Faces;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using MathNet.Numerics.LinearAlgebra;

namespace Gauging.Core.Uncertainty;

/// <summary>The standard errors of a feature's least-squares surface, for noise with σ = 1.</summary>
/// <remarks>
/// A row j holds what each unknown adds to a point's distance. With J the rows of the hits, the unknowns have the covariance
/// C = (JᵀJ)⁻¹, and the surface at any place has the variance j C jᵀ.
/// </remarks>
internal sealed class FitErrors
{
    /// <summary>Added to JᵀJ, since no point sees a surface slide along itself.</summary>
    private const double Ridge = 1e-6;

    private const int Sample = 128;

    /// <summary>Places round each end of an axis at which the error is looked at.</summary>
    private const int RingPlaces = 8;

    private readonly MeasuredFeature feature;
    private readonly BoundingBall scale;
    private readonly Matrix<double>? covariance;
    private readonly int parameters;

    public FitErrors(MeasuredFeature feature, PlanModel model)
    {
        this.feature = feature;
        Vec3[] hits = [.. feature.Points.Sample(Sample).Select(feature.Frame.ToInner)];
        scale = BoundingBall.Around(hits);

        // These are gauged on their points alone.
        if (feature.Nominal.IsFreeForm || feature.Surface is FaceSet || feature.Nominal.Feature.Kind is FeatureKind.Target)
        {
            return;
        }

        parameters = feature is { IsOneRing: true, Surface: Cone } ? 1 : feature.Surface.Parameters.Count;
        Matrix<double> rows = Matrix<double>.Build.DenseOfRowArrays(hits.Select(RowAt));
        Matrix<double> normal = rows.TransposeThisAndMultiply(rows) * ((double)feature.Points.Count / hits.Length);
        covariance = (normal + Ridge * Matrix<double>.Build.DenseIdentity(rows.ColumnCount)).Inverse();
        OnFace = model.FacesOf(feature.Nominal.Feature).SelectMany(face => face.Edges)
            .SelectMany(edge => new[] { edge.Curve.At(0), edge.Curve.At(0.5) })
            .Select(feature.Nominal.Placement.ToInner).DefaultIfEmpty(hits[0]).Max(At);
    }

    /// <summary>Of the surface, at the worst place on the edges that it is drawn with.</summary>
    public double OnFace { get; }

    /// <summary>Of its diameter or width; of a torus, of the tube's; of a cone, of its angle in radians.</summary>
    public double OfSize => feature.Surface switch
    {
        Cone or Torus => OfParameter(1),
        Oblong => 2 * OnFace,
        _ => OfParameter(0),
    };

    /// <summary>Of the middle: an axis at its ends, or as far beyond them as a zone is projected.</summary>
    public double OfMiddle(double projected)
    {
        if (covariance is null || feature.Surface is not (Cylinder or Circle or Sphere))
        {
            return OnFace;
        }

        double half = feature.Nominal.Feature.Length / 2;
        double[] ends = projected == 0 ? [-half, half] : [Math.CopySign(half, projected) + projected];
        double size = feature.Surface.Parameters[0];
        return ends.SelectMany(end => Enumerable.Range(0, RingPlaces).Select(k => k * Math.PI / RingPlaces).Select(angle =>
            ErrorOf(Row(Cylinder.Round(angle, size, end)) - Row(Cylinder.Round(angle + Math.PI, size, end))) / 2)).Max();
    }

    private double OfParameter(int index) =>
        covariance is null || index >= parameters ? 0 : Math.Sqrt(covariance[index, index]) / UnitOf(index);

    /// <summary>An angle is counted as the length that it turns the hits through, so that all columns are alike.</summary>
    private double UnitOf(int parameter) => feature.Surface.IsAngle(parameter) && scale.Radius > 0 ? scale.Radius : 1;

    private double At(Vec3 place) => ErrorOf(Row(place));

    private double ErrorOf(Vector<double> row) => Math.Sqrt(Math.Max(0, row * (covariance! * row)));

    private Vector<double> Row(Vec3 place) => Vector<double>.Build.Dense(RowAt(place));

    private double[] RowAt(Vec3 place)
    {
        (double distance, Vec3 normal) = feature.Surface.Project(place);
        Vec3 foot = place - distance * normal;
        Vec3 lever = feature.HasOwnDirection && scale.Radius > 0 ? (foot - scale.Centre).Cross(normal) / scale.Radius : default;
        return
        [
            .. Enumerable.Range(0, parameters).Select(k => feature.Surface.DistanceBy(k, foot) / UnitOf(k)),
            normal.X, normal.Y, normal.Z, lever.X, lever.Y, lever.Z,
        ];
    }
}
