using Gauging.Core.Geometry;

namespace Gauging.Core.Scans;

/// <summary>Tells a skin over the end of a hole from the table that the hole stands on, where both lie in one plane.</summary>
/// <remarks>
/// The table explains the points in a hole if they are no denser than its own. In a scan that also shows the part's underside,
/// nothing hid the table, so it must then show through the other holes too.
/// </remarks>
internal static class TableSkins
{
    /// <summary>A count is more than chance if it lies this many of its standard deviations above what is expected.</summary>
    private const double Deviations = 4;

    /// <summary>A hole that should show so many points of the table is empty by chance once in 22,000 times.</summary>
    private const double SurelySeen = 10;

    /// <summary>Fewer points than this show neither a skin nor an underside.</summary>
    private const int MinPoints = 3;

    /// <summary>In spacings: a wall with a point this near the table reaches down to it.</summary>
    private const double FootSpacings = 2;

    /// <summary>A face lies flat on the table if its normal is within 8° of the table's.</summary>
    private const double FlatCosine = 0.99;

    /// <param name="table">The table.</param>
    /// <param name="strays">The points that lie on no face.</param>
    /// <param name="part">The faces.</param>
    /// <param name="owners">For each point, its face.</param>
    /// <param name="bores">An index of the faces that have a <see cref="BoundedFace.Bore"/>.</param>
    public static IEnumerable<Suspect> On(ScannedTable table, int[] strays, ScannedFaces part, int[] owners, FaceOctree bores)
    {
        Cloud cloud = part.Cloud;
        int[] own = Array.FindAll(strays, hit => table.Holds(cloud.Points[hit]));
        ILookup<string, Suspect> inBores = own.SelectMany(hit => BoresAround(hit, part, bores))
            .ToLookup(each => part.Faces[each.Face].Features[0]);
        if (inBores.Count == 0)
        {
            return [];
        }

        double spacing = PointSpacing.Of(PointSet.Of(cloud.PositionsOf(own)));
        bool showsElsewhere = !BoresOnScannedUnderside(table, part, owners).Any(wall =>
            !inBores.Contains(wall.Features[0]) && Math.PI * Math.Pow(wall.Bore / spacing, 2) >= SurelySeen);
        return inBores.Select(bore => bore.DistinctBy(each => each.Hit).ToArray())
            .Where(points => points.Length >= MinPoints && (!showsElsewhere || IsTooDense(points))).SelectMany(points => points);

        // The rectangle round a hole or slot is a little too large, which allows for an uneven scan.
        bool IsTooDense(Suspect[] points)
        {
            double width = 2 * part.Faces[points[0].Face].Bore;
            double length = 2 * BoundingBall.Around(cloud.PositionsOf(points.Select(each => each.Hit))).Radius;
            double expected = width * Math.Max(width, length) / (spacing * spacing);
            return points.Length > expected + Deviations * Math.Sqrt(expected + 1);
        }
    }

    private static IEnumerable<Suspect> BoresAround(int hit, ScannedFaces part, FaceOctree bores)
    {
        double tip = part.Cloud.TipOf(hit);
        foreach (int k in bores.Near(part.Cloud.Points[hit]))
        {
            BoundedFace wall = part.Faces[k];
            FaceOffset at = wall.Of(part.Cloud.Points[hit], tip);
            if (at.Height > wall.Band && at.Height <= wall.Bore + wall.Band && at.Beyond <= wall.Reach + tip)
            {
                yield return new Suspect(hit, k, at.Height, Suspicion.OnTable);
            }
        }
    }

    /// <summary>The walls that stand upright on the table; none if the scan does not show the face that rests on it.</summary>
    private static HashSet<BoundedFace> BoresOnScannedUnderside(ScannedTable table, ScannedFaces part, int[] owners)
    {
        Cloud cloud = part.Cloud;
        Vec3 up = table.Frame.Rotation.Column2;
        HashSet<BoundedFace> walls = [];
        int underside = 0;
        for (int hit = 0; hit < owners.Length; hit++)
        {
            double height = Math.Abs(table.HeightOf(cloud.Points[hit]));
            if (owners[hit] < 0 || height > FootSpacings * cloud.Spacing)
            {
                continue;
            }

            BoundedFace face = part.Faces[owners[hit]];
            bool isFlat = Math.Abs(face.Project(cloud.Points[hit]).Normal.Dot(up)) > FlatCosine;
            underside += isFlat && height <= table.Band ? 1 : 0;
            Vec3 foot = cloud.Points[hit] - table.HeightOf(cloud.Points[hit]) * up;
            if (!isFlat && face.Bore > 0 && face.Features.Count > 0 && face.Of(foot, 0).Distance <= face.Band + table.Band)
            {
                walls.Add(face);
            }
        }

        return underside >= MinPoints ? walls : [];
    }
}
