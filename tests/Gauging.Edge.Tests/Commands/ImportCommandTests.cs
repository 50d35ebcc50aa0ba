using System.Text.Json.Nodes;
using Gauging.Edge.Commands;

namespace Gauging.Edge.Tests.Commands;

public sealed class ImportCommandTests : IDisposable
{
    private static readonly string Example = Path.Combine(Needs.Root, "examples/bearing-block/bearing-block.stp");

    private static readonly string[] WithNothingLost = ["ctc_01", "ctc_02", "ctc_05_asme1_ap242-e1", "ftc_07", "ftc_11"];

    private readonly string folder = Directory.CreateTempSubdirectory("gauging-import-").FullName;

    private string PlanPath => Path.Combine(folder, "plans", "plan.yaml");

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public async Task Each_characteristic_of_the_census_is_listed_and_95_percent_are_judged()
    {
        JsonNode census = JsonNode.Parse(File.ReadAllText(Needs.Shared("reference/models/census.json")))!;
        int headline = 0;
        int judged = 0;
        foreach ((string name, JsonNode? file) in census["files"]!.AsObject())
        {
            JsonNode[] expected = [.. file!["characteristics"]!.AsArray().OfType<JsonNode>()];
            Checked run = await Import(Needs.Shared($"reference/models/{name}"), "--json");
            JsonNode[] listed = [.. run.Json["characteristics"]!.AsArray().OfType<JsonNode>()];

            Assert.Equal(expected.Select(Line).Order(), listed.Select(Line).Order());
            Assert.All(listed, entry => Assert.NotNull(entry[(bool)entry["judged"]! ? "ids" : "reason"]));
            Assert.False(WithNothingLost.Any(name.Contains) && File.ReadAllLines(PlanPath).Contains("unjudged:"), name);
            headline += (bool)file["headline"]! ? expected.Length : 0;
            judged += (bool)file["headline"]! ? listed.Count(entry => (bool)entry["judged"]!) : 0;
        }

        Assert.Equal(345, headline);
        Assert.InRange(judged, 328, headline);
    }

    [Fact]
    public async Task The_plan_finds_its_model_and_its_results_carry_the_ids()
    {
        Checked import = await Import(Example, "--json");
        Checked check = await Checked.By(PlanPath, Path.Combine(Path.GetDirectoryName(Example)!, "scan.xyz"), "--json");

        Assert.Equal(0, import.ExitCode);
        string?[] results = [.. new[] { "tolerances", "sizes", "dimensions" }.SelectMany(key => check.Json[key]?.AsArray() ?? [])
            .Select(entry => (string?)(entry!["id"] ?? entry["feature"]))];
        Assert.NotEmpty(import.Json["characteristics"]!.AsArray());
        Assert.All(
            import.Json["characteristics"]!.AsArray().SelectMany(entry => entry!["ids"]!.AsArray()),
            id => Assert.Contains((string?)id, results));
    }

    [Fact]
    public async Task A_plan_that_was_edited_is_kept_and_an_untouched_one_is_not()
    {
        await Import(Example);
        await Import(Example);
        string imported = File.ReadAllText(PlanPath);
        File.AppendAllText(PlanPath, "uncertainty: 0.002\n");

        Checked run = await Import(Example);

        Assert.Contains($"is kept as {PlanPath}.1.bak", run.Output);
        Assert.Equal(imported, File.ReadAllText(PlanPath));
        Assert.Equal(imported + "uncertainty: 0.002\n", File.ReadAllText(PlanPath + ".1.bak"));
    }

    [Theory]
    [InlineData("iso")]
    [InlineData("asme")]
    public async Task The_option_decides_the_standard(string standard)
    {
        await Import(Example, "--standard", standard);

        Assert.Contains($"standard: {standard}", File.ReadAllLines(PlanPath));
    }

    [Fact]
    public async Task A_file_that_is_no_model_gives_an_error_and_no_plan()
    {
        Checked run = await Import(Path.Combine(Needs.Root, "README.md"), "--json");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("neither a STEP file", run.Errors);
        Assert.Empty(run.Json["characteristics"]!.AsArray());
        Assert.False(File.Exists(PlanPath));
    }

    [Fact]
    public async Task The_model_is_never_overwritten()
    {
        string model = Path.Combine(folder, "model.stp");
        File.Copy(Example, model);

        Checked run = await Checked.By(ImportCommand.Create(), model, "--output", model);

        Assert.Equal(2, run.ExitCode);
        Assert.Equal(File.ReadAllBytes(Example), File.ReadAllBytes(model));
    }

    private static string Line(JsonNode entry)
    {
        IEnumerable<JsonNode?> values = entry["limits"]?.AsArray().AsEnumerable() ?? [entry["zone"]];
        return $"{entry["source"]} {entry["type"]} {string.Join(' ', values.Select(value => $"{(double?)value:0.######}"))} "
            + $"{entry["units"]} {entry["modifier"]} {entry["datums"]!.ToJsonString()} {entry["faces"]!.ToJsonString()}";
    }

    private Task<Checked> Import(string model, params string[] options) =>
        Checked.By(ImportCommand.Create(), [model, "--output", PlanPath, .. options]);
}
