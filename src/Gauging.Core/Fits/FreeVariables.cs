using Gauging.Core.Algebra;
using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Gauging.Core.Fits;

/// <summary>One free number of a compound feature.</summary>
/// <param name="Node">Its owner.</param>
/// <param name="Slot">Its place there.</param>
/// <param name="Unit">How much of it moves the surfaces by about one unit of length.</param>
internal sealed record FitVariable(CompoundNode Node, int Slot, double Unit)
{
    public int Index => Node.First + Slot;
}

/// <summary>
/// The variables that are left for the solver once symmetries are frozen and constraints eliminated (Sourlier 6.2). The thesis
/// solves the constraints for chosen parameters. Here the solver moves in their null space, which needs no such choice and
/// tolerates redundant constraints, and Newton's method returns onto them after each step.
/// </summary>
internal sealed class FreeVariables
{
    /// <summary>Each step decomposes a matrix of this size, in about a second.</summary>
    private const int MaxVariables = 600;

    /// <summary>The step of the constraints' central differences, as a share of the reach.</summary>
    private const double DifferenceStep = 1e-5;

    /// <summary>A combination of constraints with a smaller slope, in length per length, is redundant.</summary>
    private const double RankTolerance = 1e-7;

    /// <summary>Newton's method aims to meet the constraints within this share of the reach.</summary>
    private const double TargetResidual = 1e-14;

    /// <summary>Where it stalls, this share is accepted.</summary>
    private const double MaxResidual = 1e-10;

    /// <summary>Newton's method meets linear constraints in one step, and others from afar in a dozen.</summary>
    private const int MaxSteps = 40;

    private readonly CompoundFeature compound;
    private readonly List<FitVariable> variables = [];
    private readonly List<(CompoundNode Node, Twist Symmetry)> held = [];

    /// <param name="compound">The fit.</param>
    /// <param name="reach">The length on which an angle is compared with a distance.</param>
    public FreeVariables(CompoundFeature compound, double reach)
    {
        this.compound = compound;
        Reach = reach;
        FitState drawn = new(compound, compound.AsDrawn, reach) { Asked = [] };

        // Evaluating the constraints once records in Asked which values they read.
        _ = Misses(drawn);
        foreach (CompoundNode node in compound.Nodes)
        {
            Add(node, drawn);
        }

        if (variables.Count > MaxVariables)
        {
            throw new CannotJudgeException($"frees {variables.Count} parameters, where {MaxVariables} is the most");
        }

        Start = ProjectOntoConstraints(drawn.Values) ?? throw new CannotJudgeException(
            $"cannot meet its constraints ({string.Join("; ", Unmet(drawn))}). "
            + "They contradict each other, or need more under 'free'");
    }

    public double Reach { get; }

    public IReadOnlyList<FitVariable> Variables => variables;

    /// <summary>The values that meet the constraints nearest to those drawn.</summary>
    public double[] Start { get; }

    /// <summary>An orthonormal basis of the changes of the variables that keep the constraints, to first order.</summary>
    public double[][] BasisAt(double[] values) => ConstraintJacobian(values) is { Length: > 0 } jacobian
        ? Subspace.Split(jacobian, variables.Count, RankTolerance).Unseen
        : [.. Enumerable.Range(0, variables.Count).Select(UnitVector)];

    /// <summary>The values after a change of the variables, brought back onto the constraints; null if that fails.</summary>
    public double[]? Moved(double[] values, ReadOnlySpan<double> change) => ProjectOntoConstraints(Plus(values, change));

    /// <summary>
    /// A symmetry is frozen only where a group freed it. One that is freed by name is reported as undetermined.
    /// </summary>
    private void Add(CompoundNode node, FitState drawn)
    {
        int[] free = [.. Enumerable.Range(0, node.Slots.Length).Where(slot => compound.IsFree(node, slot))];
        int[] grouped = [.. free.Where(slot => !compound.IsNamed(node, slot))];

        // A cone's free diameter does all that its slide along the axis could.
        bool slides = node is { IsFeature: true, Features: [{ Surface: Cone }] } && free.Contains(CompoundNode.Sizes)
            && !drawn.Asked!.Contains(node.First + CompoundNode.Sizes);
        Motions none = Motions.None(new BoundingBall(node.Centre, Reach));
        Motions symmetries = SymmetriesIn(grouped);
        int[] symmetric =
            [.. grouped.Where(slot => symmetries.Plus([node.RateAt(drawn.Values, slot)]).Count == symmetries.Count)];
        foreach (int slot in free.Except(symmetric))
        {
            variables.Add(new FitVariable(node, slot, node.IsAngle(slot) ? 1 / Reach : 1));
        }

        // A symmetry askew to the plan's axes is held by an equation. A screw is held by its turn.
        Motions askew = SymmetriesIn(grouped.Except(symmetric));
        Motions shifts = askew.Within(Motions.Translations);
        held.AddRange(shifts.Twists.Select(twist => (node, Twist.Along(twist.VelocityAt(node.Centre)))));
        held.AddRange(askew.Without(shifts).Twists.Select(twist => (node, new Twist(Reach * twist.Turn.Unit(), Vec3.Zero))));

        Motions SymmetriesIn(IEnumerable<int> slots) => node.Features.Aggregate(
            none.Plus(slots.Select(slot => node.RateAt(drawn.Values, slot))),
            (kept, feature) =>
                kept.Within((slides ? Cylinder.Axis : feature.Surface).Symmetries.Select(s => feature.Placement * s)));
    }

    private double[] UnitVector(int variable)
    {
        double[] unit = new double[variables.Count];
        unit[variable] = 1;
        return unit;
    }

    private IEnumerable<Constraint> Unmet(FitState state) =>
        compound.Constraints.Where(constraint => !constraint.Misses(state).All(miss => Math.Abs(miss) <= MaxResidual * Reach));

    private double[] Misses(double[] values) => Misses(new FitState(compound, values, Reach));

    private double[] Misses(FitState state) =>
    [
        .. compound.Constraints.SelectMany(constraint => constraint.Misses(state)),
        .. held.Select(equation => AmountOf(equation.Symmetry, equation.Node, state.Values)),
    ];

    /// <summary>How far a node has moved along a symmetry.</summary>
    private static double AmountOf(Twist symmetry, CompoundNode node, double[] values) => Enumerable.Range(0, 3).Sum(i =>
        symmetry.Shift[i] * values[node.First + i] + symmetry.Turn[i] * values[node.First + CompoundNode.Turns + i]);

    private double[] Plus(double[] values, ReadOnlySpan<double> change)
    {
        double[] moved = [.. values];
        for (int j = 0; j < variables.Count; j++)
        {
            moved[variables[j].Index] += variables[j].Unit * change[j];
        }

        return moved;
    }

    /// <summary>A row for each equation, and a column for each variable.</summary>
    private double[][] ConstraintJacobian(double[] values)
    {
        double[][] rows = DenseVector.Zeros(Misses(values).Length, variables.Count);
        for (int j = 0; j < variables.Count && rows.Length > 0; j++)
        {
            double[] above = [.. values];
            double[] below = [.. values];
            above[variables[j].Index] += DifferenceStep * Reach * variables[j].Unit;
            below[variables[j].Index] -= DifferenceStep * Reach * variables[j].Unit;
            foreach ((int i, (double high, double low)) in Misses(above).Zip(Misses(below)).Index())
            {
                rows[i][j] = (high - low) / (2 * DifferenceStep * Reach);
            }
        }

        return rows;
    }

    /// <summary>Newton's method on the constraints, by the minimum-norm step each time.</summary>
    /// <returns>Null if they cannot be met.</returns>
    private double[]? ProjectOntoConstraints(double[] values)
    {
        double lastResidual = double.PositiveInfinity;
        for (int step = 0; step < MaxSteps; step++)
        {
            double[] misses = Misses(values);
            double residual = Math.Sqrt(DenseVector.Dot(misses, misses)) / Reach;
            bool stalled = residual >= lastResidual / 2 || variables.Count == 0;
            if (residual <= TargetResidual || (stalled && residual <= MaxResidual))
            {
                return values;
            }

            if (!double.IsFinite(residual) || variables.Count == 0)
            {
                break;
            }

            values = Plus(values, MinimumNormStep(values, misses));
            lastResidual = residual;
        }

        return null;
    }

    /// <summary>−J⁺ · misses, with J⁺ the pseudoinverse of the constraints' Jacobian.</summary>
    private double[] MinimumNormStep(double[] values, double[] misses)
    {
        Svd<double> svd = Matrix<double>.Build.DenseOfRowArrays(ConstraintJacobian(values)).Svd();
        double[] change = new double[variables.Count];
        for (int k = 0; k < svd.S.Count && svd.S[k] > RankTolerance; k++)
        {
            double amount = -DenseVector.Dot(svd.U.Column(k).ToArray(), misses) / svd.S[k];
            DenseVector.AddScaled(change, amount, svd.VT.Row(k).ToArray());
        }

        return change;
    }
}
