using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Edge.Assemblies;
using Gauging.Edge.Journal;
using Gauging.Edge.Parts;
using Gauging.Edge.PartViews;
using Gauging.Probing;
using Gauging.Probing.Files;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Tests.PartViews;

/// <summary>A document of the 3D view, read as the page's script reads it.</summary>
internal sealed class Viewed(string json)
{
    public JsonNode Json { get; } = JsonNode.Parse(json)!;

    public JsonNode Points => Json["points"]!;

    public JsonNode Shape => Json["shape"]!;

    public Vec3[] Places => field ??= Vectors(Points["places"]);

    public IEnumerable<JsonNode> Characteristics => Json["characteristics"]!.AsArray()!;

    public static Viewed Of(PartReport report) => new(ResultView.Of(report)!.ToString());

    /// <summary>As a station has a part in its journal.</summary>
    public static PartReport Stored(TextFile plan, byte[] points, double? celsius = null)
    {
        PartRecord record = new("part", "S1", "points.csv", points) { Plan = plan, Temperature = celsius };
        return WithHits(PartReport.Read(Core.ResultJson.Write(record.Evaluate()), plan), points, celsius);
    }

    public static PartReport WithHits(PartReport report, byte[] points, double? celsius = null) => report with
    {
        ReadHits = (drawn, findings) => DeferredPart.TryRead(
            drawn, celsius, findings, () => PartFiles.ReadPoints(drawn, null, new MemoryStream(points), "points.csv")),
    };

    public static PartReport Stored(string plan, IEnumerable<(string Feature, Hit Hit)> hits, double? celsius = null)
    {
        Measurement measurement = new();
        foreach ((string feature, Hit hit) in hits)
        {
            measurement.Add(feature, hit);
        }

        return Stored(new TextFile("plan.yaml", plan), PointsWriter.ToBytes(measurement), celsius);
    }

    public static T[] Typed<T>(JsonNode? base64)
        where T : struct => MemoryMarshal.Cast<byte, T>(Convert.FromBase64String((string)base64!)).ToArray();

    public static Vec3[] Vectors(JsonNode? base64) => [.. Typed<float>(base64).Chunk(3).Select(c => new Vec3(c[0], c[1], c[2]))];

    public static Vec3 PlaceOf(JsonNode? place) => new((double)place![0]!, (double)place[1]!, (double)place[2]!);

    public JsonNode Characteristic(string id) => Characteristics.Single(each => (string?)each["id"] == id);

    public IEnumerable<Vec3> PlacesOf(PointFate fate) =>
        Places.Zip(Typed<byte>(Points["kinds"])).Where(each => each.Second == (byte)fate).Select(each => each.First);

    public string[] Names(JsonNode? features) =>
        [.. features!.AsArray().Select(i => (string)Shape["features"]![(int)i!]!["name"]!)];

    /// <summary>The points that a characteristic judges.</summary>
    public (Vec3 Place, double Deviation, double Share)[] Judged(string id)
    {
        JsonNode characteristic = Characteristic(id);
        float[] deviations = Typed<float>(characteristic["deviations"]);
        float[] shares = Typed<float>(characteristic["shares"]);
        int[] points = Typed<int>(characteristic["points"]);
        return [.. points.Select((point, k) => (Places[point], (double)deviations[k], (double)shares[k]))];
    }

    /// <summary>Checks the point that a characteristic judges nearest to a place.</summary>
    public void AssertAt(string id, Vec3 near, double deviation, double share)
    {
        (Vec3 Place, double Deviation, double Share) found = Judged(id).MinBy(point => (point.Place - near).Length);
        Assert.InRange((found.Place - near).Length, 0, 0.5);
        Assert.Equal(deviation, found.Deviation, 1e-4);
        Assert.Equal(share, found.Share, 2e-3);
    }

    /// <summary>Only the share of a point that nothing judges may be no number. JSON's own numbers are always finite.</summary>
    public void AssertFinite()
    {
        JsonNode?[] arrays =
        [
            Shape["vertices"], Shape["lines"], Points["places"],
            .. Characteristics.SelectMany(each => new[] { each["shares"], each["deviations"] }),
        ];
        HashSet<int> judged = [.. Characteristics.SelectMany(each => Typed<int>(each["points"]))];
        float[] shares = Typed<float>(Points["shares"]);
        IEnumerable<float> numbers = arrays.SelectMany(Typed<float>).Concat(judged.Select(point => shares[point]));
        Assert.DoesNotContain(numbers, number => !float.IsFinite(number));
        Assert.All(Characteristics, each => Assert.DoesNotMatch("NaN|Infinity|∞", (string)each["label"]!));
    }

    /// <summary>The triangles of a face.</summary>
    public Vec3[][] Triangles(JsonNode face)
    {
        Vec3[] vertices = Vectors(Shape["vertices"]);
        return [.. Typed<int>(Shape["triangles"]).Select(corner => vertices[corner]).Chunk(3)
            .Skip((int)face["triangles"]![0]!).Take((int)face["triangles"]![1]!)];
    }
}
