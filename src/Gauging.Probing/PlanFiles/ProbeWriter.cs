using System.Globalization;
using System.Text;
using System.Text.Json;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Probing.Styli;

namespace Gauging.Probing.PlanFiles;

/// <summary>Writes a probe file.</summary>
internal static class ProbeWriter
{
    /// <summary>A station may read the file at any time, so it is replaced in one step. The old one stays as .bak.</summary>
    public static void Save(ProbeFile probe, LengthUnit units, string path)
    {
        // If the path is a symbolic link, its target is replaced.
        path = File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path : path;
        using (FileStream file = new($"{path}.tmp", FileMode.Create))
        {
            file.Write(Encoding.UTF8.GetBytes(Write(probe.In(units), units)));
            file.Flush(flushToDisk: true);
        }

        if (File.Exists(path))
        {
            File.Copy(path, $"{path}.bak", overwrite: true);
        }

        File.Move($"{path}.tmp", path, overwrite: true);
    }

    private static string Write(ProbeFile probe, LengthUnit units)
    {
        List<string> lines = [$"version: {ProbeReader.Version}", $"units: {units.Symbol()}", "tips:"];
        foreach (TipEntry entry in probe.Entries)
        {
            string name = entry.Tip.Name;
            (Vec3 semiAxes, Matrix3 d) = TipAxes.Of(entry.Tip);
            bool isPlain = name is [>= 'A' and <= 'Z', ..] && name.All(char.IsAsciiLetterOrDigit);
            lines.Add(isPlain ? $"  {name}:" : $"  \"{JsonEncodedText.Encode(name)}\":");
            lines.AddRange(entry.IsBall
                ? [$"    radius: {Number(entry.Tip.MeanRadius)}"]
                : [$"    semi_axes: {List(semiAxes)}", $"    directions: [{List(d.Row0)}, {List(d.Row1)}, {List(d.Row2)}]"]);
            lines.Add($"    offset: {List(entry.Offset)}");
            lines.AddRange(entry.Qualified is { } date ? [$"    qualified: {date.UtcDateTime:s}Z"] : []);
            lines.AddRange(entry.Form is double form ? [$"    form: {Number(form)}"] : []);
        }

        return string.Concat(lines.Select(line => $"{line}\n"));
    }

    /// <summary>Eight decimals are a quarter of a nanometre even in inches.</summary>
    private static string Number(double value) =>
        (Math.Round(value, 8) + 0.0).ToString("0.########", CultureInfo.InvariantCulture);

    private static string List(Vec3 v) => $"[{Number(v.X)}, {Number(v.Y)}, {Number(v.Z)}]";
}
