using Gauging.Core.Diagnostics;
using Gauging.Core.Dimensions;
using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Plans;
using Gauging.Core.Tolerances;

namespace Gauging.Core.Validation;

/// <summary>What is left of a plan without the features that a scan shows too poorly.</summary>
/// <remarks>
/// No scanner sees into every hole, and one that is not seen must not hide a failure elsewhere. Leaving a feature out of a gauge
/// only gives that gauge more room, so a failure of the rest is a true one. A pass is not: each thing left out is a doubt.
/// </remarks>
internal sealed class JudgeablePlan(Plan whole)
{
    private readonly List<Doubt> doubts = [];
    private readonly HashSet<string> unseen = [];
    private readonly HashSet<string> dropped = [];
    private readonly HashSet<(string Characteristic, string Feature)> droppedMembers = [];

    public Plan Plan { get => field ?? whole; private set; }

    public IReadOnlyList<Doubt> Doubts => [.. doubts.Distinct(), .. LostCharacteristics()];

    private Dictionary<string, NominalFeature> Nominals => field ??= DrawnConstructions.Nominals(whole);

    /// <summary>Whether a tolerance or dimension is judged on only some of its features.</summary>
    public bool IsPartial(string id) => whole.Tolerances.Any(each => each.Id == id && each.Of.Any(name => Lacks(id, name)))
        || whole.Dimensions.Any(each => each.Id == id && each.Of.Any(name => Lacks(id, name)));

    /// <summary>Leaves out what the faults spoil.</summary>
    /// <returns>False where that is nothing new, or all of the plan.</returns>
    public bool LeaveOut(IReadOnlyList<Fault> faults)
    {
        int before = unseen.Count + dropped.Count + droppedMembers.Count;
        if (faults.Any(fault => fault.SpoilsAll))
        {
            return false;
        }

        foreach (Fault fault in faults)
        {
            LeaveOut(fault);
        }

        Plan = Reduced();
        bool hasWork = Plan.Tolerances.Count + Plan.Dimensions.Count > 0 || Plan.Features.Any(each => each.Limits is not null);
        return hasWork && unseen.Count + dropped.Count + droppedMembers.Count > before;
    }

    private void LeaveOut(Fault fault)
    {
        doubts.Add(new Doubt(fault.Message)
        {
            Subject = fault.Feature ?? fault.Characteristics[0],
            At = Nominals.GetValueOrDefault(fault.Feature ?? "")?.Middle,
            WantsHits = fault.Feature is not null,
        });
        if (fault.Characteristics.Count == 0)
        {
            unseen.Add(fault.Feature!);
            return;
        }

        string[] holding =
        [
            .. Plan.Tolerances.Select(each => (each.Id, each.Of)).Concat(Plan.Dimensions.Select(each => (each.Id, each.Of)))
                .Where(each => fault.Characteristics.Contains(each.Id) && each.Of.Contains(fault.Feature))
                .Select(each => each.Id),
        ];
        droppedMembers.UnionWith(holding.Select(id => (id, fault.Feature!)));
        dropped.UnionWith(holding.Length == 0 ? fault.Characteristics : []);
    }

    private Plan Reduced()
    {
        while (Dependants().Except(unseen).ToArray() is { Length: > 0 } more)
        {
            unseen.UnionWith(more);
        }

        Tolerance[] tolerances = [.. whole.Tolerances.Select(Reduced).OfType<Tolerance>()];

        // A datum's border allows for its own tolerances. Without one of them it would be too tight.
        ILookup<string, Tolerance> drawn = whole.TolerancesByFeature();
        ILookup<string, Tolerance> kept = (whole with { Tolerances = tolerances }).TolerancesByFeature();
        bool HasItsBorders(Tolerance tolerance) => tolerance.Datums.Where(datum => datum.Modifier != Modifier.None)
            .SelectMany(datum => datum.Features).All(name => drawn[name].Count() == kept[name].Count());

        return whole with
        {
            Features = [.. whole.Features.Where(feature => !unseen.Contains(feature.Name)).Select(WithItsEnvelopeRule)],
            Constructions = [.. whole.Constructions.Where(construction => !unseen.Contains(construction.Name))],
            Tolerances = [.. tolerances.Where(HasItsBorders)],
            Dimensions = [.. whole.Dimensions.Select(Reduced).OfType<Dimension>()],
            Fits = whole.Fits.Any(fit => fit.Of.Any(unseen.Contains)) ? [] : whole.Fits,
            Probing = [.. whole.Probing.Where(step => !unseen.Contains(step.Feature))],
            Ignore = [.. whole.Ignore, .. unseen],
        };
    }

    /// <summary>The constructions and targets that rest on a feature which is left out.</summary>
    private IEnumerable<string> Dependants() => whole.Constructions
        .Where(construction => construction.Of.Any(unseen.Contains)).Select(construction => construction.Name)
        .Concat(whole.Features.Where(feature => unseen.Contains(feature.Target?.On ?? "")).Select(feature => feature.Name));

    /// <summary>A straightness that lifts Rule #1 does so also where it is not judged.</summary>
    private Feature WithItsEnvelopeRule(Feature feature) =>
        SizeCheck.NeedsEnvelope(feature, whole) ? feature : feature with { Envelope = false };

    private bool Lacks(string id, string feature) => unseen.Contains(feature) || droppedMembers.Contains((id, feature));

    private Tolerance? Reduced(Tolerance tolerance)
    {
        string[] members = [.. tolerance.Of.Where(name => !Lacks(tolerance.Id, name))];
        bool hasDatums = !tolerance.Datums.SelectMany(datum => datum.Features).Any(unseen.Contains);
        bool hasMembers = tolerance.Callout == Callout.Gauge ? members.Length == tolerance.Of.Count : members.Length > 0;
        return hasDatums && hasMembers && !dropped.Contains(tolerance.Id) ? tolerance with { Of = members } : null;
    }

    private Dimension? Reduced(Dimension dimension)
    {
        DimensionForm form = DrawnDimensions.FormOf(dimension, name => Nominals[name]);
        string[] members = form == DimensionForm.BoltCircle ? [] : [.. DrawnDimensions.MembersOf(dimension, form)];
        bool IsLacking(string name) => Lacks(dimension.Id, name);
        bool hasReferences = !dimension.Features.Except(members).Any(IsLacking);
        if (!hasReferences || dropped.Contains(dimension.Id) || (members.Length > 0 && members.All(IsLacking)))
        {
            return null;
        }

        Dimension rest = dimension with { Of = [.. dimension.Of.Where(name => !IsLacking(name))] };
        return DrawnDimensions.FormOf(rest, name => Nominals[name]) == form ? rest : null;
    }

    private IEnumerable<Doubt> LostCharacteristics()
    {
        IEnumerable<string> IdsOf(Plan plan) =>
            plan.Tolerances.Select(each => each.Id).Concat(plan.Dimensions.Select(each => each.Id));

        return IdsOf(whole).Except(IdsOf(Plan))
            .Select(id => new Doubt($"'{id}' was not judged, since the points show its features too poorly.")
            {
                Subject = id,
                FollowsFromOthers = true,
            });
    }
}
