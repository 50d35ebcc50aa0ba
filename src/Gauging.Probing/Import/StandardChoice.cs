using Gauging.Core.Plans;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>The standard of a plan for which none was asked. Many files name none, or their CAD system's default.</summary>
internal static class StandardChoice
{
    private static readonly string[] AsmeWords = ["ASME", "Y14.", "SEP REQT", "SIM REQT", "INDIVIDUALLY", "BOUNDARY"];

    public static (Standard Standard, string[] Warnings) Of(PartModel model, string path)
    {
        const string Advice = "Check that against the drawing, or give --standard (at a station: `standard` under `models`).";
        bool looksLikeAsme = $"{model.Name} {Path.GetFileName(path)}".Contains("asme", StringComparison.OrdinalIgnoreCase)
            || model.HasAsmeInHeader
            || model.Characteristics.Any(IsOfAsme)
            || model.Notes.Any(note => AsmeWords.Any(word => note.Text.Contains(word, StringComparison.Ordinal)));
        return (model.Standard, looksLikeAsme) switch
        {
            (Standard.Iso, true) => (Standard.Iso, [$"The model names ISO, which the plan takes, but looks like ASME. {Advice}"]),
            ({ } named, _) => (named, []),
            (null, true) =>
                (Standard.Asme, [$"The model names no standard, and looks like ASME, which the plan takes. {Advice}"]),
            _ => (Standard.Iso, [$"The model names no standard, so the plan takes ISO. {Advice}"]),
        };
    }

    private static bool IsOfAsme(ModelCharacteristic characteristic) => characteristic
        is { Units: LengthUnit.Inch }
        or ModelDimension { IsAverage: true } or ModelDimension { IsControlledRadius: true }
        or ModelFrame { Upper: not null } or ModelFrame { IsSeparateRequirement: true } or ModelFrame { IsIndividual: true };
}
