using Gauging.Core.Deviations;
using Gauging.Core.Diagnostics;
using Gauging.Core.Dimensions;
using Gauging.Core.Features;
using Gauging.Core.Fits;
using Gauging.Core.Gauges;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Tolerances;
using Gauging.Core.Uncertainty;
using Gauging.Core.Uncertainty.Advice;
using Gauging.Core.Validation;

namespace Gauging.Core;

/// <summary>The inspection of hits that all name their feature: features → gauges, sizes and dimensions → U → culprits.</summary>
internal sealed class NamedInspection
{
    private readonly MeasuredPart part;
    private readonly Findings findings;
    private readonly Workpiece workpiece;
    private readonly Requirement[] requirements;
    private readonly List<(Requirement Requirement, FittedGauge[] Fits)> gauged = [];
    private PartResult result;

    private NamedInspection(MeasuredPart part, Findings findings, PartResult empty)
    {
        this.part = part;
        this.findings = findings;
        workpiece = new Workpiece(part, findings);
        requirements = GaugeTranslation.Requirements(part.Plan);
        result = empty;
    }

    private bool IsSound => findings.Errors.Count == 0;

    public static PartResult Evaluate(Plan plan, Measurement measurement, InspectionTrace? trace)
    {
        PartResult result = new(plan.Part, plan.Units);
        Findings findings = new();
        findings.Try(() =>
        {
            FlatPart? flat = FlatPart.Of(plan, measurement);
            if (flat is not null)
            {
                FlatPartRules.Check(ImpliedFace.Without(plan, flat.Faces), measurement, flat.Normal, findings);
            }

            if (MeasuredPart.From(flat?.Plan ?? plan, flat?.Hits ?? measurement, findings) is { } part)
            {
                flat?.Remark(part.Alignment.Pose, findings);
                result = new NamedInspection(part, findings, result).Judge(flat, trace) with { IsFlat = flat is not null };
            }
        });
        return result with
        {
            Warnings = findings.Warnings,
            Doubts = findings.Doubts,
            Errors = findings.Errors,
            Faults = findings.Faults,
            IsBeyondMending = findings.IsBeyondMending,
        };
    }

    private PartResult Judge(FlatPart? flat, InspectionTrace? trace)
    {
        SpareHits.Check(part, findings);
        Array.ForEach([.. DrawingNotes.Of(part.Plan)], findings.Warn);
        UncertaintyMonteCarlo? trials = null;
        if (part.Plan.Uncertainty is { } terms)
        {
            trials = MeasureWithUncertainty(terms);
        }
        else
        {
            Measure();
        }

        if (IsSound)
        {
            result = NoiseVerdicts.Weigh(ArcVerdicts.Weigh(result, workpiece, requirements), part, findings);
        }

        // Only now is it known what fails, and what is merely undecided.
        foreach ((Requirement requirement, FittedGauge[] fits) in gauged)
        {
            result = Culprits.Add(result, requirement, fits, part.Plan);
        }

        trace?.Gauged = new GaugedPart(workpiece, gauged, result);
        return result with { Adviser = new ProbingAdvisor(part, result, requirements, trials, flat).Advise };
    }

    /// <returns>Null where the part cannot be judged.</returns>
    private UncertaintyMonteCarlo? MeasureWithUncertainty(MeasuringUncertainty terms)
    {
        UncertaintyMonteCarlo trials = new(part, requirements, terms);
        trials.RunBeside(() =>
        {
            Measure();
            return IsSound;
        });
        if (!IsSound)
        {
            return null;
        }

        result = trials.Widen(result);
        return trials;
    }

    private void Measure()
    {
        workpiece.PrepareSurfaces();
        List<ToleranceResult> tolerances = [];
        foreach (Requirement requirement in requirements)
        {
            string[] ids = [.. requirement.Tolerances.Select(each => each.Id)];
            findings.Try(() => tolerances.AddRange(Gauge(requirement)), characteristics: ids);
        }

        result = result with
        {
            Tolerances = [.. part.Plan.Tolerances.Join(tolerances, drawn => drawn.Id, found => found.Id, (_, found) => found)],
            Sizes = SizeCheck.Measure(workpiece),
            Dimensions = workpiece.WithOneWarning(new DimensionCheck(workpiece).MeasureAll),
            Fits = CompoundFits.Of(part.Plan, part.HitsOf, part.Alignment.Pose, findings),
        };
    }

    private ToleranceResult[] Gauge(Requirement requirement)
    {
        RedundantFrames.Warn(requirement, part.Plan, findings);
        FittedGauge[] fits = requirement.Fit(workpiece);
        ToleranceResult[] results = [.. MeasuredValues.Add(requirement, requirement.Judge(workpiece, fits), workpiece)];
        gauged.Add((requirement, fits));
        return results;
    }
}
