using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Gauging.Edge.Hosting;
using Gauging.Probing;
using Gauging.Probing.PlanFiles;
using Json.Pointer;
using Json.Schema;

namespace Gauging.Edge.Tests.Plans;

/// <summary>
/// Holds each JSON Schema to its parser. Both accept the samples, which between them use every key of the schema. Then each map
/// and each keyword of the samples is spoilt, and what the parser says that it wants is compared with the schema.
/// </summary>
public sealed partial class SchemaTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("gauging-schema-").FullName;

    public static TheoryData<string> Kinds => ["plan", "probe", "station"];

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory, MemberData(nameof(Kinds))]
    public void Both_accept_the_samples_and_these_use_every_key(string kind)
    {
        Assert.All(SchemaSamples.Of(kind), text => Assert.True(Complaint(kind, ToJson(text)) is var said && said == "", said));
        Assert.All(SchemaSamples.Of(kind), text => Assert.True(Evaluate(kind, ToJson(text)).IsValid, text));

        HashSet<string> used = [.. Uses(kind).Select(use => use.Rule.GetPath())];

        // Every type of feature has the same 'faces', and no one model holds all of those shapes.
        Assert.Empty(Within(Schemas[kind].Json).Where(rule => rule.Parent is JsonObject { Parent: JsonObject owner } keys
            && owner["properties"] == keys && !used.Contains(rule.GetPath()) && rule != keys["faces"])
            .Select(rule => rule.GetPath()));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Each_map_has_the_keys_that_the_parser_knows(string kind) => Assert.All(Maps(kind), use =>
        Assert.Equal(
            Listed(Complaint(kind, use.With(map => map["misspelt"] = 1))),
            use.Rule["properties"]!.AsObject().Select(key => key.Key).Order()));

    [Theory, MemberData(nameof(Kinds))]
    public void A_key_is_required_where_the_parser_misses_it(string kind) => Assert.All(Maps(kind), use =>
        Assert.All(use.Value.AsObject().Select(entry => entry.Key), key =>
        {
            string complaint = Complaint(kind, use.With(map => map.AsObject().Remove(key)));
            if (use.Rule["required"]?.AsArray().GetValues<string>().Contains(key) == true)
            {
                Assert.NotEqual("", complaint);
            }
            else if (use.Rule["required"] is not null)
            {
                Assert.DoesNotContain($"the key '{key}' is missing.", complaint);
            }
        }));

    [Theory, MemberData(nameof(Kinds))]
    public void Each_keyword_has_the_words_that_the_parser_knows(string kind) => Assert.All(
        Uses(kind).Where(use => use.Rule["enum"] is not null).DistinctBy(use => use.Rule), use =>
        {
            string Spelt(string word) => Complaint(kind, use.With(value => value.ReplaceWith(word)));
            Assert.All(use.Rule["enum"]!.AsArray(), word => Assert.DoesNotContain($"but is '{word}'", Spelt($"{word}")));
            Assert.Contains("but is 'misspelt'", Spelt("misspelt"));

            // A 'type' has its words in several branches of the schema, of which this is one.
            JsonNode?[] known = [.. Flat(Evaluate(kind, use.Sample), _ => true)
                .Where(result => result.InstanceLocation == use.Place)
                .SelectMany(result => RuleOf(kind, result)?["enum"]?.AsArray() ?? [])];
            Assert.All(Listed(Spelt("misspelt")), word => Assert.Contains(known, each => $"{each}" == $"{Scalar(word)}"));
        });

    private static Dictionary<string, (JsonNode Json, JsonSchema Schema)> Schemas { get; } = Kinds.Select(row => row.Data)
        .Select(kind => (Kind: kind, Text: File.ReadAllText(Path.Combine(Needs.Root, "schemas", $"{kind}.schema.json"))))
        .ToDictionary(file => file.Kind, file => (JsonNode.Parse(file.Text)!, JsonSchema.FromText(file.Text)));

    private static EvaluationResults Evaluate(string kind, JsonNode file) => Schemas[kind].Schema.Evaluate(
        JsonSerializer.SerializeToElement(file), new EvaluationOptions { OutputFormat = OutputFormat.Hierarchical });

    private static IEnumerable<Use> Maps(string kind) =>
        Uses(kind).Where(use => use.Rule["properties"] is not null).DistinctBy(use => use.Rule);

    /// <summary>Each value of each sample, with each rule of the schema that accepts it.</summary>
    private static IEnumerable<Use> Uses(string kind) =>
        from sample in SchemaSamples.Of(kind).Select(ToJson)
        from result in Flat(Evaluate(kind, sample), result => result.IsValid)
        let rule = RuleOf(kind, result)
        where rule is not null
        select new Use(sample, result.InstanceLocation, rule);

    private static JsonObject? RuleOf(string kind, EvaluationResults result) =>
        At(Schemas[kind].Json, JsonPointer.Parse("#" + result.SchemaLocation.Fragment.TrimStart('#'))) as JsonObject;

    private static JsonNode? At(JsonNode root, JsonPointer place) => place.TryEvaluate(root, out JsonNode? node) ? node : null;

    private static IEnumerable<EvaluationResults> Flat(EvaluationResults result, Func<EvaluationResults, bool> wanted) =>
        wanted(result) ? [result, .. (result.Details ?? []).SelectMany(detail => Flat(detail, wanted))] : [];

    private static IEnumerable<JsonNode> Within(JsonNode? node) => node switch
    {
        JsonObject map => [map, .. map.SelectMany(entry => Within(entry.Value))],
        JsonArray list => list.SelectMany(Within),
        _ => [],
    };

    private static JsonNode ToJson(string yaml) => ToJson(YamlLoader.Load(yaml, "sample.yaml"));

    private static JsonNode ToJson(YamlValue value) => value.Content switch
    {
        YamlMap map => new JsonObject(map.Entries.Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)ToJson(entry)))),
        string text => Scalar(text),
        _ => new JsonArray([.. value.List().Select(ToJson)]),
    };

    private static JsonValue Scalar(string text) => bool.TryParse(text, out bool truth) ? JsonValue.Create(truth)
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? JsonValue.Create(number)
        : JsonValue.Create(text);

    private static string[] Listed(string complaint) =>
        [.. Listing().Match(complaint).Groups["words"].Value.Split(", ", StringSplitOptions.RemoveEmptyEntries).Order()];

    [GeneratedRegex(@"here there are (?<words>.*)\.$|must be one of (?<words>.*), but is")]
    private static partial Regex Listing();

    /// <summary>What the parser says of a file, given as JSON, which is YAML too. Empty where it accepts the file.</summary>
    private string Complaint(string kind, JsonNode file)
    {
        string path = Path.Combine(folder, "sample.yaml"), text = file.ToJsonString();
        File.WriteAllText(path, text);
        File.WriteAllText(Path.Combine(folder, "patch.vda"), SchemaSamples.Patch);
        File.WriteAllText(Path.Combine(folder, "washer.stp"), WasherModel.Step());
        try
        {
            _ = kind switch
            {
                "plan" => PlanReader.Read(text, path),
                "probe" => ProbeReader.Read(text, path),
                _ => (object)StationReader.Read(path),
            };
            return "";
        }
        catch (InputException refusal)
        {
            return refusal.Message;
        }
    }

    private sealed record Use(JsonNode Sample, JsonPointer Place, JsonObject Rule)
    {
        public JsonNode Value => At(Sample, Place)!;

        /// <summary>A copy of the sample with a change at this place.</summary>
        public JsonNode With(Action<JsonNode> change)
        {
            JsonNode copy = Sample.DeepClone();
            change(At(copy, Place)!);
            return copy;
        }

        public override string ToString() => $"{Place} under {Rule.GetPath()}";
    }
}
