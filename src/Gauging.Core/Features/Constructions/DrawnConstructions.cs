using Gauging.Core.Algebra;
using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Features.Constructions;

/// <summary>A plan's constructions as its drawing gives them, and the way to make them again from measured parents.</summary>
internal sealed class DrawnConstructions
{
    private static readonly PlanCache<DrawnConstructions> Known = new(plan => new DrawnConstructions(plan));

    private readonly Dictionary<string, Construction> all;
    private readonly Dictionary<string, Figure?> figures = [];
    private readonly Dictionary<string, Feature> standIns = [];
    private readonly Dictionary<string, string> faults = [];

    private DrawnConstructions(Plan plan)
    {
        all = plan.Constructions.ToDictionary(construction => construction.Name);
        if (all.Count == 0)
        {
            return;
        }

        foreach (Feature feature in plan.Features)
        {
            figures[feature.Name] = Figure.Of(new NominalFeature(feature));
        }

        double size = StandIn.SizeFor(plan);
        foreach (Construction construction in ConstructionOrder.Of(all.Keys, all, NoteLoop))
        {
            Add(construction, size);
        }
    }

    /// <summary>By name: what is wrong with a construction. One whose parent is at fault has no entry, and no figure.</summary>
    public IReadOnlyDictionary<string, string> Faults => faults;

    /// <summary>A construction's figure as drawn.</summary>
    public Figure this[string name] => figures[name]!;

    /// <param name="plan">One whose probed features are sound, and in which no name is used twice.</param>
    public static DrawnConstructions Of(Plan plan) => Known.Of(plan);

    /// <summary>The probed features of a sound plan, followed by the stand-ins of its constructions.</summary>
    public static IEnumerable<Feature> WithStandIns(Plan plan)
    {
        if (plan.Constructions.Count == 0)
        {
            return plan.Features;
        }

        DrawnConstructions drawn = Of(plan);
        return plan.Features.Concat(plan.Constructions.Select(construction => drawn.StandInOf(construction.Name)));
    }

    /// <summary>All that a frame of a sound plan may name.</summary>
    public static Dictionary<string, NominalFeature> Nominals(Plan plan) =>
        WithStandIns(plan).ToDictionary(feature => feature.Name, feature => new NominalFeature(feature));

    public bool Contains(string name) => all.ContainsKey(name);

    public Feature StandInOf(string name) => standIns[name];

    /// <summary>A construction, after all those that it stands on.</summary>
    public IReadOnlyList<Construction> Lineage(string name) => ConstructionOrder.Of([name], all);

    /// <summary>The probed features that a construction stands on, through any others. A probed feature gives itself.</summary>
    public string[] ProbedOf(string name) => Contains(name)
        ? [.. Lineage(name).SelectMany(each => each.Of).Where(parent => !Contains(parent)).Distinct()]
        : [name];

    /// <summary>A construction's figure as measured, in the plan's coordinates.</summary>
    /// <param name="name">The construction's.</param>
    /// <param name="surfaceOf">Gives a probed feature, with the direction that it is to have.</param>
    /// <param name="pose">Where the plan lies.</param>
    public Figure Measure(string name, Func<string, FeatureSurface> surfaceOf, Pose pose)
    {
        Dictionary<string, Figure> measured = ProbedOf(name).ToDictionary(each => each, each => Figure.Of(surfaceOf(each), pose));
        foreach (Construction construction in Lineage(name))
        {
            Figure drawn = this[construction.Name];
            Figure[] parents = [.. construction.Of.Select(parent => measured[parent])];
            Figure figure = Constructor.Build(construction, parents, [.. construction.Of.Select(parent => this[parent])]);
            if (!figure.Middle.IsFinite || !figure.Direction.IsFinite)
            {
                throw new CannotJudgeException(
                    $"{construction.Name} cannot be constructed from {NameList.Of(construction.Of)} as it is measured.");
            }

            figure = figure with { Direction = figure.Direction.Toward(drawn.Direction) };
            measured[construction.Name] = Lengthened(figure, drawn.Middle, construction.Length);
        }

        return measured[name];
    }

    private static Figure Lengthened(Figure line, Vec3 middle, double length) => length == 0
        ? line
        : line.Over([.. line.Extent.All(), middle - length / 2 * line.Direction, middle + length / 2 * line.Direction]);

    private void NoteLoop(string name, string child) =>
        faults.TryAdd(name, child == name ? "refers to itself" : $"refers to itself, through {child}");

    private void Add(Construction construction, double size)
    {
        if (NameFault(construction) is { } misnamed)
        {
            faults.TryAdd(construction.Name, misnamed);
        }

        if (faults.ContainsKey(construction.Name) || !construction.Of.All(figures.ContainsKey))
        {
            return;
        }

        Figure[] parents = [.. construction.Of.Select(parent => this[parent])];
        Figure? figure = null;
        string? fault = ParentRules.Fault(construction.Kind, parents);
        if (fault is null && !new Findings().Try(() => figure = Constructor.Build(construction, parents, parents)))
        {
            fault = $"cannot be constructed from {NameList.Of(construction.Of)} as they are drawn";
        }

        if (figure is not null && construction.Length != 0
            && !(figure.Shape == ReducedShape.Line && Numbers.IsPositive(construction.Length)))
        {
            fault = "has a 'length', which only a line takes, and which must be above 0";
        }

        if (fault is not null)
        {
            faults[construction.Name] = fault;
            return;
        }

        figures[construction.Name] = Lengthened(figure!, figure!.Middle, construction.Length);
        standIns[construction.Name] = StandIn.Drawn(this[construction.Name], size);
    }

    private string? NameFault(Construction construction) => construction.Of
        .CountBy(parent => parent)
        .Select(uses => uses switch
        {
            { Value: > 1 } => $"names {uses.Key} twice",
            _ when Contains(uses.Key) => null,
            _ when !figures.ContainsKey(uses.Key) => $"names {uses.Key}, which is no feature",
            _ when figures[uses.Key] is null => $"names {uses.Key}, which has no centre, axis or plane",
            _ => null,
        })
        .FirstOrDefault(fault => fault is not null);
}
