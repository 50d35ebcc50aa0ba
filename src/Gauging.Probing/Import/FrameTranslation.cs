using Gauging.Core.Plans;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>Translates a model's feature control frames into the tolerances of one draft.</summary>
internal sealed class FrameTranslation(PlanDraft draft)
{
    /// <summary>A lower segment takes these from the frame above, and a plan cannot take them away from it.</summary>
    private static readonly string[] InheritedKeys =
        ["across", "span_zone", "offset", "projected", "per", "max", "tangent_plane", "free_state", "statistical"];

    private readonly TolerancedFeatures toleranced = new(draft);
    private readonly ZoneDirections directions = new(draft);
    private readonly ProjectedZones projections = new(draft);
    private readonly Dictionary<ModelFrame, Composite> composites = new(ReferenceEqualityComparer.Instance);

    /// <exception cref="UntranslatableException">No plan can say it.</exception>
    public void Add(ModelFrame frame)
    {
        FeatureDraft[] of = draft.Features.Add(toleranced.Of(frame));
        draft.AddMembers(frame, of.Sum(feature => feature.Places));
        if (frame.Modifier != Modifier.None || (frame.Type == "position" && of.Length > 1))
        {
            SharedLimits.AmongMembers(frame, of, draft);
        }

        if (frame.Of.Any(attachment => attachment.IsWholePart))
        {
            of[0].Label ??= "Rest";
        }

        DatumDraft[] datums = DatumTranslation.Of(frame.Datums, draft);
        bool mayBeIndividual = !frame.IsIndividual && IndividualDatums.AreLikely(frame, of, datums);
        if (!frame.IsIndividual)
        {
            AddWhole(frame, of, datums);
        }

        foreach (FeatureDraft feature in of.Where(_ => frame.IsIndividual || mayBeIndividual))
        {
            AddAlone(frame, [feature], IndividualDatums.Of(feature, of.Length, datums), frame.IsIndividual);
        }

        if (mayBeIndividual)
        {
            string[] ids = draft.IdsOf(frame);
            draft.Warnings.Add(
                $"The {CharacteristicWording.Describe(frame)} looks like a frame with the note INDIVIDUALLY, which the model "
                + $"lacks. If the drawing has it, remove {ids[0]}. If not, remove {string.Join(", ", ids[1..])}.");
        }
    }

    private void AddWhole(ModelFrame frame, FeatureDraft[] of, DatumDraft[] datums)
    {
        if (!TryAddSegment(frame, of, KeysOf(frame, of, datums), datums))
        {
            composites[frame] = new Composite(AddAlone(frame, of, datums, frame.IsSeparateRequirement), of, []);
        }
    }

    private CharacteristicEntry AddAlone(ModelFrame frame, FeatureDraft[] of, DatumDraft[] datums, bool isSeparate)
    {
        PlanKeys keys = KeysOf(frame, of, datums).Flag("orientation_only", frame.Upper is not null);
        CharacteristicEntry entry = draft.AddTolerance(frame, keys);
        bool mayBeSimultaneous = frame is { Type: "position" or "surface-profile" or "line-profile", Per.Count: 0 };
        keys.Set("gauge", isSeparate && mayBeSimultaneous ? YamlText.Scalar(entry.Name) : null);
        return entry;
    }

    private PlanKeys KeysOf(ModelFrame frame, FeatureDraft[] of, DatumDraft[] datums) => new PlanKeys()
        .Set("type", YamlText.Scalar(frame.Type))
        .Features("of", of)
        .Set("zone", Length(frame, frame.Zone))
        .Set("modifier", CharacteristicWording.LetterOf(frame))
        .Datums(datums)
        .Append(directions.Of(frame, [.. of.Select(feature => feature.Shape)], datums))
        .Set("projected", frame.Projected == 0 ? null : projections.Point(frame, of, datums))
        .Append(Symbols(frame));

    private string Length(ModelFrame frame, double value) => draft.Units.Value(value, frame.Units);

    private PlanKeys Symbols(ModelFrame frame) => new PlanKeys()
        .Set("offset", frame.Offset == 0 ? null : Length(frame, frame.Offset))
        .Set("per", frame.Per switch
        {
            [] => null,
            [double length] when frame.Type is "straightness" or "line-profile" => Length(frame, length),
            [double diameter] when frame.IsPerRoundArea => $"{{diameter: {Length(frame, diameter)}}}",
            [double side] => YamlText.List([Length(frame, side), Length(frame, side)]),
            _ => YamlText.List(frame.Per.Select(side => Length(frame, side))),
        })
        .Set("max", frame.MaxZone is { } max ? Length(frame, max) : null)
        .Flag("tangent_plane", frame.IsTangentPlane)
        .Flag("all_around", frame.IsAllAround && TolerancedFeatures.IsProfile(frame))
        .Flag("free_state", frame.IsFreeState)
        .Flag("statistical", frame.IsStatistical);

    /// <summary>
    /// Writes a lower segment into its frame. One that differs in more than a composite can say stands by itself.
    /// </summary>
    private bool TryAddSegment(ModelFrame lower, FeatureDraft[] of, PlanKeys keys, DatumDraft[] datums)
    {
        if (lower.Upper is not { } upper || !composites.TryGetValue(upper, out Composite? composite))
        {
            return false;
        }

        string id = $"{composite.Entry.Name}.{composite.Segments.Count + 2}";
        bool isLast = composite.Segments.Count == 0 || ReferenceEquals(composite.Segments[^1].Frame, upper);
        bool fits = isLast && lower.Type == upper.Type && lower.Units == upper.Units && lower.Zone <= upper.Zone
            && !lower.IsSeparateRequirement && of.ToHashSet().SetEquals(composite.Of)
            && lower.Datums.SequenceEqual(upper.Datums.Take(datums.Length))
            && !keys.Has("span_zone") && InheritedKeys.All(key => keys.Find(key) == composite.Entry.Keys.Find(key));
        if (!fits || !draft.Names.TryClaim(id))
        {
            return false;
        }

        composite.Segments.Add((lower, new PlanKeys()
            .Set("zone", keys.Find("zone"))
            .Set("modifier", lower.Modifier == upper.Modifier ? null : keys.Find("modifier") ?? "RFS")
            .Datums(datums)));
        composite.Entry.Keys.Set("composite", () => YamlText.List(composite.Segments.Select(segment => segment.Keys.ToString())));
        composites[lower] = composite;
        draft.AddId(lower, () => id);
        return true;
    }

    private sealed record Composite(
        CharacteristicEntry Entry, FeatureDraft[] Of, List<(ModelFrame Frame, PlanKeys Keys)> Segments);
}
