using System.Collections.Frozen;
using Gauging.Core.Geometry;
using Gauging.Edge.Intake;
using Gauging.Probing.Ipp;
using Gauging.Probing.Latch;

namespace Gauging.Edge.LiveParts;

/// <summary>A real machine, which sends hits and says nothing of parts. It has either a latch board or an I++ server.</summary>
internal sealed record LiveSettings : SourceSettings
{
    public LatchSettings? Latch { get; init; }

    public IppSettings? Ipp { get; init; }

    /// <summary>The part type until a barcode or a command names another.</summary>
    public string? Part { get; init; }

    /// <summary>The pattern for the serial number of a part that was given none.</summary>
    public string Serial { get; init; } = "{station}-{n}";

    /// <summary>The tip until a barcode or a command names another, where the machine names none.</summary>
    public string? Tip { get; init; }

    /// <summary>Whether a hit begins a part, or only an order to start does.</summary>
    public bool BeginsWithHit { get; init; } = true;

    /// <summary>Whether a feature ends only by an order to finish it, and not with its number of hits.</summary>
    public bool WaitsForFinish { get; init; }

    /// <summary>Whether a hit goes to the feature that it lies on, and not to the one whose turn it is.</summary>
    public bool IsByPosition { get; init; }

    /// <summary>For each part type in a fixture: roughly where it lies, in its plan's unit.</summary>
    public IReadOnlyDictionary<string, Pose> Alignments { get; init; } = FrozenDictionary<string, Pose>.Empty;

    /// <summary>How long a part may go without a hit; zero for ever. Ten minutes outlast a scan or a change of tool.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(10);

    public bool IsTap => Ipp?.Listen is not null;

    public string Description => Ipp switch
    {
        null => "it reads the latch board",
        { Listen: null } => $"it is the client of the machine at {Ipp.ServerName}",
        _ => $"it passes {Ipp.Listen} on to the machine at {Ipp.ServerName}",
    };
}
