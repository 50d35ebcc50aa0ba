using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Interpolation;
using Gauging.Core.Plans;
using Gauging.Core.Threading;
using MathNet.Numerics.Distributions;

namespace Gauging.Core.Uncertainty;

/// <summary>
/// A part that is known exactly and is as like the measured one as can be, to be measured again and again with errors.
/// </summary>
/// <remarks>
/// The hits themselves will not do. They hold one helping of noise already, and a gauge rests on the highest points: a first
/// helping lifts those of a smooth surface by two standard deviations, and a second by less than one. So each feature keeps
/// its smooth form, where its hits show that beyond doubt, and of the rest only the share that noise cannot explain.
/// </remarks>
internal sealed class SimulatedRepeat
{
    /// <summary>With this many hits for each of its terms, little of a smooth form is noise.</summary>
    private const int HitsPerTerm = 3;

    private readonly MeasuredPart part;
    private readonly MeasuringUncertainty terms;
    private readonly Dictionary<string, Hit[]> exact;
    private readonly Vec3 middle;

    public SimulatedRepeat(MeasuredPart part, MeasuringUncertainty terms)
    {
        this.part = part;
        this.terms = terms;
        MeasuredFeature[] features = [.. part.All];
        Hit[][] denoised = new Hit[features.Length][];
        ParallelChunks.Run(features.Length, k => denoised[k] = Denoise(features[k]));
        exact = features.Select(feature => feature.Name).Zip(denoised).ToDictionary();
        middle = part.Alignment.Pose * part.Alignment.Scale.Centre;
        IEnumerable<string> tips = exact.Values.SelectMany(hits => hits).Select(hit => hit.Tip?.Name ?? "").Distinct()
            .Order(StringComparer.Ordinal);
        SharedError[] all =
        [
            new(SharedTerm.Temperature, terms.Temperature * (part.Plan.Expansion ?? 0)) { Stretches = new Vec3(1, 1, 1) },
            .. Motions.Translations.Select(axis => new SharedError(SharedTerm.Scale, terms.Scale) { Stretches = axis.Shift }),
            .. tips.Select(tip => new SharedError(SharedTerm.TipRadius, terms.TipRadius) { Tip = tip }),
        ];
        SharedErrors = Array.FindAll(all, error => error.Deviation != 0);
    }

    private SimulatedRepeat(SimulatedRepeat other, Dictionary<string, Hit[]> exact)
    {
        this.exact = exact;
        part = other.part;
        terms = other.terms;
        middle = other.middle;
        SharedErrors = other.SharedErrors;
    }

    /// <summary>The real part.</summary>
    public MeasuredPart Part => part;

    /// <summary>The errors that many hits have in common.</summary>
    public SharedError[] SharedErrors { get; }

    /// <summary>The part without errors.</summary>
    public MeasuredPart Exact() => Measure(new double[SharedErrors.Length], feature => new double[exact[feature.Name].Length]);

    /// <summary>The part as one more measurement would find it.</summary>
    public MeasuredPart Measure(Random random)
    {
        return Measure(Draw(SharedErrors.Length), feature => Draw(exact[feature.Name].Length));

        double[] Draw(int count) => [.. Normal.Samples(random, 0, 1).Take(count)];
    }

    /// <summary>The same, for given errors in their standard deviations.</summary>
    /// <param name="shared">One for each of the <see cref="SharedErrors"/>.</param>
    /// <param name="ofHits">One for each of a feature's hits; null for a feature that is not needed.</param>
    public MeasuredPart Measure(double[] shared, Func<MeasuredFeature, double[]?> ofHits)
    {
        Vec3 stretch = Vec3.Zero;
        Dictionary<string, double> radii = [];
        foreach ((SharedError error, double drawn) in SharedErrors.Zip(shared))
        {
            stretch += drawn * error.Deviation * error.Stretches;
            if (error.Tip is { } tip)
            {
                radii[tip] = drawn * error.Deviation;
            }
        }

        return part.Remeasured(
            feature => ofHits(feature) is { } noise ? Disturbed(exact[feature.Name], noise) : feature.Hits, terms.Point);

        HitList Disturbed(Hit[] hits, double[] noise)
        {
            HitList disturbed = [];
            disturbed.Reserve(hits.Length);
            for (int i = 0; i < hits.Length; i++)
            {
                Hit hit = hits[i];
                double lift = radii.GetValueOrDefault(hit.Tip?.Name ?? "") + terms.Point * noise[i];
                Vec3 arm = hit.Position - middle;
                Vec3 growth = new(stretch.X * arm.X, stretch.Y * arm.Y, stretch.Z * arm.Z);
                disturbed.Add(new Hit(hit.Position + lift * hit.NormalHint + growth, hit.Tip));
            }

            return disturbed;
        }
    }

    /// <summary>The same part with further hits after each feature's own, taken with the tip of the nearest of those.</summary>
    /// <param name="places">By feature, in machine coordinates.</param>
    public SimulatedRepeat With(ILookup<string, Vec3> places)
    {
        MeasuredPart model = Exact();
        Dictionary<string, Hit[]> more = new(exact);
        foreach (IGrouping<string, Vec3> onOne in places)
        {
            FeatureSurface surface = new(model[onOne.Key], model, Resolution.Coarse);
            more[onOne.Key] = [.. exact[onOne.Key], .. onOne.Select(place => HitAt(place, surface))];
        }

        return new SimulatedRepeat(this, more);
    }

    private Hit HitAt(Vec3 place, FeatureSurface surface)
    {
        MeasuredFeature feature = surface.Feature;
        Vec3 point = surface.PointAt(place);
        Vec3 normal =
            feature.Nominal.Side * (feature.Frame.Rotation * feature.Surface.Project(feature.Frame.ToInner(point)).Normal);
        Tip? tip = exact[feature.Name].MinBy(hit => (hit.Position - point).Length).Tip;
        return new Hit(tip is null ? point : point + tip.Shape * normal, tip, normal);
    }

    private (double[] Distances, int Unknowns) SureForm(MeasuredFeature feature) =>
        new FeatureSurface(feature, part, Resolution.Coarse).Form() is { } form
        && feature.Points.Count >= HitsPerTerm * form.Unknowns
            ? form
            : (new double[feature.Points.Count], feature.Unknowns);

    /// <summary>
    /// Each hit moved toward the fitted surface, with the outward normal as its hint, in an order that is not the file's.
    /// </summary>
    private Hit[] Denoise(MeasuredFeature feature)
    {
        Surfaces.Projection[] feet =
            [.. feature.Points.All().Select(point => feature.Surface.Project(feature.Frame.ToInner(point)))];
        (double[] form, int unknowns) = SureForm(feature);
        double[] rest = [.. feet.Zip(form, (foot, smooth) => foot.Distance - smooth)];
        int spare = Math.Max(1, feet.Length - unknowns);
        double variance = rest.Sum(distance => distance * distance) / spare;

        // Noise alone often makes a variance this large: its mean, and two standard deviations of the estimate.
        double noise = terms.Point * terms.Point * (1 + 2 * Math.Sqrt(2.0 / spare));
        double kept = variance > noise ? Math.Sqrt(1 - noise / variance) : 0;
        return [.. feet
            .Select((foot, i) =>
            {
                Hit hit = feature.Hits[i];
                Vec3 normal = feature.Frame.Rotation * foot.Normal;
                return new Hit(hit.Position - (1 - kept) * rest[i] * normal, hit.Tip, feature.Nominal.Side * normal);
            })
            .OrderBy(hit => part.Alignment.Pose.ToInner(hit.Position).Dot(Vec3.Oblique))];
    }
}

/// <summary>The terms of a plan's uncertainty that further hits do not lessen.</summary>
internal enum SharedTerm
{
    TipRadius,
    Scale,
    Temperature,
}

/// <summary>One error that many hits share, with its standard deviation.</summary>
internal sealed record SharedError(SharedTerm Term, double Deviation)
{
    /// <summary>The axes of the machine that it stretches.</summary>
    public Vec3 Stretches { get; init; }

    /// <summary>The tip whose radius it changes.</summary>
    public string? Tip { get; init; }
}
