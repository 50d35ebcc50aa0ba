using Gauging.Core.Algebra;

namespace Gauging.Core.Solvers.Minimax;

/// <summary>Where a descent on the working sets ended.</summary>
/// <param name="State">The unknowns.</param>
/// <param name="Overlap">The greatest overlap of any member.</param>
/// <param name="Model">The rows.</param>
/// <param name="Proof">The last step's problem, whose multipliers prove the optimum; null if none was reached.</param>
internal sealed record LocalMinimum(GaugeState State, double Overlap, LocalModel Model, QuadraticStep? Proof);

/// <summary>Descends to a local minimum of the greatest overlap, on the working sets alone.</summary>
/// <remarks>
/// <para>Problem: minimise maxᵢ fᵢ(x) over the rows of a <see cref="LocalModel"/>.</para>
/// <para>
/// Update: x ← x + d, with d the <see cref="QuadraticStep"/> for the exact Hessian of the Lagrangian. A poor step is given a
/// second-order correction. <see cref="TrustRegion"/> has the rules for accepting a step and for the radius. Convergence is
/// quadratic both where the contacts fix a vertex and where they do not, as on a circumscribed circle with two opposite contacts.
/// </para>
/// <para>
/// Stop: when the predicted decrease is below rounding and the model is stationary. Away from a vertex the overlap is flat to
/// rounding long before x is right, so a few polishing steps follow, guided by the gradients alone.
/// </para>
/// <para>Method: sequential quadratic programming with a trust region and Fletcher's second-order correction.</para>
/// </remarks>
internal sealed class TrustRegionDescent
{
    /// <summary>Steps taken after the overlap has stopped falling. Each squares the error that is left in the pose.</summary>
    private const int PolishingSteps = 2;

    /// <summary>Ends a descent that does not converge; it then has no proof.</summary>
    private const int MaxSteps = 100;

    /// <summary>How far it may go before all points are swept again, since a pin can slip between two members.</summary>
    private const int MaxTravelInRadii = 4;

    private readonly LocalModel model;
    private readonly GaugeUnknowns unknowns;
    private readonly double maxRadius;
    private readonly double rounding;
    private readonly double[] values;
    private readonly double[] trialValues;
    private readonly double[][] gradients;
    private GaugeState state;
    private double overlap;
    private double radius;
    private double travelled;

    private TrustRegionDescent(LocalModel model, GaugeUnknowns unknowns, GaugeState start, double maxRadius)
    {
        this.model = model;
        this.unknowns = unknowns;
        this.maxRadius = maxRadius;
        rounding = unknowns.Motions.Scale.Rounding;
        values = new double[model.Count];
        trialValues = new double[model.Count];
        gradients = DenseVector.Zeros(model.Unknowns, model.Count);
        state = start;
        overlap = model.Evaluate(start, values, gradients);
        radius = maxRadius;
    }

    /// <param name="model">The rows.</param>
    /// <param name="unknowns">What may change.</param>
    /// <param name="start">The first state.</param>
    /// <param name="maxRadius">The largest trust radius.</param>
    public static LocalMinimum Run(LocalModel model, GaugeUnknowns unknowns, GaugeState start, double maxRadius) =>
        new TrustRegionDescent(model, unknowns, start, maxRadius).Descend();

    /// <summary>The maximum norm of a step, in which the trust region is measured.</summary>
    public static double Longest(ReadOnlySpan<double> step)
    {
        double longest = 0;
        foreach (double amount in step)
        {
            longest = Math.Max(longest, Math.Abs(amount));
        }

        return longest;
    }

    private LocalMinimum Descend()
    {
        IReadOnlyList<Contact> contacts = [];
        int polished = 0;
        for (int count = 0; count < MaxSteps && travelled < MaxTravelInRadii * maxRadius && double.IsFinite(overlap); count++)
        {
            double[] hessian = model.Hessian(state, contacts);
            QuadraticStep step = new(values, gradients, hessian, radius, rounding);

            // The first step has no multipliers and so no curvature, and would take a saddle for a minimum.
            if (count > 0 && IsFlat(step) && TrustRegion.IsStationary(step))
            {
                if (Longest(step.Step) <= rounding || polished == PolishingSteps)
                {
                    return new LocalMinimum(state, overlap, model, step);
                }

                polished++;
            }

            if (step.IsSolved)
            {
                contacts = step.Contacts;
            }

            (GaugeState trial, double trialOverlap) = TryStep(step, hessian);
            AcceptOrShrink(step, trial, trialOverlap);
        }

        return new LocalMinimum(state, overlap, model, null);
    }

    private bool IsFlat(QuadraticStep step) => step.Decrease <= rounding;

    /// <summary>Where the step leads or, if it is poor and that is better, where its second-order correction leads.</summary>
    private (GaugeState State, double Overlap) TryStep(QuadraticStep step, double[] hessian)
    {
        GaugeState trial = unknowns.Move(state, step.Step);
        double trialOverlap = model.Evaluate(trial, trialValues);
        bool isPoor = !IsFlat(step) && trialOverlap > overlap - TrustRegion.GoodDecrease(step);
        if (!isPoor)
        {
            return (trial, trialOverlap);
        }

        TrustRegion.RemoveLinearPart(trialValues, gradients, step.Step);
        QuadraticStep correctedStep = new(trialValues, gradients, hessian, radius, rounding);
        GaugeState corrected = unknowns.Move(state, correctedStep.Step);
        double correctedOverlap = model.Evaluate(corrected, trialValues);
        return correctedOverlap < trialOverlap ? (corrected, correctedOverlap) : (trial, trialOverlap);
    }

    private void AcceptOrShrink(QuadraticStep step, GaugeState trial, double trialOverlap)
    {
        double length = Longest(step.Step);
        bool isFlat = IsFlat(step);
        double required = isFlat ? overlap + rounding : overlap - TrustRegion.SufficientDecrease(step);
        bool accepted = trialOverlap <= required;
        if (!accepted)
        {
            radius = TrustRegion.Shrink(length, rounding);
            return;
        }

        if (isFlat || trialOverlap <= overlap - TrustRegion.GoodDecrease(step))
        {
            radius = TrustRegion.Grow(radius, length, maxRadius);
        }

        state = trial;
        travelled += length;
        overlap = model.Evaluate(state, values, gradients);
    }
}
