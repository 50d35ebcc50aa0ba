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

    /// <summary>The most hits in all, which keeps the output within what a points file may hold.</summary>
    private const int MaxHits = 10_000_000;

    /// <summary>Up to this many hits, a good part is also gauged, to warn if it does not pass.</summary>
    private const int MaxHitsTried = 20_000;

    /// <summary>A kilometre in millimetres, which no flaw of a part reaches.</summary>
    private const double MaxLength = 1e6;

    private readonly Argument<string> planPath = new("PLAN") { Description = "The plan (YAML)" };
    private readonly Option<int> seed =
        new("--seed") { Description = "The same seed gives the same part", DefaultValueFactory = _ => 1 };
    private readonly Option<int?> hits =
        new("--hits") { Description = $"Hits on each feature; else as 'probing' says, or {DefaultHits}" };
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
            it.planPath, it.seed, it.hits, it.probe, it.radius, it.place,
            it.size, it.form, it.roughness, it.path, it.noise, it.perfect,
            it.bad, it.inPlace, it.exact, it.hints, it.output, it.truth,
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
        json.Array("features", plan.Features.Select(feature => part.Made(feature.Name)), made => json.Object(null, () =>
        {
            json.WriteString("feature", made.Name);
            json.Placed(made.Surface, part.Pose * made.Placement);
            json.Values(SurfaceFitter.Values(made.Surface));
        }));
    });

    private int Run(ParseResult line)
    {
        TextFile file = TextFile.Load(line.GetRequiredValue(planPath));
        Plan plan = WithProbing(PlanReader.Read(file.Text, file.Name), line.GetValue(hits));
        IReadOnlyList<Tip> tips = Tips(line, plan);
        Flaws flaws = FlawsOf(line, plan);
        SimulatedPart part = new(plan, new Random(line.GetValue(seed)), line.GetValue(bad), flaws);
        if (line.GetValue(bad) && !part.IsSpoilt)
        {
            throw new InputException(
                file.Name, "--bad knows no simple defect that is sure to break this plan. Give --form or --place.");
        }

        Measurement measurement = new();
        foreach ((string feature, Hit hit) in part.Probe(tips, line.GetValue(hints)))
        {
            measurement.Add(feature, hit);
        }

        if (line.GetValue(truth) is { } truthPath)
        {
            File.WriteAllText(truthPath, Truth(plan, part, line.GetValue(seed), line.GetValue(exact)) + "\n");
        }

        if (line.GetValue(output) is { } outputPath)
        {
            using FileStream stream = File.Create(outputPath);
            PointsWriter.Write(stream, measurement);
        }
        else
        {
            line.InvocationConfiguration.Output.Write(Encoding.UTF8.GetString(PointsWriter.ToBytes(measurement)));
        }

        Flaws usual = Flaws.For(plan) with { InPlace = flaws.InPlace, Exact = flaws.Exact };
        if (!part.IsSpoilt && flaws == usual && plan.Probing.Sum(step => step.Hits) <= MaxHitsTried
            && Inspection.Evaluate(plan, measurement).Verdict is var verdict and not Verdict.Pass)
        {
            line.InvocationConfiguration.Error.WriteLine(
                $"Warning: this good part does not pass (verdict: {verdict.Word()}). The plan may contradict itself, or need "
                + "more hits or a lower uncertainty. `gauging check` says where.");
        }

        return 0;
    }

    private static Plan WithProbing(Plan plan, int? each)
    {
        IEnumerable<Feature> probed = plan.Features.Where(feature => feature.Target?.On is null);
        plan = each is null && plan.Probing.Count > 0
            ? plan
            : plan with { Probing = [.. probed.Select(feature => new ProbingStep(feature.Name, each ?? DefaultHits))] };
        return each < 1 || plan.Probing.Sum(step => (long)step.Hits) > MaxHits
            ? throw new InputException($"There must be at least 1 hit on a feature, and at most {MaxHits} in all.")
            : plan;
    }

    private Flaws FlawsOf(ParseResult line, Plan plan)
    {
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
        };
    }

    private IReadOnlyList<Tip> Tips(ParseResult line, Plan plan)
    {
        IReadOnlyList<Tip> tips = (line.GetValue(probe), LengthOf(line, radius)) switch
        {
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
