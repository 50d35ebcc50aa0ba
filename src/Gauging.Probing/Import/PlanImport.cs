using Gauging.Core;
using Gauging.Core.Diagnostics;
using Gauging.Core.Plans;
using Gauging.Probing.Models;
using Gauging.Probing.PlanFiles;

namespace Gauging.Probing.Import;

/// <summary>
/// Makes a plan from a model. It drafts the plan and reads it as any other. Whatever cannot be translated, or is then refused,
/// becomes unjudged, and the plan is drafted again until it loads.
/// </summary>
internal sealed class PlanImport
{
    private const string NoCharacteristics =
        "The model holds no tolerance that a program can read. Add the drawing's sizes and frames, and then remove this entry.";

    /// <summary>NIST's models take three drafts at most. Each further one has found one more entry to be malformed.</summary>
    private const int MaxDrafts = 100;

    private readonly PartModel model;
    private readonly string modelPath;
    private readonly string partName;
    private readonly Standard standard;
    private readonly ShapeRecognition shapes;
    private readonly ModelFile file;
    private readonly NotedRequirements notes;
    private readonly string[] warnings;
    private readonly Dictionary<ModelCharacteristic, string> reasons = new(ReferenceEqualityComparer.Instance);

    /// <summary>In a model without characteristics: the faces that make no sound feature, such as a sliver.</summary>
    private readonly SortedSet<int> unusable = [];

    private PlanImport(PartModel model, string modelPath, string partName, Standard standard, string[] ofStandard)
    {
        this.model = model;
        this.modelPath = modelPath;
        this.partName = partName;
        this.standard = standard;
        shapes = new ShapeRecognition(model);
        file = ModelFile.Of(model, model.Units);
        notes = new NotedRequirements(model);
        warnings = [.. ofStandard, .. Contradictions.Of(model), .. model.Warnings, .. notes.Warnings];
    }

    /// <param name="model">The part. Its plan is in the unit of its geometry, as a scan of it most likely is.</param>
    /// <param name="modelPath">The model's file, from the folder that the plan will be in.</param>
    /// <param name="standard">Null for the model's own.</param>
    /// <param name="partName">Null for the model's own.</param>
    /// <exception cref="InputException">No plan can be made of it.</exception>
    public static ImportedPlan From(PartModel model, string modelPath, Standard? standard = null, string? partName = null)
    {
        using InvariantCultureScope culture = new();
        try
        {
            return Import(model, modelPath, partName ?? PartName(model, modelPath), standard);
        }
        catch (CannotJudgeException unusableFace)
        {
            throw new InputException(modelPath, unusableFace.Message);
        }
    }

    private static ImportedPlan Import(PartModel model, string modelPath, string partName, Standard? standard)
    {
        (Standard chosen, string[] doubts) = standard is { } given ? (given, []) : StandardChoice.Of(model, modelPath);
        PlanImport import = new(model, modelPath, partName, chosen, doubts);
        for (int drafts = 0; drafts < MaxDrafts; drafts++)
        {
            if (import.TryDraft() is { } imported)
            {
                return imported;
            }
        }

        throw new InputException(modelPath, $"no plan can be made of this model. {import.reasons.Values.LastOrDefault()}");
    }

    /// <returns>Null if some more characteristics became unjudged.</returns>
    private ImportedPlan? TryDraft()
    {
        int refused = reasons.Count;
        PlanDraft draft = Draft();
        if (reasons.Count > refused)
        {
            return null;
        }

        MissingMembers.Find(draft, notes.Callouts);
        string[] allWarnings = [.. warnings.Concat(draft.Warnings).Distinct()];
        PlanText text = new(draft, partName, modelPath, allWarnings, () => Unjudged(draft));
        if (Load(text, draft) is not { } plan)
        {
            return null;
        }

        return new ImportedPlan(
            text.ToString(),
            plan,
            [.. model.Characteristics.Where(each => !HasNoRange(each)).Select(
                each => new ImportedCharacteristic(each, draft.IdsOf(each), reasons.GetValueOrDefault(each)))],
            allWarnings)
        {
            // The entries of the characteristics come first.
            Besides = [.. plan.Unjudged.Skip(reasons.Count).Select(doubt => doubt.Sentence)],
        };
    }

    private PlanDraft Draft()
    {
        PlanDraft draft = new(model, shapes, standard);
        if (model.Characteristics.Count == 0)
        {
            draft.Features.Add(shapes.AllSurfaces().Where(surface => !unusable.Overlaps(surface.Faces)));
        }

        if (unusable.Count > 0)
        {
            draft.Warnings.Add($"These faces make no feature: {NameList.Of(unusable.Select(id => $"{id}"))}.");
        }

        FrameTranslation frames = new(draft);
        foreach (ModelCharacteristic characteristic in model.Characteristics.Where(each => !reasons.ContainsKey(each))
            .OrderBy(each => each is ModelFrame))
        {
            draft.Features.User = characteristic;
            try
            {
                Translate(characteristic, draft, frames);
            }
            catch (UntranslatableException untranslatable)
            {
                reasons[characteristic] = untranslatable.Message;
            }
        }

        return draft;
    }

    private static void Translate(ModelCharacteristic characteristic, PlanDraft draft, FrameTranslation frames)
    {
        switch (characteristic)
        {
            case var _ when HasNoRange(characteristic):
                throw new UntranslatableException(
                    "Its limits are equal, so no part could keep them. It may be a basic dimension.");
            case { Unread.Count: > 0 }:
                throw new UntranslatableException(
                    $"The model says more of it than can be judged: {string.Join("; ", characteristic.Unread).TrimEnd('.')}.");
            case ModelDimension dimension:
                DimensionTranslation.Add(dimension, draft);
                break;
            case ModelFrame frame:
                frames.Add(frame);
                break;
        }

        if (draft.IdsOf(characteristic).Length == 0)
        {
            throw new UntranslatableException("It is tied to no face.");
        }
    }

    /// <summary>Such a dimension is not toleranced, though it may have lost its tolerance.</summary>
    private static bool HasNoRange(ModelCharacteristic characteristic) =>
        characteristic is ModelDimension dimension && dimension.Limits.Lower == dimension.Limits.Upper;

    private static string PartName(PartModel model, string modelPath) =>
        new[] { model.Name, Path.GetFileNameWithoutExtension(modelPath), "part" }
            .Select(UniqueNames.Tidy).First(name => name.Length > 0);

    private IEnumerable<(string Name, string Reason)> Unjudged(PlanDraft draft)
    {
        UniqueNames names = draft.Names;
        return
        [
            .. model.Characteristics.Count == 0 ? [(names.Claim("drawing"), NoCharacteristics)] : Array.Empty<(string, string)>(),
            .. model.Characteristics.Where(reasons.ContainsKey).Select(each => (names.Claim(each), Explain(each))),
            .. draft.Remainders.Distinct().Select(each => (names.Claim($"Rest of {draft.IdsOf(each.Of)[0]}"), each.Reason)),
            .. model.Unread.Select(each => (names.Claim(each.Subject ?? "", kind: "Frame"), each.Reason)),
            .. notes.Reasons.Select(reason => (names.Claim("", kind: "Note"), reason)),
        ];
    }

    /// <summary>With all that a person needs to write it by hand.</summary>
    private string Explain(ModelCharacteristic characteristic) => $"{reasons[characteristic]} "
        + $"({CharacteristicWording.Describe(characteristic)}{CharacteristicWording.Tie(characteristic.Of)})";

    private Plan? Load(PlanText text, PlanDraft draft)
    {
        try
        {
            (Plan plan, Func<PlanProblem, long> lineOf) =
                PlanReader.ReadUnchecked(new TextFile("", text.ToString()) { Model = file });
            IReadOnlyList<PlanProblem> problems = Inspection.Problems(plan);
            ILookup<string, ModelCharacteristic> byId = model.Characteristics
                .SelectMany(draft.IdsOf, (each, id) => (Id: id, Characteristic: each))
                .ToLookup(pair => pair.Id, pair => pair.Characteristic);
            foreach (PlanProblem problem in problems)
            {
                if (draft.Features.All.FirstOrDefault(feature => feature.Name == problem.Name) is { Users.Count: 0 } unused)
                {
                    unusable.UnionWith(unused.Shape.Faces);
                    continue;
                }

                // A feature's fault may lie in its size, without which its other users may yet be judged.
                Refuse(byId.Contains(problem.Name) ? [.. byId[problem.Name]] : text.CausesOf(lineOf(problem)), problem.Message);
            }

            return problems.Count == 0 ? plan : null;
        }
        catch (InputException malformed) when (malformed.Place is (long line, string cause))
        {
            Refuse(text.CausesOf(line), char.ToUpperInvariant(cause[0]) + cause[1..]);
            return null;
        }
    }

    private void Refuse(IReadOnlyList<ModelCharacteristic> causes, string reason)
    {
        if (causes.Count == 0)
        {
            throw new InputException(modelPath, $"no plan can be made of this model. {reason}");
        }

        foreach (ModelCharacteristic cause in causes)
        {
            reasons.TryAdd(cause, reason);
        }
    }
}
