using Gauging.Core.Algebra;
using Gauging.Core.Geometry;

namespace Gauging.Core.Solvers.Minimax;

/// <summary>Least squares with no point beyond the surface: ASME's constrained L2 datum.</summary>
/// <remarks>
/// <para>
/// Problem: minimise mean(gap²) subject to overlap ≤ 0 at every point. With a weight W that exceeds the mean gap, the merit
/// max(0, overlaps) + mean(gap²) / 2W has the same minimum, and is a minimax problem.
/// </para>
/// <para>
/// Update: a <see cref="QuadraticStep"/> on the merit within a <see cref="TrustRegion"/>, then a second-order correction. The
/// squares of all points are summed once per step, and three steps are usual. The contacts come from the working sets, which
/// sweeps extend until no other point overlaps more. W is raised while the optimum leaves a point beyond the surface.
/// </para>
/// <para>Stop: when no step can lower the merit by more than rounding.</para>
/// <para>Method: sequential quadratic programming on an exact ℓ∞ penalty function.</para>
/// </remarks>
internal sealed class ConstrainedLeastSquares
{
    /// <summary>The smallest W, as a share of the extent. On perfect geometry there is no gap to take it from.</summary>
    private const double MinWeightShare = 1e-6;

    /// <summary>W as a multiple of the gaps. It is enough where one motion lifts all points about equally.</summary>
    private const double InitialMargin = 4;

    /// <summary>The multiple grows by this factor while points stay beyond the surface, as on a slender cone by a face.</summary>
    private const double MarginGrowth = 16;

    /// <summary>At this multiple no motion can free those points, and the fit ends with the smallest overlap.</summary>
    private const double MaxMargin = 1024;

    /// <summary>
    /// Added to the Hessian's diagonal, where a motion that all points see has about 1. Without it, rounding would drive a
    /// motion that none of them sees to the edge of the trust region.
    /// </summary>
    private const double Damping = 1e-10;

    /// <summary>The merit is a sum of several rounded terms, so it is sure only to this multiple of one's error.</summary>
    private const double MeritRoundings = 16;

    /// <summary>Ends a fit that does not converge.</summary>
    private const int MaxSteps = 200;

    private readonly Band[] bands;
    private readonly Pose home;
    private readonly WorkingSet[] sets;
    private readonly GaugeUnknowns unknowns;
    private readonly double extent, rounding;
    private GaugeState state;
    private LocalModel model;
    private GapSquares squares;

    /// <summary>The contacts' part of the Lagrangian's Hessian, times W.</summary>
    private double[] contactHessian;
    private double radius;
    private double margin = InitialMargin;

    private ConstrainedLeastSquares(Band[] bands, GaugeState start, Motions motions)
    {
        this.bands = bands;
        home = start.Pose;
        state = start with { Pose = Pose.Identity };
        sets = [.. bands.Select(band => new WorkingSet(band, home, state))];
        motions = motions.On(WorkingSet.BoundsOf(sets));

        // A motion that maps every band onto itself is undetermined, so it is no unknown.
        Motions symmetries = motions;
        foreach (Band band in bands)
        {
            IEnumerable<Twist> ofBand = band.Surface.Symmetries.Select(symmetry => band.Placement * symmetry);
            symmetries = symmetries.Within(ofBand, Motions.Exactly);
        }

        int[] adjustments = [.. bands.SelectMany(band => band.Adjustments).Select(adjustment => adjustment.Index).Distinct()];
        unknowns = new GaugeUnknowns(motions.Without(symmetries), adjustments);
        extent = motions.Scale.Radius;
        rounding = motions.Scale.Rounding + new BoundingBall(home.Translation, 0).Rounding;
        radius = TrustRegion.MaxRadius(extent);
        model = new LocalModel(sets, unknowns);
        squares = new GapSquares(bands, model, start);
        contactHessian = new double[unknowns.Count * unknowns.Count];
    }

    private double Noise => MeritRoundings * rounding;

    /// <param name="bands">Each with one limit, and together able to move out of the material.</param>
    /// <param name="start">Near the answer.</param>
    /// <param name="motions">Of the gauge, in its own frame.</param>
    /// <returns>Null if it did not converge.</returns>
    public static GaugeState? Solve(Band[] bands, GaugeState start, Motions motions) =>
        new ConstrainedLeastSquares(bands, start, motions).Run();

    private GaugeState? Run()
    {
        for (int count = 0; count < MaxSteps && double.IsFinite(squares.Value); count++)
        {
            Trial trial = ProposeForAllPoints();
            if (!IsOptimal(trial.Step))
            {
                AcceptOrShrink(trial);
            }
            else if (trial.Overlap > Noise && margin < MaxMargin)
            {
                margin *= MarginGrowth;
            }
            else
            {
                return InMachine(trial.State);
            }
        }

        return null;
    }

    private bool IsOptimal(QuadraticStep step) => step.Decrease <= Noise && TrustRegion.IsStationary(step);

    /// <summary>Extends the working sets until the proposed step leaves no other point with a greater overlap.</summary>
    private Trial ProposeForAllPoints()
    {
        Trial trial = Propose();
        while (WorkingSet.Sweep(sets, trial.State, _ => trial.Overlap + rounding))
        {
            model = new LocalModel(sets, unknowns);
            trial = Propose();
        }

        return trial;
    }

    /// <summary>The best step within the trust region, as far as the working sets know.</summary>
    private Trial Propose()
    {
        // The last row is the 0 in max(0, overlaps).
        double[] values = new double[model.Count + 1];
        double[][] slopes = DenseVector.Zeros(unknowns.Count, model.Count + 1);
        double overlap = Math.Max(0, model.Evaluate(state, values, slopes));
        double weight = margin * (Math.Sqrt(2 * squares.Value) + overlap) + MinWeightShare * extent;
        double[][] gradients = [.. slopes.Select((row, j) => Array.ConvertAll(row, x => x + squares.Gradient[j] / weight))];
        double[] hessian = [.. squares.Hessian.Zip(contactHessian, (ofGaps, ofContacts) => (ofGaps + ofContacts) / weight)];
        for (int j = 0; j < unknowns.Count; j++)
        {
            hessian[j * unknowns.Count + j] += Damping / weight;
        }

        QuadraticStep step = new(values, gradients, hessian, radius, rounding);

        model.Evaluate(unknowns.Move(state, step.Step), values);
        TrustRegion.RemoveLinearPart(values, slopes, step.Step);
        QuadraticStep corrected = new(values, gradients, hessian, radius, rounding);

        GaugeState reached = unknowns.Move(state, corrected.Step);
        double reachedOverlap = Math.Max(0, model.Evaluate(reached, values));
        return new Trial(step, reached, reachedOverlap, weight, overlap + squares.Value / weight);
    }

    private void AcceptOrShrink(Trial trial)
    {
        GapSquares reached = new(bands, model, InMachine(trial.State));
        double decrease = trial.MeritBefore - (trial.Overlap + reached.Value / trial.Weight);
        double length = TrustRegionDescent.Longest(trial.Step.Step);
        bool accepted = decrease + Noise >= TrustRegion.SufficientDecrease(trial.Step);
        if (!accepted)
        {
            radius = TrustRegion.Shrink(length, rounding);
            return;
        }

        if (decrease + Noise >= TrustRegion.GoodDecrease(trial.Step))
        {
            radius = TrustRegion.Grow(radius, length, TrustRegion.MaxRadius(extent));
        }

        state = trial.State;
        squares = reached;
        contactHessian = model.Hessian(state, trial.Step.Contacts
            .Where(contact => contact.Row < model.Count)
            .Select(contact => contact with { Multiplier = trial.Weight * contact.Multiplier }));
    }

    private GaugeState InMachine(GaugeState relative) => relative with { Pose = home * relative.Pose };

    /// <param name="Step">The quadratic model's answer.</param>
    /// <param name="State">Where it leads.</param>
    /// <param name="Overlap">The greatest of any member there, or 0.</param>
    /// <param name="Weight">W.</param>
    /// <param name="MeritBefore">Before the step, with that W.</param>
    private sealed record Trial(QuadraticStep Step, GaugeState State, double Overlap, double Weight, double MeritBefore);
}
