using System.CommandLine;
using Gauging.Core.Plans;
using Gauging.Edge.Terminal;
using Gauging.Probing;

namespace Gauging.Edge.Commands;

/// <summary><c>gauging explain</c>: what gauge each tolerance of a plan becomes.</summary>
internal static class ExplainCommand
{
    public static Command Create()
    {
        Argument<string> path = new("PLAN") { Description = "The plan (YAML), or a CAD model" };
        Command command = new("explain", "Say in plain words what gauge each tolerance of a plan becomes.") { path };
        command.SetAction(parsed =>
        {
            Plan plan = PartFiles.ReadPlan(parsed.GetRequiredValue(path));
            parsed.InvocationConfiguration.Output.Write(Explanation.Write(plan));
        });
        return command;
    }
}
