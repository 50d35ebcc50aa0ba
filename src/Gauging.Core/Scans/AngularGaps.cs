using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Scans;

/// <summary>Finds the widest angle round a place that holds none of some points, where that is 45° or more.</summary>
/// <remarks>
/// Such a gap lies between the last direction in one eighth of the turn and the first in a later one, so no sort is needed.
/// Directions are compared by their way round the diamond |x| + |y| = 1, which rises with the angle, from 0 at −y to 4.
/// </remarks>
internal struct AngularGaps : IPointVisitor
{
    private const int SectorCount = 8;

    private readonly Pose frame;
    private readonly double minArm;
    private Sectors sectors;

    /// <param name="frame">At the place. The angles are those about its z axis.</param>
    /// <param name="minArm">Points that are no farther away than this are ignored.</param>
    public AngularGaps(Pose frame, double minArm)
    {
        this.frame = frame;
        this.minArm = minArm;
        ((Span<Interval>)sectors).Fill(Interval.Empty);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Visit(Vec3 point)
    {
        Vec3 arm = frame.ToInner(point);
        if (arm.Dot(arm) > minArm * minArm)
        {
            double y = arm.Y == 0 ? 0 : arm.Y / (Math.Abs(arm.X) + Math.Abs(arm.Y));
            double way = 2 - Math.CopySign(1 - y, arm.X);
            ref Interval sector = ref sectors[Math.Min((int)(2 * way), SectorCount - 1)];
            sector = sector.WithFinite(way);
        }
    }

    /// <summary>In radians. Where all gaps are under 45°, it may give a narrower one.</summary>
    public readonly double Widest()
    {
        Interval angles = Interval.Empty;
        double widest = 0;
        foreach (Interval sector in sectors)
        {
            if (sector.Width >= 0)
            {
                double first = AngleOf(sector.Min);
                widest = angles.Width >= 0 ? Math.Max(widest, first - angles.Max) : 0;
                angles = angles.With(new Interval(first, AngleOf(sector.Max)));
            }
        }

        return angles.Width >= 0 ? Math.Max(widest, Math.Tau - angles.Width) : Math.Tau;
    }

    /// <summary>From −90° to 270°.</summary>
    private static double AngleOf(double way)
    {
        double y = 1 - Math.Abs(2 - way);
        double angle = Math.Atan2(y, 1 - Math.Abs(y));
        return way <= 2 ? angle : Math.PI - angle;
    }

    [InlineArray(SectorCount)]
    private struct Sectors
    {
        private Interval first;
    }
}
