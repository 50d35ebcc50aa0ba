namespace Gauging.Probing.Models.Qif;

/// <summary>Reads the notes of a QIF model, and the text of its drawn callouts.</summary>
internal static class QifNotes
{
    public static ModelNote[] Read(QifDocument document, QifFeatures features, IEnumerable<ModelCharacteristic> characteristics)
    {
        HashSet<int> sources = [.. characteristics.Select(characteristic => characteristic.Source)];
        QifElement product = document.Root.Required("Product");
        IEnumerable<ModelNote> notes =
            from note in product.Members("NoteSet").Concat(product.Members("NoteFlagSet"))
            select new ModelNote(ModelWords.OneLine([note.TextOf("Text") ?? ""]), TieOf(note, document, features));

        // The display of a note or a datum says nothing new. One that refers to nothing is only drawn.
        IEnumerable<ModelNote> captions =
            from display in product["VisualizationSet"]?.Members("PMIDisplaySet") ?? []
            let shown = display["Reference"] is { } reference ? IdIn(reference) : null
            where shown is null || sources.Contains(shown.Value)
            let text = ModelWords.OneLine(display.Members("Texts").Select(line => line.TextOf("Data") ?? ""))
            select new ModelNote(text, new Attachment()) { Shows = shown is { } source ? [source] : [], IsCaption = true };

        IEnumerable<ModelNote> besideValues =
            from nominal in document.Root["Characteristics"]?.Members("CharacteristicNominals") ?? []
            from text in QifQualifiers.Counts(nominal)
            select new ModelNote(text, new Attachment()) { Shows = [QifDocument.IdOf(nominal)], IsCaption = true };
        return [.. notes.Concat(captions).Concat(besideValues).Where(note => note.Text.Length > 0)];
    }

    /// <summary>A note whose geometry is broken is tied to nothing, and is no reason to refuse the model.</summary>
    private static Attachment TieOf(QifElement note, QifDocument document, QifFeatures features)
    {
        try
        {
            return features.Attach(document.FollowAll(note["EntityInternalIds"]), []);
        }
        catch (QifFormatException)
        {
            return new Attachment();
        }
    }

    private static int? IdIn(QifElement reference) => int.TryParse((reference["Id"] ?? reference).Text, out int id) ? id : null;
}
