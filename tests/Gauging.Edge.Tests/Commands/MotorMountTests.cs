namespace Gauging.Edge.Tests.Commands;

/// <summary>
/// The example that has a whole drawing. Its points were computed from the true values below, with 0.4 µm of noise.
/// </summary>
public sealed class MotorMountTests
{
    private static readonly Task<Checked> Run = Checked.By(Example("plan.yaml"), Example("points.csv"), "--json");

    [Fact]
    public async Task The_part_passes() => Assert.Equal(0, (await Run).ExitCode);

    [Theory]
    [InlineData("length", 120.06)]
    [InlineData("width", 69.92)]
    [InlineData("thickness", 12.03)]
    [InlineData("step", 12.03 - 7.98)]
    [InlineData("ramp", 45.2)]
    [InlineData("corner", 8.12)]
    [InlineData("bolt-circle", 45.04)]
    [InlineData("screw-x", 69.05 - 35.02)]
    [InlineData("screw-y", 15.07)]
    [InlineData("countersink", 12.5)]
    public async Task Each_dimension_is_that_of_the_true_part(string id, double truth) =>
        Assert.Equal(truth, await Field("dimensions", id, "value"), 0.003);

    [Theory]
    [InlineData("bore", 0.02, 0.01)]
    [InlineData("tapped", 0.04, 0.03)]
    public async Task Each_position_is_twice_the_true_offset(string id, double x, double y) =>
        Assert.Equal(2 * double.Hypot(x, y), await Field("tolerances", id, "measured"), 0.005);

    private static async Task<double> Field(string list, string id, string name) =>
        (double)(await Run).Json[list]!.AsArray().Single(entry => (string?)entry!["id"] == id)![name]!;

    private static string Example(string name) => Path.Combine(Needs.Root, "examples", "motor-mount", name);
}
