using System.Text.Json;
using Gauging.Core.Faces;
using Gauging.Core.Plans;
using Gauging.Probing.Files;
using Gauging.Probing.Models;

namespace Gauging.Probing.Tests.Models;

/// <summary>Holds the STEP reader to what a separate reader found in NIST's test models.</summary>
public class StepCensusTests
{
    /// <summary>In mm: the widest gap between an edge and its face in these models, as their CAD systems wrote them.</summary>
    private const double ModellingGap = 0.02;

    private static readonly string[] HeadKeys = ["source", "type", "units", "modifier"];

    [Theory]
    [InlineData("nist_ctc_01_asme1_ap242-e1.stp")]
    [InlineData("nist_ctc_02_asme1_ap242-e2.stp")]
    [InlineData("nist_ctc_03_asme1_ap242-e2.stp")]
    [InlineData("nist_ctc_04_asme1_ap242-e1.stp")]
    [InlineData("nist_ctc_05_asme1_ap242-e1.stp")]
    [InlineData("nist_ftc_06_asme1_ap242-e2.stp")]
    [InlineData("nist_ftc_07_asme1_ap242-e2.stp")]
    [InlineData("nist_ftc_10_asme1_ap242-e2.stp")]
    [InlineData("nist_ftc_11_asme1_ap242-e2.stp")]
    public void Each_characteristic_is_as_the_census_has_it_and_each_edge_lies_on_its_faces(string name)
    {
        using JsonDocument census = JsonDocument.Parse(File.ReadAllText(Needs.Shared("reference/models/census.json")));
        JsonElement listed = census.RootElement.GetProperty("files").GetProperty(name).GetProperty("characteristics");

        PartModel model = ModelReader.Read(name, File.ReadAllText(Needs.Shared($"reference/models/{name}")));

        Assert.Equal(listed.EnumerateArray().Select(Line).Order(), model.Characteristics.Select(it => Line(it, model)).Order());
        Assert.All(model.Solid.Faces.Concat(model.LooseFaces), face => Assert.InRange(WidestGap(face), 0, ModellingGap));
    }

    private static double WidestGap(Face face) => face.Loops.SelectMany(loop => loop)
        .Select(use => Math.Abs(face.Surface.Project(face.Placement.ToInner(use.Edge.Curve.At(0.37))).Distance))
        .DefaultIfEmpty()
        .Max();

    private static string Line(JsonElement entry)
    {
        IEnumerable<JsonElement> values = entry.TryGetProperty("zone", out JsonElement zone) ? [zone] : Items("limits");
        IEnumerable<string> flags =
            Items("flags").Select(flag => flag.GetString()!.Replace("_tolerance", "", StringComparison.Ordinal));
        return Line(
            string.Join(' ', HeadKeys.Select(key => entry.GetProperty(key))),
            values.Select(value => value.ValueKind == JsonValueKind.Null ? double.PositiveInfinity : value.GetDouble()),
            [.. Items("datums"), .. Items("faces"), .. flags.Order()]);

        JsonElement[] Items(string key) => [.. entry.GetProperty(key).EnumerateArray()];
    }

    private static string Line(ModelCharacteristic it, PartModel model)
    {
        ModelFrame? frame = it as ModelFrame;
        ModelDimension? dimension = it as ModelDimension;
        int[] faces = [.. it.Of.SelectMany(end => end.Faces).Distinct().Order()];
        (string Name, bool IsSet)[] flags =
        [
            ("all_around", frame?.IsAllAround == true),
            ("average", dimension?.IsAverage == true),
            ("controlled radius", dimension?.IsControlledRadius == true),
            ("faces_outside_solid", faces.Any(id => model.Solid.Find(id) is null)),
            ("free_state", it.IsFreeState),
            ("lower_segment", frame?.Upper is not null),
            ("maximum", dimension?.Limits.Lower == double.NegativeInfinity),
            ("on_curves", it.Of.Any(end => end.Curves.Count > 0)),
            ("on_edges", it.Of.Any(end => end.Edges.Count > 0)),
            ("per_unit", frame?.Per.Count > 0),
            ("projected", frame?.Projected > 0),
            ("statistical", it.IsStatistical),
            ("unequal", frame is { Offset: not 0 }),
            ("whole_part", it.Of.Any(end => end.IsWholePart)),
        ];
        string modifier = frame?.Modifier switch { Modifier.MaximumMaterial => "M", Modifier.LeastMaterial => "L", _ => "" };
        return Line(
            $"{it.Source} {it.Type} {(it.Type == "angle" ? "deg" : it.Units.Symbol())} {modifier}",
            frame is null ? [dimension!.Limits.Lower, dimension.Limits.Upper] : [frame.Zone],
            [.. frame?.Datums ?? [], .. faces, .. flags.Where(flag => flag.IsSet).Select(flag => flag.Name)]);
    }

    private static string Line(string head, IEnumerable<double> values, object[] rest) =>
        string.Join(' ', [head, .. values.Select(value => double.IsFinite(value) ? $"{value:0.######}" : "open"), .. rest]);
}
