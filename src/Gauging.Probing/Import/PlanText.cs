using System.Text;
using Gauging.Core.Plans;
using Gauging.Probing.Files;
using Gauging.Probing.Models;
using Gauging.Probing.PlanFiles;

namespace Gauging.Probing.Import;

/// <summary>A draft as YAML. It knows which entry each line belongs to, so that a refusal leads back to the model.</summary>
internal sealed class PlanText
{
    private const int LineLength = 120;

    private const string Continuation = "     ";

    private readonly List<(string Text, IReadOnlyList<ModelCharacteristic> Causes)> lines = [];

    /// <param name="draft">All that is judged.</param>
    /// <param name="part">The part's name.</param>
    /// <param name="modelPath">From the plan's folder.</param>
    /// <param name="warnings">For the head of the plan, where a reviewer sees them.</param>
    /// <param name="listUnjudged">Gives the name and the reason of all that is not judged, once the features are named.</param>
    public PlanText(
        PlanDraft draft,
        string part,
        string modelPath,
        IReadOnlyList<string> warnings,
        Func<IEnumerable<(string Name, string Reason)>> listUnjudged)
    {
        Add("# Imported from a CAD model. Check it against the drawing, which may say more than the model's data do.");
        foreach (string warning in warnings)
        {
            AddWrapped("# Warning:", YamlText.Remark(warning).Split(' '), "#  ", []);
        }

        Add("version: 1");
        Add($"part: {YamlText.Scalar(part)}");
        Add($"model: {YamlText.Scalar(modelPath)}");
        if (draft.Model.Fingerprint.Length > 0)
        {
            Add($"{ModelKeys.Fingerprint}: \"{draft.Model.Fingerprint}\"");
        }

        Add($"units: {draft.Units.Unit.Symbol()}");
        Add($"standard: {(draft.Standard == Standard.Asme ? "asme" : "iso")}");
        List<FeatureEntry> features = FeatureNaming.Name(draft);
        Add("");
        Add(features.Count == 0 ? "features: {}" : "features:");
        foreach (FeatureEntry entry in features)
        {
            AddEntry(
                entry.Name, FeatureKeys.Of(entry, draft.Units).ToString(), [.. entry.Members.SelectMany(each => each.Users)]);
            if (entry.Members[0].Shape is { Kind: FeatureKind.Surface, Faces.Count: > 1 } set
                && draft.Features.Shapes.Coplanar(set.Faces) is not null)
            {
                AddRemark("coplanar; each needs points");
            }
        }

        AddSection("tolerances", draft.Tolerances, draft.Units.Unit);
        AddSection("dimensions", draft.Dimensions, draft.Units.Unit);
        (string Name, string Reason)[] unjudged = [.. listUnjudged()];
        if (unjudged.Length > 0)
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
                AddRemark(CharacteristicWording.Value(characteristic));
            }
        }
    }

    private void AddRemark(string remark) => lines[^1] = lines[^1] with { Text = $"{lines[^1].Text}  # {remark}" };

    private void AddEntry(string name, string map, IReadOnlyList<ModelCharacteristic> causes) =>
        AddWrapped($"  {YamlText.Scalar(name)}:", Pieces(map), Continuation, causes);

    private void AddWrapped(string start, IEnumerable<string> pieces, string indent, IReadOnlyList<ModelCharacteristic> causes)
    {
        StringBuilder line = new(start);
        foreach ((int index, string piece) in pieces.Index())
        {
            if (index > 0 && line.Length + piece.Length >= LineLength)
            {
                lines.Add((line.ToString(), causes));
                line.Clear().Append(indent);
            }

            line.Append(' ').Append(piece);
        }

        lines.Add((line.ToString(), causes));
    }

    /// <summary>Cuts a map between its keys. Only a value that is too long for a line is cut between its items.</summary>
    private static IEnumerable<string> Pieces(string text) => CutAtCommas(text).SelectMany(
        piece => Continuation.Length + piece.Length < LineLength || piece == text ? [piece] : Pieces(piece));

    /// <summary>Cuts after the commas that lie within no text, and within the fewest brackets.</summary>
    private static IEnumerable<string> CutAtCommas(string text)
    {
        List<(int At, int Depth)> commas = [];
        int depth = 0;
        bool isQuoted = false;
        for (int i = 0; i < text.Length - 1; i++)
        {
            if (isQuoted || text[i] == '"')
            {
                isQuoted ^= text[i] == '"';
                i += text[i] == '\\' ? 1 : 0;
            }
            else if (text[i] == ',')
            {
                commas.Add((i, depth));
            }
            else
            {
                depth += text[i] is '[' or '{' ? 1 : text[i] is ']' or '}' ? -1 : 0;
            }
        }

        int least = commas.Count == 0 ? 0 : commas.Min(comma => comma.Depth);
        int start = 0;
        foreach ((int at, _) in commas.Where(comma => comma.Depth == least))
        {
            yield return text[start..(at + 1)];
            start = at + 2;
        }

        yield return text[start..];
    }
}
