using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Plans;

namespace Gauging.Edge.Terminal;

/// <summary>Says how datum targets, probed points and probed lines hold a part, and how to probe them.</summary>
internal static class TargetWords
{
    public static string Association(TargetSet targets)
    {
        string seat = targets.Outlines.All(outline => outline.Target.Feature.Kind == FeatureKind.Line)
            ? "a straight edge on the high points of the line"
            : targets.Outlines.Any(targets.IsWhole)
                ? "a counterpart on the high points of each whole target"
                : "a pad on the highest point of each target";
        return seat + targets.Contacts.Advance switch
        {
            Advance.Following => ", which follows the part and so gives only a direction",
            Advance.Closing => ", closing evenly on the part to centre it",
            Advance.Stated => ", of which the movable ones advance together",
            _ => "",
        };
    }

    public static HitAdvice Advice(Feature target) => TargetOutline.ShapeOf(target) switch
    {
        _ when target.Target?.On is { } on => new(0, $"no hits, since it takes those of {on}", "its place on that surface"),
        TargetShape.Point => new(1, "one hit, at the point", "its height"),
        TargetShape.Line => new(5, "evenly from end to end", "its highest point"),
        TargetShape.Circle => new(7, "evenly round", "its high points"),
        _ => new(1 + 4, "one at its middle and 4 near its rim", "its highest point"),
    };
}
