using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Core.Deviations;

/// <summary>Gathers the points of a <see cref="DeviationMap"/>, and gives each characteristic its share of them.</summary>
/// <param name="plan">The plan.</param>
/// <param name="pose">Where it lies among the hits.</param>
internal sealed class DrawnPoints(Plan plan, Pose pose)
{
    private readonly Dictionary<string, Feature> drawn = plan.Features.ToDictionary(feature => feature.Name);
    private readonly Dictionary<string, (int Hit, int Point)[]> byFeature = [];

    /// <summary>A hit that several features share is drawn once. Otherwise a good value might hide a bad one.</summary>
    private readonly Dictionary<Vec3, int> byPosition = [];

    public List<MappedPoint> Points { get; } = [];

    public void Add(PointGroup group, int[] chosen)
    {
        if (group.Gauged is not { } hits)
        {
            Array.ForEach(chosen, index => Add(group, index));
            return;
        }

        (int Hit, int Point)[] own = Array.ConvertAll(
            chosen, hit => (hit, byPosition.TryGetValue(hits[hit].Position, out int known) ? known : Add(group, hit)));
        byFeature[group.Feature!] = own;
        Array.ForEach(own, each => byPosition[hits[each.Hit].Position] = each.Point);
    }

    public MappedCharacteristic Map(JudgedCharacteristic characteristic)
    {
        MappedCharacteristic mapped = new(characteristic.Kind, characteristic.Id, characteristic.Scale);
        foreach (FeatureDeviations feature in characteristic.Features)
        {
            (int Point, PointDeviation Deviation)[] own =
            [
                .. from each in byFeature.GetValueOrDefault(feature.Feature, [])
                   let deviation = feature.At(each.Hit)
                   where deviation.IsJudged
                   select (each.Point, deviation),
            ];
            mapped.Points.AddRange(own);
            if ((feature.WorstAt ?? NearestToWorst(feature, own)) is { } at)
            {
                mapped.Marks.Add(new WorstPlace(feature.Feature, at, feature.Worst));
            }
        }

        return mapped;
    }

    private Vec3? NearestToWorst(FeatureDeviations feature, (int Point, PointDeviation Deviation)[] own) => own.Length == 0
        ? drawn.GetValueOrDefault(feature.Feature)?.At
        : Points[own.MinBy(each => Math.Abs(each.Deviation.Value - feature.Worst.Value)).Point].Place;

    private int Add(PointGroup group, int index)
    {
        Hit contact = group.ContactOf(index);
        Vec3 normal = pose.Rotation.TransposeTimes(contact.NormalHint);
        Points.Add(new MappedPoint(pose.ToInner(contact.Position), normal, group.Feature, group.FateOf(index)));
        return Points.Count - 1;
    }
}
