using System.Text.Json.Nodes;
using Gauging.Edge.Commands;

namespace Gauging.Edge.Tests.Commands;

public sealed class BearingBlockTests : IDisposable
{
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("gauging-block-");

    public void Dispose() => scratch.Delete(recursive: true);

    [Fact]
    public async Task The_readme_leads_from_the_model_to_a_pass_in_two_commands()
    {
        string[][] commands = [.. File.ReadLines(Path.Combine(Needs.Root, "README.md"))
            .Where(line => line.StartsWith("gauging ", StringComparison.Ordinal) && line.Contains("bearing-block/"))
            .Select(line => line.Split('#')[0].Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(InPlace).ToArray())];
        Assert.Equal(["import", "check"], commands.Select(words => words[1]));

        Checked import = await Checked.By(ImportCommand.Create(), commands[0][2..]);
        Checked check = await Checked.By([.. commands[1][2..], "--json"]);

        Assert.Contains("11 of 11", import.Output);
        Assert.DoesNotContain("Warning", import.Output);
        Assert.Equal((0, "pass"), (check.ExitCode, (string?)check.Json["verdict"]));
        Assert.Equal(7, check.Json["tolerances"]!.AsArray().Count);

        // The scan was made with a seat that is 0.02 too deep.
        JsonNode depth = Assert.Single(check.Json["dimensions"]!.AsArray())!;
        Assert.Equal(14.02, (double)depth["value"]!, 0.002);
    }

    private string InPlace(string word) => word switch
    {
        "block.yaml" => Path.Combine(scratch.FullName, word),
        _ when word.StartsWith("examples/", StringComparison.Ordinal) => Path.Combine(Needs.Root, word),
        _ => word,
    };
}
