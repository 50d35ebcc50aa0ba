using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core.Dimensions;

/// <summary>Measures a plan's dimensions on one part, and judges their local extremes.</summary>
internal sealed class DimensionCheck(Workpiece workpiece)
{
    private static readonly PlanCache<Dictionary<string, DatumReferenceFrame>> Frames = new(FramesOf);

    private readonly Dictionary<string, DatumReferenceFrame> frames = Frames.Of(workpiece.Part.Plan);
    private readonly PartAttitude attitude = new(workpiece.Part);

    /// <summary>In the plan's order. One that cannot be judged is left out, and becomes an error.</summary>
    public DimensionResult[] MeasureAll()
    {
        List<DimensionResult> results = [];
        foreach (Dimension dimension in workpiece.Part.Plan.Dimensions)
        {
            if (!workpiece.Findings.Try(() => results.Add(Measure(dimension)), characteristics: [dimension.Id]))
            {
                TryLaterMembers(dimension);
            }
        }

        return [.. results];
    }

    public DimensionResult Measure(Dimension dimension) => Measure(SetUp(dimension));

    /// <summary>The local values of one of the features that each have a value.</summary>
    public LocalValues MeasureMember(Dimension dimension, DimensionForm form, string member) =>
        Measure(SetUp(dimension), form, member);

    public static DimensionResult Judge(DimensionResult result) =>
        result with { Verdict = Verdicts.Of(Excess(new Interval(result.Min, result.Max), result.Limits), result.U ?? 0) };

    /// <summary>How far values reach beyond the limits; negative where they keep them.</summary>
    public static double Excess(Interval values, SizeLimits limits) =>
        Math.Max(limits.Lower - values.Min, values.Max - limits.Upper);

    private DimensionSetup SetUp(Dimension dimension)
    {
        Pose? datums = dimension.Datums.Count > 0 ? workpiece.PoseOn(frames[Datum.KeyOf(dimension.Datums)]) : null;
        return new DimensionSetup(dimension, workpiece, attitude, datums);
    }

    /// <summary>A radius stops at the first of its fillets that has too few hits. This names all others that have, too.</summary>
    private void TryLaterMembers(Dimension dimension)
    {
        string? first = workpiece.Findings.Faults[^1].Feature;
        IEnumerable<string> fillets = dimension.Kind == DimensionKind.Radius ? dimension.Of : [];
        foreach (string name in fillets.SkipWhile(name => name != first).Skip(1))
        {
            workpiece.Findings.Try(() => Measure(dimension with { Of = [name] }), characteristics: [dimension.Id]);
        }
    }

    private static DimensionResult Measure(DimensionSetup setup)
    {
        Dimension dimension = setup.Dimension;
        MeasuredPart part = setup.Workpiece.Part;
        DimensionForm form = DrawnDimensions.FormOf(dimension, name => part[name].Nominal);
        string[] names = [.. DrawnDimensions.MembersOf(dimension, form)];
        LocalValues[] members =
            Array.ConvertAll(names, name => CannotJudgeException.About(name, () => Measure(setup, form, name)));
        Interval range = members.Aggregate(Interval.Empty, (all, member) => all.With(member.Range));
        if (!double.IsFinite(range.Width))
        {
            throw new CannotJudgeException($"Dimension '{dimension.Id}' has no value on these points. Check their names.");
        }

        string[] outside = [.. names.Where((_, k) => Excess(members[k].Range, dimension.Limits) > 0)];
        if (names.Length > 1 && outside.Length > 0)
        {
            setup.Warn($"it is outside its limits at {NameList.Of(outside)}.");
        }

        if (setup.Workpiece.IsReal)
        {
            CheckDrawnValue(setup);
        }

        double value = members.Average(member => member.Value);
        return Judge(new DimensionResult(dimension.Id, dimension.Kind, default, value, range.Min, range.Max, dimension.Limits)
        {
            Members = form is DimensionForm.Radius or DimensionForm.ConeAngle && names.Length > 1
                ? names.Zip(members).ToDictionary(each => each.First, each => each.Second.Range)
                : null,
        });
    }

    private static LocalValues Measure(DimensionSetup setup, DimensionForm form, string member) => form switch
    {
        DimensionForm.Distance => Distances.Measure(setup, setup.Dimension.Of[0], member),
        DimensionForm.Angle => Angles.Measure(setup, setup.Dimension.Of[0], member),
        DimensionForm.PolarAngle => PolarAngles.Measure(setup, setup.Dimension.Of[0], member),
        DimensionForm.ConeAngle => ConeSizes.MeasureAngle(setup, member),
        DimensionForm.Radius => Radii.Measure(setup, member),
        DimensionForm.ConstructedCircle => ConstructedCircles.Measure(setup, member),
        DimensionForm.BoltCircle => BoltCircles.Measure(setup),
        _ => ConeSizes.MeasureDiameter(setup, member),
    };

    private static void CheckDrawnValue(DimensionSetup setup)
    {
        double[] drawn = DrawnDimensions.Values(setup.Dimension, name => setup.Workpiece.Part[name].Nominal);
        foreach (double value in drawn.Where(value => DrawnDimensions.IsFarOutside(value, setup.Dimension.Limits)).Take(1))
        {
            setup.Warn($"the plan draws it as {value:0.####}, which is outside its limits. Check its features and limits.");
        }
    }

    private static Dictionary<string, DatumReferenceFrame> FramesOf(Plan plan)
    {
        Lazy<Dictionary<string, NominalFeature>> features = new(() => DrawnConstructions.Nominals(plan));
        return plan.Dimensions.Select(dimension => dimension.Datums).Where(datums => datums.Count > 0).DistinctBy(Datum.KeyOf)
            .ToDictionary(Datum.KeyOf, datums => new DatumReferenceFrame(datums, features.Value, plan.Standard));
    }
}
