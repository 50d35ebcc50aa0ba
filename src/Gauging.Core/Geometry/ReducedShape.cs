namespace Gauging.Core.Geometry;

/// <summary>What a feature is to a dimension or a construction.</summary>
internal enum ReducedShape
{
    /// <summary>A sphere's centre.</summary>
    Point,

    /// <summary>An axis, or a straight edge.</summary>
    Line,

    /// <summary>A face, or the median plane of a slot or tab.</summary>
    Plane,

    /// <summary>A round edge, or a torus's ring. A dimension takes its centre, its axis or its plane.</summary>
    Circle,
}
