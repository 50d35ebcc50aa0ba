using System.Globalization;
using System.Text.Json.Nodes;
using Gauging.Edge.Tests.Station;

namespace Gauging.Edge.Tests.Commands;

/// <summary>The cases in ../shared/field, run as typed in their own folders. Each says where its answer comes from.</summary>
public class FieldCaseTests
{
    private const int Invalid = 2;

    /// <summary>The folders of ../shared/field in which every case must be right.</summary>
    private static readonly string[] Kinds =
    [
        "dimensions",
        "files",
        "scans",
        "verdicts",
    ];

    public static TheoryData<string> Cases() => [.. Kinds.SelectMany(CasesOf)];

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task The_program_gives_the_right_answer(string name)
    {
        string folder = Needs.Shared($"field/{name}");
        JsonNode expected = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "case.json")))!;

        using Child command = Child.GaugingAsGuest(folder, [.. Texts(expected["run"]), "--json"]);
        int exitCode = await command.ExitCodeAsync();

        string said = string.Join('\n', command.Lines);
        bool isRight = expected["exit"]!.AsArray().Any(right => (int)right! == exitCode);
        Assert.True(isRight, $"Exit code {exitCode}. {expected["why"]}\n{said}");
        JsonNode result = JsonNode.Parse(said)!;
        string errors = string.Join('\n', Texts(result["errors"]));
        Assert.All(Texts(expected["errors_lack"]), text => Assert.DoesNotContain(text, errors, StringComparison.Ordinal));
        if (exitCode != Invalid)
        {
            Assert.All(expected["values"]!.AsObject(), value => AssertValue(value.Value!, At(result, value.Key)));
        }
    }

    /// <summary>Without its folder a kind has one case, which skips.</summary>
    private static IEnumerable<string> CasesOf(string kind)
    {
        string folder = Path.Combine(Needs.Root, "..", "shared", "field", kind);
        return !Directory.Exists(folder) ? [kind] : Directory.GetDirectories(folder)
            .Where(each => File.Exists(Path.Combine(each, "case.json")))
            .Select(each => $"{kind}/{Path.GetFileName(each)}")
            .Order(StringComparer.Ordinal);
    }

    private static IEnumerable<string> Texts(JsonNode? list) => list?.AsArray().Select(each => (string)each!) ?? [];

    private static JsonNode? At(JsonNode result, string path) => path.Split('/').Aggregate((JsonNode?)result, Step);

    /// <summary>A list is indexed by its items' id or feature, or else by number.</summary>
    private static JsonNode? Step(JsonNode? node, string key)
    {
        if (node is not JsonArray list)
        {
            return node?[key];
        }

        JsonNode? named = list.OfType<JsonObject>()
            .FirstOrDefault(item => (string?)item["id"] == key || (string?)item["feature"] == key);
        return named ?? (int.TryParse(key, CultureInfo.InvariantCulture, out int index) ? list.ElementAtOrDefault(index) : null);
    }

    private static void AssertValue(JsonNode expected, JsonNode? actual)
    {
        if (expected["within"] is { } within)
        {
            Assert.NotNull(actual);
            Assert.Equal((double)expected["value"]!, (double)actual, (double)within);
        }
        else
        {
            Assert.True(JsonNode.DeepEquals(expected["value"], actual), $"Found {actual?.ToJsonString() ?? "nothing"}");
        }
    }
}
