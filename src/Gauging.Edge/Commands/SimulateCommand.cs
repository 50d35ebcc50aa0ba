using System.CommandLine;
using System.Text;
using Gauging.Core;
using Gauging.Core.Fits.Shapes;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.JsonOutput;
using Gauging.Probing;
using Gauging.Probing.Files;
using Gauging.Probing.Import;
using Gauging.Probing.PlanFiles;
using Gauging.Probing.Simulation;

namespace Gauging.Edge.Commands;

/// <summary>
/// <c>gauging simulate</c>: makes a part to a plan, probes it, and writes the hits as <c>gauging check</c> reads them.
/// </summary>
internal sealed class SimulateCommand
{
    private const int TruthVersion = 1;

    /// <summary>Hits on each feature where nothing says how many: over three times the unknowns of any surface.</summary>
    private const int DefaultHits = 32;

    /// <summary>A set of many faces gets this many for each instead.</summary>
    private const int DefaultHitsPerFace = 4;

    /// <summary>The most hits in all, which keeps the output within what a points file may hold.</summary>
    private const int MaxHits = 10_000_000;

    /// <summary>Up to this many hits, the part is also gauged, to warn if the verdict is not the one meant.</summary>
    private const int MaxHitsTried = 20_000;

    /// <summary>A kilometre in millimetres, which no flaw of a part reaches.</summary>
    private const double MaxLength = 1e6;

    private readonly Argument<string> planPath = new("PLAN") { Description = "The plan (YAML), or a CAD model" };
    private readonly Option<int> seed =
        new("--seed") { Description = "The same seed gives the same part", DefaultValueFactory = _ => 1 };
    private readonly Option<int?> hits =
        new("--hits") { Description = $"Hits on each feature; else as 'probing' says, or {DefaultHits}" };
    private readonly Option<int?> scan =
        new("--scan") { Description = "Scan the whole model instead: so many unnamed points", HelpName = "N" };
    private readonly Option<string[]> flaw =
        new("--flaw") { Description = "Spoil this feature: H1, H1:size, H1:form or H1:burr", HelpName = "FEATURE" };
    private readonly Option<string?> probe = new("--probe") { Description = "Tips, which may bend (YAML)", HelpName = "FILE" };
    private readonly Option<double?> radius = Length("--radius", "A stiff ball in place of a probe file; 0 for surface points");
    private readonly Option<double?> place = Length("--place", "The farthest that a feature lies from its place");
    private readonly Option<double?> size = Length("--size", "The most that a size is off");
    private readonly Option<double?> form = Length("--form", "The amplitude of a form deviation with three lobes");
    private readonly Option<double?> roughness = Length("--roughness", "The standard deviation of a random form deviation");
    private readonly Option<double?> path = Length("--path", "The standard deviation of the tip's path from its line");
    private readonly Option<double?> noise = Length("--noise", "The standard deviation of each coordinate");
    private readonly Option<bool> perfect = Flag("--perfect", "No flaw but those that are given");
    private readonly Option<bool> bad = Flag("--bad", "Put one feature out of tolerance");
    private readonly Option<bool> inPlace = Flag("--in-place", "Leave the part in the plan's coordinates");
    private readonly Option<bool> exact = Flag("--exact", "Make each feature's least-squares surface exactly the one in --truth");
    private readonly Option<bool> hints = Flag("--normals", "Add the columns i, j, k");
    private readonly Option<string?> output =
        new("--output") { Description = "Write the hits here, and not to the screen", HelpName = "FILE" };
    private readonly Option<string?> truth =
        new("--truth") { Description = "Write the part as it was made (JSON)", HelpName = "FILE" };

    public static Command Create()
    {
        SimulateCommand it = new();
        Command command = new("simulate", "Make the hits of a simulated part. Flaws left out are those of a good part.")
        {
            it.planPath, it.seed, it.hits, it.scan, it.probe, it.radius, it.place,
            it.size, it.form, it.roughness, it.path, it.noise, it.perfect,
            it.bad, it.flaw, it.inPlace, it.exact, it.hints, it.output, it.truth,
        };
        command.SetAction(it.Run);
        return command;
    }

    private static Option<double?> Length(string name, string description) => NumberOption.Create(name, "LENGTH", description);

    private static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    private static double? LengthOf(ParseResult line, Option<double?> option)
    {
        double? value = line.GetValue(option);
        return value is null or (>= 0 and < MaxLength)
            ? value
            : throw new InputException($"{option.Name} must be a length of 0 or more.");
    }

    private static string Truth(Plan plan, SimulatedPart part, int seed, bool exact) => JsonFields.Document(TruthVersion, json =>
    {
        json.WriteString("part", plan.Part);
        json.WriteString("units", plan.Units.Symbol());
        json.WriteNumber("seed", seed);
        json.WriteBoolean("exact", exact);
        json.Pose(part.Pose);
        json.Array("flawed", part.Spoilt.Order(StringComparer.Ordinal), json.WriteStringValue);
        json.Array("features", plan.Features.Select(feature => part.Made(feature.Name)), made => json.Object(null, () =>
        {
            json.WriteString("feature", made.Name);
            json.Placed(made.Surface, part.Pose * made.Placement);
            json.Values(SurfaceFitter.Values(made.Surface));
        }));
    });

    /// <summary>Null where the verdict is as meant, or was not tried.</summary>
    private static string? Surprise(Plan plan, SimulatedPart part, Flaws flaws, Measurement measurement)
    {
        Flaws usual = Flaws.For(plan) with { InPlace = flaws.InPlace, Exact = flaws.Exact, Named = flaws.Named };
        bool isTried = measurement.Count <= MaxHitsTried && (flaws.Named.Count > 0 || (!part.IsSpoilt && flaws == usual));
        if (!isTried)
        {
            return null;
        }

        // What nobody judges keeps every part from passing, and is no news here.
        Verdict verdict = Inspection.Evaluate(plan with { Unjudged = [] }, measurement).Verdict;
        if (part.IsSpoilt)
        {
            return verdict == Verdict.Fail
                ? null
                : $"this flawed part does not fail (verdict: {verdict.Word()}). The flaw may need more hits to show.";
        }

        return verdict == Verdict.Pass
            ? null
            : $"this good part does not pass (verdict: {verdict.Word()}). The plan may contradict itself, or need "
                + "more hits or a lower uncertainty. `gauging check` says where.";
    }

    private int Run(ParseResult line)
    {
        TextFile file = ModelPlan.LoadPlanOrModel(line.GetRequiredValue(planPath));
        Plan read = PlanReader.Read(file);
        int? scanned = ScanCount(line, read);
        Plan plan = scanned is null ? WithProbing(read, line.GetValue(hits)) : read with { Probing = [] };
        IReadOnlyList<Tip> tips = Tips(line, plan);
        Flaws flaws = FlawsOf(line, plan);
        SimulatedPart part = new(plan, new Random(line.GetValue(seed)), line.GetValue(bad), flaws);
        if (line.GetValue(bad) && !part.IsSpoilt)
        {
            throw new InputException(
                file.Name, "--bad knows no simple defect that is sure to break this plan. Give --form or --place.");
        }

        Feature? bare = plan.Features.FirstOrDefault(each => part.Spoilt.Contains(each.Name) && each.Faces.Count == 0);
        if (scanned is not null && bare is not null)
        {
            throw new InputException(file.Name, $"{bare.Name} names no 'faces', so a scan of the model cannot show its flaw.");
        }

        Measurement measurement = new();
        IEnumerable<(string, Hit)> taken = scanned is { } count
            ? part.Scan(count, tips.Count > 0 ? tips[0] : null, line.GetValue(hints)).Select(hit => (Measurement.Unnamed, hit))
            : part.Probe(tips, line.GetValue(hints));
        foreach ((string feature, Hit hit) in taken)
        {
            measurement.Add(feature, hit);
        }

        if (line.GetValue(truth) is { } truthPath)
        {
            File.WriteAllText(truthPath, Truth(plan, part, line.GetValue(seed), line.GetValue(exact)) + "\n");
        }

        Write(line, measurement, withNames: scanned is null);
        if (Surprise(plan, part, flaws, measurement) is { } surprise)
        {
            line.InvocationConfiguration.Error.WriteLine($"Warning: {surprise}");
        }

        return 0;
    }

    private void Write(ParseResult line, Measurement measurement, bool withNames)
    {
        using Stream stream = line.GetValue(output) is { } outputPath ? File.Create(outputPath) : new MemoryStream();
        PointsWriter.Write(stream, measurement, withNames);
        if (stream is MemoryStream text)
        {
            line.InvocationConfiguration.Output.Write(Encoding.UTF8.GetString(text.GetBuffer(), 0, (int)text.Length));
        }
    }

    private int? ScanCount(ParseResult line, Plan plan) => line.GetValue(scan) switch
    {
        null => null,
        _ when plan.Model is null =>
            throw new InputException("--scan needs a plan with a 'model', which says where the faces end."),
        _ when line.GetValue(hits) is not null => throw new InputException("Give --hits or --scan, and not both."),
        < 1 or > MaxHits => throw new InputException($"--scan takes from 1 to {MaxHits} points."),
        int count => count,
    };

    private static Plan WithProbing(Plan plan, int? each)
    {
        IEnumerable<Feature> probed = plan.Features.Where(feature => feature.Target?.On is null);
        plan = each is null && plan.Probing.Count > 0
            ? plan
            : plan with { Probing = [.. probed.Select(feature => new ProbingStep(feature.Name, each ?? UsualHits(feature)))] };
        return each < 1 || plan.Probing.Sum(step => (long)step.Hits) > MaxHits
            ? throw new InputException($"There must be at least 1 hit on a feature, and at most {MaxHits} in all.")
            : plan;

        static int UsualHits(Feature feature) => Math.Max(DefaultHits, DefaultHitsPerFace * feature.Faces.Count);
    }

    private Flaws FlawsOf(ParseResult line, Plan plan)
    {
        if (line.GetValue(exact) && plan.Model is not null)
        {
            throw new InputException("--exact needs a plan without a 'model', since features of a model share their faces.");
        }

        Flaws usual = line.GetValue(perfect) ? new() : Flaws.For(plan);
        return new Flaws
        {
            Place = LengthOf(line, place) ?? usual.Place,
            Size = LengthOf(line, size) ?? usual.Size,
            Form = LengthOf(line, form) ?? usual.Form,
            Roughness = LengthOf(line, roughness) ?? usual.Roughness,
            Path = LengthOf(line, path) ?? usual.Path,
            Noise = LengthOf(line, noise) ?? usual.Noise,
            InPlace = line.GetValue(inPlace),
            Exact = line.GetValue(exact),
            Named = [.. (line.GetValue(flaw) ?? []).Select(text => NamedFlaw.Parse(text, plan))],
        };
    }

    private IReadOnlyList<Tip> Tips(ParseResult line, Plan plan)
    {
        IReadOnlyList<Tip> tips = (line.GetValue(probe), LengthOf(line, radius)) switch
        {
            (null, null) when line.GetValue(scan) is not null => [],
            (null, null) => [SimulatedPart.BallFor(plan)],
            (null, double ball) => ball > 0 ? [PointsReader.BallOf(ball)] : [],
            (string name, null) => [.. ProbeReader.Read(TextFile.Load(name).Text, name).TipsIn(plan.Units).Values],
            _ => throw new InputException("Give --probe or --radius, and not both."),
        };
        foreach ((int index, ProbingStep step) in plan.Probing.Index().Where(_ => tips.Count > 0))
        {
            Tip tip = tips[index % tips.Count];
            if (tip.MeanRadius >= SimulatedPart.LargestTip(plan.Features.First(feature => feature.Name == step.Feature)))
            {
                throw new InputException($"The tip {InputException.Quote(tip.Name)} is too large to probe {step.Feature}.");
            }
        }

        return tips;
    }
}
