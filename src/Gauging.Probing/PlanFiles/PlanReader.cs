using Gauging.Core;
using Gauging.Core.Diagnostics;
using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>Reads a plan file: expands its patterns and resolves every name to features.</summary>
internal static class PlanReader
{
    private const int Version = 1;

    /// <summary>The most hits on one feature that <c>probing</c> may ask for.</summary>
    private const int MaxHits = 10_000_000;

    public const string Warning = "warning";

    private static readonly string[] Keys =
    [
        "part", "units", "standard", "surface", "features", "tolerances", "fits", "probing", "ignore", "uncertainty", "expansion",
        "scan", "dimensions", ModelKeys.Model, ModelKeys.Fingerprint, "unjudged", "checked_elsewhere", Warning,
    ];

    /// <exception cref="InputException">The plan is malformed or cannot be gauged.</exception>
    public static Plan Read(string text, string fileName) => Read(new TextFile(fileName, text));

    /// <exception cref="InputException">The plan or its model is malformed, or the plan cannot be gauged.</exception>
    public static Plan Read(TextFile file)
    {
        (Plan plan, Func<PlanProblem, long> lineOf) = ReadUnchecked(file);

        // One message a line: the members of a pattern share their faults.
        string[] problems = [.. Inspection.Problems(plan)
            .GroupBy(lineOf)
            .Select(onLine => InputException.At(file.Name, onLine.Key, onLine.First().Message))];
        return problems.Length == 0 ? plan : throw new InputException(string.Join('\n', problems)) { File = file.Name };
    }

    /// <summary>A plan that may still have problems, and the line on which each would stand.</summary>
    /// <exception cref="InputException">The plan or its model is malformed.</exception>
    public static (Plan Plan, Func<PlanProblem, long> LineOf) ReadUnchecked(TextFile file)
    {
        string fileName = file.Name;
        YamlMap map = YamlMap.Parse(file.Text, fileName, Version, Keys);
        FeatureNames names = new();
        LengthUnit units = map.Find("units")?.Unit() ?? LengthUnit.Millimetre;
        PlanModel? model = map.Find(ModelKeys.Model) is { } modelKey ? ModelKeys.ReadModel(modelKey, file, units) : null;
        Doubt[] unjudged = ModelKeys.ReadReasons(map.Find("unjudged"));
        List<Feature> features =
            ReadFeatures(map["features"], names, new SurfaceFiles(file, units, TextFile.Load) { Model = model });
        if (features.Count + unjudged.Length == 0)
        {
            throw map["features"].Error("the plan has no features.");
        }

        Construction[] constructions =
        [
            .. EntriesOf(map, "features").Where(ConstructionReader.IsConstruction)
                .Select(entry => ConstructionReader.Read(entry, names)),
        ];
        Tolerance[] tolerances = ToleranceReader.Read(EntriesOf(map, "tolerances"), names, features);
        HashSet<string> threads = [.. features.Where(feature => feature.Pitch != 0).Select(feature => feature.Name)];
        tolerances = Array.ConvertAll(tolerances, tolerance => ThreadReader.WithoutBonus(tolerance, threads));
        Plan plan = new(map["part"].Text(), features, tolerances)
        {
            Units = units,
            Model = model,
            Unjudged = [.. ModelKeys.CheckRevision(map.Find(ModelKeys.Fingerprint), model), .. unjudged],
            Warning = map.Find(Warning)?.Text(),
            CheckedElsewhere = ModelKeys.ReadReasons(map.Find("checked_elsewhere")),
            Constructions = constructions,
            Standard = map.Find("standard")?.Choice<Standard>() ?? Standard.Iso,
            Surface = map.Find("surface")?.Choice<GaugedSurface>() ?? GaugedSurface.Whole,
            Dimensions = [.. EntriesOf(map, "dimensions").Select(entry => DimensionReader.Read(entry, names, units))],
            Fits = new FitReader(EntriesOf(map, "fits"), names).Read(),
            Probing = [.. EntriesOf(map, "probing").SelectMany(entry => ReadProbing(entry, names))],
            Uncertainty = map.Find("uncertainty") is { } uncertainty ? ReadUncertainty(uncertainty) : null,
            Expansion = map.Find("expansion") is { } expansion ? ReadExpansion(expansion) : null,
            Scan = ScanReader.Read(map.Find("scan")),
            Ignore = [.. map.Find("ignore")?.OneOrMany().Select(name => name.Text()) ?? []],
        };
        return (Omissions.FilledIn(plan).Freeze(), problem => LineOf(problem, map, names));
    }

    public static double ReadExpansion(YamlValue value) => Math.Abs(value.Number()) <= Thermal.LargestExpansion
        ? value.Number()
        : throw value.Error("'expansion' is per kelvin: write 11.5e-6 for steel, not 11.5.");

    private static IReadOnlyList<YamlValue> EntriesOf(YamlMap map, string section) => map.Find(section)?.Map().Entries ?? [];

    private static long LineOf(PlanProblem problem, YamlMap map, FeatureNames names)
    {
        // A member of a pattern, or a lower segment of a frame, has no line of its own.
        YamlValue? EntryOf(string? name) => (map.Find(problem.Section)?.Content as YamlMap)?.Entries
            .LastOrDefault(entry => entry.Key == name || name?.StartsWith(entry.Key + '.', StringComparison.Ordinal) == true);
        return (EntryOf(problem.Name) ?? EntryOf(names.EntryOf(problem.Name)?.Key) ?? map.Find(problem.Section))?.Line ?? 1;
    }

    private static List<Feature> ReadFeatures(YamlValue section, FeatureNames names, SurfaceFiles files)
    {
        List<Feature> features = [];
        foreach (YamlValue entry in section.Map().Entries)
        {
            if (ConstructionReader.IsConstruction(entry))
            {
                names.AddConstruction(entry);
                continue;
            }

            IReadOnlyList<Feature> members = ModelKeys.WithFaces(FeatureReader.Read(entry, files), entry);
            names.Add(entry, members);
            features.AddRange(members.Select(member => FullCircles.Mark(member, files.Model)));
            if (features.Count > FeatureReader.MaxFeatures)
            {
                throw entry.Error($"the plan has more than {FeatureReader.MaxFeatures} features.");
            }
        }

        return features;
    }

    public static MeasuringUncertainty ReadUncertainty(YamlValue value)
    {
        if (value.Content is not YamlMap)
        {
            return new MeasuringUncertainty(value.Number());
        }

        YamlMap map = value.Map("point", "tip_radius", "scale", "temperature");
        return new MeasuringUncertainty(Term("point"))
        {
            TipRadius = Term("tip_radius"),
            Scale = Term("scale"),
            Temperature = Term("temperature"),
        };

        double Term(string key) => map.Find(key)?.Number() ?? 0;
    }

    private static IEnumerable<ProbingStep> ReadProbing(YamlValue entry, FeatureNames names) =>
        names.Members(entry.Key, entry).Select(member => new ProbingStep(member, entry.Integer(1, MaxHits)));
}
