using System.Text.Json;
using Gauging.Core.Assemblies.Freedom;
using Gauging.Core.Diagnostics;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.JsonOutput;

namespace Gauging.Edge.Assemblies;

/// <summary>The JSON of <c>mate</c>, <c>pair</c> and <c>freedom</c>. An invalid result has the same lists as any other.</summary>
internal static class AssemblyJson
{
    private const int Version = 1;

    public static string Write(MateResult result, BothSurfaces surfaces) => JsonFields.Document(Version, json =>
    {
        MatePosition? best = result.Verdict == Verdict.Invalid ? null : result.Positions[0];
        json.Head(result.Part, result.Counterpart, result.Units, result.Verdict);
        json.Gauged(surfaces, result.Verdict);
        json.Position(best);
        if (best is not null)
        {
            json.Pose(best.Pose);
        }

        json.Array("elements", best?.Fit.Elements ?? [], json.Element);
        json.Array("positions", result.Positions, position => json.Object(null, () => json.Position(position)));
        json.Doubts(result.Doubts);
        json.Remarks(result.Warnings, result.Errors);
    });

    public static string Write(PairingResult result) => JsonFields.Document(Version, json =>
    {
        json.Head(result.Part, result.Counterpart, result.Units, result.Verdict);
        json.Gauged(result.Surfaces, result.Verdict);
        json.WriteNumber("assemblies", result.Pairs.Count);
        json.Number("s", result.S ?? double.NaN);
        json.Array("pairs", result.Pairs, pair => json.Object(null, () =>
        {
            json.Candidate("part", pair.Part);
            json.Candidate("counterpart", pair.Counterpart);
            json.Position(pair.Position);
        }));
        json.Array("parts_left", result.PartsLeft, left => Left("part", left));
        json.Array("counterparts_left", result.CounterpartsLeft, left => Left("counterpart", left));
        json.Doubts(result.Doubts);
        json.Remarks(result.Warnings, result.Errors);

        void Left(string role, PairingCandidate left) => json.Object(null, () =>
        {
            json.Candidate(role, left);
            json.Array("errors", left.Findings.Errors, json.WriteStringValue);
        });
    });

    public static string Write(Plan? plan, FreedomSpace? space, Findings findings) => JsonFields.Document(Version, json =>
    {
        json.Head(plan?.Part ?? "", null, plan?.Units ?? default, space?.Verdict ?? Verdict.Invalid);
        if (plan is not null && space is { Verdict: not Verdict.Invalid })
        {
            json.Gauged("surface", plan.Surface);
        }

        json.WriteString("tolerance", space?.Tolerance);
        json.Number("s", space?.S ?? double.NaN);
        if (space is not null)
        {
            json.Pose(space.Pose);
            json.Vector("centre", space.Centre);
        }

        json.Array("motions", space?.Ranges ?? [], json.Range);
        if (space?.Region is { } region)
        {
            json.Region(region);
        }

        json.Array("order", space?.Order ?? [], extreme => json.Object(null, () =>
        {
            json.WriteString("feature", extreme.Feature);
            json.Number("size", extreme.Size);
            json.Number("from_maximum_material", extreme.FromMaximumMaterial);
            json.Optional("clearance", extreme.Clearance);
        }));
        json.Doubts(space?.Doubts ?? []);
        json.Remarks(findings.Warnings, findings.Errors);
    });

    public static void Remarks(this Utf8JsonWriter json, IEnumerable<string> warnings, IEnumerable<string> errors)
    {
        json.Array("warnings", warnings, json.WriteStringValue);
        json.Array("errors", errors, json.WriteStringValue);
    }

    /// <summary>As in a part's result, and so only where there is any.</summary>
    public static void Doubts(this Utf8JsonWriter json, IReadOnlyList<Doubt> doubts)
    {
        if (doubts.Count == 0)
        {
            return;
        }

        json.Array("doubts", doubts, doubt => json.Object(null, () =>
        {
            if (doubt.Subject is not null)
            {
                json.WriteString("subject", doubt.Subject);
            }

            json.WriteString("reason", doubt.Reason);
            if (doubt.At is { } at)
            {
                json.Vector("at", at);
            }
        }));
    }

    public static void Candidate(this Utf8JsonWriter json, string role, PairingCandidate candidate)
    {
        json.WriteString(role, candidate.Name);
        if (candidate.Verdict is { } verdict)
        {
            json.WriteString($"{role}_id", candidate.Id);
            json.WriteString($"{role}_verdict", verdict.Word());
        }
    }

    public static void Position(this Utf8JsonWriter json, MatePosition? position)
    {
        json.Number("s", position?.Fit.S ?? double.NaN);
        json.Optional("U", position?.Fit.U);
        json.Object("s_k", () => position?.Fit.Elements.ToList().ForEach(element => json.Number(element.Feature, element.S)));
        json.Object("assignment", () => position?.Assignment.ToList().ForEach(pair => json.WriteString(pair.Key, pair.Value)));
        json.Optional("turn", position?.Turn);
    }

    private static void Head(this Utf8JsonWriter json, string part, string? counterpart, LengthUnit units, Verdict verdict)
    {
        json.WriteString("part", part);
        if (counterpart is not null)
        {
            json.WriteString("counterpart", counterpart);
        }

        json.WriteString("units", units.Symbol());
        json.WriteString("verdict", verdict.Word());
    }

    private static void Gauged(this Utf8JsonWriter json, BothSurfaces surfaces, Verdict verdict)
    {
        if (verdict != Verdict.Invalid)
        {
            json.Gauged("surface", surfaces.Part);
            json.Gauged("counterpart_surface", surfaces.Counterpart);
        }
    }

    private static void Range(this Utf8JsonWriter json, MotionRange range) => json.Object(null, () =>
    {
        json.WriteString("type", range.Turns ? "turn" : "slide");
        json.Vector("direction", range.Direction);
        json.Array("range", [range.Min.Amount, range.Max.Amount], json.Number);
        json.Array("ends", [range.Min.Pose, range.Max.Pose], pose => json.Object(null, () => json.Pose(pose)));
    });

    private static void Region(this Utf8JsonWriter json, AxisRegion region) => json.Object("region", () =>
    {
        json.WriteString("feature", region.Feature);
        json.Vector("at", region.Frame.Translation);
        json.Number("area", region.Area);
        json.Array("outline", region.Outline, corner => json.Object(null, () =>
        {
            json.Vector("offset", corner.Offset);
            json.Pose(corner.Pose);
        }));
    });
}
