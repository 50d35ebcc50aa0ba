using System.Text;
using System.Text.Json.Nodes;

namespace Gauging.Edge.Mqtt;

/// <summary>What goes out in place of a result that is set aside: whose it is, its verdict and its <c>s</c>.</summary>
internal static class ShortResult
{
    /// <summary>With its topic, such a message stays under a limit of 1,000 bytes.</summary>
    private const int MaxBytes = 900;

    private static readonly string[] Fields = ["version", "id", "station", "serial", "time", "part", "units", "verdict"];

    /// <summary>The forms to try in turn: with the lists, if that is still short, and with the worst tolerance alone.</summary>
    public static string[] Forms(string json)
    {
        JsonNode result = JsonNode.Parse(json)!;
        JsonNode[] tolerances = [.. result["tolerances"]?.AsArray().OfType<JsonNode>() ?? []];
        JsonNode? worst = tolerances.Where(each => each["s"] is not null).MaxBy(each => (double)each["s"]!);
        JsonObject message = Copy(result, Fields);
        if (result["replaces"] is { } replaced)
        {
            message["replaces"] = replaced.DeepClone();
        }

        message["s"] = worst?["s"]!.DeepClone();
        message["tolerance"] = worst?["id"]?.DeepClone();
        if (result["doubts"] is JsonArray doubts)
        {
            message["doubt_count"] = doubts.Count;
        }

        string shortest = message.ToJsonString();
        message["tolerances"] = new JsonArray([.. tolerances.Select(each => Copy(each, ["id", "verdict", "s"]))]);
        AddUnpassed(message, result, "sizes", "feature");
        AddUnpassed(message, result, "dimensions", "id");
        string longer = message.ToJsonString();
        return Encoding.UTF8.GetByteCount(longer) <= MaxBytes ? [longer, shortest] : [shortest];
    }

    /// <summary>Names the entries of a list that did not pass, if there are any.</summary>
    private static void AddUnpassed(JsonObject message, JsonNode result, string list, string name)
    {
        IEnumerable<JsonNode> entries = result[list]?.AsArray().OfType<JsonNode>() ?? [];
        JsonArray unpassed =
            new([.. entries.Where(each => (string?)each["verdict"] != "pass").Select(each => Copy(each, [name, "verdict"]))]);
        if (unpassed.Count > 0)
        {
            message[list] = unpassed;
        }
    }

    private static JsonObject Copy(JsonNode from, string[] fields) =>
        new(fields.Select(field => KeyValuePair.Create(field, from[field]?.DeepClone())));
}
