using System.Text.Json;
using Gauging.Core.Assemblies.Chains;
using Gauging.Core.Diagnostics;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Assemblies;
using Gauging.Edge.JsonOutput;

namespace Gauging.Edge.Chains;

/// <summary>The JSON of <c>gauging chain</c>.</summary>
internal static class ChainJson
{
    private const int Version = 1;

    /// <param name="result">Null for an invalid one.</param>
    /// <param name="findings">Its warnings and errors.</param>
    public static string Write(ChainResult? result, Findings findings) => JsonFields.Document(Version, json =>
    {
        json.WriteString("chain", result?.Stack.Chain.Name ?? "");
        json.WriteString("units", (result?.Stack.Chain.Units ?? default).Symbol());
        json.WriteString("verdict", (result?.Verdict ?? Verdict.Invalid).Word());
        json.Object(
            "deviations", () => result?.Deviations.ToList().ForEach(each => json.Deviation(each, result.Stack.Variables)));
        if (result?.Sampled is { } sampled)
        {
            json.WriteBoolean("worst_case_exact", result.Stack.Chain.IsOpen);
            json.Object("monte_carlo", () =>
            {
                json.WriteNumber("samples", result.Sampling.Samples);
                json.WriteNumber("seed", result.Sampling.Seed);
                json.WriteString("distribution", result.Sampling.Distribution.ToString().ToLowerInvariant());
                json.Number("outside", sampled.Outside);
                json.Number("tipped", sampled.Tipped);
            });
        }

        json.Array("supports", result?.Supports ?? [], support => json.Object(null, () =>
        {
            json.WriteString("part", support.Part.Name);
            json.Vector("centre", support.Centre);
            json.Array("triangle", support.Triangle, bearing => json.Object(null, () =>
            {
                json.WriteString("on", support.Part.Joints[bearing.Joint].Support.Name);
                json.Vector("at", bearing.At);
                json.Number("share", bearing.Share);
            }));
        }));
        json.Array("tips", result?.Tips ?? [], tipping => json.Object(null, () =>
        {
            json.WriteString("part", tipping.Part.Name);
            json.Vector("centre", tipping.Centre);
        }));
        json.Remarks(findings.Warnings, findings.Errors);
    });

    private static void Deviation(this Utf8JsonWriter json, EndDeviation deviation, ToleranceVariable[] variables) =>
        json.Object(deviation.Component.Name, () =>
        {
            json.Number("known", deviation.Known);
            json.Number("measured", deviation.Measured);
            json.Number("thermal", deviation.Thermal);
            json.Number("load", deviation.Load);
            json.Array("worst_case", [deviation.Min, deviation.Max], json.Number);
            if (deviation.Limits is { } limits)
            {
                json.Array("limits", [limits.Lower, limits.Upper], json.Number);
                json.WriteString("verdict", deviation.Verdict.Word());
            }

            if (deviation.Spread is { } spread)
            {
                json.Number("mean", spread.Mean);
                json.Number("standard_deviation", spread.Deviation);
                json.Array("interval", [spread.Low, spread.High], json.Number);
                json.Object("contributions", () =>
                    variables.Zip(spread.Shares).ToList().ForEach(v => json.Number(v.First.Name, v.Second)));
            }
        });
}
