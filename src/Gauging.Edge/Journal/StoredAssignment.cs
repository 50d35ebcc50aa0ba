using System.Text.Json.Nodes;
using Gauging.Core.ByPosition;
using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Edge.Journal;

/// <summary>What the journal keeps beside the named hits, for a part whose hits found their features by position.</summary>
/// <param name="Notes">What the assignment and the station had to say. No added hit lifts one of these doubts.</param>
/// <param name="Hits">All hits in the order that they were taken, strays too, as a points file without names.</param>
internal sealed record StoredAssignment(AssignmentNotes Notes, byte[] Hits)
{
    /// <summary>Why hits may be missing, each a doubt of the result. Added hits can make up for these.</summary>
    public IReadOnlyList<string> Gaps { get; init; } = [];

    /// <summary>The strays, in the plan's coordinates.</summary>
    public IReadOnlyList<Vec3> Strays { get; init; } = [];

    /// <summary>For a part with added hits: how many of the hits its first result had.</summary>
    public int? FirstHits { get; init; }

    /// <summary>What the next part of this type inherits.</summary>
    public PartHistory History { get; init; } = PartHistory.None;

    /// <summary>All that the result must say.</summary>
    public AssignmentNotes AllNotes => Notes with { Doubts = [.. Notes.Doubts, .. Gaps.Select(gap => new Doubt(gap))] };

    public static StoredAssignment Read(string json, byte[] hits)
    {
        JsonNode node = JsonNode.Parse(json)!;
        T[] List<T>(string key, Func<JsonNode, T> read) => [.. node[key]!.AsArray().Select(item => read(item!))];
        string[] Texts(string key) => List(key, text => (string)text!);

        AssignmentNotes notes = new(Texts("warnings"), List("doubts", ReadDoubt), Texts("errors"));
        Pose? pose = List("pose", ReadVector) is [var row0, var row1, var row2, var translation]
            ? new Pose(new Matrix3(row0, row1, row2), translation)
            : null;
        return new StoredAssignment(notes, hits)
        {
            Gaps = Texts("gaps"),
            Strays = List("strays", ReadVector),
            FirstHits = (int?)node["first_hits"],
            History = new PartHistory(pose, List("last_order", ReadStep), List("usual_order", ReadStep)),
        };
    }

    /// <summary>All but the hits.</summary>
    public string ToJson()
    {
        static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode> write) => new([.. items.Select(write)]);
        static JsonArray Texts(IEnumerable<string> texts) => List(texts, text => JsonValue.Create(text));

        Vec3[] pose = History.Pose is var ((row0, row1, row2), translation) ? [row0, row1, row2, translation] : [];
        return new JsonObject
        {
            ["warnings"] = Texts(Notes.Warnings),
            ["doubts"] = List(Notes.Doubts, Write),
            ["errors"] = Texts(Notes.Errors),
            ["gaps"] = Texts(Gaps),
            ["strays"] = List(Strays, Write),
            ["first_hits"] = FirstHits,
            ["pose"] = List(pose, Write),
            ["last_order"] = List(History.LastOrder, Write),
            ["usual_order"] = List(History.UsualOrder, Write),
        }.ToJsonString();
    }

    private static JsonNode Write(Vec3 vector) => new JsonArray(vector.X, vector.Y, vector.Z);

    private static Vec3 ReadVector(JsonNode node) => new((double)node[0]!, (double)node[1]!, (double)node[2]!);

    private static JsonNode Write(ProbingStep step) => new JsonArray(step.Feature, step.Hits);

    private static ProbingStep ReadStep(JsonNode node) => new((string)node[0]!, (int)node[1]!);

    private static JsonNode Write(Doubt doubt) => new JsonObject
    {
        ["reason"] = doubt.Reason,
        ["subject"] = doubt.Subject,
        ["at"] = doubt.At is { } at ? Write(at) : null,
        ["height"] = doubt.Height is double height && double.IsFinite(height) ? height : null,
    };

    private static Doubt ReadDoubt(JsonNode node) => new((string)node["reason"]!)
    {
        Subject = (string?)node["subject"],
        At = node["at"] is { } at ? ReadVector(at) : null,
        Height = (double?)node["height"],
    };
}

/// <summary>What the parts of one type so far say of the next. An order counts a whole scan as one touch.</summary>
/// <param name="Pose">Where the last one lay: measured = Pose · plan.</param>
/// <param name="LastOrder">The touches on the last one that was probed to its end.</param>
/// <param name="UsualOrder">The last order that two parts in a row had, as they do under one part program.</param>
internal sealed record PartHistory(Pose? Pose, IReadOnlyList<ProbingStep> LastOrder, IReadOnlyList<ProbingStep> UsualOrder)
{
    public static PartHistory None { get; } = new(null, [], []);

    /// <summary>Where the last one lay in its program's coordinate system. The journal does not keep it.</summary>
    public Pose? InProgram { get; init; }
}
