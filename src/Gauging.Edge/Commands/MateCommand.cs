using System.CommandLine;
using Gauging.Core;
using Gauging.Core.Diagnostics;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Assemblies;
using Gauging.Edge.Terminal;
using Gauging.Probing;

namespace Gauging.Edge.Commands;

/// <summary><c>gauging mate</c>: does this part go onto that measured counterpart?</summary>
internal static class MateCommand
{
    public static Command Create()
    {
        PartOptions part = new("", "the part's", new("POINTS") { Description = "The part's measured points" });
        PartOptions other = new("2", "the counterpart's", new("POINTS2") { Description = "The counterpart's measured points" });
        Option<double?> bolt = PartOptions.Bolt();
        JsonOption json = new();
        HitsOnlyOption hitsOnly = new();
        Command command = new("mate", "Say whether a part goes onto a measured counterpart.") { bolt, hitsOnly, json };
        part.AddTo(command);
        other.AddTo(command);
        command.SetAction(line =>
        {
            (MateResult result, BothSurfaces surfaces) = Mate(line, part, other, hitsOnly, line.GetValue(bolt));
            json.Print(line, () => AssemblyJson.Write(result, surfaces), () => new AssemblyTable(result.Units).Write(result));
            return ExitCode.Of(result.Verdict);
        });
        return command;
    }

    private static (MateResult Result, BothSurfaces Surfaces) Mate(
        ParseResult line, PartOptions part, PartOptions other, HitsOnlyOption hitsOnly, double? bolt)
    {
        try
        {
            Plan plan = hitsOnly.Apply(line, PartFiles.ReadPlan(line.GetRequiredValue(part.Plan)));
            Plan otherPlan = hitsOnly.Apply(line, PartFiles.ReadPlan(line.GetRequiredValue(other.Plan)));
            Findings reading = new();
            Measurement? hits = part.Part(line).Read(plan, reading);
            Measurement? otherHits = other.Part(line).Read(otherPlan, reading);
            MateResult result = hits is null || otherHits is null
                ? new MateResult(plan.Part, otherPlan.Part, plan.Units) { Errors = reading.Errors }
                : Mating.Evaluate(plan, hits, otherPlan, otherHits, bolt);
            BothSurfaces surfaces = new(plan.Surface, otherPlan.Surface);
            return (result with { Warnings = [.. reading.Warnings, .. result.Warnings] }, surfaces);
        }
        catch (InputException fault)
        {
            return (new MateResult("", "", default) { Errors = fault.Message.Split('\n') }, default);
        }
    }
}
