using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Core.Tests.Campaign;

/// <summary>A part in the making. A kind of part adds features, works out the truth, and has the limit set close to it.</summary>
internal sealed class PartDraft
{
    /// <summary>The range of one hit's standard deviation, in mm.</summary>
    private const double MinNoise = 0.0002, MaxNoise = 0.001;

    /// <summary>The limits of size that are not under test lie this far from the one that is.</summary>
    private const double SizeTolerance = 0.25;

    private readonly List<TrueFeature> features = [];
    private readonly int seed;
    private readonly string group;

    public PartDraft(int seed, Random random, string group)
    {
        this.seed = seed;
        this.group = group;
        Random = random;
        Standard = random.OneOf(Standard.Iso, Standard.Asme);
        Noise = MinNoise * Math.Pow(MaxNoise / MinNoise, random.NextDouble() * random.NextDouble());
        ShowsAll = random.Chance(0.7);
        IsStraight = ShowsAll && random.Chance(0.6);
    }

    public Random Random { get; }

    public Standard Standard { get; set; }

    public double Noise { get; }

    public List<Construction> Constructions { get; } = [];

    /// <summary>Whether the part has only forms that its probing can show.</summary>
    public bool ShowsAll { get; }

    /// <summary>Whether it also has no taper or bow where it is gauged beyond the outermost hits.</summary>
    public bool IsStraight { get; }

    /// <summary>Whether the hits are enough for the callout, so that a refusal would be a false one.</summary>
    public bool HasEnoughHits { get; set; } = true;

    /// <summary>Draws the true s in σ of a hit, for a part that is to lie nearer to its limit than its allowance.</summary>
    public Func<Random, double>? Overlap { get; init; }

    /// <summary>1 where the border of this modifier lies outside the surface as seen from its middle, and −1 inside.</summary>
    public static double BorderSide(Feature feature, Modifier modifier) =>
        feature.IsInternal == (modifier == Modifier.MaximumMaterial) ? -1 : 1;

    /// <summary>Limits of which the upper (side 1) or the lower (−1) is given.</summary>
    public static SizeLimits Limits(double limit, double side) =>
        side > 0 ? new(limit - SizeTolerance, limit) : new(limit, limit + SizeTolerance);

    public T Add<T>(T feature)
        where T : TrueFeature
    {
        features.Add(feature);
        return feature;
    }

    public Modifier DrawModifier() => Random.OneOf(Drawings.M, Drawings.M, Drawings.L);

    /// <summary>The true s: on either side of the limit, and nineteen times in twenty just beyond the allowance.</summary>
    public double DrawOverlap(Allowance allowance)
    {
        if (Overlap is not null)
        {
            return Noise * Overlap(Random);
        }

        double share = Random.Chance(0.95) ? Random.Between(1.01, 1.3) : Random.NextDouble();
        return Random.OneOf(-1, 1) * share * allowance.Total(Noise);
    }

    /// <summary>Ends with a zone close to twice the true <paramref name="deviation"/> from its middle.</summary>
    public CampaignPart Zone(Tolerance frame, double deviation, Allowance allowance)
    {
        double s = DrawOverlap(allowance);

        // No drawing has a zone under ten σ, so a part that is too good to be out lies inside a wider one.
        double narrowest = 5 * Noise;
        if (deviation - s < narrowest)
        {
            s = Math.Min(-Math.Abs(s), deviation - narrowest);
        }

        return Finish(frame with { Zone = 2 * (deviation - s) }, s, allowance);
    }

    /// <summary>Ends with a virtual size close to the true one, given the overlap with a border of the drawn size.</summary>
    public CampaignPart Border(Tolerance frame, double overlap, Allowance allowance) =>
        Border(frame, overlap, allowance, DrawOverlap(allowance));

    public CampaignPart Border(Tolerance frame, double overlap, Allowance allowance, double s)
    {
        double zone = Random.Chance(0.1) ? 0 : Math.Max(0.02, 2 * (overlap - s) * Random.Between(0.6, 1.2));
        foreach (TrueFeature feature in features.Where(feature => frame.Of.Contains(feature.Drawn.Name)))
        {
            double side = BorderSide(feature.Drawn, frame.Modifier);
            double virtualSize = feature.Drawn.Size + 2 * side * (overlap - s);
            feature.Drawn = feature.Drawn with { Limits = Limits(virtualSize - side * zone, side) };
        }

        return Finish(frame with { Zone = zone }, s, allowance);
    }

    /// <summary>Ends with the upper (side 1) or lower (−1) limit of size close to the true <paramref name="size"/>.</summary>
    public CampaignPart Size(TrueFeature feature, double size, double side, bool envelope, Allowance allowance)
    {
        double s = DrawOverlap(allowance);
        SizeLimits limits = Limits(size - side * s, side);

        // A wide allowance must not bring the other limit into play.
        double spare = 3 * allowance.Total(Noise);
        limits = side > 0 ? limits with { Lower = limits.Lower - spare } : limits with { Upper = limits.Upper + spare };
        feature.Drawn = feature.Drawn with { Limits = limits, Envelope = envelope };
        return Finish([], feature, envelope ? "Envelope" : $"{(side > 0 ? "Largest" : "Least")} size", s, allowance);
    }

    /// <summary>Ends with one limit of a dimension of the feature P close to the extreme of its true local values.</summary>
    public CampaignPart Dimension(Dimension dimension, IEnumerable<double> values, Allowance allowance)
    {
        Interval range = Interval.Of(values);
        double s = DrawOverlap(allowance);

        // The other limit stays out of play, and no drawing has a tolerance under 10 µm.
        double spare = 3 * allowance.Total(Noise) + 0.01;
        SizeLimits limits = Random.Chance(0.5) ? new(range.Min - spare, range.Max - s) : new(range.Min + s, range.Max + spare);
        TrueFeature subject = features.First(feature => feature.Drawn.Name == "P");
        CampaignPart part = Finish([], subject, $"{dimension.Kind} of {string.Join(", ", dimension.Of)}", s, allowance);
        return part with { Plan = part.Plan with { Dimensions = [dimension with { Limits = limits }] } };
    }

    public CampaignPart Finish(Tolerance frame, double s, Allowance allowance)
    {
        string modifier = frame.Modifier == Modifier.None ? "" : $" at {frame.Modifier}";
        string subject = Constructions.Find(each => each.Name == frame.Of[0])?.Of[0] ?? frame.Of[0];
        TrueFeature first = features.First(feature => feature.Drawn.Name == subject);
        return Finish([frame], first, $"{frame.Id.Trim()}{modifier}, zone {frame.Zone:F4}", s, allowance);
    }

    private CampaignPart Finish(Tolerance[] frames, TrueFeature subject, string callout, double s, Allowance allowance)
    {
        Plan plan = new("campaign", [.. features.Select(feature => feature.Drawn)], frames) { Standard = Standard };
        plan = plan with { Constructions = Constructions };
        Tip? tip = Random.Chance(0.3) ? Tip.Ball("ball", 1) : null;
        TruePart truth = new(features, TestPart.RandomPose(Random), tip, Noise);
        return new(seed, plan, Measure(truth), s, allowance.Total(Noise))
        {
            Truth = truth,
            Group = group,
            Probing = subject.Family,
            Noise = Noise,
            HiddenForm = allowance.Form,
            HasEnoughHits = HasEnoughHits,
            Description = $"{callout}; {Standard}; {subject}; σ {Noise:F5}{(tip is null ? "" : ", tip centres")}",
        };
    }

    private Measurement Measure(TruePart truth)
    {
        Measurement measurement = new();
        foreach (TrueFeature feature in features)
        {
            foreach (Site site in feature.Sites)
            {
                measurement.Add(feature.Drawn.Name, truth.Probe(feature, site, Random));
            }
        }

        return measurement;
    }
}
