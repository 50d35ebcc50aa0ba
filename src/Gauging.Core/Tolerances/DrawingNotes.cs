using Gauging.Core.Diagnostics;
using Gauging.Core.Plans;

namespace Gauging.Core.Tolerances;

/// <summary>What a result must say of symbols that the hits of one part cannot answer for.</summary>
internal static class DrawingNotes
{
    public static IEnumerable<string> Of(Plan plan)
    {
        string[] free = Named(plan, tolerance => tolerance.FreeState, size => size.FreeState, dimension => dimension.FreeState);
        if (free.Length > 0)
        {
            yield return $"{NameList.Of(free)}: free state. The verdict holds only if the part was probed unclamped.";
        }

        string[] statistical =
            Named(plan, tolerance => tolerance.Statistical, size => size.Statistical, dimension => dimension.Statistical);
        if (statistical.Length > 0)
        {
            yield return $"{NameList.Of(statistical)}: statistical tolerance. The part is judged by its limits alone, which "
                + "does not show that the process is capable.";
        }

        string[] dropped = [.. plan.Tolerances
            .Where(tolerance => plan.Standard == Standard.Asme && tolerance.Callout is Callout.Coaxiality or Callout.Symmetry)
            .Select(tolerance => tolerance.Id)];
        if (dropped.Length > 0)
        {
            yield return $"{NameList.Of(dropped)}: ASME Y14.5-2018 dropped concentricity and symmetry. They are judged as the "
                + "2009 edition defines them, by the median points of opposed elements.";
        }

        if (plan.CheckedElsewhere.Count > 0)
        {
            yield return $"{string.Join(", ", plan.CheckedElsewhere.Select(each => each.Subject))}: checked elsewhere, and not "
                + "part of this verdict.";
        }

        if (plan.Warning is { } warning)
        {
            yield return warning;
        }
    }

    private static string[] Named(
        Plan plan, Func<Tolerance, bool> frame, Func<Feature, bool> size, Func<Dimension, bool> other) =>
    [
        .. plan.Tolerances.Where(frame).Select(tolerance => tolerance.Id),
        .. plan.Features.Where(size).Select(feature => $"the size of {feature.Name}"),
        .. plan.Dimensions.Where(other).Select(dimension => dimension.Id),
    ];
}
