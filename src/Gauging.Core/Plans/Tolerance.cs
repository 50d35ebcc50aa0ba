using Gauging.Core.Geometry;

namespace Gauging.Core.Plans;

/// <summary>One feature control frame of the drawing.</summary>
/// <param name="Id">Its name in the result.</param>
/// <param name="Callout">The symbol.</param>
/// <param name="Of">The toleranced features, each member of a pattern by its own name.</param>
/// <param name="Zone">The zone's diameter or width.</param>
public sealed record Tolerance(string Id, Callout Callout, IReadOnlyList<string> Of, double Zone)
{
    /// <summary>The material condition that follows the tolerance value. The default is RFS.</summary>
    public Modifier Modifier { get; init; }

    /// <summary>The datum reference frame, with the primary datum first.</summary>
    public IReadOnlyList<Datum> Datums { get; init; } = [];

    /// <summary>Tolerances with the same name here are fitted together: a simultaneous requirement.</summary>
    public string? Gauge { get; init; }

    /// <summary>The normal of two planes that hold an axis or a centre; for a line profile, the normal of its sections.</summary>
    public Vec3? Across { get; init; }

    /// <summary>For an oblong's border: the zone of its span, where that is not <see cref="Zone"/>.</summary>
    public double? SpanZone { get; init; }

    /// <summary>For the straightness of lines on the surface, and not of an axis: their direction.</summary>
    public Vec3? Along { get; init; }

    /// <summary>How far out of the material the middle of a profile's zone lies (ISO's UZ).</summary>
    public double Offset { get; init; }

    /// <summary>The length of a projected zone, from the end that the axis points to; negative for the other end.</summary>
    public double Projected { get; init; }

    /// <summary>The datums orient the zones but do not locate them, as in a composite frame's lower segment.</summary>
    public bool OrientationOnly { get; init; }

    /// <summary>For a tolerance per unit length or area: the portion that the zone holds, wherever on the feature.</summary>
    public UnitBasis? Per { get; init; }

    /// <summary>The zone holds the plane that rests on a face's high points, and not the face: Ⓣ.</summary>
    public bool TangentPlane { get; init; }

    /// <summary>With a modifier: the most that zone and bonus may come to together, as in <c>0 Ⓜ 0.1 MAX</c>.</summary>
    public double? MaxZone { get; init; }

    /// <summary>With a modifier: the size may pass that limit, as far as the virtual condition. ISO 2692's Ⓡ.</summary>
    public bool Reciprocity { get; init; }

    /// <summary>The features in <see cref="Of"/> are one outline: the all-around symbol.</summary>
    public bool AllAround { get; init; }

    /// <summary>A profile's zone may grow or shrink evenly, and so leaves the size open: ASME's △, ISO's OZ.</summary>
    public bool Dynamic { get; init; }

    /// <summary>It applies to the unclamped part: Ⓕ. It is judged by its zone, and the result has a note.</summary>
    public bool FreeState { get; init; }

    /// <summary>It is a statistical tolerance: ⟨ST⟩. It is judged by its zone, and the result has a note.</summary>
    public bool Statistical { get; init; }

    /// <summary>For <see cref="Callout.Gauge"/>: the border or zone of each feature in <see cref="Of"/>.</summary>
    public IReadOnlyList<DirectElement> Elements { get; init; } = [];

    /// <summary>For <see cref="Callout.Vectorial"/>, which has no zone: the components that it limits.</summary>
    public IReadOnlyList<ComponentLimits> Limits { get; init; } = [];
}

/// <summary>The portion of a feature that a tolerance per unit length or area applies to.</summary>
/// <param name="Shape">A length, a rectangle or a circle.</param>
/// <param name="Length">The length, the rectangle's first side, or the circle's diameter.</param>
/// <param name="Width">The rectangle's second side.</param>
public sealed record UnitBasis(UnitShape Shape, double Length, double Width = 0)
{
    internal double ShortestSide => Shape == UnitShape.Rectangle ? Math.Min(Length, Width) : Length;

    /// <summary>As a drawing writes it: <c>25</c>, <c>25 × 25</c> or <c>⌀25</c>.</summary>
    public override string ToString() => Shape switch
    {
        UnitShape.Rectangle => FormattableString.Invariant($"{Length} × {Width}"),
        UnitShape.Circle => FormattableString.Invariant($"⌀{Length}"),
        _ => FormattableString.Invariant($"{Length}"),
    };
}

/// <summary>The shape of a <see cref="UnitBasis"/>.</summary>
public enum UnitShape
{
    /// <summary>A stretch of a line or an axis.</summary>
    Length,

    /// <summary>A rectangular area.</summary>
    Rectangle,

    /// <summary>A round area.</summary>
    Circle,
}

/// <summary>One compartment of a frame: a single feature, or several as a common datum.</summary>
public sealed record Datum(IReadOnlyList<string> Features, Modifier Modifier = Modifier.None)
{
    /// <summary>With a modifier: the size of its border, where that is stated and not derived from the limits.</summary>
    public double? Boundary { get; init; }

    /// <summary>As a plan writes it: <c>A</c>, <c>H1-H2</c> or <c>B(M)</c>.</summary>
    public override string ToString() => string.Join('-', Features) + Modifier switch
    {
        Modifier.MaximumMaterial => "(M)",
        Modifier.LeastMaterial => "(L)",
        _ => "",
    };

    /// <summary>The same for datums that mean the same, in whatever order a common datum is written.</summary>
    internal static string KeyOf(IEnumerable<Datum> datums) =>
        string.Join('|', datums.Select(d => $"{string.Join('\n', d.Features.Order())}\n{d.Modifier}{d.Boundary}"));
}

/// <summary>A border or zone of a gauge that is written directly, in Pairel's terms.</summary>
/// <param name="Size">Its diameter or width.</param>
/// <param name="Border">None for a zone; else the side of the surface that the border is on, as for a modifier.</param>
/// <param name="Translates">Whether it is free to translate against the rest of the gauge.</param>
public sealed record DirectElement(double Size, Modifier Border = Modifier.None, bool Translates = false);

/// <summary>The geometric characteristic: the symbol in a feature control frame.</summary>
public enum Callout
{
    /// <summary>Position of an axis, a median plane, a centre or a face.</summary>
    Position,

    /// <summary>Parallelism to a datum.</summary>
    Parallelism,

    /// <summary>Perpendicularity to a datum.</summary>
    Perpendicularity,

    /// <summary>Angularity: orientation at the nominal angle to a datum.</summary>
    Angularity,

    /// <summary>Flatness.</summary>
    Flatness,

    /// <summary>Cylindricity.</summary>
    Cylindricity,

    /// <summary>Straightness of an axis, or of lines on a surface.</summary>
    Straightness,

    /// <summary>Circularity, also called roundness.</summary>
    Circularity,

    /// <summary>Coaxiality or concentricity.</summary>
    Coaxiality,

    /// <summary>Symmetry about a datum.</summary>
    Symmetry,

    /// <summary>Profile of a line.</summary>
    LineProfile,

    /// <summary>Profile of a surface.</summary>
    SurfaceProfile,

    /// <summary>Circular run-out, judged in each section.</summary>
    CircularRunout,

    /// <summary>Total run-out, judged over the whole surface.</summary>
    TotalRunout,

    /// <summary>No symbol: a gauge that is written directly.</summary>
    Gauge,

    /// <summary>No symbol: limits on the position vector, orientation vector and size.</summary>
    Vectorial,
}

/// <summary>The material condition of a tolerance or a datum.</summary>
public enum Modifier
{
    /// <summary>Regardless of feature size (RFS).</summary>
    None,

    /// <summary>Maximum material condition (MMC), written (M).</summary>
    MaximumMaterial,

    /// <summary>Least material condition (LMC), written (L).</summary>
    LeastMaterial,
}

/// <summary>The families of callouts.</summary>
internal static class Callouts
{
    extension(Callout callout)
    {
        public bool IsForm => callout is Callout.Straightness or Callout.Flatness or Callout.Circularity or Callout.Cylindricity;

        public bool IsOrientation => callout is Callout.Parallelism or Callout.Perpendicularity or Callout.Angularity;

        public bool IsLocation => callout is Callout.Position or Callout.Coaxiality or Callout.Symmetry;

        public bool IsProfile => callout is Callout.LineProfile or Callout.SurfaceProfile;

        public bool IsRunout => callout is Callout.CircularRunout or Callout.TotalRunout;
    }
}
