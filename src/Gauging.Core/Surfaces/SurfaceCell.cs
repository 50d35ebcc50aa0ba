using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Surfaces;

/// <summary>What lies round a cell's box.</summary>
/// <param name="Rivals">The cells in which a point of the box could have a second foot.</param>
/// <param name="IsFolded">Whether the surface turns so sharply there that two feet may lie close together.</param>
internal sealed record CellNeighbourhood(SurfaceCell[] Rivals, bool IsFolded);

/// <summary>A small rectangle of a surface's domain, with the tangent plane at its middle.</summary>
internal sealed class SurfaceCell
{
    /// <summary>A cell's ball is this much wider than its tangents say, to hold its bulge.</summary>
    private const double BulgeMargin = 1.25;

    /// <summary>In cells: how far its box reaches from its middle. The boxes overlap, so none is missed at a border.</summary>
    private const double BoxReach = 0.75;

    private readonly double u, v;
    private readonly Vec3 dualU, dualV, normal;

    /// <summary>From the middle of its box to three of the box's faces.</summary>
    private readonly Vec3 halfU, halfV, halfHeight;

    private readonly double reachU, reachV;

    /// <param name="u">The first coordinate of its middle.</param>
    /// <param name="v">The second.</param>
    /// <param name="spanU">Its extent in u.</param>
    /// <param name="spanV">Its extent in v.</param>
    /// <param name="jet">The surface at its middle.</param>
    public SurfaceCell(double u, double v, double spanU, double spanV, in Jet jet)
    {
        this.u = u;
        this.v = v;
        (dualU, dualV) = jet.Duals;
        normal = jet.Normal;
        Ball = new BoundingBall(jet.Point, BulgeMargin * (jet.ByU.Length * spanU + jet.ByV.Length * spanV) / 2);
        reachU = BoxReach * spanU;
        reachV = BoxReach * spanV;
        halfU = reachU * jet.ByU;
        halfV = reachV * jet.ByV;
        halfHeight = Ball.Radius * normal;
    }

    public double U => u;

    public double V => v;

    public BoundingBall Ball { get; }

    /// <summary>The radius of a ball that holds its box.</summary>
    public double BoxRadius => halfU.Length + halfV.Length + Ball.Radius;

    public Vec3 Normal => normal;

    /// <summary>Null until it is first needed.</summary>
    public CellNeighbourhood? Neighbourhood { get; set; }

    /// <summary>Where the tangent plane puts a point's foot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double U, double V) Estimate(Vec3 point)
    {
        Vec3 gap = point - Ball.Centre;
        return (u + gap.Dot(dualU), v + gap.Dot(dualV));
    }

    /// <summary>Whether a point lies in its box: over the cell or just beside it, and within its ball's radius of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool BoxHolds(Vec3 point)
    {
        Vec3 gap = point - Ball.Centre;
        return Math.Abs(gap.Dot(dualU)) <= reachU && Math.Abs(gap.Dot(dualV)) <= reachV
            && Math.Abs(gap.Dot(normal)) <= Ball.Radius;
    }

    /// <summary>The estimates that another cell makes for all points of this one's box.</summary>
    public Domain EstimatesBy(SurfaceCell other)
    {
        (double middleU, double middleV) = other.Estimate(Ball.Centre);
        double alongU = SpreadOf(other.dualU);
        double alongV = SpreadOf(other.dualV);
        return new Domain(middleU - alongU, middleU + alongU, middleV - alongV, middleV + alongV);
    }

    /// <summary>The most by which another cell's estimates differ from its own, for any point of its box.</summary>
    public (double U, double V) DisagreementWith(SurfaceCell other)
    {
        (double middleU, double middleV) = other.Estimate(Ball.Centre);
        return (Math.Abs(middleU - u) + SpreadOf(other.dualU - dualU), Math.Abs(middleV - v) + SpreadOf(other.dualV - dualV));
    }

    /// <summary>How far a linear function strays from its value at the middle of the box.</summary>
    private double SpreadOf(Vec3 gradient) =>
        Math.Abs(gradient.Dot(halfU)) + Math.Abs(gradient.Dot(halfV)) + Math.Abs(gradient.Dot(halfHeight));
}
