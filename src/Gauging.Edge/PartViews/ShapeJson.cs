using System.Security.Cryptography;
using System.Text.Json;
using Gauging.Core.Faces;

namespace Gauging.Edge.PartViews;

/// <summary>A <see cref="PartShape"/> as the <c>Shape</c> of view-data.js.</summary>
/// <param name="Key">Tells it from any other shape, so that a page that has it need not get it again.</param>
/// <param name="Bytes">The JSON.</param>
internal sealed record ShapeJson(string Key, byte[] Bytes)
{
    private const int KeyBytes = 12;

    public static ShapeJson Of(PartShape shape)
    {
        byte[] bytes = TypedArrays.Object(json =>
        {
            json.WriteBoolean("model", shape.IsModel);
            WriteGeometry(json, shape.Faces);
            WriteFaces(json, shape.Faces);
            json.WriteObjects("features", shape.Features, feature =>
            {
                json.WriteString("name", feature.Name);
                json.WriteList("faces", feature.Faces);
                json.WritePlace("at", feature.At);
                json.WriteList("parents", feature.Parents);
            });
        });
        return new ShapeJson(Convert.ToHexStringLower(SHA256.HashData(bytes), 0, KeyBytes), bytes);
    }

    private static void WriteGeometry(Utf8JsonWriter json, IReadOnlyList<ShapeFace> faces)
    {
        BoundingBox box = faces.SelectMany(face => face.Mesh.Points.Concat(face.Lines)).DefaultIfEmpty()
            .Aggregate(BoundingBox.Empty, (all, point) => all.With(point));
        List<int> triangles = [];
        int vertices = 0;
        foreach (FaceMesh mesh in faces.Select(face => face.Mesh))
        {
            triangles.AddRange(mesh.Triangles.Select(corner => vertices + corner));
            vertices += mesh.Points.Count;
        }

        json.WriteArray("box", [box.Min, box.Max], json.WritePlaceValue);
        json.WritePlaces("vertices", faces.SelectMany(face => face.Mesh.Points));
        json.WriteDirections("normals", faces.SelectMany(face => face.Mesh.Normals));
        json.WriteTyped("triangles", triangles);
        json.WritePlaces("lines", faces.SelectMany(face => face.Lines));
    }

    private static void WriteFaces(Utf8JsonWriter json, IReadOnlyList<ShapeFace> faces)
    {
        int triangles = 0;
        int lines = 0;
        json.WriteObjects("faces", faces, face =>
        {
            if (face.Id is { } id)
            {
                json.WriteNumber("id", id);
            }
            else
            {
                json.WriteNull("id");
            }

            json.WriteList("triangles", triangles, face.Mesh.Triangles.Count / 3);
            json.WriteList("lines", lines, face.Lines.Count / 2);
            json.WriteBoolean("body", face.IsBody);
            triangles += face.Mesh.Triangles.Count / 3;
            lines += face.Lines.Count / 2;
        });
    }
}
