using System.Text;
using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Surfaces;
using Gauging.Core.Tolerances;

namespace Gauging.Edge.Terminal;

/// <summary>
/// Says in plain words what gauge each tolerance becomes. It reads the gauge designs that the parts are gauged by.
/// </summary>
internal static class Explanation
{
    public static string Write(Plan plan)
    {
        string standard = plan.Standard.ToString().ToUpperInvariant();
        StringBuilder text = new($"{Printable.Line(plan.Part)}, in {plan.Units.Symbol()}, under {standard}\n");
        text.Append(plan.Model is { } model ? $"Its model, {model.File}, has {model.Solid.Faces.Count} faces.\n" : "");
        text.Append(ConstructionText.Write(plan));
        foreach (Requirement requirement in GaugeTranslation.Requirements(plan))
        {
            text.Append('\n').AppendJoin('\n', requirement.Tolerances.Select(Heading).Select(Printable.Line)).Append('\n');
            text.AppendJoin("", Lines(requirement, plan).Select(Indented));
        }

        Section("Sizes", Grouped(plan.LimitedSizes(), each => each.Name, each => SizeText.Of(each.Size, plan)));
        Section("Dimensions", DimensionText.Lines(plan));
        Section("Not judged, so that the best verdict is undecided", plan.Unjudged.Select(doubt => doubt.Sentence));
        Section("Checked elsewhere", plan.CheckedElsewhere.Select(doubt => doubt.Sentence));
        Section("Notes", DrawingNotes.Of(plan));
        Section("Recommended hits", Hits(plan));
        text.Append(plan.Uncertainty is null ? "" : "\nA result within its uncertainty of a limit is undecided.\n");
        return Printable.Lines(text.ToString());

        void Section(string title, IEnumerable<string> lines)
        {
            string body = string.Concat(lines.Select(Indented));
            text.Append(body.Length > 0 ? $"\n{title}\n{body}" : "");
        }
    }

    private static string Indented(string line) => $"  {Printable.Line(line)}\n";

    private static IEnumerable<string> Hits(Plan plan)
    {
        ILookup<string, Tolerance> applied = plan.TolerancesByFeature();
        ILookup<string, int> probed = plan.Probing.ToLookup(step => step.Feature, step => step.Hits);
        string Sentence(Feature feature)
        {
            HitAdvice advice = HitAdvice.For(feature, [.. applied[feature.Name]], plan.Units);
            int planned = probed[feature.Name].Sum();
            string shortfall = planned > 0 && planned < advice.Hits ? $". The plan's probing has {planned}" : "";
            string spacing = SymbolWords.Spacing(applied[feature.Name]);
            return advice.Hits > 1
                ? $"{advice.Hits} hits: {advice.Layout}. They show {advice.Shows}{shortfall}{spacing}"
                : advice.Layout;
        }

        IEnumerable<string> lines = Grouped(plan.Features, feature => feature.Name, Sentence);
        return plan.Features.Any(feature => new NominalFeature(feature).HasAxis)
            ? lines.Append("A helix may replace rings, with a turn for each ring and at least two turns.")
            : lines;
    }

    private static string Heading(Tolerance tolerance) =>
        $"{tolerance.Id}: {tolerance.Callout.Word()} of {Listed(tolerance.Of)}"
        + (tolerance.Datums.Count > 0 ? $" to {string.Join(", ", tolerance.Datums)}" : "");

    private static IEnumerable<string> Lines(Requirement requirement, Plan plan)
    {
        GaugeDesign first = requirement.Designs[0];
        if (requirement.Tolerances.Count > 1)
        {
            yield return "These are one gauge: a simultaneous requirement.";
        }

        for (int place = 0; place < first.Datums.Stages.Count; place++)
        {
            DatumStage stage = first.Datums.Stages[place];
            if (stage.Taken.Count == 0)
            {
                yield return $"Datum {stage.Datum} constrains no further degree of freedom.";
                continue;
            }

            yield return stage.Datum.Modifier == Modifier.None
                ? $"Datum {stage.Datum} is {Association(stage, plan.Standard, place)}. It fixes {Fixed(stage)}."
                : $"Datum {stage.Datum} limits {MotionWords.Of(first.Datums.ShiftsOf(place))}, by the room that its border has.";
            if (stage.Datum.Modifier == Modifier.None && first.Datums.Stages.Take(place).Any(IsModified))
            {
                yield return $"The gauge stays on datum {stage.Datum} while it shifts.";
            }
        }

        if (requirement.Tolerances is [{ Callout: Callout.Vectorial } vectorial])
        {
            yield return $"{Listed(vectorial.Of)}: {VectorialText.Requirement(vectorial)}.";
            yield break;
        }

        IEnumerable<ElementDesign> elements = requirement.Designs.SelectMany(gaugeDesign => gaugeDesign.Elements).Distinct();
        foreach (string line in Grouped(elements, element => element.Feature.Name, Element))
        {
            yield return line;
        }

        foreach (string line in requirement.Tolerances.SelectMany(SymbolWords.Of).Distinct())
        {
            yield return line;
        }

        if (first.Cut is not null || requirement.Designs.DistinctBy(each => each.Elements[^1].Feature).Count() > 1)
        {
            yield return first.Cut is null
                ? "Each feature is judged alone."
                : "Each section is judged alone, and its zone moves only within it.";
        }

        if (first.Slides)
        {
            yield return "The datums only orient the gauge.";
        }

        yield return first.Free.Count == 0 ? "The gauge cannot move." : $"The gauge is free in {MotionWords.Of(first.Free)}.";
    }

    /// <summary>Targets that face different ways fix screw motions, which have no plain words.</summary>
    private static string Fixed(DatumStage stage) => stage.Targets is { Contacts.AreParallel: false }
        ? $"{stage.Taken.Count} of the six degrees of freedom"
        : MotionWords.Of(stage.Taken);

    private static bool IsModified(DatumStage stage) => stage.Datum.Modifier != Modifier.None;

    private static string Association(DatumStage stage, Standard standard, int place)
    {
        if (stage.Targets is { } targets)
        {
            return TargetWords.Association(targets);
        }

        NominalFeature first = stage.Members[0];
        string surface = first switch
        {
            { Feature.IsConstructed: true } => $"the {ConstructionText.Shape(first.Feature)}",
            _ when stage.IsIrregular => "its surface as drawn, resting on the high points",
            _ when standard == Standard.Asme => $"the least-squares {Shape(first)} with no point beyond it",
            { HasSize: false } => $"the minimum-zone {Shape(first)}, pushed out of the material",
            { Feature.IsInternal: true } => $"the largest inscribed {Shape(first)}",
            _ => $"the smallest circumscribed {Shape(first)}",
        };
        string pattern = stage.Members.Length > 1 ? ", with the members at their nominal distances" : "";
        string constraint = (place, standard) switch
        {
            (0, _) => "",
            (_, Standard.Asme) => ", held to the earlier datums in orientation and location",
            _ => ", held to the earlier datums in orientation only",
        };
        return surface + pattern + constraint;
    }

    private static string Shape(NominalFeature feature) =>
        feature.Surface is PlanePair ? "pair of planes" : feature.Surface.GetType().Name.ToLowerInvariant();

    private static string Element(ElementDesign element)
    {
        NominalFeature feature = element.Feature;
        string dimension = feature.Surface is PlanePair ? "width" : "diameter";
        string virtualSize = $"{dimension} {element.Size:0.######} (the virtual size)";
        string verb = feature.Feature.IsInternal ? "take" : "enter";
        string requirement = element.Role switch
        {
            _ when feature.Feature.IsConstructed =>
                $"the {ConstructionText.Shape(feature.Feature)} must lie within {Zone(element)}",
            _ when element.IsBorder && feature.Surface is Oblong => OblongText.Border(element),
            ElementRole.Border => $"must {verb} a {Counterpart(feature)} of {virtualSize}",
            ElementRole.BorderInMaterial => $"the material must hold a {Shape(feature)} of {virtualSize}",
            ElementRole.SurfaceZone => SurfaceZone(element),
            _ when element.IsOfOpposedPoints => $"the median points of opposed elements must lie within {Zone(element)}",
            ElementRole.MedianZone => $"the {DerivedFeature(feature)} must lie within {Zone(element)}",
            _ => EnvelopeZone(element),
        };
        requirement += element.IsOfMedianFeature && feature.Surface is Oblong ? OblongText.OfZone(element) : "";
        return element.SlidesAs is null ? requirement : $"{requirement}, which may slide against the rest of the gauge";
    }

    private static string SurfaceZone(ElementDesign element)
    {
        string freedom = element switch
        {
            { Grows: false } => "",
            { Feature.Surface: Plane } => ", at any height",
            _ => ", of any diameter",
        };
        double offset = element.Tolerance!.Offset;
        string middle = offset != 0 ? $", whose middle lies {offset} out of the material" : "";
        string held = element.Tolerance.TangentPlane ? "plane that rests on its high points" : "surface";
        return $"the {held} must lie in a zone {element.Size:0.######} wide{freedom}{middle}";
    }

    private static string EnvelopeZone(ElementDesign element)
    {
        Tolerance tolerance = element.Tolerance!;
        string middle = element.Feature switch
        {
            { Surface: PlanePair } => "median plane",
            { HasAxis: true } => "axis",
            _ => "centre",
        };
        string projection = tolerance.Projected != 0 ? $", over {Math.Abs(tolerance.Projected)} beyond the feature's end," : "";
        string bonus = tolerance.Modifier != Modifier.None && !element.IsCap ? ", widened by the bonus" : "";
        return $"the {middle} of the mating envelope{projection} must lie within {Zone(element)}{bonus}";
    }

    private static string DerivedFeature(NominalFeature feature) => feature switch
    {
        { Surface: PlanePair } => "median surface",
        { HasAxis: true } => "centres of the cross-sections",
        _ => "centre",
    };

    private static string Zone(ElementDesign element) => element switch
    {
        { Tolerance.Across: { } across } => $"two planes {element.Size:0.######} apart across {MotionWords.Direction(across)}",
        { Feature.Surface: PlanePair } => $"two planes {element.Size:0.######} apart",
        { Feature.HasAxis: true } => $"a cylinder of diameter {element.Size:0.######}",
        _ => $"a sphere of diameter {element.Size:0.######}",
    };

    private static string Counterpart(NominalFeature feature) => feature.Feature.Kind switch
    {
        FeatureKind.Hole => "pin",
        FeatureKind.Shaft => "sleeve",
        FeatureKind.Slot => "key",
        FeatureKind.Tab => "gap",
        FeatureKind.Circle => feature.Feature.IsInternal ? "pin" : "sleeve",
        _ => "sphere",
    };

    /// <summary>One line for all of which the same is to be said.</summary>
    private static IEnumerable<string> Grouped<T>(IEnumerable<T> items, Func<T, string> name, Func<T, string> sentence) =>
        items.GroupBy(sentence, name).Select(same => $"{Listed([.. same])}: {same.Key}.");

    private static string Listed(IReadOnlyList<string> names) =>
        names.Count <= 8 ? string.Join(", ", names) : $"{names[0]} to {names[^1]} ({names.Count} features)";
}
