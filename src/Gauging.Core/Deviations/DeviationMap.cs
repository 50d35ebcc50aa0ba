using Gauging.Core.Features.Constructions;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Serialization;

namespace Gauging.Core.Deviations;

/// <summary>A point that is drawn, on the surface and in the plan's coordinates.</summary>
/// <param name="Place">Where it lies.</param>
/// <param name="Normal">Out of the material; zero where that is unknown.</param>
/// <param name="Feature">Null for none.</param>
/// <param name="Fate">What became of it.</param>
internal readonly record struct MappedPoint(Vec3 Place, Vec3 Normal, string? Feature, PointFate Fate);

/// <summary>The worst place of a feature, with its published deviation. No hit need lie there.</summary>
internal sealed record WorstPlace(string Feature, Vec3 At, PointDeviation Deviation);

/// <summary>A tolerance, size or dimension with the drawn points that it judges, each by its index in the map.</summary>
internal sealed record MappedCharacteristic(CharacteristicKind Kind, string Id, DeviationScale Scale)
{
    public List<(int Point, PointDeviation Deviation)> Points { get; } = [];

    /// <summary>One for each of its features.</summary>
    public List<WorstPlace> Marks { get; } = [];
}

/// <summary>
/// The measured points of a part, few enough to draw, with their deviations in each characteristic of its published result. It
/// never contradicts that result, and holds nothing else of the part.
/// </summary>
/// <param name="Points">Those that are drawn.</param>
/// <param name="LeftOut">How many more there are.</param>
/// <param name="Characteristics">In the result's order.</param>
internal sealed record DeviationMap(
    IReadOnlyList<MappedPoint> Points, int LeftOut, IReadOnlyList<MappedCharacteristic> Characteristics)
{
    /// <summary>They lie a few pixels apart on a wall panel, a phone turns them smoothly, and they take a megabyte.</summary>
    public const int MaxPoints = 24_000;

    /// <summary>Where each point is in many characteristics, fewer are drawn: so many deviations take another megabyte.</summary>
    private const int MaxDeviations = 72_000;

    /// <param name="plan">The plan that the part was gauged by.</param>
    /// <param name="published">Its result.</param>
    /// <param name="trace">Of that inspection, or of a repeat of it. An empty one gives a map with marks and no points.</param>
    /// <param name="maxPoints">About how many points to draw at most.</param>
    public static DeviationMap Of(Plan plan, ResultDocument published, InspectionTrace trace, int maxPoints = MaxPoints)
    {
        Pose? pose = PointGroup.PoseOf(plan, trace);
        JudgedCharacteristic[] judged = [.. Judge(plan, published, trace.Gauged, pose)];
        PointGroup[] groups = trace.Hits is { } hits && pose is { } known
            ? [.. PointGroup.Of(plan, trace, hits, known, AtStake(published, judged))]
            : [];
        ILookup<string?, FeatureDeviations> byFeature =
            judged.SelectMany(each => each.Features).ToLookup(each => (string?)each.Feature);
        FeatureDeviations[][] judges =
            [.. groups.Select(group => group.Gauged is null ? [] : byFeature[group.Feature].ToArray())];
        int[][] chosen = PointChoice.Of(groups, judges, Budget(groups, judges, maxPoints));

        DrawnPoints drawn = new(plan, pose ?? Pose.Identity);
        foreach ((PointGroup group, int[] indices) in groups.Zip(chosen))
        {
            drawn.Add(group, indices);
        }

        // Features may share points, and a scan counts each once.
        int measured = groups.Sum(group => group.Measured);
        bool isComplete = chosen.Sum(indices => indices.Length) == measured;
        int leftOut = isComplete ? 0 : (published.Partition?.Points ?? measured) - drawn.Points.Count;
        drawn.Points.AddRange((trace.PlacedStrays ?? []).Select(at => new MappedPoint(at, Vec3.Zero, null, PointFate.Stray)));
        return new DeviationMap(drawn.Points, Math.Max(0, leftOut), Array.ConvertAll(judged, drawn.Map));
    }

    private static IEnumerable<JudgedCharacteristic> Judge(Plan plan, ResultDocument published, GaugedPart? part, Pose? pose)
    {
        DrawnConstructions constructions = DrawnConstructions.Of(plan);
        return published.Tolerances.Select(new ToleranceDeviations(plan, part, pose).Of)
            .Concat(published.Sizes.Select(new SizeDeviations(plan, part).Of))
            .Concat((published.Dimensions ?? []).Select(new DimensionDeviations(plan, part).Of))
            .Select(each => each with { Features = [.. OnProbed(each.Features)] });

        // A construction has one value as a whole, and its parents' hits show that.
        IEnumerable<FeatureDeviations> OnProbed(IEnumerable<FeatureDeviations> features) => features
            .SelectMany(feature => constructions.ProbedOf(feature.Feature).Select(name => feature with { Feature = name }))
            .GroupBy(feature => feature.Feature, (_, same) => same.MaxBy(feature => feature.Worst.Used)!);
    }

    /// <summary>The features that are out, or that a doubt names.</summary>
    private static HashSet<string> AtStake(ResultDocument published, JudgedCharacteristic[] judged) =>
    [
        .. judged.SelectMany(each => each.Features).Where(feature => feature.Worst.IsOut).Select(feature => feature.Feature),
        .. (published.Doubts ?? []).Select(doubt => doubt.Subject).OfType<string>(),
    ];

    private static int Budget(PointGroup[] groups, FeatureDeviations[][] judges, int maxPoints)
    {
        double deviations = groups.Zip(judges, (group, own) => (double)group.Count * own.Length).Sum();
        double perPoint = deviations / Math.Max(1, groups.Sum(group => group.Measured));
        return (int)Math.Min(maxPoints, MaxDeviations / perPoint);
    }
}
