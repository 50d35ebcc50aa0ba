using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Probing.PlanFiles;
using Gauging.Probing.Styli;

namespace Gauging.Edge.Terminal;

/// <summary>
/// The probe file after a qualification, and the account of it. A sphere stands anywhere, so offsets are only found between
/// tips: the first one that the file already has keeps its offset, and the others are placed against it.
/// </summary>
internal sealed class QualifyReport
{
    private const int Version = 1;

    /// <summary>In mm. No tip wears or bends this much, so the stylus was changed or the sphere's diameter is wrong.</summary>
    private const double LargeChange = 0.02;

    private readonly (Qualification Found, TipEntry New)[] tips;
    private readonly List<string> warnings = [];
    private readonly LengthUnit units;
    private readonly string path;

    public QualifyReport(ProbeFile old, IReadOnlyList<Qualification> found, LengthUnit units, string path, TimeProvider clock)
    {
        TipEntry? Earlier(Qualification tip) => old.Entries.FirstOrDefault(entry => entry.Tip.Name == tip.Tip.Name);

        this.units = units;
        this.path = path;
        Qualification reference = found.FirstOrDefault(tip => Earlier(tip) is not null) ?? found[0];
        Vec3 sphere = reference.SphereCentre + (Earlier(reference)?.Offset ?? Vec3.Zero);
        DateTimeOffset now = DateTimeOffset.FromUnixTimeSeconds(clock.GetUtcNow().ToUnixTimeSeconds());
        TipEntry Entry(Qualification tip) =>
            new(tip.Tip) { Offset = sphere - tip.SphereCentre, Qualified = now, Form = tip.Form };
        tips = [.. found.Select(tip => (tip, Entry(tip)))];
        IEnumerable<TipEntry> all = old.Entries.Concat(tips.Select(tip => tip.New));
        Probe = new ProbeFile([.. all.GroupBy(entry => entry.Tip.Name).Select(same => same.Last())], units);
        if (Probe.Entries.Count > tips.Length)
        {
            warnings.Add(Earlier(reference) is null
                ? "No tip of the file touched the sphere, so the new offsets are not tied to theirs. With a latch board, "
                    + "qualify all tips that probe one part in one run."
                : $"{reference.Tip.Name} keeps its offset to the tips left out. If it was moved, qualify them together.");
        }

        foreach (Qualification tip in found)
        {
            double change = tip.Tip.MeanRadius - Earlier(tip)?.Tip.MeanRadius ?? 0;
            if (Math.Abs(change) * units.InMillimetres() > LargeChange)
            {
                warnings.Add($"The radius of {tip.Tip.Name} changed by {Shown(change)}. Is the sphere's diameter right?");
            }
        }
    }

    public ProbeFile Probe { get; }

    public string Table()
    {
        StringBuilder text = new();
        foreach ((Qualification found, TipEntry entry) in tips)
        {
            text.Append(CultureInfo.InvariantCulture, $"""
                {found.Tip.Name}: {found.Hits} hits, in {units.Symbol()}
                  effective radius  {Shown(found.Tip.MeanRadius)}
                  semi-axes         {Shown(TipAxes.Of(found.Tip).SemiAxes)}
                  offset            {Shown(entry.Offset)}
                  form              {Shown(found.FormAsBall)} as a ball, {Shown(found.Form)} as qualified


                """);
        }

        return $"{text}{string.Concat(warnings.Select(warning => $"Warning: {warning}\n"))}Wrote {path}.\n";
    }

    public string Json()
    {
        static JsonArray List(Vec3 v) => new(v.X, v.Y, v.Z);
        static JsonNode Tip((Qualification Found, TipEntry New) tip)
        {
            (Vec3 semiAxes, Matrix3 directions) = TipAxes.Of(tip.Found.Tip);
            return new JsonObject
            {
                ["name"] = tip.Found.Tip.Name,
                ["hits"] = tip.Found.Hits,
                ["radius"] = tip.Found.Tip.MeanRadius,
                ["semi_axes"] = List(semiAxes),
                ["directions"] = new JsonArray(List(directions.Row0), List(directions.Row1), List(directions.Row2)),
                ["offset"] = List(tip.New.Offset),
                ["form_before"] = tip.Found.FormAsBall,
                ["form_after"] = tip.Found.Form,
            };
        }

        return new JsonObject
        {
            ["version"] = Version,
            ["units"] = units.Symbol(),
            ["tips"] = new JsonArray([.. tips.Select(Tip)]),
            ["warnings"] = new JsonArray([.. warnings.Select(warning => JsonValue.Create(warning))]),
        }.ToJsonString() + Environment.NewLine;
    }

    private string Shown(double length) =>
        (Math.Round(length, 7) + 0.0).ToString(units == LengthUnit.Inch ? "F6" : "F5", CultureInfo.InvariantCulture);

    private string Shown(Vec3 v) => $"{Shown(v.X)}  {Shown(v.Y)}  {Shown(v.Z)}";
}
