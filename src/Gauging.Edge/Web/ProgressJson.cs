using System.Text.Json.Nodes;
using Gauging.Core.Geometry;
using Gauging.Edge.LiveParts;

namespace Gauging.Edge.Web;

/// <summary>The field <c>progress</c> of the station's state.</summary>
internal static class ProgressJson
{
    public static JsonObject Of(PartProgress progress) => new()
    {
        ["part"] = progress.Part,
        ["serial"] = progress.Serial,
        ["feature"] = progress.Feature,
        ["on_feature"] = Count(progress.OnFeature),
        ["on_part"] = Count(progress.OnPart),
        ["assign"] = progress.IsByPosition ? "position" : "order",
        ["needs"] = new JsonArray([.. progress.Needs.Select(Need)]),
        ["assigned"] = progress.Assigned,
        ["strays"] = progress.Strays,
        ["repeats"] = progress.Repeats,
        ["adds_to"] = progress.AddsTo,
        ["open_places"] = new JsonArray([.. progress.OpenPlaces.Select(place => Place(place.Feature, place.At))]),
    };

    private static JsonObject Count(HitCount hits) => new() { ["taken"] = hits.Taken, ["planned"] = hits.Planned };

    private static JsonObject Need(FeatureHits need) => new()
    {
        ["feature"] = need.Feature,
        ["taken"] = need.Hits.Taken,
        ["planned"] = need.Hits.Planned,
        ["reason"] = need.Reason,
    };

    private static JsonObject Place(string feature, Vec3 at) =>
        new() { ["feature"] = feature, ["at"] = new JsonArray(at.X, at.Y, at.Z) };
}
