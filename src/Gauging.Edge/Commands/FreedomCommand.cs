using System.CommandLine;
using Gauging.Core.Assemblies.Freedom;
using Gauging.Core.Diagnostics;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Assemblies;
using Gauging.Edge.HtmlReports;
using Gauging.Edge.Terminal;
using Gauging.Probing;

namespace Gauging.Edge.Commands;

/// <summary><c>gauging freedom</c>: how far a gauge can move on a part without overlap.</summary>
internal static class FreedomCommand
{
    public static Command Create()
    {
        PartOptions part = new("", "the part's", new("POINTS") { Description = "The part's measured points" });
        Option<string?> tolerance =
            new("--tolerance") { Description = "By default the first whose gauge can move", HelpName = "NAME" };
        Option<string?> feature = new("--feature") { Description = "The feature whose axis is followed", HelpName = "NAME" };
        JsonOption json = new();
        PictureOption picture = new("the region that this axis can reach");
        HitsOnlyOption hitsOnly = new();
        Command command = new("freedom", "Say how far a gauge can move on a part without overlap.")
        {
            tolerance, feature, picture, hitsOnly, json,
        };
        part.AddTo(command);
        command.SetAction(line =>
        {
            Findings findings = new();
            Plan? plan = null;
            FreedomSpace? space = null;
            try
            {
                plan = hitsOnly.Apply(line, PartFiles.ReadPlan(line.GetRequiredValue(part.Plan)));
                space = part.Part(line).Read(plan, findings) is { } hits
                    ? FreedomSpace.Of(plan, hits, line.GetValue(tolerance), line.GetValue(feature), findings)
                    : null;
            }
            catch (InputException fault)
            {
                Array.ForEach(fault.Message.Split('\n'), findings.Error);
            }

            picture.Write(line, () => space?.Region is { } region ? FreedomPicture.Svg(region, plan!.Units.Symbol()) : null);
            AssemblyTable table = new(plan?.Units ?? default);
            json.Print(
                line, () => AssemblyJson.Write(plan, space, findings), () => table.Write(plan?.Part ?? "", space, findings));
            return ExitCode.Of(space?.Verdict ?? Verdict.Invalid);
        });
        return command;
    }
}
