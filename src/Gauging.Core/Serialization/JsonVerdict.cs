using System.Text.Json;
using System.Text.Json.Serialization;
using Gauging.Core.Results;

namespace Gauging.Core.Serialization;

/// <summary>A verdict, written as its word. <see cref="ResultWriterContext"/> says why it is a class.</summary>
[JsonConverter(typeof(VerdictConverter))]
internal sealed record JsonVerdict(Verdict Value)
{
    public static implicit operator JsonVerdict(Verdict value) => new(value);

    internal sealed class VerdictConverter : JsonConverter<JsonVerdict>
    {
        public override JsonVerdict Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(ResultWords.ParseVerdict(reader.GetString()!));

        public override void Write(Utf8JsonWriter writer, JsonVerdict value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Value.Word());
    }
}
