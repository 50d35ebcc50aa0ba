using Gauging.Core;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Probing.PlanFiles;
using Gauging.Probing.Simulation;

namespace Gauging.Probing.Tests.Simulation;

/// <summary>Plans that are written as the drawing is, on a flat plate. H is off by (0.03, 0.04), and K is turned by 1°.</summary>
public class OmissionTests
{
    private const string Probing = "probing: {B: 9, E: 14, F: 14, H: 14, K: 28}\n";

    private const string Plate = """
        version: 1
        part: plate
        features:
          B: {type: plane, at: [30, -10, 0], normal: [0, -1, 0]}
          E: {type: hole, at: [0, 0, 0], axis: [0, 0, 1], size: [5.9, 6.1], length: 1}
          F: {type: hole, at: [60, 0, 0], axis: [0, 0, 1], size: [5.9, 6.1], length: 1}
          H: {type: hole, at: [30, 20, 0], axis: [0, 0, 1], size: [5.9, 6.1], length: 1}
          K: {type: oblong, at: [60, 20, 0], axis: [0, 0, 1], along: [1, 0, 0], width: 6, span: 16, length: 1}
          L: {type: line, of: [E, F]}
          V: {type: median-plane, of: [E, F]}

        """;

    [Theory]
    [InlineData("position, of: H, zone: 0.11, modifier: RFS, datums: [L, V]", 0.1, Verdict.Pass)]
    [InlineData("position, of: H, zone: 0.09, datums: [L, V]", 0.1, Verdict.Fail)]
    [InlineData("symmetry, of: H, zone: 0.07, datums: [V]", 0.06, Verdict.Pass)]
    [InlineData("symmetry, of: H, zone: 0.05, datums: [V]", 0.06, Verdict.Fail)]
    public void Constructions_are_datums_of_a_flat_part(string frame, double measured, Verdict verdict)
    {
        PartResult result = Inspection.Evaluate(Read($"tolerances:\n  t: {{type: {frame}}}"), Hits());

        Assert.Empty(result.Errors);
        Assert.Equal(measured, result.Tolerances[0].Reading!.Measured, 1e-4);
        Assert.Equal(verdict, result.Verdict);
    }

    [Theory]
    [InlineData("distance, of: [E, H], along: [1, 0, 0], datums: [B], limits: 30 ±0.1", 30.03)]
    [InlineData("angle, of: [B, K], limits: 2 max", 1)]
    public void One_edge_gives_a_flat_part_its_directions(string dimension, double value) => Assert.Equal(
        value, Inspection.Evaluate(Read($"dimensions:\n  d: {{type: {dimension}}}"), Hits()).Dimensions[0].Value, 1e-4);

    [Theory]
    [InlineData("angle, of: [B, K], limits: 0 ±0.5")]
    [InlineData("angle, of: [K, V], limits: 90 ±0.5")]
    [InlineData("radius, of: K, limits: 3 ±0.1")]
    public void A_simulated_oblong_keeps_or_breaks_its_dimension(string dimension)
    {
        string thick = Plate.Replace("size: [5.9, 6.1]", "diameter: 6").Replace("length: 1}", "length: 8}");
        Plan plan = PlanReader.Read($"{thick}{Probing}dimensions:\n  d: {{type: {dimension}}}", "plan.yaml");
        foreach (bool bad in (bool[])[false, true])
        {
            Measurement hits = new();
            foreach ((string name, Hit hit) in new SimulatedPart(plan, new Random(1), bad).Probe([SimulatedPart.BallFor(plan)]))
            {
                hits.Add(name, hit);
            }

            Assert.Equal(bad ? Verdict.Fail : Verdict.Pass, Inspection.Evaluate(plan, hits).Verdict);
        }
    }

    [Theory]
    [InlineData("MMB", Modifier.MaximumMaterial)]
    [InlineData("LMB", Modifier.LeastMaterial)]
    [InlineData("RMB", Modifier.None)]
    public void A_datum_takes_the_name_of_its_boundary(string word, Modifier modifier) => Assert.Equal(
        modifier,
        Read($"tolerances:\n  t: {{type: position, of: H, zone: 0.1, datums: [E({word}), B]}}").Tolerances[0].Datums[0].Modifier);

    private static Plan Read(string rest) => PlanReader.Read(Plate + rest, "plan.yaml");

    private static Measurement Hits()
    {
        Measurement hits = new();
        Matrix3 turn = Matrix3.Rotation(double.DegreesToRadians(1) * Vec3.UnitZ);
        for (int k = 0; k < 12; k++)
        {
            Vec3 radius = 3 * new Vec3(double.CosPi((k + 0.5) / 6), double.SinPi((k + 0.5) / 6), 0);
            hits.Add("B", new Hit(new Vec3(5 * k, -10, 0)));
            hits.Add("E", new Hit(radius));
            hits.Add("F", new Hit(new Vec3(60, 0, 0) + radius));
            hits.Add("H", new Hit(new Vec3(30.03, 20.04, 0) + radius));
            hits.Add("K", new Hit(new Vec3(60, 20, 0) + turn * (radius + Math.CopySign(5, radius.X) * Vec3.UnitX)));
        }

        return hits;
    }
}
