using Gauging.Core.Algebra;
using Gauging.Core.Results;
using Gauging.Core.Solvers.LeastSquares;

namespace Gauging.Core.Fits;

/// <summary>
/// The uncertainty of each fitted parameter (Sourlier 5.5). It is σ √(JᵀJ)⁻¹, taken from the singular values. A parameter that
/// has a share in the null space of J is undetermined.
/// </summary>
internal static class ParameterUncertainty
{
    /// <summary>
    /// A direction is unseen if a unit of it moves the distances by less than this in the mean square. The diameter of an arc of
    /// a third of a degree is still seen.
    /// </summary>
    private const double MinSingularValue = 1e-6;

    /// <summary>A smaller share in a unit direction is rounding, or the effect of the part's own deviations.</summary>
    private const double MinShare = 1e-3;

    /// <summary>
    /// A parameter is doubtful if its uncertainty is this many times σ / √n, which well-spread hits would give. A diameter
    /// reaches it on an arc of 40°.
    /// </summary>
    private const double DoubtfulRatio = 100;

    /// <summary>How far the null space is followed to see whether it turns, as a share of the fit's extent.</summary>
    private const double NearbyShare = 10 * MinShare;

    /// <param name="fit">The solver's answer for a <see cref="CompoundBody"/>.</param>
    /// <param name="statedScatter">
    /// The standard uncertainty of one point, or 0 if it is not known. The hits' own scatter is used if it is larger.
    /// </param>
    public static FitResult Of(BodyFit fit, double statedScatter)
    {
        CompoundBody body = (CompoundBody)fit.Last.Body;
        int points = body.Members.Sum(member => member.Hits.Count);
        int rows = body.Members.Sum(member => member.Hits.Count * (member.Surface.Section == default ? 1 : 2));
        SingularMode[] modes = InVariables(fit.Last);
        int rank = modes.Count(IsSeen);
        SingularMode[] open = [.. modes[rank..], .. NearbyModes(body, fit.Last.Modes[rank..]).Where(mode => !IsSeen(mode))];
        double? scatter = Scatter(fit.SumOfSquares, rows - rank, statedScatter);
        ILookup<bool, FittedParameter> byOwner = body.Free.Variables.Index().ToLookup(
            variable => variable.Item.Node.Parent < 0, variable => Describe(variable.Index, variable.Item));
        return new FitResult(body.Compound.Id, body.FittedPose, Residuals.Deviation(fit.SumOfSquares, points), points)
        {
            Parameters = [.. byOwner[false]],
            Motions = [.. byOwner[true]],
            Features =
            [
                .. body.Compound.Nodes.Where(node => node.IsFeature).Select((node, k) =>
                    Residuals.Describe(node.Name, body.Members[k], body.Pose * body.Members[k].Placement, fit.Last.Ranges[k])),
            ],
        };

        bool IsSeen(SingularMode mode) => mode.SingularValue > MinSingularValue * Math.Sqrt(points);

        FittedParameter Describe(int j, FitVariable variable)
        {
            double[] seen = [.. modes[..rank].Select(mode => mode.Direction[j] / mode.SingularValue)];
            double amplification = Math.Sqrt(DenseVector.Dot(seen, seen));
            double shown = variable.Node.IsAngle(variable.Slot) ? double.RadiansToDegrees(1) : 1;
            Certainty certainty = Certainty.Determined;
            if (open.Sum(mode => Math.Pow(mode.Direction[j], 2)) > MinShare * MinShare)
            {
                certainty = Certainty.Undetermined;
            }
            else if (amplification * Math.Sqrt(points) > DoubtfulRatio)
            {
                certainty = Certainty.Doubtful;
            }

            return new FittedParameter(
                variable.Node.NameOf(variable.Slot),
                shown * body.Values[variable.Index],
                certainty == Certainty.Undetermined ? null : shown * variable.Unit * amplification * scatter,
                certainty);
        }
    }

    /// <summary>Sentences that begin in lower case, on the parameters that cannot be trusted.</summary>
    public static IEnumerable<string> Warnings(IReadOnlyList<FittedParameter> parameters)
    {
        if (UndeterminedWarning(parameters) is { } undetermined)
        {
            yield return undetermined;
        }

        if (Names(parameters, Certainty.Doubtful) is { Length: > 0 } doubtful)
        {
            yield return $"the points barely determine {doubtful}, so a small error in them changes the result much. "
                + "Spread them wider.";
        }
    }

    /// <summary>The first of the <see cref="Warnings"/> where a parameter is undetermined; otherwise null.</summary>
    public static string? UndeterminedWarning(IReadOnlyList<FittedParameter> parameters) =>
        Names(parameters, Certainty.Undetermined) is { Length: > 0 } names
            ? $"the points do not determine {names}. Probe more of the surface, or freeze what it cannot show."
            : null;

    private static string Names(IReadOnlyList<FittedParameter> parameters, Certainty certainty) =>
        string.Join(", ", parameters.Where(p => p.Certainty == certainty).Select(p => p.Name));

    /// <summary>σ of one point; null if it is neither stated nor can be estimated from the residuals.</summary>
    private static double? Scatter(double sumOfSquares, int degreesOfFreedom, double stated)
    {
        if (degreesOfFreedom > 0)
        {
            return Math.Max(stated, Math.Sqrt(sumOfSquares / degreesOfFreedom));
        }

        return stated > 0 ? stated : null;
    }

    private static SingularMode[] InVariables(LinearisedProblem problem) =>
        [.. problem.Modes.Select(mode => mode with { Direction = ((CompoundBody)problem.Body).InVariables(mode.Direction) })];

    /// <summary>
    /// The modes a little way along the null space. A parameter can be undetermined and yet stationary at the answer, as is the
    /// diameter of the smallest of all spheres through a ring.
    /// </summary>
    private static SingularMode[] NearbyModes(CompoundBody body, SingularMode[] unseen)
    {
        double[] step = new double[body.Unknowns];
        foreach (SingularMode mode in unseen)
        {
            DenseVector.AddScaled(step, NearbyShare * body.Free.Reach, mode.Direction);
        }

        if (unseen.Length == 0 || body.Moved(step) is not { } moved)
        {
            return [];
        }

        LinearisedProblem nearby = new(moved);
        return double.IsNaN(nearby.ReducibleNorm) ? [] : InVariables(nearby);
    }
}
