namespace Gauging.Core.Plans;

/// <summary>Which size of a feature its limits apply to (ISO 14405-1; ASME Y14.5).</summary>
public enum SizeModifier
{
    /// <summary>LP: every distance between two opposite points.</summary>
    TwoPoint,

    /// <summary>GG: the size of the least-squares surface.</summary>
    LeastSquares,

    /// <summary>GX: the size of the largest perfect surface that fits within the feature's.</summary>
    MaximumInscribed,

    /// <summary>GN: the size of the smallest perfect surface that fits round the feature's.</summary>
    MinimumCircumscribed,

    /// <summary>AVG: the mean diameter of every cross-section, for a part that is not round in its free state.</summary>
    Average,
}
