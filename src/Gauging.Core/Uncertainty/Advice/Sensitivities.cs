using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Threading;

namespace Gauging.Core.Uncertainty.Advice;

/// <summary>The gradient of a quantity by the modes of each feature's surface.</summary>
/// <remarks>
/// For a gauge that is Σ λ φ(x) over its contacts x and their multipliers λ, and for a datum feature the same over the contacts
/// that bear the gauge's reaction. A forward difference through the real evaluation gives just that sum, and gives it too for
/// sizes, dimensions, constructions and every kind of datum, with no code of their own.
/// Equilibrium fixes the sum for the rigid modes, whichever hits are the contacts. That for the forms follows the noise of single
/// hits, so it is asked only of a quantity that no rigid mode changes, such as a flatness.
/// </remarks>
internal static class Sensitivities
{
    /// <summary>A mode changes nothing where one σ of it moves the quantity by less than this share of U.</summary>
    private const double Faint = 0.02;

    /// <param name="part">The real part.</param>
    /// <param name="gauging">Gauges the quantity.</param>
    /// <param name="quantity">What is wanted.</param>
    /// <param name="surfaces">The features to vary.</param>
    /// <param name="step">The amount of a mode: small beside the noise, and large beside the solvers' precision.</param>
    public static (SurfaceVariance Surface, double[] Gradient)[] Of(
        MeasuredPart part, TrialGauging gauging, JudgedQuantity quantity, SurfaceVariance[] surfaces, double step)
    {
        (SurfaceVariance Surface, double[] Gradient)[] terms = Array.ConvertAll(surfaces, each => (each, new double[each.Modes]));
        double before = gauging.Values(part)[quantity.Key];
        Vary(surface => Enumerable.Range(0, surface.RigidModes));
        double noise = part.Plan.Uncertainty!.Point;
        if (terms.All(term => term.Gradient.All(slope => Math.Abs(slope) * noise < Faint * quantity.U)))
        {
            Vary(surface => Enumerable.Range(0, surface.Modes).Skip(surface.RigidModes));
        }

        return terms;

        void Vary(Func<SurfaceVariance, IEnumerable<int>> modesOf)
        {
            (int Term, int Mode)[] jobs = [.. surfaces.SelectMany((each, term) => modesOf(each).Select(mode => (term, mode)))];
            ParallelChunks.Run(jobs.Length, k =>
            {
                (SurfaceVariance surface, double[] gradient) = terms[jobs[k].Term];
                MeasuredPart moved = part.Remeasured(feature =>
                    feature.Name == surface.Sites.Name ? Lifted(feature, surface, jobs[k].Mode, step) : feature.Hits);
                gradient[jobs[k].Mode] = (gauging.Values(moved)[quantity.Key] - before) / step;
            });
        }
    }

    private static HitList Lifted(MeasuredFeature feature, SurfaceVariance surface, int mode, double step) =>
        HitList.Of(feature.Hits.Select((hit, i) =>
        {
            ProbingSite site = surface.Sites.SiteOf(feature.Points[i]);
            Vec3 lift = step * surface.ModesAt(site)[mode] * surface.Sites.InMachine(site).Normal;
            return hit with { Position = hit.Position + lift };
        }));
}
