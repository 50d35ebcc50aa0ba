using System.CommandLine;
using System.Globalization;
using System.Text;

namespace Gauging.Edge.Tests.Commands;

public sealed class CheckCommandTests : IDisposable
{
    private static readonly string Plan = Example("flange/plan.yaml"), Points = Example("flange/points.csv");

    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("gauging-check-");

    /// <summary>The rows of the table in examples/README.md, with what the manual quotes for the whole surface.</summary>
    public static TheoryData<string, string, string, string> Examples() =>
        [.. ExampleRows().Select(cells => (cells[1], cells[2], cells[4], cells[5]))];

    /// <summary>The same rows for the hits alone, whose values come from an independent program.</summary>
    public static TheoryData<string, string, string, string> ExamplesOnHits() =>
        [.. ExampleRows().Select(cells => (cells[1], cells[2], cells[6], cells[7]))];

    public void Dispose() => scratch.Delete(recursive: true);

    [Theory]
    [MemberData(nameof(Examples))]
    public Task The_examples_give_what_their_page_says(string plan, string points, string verdict, string s) =>
        AssertExample(plan, points, verdict, s);

    [Theory]
    [MemberData(nameof(ExamplesOnHits))]
    public Task The_examples_give_the_independent_values_on_their_hits(string plan, string points, string verdict, string s) =>
        AssertExample(plan, points, verdict, s, "--hits-only");

    [Fact]
    public async Task The_readme_shows_what_its_first_plan_gives()
    {
        string[] blocks = File.ReadAllText(Path.Combine(Needs.Root, "README.md")).ReplaceLineEndings("\n").Split("```");
        string Block(string language) =>
            blocks.First(block => block.StartsWith(language, StringComparison.Ordinal))[language.Length..];

        var run = await Checked.By(Saved("plan.yaml", Block("yaml\n")), Example("flange/hole-out.csv"));

        Assert.Equal((1, Block("text\n")), (run.ExitCode, run.Output.ReplaceLineEndings("\n")));
    }

    [Fact]
    public async Task A_file_cut_in_its_last_number_is_invalid_and_one_without_a_last_line_end_is_not()
    {
        string whole = File.ReadAllText(Points).TrimEnd();

        Assert.Equal(0, (await Checked.By(Plan, Saved("whole.csv", whole))).ExitCode);
        AssertInvalid(
            await Checked.By(Plan, Saved("cut.csv", whole[..^1]), "--json"), "cut.csv, line 321: the file looks truncated");
    }

    [Fact]
    public async Task Files_saved_by_a_spreadsheet_give_the_same_result()
    {
        string points = Saved("points.csv", File.ReadAllText(Points).Replace(',', ';').Replace('.', ','), Encoding.Unicode);
        string plan = Saved("plan.yaml", File.ReadAllText(Plan).ReplaceLineEndings("\r\n"), Encoding.Unicode);

        var run = await Checked.By(plan, points, "--json");

        Assert.Equal((0, (await Checked.By(Plan, Points, "--json")).Output), (run.ExitCode, run.Output));
    }

    [Fact]
    public async Task A_point_that_is_not_a_number_is_invalid_and_the_result_still_names_the_part()
    {
        var run = await Checked.By(Plan, Saved("nan.csv", File.ReadAllText(Points) + "H5,NaN,0,0\n"), "--json");

        AssertInvalid(run, "nan.csv, line 322: x is 'NaN'");
        Assert.Equal("flange", (string?)run.Json["part"]);
    }

    [Fact]
    public async Task A_probe_file_beside_the_points_is_not_used_unasked() =>
        AssertInvalid(await Checked.By(Plan, Example("flange/tip-centres.csv"), "--json"), "no probe file was given");

    [Theory]
    [InlineData("datums:", "datum:", "plan.yaml, line 10: unknown key 'datum'")]
    [InlineData("zone: 0.2", "zone: -0.2", "plan.yaml, line 10: Tolerance 'holes'")]
    [InlineData("[4.0, 4.1]", "[4.1, 4.0]", "plan.yaml, line 8: 'size' has its lower limit above its upper")]
    public async Task A_bad_plan_is_invalid_with_its_line(string good, string bad, string message) =>
        AssertInvalid(await Checked.By(Saved("plan.yaml", File.ReadAllText(Plan).Replace(good, bad)), Points, "--json"), message);

    [Fact]
    public async Task A_path_that_is_no_file_is_invalid()
    {
        AssertInvalid(await Checked.By(Plan, "absent.csv", "--json"), "absent.csv: there is no such file");
        AssertInvalid(await Checked.By(scratch.FullName, Points, "--json"), "this is a folder");
    }

    [Fact]
    public async Task A_usage_error_is_neither_a_pass_nor_a_fail()
    {
        AssertInvalid(await Checked.By(Plan, "--json"), "argument missing");
        AssertInvalid(await Checked.By(Plan, Points, "--json", "--prob", "x"), "--prob");

        var run = await Checked.By(Plan);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains("Usage:", run.Error);
    }

    [Fact]
    public async Task An_unexpected_exception_is_neither_a_pass_nor_a_fail()
    {
        Command broken = new("broken") { new Option<bool>("--json") };
        broken.SetAction(int (_) => throw new InvalidOperationException("the cause"));

        AssertInvalid(await Checked.By(broken, "--json"), "the cause");
    }

    private static string Example(string path) => Path.Combine(Needs.Root, "examples", path);

    private static IEnumerable<string[]> ExampleRows() => File.ReadLines(Example("README.md"))
        .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
        .Select(line => line.Replace("`", "").Split('|', StringSplitOptions.TrimEntries));

    private static async Task AssertExample(string plan, string points, string verdict, string s, params string[] options)
    {
        string[] files = [Example(plan), Example($"{Path.GetDirectoryName(plan)}/{points}")];

        var run = await Checked.By([.. files, "--json", "--probe", Example("flange/probe.yaml"), .. options]);

        Assert.Equal(verdict, (string?)run.Json["verdict"]);
        Assert.Equal(double.Parse(s, CultureInfo.InvariantCulture), (double)run.Json["tolerances"]![0]!["s"]!, 1e-4);
    }

    private static void AssertInvalid(Checked run, string message)
    {
        Assert.Equal((2, "invalid"), (run.ExitCode, (string?)run.Json["verdict"]));
        Assert.Contains(message, run.Errors);
    }

    private string Saved(string name, string text, Encoding? encoding = null)
    {
        string path = Path.Combine(scratch.FullName, name);
        File.WriteAllText(path, text, encoding ?? Encoding.ASCII);
        return path;
    }
}
