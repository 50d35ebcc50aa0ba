using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;
using Gauging.Core.Geometry;

namespace Gauging.Edge.PartViews;

/// <summary>Writes the values of view-data.js. Its arrays are little-endian, as are x64 and arm64.</summary>
internal static class TypedArrays
{
    /// <summary>A JSON object. Its text has no <c>&lt;</c>, and so can stand in a script element.</summary>
    public static byte[] Object(Action<Utf8JsonWriter> writeMembers)
    {
        ArrayBufferWriter<byte> bytes = new();
        using (Utf8JsonWriter json = new(bytes))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        return bytes.WrittenSpan.ToArray();
    }

    extension(Utf8JsonWriter json)
    {
        public void WriteTyped<T>(string name, IEnumerable<T> values)
            where T : struct => json.WriteBase64String(name, MemoryMarshal.AsBytes(values.ToArray().AsSpan()));

        public void WriteSingles(string name, IEnumerable<double> values) =>
            json.WriteTyped(name, values.Select(value => (float)value));

        public void WritePlaces(string name, IEnumerable<Vec3> places) =>
            json.WriteTyped(name, places.Select(place => new Triple<float>((float)place.X, (float)place.Y, (float)place.Z)));

        public void WriteDirections(string name, IEnumerable<Vec3> directions) => json.WriteTyped(
            name, directions.Select(way => new Triple<sbyte>(Quantised(way.X), Quantised(way.Y), Quantised(way.Z))));

        public void WritePlace(string name, Vec3 place)
        {
            json.WritePropertyName(name);
            json.WritePlaceValue(place);
        }

        public void WritePlaceValue(Vec3 place)
        {
            json.WriteStartArray();
            json.WriteNumberValue((float)place.X);
            json.WriteNumberValue((float)place.Y);
            json.WriteNumberValue((float)place.Z);
            json.WriteEndArray();
        }

        public void WriteList(string name, params IEnumerable<int> numbers) =>
            json.WriteArray(name, numbers, json.WriteNumberValue);

        public void WriteList(string name, params IEnumerable<string> texts) =>
            json.WriteArray(name, texts, json.WriteStringValue);

        public void WriteObjects<T>(string name, IEnumerable<T> items, Action<T> writeMembers) =>
            json.WriteArray(name, items, item =>
            {
                json.WriteStartObject();
                writeMembers(item);
                json.WriteEndObject();
            });

        public void WriteArray<T>(string name, IEnumerable<T> items, Action<T> write)
        {
            json.WriteStartArray(name);
            foreach (T item in items)
            {
                write(item);
            }

            json.WriteEndArray();
        }
    }

    private static sbyte Quantised(double component) => (sbyte)Math.Round(sbyte.MaxValue * component);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Triple<T>(T X, T Y, T Z);
}
