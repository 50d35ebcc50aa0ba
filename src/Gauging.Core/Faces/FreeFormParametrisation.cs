using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Faces;

/// <summary>
/// A B-spline surface. Its own borders tell whether it closes and where it has poles, since files often do not.
/// </summary>
internal sealed class FreeFormParametrisation : Parametrisation
{
    /// <summary>Borders nearer than this share of the surface's size are one.</summary>
    private const double SameShare = 1e-6;

    private const int BorderSamples = 7;

    /// <summary>A step spans this many cells of the search for a foot, which are at most a quarter of a patch.</summary>
    private const int CellsPerStep = 2;

    private readonly Domain domain;
    private readonly double same;

    /// <summary>Whether (u, v) stands for the surface's (−v, u), which keeps the normal and makes u the closed one.</summary>
    private readonly bool isTurned;

    public FreeFormParametrisation(Surface surface)
        : base(surface)
    {
        Domain own = surface.Domain;
        domain = own;
        same = SameShare * Widest(s => AtShares(s, s) - AtShares(0.5, 0.3));
        isTurned = Meet(s => AtShares(s, 0) - AtShares(s, 1)) && !Meet(s => AtShares(0, s) - AtShares(1, s));
        domain = isTurned ? new Domain(own.VMin, own.VMax, -own.UMax, -own.UMin) : own;
        ClosesU = Meet(s => AtShares(0, s) - AtShares(1, s));
        ClosesV = Meet(s => AtShares(s, 0) - AtShares(s, 1));
        HasLowPole = Meet(s => AtShares(s, 0) - AtShares(0, 0));
        HasHighPole = Meet(s => AtShares(s, 1) - AtShares(0, 1));

        double cutU = ClosesU ? CutShare * domain.USpan : 0;
        double cutV = ClosesV ? CutShare * domain.VSpan : 0;
        Window = new Domain(domain.UMin + cutU, domain.UMax + cutU, domain.VMin + cutV, domain.VMax + cutV);
        Uv steps = CellsPerStep * new Uv(own.USpan / surface.Cells.U, own.VSpan / surface.Cells.V);
        Steps = isTurned ? new Uv(steps.V, steps.U) : steps;
    }

    public override SurfaceFoot FootOf(Vec3 point)
    {
        FootPoint foot = Surface.FootOf(point);
        Uv at = isTurned ? new Uv(foot.V, -foot.U) : new Uv(foot.U, foot.V);
        bool overhangs = (foot.PullU != 0 || foot.PullV != 0) && foot.Overhang(point) > same;
        Uv inWindow = InWindow(at);
        return new SurfaceFoot(inWindow, foot.Jet.Point, foot.Projection, overhangs && IsOnOpenBorder(inWindow));
    }

    public override double Distance(Vec3 point) => (point - Surface.FootOf(point).Jet.Point).Length;

    public override Vec3 At(Uv at)
    {
        at = Into(domain, at);
        return isTurned ? Surface.At(-at.V, at.U) : Surface.At(at.U, at.V);
    }

    public override Jet Derivatives(Uv at)
    {
        at = Into(domain, at);
        if (!isTurned)
        {
            return Surface.Derivatives(at.U, at.V);
        }

        Jet jet = Surface.Derivatives(-at.V, at.U);
        return new Jet(jet.Point, jet.ByV, -jet.ByU, jet.ByVV, -jet.ByUV, jet.ByUU);
    }

    private static double Widest(Func<double, Vec3> gap) =>
        Enumerable.Range(0, BorderSamples + 1).Max(i => gap((double)i / BorderSamples).Length);

    private bool Meet(Func<double, Vec3> gap) => Widest(gap) <= same;

    private bool IsOnOpenBorder(Uv at) =>
        (!ClosesU && (at.U <= domain.UMin || at.U >= domain.UMax)) || (!ClosesV && (at.V <= domain.VMin || at.V >= domain.VMax));

    private Vec3 AtShares(double uShare, double vShare)
    {
        (double u, double v) = domain.At(uShare, vShare);
        return isTurned ? Surface.At(-v, u) : Surface.At(u, v);
    }
}
