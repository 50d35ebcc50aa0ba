using Gauging.Core;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Intake;
using Gauging.Edge.Journal;
using Gauging.Edge.LiveParts;
using Gauging.Probing;
using Gauging.Probing.Simulation;
using Microsoft.Extensions.Logging;

namespace Gauging.Edge.Hosting;

/// <summary>What a station does before its first part.</summary>
internal static class WarmUp
{
    /// <summary>Reports broken plans, and gauges a good and a bad flange so that no real part waits for the compiler.</summary>
    public static void Run(PlanFolder plans, bool byPosition, ILogger log)
    {
        if (!plans.Parts().Any())
        {
            log.LogWarning("The folder under `plans` holds no plan and no model yet.");
        }

        bool isUncertain = false;

        // A model is imported when it is first needed: there may be hundreds, and each takes up to a second.
        foreach (string part in plans.PartsWithPlan())
        {
            try
            {
                isUncertain |= plans.Complete(PartRecord.Live(part, "")).Read().Plan.Uncertainty is not null;
            }
            catch (InputException broken)
            {
                log.LogWarning("Each {Part} will be invalid until this is mended: {Cause}", part, broken.Message);
            }
        }

        GaugeFlange(byPosition, bad: false);
        GaugeFlange(byPosition, bad: true);
        if (isUncertain)
        {
            FindUncertainty();
        }
    }

    /// <summary>The trials also start the threads that they run on, and touch the memory that they need.</summary>
    private static void FindUncertainty()
    {
        const double UsualNoise = 0.001;
        (Plan plan, IReadOnlyList<Tip> tips) = ExampleFlange.Record.ForProbing();
        Measurement hits = new();
        foreach ((string feature, Hit hit) in new SimulatedPart(plan, new Random(1), bad: false).Probe(tips))
        {
            hits.Add(feature, hit);
        }

        Inspection.Evaluate(plan with { Uncertainty = new(UsualNoise) }, hits);
    }

    private static void GaugeFlange(bool byPosition, bool bad)
    {
        (Plan plan, IReadOnlyList<Tip> tips) = ExampleFlange.Record.ForProbing();
        SimulatedPart made = new(plan, new Random(1), bad);
        using LivePart part = byPosition
            ? LivePart.ByPosition(ExampleFlange.Record, new NewPart(made.Pose, PartHistory.None))
            : LivePart.ByOrder(ExampleFlange.Record);
        foreach ((_, Hit hit) in made.Probe(tips, hints: byPosition))
        {
            part.Add([hit]);
        }

        ResultJson.Write(part.Judge(null).Result, new ResultStamp("", "", "", DateTimeOffset.UnixEpoch));
    }
}
