using System.Globalization;
using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Edge.Terminal;

/// <summary>The result for an operator: the verdict, then which feature is out, how far and which way. Plain ASCII.</summary>
internal sealed class ResultTable(LengthUnit units) : TextTable(units)
{
    /// <summary>A direction within about a degree of an axis, or of the xy plane, is described as lying there.</summary>
    private const double SineOfOneDegree = 0.0175;

    /// <summary>The lines of the table, each with its line end.</summary>
    public static string Write(PartResult result)
    {
        ResultTable table = new(result.Units);
        string verdict = result.Verdict.Word().ToUpperInvariant();
        table.Text.AppendLine(result.Part.Length == 0 ? verdict : $"{Printable.Line(result.Part)}: {verdict}");
        if (result is { Temperature: double celsius, Expansion: double expansion, Errors.Count: 0 })
        {
            table.Text.AppendLine(CultureInfo.InvariantCulture, $"Brought from {celsius:F2} to 20 deg C at {expansion:0.##e0}/K");
        }

        if (result is { Surface: GaugedSurface.Hits, Errors.Count: 0 })
        {
            table.Text.AppendLine("Only the hits were gauged, not the surface between them");
        }

        table.Remarks("Error", result.Errors);
        foreach (ToleranceResult tolerance in result.Tolerances)
        {
            table.Tolerance(tolerance);
        }

        table.Sizes(result.Sizes);
        table.Dimensions(result.Dimensions);
        table.Text.Append(FitTable.Write(result.Fits, result.Units));
        table.Remarks("Outliers removed", result.Outliers?.Removed switch
        {
            null => [],
            [] => ["none"],
            var removed => [NameList.Of(removed.Select(each => $"{each.Count} from {each.Feature}"))],
        });
        table.Doubts(result.Doubts);
        table.Remarks("Warning", result.Warnings);
        table.NextHits(result.Advice);
        return table.Text.ToString();
    }

    public static string Toward(Vec3 direction)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            if (double.Hypot(direction[(axis + 1) % 3], direction[(axis + 2) % 3]) < SineOfOneDegree)
            {
                return $"{(direction[axis] > 0 ? '+' : '-')}{"xyz"[axis]}";
            }
        }

        return Math.Abs(direction.Z) < SineOfOneDegree
            ? $"{Fixed((double.RadiansToDegrees(Math.Atan2(direction.Y, direction.X)) + 360) % 360, 0)} deg from +x"
            : Point(direction, 2);
    }

    private void Tolerance(ToleranceResult tolerance)
    {
        string s = Signed(tolerance.S) + PlusMinus(tolerance.U);
        Heading($"Tolerance {tolerance.Id}: {Shown(tolerance.Verdict)}, s = {s} {Unit}");
        Rows(
            ["feature", "gauge", "s_k", "measured", "allowed", "used", ""],
            tolerance.Elements.Select(element => (string[])
            [
                element.IsDatum ? $"{element.Feature} (datum)" : element.Feature,
                Length(element.GaugeSize),
                Signed(element.S),
                .. Cells(element.Reading),
                State(element),
            ]));
        if (tolerance.Culprits.Count > 0)
        {
            bool isSeated = tolerance.Elements.Any(element => element.Seated is not null);
            Text.Append("  ").Append(Printable.Line(CulpritWords.Sentence(tolerance.Culprits, tolerance.CulpritsAreGreedy)));
            Text.AppendLine(isSeated ? " Rework is measured with the gauge seated on the others." : "");
        }

        foreach (ElementResult element in tolerance.Elements.Where(element => element.Rework is not null))
        {
            Text.Append("  ").Append(Printable.Line(element.Feature)).AppendLine(Advice(element.Rework!));
        }

        if (tolerance.Callout == Callout.Vectorial)
        {
            Text.AppendLine();
            Rows(["deviation", "value", "lower", "upper", ""], VectorialText.Rows(tolerance, Decimals));
        }

        ElementResult[] located = [.. tolerance.Elements.Where(element => element.Reading?.Offset is not null)];
        if (located.Length > 0)
        {
            bool shifted = located.All(element => element.BeforeShift is not null);
            Text.AppendLine();
            string[] before = shifted ? ["unshifted x", "y", "z", "measured"] : [];
            Rows(
                ["offset", "x", "y", "z", "bonus", .. before, ""],
                located.Select(element => (string[])
                [
                    element.Feature,
                    .. Offset(element.Reading!, element.Reading!.Bonus),
                    .. shifted ? Offset(element.BeforeShift!, element.BeforeShift!.Measured) : [],
                    "",
                ]));
        }
    }

    private string State(ElementResult element) => element switch
    {
        { S: > 0, Seated.S: <= 0 } => $"no culprit: {Signed(element.Seated.S)} when seated",
        { S: > 0 } or { Seated.S: > 0 } => "OVERLAP",
        { Shift: { } shift } => $"room; the gauge shifted by {Point(shift, Decimals)}",
        _ => "room",
    };

    private string[] Cells(Reading? reading) =>
        reading is null ? ["", "", ""] : [Length(reading.Measured), Length(reading.Allowed), Share(reading.Used)];

    private string[] Offset(Reading reading, double last) =>
        [.. Enumerable.Range(0, 3).Select(axis => Length(reading.Offset!.Value[axis])), Length(last)];

    private string Advice(Rework rework)
    {
        string action = rework switch
        {
            { MovesMiddle: true } => "move the middle",
            { RemovesMaterial: true } => "remove",
            _ => "material is missing,",
        };
        return $": {action} {Length(rework.Depth)} toward {Toward(rework.Direction)} at {Point(rework.At, Decimals - 2)}";
    }

    private void Sizes(IReadOnlyList<SizeResult> sizes)
    {
        if (sizes.Count > 0)
        {
            Heading($"Sizes: {Shown(sizes.Max(size => size.Verdict))}");
            Rows(
                ["feature", "lower", "upper", "min", "max", ""],
                sizes.Select(size => new[]
                {
                    size.Feature, Limit(size.Limits.Lower), Limit(size.Limits.Upper), Length(size.Min), Length(size.Max),
                    string.Join(", ", Findings(size)),
                }));
        }
    }

    private void Dimensions(IReadOnlyList<DimensionResult> dimensions)
    {
        if (dimensions.Count > 0)
        {
            Heading($"Dimensions: {Shown(dimensions.Max(dimension => dimension.Verdict))}");
            Rows(
                ["dimension", "type", "lower", "upper", "value", "min", "max", ""],
                dimensions.Select(dimension => new[]
                {
                    dimension.Id, dimension.Kind == DimensionKind.Angle ? "angle, deg" : dimension.Kind.Word(),
                    Limit(dimension.Limits.Lower), Limit(dimension.Limits.Upper),
                    Length(dimension.Value), Length(dimension.Min), Length(dimension.Max),
                    string.Join(", ", Findings(dimension.Verdict, dimension.U, dimension.Min, dimension.Max, dimension.Limits)),
                }));
        }
    }

    private void NextHits(ProbingAdvice? advice)
    {
        if (advice is null)
        {
            return;
        }

        Heading(advice.Summary);
        foreach (string line in AdviceText.Prospects(advice, Decimals))
        {
            Text.Append("  ").AppendLine(Printable.Line(line));
        }

        if (advice.Places.Count > 0)
        {
            Text.AppendLine();
            Rows(
                ["feature", "in the plan", "normal", "as measured", "normal", "serves"],
                advice.Places.Select(place => (string[])
                    [place.Feature, .. AdviceText.Coordinates(place, Decimals), string.Join(", ", place.Serves)]));
        }
    }

    private string Limit(double limit) => double.IsInfinity(limit) ? "none" : Length(limit);

    private IEnumerable<string> Findings(SizeResult size) =>
    [
        .. Findings(size.Verdict, size.U, size.Min, size.Max, size.Limits),
        .. size.Modifier == SizeModifier.TwoPoint ? (string[])[] : [size.Modifier.Letters],
        .. size.Envelope is { } envelope ? [$"envelope {Length(envelope)}"] : (string[])[],
    ];

    private IEnumerable<string> Findings(Verdict verdict, double? u, double min, double max, SizeLimits limits)
    {
        yield return Shown(verdict) + PlusMinus(u);
        if (min < limits.Lower && verdict != Verdict.Pass)
        {
            yield return $"{Length(limits.Lower - min)} too small";
        }

        if (max > limits.Upper && verdict != Verdict.Pass)
        {
            yield return $"{Length(max - limits.Upper)} too large";
        }
    }
}
