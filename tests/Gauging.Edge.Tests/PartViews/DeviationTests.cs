using System.Text.Json.Nodes;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Edge.Parts;
using Gauging.Edge.Tests.Exports;
using Gauging.Probing.Files;
using Hits = System.Collections.Generic.IEnumerable<(string Feature, Gauging.Core.Hits.Hit Hit)>;

namespace Gauging.Edge.Tests.PartViews;

/// <summary>A block of 100 × 60 × 10 with perfect datums, and one feature whose deviations are worked out by hand.</summary>
public sealed class DeviationTests
{
    private const string Bottom = "Z: {type: plane, at: [50, 30, -10], normal: [0, 0, -1]}";
    private const string Hole = "H: {type: hole, at: [30, 20, -5], axis: [0, 0, 1], size: [10, 10.1], length: 10}";
    private const string Located = "datums: [A, B, C]}}";

    private static Hits Datums =>
    [
        .. Face("A", (_, _) => 0),
        .. new Vec3[] { new(10, 0, -2), new(90, 0, -2), new(10, 0, -8), new(90, 0, -8) }.Select(point => ("B", new Hit(point))),
        .. new Vec3[] { new(0, 10, -2), new(0, 50, -2), new(0, 10, -8), new(0, 50, -8) }.Select(point => ("C", new Hit(point))),
    ];

    /// <summary>The bottom, with 0.004 too much material at x = 10 and 0.036 at x = 90.</summary>
    private static Hits Wedge => Face("Z", (x, _) => -10 - 0.0004 * x);

    [Fact]
    public void Flatness_counts_from_the_middle_of_the_minimum_zone()
    {
        Hits dented = Face("Z", (x, y) => (x, y) is (50, 30) ? -9.98 : -10);
        Viewed view = View(Bottom, "surface: hits\ntolerances: {t: {type: flatness, of: Z, zone: 0.05}}", dented);
        view.AssertAt("t", new(50, 30, -10), -0.01, -0.4);
        view.AssertAt("t", new(10, 10, -10), 0.01, 0.4);
        Assert.Equal(9, view.Judged("t").Length);
        Assert.Equal(17, Viewed.Typed<float>(view.Points["shares"]).Count(float.IsNaN));
    }

    [Fact]
    public void Parallelism_counts_from_a_zone_that_has_slid()
    {
        Viewed view = View(Bottom, "tolerances: {t: {type: parallelism, of: Z, zone: 0.02, datums: [A]}}", Wedge);
        view.AssertAt("t", new(10, 30, -10), -0.016, -1.6);
        view.AssertAt("t", new(50, 30, -10), 0, 0);
        view.AssertAt("t", new(90, 30, -10), 0.016, 1.6);
        Assert.Equal(["A"], view.Names(view.Characteristic("t")["datums"]));
        Assert.Equal(["Z"], view.Names(view.Characteristic("t")["culprits"]));
        Assert.Equal("parallelism 0.02 to A", (string?)view.Characteristic("t")["label"]);
    }

    [Fact]
    public void An_unequal_profile_counts_from_the_true_profile_and_shares_from_the_middle_of_its_zone()
    {
        Viewed view = View(Bottom, "tolerances: {t: {type: surface-profile, of: Z, zone: 0.1, offset: 0.03, " + Located, Wedge);
        view.AssertAt("t", new(10, 30, -10), 0.004, -0.52);
        view.AssertAt("t", new(90, 30, -10), 0.036, 0.12);
    }

    /// <summary>The true profile has the middle size, with a radius of 5.025.</summary>
    [Theory]
    [InlineData(false, -0.06, -0.02)]
    [InlineData(true, -0.02, 0.02)]
    public void A_wide_hole_lacks_material_unless_its_profile_is_dynamic(bool isDynamic, double right, double left)
    {
        string frame = $"tolerances: {{t: {{type: surface-profile, of: H, zone: 0.2, dynamic: {(isDynamic ? "true" : "false")}, ";
        Viewed view = View(Hole, frame + Located, Rings(_ => 0.02, (_, _) => 5.065));
        view.AssertAt("t", new(35, 20, -2), right, right / 0.1);
        view.AssertAt("t", new(25, 20, -2), left, left / 0.1);
    }

    /// <summary>The pin has 9.8, and the wall comes within 5.02 − 0.2 of its axis. With the bonus, 0.24 is allowed.</summary>
    [Fact]
    public void Position_at_MMC_is_the_overlap_with_the_pin()
    {
        string frame = "tolerances: {t: {type: position, of: H, zone: 0.2, modifier: M, " + Located;
        Viewed view = View(Hole, frame, Rings(_ => 0.2, (_, _) => 5.02));
        view.AssertAt("t", new(25, 20, -2), 0.08, 1 + 0.08 / 0.12);
        view.AssertAt("t", new(35, 20, -2), -0.32, 0);
    }

    [Fact]
    public void A_pin_outside_its_hole_shows_the_whole_hole_as_out()
    {
        string small = Hole.Replace("[10, 10.1]", "[1, 1.1]");
        string frame = "tolerances: {t: {type: position, of: H, zone: 0.1, modifier: M, " + Located;
        Viewed view = View(small, frame, Rings(_ => 1.2, (_, _) => 0.52));
        Assert.Equal(16, view.Judged("t").Count(point => point.Share > 1));
    }

    /// <summary>The axis leans by 0.01 a millimetre. It is within its zone at both rings, and 0.1 off at the far end.</summary>
    [Fact]
    public void Position_at_RFS_is_the_offset_of_the_axis_and_a_failure_beyond_the_hits_is_marked()
    {
        string frame = "tolerances: {t: {type: position, of: H, zone: 0.18, " + Located;
        Viewed view = View(Hole, frame, Rings(z => -0.01 * z, (_, _) => 5.02));
        view.AssertAt("t", new(30, 25, -2), 0.02, 0.02 / 0.09);
        view.AssertAt("t", new(30, 25, -8), 0.08, 0.08 / 0.09);
        Assert.DoesNotContain(view.Judged("t"), point => point.Share > 1);
        JsonNode mark = Assert.Single(view.Characteristic("t")["marks"]!.AsArray())!;
        Assert.Equal(0.1 / 0.09, (double)mark["share"]!, 2e-3);
        Assert.InRange((Viewed.PlaceOf(mark["at"]) - new Vec3(30.1, 20, -10)).Length, 0, 0.1);
    }

    /// <summary>The axis is 0.08 off at the lower ring, and 0.1 off at the hole's end, in a zone of radius 0.101.</summary>
    [Theory]
    [InlineData("", "pass")]
    [InlineData("uncertainty: 0.003\n", "undecided")]
    public void A_part_near_its_limit_beyond_the_hits_shows_that_share_and_place(string uncertainty, string verdict)
    {
        string frame = uncertainty + "tolerances: {t: {type: position, of: H, zone: 0.202, " + Located;
        Viewed view = View(Hole, frame, Rings(z => -0.01 * z, (_, _) => 5.02));
        JsonNode position = view.Characteristic("t");
        Assert.Equal(verdict, (string?)position["verdict"]);
        Assert.InRange(view.Judged("t").Max(point => point.Share), 0.79, 0.8);
        Assert.Equal(0.1 / 0.101, (double)position["used"]!, 2e-3);
        JsonNode mark = Assert.Single(position["marks"]!.AsArray())!;
        Assert.InRange((Viewed.PlaceOf(mark["at"]) - new Vec3(30.1, 20, -10)).Length, 0, 0.1);
    }

    /// <summary>One wall is true and the other flares, so the median plane is off by half as much as the width.</summary>
    [Fact]
    public void A_slot_shows_its_median_plane_and_its_width_at_each_hit()
    {
        Hits walls =
            from y in (double[])[10, 30]
            from z in (double[])[-2, -8]
            from x in (double[])[66, 74 + 0.002 * y]
            select ("K", new Hit(new Vec3(x, y, z)));
        string slot = "K: {type: slot, at: [70, 20, -5], normal: [1, 0, 0], size: [8, 8.1]}";
        Viewed view = View(slot, "tolerances: {t: {type: position, of: K, zone: 0.1, " + Located, walls);
        view.AssertAt("t", new(66, 10, -2), 0.01, 0.2);
        view.AssertAt("t", new(74, 30, -8), 0.03, 0.6);
        view.AssertAt("K", new(66, 10, -2), -0.03, -0.6);
        view.AssertAt("K", new(74, 30, -8), 0.01, 0.2);
    }

    /// <summary>The hole lies 0.02 off the datum axis, and is 0.03 wider in radius at the lower ring.</summary>
    [Theory]
    [InlineData("circular-runout", -0.02, -0.02)]
    [InlineData("total-runout", -0.005, -0.035)]
    public void Run_out_counts_in_each_section_or_over_all(string type, double upper, double lower)
    {
        string features = Hole + "\n  D: {type: shaft, at: [30, 20, -5], axis: [0, 0, 1], diameter: 30, length: 10}";
        Hits hits = [.. Rings(_ => 0.02, (_, z) => z == -2 ? 5.01 : 5.04), .. Rings(_ => 0, (_, _) => 15, "D")];
        Viewed view = View(features, $"surface: hits\ntolerances: {{t: {{type: {type}, of: H, zone: 0.1, datums: [D]}}}}", hits);
        view.AssertAt("t", new(35, 20, -2), upper, upper / 0.05);
        view.AssertAt("t", new(35, 20, -8), lower, lower / 0.05);
    }

    /// <summary>The hits of a helix are carried into sections, so the taper is no part of the roundness.</summary>
    [Fact]
    public void Roundness_of_a_tapered_oval_on_a_helix_is_its_ovality()
    {
        Hits helix =
            from i in Enumerable.Range(0, 97)
            let angle = Math.Tau * i / 24
            let z = -1 - i / 12.0
            let radius = 5.02 - 0.004 * z + 0.01 * Math.Cos(2 * angle)
            select ("H", new Hit(new Vec3(30 + radius * Math.Cos(angle), 20 + radius * Math.Sin(angle), z)));
        Viewed view = View(Hole, "tolerances: {t: {type: circularity, of: H, zone: 0.05}}", helix);
        Assert.Equal(97, view.Judged("t").Length);
        view.AssertAt("t", new(35, 20, -3), -0.01, -0.4);
        view.AssertAt("t", new(30, 25, -7.5), 0.01, 0.4);
    }

    [Fact]
    public void A_size_is_the_two_point_size_through_each_hit()
    {
        Viewed view = View(Hole, "", Rings(_ => 0.3, (angle, _) => 5.04 + 0.02 * Math.Cos(2 * angle)));
        view.AssertAt("H", new(35.3, 20, -2), 0.07, 1.4);
        view.AssertAt("H", new(30.3, 25, -2), -0.01, -0.2);
        Assert.Equal("⌀10 to 10.1", (string?)view.Characteristic("H")["label"]);
    }

    [Fact]
    public void A_distance_is_local_and_each_point_shows_the_worst_of_its_characteristics()
    {
        Viewed view = View(
            Bottom,
            """
            dimensions:
              thick: {type: distance, of: [A, Z], limits: [9.97, 10.03]}
              most: {type: distance, of: [A, Z], limits: 10.02 max}
            """,
            Wedge);
        view.AssertAt("thick", new(10, 30, -10), 0.004, 0.004 / 0.03);
        view.AssertAt("thick", new(90, 30, -10), 0.036, 1.2);
        view.AssertAt("most", new(90, 30, -10), 0.016, 10.036 / 10.02);
        float[] largest = Viewed.Typed<float>(view.Points["shares"]);
        Assert.Equal(10.004 / 10.02, largest[^9], 1e-4);
        Assert.Equal(1.2, largest[^1], 1e-3);
    }

    [Fact]
    public void A_constructed_feature_shows_on_its_parents()
    {
        string features = Hole.Replace("[30, 20, -5]", "[[30, 20, -5], [70, 20, -5]]") + "\n  M: {type: midpoint, of: [H1, H2]}";
        Hits holes = [.. Rings(_ => 0, (_, _) => 5.02, "H1"), .. Rings(_ => 40.1, (_, _) => 5.02, "H2")];
        Viewed view = View(features, "tolerances: {t: {type: position, of: M, zone: 0.2, " + Located, holes);
        view.AssertAt("t", new(35, 20, -2), 0.05, 0.5);
        view.AssertAt("t", new(75, 20, -8), 0.05, 0.5);
        Assert.Equal(["H1", "H2"], view.Names(view.Shape["features"]!.AsArray()[^1]!["parents"]));
    }

    /// <summary>At 45 °C a part that grows by 4e-5 a kelvin is a thousandth larger.</summary>
    [Fact]
    public void Warm_tip_centres_in_any_pose_are_shown_on_the_surface_at_20_degrees()
    {
        Pose pose = new(Matrix3.Rotation(new Vec3(0.3, -1.1, 2)), new Vec3(400, -200, 90));
        Dictionary<string, Vec3> normals =
            new() { ["A"] = Vec3.UnitZ, ["B"] = -Vec3.UnitY, ["C"] = -Vec3.UnitX, ["Z"] = -Vec3.UnitZ };
        Hits centres = Datums.Concat(Wedge).Select(each =>
            (each.Feature, new Hit(pose * (1.001 * each.Hit.Position + 2 * normals[each.Feature]), PointsReader.BallOf(2))));
        string rest = "expansion: 4e-5\ntolerances: {t: {type: surface-profile, of: Z, zone: 0.1, " + Located;
        Viewed view = Viewed.Of(Viewed.Stored(Plan(Bottom, rest), centres, celsius: 45));
        view.AssertAt("t", new(90, 50, -10), 0.036, 0.72);
        Assert.All(view.Judged("t"), point => Assert.Equal(-10, point.Place.Z, 0.05));
    }

    [Fact]
    public void Hits_that_no_longer_give_the_published_numbers_get_no_colours_of_their_own()
    {
        string plan = Plan(Bottom, "tolerances: {t: {type: parallelism, of: Z, zone: 0.02, datums: [A]}}");
        PartReport passed = Viewed.Stored(plan, [.. Datums, .. Face("Z", (_, _) => -10)]);
        Viewed view = Viewed.Of(passed with { ReadHits = Viewed.Stored(plan, [.. Datums, .. Wedge]).ReadHits });
        Assert.Equal(26, view.Places.Length);
        Assert.Empty(view.Judged("t"));
        Assert.Equal(0, (double)view.Characteristic("t")["used"]!, 1e-6);
    }

    [Fact]
    public void A_result_without_its_hits_shows_its_worst_place()
    {
        Viewed view = Viewed.Of(Samples.ByHand);
        Assert.Empty(view.Places);
        Assert.Equal("No measured points can be shown.", (string?)view.Json["notes"]![0]);
        JsonNode mark = Assert.Single(view.Characteristic("place")["marks"]!.AsArray())!;
        Assert.Equal(11.82, Viewed.PlaceOf(mark["at"]).X, 1e-5);
        Assert.Equal(0.4 / 0.24, (double)mark["share"]!, 1e-5);
    }

    [Fact]
    public void An_invalid_part_shows_its_points_without_colours()
    {
        Viewed view = View(Hole, "", Rings(_ => 0, (_, _) => 5.02).Take(2));
        Assert.Equal(19, view.Places.Length);
        Assert.All(Viewed.Typed<float>(view.Points["shares"]), share => Assert.Equal(float.NaN, share));
    }

    /// <summary>Of 90,000 points, the highest, the lowest and all 49 of a boss that is out are among those drawn.</summary>
    [Fact]
    public void A_large_cloud_is_thinned_evenly_and_keeps_its_worst_points()
    {
        static double Height(int i, int j) => (i, j) switch
        {
            (123, 77) => 0.09,
            (211, 5) => -0.04,
            ( >= 120 and < 127, >= 74 and < 81) => 0.06,
            _ => 0.01 * Math.Sin(i * j),
        };
        Hits cloud =
            from i in Enumerable.Range(0, 300)
            from j in Enumerable.Range(0, 300)
            select ("Z", new Hit(new Vec3(5 + 0.3 * i, 15 + 0.1 * j, -10 - Height(i, j))));
        Viewed view = View(Bottom, "surface: hits\ntolerances: {t: {type: surface-profile, of: Z, zone: 0.1, " + Located, cloud);
        (Vec3 Place, double Deviation, double Share)[] drawn = view.Judged("t");
        Assert.InRange(view.Places.Length, 23_000, 24_000);
        Assert.Equal(90_017, view.Places.Length + (int)view.Points["left_out"]!);
        Assert.Equal(1.8, drawn.Max(point => point.Share), 1e-4);
        Assert.Equal(-0.8, drawn.Min(point => point.Share), 1e-4);
        Assert.Equal(49, drawn.Count(point => point.Share > 1));
        Assert.All(
            drawn.CountBy(point => ((int)((point.Place.X - 4.9) / 30), (int)((point.Place.Y - 14.95) / 10))),
            ninth => Assert.Equal(1.0 / 9, (double)ninth.Value / drawn.Length, 0.005));
        Assert.Equal(17, view.Places.Length - drawn.Length);
    }

    private static string Plan(string feature, string rest) => $$"""
        part: block
        features:
          A: {type: plane, at: [50, 30, 0], normal: [0, 0, 1]}
          B: {type: plane, at: [50, 0, -5], normal: [0, -1, 0]}
          C: {type: plane, at: [0, 30, -5], normal: [-1, 0, 0]}
          {{feature}}
        {{rest}}
        """;

    private static Viewed View(string feature, string rest, Hits hits) =>
        Viewed.Of(Viewed.Stored(Plan(feature, rest), [.. Datums, .. hits]));

    private static Hits Face(string name, Func<double, double, double> z) =>
        from x in (double[])[10, 50, 90]
        from y in (double[])[10, 30, 50]
        select (name, new Hit(new Vec3(x, y, z(x, y))));

    /// <summary>Two rings of eight about (30, 20), with a shift in x by depth, and a radius by angle and depth.</summary>
    private static Hits Rings(Func<double, double> shift, Func<double, double, double> radius, string name = "H") =>
        from z in (double[])[-2, -8]
        from angle in Enumerable.Range(0, 8).Select(i => Math.Tau * i / 8)
        let r = radius(angle, z)
        select (name, new Hit(new Vec3(30 + shift(z) + r * Math.Cos(angle), 20 + r * Math.Sin(angle), z)));
}
