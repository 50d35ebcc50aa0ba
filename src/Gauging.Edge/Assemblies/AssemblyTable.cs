using Gauging.Core.Assemblies.Freedom;
using Gauging.Core.Diagnostics;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Terminal;

namespace Gauging.Edge.Assemblies;

/// <summary>What <c>mate</c>, <c>pair</c> and <c>freedom</c> print for an operator.</summary>
internal sealed class AssemblyTable(LengthUnit units) : TextTable(units)
{
    /// <summary>A ring of a hundred holes has a hundred positions. The JSON lists them all.</summary>
    private const int MaxPositions = 12;

    public string Write(MateResult result)
    {
        Title($"{result.Part} on {result.Counterpart}", result.Part, result.Verdict, result.Errors);
        if (result.Verdict != Verdict.Invalid)
        {
            MatePosition best = result.Positions[0];
            Heading($"Best position: {Where(best)}, s = {Signed(best.Fit.S)}{PlusMinus(best.Fit.U)} {Unit}");
            Rows(["feature", "meets", "of size", "s_k", ""], best.Fit.Elements.Select(element => (string[])
            [
                element.IsDatum ? $"{element.Feature} (datum)" : element.Feature,
                best.Assignment[element.Feature],
                Length(element.GaugeSize),
                Signed(element.S),
                element.S > 0 ? "OVERLAP" : "room",
            ]));
        }

        if (result.Positions.Count > 1)
        {
            Heading($"Other positions{(result.Positions.Count > MaxPositions ? $", of {result.Positions.Count} in all" : "")}");
            Rows(["position", "s", ""], result.Positions.Take(1..MaxPositions).Select(other => (string[])
                [Where(other), Signed(other.Fit.S), other.Fit.S > 0 ? "OVERLAP" : "room"]));
        }

        return End(result.Doubts, result.Warnings);
    }

    public string Write(PairingResult result)
    {
        Title($"{result.Part} on {result.Counterpart}", result.Part, result.Verdict, result.Errors);
        if (result.Verdict != Verdict.Invalid)
        {
            Heading($"Assemblies: {result.Pairs.Count}, from batches of {result.Parts.Count} and {result.Counterparts.Count}"
                + (result.S is { } s ? $". The tightest has s = {Signed(s)} {Unit}" : ""));
            if (result.Pairs.Count > 0)
            {
                Rows(["part", "counterpart", "s", "position"], result.Pairs.Select(pair => (string[])
                [
                    pair.Part.Name, pair.Counterpart.Name, Signed(pair.Position.Fit.S) + PlusMinus(pair.Position.Fit.U),
                    Where(pair.Position),
                ]));
            }

            Remarks("Part left", [.. result.PartsLeft.Select(Left)]);
            Remarks("Counterpart left", [.. result.CounterpartsLeft.Select(Left)]);
        }

        return End(result.Doubts, result.Warnings);

        static string Left(PairingCandidate left) => string.Join(". ", left.Findings.Errors.Take(1).Prepend(left.Name));
    }

    public string Write(string part, FreedomSpace? space, Findings findings)
    {
        Title(part, part, space?.Verdict ?? Verdict.Invalid, findings.Errors);
        if (space is not null)
        {
            Heading($"Freedom space of {space.Tolerance}: s = {Signed(space.S)} {Unit}"
                + (space.S > 0 ? ". It is empty: the gauge overlaps in every pose." : ""));
            if (space.Ranges.Count > 0)
            {
                Rows(["from the best pose", "least", "most", ""], space.Ranges.Select(range => (string[])
                    [Motion(range), Signed(range.Min.Amount), Signed(range.Max.Amount), range.Turns ? "deg" : Unit]));
            }

            Region(space.Region);
            Heading("Extreme fits, the nearest to maximum material first");
            Rows(["feature", "size", "from maximum material", "clearance", ""], space.Order.Select(extreme => (string[])
            [
                extreme.Feature, Length(extreme.Size), Length(extreme.FromMaximumMaterial),
                extreme.Clearance is { } clearance ? Length(clearance) : "", "",
            ]));
        }

        return End(space?.Doubts ?? [], findings.Warnings);
    }

    public static string Motion(MotionRange range) =>
        $"{(range.Turns ? "turn about" : "slide along")} {MotionWords.Direction(range.Direction)}";

    public static string Where(MatePosition position) =>
        $"{position.Assignment.Last().Key} on {position.Assignment.Last().Value}, turned {Fixed(position.Turn, 0)} deg";

    private void Title(string title, string part, Verdict verdict, IReadOnlyList<string> errors)
    {
        Text.Append(part.Length > 0 ? $"{title}: " : "").AppendLine(verdict.Word().ToUpperInvariant());
        Remarks("Error", errors);
    }

    private void Region(AxisRegion? region)
    {
        if (region is not null)
        {
            Heading($"The axis of {region.Feature} at {Point(region.Frame.Translation, Decimals - 2)} can reach "
                + (region.Outline.Count > 2 ? $"{Fixed(region.Area, Decimals + 2)} square {Unit}" : "only along a line"));
            Rows(["from the best pose", "least", "most", ""], region.Spans.Select(span => (string[])
                [$"along {MotionWords.Direction(span.Direction)}", Signed(span.Offsets.Min), Signed(span.Offsets.Max), Unit]));
        }
    }

    private string End(IReadOnlyList<Doubt> doubts, IReadOnlyList<string> warnings)
    {
        Doubts(doubts);
        Remarks("Warning", warnings);
        return Text.ToString();
    }
}
