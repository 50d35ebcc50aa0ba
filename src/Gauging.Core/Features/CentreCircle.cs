using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Solvers.LeastSquares;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>The least-squares circle through the centres of features, seen along a given axis.</summary>
internal static class CentreCircle
{
    /// <summary>Of the fit, as a share of the diameter.</summary>
    private const double Precision = 1e-10;

    /// <param name="centres">Three or more.</param>
    /// <param name="start">A frame near the circle's centre. Its z axis is the circle's, and keeps its direction.</param>
    /// <param name="diameter">Near the circle's.</param>
    /// <returns>Null where the fit does not converge.</returns>
    public static (Pose Frame, double Diameter)? Fit(IEnumerable<Vec3> centres, Pose start, double diameter)
    {
        HitList hits = HitList.Of(centres.Select(centre => new Hit(centre)));
        Motions sideways = Motions.None(new BoundingBall(Vec3.Zero, diameter / 2)).Plus(Motions.Translations.Take(2));
        BodySurface circle = new(new Cylinder(diameter), Pose.Identity, hits) { FreeParameters = [0] };
        BodyFit fit = LeastSquaresSolver.Fit([circle], start, sideways, Precision * diameter);
        return fit.Converged ? (fit.Pose, fit.Members[0].Surface.Parameters[0]) : null;
    }
}
