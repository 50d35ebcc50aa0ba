using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Plans;

/// <summary>One nominal surface of the part, in the plan's coordinates.</summary>
/// <param name="Name">The name that its points carry.</param>
/// <param name="Kind">The shape.</param>
/// <param name="At">
/// A point of a plane or median plane, the middle of a cylinder's axis, a point of a cone's axis, or a surface's own origin.
/// </param>
/// <param name="Direction">
/// A plane's normal out of the material, a slot's across its width, or an axis (toward a cone's apex).
/// </param>
public sealed record Feature(string Name, FeatureKind Kind, Vec3 At, Vec3 Direction)
{
    /// <summary>The limits of the diameter or width. Where present they are always checked.</summary>
    public SizeLimits? Limits { get; init; }

    /// <summary>Which size the limits apply to.</summary>
    public SizeModifier SizeModifier { get; init; }

    /// <summary>
    /// The diameter (a cone's at <see cref="At"/>) or width. Unless it is set, it is the middle of the limits, or the only limit.
    /// </summary>
    public double Size
    {
        get => field == 0 && Limits is { } limits ? limits.Middle : field;
        init;
    }

    /// <summary>The length of a hole, shaft, cone or line, centred on <see cref="At"/>.</summary>
    public double Length { get; init; }

    /// <summary>The limits of an oblong's <see cref="Span"/>. Where present they are always checked.</summary>
    public SizeLimits? SpanLimits { get; init; }

    /// <summary>
    /// The overall size of an oblong, slot or tab along <see cref="Reference"/>, centred on <see cref="At"/>: the middle of its
    /// limits unless it is set. Their depth is <see cref="Length"/>. A slot or tab may leave either 0.
    /// </summary>
    public double Span
    {
        get => field == 0 && SpanLimits is { } limits ? limits.Middle : field;
        init;
    }

    /// <summary>Whether it is a slot or tab of which the plan says how far it reaches.</summary>
    internal bool HasExtent => Kind is FeatureKind.Slot or FeatureKind.Tab && (Span > 0 || Length > 0);

    /// <summary>An oblong with its span in the place of its width, for all that holds of any size.</summary>
    internal Feature SpanAsSize => this with { Size = Span, Limits = SpanLimits };

    /// <summary>The name of its diameter or width among a result's sizes.</summary>
    internal string WidthName => Kind == FeatureKind.Oblong ? $"{Name}.width" : Name;

    /// <summary>The name of an oblong's span there.</summary>
    internal string SpanName => $"{Name}.span";

    /// <summary>A cone's full angle in degrees.</summary>
    public double Angle { get; init; }

    /// <summary>
    /// How far a hole, shaft, cone or circle runs round its axis, in degrees, with its middle toward <see cref="Reference"/>.
    /// It is 360 for one that must be probed as a full one. Unset, the hits say.
    /// </summary>
    public double? Arc { get; init; }

    /// <summary>
    /// The lead of a tapped hole or threaded stud: positive for a right-hand thread, negative for a left-hand one, 0 for none.
    /// </summary>
    public double Pitch { get; init; }

    /// <summary>A torus's tube. Its <see cref="Size"/> is the diameter of the ring through the middle of that tube.</summary>
    public double TubeDiameter { get; init; }

    /// <summary>For <see cref="FeatureKind.Surface"/>: the shape, with its z axis along <see cref="Direction"/>.</summary>
    public Surface? Surface { get; init; }

    /// <summary>
    /// Where the shape's own x axis points; for a line, out of the material. Left zero, it is the plan's x axis, or the y axis
    /// where <see cref="Direction"/> lies within 26° of x.
    /// </summary>
    public Vec3 Reference { get; init; }

    /// <summary>Whether the material lies round the surface: always for a hole or slot, and where set for any other.</summary>
    public bool IsInternal
    {
        get => field || Kind is FeatureKind.Hole or FeatureKind.Slot;
        init;
    }

    /// <summary>The envelope requirement. Unset, it is the standard's default: off under ISO, on under ASME.</summary>
    public bool? Envelope { get; init; }

    /// <summary>The ids of its faces in the plan's model. Several features may name one face.</summary>
    internal IReadOnlyList<int> Faces { get; init; } = [];

    /// <summary>Whether it stands in for a <see cref="Construction"/> in gauges. No plan lists such a feature.</summary>
    internal bool IsConstructed { get; init; }

    /// <summary>Its size limits apply to the unclamped part: Ⓕ. The result has a note.</summary>
    public bool FreeState { get; init; }

    /// <summary>Its size limits are statistical: ⟨ST⟩. They are judged as any others, and the result has a note.</summary>
    public bool Statistical { get; init; }

    /// <summary>Where it stands in for a constructed circle: that circle's diameter as drawn.</summary>
    internal double? ConstructedDiameter { get; init; }

    /// <summary>For <see cref="FeatureKind.Target"/>. Unset, it is a fixed round pad with hits of its own.</summary>
    public DatumTarget? Target { get; init; }
}

/// <summary>The shape of a feature.</summary>
public enum FeatureKind
{
    /// <summary>A flat face.</summary>
    Plane,

    /// <summary>An internal cylinder.</summary>
    Hole,

    /// <summary>An external cylinder.</summary>
    Shaft,

    /// <summary>Two parallel faces with air between them.</summary>
    Slot,

    /// <summary>Two parallel faces with material between them.</summary>
    Tab,

    /// <summary>An external or internal taper.</summary>
    Cone,

    /// <summary>A datum target: a point, line or area of a surface. See <see cref="Feature.Target"/>.</summary>
    Target,

    /// <summary>A ball or a spherical seat.</summary>
    Sphere,

    /// <summary>A ring with a round section, or a groove of that shape.</summary>
    Torus,

    /// <summary>A straight line on a face.</summary>
    Line,

    /// <summary>One section of a round wall.</summary>
    Circle,

    /// <summary>Any other shape, which <see cref="Feature.Surface"/> gives.</summary>
    Surface,

    /// <summary>A slot with round ends or, where it is not <see cref="Feature.IsInternal"/>, a key of that shape.</summary>
    Oblong,

    /// <summary>One hit on a face.</summary>
    Point,
}

/// <summary>The lower and upper limit of a diameter or width, as sizes and not as deviations. An open one is infinite.</summary>
public readonly record struct SizeLimits(double Lower, double Upper);
