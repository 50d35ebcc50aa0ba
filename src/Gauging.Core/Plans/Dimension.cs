using Gauging.Core.Geometry;

namespace Gauging.Core.Plans;

/// <summary>A dimension of the drawing that has limits, and is not the size of one feature.</summary>
/// <param name="Id">Its name in the result.</param>
/// <param name="Kind">What it measures.</param>
/// <param name="Of">Its features, each member of a pattern by its own name.</param>
/// <param name="Limits">In the plan's unit, or in degrees. A limit that the drawing leaves open is infinite.</param>
public sealed record Dimension(string Id, DimensionKind Kind, IReadOnlyList<string> Of, SizeLimits Limits)
{
    /// <summary>For a distance: the direction in which it counts, in the plan's coordinates.</summary>
    public Vec3? Along { get; init; }

    /// <summary>The datum reference frame that places <see cref="Along"/> on the part, with the primary datum first.</summary>
    public IReadOnlyList<Datum> Datums { get; init; } = [];

    /// <summary>For a polar angle: the feature whose axis it turns about.</summary>
    public string? About { get; init; }

    /// <summary>For a cone's diameter: the face or edge at which it is taken.</summary>
    public string? At { get; init; }

    /// <summary>Every feature that it names, under any key.</summary>
    internal IEnumerable<string> Features =>
        Of.Concat(new[] { About, At }.OfType<string>()).Concat(Datums.SelectMany(datum => datum.Features));

    /// <summary>Its limits apply to the unclamped part: Ⓕ. The result has a note.</summary>
    public bool FreeState { get; init; }

    /// <summary>Its limits are statistical: ⟨ST⟩. They are judged as any others, and the result has a note.</summary>
    public bool Statistical { get; init; }
}

/// <summary>What a dimension measures.</summary>
public enum DimensionKind
{
    /// <summary>Between two faces, axes, centres or edges.</summary>
    Distance,

    /// <summary>Between two faces or axes, or between two centres about an axis.</summary>
    Angle,

    /// <summary>Of a round feature, which may be a short arc.</summary>
    Radius,

    /// <summary>Of the circle through a pattern's centres, or of a cone where it meets a face.</summary>
    Diameter,
}
