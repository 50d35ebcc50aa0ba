using Gauging.Core.Plans;

namespace Gauging.Edge.Terminal;

/// <summary>What the further symbols of a frame mean for its gauge, in plain words.</summary>
internal static class SymbolWords
{
    public static IEnumerable<string> Of(Tolerance tolerance)
    {
        if (tolerance.Per is { } per)
        {
            string portion = per.Shape == UnitShape.Length ? "length" : "area";
            yield return $"The zone holds any {portion} of {per} by itself, wherever it lies. The worst one counts.";
        }

        if (tolerance.Per is { Shape: UnitShape.Rectangle })
        {
            yield return tolerance.Along is { } along
                ? $"The area's first side runs along {MotionWords.Direction(along)}."
                : "The area's sides run along the face's own x and y, either way round.";
        }

        if (tolerance.MaxZone is { } cap)
        {
            yield return $"Zone and bonus together come to at most {cap}.";
        }

        if (tolerance.Reciprocity)
        {
            yield return "By reciprocity, the size may pass the modifier's limit as far as the virtual size.";
        }

        if (tolerance is { AllAround: true, Callout.IsProfile: true })
        {
            yield return "The features are one outline, all around.";
        }

        if (tolerance.Dynamic)
        {
            yield return "The zones may all move into or out of the material by one amount.";
        }
    }

    /// <summary>A sentence to add to the advice on hits; empty where no tolerance is per unit length or area.</summary>
    public static string Spacing(IEnumerable<Tolerance> tolerances)
    {
        double? spacing = tolerances.Min(each => each.Per?.ShortestSide / 2);
        return spacing is null ? "" : $". Take more if these would lie over {spacing} apart";
    }
}
