using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Gauging.Core.Features;

/// <summary>How much a short arc or a sphere's cap magnifies the scatter of its hits in its radius and centre.</summary>
/// <param name="Factor">The standard error of the radius, over that from as many hits all round.</param>
/// <param name="Radius">Twice the standard error of the radius.</param>
/// <param name="Centre">The same of the centre in its weakest direction, at the end of an axis.</param>
/// <remarks>
/// A hit with the normal n lies off the fit by dr + n · dc. With M the mean of (1, n)(1, n)ᵀ over N hits of scatter σ, the
/// covariance of (dr, dc) is σ² M⁻¹ / N. All round, the first element of M⁻¹ is 1.
/// </remarks>
internal sealed record ArcMagnification(double Factor, double Radius, double Centre)
{
    /// <summary>Below this factor an arc is about as good as a full circle. A half circle has about 2.</summary>
    private const double Notable = 3;

    /// <summary>More hits than this even out noise, but not the form that also bends a fit.</summary>
    private const int MaxIndependentHits = 32;

    /// <summary>
    /// A scatter from a few spare hits may be small by luck. It is taken so large that this is the chance of more.
    /// </summary>
    private const double Unlucky = 0.1;

    /// <summary>
    /// The least scatter in mm: that of a good machine where the hits cannot show theirs, and else its resolution.
    /// </summary>
    private const double UnseenScatter = 0.001, MinScatter = 0.0001;

    private const int MinSpare = 2;
    private const int Sample = 256;

    /// <returns>Null unless the feature is round, and its hits lie so much to one side that it matters.</returns>
    public static ArcMagnification? Of(MeasuredFeature feature, LengthUnit units)
    {
        if (feature.Surface is Torus)
        {
            return OfTube(feature, units);
        }

        if (feature.Surface is not Sphere && feature.Arc is not { IsShort: true })
        {
            return null;
        }

        Vec3[] local = [.. feature.Points.Sample(Sample).Select(feature.Frame.ToInner)];
        Vec3[] normals = Array.ConvertAll(local, hit => (feature.Surface is Sphere ? hit : hit.Across(Vec3.UnitZ)).Unit());
        int axes = feature.Surface is Sphere ? 3 : 2;
        Matrix<double> rows = Matrix<double>.Build.Dense(local.Length, 1 + axes, (i, j) => j == 0 ? 1 : normals[i][j - 1]);
        Matrix<double> covariance = (rows.TransposeThisAndMultiply(rows) / local.Length).Inverse();
        double factor = Math.Sqrt(covariance[0, 0]);
        if (factor < Notable)
        {
            return null;
        }

        double scatter = ScatterOf(feature.Scatter(), local.Length, feature.Unknowns, units);
        double error = 2 * scatter / Math.Sqrt(Math.Min(local.Length, MaxIndependentHits));
        double centre = Math.Sqrt(covariance.SubMatrix(1, axes, 1, axes).L2Norm());
        return new ArcMagnification(factor, error * factor, error * centre * LeverOf(feature, local));
    }

    /// <summary>
    /// A torus's tube. Its ring may also grow and tilt, which a short stretch of it cannot tell from a slide. Those unknowns then
    /// coincide, and the pseudo-inverse counts them once. The middle of the tube is known about as well as its radius.
    /// </summary>
    private static ArcMagnification? OfTube(MeasuredFeature feature, LengthUnit units)
    {
        double ring = Math.Abs(feature.Surface.Parameters[0]) / 2;
        Vec3[] local = [.. feature.Points.Sample(Sample).Select(feature.Frame.ToInner)];
        Matrix<double> rows = Matrix<double>.Build.DenseOfRows(local.Select(Row));
        Matrix<double> covariance = (rows.TransposeThisAndMultiply(rows) / local.Length).PseudoInverse();
        double factor = Math.Sqrt(covariance[0, 0]);

        // A torus may have been fitted with its drawn shape. What another shape explains is no scatter.
        Vector<double> residuals = Vector<double>.Build.Dense(local.Length, i => feature.Surface.Project(local[i]).Distance);
        residuals -= rows * (covariance * rows.TransposeThisAndMultiply(residuals) / local.Length);
        double left = residuals.L2Norm() / Math.Sqrt(Math.Max(1, local.Length - rows.ColumnCount));
        double scatter = ScatterOf(left, local.Length, rows.ColumnCount, units);
        double error = 2 * scatter / Math.Sqrt(Math.Min(local.Length, MaxIndependentHits));
        return factor < Notable ? null : new ArcMagnification(factor, error * factor, error * factor);

        double[] Row(Vec3 hit)
        {
            Vec3 normal = feature.Surface.Project(hit).Normal;
            Vec3 lever = hit.Cross(normal) / ring;
            return [1, normal.Dot(hit.Across(Vec3.UnitZ).Unit()), normal.X, normal.Y, normal.Z, lever.X, lever.Y];
        }
    }

    private static double ScatterOf(double found, int hits, int unknowns, LengthUnit units)
    {
        int spare = Math.Min(hits, MaxIndependentHits) - unknowns;
        double seen = spare > 0 ? found * Math.Sqrt(spare / ChiSquared.InvCDF(spare, Unlucky)) : 0;
        double least = spare < MinSpare ? UnseenScatter : MinScatter;
        return Math.Max(seen, units.FromMillimetres(least));
    }

    /// <summary>How many times less sure an axis is at its end than amid its hits.</summary>
    private static double LeverOf(MeasuredFeature feature, Vec3[] local)
    {
        if (!feature.Nominal.HasAxis || !feature.HasOwnDirection)
        {
            return 1;
        }

        double mean = local.Average(hit => hit.Z);
        double spread = Math.Sqrt(local.Average(hit => (hit.Z - mean) * (hit.Z - mean)));
        return double.Hypot(1, (feature.Nominal.Feature.Length / 2 + Math.Abs(mean)) / spread);
    }
}
