using System.Text.Json;
using Gauging.Core.Plans;
using Gauging.Probing.Import;
using Gauging.Probing.Models;

namespace Gauging.Edge.JsonOutput;

/// <summary>The JSON of <c>gauging import</c>.</summary>
internal static class ImportJson
{
    private const int Version = 1;

    public static string Write(ImportedPlan imported) =>
        Document(imported.Plan.Units.Symbol(), [.. imported.Warnings, .. imported.Besides], [], imported.Characteristics);

    public static string Refusal(string error) => Document(null, [], [error], []);

    private static string Document(
        string? units, IEnumerable<string> warnings, IEnumerable<string> errors, IEnumerable<ImportedCharacteristic> entries) =>
        JsonFields.Document(Version, json =>
        {
            json.WriteString("units", units);
            json.Array("warnings", warnings, json.WriteStringValue);
            json.Array("errors", errors, json.WriteStringValue);
            json.Array("characteristics", entries, entry => json.Object(null, () => Write(json, entry)));
        });

    private static void Write(Utf8JsonWriter json, ImportedCharacteristic entry)
    {
        ModelCharacteristic stated = entry.Stated;
        json.WriteNumber("source", stated.Source);
        json.WriteString("type", stated.Type);
        if (stated is ModelFrame frame)
        {
            json.WritePropertyName("zone");
            Value(frame.Zone);
        }

        if (stated is ModelDimension dimension)
        {
            json.Array("limits", [dimension.Limits.Lower, dimension.Limits.Upper], Value);
        }

        json.WriteString("units", CharacteristicWording.UnitOf(stated));
        json.WriteString("modifier", CharacteristicWording.LetterOf(stated));
        json.Array("datums", (stated as ModelFrame)?.Datums ?? [], datum => json.WriteStringValue(datum.ToString()));
        json.Array("faces", entry.Faces, json.WriteNumberValue);
        json.WriteBoolean("judged", entry.Reason is null);
        if (entry.Reason is null)
        {
            json.Array("ids", entry.Ids, json.WriteStringValue);
        }
        else
        {
            json.WriteString("reason", entry.Reason);
        }

        void Value(double value)
        {
            if (double.IsFinite(value))
            {
                json.WriteNumberValue(Math.Round(value, YamlText.ValueDecimals));
            }
            else
            {
                json.WriteNullValue();
            }
        }
    }
}
