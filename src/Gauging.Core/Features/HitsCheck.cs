using Gauging.Core.Diagnostics;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>Refuses, before anything is fitted, points whose names or numbers do not suit the plan.</summary>
internal static class HitsCheck
{
    /// <summary>A coordinate beyond this, in any unit, is a corrupt number: it leaves no digits for a micrometre.</summary>
    private const double MaxCoordinate = 1e8;

    public static void CheckNames(Plan plan, Measurement measurement, Findings findings)
    {
        foreach (string stray in measurement.Features.Except(plan.Features.Select(feature => feature.Name)).Except(plan.Ignore))
        {
            findings.IsBeyondMending = true;
            string cause = plan.Constructions.Any(construction => construction.Name == stray)
                ? "the points name it, but it is constructed, and has no points of its own"
                : "the points name it, but it is no feature of the plan";
            findings.Error($"{stray}: {cause}. Correct the name, or list it under 'ignore'.");
        }
    }

    public static void CheckFeature(ProbedFeature feature, Plan plan, bool needed, Measurement measurement)
    {
        string name = feature.Nominal.Name;
        int count = feature.Hits.Count / measurement.Copies;
        int planned = plan.Probing.Where(step => step.Feature == name).Sum(step => step.Hits);
        int forFits = plan.Fits.Any(fit => fit.Of.Contains(name)) ? 1 : 0;
        int fewest = needed ? MinHits(feature.Nominal) : forFits;
        string? fault = count switch
        {
            0 when measurement.IsFromScan && plan.Model is not null && Math.Max(fewest, planned) > 0 =>
                "was not measured: no point of the scan lies on its faces",
            0 when measurement.IsFromScan && Math.Max(fewest, planned) > 0 =>
                "was not measured: no point of the scan was found on its surface. A hole is found only by points on its wall. If "
                + "the scan has those, give 'scan: {alignment: ...}'",
            0 => Math.Max(fewest, planned) > 0 ? "was not measured: no point carries its name" : null,
            _ when count < fewest => $"has too few points: {count}, where it needs at least {fewest}",
            _ when count < planned =>
                $"has too few points: {count}, where the plan's 'probing' asks for {planned}. The file may be cut short",
            _ when !(feature.Hits.Positions.Bounds is var ball && ball.Centre.Length + ball.Radius < MaxCoordinate) =>
                $"has a coordinate beyond {MaxCoordinate:0e0}",
            _ => null,
        };
        if (fault is not null)
        {
            throw new CannotJudgeException($"{name} {fault}.");
        }
    }

    public static int MinHits(NominalFeature feature) => feature.Surface switch
    {
        Oblong => 5,
        Sphere => 4,
        Cylinder or Cone or Circle => 3,
        PlanePair => 2,
        _ => 1,
    };
}
