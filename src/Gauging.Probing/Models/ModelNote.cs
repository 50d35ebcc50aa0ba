namespace Gauging.Probing.Models;

/// <summary>Text that a model shows to its reader: a note, or the wording of a callout.</summary>
/// <param name="Text">On one line.</param>
/// <param name="Of">What it is tied to, which may be nothing.</param>
internal sealed record ModelNote(string Text, Attachment Of)
{
    /// <summary>The <see cref="ModelCharacteristic.Source"/> of each characteristic whose callout it is.</summary>
    public IReadOnlyList<int> Shows { get; init; } = [];

    /// <summary>Whether it only repeats what a picture shows, and so is no note of the designer's.</summary>
    public bool IsCaption { get; init; }
}
