using Gauging.Core.Gauges;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Edge.Terminal;

/// <summary>What <c>explain</c> says of a round-ended slot, beyond what it says of a hole.</summary>
internal static class OblongText
{
    public static string Border(ElementDesign element)
    {
        Oblong key = OblongGauge.KeyOf(element);
        string demand = (element.Role, element.Feature.Feature.IsInternal) switch
        {
            (ElementRole.BorderInMaterial, _) => "the material must hold an oblong",
            (_, true) => "must take a round-ended key",
            _ => "must enter a round-ended slot",
        };
        return $"{demand} of span {key.Span:0.######} and width {key.Width:0.######} (the virtual sizes)";
    }

    /// <summary>A clause that follows what a zone asks of the middle.</summary>
    public static string OfZone(ElementDesign element)
    {
        Tolerance tolerance = element.Tolerance!;
        string bonus = (tolerance.Modifier, OblongGauge.SizesOf(tolerance, element.Feature)) switch
        {
            (Modifier.None, _) => "",
            (_, [OblongSize.Width]) => " of its width",
            (_, [OblongSize.Span]) => " of its span",
            _ => " of its width or its span, whichever is less",
        };
        return bonus + (OblongGauge.HoldsWalls(tolerance, element.Feature)
            ? $", and the median plane of its walls within two planes {element.Size:0.######} apart"
            : ". That does not limit its turn about its middle");
    }
}
