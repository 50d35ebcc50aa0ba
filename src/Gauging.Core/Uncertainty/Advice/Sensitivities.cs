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
/// </remarks>
internal static class Sensitivities
{
    /// <param name="part">The real part.</param>
    /// <param name="gauging">Gauges the quantity.</param>
    /// <param name="key">Its name among the values.</param>
    /// <param name="surfaces">The features to vary.</param>
    /// <param name="step">The amount of a mode: small beside the noise, and large beside the solvers' precision.</param>
    public static (SurfaceVariance Surface, double[] Gradient)[] Of(
        MeasuredPart part, TrialGauging gauging, string key, SurfaceVariance[] surfaces, double step)
    {
        (SurfaceVariance Surface, double[] Gradient)[] terms = Array.ConvertAll(surfaces, each => (each, new double[each.Modes]));
        (int Term, int Mode)[] jobs =
            [.. surfaces.SelectMany((surface, term) => Enumerable.Range(0, surface.Modes).Select(mode => (term, mode)))];
        double before = gauging.Values(part)[key];
        ParallelChunks.Run(jobs.Length, k =>
        {
            (SurfaceVariance surface, double[] gradient) = terms[jobs[k].Term];
            MeasuredPart moved = part.Remeasured(feature =>
                feature.Name == surface.Sites.Name ? Lifted(feature, surface, jobs[k].Mode, step) : feature.Hits);
            gradient[jobs[k].Mode] = (gauging.Values(moved)[key] - before) / step;
        });
        return terms;
    }

    private static HitList Lifted(MeasuredFeature feature, SurfaceVariance surface, int mode, double step) =>
        HitList.Of(feature.Hits.Select((hit, i) =>
        {
            ProbingSite site = surface.Sites.SiteOf(feature.Points[i]);
            Vec3 lift = step * surface.ModesAt(site)[mode] * surface.Sites.InMachine(site).Normal;
            return hit with { Position = hit.Position + lift };
        }));
}
