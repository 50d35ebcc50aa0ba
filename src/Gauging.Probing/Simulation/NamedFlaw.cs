using Gauging.Core.Diagnostics;
using Gauging.Core.Plans;
using Gauging.Probing.Files;

namespace Gauging.Probing.Simulation;

internal enum FlawKind
{
    /// <summary>Out of its tightest location tolerance or, if it has none, out of whatever else it has.</summary>
    Move,

    Size,

    Form,

    /// <summary>A lump of material on one spot.</summary>
    Burr,
}

/// <summary>A defect that is asked for on one feature.</summary>
internal sealed record NamedFlaw(string Feature, FlawKind Kind = FlawKind.Move)
{
    /// <summary>Reads <c>H1</c> or <c>H1:burr</c>. A feature's name may itself hold a colon.</summary>
    /// <exception cref="InputException">The plan has no such feature, or there is no such kind.</exception>
    public static NamedFlaw Parse(string text, Plan plan)
    {
        string[] names = [.. plan.Features.Select(feature => feature.Name)];
        int colon = names.Contains(text) ? -1 : text.LastIndexOf(':');
        string name = colon < 0 ? text : text[..colon];
        if (!names.Contains(name))
        {
            throw new InputException($"--flaw names {InputException.Quote(name)}, but the features are {NameList.Of(names)}.");
        }

        return new NamedFlaw(name, (colon < 0 ? "move" : text[(colon + 1)..]) switch
        {
            "move" => FlawKind.Move,
            "size" => FlawKind.Size,
            "form" => FlawKind.Form,
            "burr" => FlawKind.Burr,
            string other =>
                throw new InputException($"--flaw knows move, size, form and burr, and not {InputException.Quote(other)}."),
        });
    }
}
