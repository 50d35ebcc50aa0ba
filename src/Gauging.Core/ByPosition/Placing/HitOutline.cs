using Gauging.Core.Geometry;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>A curve on which tip centres lie, as seen along an axis.</summary>
internal abstract record HitOutline(Vec3 Axis)
{
    /// <summary>Its image in the plane x = 0.</summary>
    public abstract HitOutline Mirrored();

    protected static Vec3 Mirrored(Vec3 vector) => vector with { X = -vector.X };
}

/// <param name="Axis">Of length 1.</param>
/// <param name="Centre">At about the level of the tips.</param>
/// <param name="Radius">Of their centres.</param>
/// <param name="Hit">One of them.</param>
/// <param name="Side">+1 where their directions point away from the centre, −1 toward it, and 0 where they do not say.</param>
internal sealed record HitCircle(Vec3 Axis, Vec3 Centre, double Radius, LooseHit Hit, int Side) : HitOutline(Axis)
{
    public bool Matches(RoundWall wall, double within) =>
        wall.IsNamed && Side != -wall.Side && Math.Abs(wall.RadiusFor(Hit.Radius) - Radius) <= within + wall.Spread;

    public override HitOutline Mirrored() => new HitCircle(Mirrored(Axis), Mirrored(Centre), Radius, Hit.Mirrored(), Side);
}

/// <param name="Axis">Of length 1.</param>
/// <param name="Hit">One on the line.</param>
/// <param name="Normal">Square to the line and to the axis.</param>
/// <param name="IsOriented">Whether the hits' directions show that it points out of the material.</param>
internal sealed record HitLine(Vec3 Axis, LooseHit Hit, Vec3 Normal, bool IsOriented) : HitOutline(Axis)
{
    public override HitOutline Mirrored() => new HitLine(Mirrored(Axis), Hit.Mirrored(), Mirrored(Normal), IsOriented);
}
