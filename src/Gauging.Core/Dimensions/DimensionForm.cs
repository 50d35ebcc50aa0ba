namespace Gauging.Core.Dimensions;

/// <summary>What a dimension's kind and keys ask for.</summary>
internal enum DimensionForm
{
    Distance,
    Angle,
    PolarAngle,
    ConeAngle,
    Radius,
    BoltCircle,
    ConeDiameter,
    ConstructedCircle,
}
