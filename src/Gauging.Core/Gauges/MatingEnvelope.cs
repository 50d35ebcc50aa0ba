using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Solvers.Minimax;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges;

/// <summary>A perfect surface that touches a feature of size.</summary>
/// <param name="Size">Its diameter or width.</param>
/// <param name="Frame">Its pose in machine coordinates.</param>
internal sealed record Envelope(double Size, Pose Frame);

/// <summary>
/// The perfect surface that just fits a feature of size, free of any datum: the largest inscribed or the smallest circumscribed.
/// </summary>
internal sealed class MatingEnvelope
{
    private readonly FeatureSurface surface;
    private readonly Motions motions;
    private readonly Envelope extreme;

    /// <summary>+1 where it lies round the surface, and −1 where it lies within.</summary>
    private readonly int outward;

    /// <param name="surface">Of a feature of size.</param>
    /// <param name="inMaterial">For the envelope of least material, which touches the surface from within.</param>
    /// <param name="search">How far to look for the best place of a pin, which can nest between any two hits.</param>
    public MatingEnvelope(FeatureSurface surface, bool inMaterial, SearchScope search)
    {
        this.surface = surface;
        MeasuredFeature feature = surface.Feature;
        outward = feature.Nominal.Feature.IsInternal == inMaterial ? 1 : -1;
        motions = MotionsOf(feature);

        // Nothing holds it on a cap or a short arc, so it keeps the least-squares centre.
        double size = feature.Surface.Parameters[0];
        if (!Border.Encloses(feature))
        {
            extreme = OnLeastSquares();
            return;
        }

        // From outside, a farther minimum has rocked, or has turned to span another dimension of the part.
        ElementDesign design = new(feature.Nominal, inMaterial ? ElementRole.BorderInMaterial : ElementRole.Border, size);
        GaugeElement element = new(design, feature, Border.Of(surface, size, inMaterial));
        bool staysNear = outward > 0 && (surface.IsWhole || feature.Surface is PlanePair);
        FittedGauge fit = new Gauge(feature.BodyPose, motions, [element], staysNear ? SearchScope.Nearest : search).Fit();
        extreme = new Envelope(size + 2 * outward * fit.Elements[0].S, fit.Pose * feature.Nominal.Placement);
        if (outward > 0 && HasTurned())
        {
            extreme = Stabilised();
        }
    }

    /// <summary>The actual mating size.</summary>
    public double Size => extreme.Size;

    /// <summary>
    /// The envelope as it sits. On the whole surface, one that could rock sits as constrained least squares does.
    /// </summary>
    public Envelope Seated => field ??= Seat();

    private static Motions MotionsOf(MeasuredFeature feature)
    {
        BoundingBall scale = feature.Points.Bounds with { Centre = feature.Nominal.Feature.At };
        if (!Border.Encloses(feature))
        {
            return Motions.None(scale);
        }

        bool standsAsDrawn = feature.Nominal.HasAxis && !feature.HasOwnDirection;
        Twist[] turn = feature.Surface is Oblong ? [feature.Nominal.Placement * Twist.About(Vec3.UnitZ)] : [];
        return standsAsDrawn ? Motions.None(scale).Plus([.. Motions.Translations, .. turn]) : Motions.All(scale);
    }

    /// <summary>
    /// Walls that were probed in different places let it turn on and on, to a size that no form error explains.
    /// </summary>
    private bool HasTurned()
    {
        MeasuredFeature feature = surface.Feature;
        return feature.Surface is PlanePair
            && extreme.Size < feature.Surface.Parameters[0] - 2 * feature.Residuals.Width - feature.Points.Bounds.Rounding * 16;
    }

    private Envelope OnLeastSquares()
    {
        MeasuredFeature feature = surface.Feature;
        Interval residuals = feature.Surface.Distances(surface.Probed, 0, surface.Probed.Count, feature.Frame);
        return new Envelope(feature.Surface.Parameters[0] + 2 * (outward > 0 ? residuals.Max : residuals.Min), feature.Frame);
    }

    private Envelope Seat()
    {
        MeasuredFeature[] alone = [surface.Feature];
        Pose toBody = surface.Feature.Nominal.Placement.Inverse();
        if (!surface.IsWhole || motions.Count == 0)
        {
            return extreme;
        }

        if (!EnvelopeRocking.IsPossible(surface.Feature, extreme.Frame * toBody))
        {
            // On a taper, rounding alone can tilt it a little for no gain at all.
            Envelope upright = OnLeastSquares();
            return EnvelopeRocking.IsTie(surface.Feature, outward * (upright.Size - extreme.Size) / 2) ? upright : extreme;
        }

        Envelope stable = Stabilised();
        double gain = outward * (stable.Size - extreme.Size) / 2;
        return EnvelopeRocking.GainsNothing(alone, extreme.Frame * toBody, stable.Frame * toBody, gain) ? stable : extreme;
    }

    private Envelope Stabilised()
    {
        MeasuredFeature feature = surface.Feature;
        double lower = outward > 0 ? double.NegativeInfinity : 0;
        double upper = outward > 0 ? 0 : double.PositiveInfinity;
        Band band = new(feature.Surface, feature.Nominal.Placement, surface.Probed, lower, upper)
        {
            Adjustments = [new Adjustment(0, Vec3.Zero, 1)],
        };
        Motions seen = ObservedMotions.Split(motions, feature.Observations).Seen;
        GaugeState state = ConstrainedLeastSquares.Solve([band], new GaugeState(feature.BodyPose, [0]), seen)
            ?? throw new CannotJudgeException($"{feature.Name}: the fit of its envelope did not converge. Check its points.");
        return new Envelope(feature.Surface.Parameters[0] + 2 * state.Amounts[0], state.Pose * feature.Nominal.Placement);
    }
}
