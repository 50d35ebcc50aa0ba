using System.Text.Json;
using Gauging.Edge.Tests.Station;

namespace Gauging.Edge.Tests.Packages;

/// <summary>
/// What compiling ahead of time could break unseen. CI gives all process tests the native program, so these are also the ones
/// that start the plain build.
/// </summary>
public sealed class NativeProgramTests
{
    /// <summary>Vectors of another width add in another order, and only some builds have fused multiply-adds.</summary>
    private const double Rounding = 1e-6;

    /// <summary>The plain build is held to the instructions of a PC without AVX, so it also stands for that PC's build.</summary>
    [Theory]
    [InlineData("check flange/plan.yaml flange/hole-out.csv")]
    [InlineData("check flange/plan.yaml flange/scan.xyz")]
    [InlineData("check flange/uncertain.yaml flange/tip-centres.csv --probe flange/probe.yaml")]
    [InlineData("check motor-mount/plan.yaml motor-mount/points.csv")]
    public async Task The_program_judges_as_the_plain_build_does_with_narrow_vectors(string command)
    {
        string examples = Path.Combine(Needs.Root, "examples");
        string[] words = [.. command.Split(' '), "--json"];
        using Child plain = new(
            Needs.Program("env"), examples, ["DOTNET_EnableAVX=0", "DOTNET_EnableDiagnostics=0", .. Child.PlainBuild, .. words]);
        using Child program = Child.GaugingAsGuest(examples, words);

        Assert.Equal(await plain.ExitCodeAsync(), await program.ExitCodeAsync());

        JsonElement expected = JsonElement.Parse(string.Concat(plain.Lines));
        JsonElement found = JsonElement.Parse(string.Concat(program.Lines));
        Assert.NotEmpty(Values(expected, "s"));
        Assert.Equal(Values(expected, "verdict").Select(Text), Values(found, "verdict").Select(Text));
        Assert.Equal(Values(expected, "s").Select(Number), Values(found, "s").Select(Number), AreClose);
    }

    [Fact]
    public async Task The_plain_build_runs_the_demo()
    {
        await using Bench bench = new();
        using Child demo = new(Child.PlainBuild[0], bench.Folder, [.. Child.PlainBuild[1..], "demo", "--parts", "1"]);

        Assert.Equal(0, await demo.ExitCodeAsync());
        Assert.Contains("Received 1: 1 pass.", demo.Lines);
    }

    [Fact]
    public async Task The_doctor_names_the_build_and_reads_a_thermometer_through_the_real_spi_driver()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "spidev is Linux's");
        await using Bench bench = new();
        string source = Path.Combine(Needs.Root, "tests/Gauging.Edge.Tests/Packages/max31865.c");
        using (Child compiler = new(Needs.Program("gcc"), bench.Folder, "-shared", "-fPIC", "-o", "libc.so", source))
        {
            Assert.True(await compiler.ExitCodeAsync() == 0, string.Join('\n', compiler.Lines));
        }

        File.AppendAllText(bench.StationFile, "temperature: {}\nmqtt: {embedded: true, port: 0}\n");
        using Child doctor =
            new("env", bench.Folder, [$"LD_LIBRARY_PATH={bench.Folder}", .. Child.Program, "doctor", bench.StationFile]);
        await doctor.ExitCodeAsync();

        string said = string.Join('\n', doctor.Lines);
        string code = Child.Program == Child.PlainBuild ? @"on \.NET [\d.]+" : "as native code";
        Assert.Matches($@"ok +program +Gauging \S+ {code} for \w+, with vectors of (128|256) bits", said);
        Assert.Matches(@"ok +temperature +It reads (24\.9[7-9]|25\.0[0-3]) deg C", said);
    }

    /// <summary>Every value of that name, however deep it lies.</summary>
    private static IEnumerable<JsonElement> Values(JsonElement json, string name) => json.ValueKind switch
    {
        JsonValueKind.Array => json.EnumerateArray().SelectMany(item => Values(item, name)),
        JsonValueKind.Object =>
            json.EnumerateObject().SelectMany(field => field.Name == name ? [field.Value] : Values(field.Value, name)),
        _ => [],
    };

    private static string? Text(JsonElement value) => value.GetString();

    private static double Number(JsonElement value) => value.GetDouble();

    private static bool AreClose(double expected, double found) => Math.Abs(expected - found) <= Rounding;
}
