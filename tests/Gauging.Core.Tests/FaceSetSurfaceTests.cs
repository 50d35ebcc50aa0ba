using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests;

public class FaceSetSurfaceTests
{
    /// <summary>The lines between the hits pass through air and material, and past the edges of the faces.</summary>
    [Fact]
    public void A_perfect_part_with_few_hits_on_each_face_leaves_half_its_zone_to_either_side()
    {
        Solid solid = new SolidBuilder(40, 30, 10).Hole(12, 15, 14, depth: 4, chamfer: 2).Boss(28, 15, 8, 6).Build();
        FaceSet set = new(solid.Faces);
        Feature all = new("All", FeatureKind.Surface, set.Origin, Vec3.UnitZ)
        {
            Surface = set,
            Faces = [.. solid.Faces.Select(face => face.Id)],
        };
        Plan plan = new("block", [all], [Frame(Callout.SurfaceProfile, "All", 0.1)]) { Model = new PlanModel("block", solid) };
        Random random = new(1);
        Measurement hits = new();
        foreach (Face face in solid.Faces.SelectMany(face => Enumerable.Repeat(face, 3)))
        {
            hits.Add("All", new Hit(face.RandomPoint(random).Point));
        }

        Assert.Equal(-0.05, Assert.Single(Inspection.Evaluate(plan, hits).Tolerances).S, 1e-6);
    }
}
