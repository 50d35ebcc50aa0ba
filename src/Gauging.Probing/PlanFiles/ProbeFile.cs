using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>A tip, and what its qualification found besides its shape.</summary>
internal sealed record TipEntry(Tip Tip)
{
    /// <summary>From the reading of the machine's scales to the tip's centre.</summary>
    public Vec3 Offset { get; init; }

    public DateTimeOffset? Qualified { get; init; }

    /// <summary>The range of the residuals on the reference sphere.</summary>
    public double? Form { get; init; }

    public bool IsBall => Tip.Shape == Tip.Shape.Row0.X * Matrix3.Identity;
}

/// <summary>The qualified tips of a machine.</summary>
/// <param name="Entries">The tips, in the file's own unit.</param>
/// <param name="Units">The file's unit; null where it is that of whichever plan is used.</param>
internal sealed record ProbeFile(IReadOnlyList<TipEntry> Entries, LengthUnit? Units = null)
{
    /// <summary>In place of a probe file, where none is given.</summary>
    public static ProbeFile None { get; } = new([]);

    public IReadOnlyDictionary<string, Tip> Tips => Entries.ToDictionary(entry => entry.Tip.Name, entry => entry.Tip);

    public IReadOnlyDictionary<string, Tip> TipsIn(LengthUnit planUnits) => In(planUnits).Tips;

    public ProbeFile In(LengthUnit units)
    {
        double scale = (Units ?? units).InMillimetres() / units.InMillimetres();
        TipEntry Scaled(TipEntry entry) => entry with
        {
            Tip = entry.Tip with { Shape = scale * entry.Tip.Shape },
            Offset = scale * entry.Offset,
            Form = scale * entry.Form,
        };

        return new ProbeFile([.. Entries.Select(Scaled)], units);
    }

    /// <summary>The tip of this name or, for none, the only one.</summary>
    /// <exception cref="InputException">There is no such tip.</exception>
    public TipEntry Choose(string? name)
    {
        if (name is null && Entries is [TipEntry only])
        {
            return only;
        }

        if (Entries.FirstOrDefault(entry => entry.Tip.Name == name) is { } named)
        {
            return named;
        }

        string cause = name is null
            ? "The machine gives neither a radius nor a tool"
            : $"The tip {InputException.Quote(name)} is unknown";
        if (Entries.Count == 0)
        {
            throw new InputException($"{cause}, and the station has no probe file.");
        }

        string remedy = name is null ? ": set `tip` to one of them." : ".";
        throw new InputException($"{cause}. The probe file has {string.Join(", ", Tips.Keys)}{remedy}");
    }
}
