using System.Text;
using Gauging.Core.Plans;
using Gauging.Probing.Files;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>A draft as YAML. It knows which entry each line belongs to, so that a refusal leads back to the model.</summary>
internal sealed class PlanText
{
    private const int LineLength = 120;

    private readonly List<(string Text, IReadOnlyList<ModelCharacteristic> Causes)> lines = [];

    /// <param name="draft">All that is judged.</param>
    /// <param name="part">The part's name.</param>
    /// <param name="modelPath">From the plan's folder.</param>
    /// <param name="unjudged">The name and the reason of all that is not.</param>
    public PlanText(PlanDraft draft, string part, string modelPath, IReadOnlyList<(string Name, string Reason)> unjudged)
    {
        Add("# Imported from a CAD model. Check it against the drawing, whose notes a model does not hold.");
        Add("version: 1");
        Add($"part: {YamlText.Scalar(part)}");
        Add($"model: {YamlText.Scalar(modelPath)}");
        Add($"units: {draft.Units.Unit.Symbol()}");
        Add($"standard: {(draft.Standard == Standard.Asme ? "asme" : "iso")}");
        List<FeatureEntry> features = FeatureNaming.Name(draft);
        Add("");
        Add(features.Count == 0 ? "features: {}" : "features:");
        foreach (FeatureEntry entry in features)
        {
            AddEntry(
                entry.Name, FeatureKeys.Of(entry, draft.Units).ToString(), [.. entry.Members.SelectMany(each => each.Users)]);
        }

        AddSection("tolerances", draft.Tolerances, draft.Units.Unit);
        AddSection("dimensions", draft.Dimensions, draft.Units.Unit);
        if (unjudged.Count > 0)
        {
            Add("");
            Add("# No part passes while an entry stands here. Write it as a tolerance, or move it to checked_elsewhere.");
            Add("unjudged:");
        }

        foreach ((string name, string reason) in unjudged)
        {
            Add($"  {YamlText.Scalar(name)}: {YamlText.Scalar(reason)}");
        }
    }

    /// <summary>The characteristics for whose sake a line is there. The first line is 1.</summary>
    public IReadOnlyList<ModelCharacteristic> CausesOf(long line) => lines.ElementAtOrDefault((int)line - 1).Causes ?? [];

    public override string ToString() => string.Concat(lines.Select(line => line.Text + '\n'));

    private void Add(string text) => lines.Add((text, []));

    private void AddSection(string key, IReadOnlyList<CharacteristicEntry> entries, LengthUnit unit)
    {
        if (entries.Count > 0)
        {
            Add("");
            Add($"{key}:");
        }

        foreach ((string name, ModelCharacteristic characteristic, PlanKeys keys) in entries)
        {
            AddEntry(name, keys.ToString(), [characteristic]);
            if (characteristic.Units != unit && characteristic.Type != "angle")
            {
                lines[^1] = lines[^1] with { Text = $"{lines[^1].Text}  # {CharacteristicWording.Value(characteristic)}" };
            }
        }
    }

    private void AddEntry(string name, string map, IReadOnlyList<ModelCharacteristic> causes)
    {
        StringBuilder line = new($"  {YamlText.Scalar(name)}:");
        foreach ((int index, string piece) in Pieces(map).Index())
        {
            if (index > 0 && line.Length + piece.Length >= LineLength)
            {
                lines.Add((line.ToString(), causes));
                line.Clear().Append("     ");
            }

            line.Append(' ').Append(piece);
        }

        lines.Add((line.ToString(), causes));
    }

    /// <summary>Cuts a map after its commas, but within no text and no short list.</summary>
    private static IEnumerable<string> Pieces(string map)
    {
        const int ShortList = 60;
        int start = 0;
        bool isQuoted = false;
        for (int i = 0; i < map.Length; i++)
        {
            if (isQuoted || map[i] == '"')
            {
                isQuoted ^= map[i] == '"';
                i += map[i] == '\\' ? 1 : 0;
            }
            else if (
                map[i] == '[' && map.AsSpan(i + 1).IndexOfAny("[]\"") is < ShortList and int ahead && map[i + 1 + ahead] == ']')
            {
                i += ahead;
            }
            else if (map[i] == ',')
            {
                yield return map[start..(i + 1)];
                start = i + 2;
            }
        }

        yield return map[start..];
    }
}
