using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Surfaces;

namespace Gauging.Core.ByPosition;

/// <summary>A feature's least-squares surface, where this part really has it, in the plan's coordinates.</summary>
/// <param name="Surface">With the size that was found.</param>
/// <param name="Frame">Its pose.</param>
/// <param name="Side">See <see cref="NominalFeature.Side"/>.</param>
/// <param name="Unknowns">How many numbers the fit took from the hits.</param>
/// <param name="Scatter">Their standard deviation about it.</param>
internal sealed record FittedWall(Surface Surface, Pose Frame, int Side, int Unknowns, double Scatter)
{
    /// <summary>A fit that turns a feature by more than 15° has found another surface.</summary>
    private const double MaxTurnCosine = 0.966;

    /// <returns>Null where the hits give no such surface, and for a free form.</returns>
    public static FittedWall? Of(NominalFeature? feature, IEnumerable<LooseHit> hits)
    {
        HitList list = HitList.Of(hits.Select(hit => new Hit(hit.Centre, hit.Radius > 0 ? Tip.Ball("", hit.Radius) : null)));
        if (feature is null || feature.IsFreeForm || list.Count < HitsCheck.MinHits(feature))
        {
            return null;
        }

        MeasuredFeature? fit = null;
        new Findings().Try(() => fit = MeasuredFeature.Fit(new ProbedFeature(feature.Gauged, list), Pose.Identity));
        if (fit is null)
        {
            return null;
        }

        double cosine = Math.Abs(fit.Frame.Rotation.Column2.Dot(feature.Placement.Rotation.Column2));
        return cosine >= MaxTurnCosine || fit.Surface is Sphere
            ? new FittedWall(fit.Surface, fit.Frame, feature.Side, fit.Unknowns, fit.Scatter())
            : null;
    }

    /// <summary>The gap to this surface, within the edges of the drawn face.</summary>
    public TipGap GapOf(in LooseHit hit, TipGap drawn = default)
    {
        (double distance, Vec3 normal) = Surface.Project(Frame.ToInner(hit.Centre));
        return drawn with { Height = Side * distance - hit.Radius, Normal = Side * (Frame.Rotation * normal) };
    }
}
