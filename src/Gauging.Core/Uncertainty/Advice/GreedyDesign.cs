using Gauging.Core.Algebra;

namespace Gauging.Core.Uncertainty.Advice;

/// <summary>Something that further hits should determine better. Its variance is the sum of gᵀ C g over its terms.</summary>
/// <param name="Subject">What the result calls it.</param>
/// <param name="Terms">Its gradients, each by the modes of one feature.</param>
/// <param name="Enough">The share of its present variance at which it needs no more hits.</param>
internal sealed record DesignGoal(
    string Subject, IReadOnlyList<(SurfaceVariance Surface, double[] Gradient)> Terms, double Enough)
{
    /// <summary>Before any further hit.</summary>
    public double FirstVariance { get; } = VarianceOf(Terms);

    /// <summary>The share of that which is left.</summary>
    public double Left => FirstVariance > 0 ? VarianceOf(Terms) / FirstVariance : 1;

    private static double VarianceOf(IEnumerable<(SurfaceVariance Surface, double[] Gradient)> terms) =>
        terms.Sum(term => term.Surface.VarianceOf(term.Gradient));
}

/// <summary>A place that the design chose, with the goals that gain by it, the one that gains most first.</summary>
internal sealed record ChosenSite(ProbingSites On, ProbingSite Site, IReadOnlyList<DesignGoal> Serves);

/// <summary>Chooses hits one at a time, each where it lowers the goals' variances most (greedy c-optimal design).</summary>
/// <remarks>
/// A hit with the modes φ lowers gᵀ C g by (gᵀ C φ)² / (1 + φᵀ C φ). Each goal's gain counts as a share of its first variance,
/// so that lengths and angles can be added.
/// </remarks>
internal static class GreedyDesign
{
    /// <summary>More than an operator would take with a joystick.</summary>
    public const int MaxPlaces = 24;

    /// <summary>A hit that takes less than this share off a variance is not worth its time.</summary>
    private const double MinGain = 0.003;

    /// <summary>A later place must be better by this factor, so that rounding does not choose between equal ones.</summary>
    private const double Better = 1 + 1e-4;

    /// <summary>It changes the covariances of the goals' surfaces to those with the chosen hits.</summary>
    public static List<ChosenSite> Choose(IReadOnlyList<DesignGoal> goals, int maxPlaces)
    {
        List<ChosenSite> chosen = [];
        while (chosen.Count < maxPlaces)
        {
            ILookup<SurfaceVariance, Term> terms = goals.Where(goal => goal.FirstVariance > 0 && goal.Left > goal.Enough)
                .SelectMany(goal => goal.Terms, (goal, term) => (Goal: goal, term.Surface, term.Gradient))
                .ToLookup(term => term.Surface, term => new Term(term.Goal, term.Surface.Spread(term.Gradient)));
            if (BestPlace(terms, chosen) is not var (surface, place))
            {
                break;
            }

            double[] row = surface.Rows[place];
            DesignGoal[] served = [.. terms[surface].GroupBy(term => term.Goal)
                .Select(same => (Goal: same.Key, Gain: GainOf(same, surface, row)))
                .OrderByDescending(each => each.Gain)
                .Where((each, rank) => rank == 0 || each.Gain >= MinGain)
                .Select(each => each.Goal)];
            chosen.Add(new ChosenSite(surface.Sites, surface.Sites.Free[place], served));
            surface.Probe(row);
        }

        return chosen;
    }

    private static (SurfaceVariance Surface, int Place)? BestPlace(ILookup<SurfaceVariance, Term> terms, List<ChosenSite> chosen)
    {
        (SurfaceVariance, int)? best = null;
        double most = MinGain;
        foreach (IGrouping<SurfaceVariance, Term> onOne in terms)
        {
            SurfaceVariance surface = onOne.Key;
            ProbingSites sites = surface.Sites;
            for (int place = 0; place < surface.Rows.Length; place++)
            {
                double gain = GainOf(onOne, surface, surface.Rows[place]);
                if (gain > Better * most && !IsTaken(sites, sites.Free[place]))
                {
                    most = gain;
                    best = (surface, place);
                }
            }
        }

        return best;

        bool IsTaken(ProbingSites sites, ProbingSite site) =>
            chosen.Exists(each => each.On == sites && sites.Coincide(each.Site, site));
    }

    private static double GainOf(IEnumerable<Term> terms, SurfaceVariance surface, double[] row)
    {
        double sum = 0;
        foreach (Term term in terms)
        {
            double covariance = DenseVector.Dot(term.Spread, row);
            sum += covariance * covariance / term.Goal.FirstVariance;
        }

        return sum / (1 + surface.VarianceOf(row));
    }

    /// <param name="Goal">Whose term it is.</param>
    /// <param name="Spread">C g.</param>
    private sealed record Term(DesignGoal Goal, double[] Spread);
}
