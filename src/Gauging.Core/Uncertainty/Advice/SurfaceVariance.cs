using Gauging.Core.Algebra;
using Gauging.Core.Geometry;
using MathNet.Numerics.LinearAlgebra;

namespace Gauging.Core.Uncertainty.Advice;

/// <summary>How well its hits determine one feature's surface, as a linear model, for noise with σ = 1.</summary>
/// <remarks>
/// The surface's error is a sum of modes: its rigid motions, its size, and the quadratic forms (taper, barrel and oval; bow and
/// twist). They are made orthonormal over the feature. With φ(x) their values at a place, the hits give their amounts the
/// covariance C = (Σ φ φᵀ + prior)⁻¹, and a quantity with the gradient g has the variance gᵀ C g.
/// </remarks>
internal sealed class SurfaceVariance
{
    /// <summary>The six motions and the size come first among the raw terms.</summary>
    private const int RigidTerms = 7, RawTerms = 16;

    /// <summary>A term that leaves less than this, in RMS, beside the earlier ones is a combination of them.</summary>
    private const double Dependent = 1e-3;

    /// <summary>In hits. A rigid mode is known from the hits alone.</summary>
    private const double RigidPrior = 1e-4;

    /// <summary>In hits. The whole surface leaves out a form that the hits show poorly, which bounds its variance.</summary>
    private const double FormPrior = 1;

    private readonly BoundingBall scale;
    private readonly List<double[]> modes = [];
    private readonly double[][] covariance;

    public SurfaceVariance(ProbingSites sites)
    {
        Sites = sites;
        ProbingSite[] everywhere = [.. sites.Probed, .. sites.Free];
        scale = BoundingBall.Around(Array.ConvertAll(everywhere, site => sites.AsFitted(site.Point)));
        FindModes(Array.ConvertAll(everywhere, RawTermsAt));
        Rows = Array.ConvertAll(sites.Free, ModesAt);
        double[][] information = [.. modes.Select((_, k) => Unit(k, k < RigidModes ? RigidPrior : FormPrior))];
        foreach (double[] row in sites.Probed.Select(ModesAt))
        {
            AddOuter(information, (double)sites.HitCount / sites.Probed.Length, row);
        }

        covariance = Matrix<double>.Build.DenseOfRowArrays(information).Inverse().ToRowArrays();
    }

    public ProbingSites Sites { get; }

    public int Modes => modes.Count;

    /// <summary>How many of the first modes are motions or its size.</summary>
    public int RigidModes { get; private set; }

    /// <summary>φ at each free place.</summary>
    public double[][] Rows { get; }

    public double[] ModesAt(ProbingSite site)
    {
        double[] raw = RawTermsAt(site);
        return [.. modes.Select(mode => DenseVector.Dot(mode, raw))];
    }

    /// <summary>The gradient of a quantity that is a multiple of one mode's amount.</summary>
    public double[] Unit(int mode, double factor = 1)
    {
        double[] gradient = new double[Modes];
        gradient[mode] = factor;
        return gradient;
    }

    /// <summary>C g.</summary>
    public double[] Spread(double[] gradient) => Array.ConvertAll(covariance, row => DenseVector.Dot(row, gradient));

    public double VarianceOf(double[] gradient) => DenseVector.Dot(gradient, Spread(gradient));

    /// <summary>Takes in one more hit: C ← C − C φ φᵀ C / (1 + φᵀ C φ), after Sherman and Morrison.</summary>
    public void Probe(double[] row) => AddOuter(covariance, -1 / (1 + VarianceOf(row)), Spread(row));

    private static void AddOuter(double[][] matrix, double factor, double[] vector)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            DenseVector.AddScaled(matrix[i], factor * vector[i], vector);
        }
    }

    /// <summary>Gram–Schmidt. A function is stored as its values at the places, followed by its share of each raw term.</summary>
    private void FindModes(double[][] raw)
    {
        int places = raw.Length;
        List<double[]> taken = [];
        for (int term = 0; term < RawTerms; term++)
        {
            double[] function = [.. raw.Select(terms => terms[term]), .. new double[RawTerms]];
            function[places + term] = 1;
            foreach (double[] unit in taken)
            {
                DenseVector.AddScaled(function, -DenseVector.Dot(function.AsSpan(0, places), unit) / places, unit);
            }

            double size = Math.Sqrt(DenseVector.Dot(function.AsSpan(0, places), function) / places);
            if (size > Dependent)
            {
                DenseVector.AddScaled(function, 1 / size - 1, function);
                taken.Add(function);
                modes.Add(function[places..]);
                RigidModes += term < RigidTerms ? 1 : 0;
            }
        }
    }

    private double[] RawTermsAt(ProbingSite site)
    {
        Vec3 p = scale.Radius > 0 ? (Sites.AsFitted(site.Point) - scale.Centre) / scale.Radius : Vec3.Zero;
        Vec3 n = site.Normal;
        Vec3 lever = p.Cross(n);
        return
        [
            1, n.X, n.Y, n.Z, lever.X, lever.Y, lever.Z,
            p.X, p.Y, p.Z, p.X * p.X, p.Y * p.Y, p.Z * p.Z, p.X * p.Y, p.Y * p.Z, p.Z * p.X,
        ];
    }
}
