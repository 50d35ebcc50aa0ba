using Gauging.Core.Plans;
using Gauging.Probing;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Tests.Plans;

/// <summary>Limits are compared exactly: they must be the numbers that a person would write down.</summary>
public class LimitsReaderTests
{
    private const double Open = double.PositiveInfinity;

    [Theory]
    [InlineData("[19.9, 20.1]", 19.9, 20.1)]
    [InlineData("20 ±0.1", 19.9, 20.1)]
    [InlineData("Ø20±0.1", 19.9, 20.1)]
    [InlineData("⌀ 20 +/- 0.1", 19.9, 20.1)]
    [InlineData("20 +-0.1", 19.9, 20.1)]
    [InlineData(".500 ±.003", 0.497, 0.503)]
    [InlineData("20 +0.2/-0.1", 19.9, 20.2)]
    [InlineData("20 + 0.2 / − 0.1", 19.9, 20.2)]
    [InlineData("20+0.2-0.1", 19.9, 20.2)]
    [InlineData("20 -0.1 +0.2", 19.9, 20.2)]
    [InlineData("20 +0.2/0", 20, 20.2)]
    [InlineData("20 0/-0.1", 19.9, 20)]
    [InlineData("20 -0.1/-0.3", 19.7, 19.9)]
    [InlineData("0.1 +0.2/+0.1", 0.2, 0.3)]
    [InlineData("19.9 - 20.1", 19.9, 20.1)]
    [InlineData("19.9..20.1", 19.9, 20.1)]
    [InlineData("20.1/19.9", 19.9, 20.1)]
    [InlineData("5 max", -Open, 5)]
    [InlineData("max. Ø5", -Open, 5)]
    [InlineData("MAX .5", -Open, 0.5)]
    [InlineData("5 MIN", 5, Open)]
    [InlineData("[null, 5]", -Open, 5)]
    [InlineData("{min: 5}", 5, Open)]
    [InlineData("20H7", 20, 20.021)]
    [InlineData("Ø 20 H7", 20, 20.021)]
    [InlineData("20E7", 20.04, 20.061)]
    [InlineData("20 JS7", 19.9895, 20.0105)]
    [InlineData("1 in ±0.01", 25.146, 25.654)]
    public void A_size_is_read_as_the_drawing_writes_it(string size, double lower, double upper) =>
        Assert.Equal(new SizeLimits(lower, upper), Read(size).Limits);

    [Theory]
    [InlineData("20 +0.2/0", 20)]
    [InlineData("20 H7, diameter: 20.01", 20.01)]
    [InlineData("[20, 21]", 20.5)]
    [InlineData("5 min", 5)]
    public void The_nominal_size_is_the_one_that_is_written(string size, double nominal) =>
        Assert.Equal(nominal, Read(size).Size);

    [Theory]
    [InlineData("45 ±0.5", 44.5, 45.5)]
    [InlineData("45°30' ±0°15'", 45.25, 45.75)]
    [InlineData("45 ±30'", 44.5, 45.5)]
    [InlineData("45° 30′ +1°/-36″", 45.49, 46.5)]
    [InlineData("-0°30' ±15'", -0.75, -0.25)]
    [InlineData("3 deg max", -Open, 3)]
    [InlineData("[44°30', 45.5]", 44.5, 45.5)]
    public void An_angle_may_have_minutes_and_seconds(string limits, double lower, double upper) =>
        Assert.Equal(new SizeLimits(lower, upper), LimitsReader.Angle(Value(limits)));

    [Theory]
    [InlineData("45°70' ±1", "below 60")]
    [InlineData("45 H7", "such as")]
    public void A_bad_angle_is_refused(string limits, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => LimitsReader.Angle(Value(limits))).Message);

    [Theory]
    [InlineData("20 H7 GG", SizeModifier.LeastSquares, null)]
    [InlineData("20 ±0.1 (GX)", SizeModifier.MaximumInscribed, null)]
    [InlineData("20 ±0.1 AVG", SizeModifier.Average, null)]
    [InlineData("20 E7 E", SizeModifier.TwoPoint, true)]
    [InlineData("20H7Ⓔ LP", SizeModifier.TwoPoint, true)]
    [InlineData("20 ±0.1 Ⓘ", SizeModifier.TwoPoint, false)]
    [InlineData("[20, 21], size_modifier: gn", SizeModifier.MinimumCircumscribed, null)]
    public void Modifiers_follow_the_size_or_have_a_key(string size, SizeModifier modifier, bool? envelope)
    {
        Feature hole = Read(size);

        Assert.Equal(modifier, hole.SizeModifier);
        Assert.Equal(envelope, hole.Envelope);
    }

    [Theory]
    [InlineData("20", "must be limits such as")]
    [InlineData("20 +0.2", "must be limits such as")]
    [InlineData("1/2", "must be limits such as")]
    [InlineData("20 -0.1", "needs its pair")]
    [InlineData("20 0.2/0.1", "needs its sign")]
    [InlineData("20 ±0", "no tolerance")]
    [InlineData("20 ±0,1", "not a comma")]
    [InlineData("20,5 ±0.1", "not a comma")]
    [InlineData("'20 ±0,1'", "not a comma")]
    [InlineData("[20.1, 19.9]", "lower limit above its upper")]
    [InlineData("[null, null]", "both limits open")]
    [InlineData("20° ±1", "is a length")]
    [InlineData("R10 ±0.1", "diameter or width")]
    [InlineData("20 g6", "fit for a shaft")]
    [InlineData("20 Q7", "unknown fit")]
    [InlineData("20 H19", "unknown fit")]
    [InlineData("20 T7", "no fit T7 at 20 mm")]
    [InlineData("4000 H7", "up to 3150")]
    [InlineData("20 H7/g6", "two parts")]
    [InlineData("20 H7 GG GX", "contradict")]
    [InlineData("20 H7 E, envelope: false", "contradict")]
    [InlineData("20 max E", "maximum material open")]
    public void A_bad_size_is_refused_with_its_line_and_cause(string size, string cause)
    {
        string message = Assert.Throws<InputException>(() => Read(size)).Message;

        Assert.Contains("line 4", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void A_fit_in_an_inch_plan_must_say_that_it_is_in_millimetres()
    {
        Assert.Contains("20 mm H7", Assert.Throws<InputException>(() => Read("1 H7", "inch")).Message);
        Assert.Equal(1, Read("25.4 mm H7", "inch").Limits!.Value.Lower);
        Assert.Equal(25.421 / 25.4, Read("25.4 mm H7", "inch").Limits!.Value.Upper, 1e-15);
    }

    [Fact]
    public void A_radius_and_a_diameter_take_only_their_own_symbol()
    {
        SizeLimits Of(DimensionKind kind, string text) => LimitsReader.Of(kind, Value(text), LengthUnit.Millimetre);

        Assert.Equal(new SizeLimits(-Open, 0.1), Of(DimensionKind.Radius, "R0.1 MAX"));
        Assert.Throws<InputException>(() => Of(DimensionKind.Radius, "Ø5 ±0.1"));
        Assert.Throws<InputException>(() => Of(DimensionKind.Diameter, "R5 ±0.1"));
    }

    [Fact]
    public void A_fit_that_looks_like_a_number_is_still_the_width_of_an_oblong()
    {
        const string Plan = """
            part: p
            features:
              K: {type: oblong, at: [0, 0, 0], axis: [0, 0, 1], along: [1, 0, 0], width: 8E9, span: 20 ±0.1, length: 6}
            """;

        Assert.Equal(new SizeLimits(8.025, 8.061), PlanReader.Read(Plan, "plan.yaml").Features[0].Limits);
    }

    private static YamlValue Value(string text) => YamlLoader.Load($"limits: {text}", "plan.yaml").Map()["limits"];

    private static Feature Read(string size, string units = "mm") => PlanReader.Read(
        $$"""
        part: p
        units: {{units}}
        features:
          H: {type: hole, at: [0, 0, 0], axis: [0, 0, 1], size: {{size}}, length: 10}
        """,
        "plan.yaml").Features[0];
}
