using Gauging.Core.ByPosition;
using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using static Gauging.Core.Tests.Drawings;

namespace Gauging.Core.Tests.ByPosition;

/// <summary>What an operator is asked for is what a verdict needs.</summary>
public class WantedHitsTests
{
    [Fact]
    public void A_set_of_faces_wants_a_hit_on_each_face_and_one_more_than_its_zone_could_hold()
    {
        ProbedPlate plate = WithFarSides();

        // The two faces share only the slide along z, so a zone has five ways to move.
        Assert.Equal([new HitShortfall("Sides", 0, 6)], ByCount(plate));

        plate.Add("Sides", Vec3.UnitY, new(10, 70, 2), new(50, 70, 8), new(90, 70, 2), new(30, 70, 5), new(70, 70, 5));
        plate.Add("Sides", Vec3.UnitY, new Vec3(85, 70, 8));
        Assert.Equal([new HitShortfall("Sides", 6, 7)], ByCount(plate));
        Assert.Equal(Verdict.Undecided, plate.Evaluate().Verdict);

        plate.Add("Sides", Vec3.UnitX, new Vec3(100, 20, 3));
        Assert.Empty(ByCount(plate));
        Assert.Empty(WantedHits.OnTrial(plate.Plan, plate.Assign().Named));
        Assert.Equal(Verdict.Pass, plate.Evaluate().Verdict);
    }

    [Fact]
    public void One_hit_on_a_set_of_faces_is_refused_as_that()
    {
        ProbedPlate plate = WithFarSides();
        plate.Add("Sides", Vec3.UnitY, new Vec3(10, 70, 2));

        Assert.Contains(
            plate.Evaluate().Doubts,
            doubt => doubt.Reason.StartsWith("Sides is probed at one spot only", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_datum_whose_hits_lie_on_a_line_wants_another_though_it_has_its_count(bool hasModel)
    {
        ProbedPlate plate = new(hasModel);
        plate.Plan = (plate.Plan with { Tolerances = [plate.Plan.Tolerances[0]] }).Freeze();
        plate.Touches.RemoveAll(touch => touch.Feature == "A");
        plate.Add("A", Vec3.UnitZ, new(8, 8, 10), new(50, 8, 10), new(92, 8, 10));
        PoseClues clues = new() { Stated = plate.Pose };
        Assert.Empty(WantedHits.ByCount(plate.Plan, plate.Assign(clues)));

        HitShortfall wanted = Assert.Single(WantedHits.OnTrial(plate.Plan, plate.Assign(clues).Named));

        Assert.Equal(("A", 3, 4), (wanted.Feature, wanted.Has, wanted.Needs));
        Assert.Contains("not on one line", wanted.Reason);
        plate.Add("A", Vec3.UnitZ, new Vec3(60, 60, 10));
        Assert.Empty(WantedHits.OnTrial(plate.Plan, plate.Assign(clues).Named));
        Assert.Equal(Verdict.Pass, plate.Evaluate(clues).Verdict);
    }

    [Theory]
    [InlineData(true, @"^Probe \d+ more places? on B\.$")]
    [InlineData(false, "^Probe more places on B, as the doubts say")]
    public void The_advice_for_a_thin_datum_asks_for_hits_on_it(bool namesItsFace, string summary)
    {
        ProbedPlate plate = WithFarSides();
        Feature WithFace(Feature each) => each.Name == "B" && namesItsFace ? each with { Faces = [SolidBuilder.Front] } : each;
        plate.Plan = (plate.Plan with { Features = [.. plate.Plan.Features.Select(WithFace)] }).Freeze();
        plate.Add("Sides", Vec3.UnitY, new(10, 70, 2), new(50, 70, 8), new(90, 70, 2), new(30, 70, 5));
        plate.Add("Sides", Vec3.UnitX, new(100, 20, 3), new(100, 50, 7), new(100, 60, 2));
        plate.Touches.RemoveAll(touch => touch.Feature == "B");
        plate.Add("B", -Vec3.UnitY, new Vec3(50, 0, 5));

        PartResult result = plate.Evaluate();

        Assert.Contains(result.Doubts, doubt => doubt.Reason.StartsWith("Datum B is probed too", StringComparison.Ordinal));
        Assert.Matches(summary, result.Advice!.Summary);
    }

    private static HitShortfall[] ByCount(ProbedPlate plate) => WantedHits.ByCount(plate.Plan, plate.Assign());

    /// <summary>The plate with a profile on its faces at x = 100 and y = 70.</summary>
    private static ProbedPlate WithFarSides()
    {
        ProbedPlate plate = new(hasModel: true);
        Face[] faces = [.. plate.Plan.Model!.Solid.Faces.Where(face => face.Centroid.X > 99 || face.Centroid.Y > 69)];
        FaceSet set = new(faces);
        Feature sides = new("Sides", FeatureKind.Surface, set.Origin, Vec3.UnitZ)
        {
            Surface = set,
            Faces = [.. faces.Select(face => face.Id)],
        };
        plate.Plan = (plate.Plan with
        {
            Features = [.. plate.Plan.Features, sides],
            Tolerances = [.. plate.Plan.Tolerances, Frame(Callout.SurfaceProfile, "Sides", 0.1)],
        }).Freeze();
        return plate;
    }
}
