using Gauging.Core.Diagnostics;
using Gauging.Core.Faces;
using Gauging.Core.Plans;

namespace Gauging.Probing.Models;

/// <summary>
/// What a CAD file says of a part, whichever format it came in. All geometry is in millimetres, and in the model's coordinates.
/// </summary>
/// <param name="Name">The part's name in the file; empty if it has none.</param>
/// <param name="Solid">The faces that bound the part.</param>
internal sealed record PartModel(string Name, Solid Solid)
{
    /// <summary>The unit in which the file stores its geometry.</summary>
    public LengthUnit Units { get; init; }

    /// <summary>The GD&amp;T standard, where the file names one.</summary>
    public Standard? Standard { get; init; }

    /// <summary>Whether the head of the file, with the name under which it was exported, mentions ASME.</summary>
    public bool HasAsmeInHeader { get; init; }

    /// <summary>Faces that bound no solid, and that the file has only to tie characteristics or datums to.</summary>
    public IReadOnlyList<Face> LooseFaces { get; init; } = [];

    public IReadOnlyList<ModelDatum> Datums { get; init; } = [];

    /// <summary>Each frame, each lower segment, and each dimension that has limits.</summary>
    public IReadOnlyList<ModelCharacteristic> Characteristics { get; init; } = [];

    public IReadOnlyList<ModelNote> Notes { get; init; } = [];

    /// <summary>Requirements that are neither characteristics nor text, such as a frame that is only drawn.</summary>
    public IReadOnlyList<Doubt> Unread { get; init; } = [];

    /// <summary>Tells its file from another revision; empty if it has no file.</summary>
    public string Fingerprint { get; init; } = "";

    /// <summary>What the reader could not use, or had to assume.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
