using System.Text;
using System.Text.Json;
using Gauging.Core.Deviations;
using Gauging.Core.Results;
using Gauging.Edge.LiveParts;

namespace Gauging.Edge.PartViews;

/// <summary>The <c>ViewData</c> of view-data.js, with its shape kept apart.</summary>
/// <param name="Shape">The shape.</param>
/// <param name="Rest">A JSON object of all else.</param>
internal sealed record ViewJson(ShapeJson Shape, byte[] Rest)
{
    /// <summary>The whole JSON, in pieces so that nothing large is copied.</summary>
    /// <param name="knownShape">The key of a shape that the reader has already.</param>
    public ReadOnlyMemory<byte>[] Pieces(string? knownShape = null) =>
    [
        Rest.AsMemory(..^1),
        Encoding.UTF8.GetBytes($""","shape_key":"{Shape.Key}","shape":"""),
        knownShape == Shape.Key ? "null"u8.ToArray() : Shape.Bytes,
        "}"u8.ToArray(),
    ];

    public override string ToString() => string.Concat(Pieces().Select(piece => Encoding.UTF8.GetString(piece.Span)));
}

/// <summary>All that a 3D view shows.</summary>
/// <param name="Kind">As view-data.js names it.</param>
/// <param name="Part">The part type.</param>
/// <param name="Units">The plan's.</param>
/// <param name="Shape">The nominal part.</param>
internal sealed record ViewContent(string Kind, string Part, string Units, PartShape Shape)
{
    public IReadOnlyList<MappedPoint> Points { get; init; } = [];

    public int LeftOut { get; init; }

    public IReadOnlyList<ViewCharacteristic> Characteristics { get; init; } = [];

    public IReadOnlyList<UnjudgedItem> Unjudged { get; init; } = [];

    public IReadOnlyList<FeatureHits> Needs { get; init; } = [];

    /// <summary>For the needy features that are sets of faces: the ids of those faces that have no hit.</summary>
    public ILookup<string, int>? BareFaces { get; init; }

    public IReadOnlyList<AdvisedPlace> Advice { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    public ViewJson ToJson() => new(Shape.Json, TypedArrays.Object(json =>
    {
        json.WriteString("kind", Kind);
        json.WriteString("part", Part);
        json.WriteString("units", Units);
        WritePoints(json);
        json.WriteObjects("characteristics", Characteristics, characteristic => characteristic.Write(json, Shape));
        json.WriteObjects("unjudged", Unjudged, item =>
        {
            json.WriteString("label", item.Label);
            json.WriteString("reason", item.Reason);
            json.WriteBoolean("doubt", item.IsDoubt);
            json.WriteList("faces", item.Faces);
            if (item.At is { IsFinite: true } at)
            {
                json.WritePlace("at", at);
            }
        });
        json.WriteObjects("needs", Needs.Where(need => Shape.IndexOf(need.Feature) >= 0), need =>
        {
            json.WriteNumber("feature", Shape.IndexOf(need.Feature));
            json.WriteNumber("taken", need.Hits.Taken);
            json.WriteNumber("needed", need.Hits.Planned);
            int[] bare = Shape.FacesById(BareFaces?[need.Feature] ?? []);
            json.WriteList("faces", bare.Length > 0 ? bare : Shape.FacesOf([Shape.IndexOf(need.Feature)]));
        });
        json.WriteObjects("advice", Advice.Where(place => Shape.IndexOf(place.Feature) >= 0), place =>
        {
            json.WriteNumber("feature", Shape.IndexOf(place.Feature));
            json.WritePlace("at", place.At);
            json.WritePlace("normal", place.Normal);
            json.WriteList("serves", place.Serves);
        });
        json.WriteList("notes", Notes);
    }));

    private void WritePoints(Utf8JsonWriter json)
    {
        double[] shares = new double[Points.Count];
        Array.Fill(shares, double.NaN);
        foreach ((int point, PointDeviation deviation) in Characteristics.SelectMany(each => each.Mapped.Points))
        {
            shares[point] = double.MaxNumber(shares[point], deviation.Used);
        }

        json.WriteStartObject("points");
        json.WriteNumber("count", Points.Count);
        json.WriteNumber("left_out", LeftOut);
        json.WritePlaces("places", Points.Select(point => point.Place));
        json.WriteDirections("normals", Points.Select(point => point.Normal));
        json.WriteTyped("features", Points.Select(point => Shape.IndexOf(point.Feature)));
        json.WriteTyped("kinds", Points.Select(point => (byte)point.Fate));
        json.WriteSingles("shares", shares);
        json.WriteEndObject();
    }
}
