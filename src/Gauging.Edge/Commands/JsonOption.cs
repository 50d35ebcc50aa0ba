using System.CommandLine;
using Gauging.Edge.Terminal;

namespace Gauging.Edge.Commands;

/// <summary><c>--json</c>, which puts one document in place of a table.</summary>
internal sealed class JsonOption : Option<bool>
{
    public JsonOption()
        : base("--json")
    {
        Description = "Print the result as one JSON document";
        Arity = ArgumentArity.Zero;
    }

    public void Print(ParseResult line, Func<string> document, Func<string> table) =>
        line.InvocationConfiguration.Output.Write(
            line.GetValue(this) ? document() + Environment.NewLine : Printable.Lines(table()));
}
