using System.Text;
using System.Text.RegularExpressions;

namespace Gauging.Edge.Product;

/// <summary>
/// Joins one of the page's ES modules and all that it imports into one script, for a file that must stand alone. Each module
/// keeps a scope of its own. It knows the forms that the modules use: named imports, and <c>export</c> before a declaration.
/// </summary>
internal static partial class PageScript
{
    public static string Join(string entry)
    {
        StringBuilder script = new("const modules = {};\n");
        Append(entry, script, []);
        return script.ToString();
    }

    private static void Append(string name, StringBuilder script, HashSet<string> joined)
    {
        if (!joined.Add(name))
        {
            return;
        }

        string source = PageFiles.Read(name) ?? throw new InvalidOperationException($"The program has no module {name}.");
        foreach (Match import in Import().Matches(source))
        {
            Append(import.Groups["module"].Value, script, joined);
        }

        string exports = string.Join(", ", Export().Matches(source).Select(export => export.Groups["name"].Value));
        string body = Import().Replace(source, "const ${names} = modules['${module}'];");
        body = Export().Replace(body, "${kind} ${name}");
        script.Append("modules['").Append(name).Append("'] = (() => {\n").Append(body);
        script.Append("return { ").Append(exports).Append(" };\n})();\n");
    }

    [GeneratedRegex(@"^import (?<names>\{[^}]*\}) from '\./(?<module>[^']+)';", RegexOptions.Multiline)]
    private static partial Regex Import();

    [GeneratedRegex(@"^export (?<kind>const|class|function|async function) (?<name>\w+)", RegexOptions.Multiline)]
    private static partial Regex Export();
}
