using System.Globalization;
using System.Text;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using Gauging.Probing.Files.VdaFs;

namespace Gauging.Probing.PlanFiles;

/// <summary>
/// The VDA-FS surfaces that a plan names. A stored plan must be gauged the same when its files have changed or gone, so the
/// station appends a copy of each surface to the plan's text, as a comment of one line. A copy takes the place of its file.
/// </summary>
/// <param name="plan">The plan. Files are named from its folder.</param>
/// <param name="units">The plan's.</param>
/// <param name="load">Reads a file.</param>
internal sealed class SurfaceFiles(TextFile plan, LengthUnit units, Func<string, TextFile> load)
{
    public const string Type = "vda-fs";

    public LengthUnit Units => units;

    /// <summary>The plan's CAD model, if it names one.</summary>
    public PlanModel? Model { get; init; }

    /// <summary>The plan with a copy of each surface that it names. What is wrong with the plan is left for its reader.</summary>
    /// <exception cref="InputException">A surface cannot be read.</exception>
    public static TextFile WithCopies(TextFile plan, string path, Func<string, TextFile> load)
    {
        if (!plan.Text.Contains(Type, StringComparison.OrdinalIgnoreCase)
            || (YamlLoader.Load(plan.Text, plan.Name).Content as YamlMap)?.Find("features")?.Content is not YamlMap features)
        {
            return plan;
        }

        SurfaceFiles files = new(plan with { Name = path }, default, load);
        StringBuilder text = new(plan.Text);
        foreach (YamlMap feature in features.Entries.Select(entry => entry.Content).OfType<YamlMap>()
            .Where(feature => feature.Find("file") is not null && files.CopyOf(feature) is null).DistinctBy(Heading))
        {
            VdaStatement surf = files.FromFile(feature);
            IEnumerable<string> numbers = surf.Numbers.Select(number => number.ToString(CultureInfo.InvariantCulture));
            text.Append(CultureInfo.InvariantCulture, $"{Heading(feature)}{surf.Name} = SURF / {string.Join(',', numbers)}\n");
        }

        return plan with { Text = text.ToString() };
    }

    /// <summary>The surface of a feature with the keys <c>file</c> and, where that holds several, <c>surface</c>.</summary>
    public SculpturedSurface Read(YamlMap feature) =>
        VdaSurface.Read(CopyOf(feature) ?? FromFile(feature), units.InMillimetres());

    private static string Heading(YamlMap feature) =>
        $"\n#{Type} {Uri.EscapeDataString(feature["file"].Text())} "
        + $"{Uri.EscapeDataString(feature.Find("surface")?.Text() ?? "-")} ";

    private static VdaStatement Parse(string text, string fileName, string? name)
    {
        using MemoryStream stream = new(Encoding.UTF8.GetBytes(text));
        return VdaSurface.Find(stream, fileName, name);
    }

    private VdaStatement? CopyOf(YamlMap feature)
    {
        string heading = Heading(feature);
        int start = plan.Text.IndexOf(heading, StringComparison.Ordinal);
        return start < 0
            ? null
            : Parse(plan.Text[(start + heading.Length)..].Split('\n', 2)[0].Replace(",", ",\n"), $"{plan.Name}'s copy", null);
    }

    private VdaStatement FromFile(YamlMap feature)
    {
        YamlValue file = feature["file"];
        try
        {
            TextFile text = load(Path.Combine(Path.GetDirectoryName(plan.Name) ?? "", file.Text()));
            return Parse(text.Text, text.Name, feature.Find("surface")?.Text());
        }
        catch (InputException unreadable)
        {
            throw file.Error(unreadable.Message);
        }
    }
}
