using Gauging.Core.Gauges;
using Gauging.Core.Plans;
using Gauging.Core.Serialization;
using Gauging.Core.Tolerances;

namespace Gauging.Core.Deviations;

/// <summary>Leads from the elements of a published result back to the borders and zones that the plan gives them.</summary>
internal sealed class ElementDesigns(Plan plan)
{
    private readonly ILookup<(string Tolerance, string Feature), ElementDesign> designs = (
        from requirement in GaugeTranslation.Requirements(plan)
        from design in requirement.Designs.SelectMany(gaugeDesign => gaugeDesign.Elements)
        from tolerance in requirement.TolerancesOf(design)
        select (Key: (tolerance.Id, design.Feature.Name), Design: design)).ToLookup(each => each.Key, each => each.Design);

    /// <summary>A capped bonus gives a feature a border and a zone. The result has the size of the one that it reports.</summary>
    /// <returns>Null in a vectorial tolerance, which has no gauge.</returns>
    public ElementDesign? Of(string tolerance, ElementEntry element) =>
        designs[(tolerance, element.Feature)].MinBy(design => Math.Abs(design.Size - element.GaugeSize));
}
