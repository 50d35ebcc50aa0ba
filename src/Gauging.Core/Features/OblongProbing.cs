using Gauging.Core.Algebra;
using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Features;

/// <summary>What the hits of a round-ended slot can show. Points are in its own frame.</summary>
internal static class OblongProbing
{
    /// <summary>A hit lies on an end where its normal has this cosine with the span, which is within 60° of the apex.</summary>
    public const double OnEnd = 0.5;

    /// <summary>
    /// An unknown is shown where a unit of it moves the hits by this much, in the root of the sum of squares. An error of one
    /// hit then counts at most sevenfold. Three hits on each end, 30° apart, just show the width.
    /// </summary>
    private const double MinEffect = 0.15;

    /// <summary>The width, the span, two slides and the turn; and those with two leans.</summary>
    private const int InSection = 5, InSpace = 7;

    /// <summary>The drawn shape in the middle of the hits.</summary>
    public static Pose Start(string name, Oblong drawn, Vec3[] local)
    {
        Vec3 middle = new(Interval.Of(local.Select(hit => hit.X)).Middle, Interval.Of(local.Select(hit => hit.Y)).Middle, 0);
        Vec3[] centred = Array.ConvertAll(local, hit => hit - middle);
        Interval endward = Interval.Of(centred.Select(hit => drawn.Project(hit).Normal.X));
        if (endward.Min > -OnEnd || endward.Max < OnEnd)
        {
            throw new CannotJudgeException(
                $"{name}: its hits do not lie on both of its ends. Probe each end near its apex, or make the feature a slot.");
        }

        return Shows(drawn, centred, InSection)
            ? Pose.Shift(middle)
            : throw new CannotJudgeException(
                $"{name}: its hits do not show its width and which way it runs. Probe one wall near both of its ends and the "
                + "other wall too, or spread three hits over each end.");
    }

    /// <summary>Whether the hits tell a lean, both along and across, from its sizes, its place and its turn.</summary>
    public static bool ShowsLean(Oblong drawn, Vec3[] local) => Shows(drawn, local, InSpace);

    private static bool Shows(Oblong shape, Vec3[] local, int unknowns)
    {
        Interval depths = Interval.Of(local.Select(hit => hit.Z));
        return Subspace.Split(Array.ConvertAll(local, RowOf), unknowns, MinEffect).Unseen.Length == 0;

        double[] RowOf(Vec3 hit)
        {
            (double nx, double ny, _) = shape.Project(hit).Normal;
            double depth = depths.Width > 0 ? 2 * (hit.Z - depths.Middle) / depths.Width : 0;
            double[] row = [1 - Math.Abs(nx), Math.Abs(nx), nx, ny, shape.StationOf(hit) * ny, depth * nx, depth * ny];
            return row[..unknowns];
        }
    }
}
