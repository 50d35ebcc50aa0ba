using Gauging.Core.Diagnostics;

namespace Gauging.Core.Plans;

/// <summary>What the drawing says of one part type. Patterns are already expanded into their members.</summary>
public sealed record Plan(string Part, IReadOnlyList<Feature> Features, IReadOnlyList<Tolerance> Tolerances)
{
    /// <summary>The unit of the plan, its points and its results.</summary>
    public LengthUnit Units { get; init; }

    /// <summary>The standard by which the drawing is read. The default is ISO.</summary>
    public Standard Standard { get; init; }

    /// <summary>What is gauged: each feature's whole surface, unless this says the hits alone.</summary>
    public GaugedSurface Surface { get; init; }

    /// <summary>The material's coefficient of thermal expansion, per kelvin: 11.5e-6 for steel.</summary>
    public double? Expansion { get; init; }

    /// <summary>Where it is given, each tolerance and size gains U, and may be undecided.</summary>
    public MeasuringUncertainty? Uncertainty { get; init; }

    /// <summary>The points, lines, planes and circles that follow from other features, in any order.</summary>
    public IReadOnlyList<Construction> Constructions { get; init; } = [];

    /// <summary>The distances, angles, radii and diameters that have limits.</summary>
    public IReadOnlyList<Dimension> Dimensions { get; init; } = [];

    /// <summary>Least-squares fits of several features together, which the result reports.</summary>
    public IReadOnlyList<CompoundFit> Fits { get; init; } = [];

    /// <summary>The order in which a live source probes. A part with fewer hits on a feature is invalid.</summary>
    public IReadOnlyList<ProbingStep> Probing { get; init; } = [];

    /// <summary>How a scan is aligned, assigned to the features and filtered.</summary>
    public ScanOptions Scan { get; init; } = new();

    /// <summary>Names that the points may carry although they are no feature. Any other stray name is an error.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    /// <summary>The part's faces; null for a plan that names no CAD model.</summary>
    internal PlanModel? Model { get; init; }

    /// <summary>What the drawing asks for and nobody judges. Each is a doubt of every result.</summary>
    internal IReadOnlyList<Doubt> Unjudged { get; init; } = [];

    /// <summary>What the drawing asks for and a person has taken on. A result only mentions it.</summary>
    internal IReadOnlyList<Doubt> CheckedElsewhere { get; init; } = [];

    /// <summary>A sentence that each result repeats; null for none.</summary>
    internal string? Warning { get; init; }
}

/// <summary>One step of the probing order: a feature, and the number of hits to take on it.</summary>
public sealed record ProbingStep(string Feature, int Hits);

/// <summary>The unit of all lengths in a plan and its results.</summary>
public enum LengthUnit
{
    /// <summary>Millimetres.</summary>
    Millimetre,

    /// <summary>Inches of 25.4 mm.</summary>
    Inch,
}

/// <summary>The GD&amp;T standard that a drawing follows.</summary>
public enum Standard
{
    /// <summary>ISO GPS: ISO 1101, ISO 2692 and ISO 5459.</summary>
    Iso,

    /// <summary>ASME Y14.5.</summary>
    Asme,
}

/// <summary>What the gauges are applied to.</summary>
public enum GaugedSurface
{
    /// <summary>Each feature's surface as its hits show it, also between and beyond them.</summary>
    Whole,

    /// <summary>The hits alone, as PTB defines the gauge. A pin can then slip between two hits.</summary>
    Hits,
}
