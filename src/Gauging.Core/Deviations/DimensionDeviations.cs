using Gauging.Core.Diagnostics;
using Gauging.Core.Dimensions;
using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Serialization;

namespace Gauging.Core.Deviations;

/// <summary>
/// The deviations in a result's dimensions. A hit shows the local distance or radius there, and of any other dimension its
/// feature's worst value. The feature that a dimension is measured from shows none.
/// </summary>
/// <param name="plan">The plan.</param>
/// <param name="part">The part with its dimensions; null where the hits are not at hand.</param>
internal sealed class DimensionDeviations(Plan plan, GaugedPart? part)
{
    private readonly Dictionary<string, Dimension> drawn = plan.Dimensions.ToDictionary(dimension => dimension.Id);
    private readonly Dictionary<string, DimensionResult> results = (part?.Result.Dimensions ?? []).ToDictionary(each => each.Id);
    private readonly Lazy<Dictionary<string, NominalFeature>> nominals = new(() => DrawnConstructions.Nominals(plan));
    private readonly DimensionCheck? check = part is null ? null : new DimensionCheck(part.Workpiece);

    public JudgedCharacteristic Of(DimensionEntry entry)
    {
        LimitScale scale = new(entry);
        FeatureDeviations[] features = drawn.TryGetValue(entry.Id, out Dimension? dimension) ? [.. Of(dimension, scale)] : [];
        return new JudgedCharacteristic(CharacteristicKind.Dimension, entry.Id, scale.Kind, features);
    }

    private IEnumerable<FeatureDeviations> Of(Dimension dimension, LimitScale scale)
    {
        DimensionForm form = DrawnDimensions.FormOf(dimension, name => nominals.Value[name]);
        bool agrees = results.TryGetValue(dimension.Id, out DimensionResult? result) && scale.AgreesWith(result.Min, result.Max);
        if (form == DimensionForm.BoltCircle)
        {
            return dimension.Of.Select(member => FeatureDeviations.Even(member, scale.Worst));
        }

        IEnumerable<string> members = DrawnDimensions.MembersOf(dimension, form);
        return agrees
            ? members.Select(member => Measured(dimension, form, member, scale)).OfType<FeatureDeviations>()
            : members.Select(member => FeatureDeviations.Even(member, scale.Worst));
    }

    /// <returns>Null for a member that a scan missed, and that was left out of the dimension.</returns>
    private FeatureDeviations? Measured(Dimension dimension, DimensionForm form, string member, LimitScale scale)
    {
        MeasuredPart measured = part!.Workpiece.Part;
        Dimension asJudged = measured.Plan.Dimensions.First(each => each.Id == dimension.Id);
        LocalValues values = default;
        if (!asJudged.Of.Contains(member) || !new Findings().Try(() => values = check!.MeasureMember(asJudged, form, member)))
        {
            return null;
        }

        PointDeviation worst = scale.WorstOf(values.Range).AtMost(scale.Worst.Used);
        if (values.ByPoint is not var (feature, valueAt) || measured.Constructions.Contains(feature))
        {
            return FeatureDeviations.Even(values.ByPoint?.Feature ?? member, worst);
        }

        PointSet points = measured[feature].Points;
        return new FeatureDeviations(feature, worst, hit => scale.Of(valueAt(points[hit])));
    }
}
