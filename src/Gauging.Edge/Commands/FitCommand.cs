using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using Gauging.Core;
using Gauging.Core.Fits;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.JsonOutput;
using Gauging.Edge.Terminal;
using Gauging.Probing;
using Gauging.Probing.Files;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Commands;

/// <summary><c>gauging fit</c>: fits one feature, with no nominal; or nominal points to measured ones.</summary>
internal sealed class FitCommand
{
    private const string Pointwise = "points";

    private readonly Argument<string> type = new("TYPE") { Description = $"{Words<Shape>()}; or {Pointwise}, with --nominal" };
    private readonly Argument<string> points = new("POINTS") { Description = "A points file, or bare rows of x, y, z" };
    private readonly Option<string?> criterion = Text("--criterion", "C", $"{Words<Criterion>()}; the first by default");
    private readonly Option<string?> feature = Text("--feature", "NAME", "Take only the points that carry this name");
    private readonly Option<string?> probe = Text("--probe", "FILE", "The tips that a 'tip' column names (YAML)");
    private readonly Option<string?> side = Text("--side", "SIDE", "For tip centres: internal, as in a hole, or external");
    private readonly Option<string?> direction = Text("--direction", "X,Y,Z", "Hold the axis or normal in this direction");
    private readonly Option<string?> nominal =
        Text("--nominal", "FILE", $"For '{Pointwise}': the nominal points, in the same order");
    private readonly Option<string?> units = Text("--units", "UNIT", "Of the result, and of a file that states none")
        .AcceptOnlyFromAmong("mm", "inch");
    private readonly Option<string[]> freeze =
        new("--freeze") { Description = "Hold a parameter, as in diameter=20", HelpName = "NAME=VALUE" };
    private readonly Option<string[]> through = new("--through") { Description = "A point to pass through", HelpName = "X,Y,Z" };
    private readonly Option<bool> json = new("--json") { Description = "Print one JSON document", Arity = ArgumentArity.Zero };

    public static Command Create()
    {
        FitCommand fit = new();
        Command command = new("fit", "Fit one feature, with no nominal needed. Exits with 2 where the points allow no fit.")
        {
            fit.type, fit.points, fit.criterion, fit.feature, fit.probe, fit.side, fit.freeze, fit.direction, fit.through,
            fit.nominal, fit.units, fit.json,
        };
        command.SetAction(fit.Run);
        return command;
    }

    private static Option<string?> Text(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    private static string Word<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    private static string Words<T>()
        where T : struct, Enum => string.Join(", ", Enum.GetValues<T>().Select(Word));

    private static T Choice<T>(string what, string word)
        where T : struct, Enum =>
        Enum.GetValues<T>().Where(value => Word(value).Equals(word, StringComparison.OrdinalIgnoreCase)).ToArray() is [var found]
            ? found
            : throw new InputException($"{what} must be one of {Words<T>()}, but is {InputException.Quote(word)}.");

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : null;

    private static Vec3 Vector(string text) => text.Split(',').Select(Number).ToArray() is [double x, double y, double z]
        ? new Vec3(x, y, z)
        : throw new InputException($"{InputException.Quote(text)} must be three numbers, as in 0,0,1.");

    private static (string Name, double Value) Held(string text) =>
        text.Split('=') is [var name, var value] && Number(value) is { } number
            ? (name.Trim(), number)
            : throw new InputException(
                $"--freeze must be a name and a number, as in diameter=20, but is {InputException.Quote(text)}.");

    private int Run(ParseResult line)
    {
        string word = line.GetRequiredValue(type).ToLowerInvariant();
        TextWriter output = line.InvocationConfiguration.Output;
        string how = line.GetValue(criterion)?.ToLowerInvariant() ?? Word(Criterion.LeastSquares);
        ShapeFit? fit = null;
        string[] errors = [];
        try
        {
            bool isPointwise = word == Pointwise;
            bool hasNominal = line.GetValue(nominal) is not null;
            if (isPointwise != hasNominal)
            {
                throw new InputException($"The type '{Pointwise}' and the option --nominal go together.");
            }

            if (isPointwise)
            {
                output.Write(Pairs(line, how));
                return 0;
            }

            Shape shape = Choice<Shape>("TYPE", word);
            FitOptions options = Options(line, how);
            Measurement all = Load(line, line.GetRequiredValue(points));
            if (all.LacksZ && shape is not (Shape.Circle or Shape.Line))
            {
                throw new InputException($"The points have no z, which a {word} needs. Only a circle or a line lies in a plane.");
            }

            fit = BestFit.Of(shape, Chosen(line, all), options);
            fit = fit with { Warnings = [.. all.Notes, .. fit.Warnings] };

            // A number that the points do not determine must not pass for a result.
            errors = fit.UndeterminedWarning is { } undetermined ? [undetermined] : [];
        }
        catch (Exception fault) when (fault is InputException or FitException)
        {
            errors = [fault.Message];
        }

        string[] warnings = [.. fit?.Warnings.Except(errors) ?? []];
        output.Write(line.GetValue(json)
            ? FitJson.Write(word, how, UnitOf(line), fit, warnings, errors) + Environment.NewLine
            : FitTable.Write($"{word} ({how})", UnitOf(line), fit, warnings, errors));
        return errors.Length > 0 ? ExitCode.Invalid : 0;
    }

    private FitOptions Options(ParseResult line, string how) => new()
    {
        Criterion = Choice<Criterion>("--criterion", how),
        IsInternal = line.GetValue(side) is { } word ? Choice<Side>("--side", word) == Side.Internal : null,
        Frozen = (line.GetValue(freeze) ?? []).Select(Held).GroupBy(held => held.Name)
            .ToDictionary(same => same.Key, same => same.Last().Value),
        Direction = line.GetValue(direction) is { } text ? Vector(text) : null,
        Through = [.. (line.GetValue(through) ?? []).Select(Vector)],
    };

    private string Pairs(ParseResult line, string how)
    {
        if (how != Word(Criterion.LeastSquares)
            || new Option[] { side, direction, freeze, through }.Any(option => line.GetResult(option) is not null))
        {
            throw new InputException("A pointwise fit is by least squares, and holds nothing.");
        }

        (Vec3[] drawn, Vec3[] measured) = Partners(line);
        (Pose pose, double deviation) = BestFit.Pointwise(drawn, measured);
        return line.GetValue(json)
            ? FitJson.Write(Pointwise, how, UnitOf(line), pose, deviation, measured.Length) + Environment.NewLine
            : FitTable.Write(UnitOf(line), pose, deviation, measured.Length);
    }

    /// <summary>By name first, so that two files may list their features in different orders.</summary>
    private (Vec3[] Nominal, Vec3[] Measured) Partners(ParseResult line)
    {
        Measurement drawn = Load(line, line.GetValue(nominal)!);
        Measurement measured = Load(line, line.GetValue(points)!);
        string[] names = line.GetValue(feature) is { } only ? [only] : [.. drawn.Features.Union(measured.Features)];
        if (names.FirstOrDefault(name => drawn.HitsOf(name).Count != measured.HitsOf(name).Count) is { } unequal)
        {
            string which = unequal == Measurement.Unnamed ? "with no name" : $"named {InputException.Quote(unequal)}";
            throw new InputException(
                $"There are {drawn.HitsOf(unequal).Count} nominal and {measured.HitsOf(unequal).Count} measured points {which}.");
        }

        return (Positions(drawn), Positions(measured));

        Vec3[] Positions(Measurement all) => [.. names.SelectMany(all.HitsOf).Select(hit => hit.Position)];
    }

    private LengthUnit UnitOf(ParseResult line) => line.GetValue(units) == "inch" ? LengthUnit.Inch : LengthUnit.Millimetre;

    private IReadOnlyList<Hit> Chosen(ParseResult line, Measurement all)
    {
        // Where no name repeats, they are the names of points and not of features.
        if (line.GetValue(feature) is null && all.Count > 1 && all.Features.Count == all.Count)
        {
            return [.. all.Features.SelectMany(all.HitsOf)];
        }

        string? name = line.GetValue(feature) ?? (all.Features.Count > 1 ? null : all.Features.SingleOrDefault(""));
        return name is not null && (all.Count == 0 || all.Features.Contains(name))
            ? all.HitsOf(name)
            : throw new InputException(
                $"--feature must name one of the file's: {string.Join(", ", all.Features.Select(InputException.Quote))}.");
    }

    private Measurement Load(ParseResult line, string path)
    {
        ProbeFile tips = line.GetValue(probe) is { } tipsPath
            ? ProbeReader.Read(TextFile.Load(tipsPath).Text, tipsPath)
            : ProbeFile.None;
        using FileStream file = TextFile.Open(path);
        LengthUnit unit = UnitOf(line);
        return PointsReader.Read(file, path, tips.TipsIn(unit), unit);
    }

    private enum Side
    {
        Internal,
        External,
    }
}
