namespace Gauging.Core.Tests.Campaign;

/// <summary>A place on a feature: an angle and a height, or two coordinates of a face. Heights run from −1 to 1.</summary>
/// <param name="U">The angle, or the first coordinate.</param>
/// <param name="V">The height, or the second coordinate.</param>
/// <param name="Wall">Which wall of a slot or tab: 1 or −1.</param>
internal readonly record struct Site(double U, double V, int Wall = 1);

[Flags]
internal enum Forms
{
    None = 0,
    Size = 1,
    Offset = 2,
    Lean = 4,
    Bow = 8,
    Taper = 16,
    Lobes = 32,
    Twist = 64,
    Wedge = 128,
    Place = Offset | Lean,
    Shape = Size | Bow | Taper | Lobes | Twist | Wedge,
    All = Place | Shape,
}

/// <summary>One term of a surface's formula, with the size <c>Amount · Basis</c>.</summary>
/// <param name="Form">What the trade calls it.</param>
/// <param name="Shown">Whether the probing can show it.</param>
/// <param name="Basis">Its shape, of at most about 1.</param>
internal sealed record Term(Forms Form, bool Shown, Func<Site, double> Basis)
{
    public double Amount { get; set; }

    public int Lobes { get; init; }
}

/// <summary>How far a true surface lies from the drawn one, as a sum of terms.</summary>
internal sealed class Skin(IReadOnlyList<Term> terms)
{
    /// <summary>The largest amounts in mm. Errors of place outweigh those of form, as on machined parts.</summary>
    private const double MaxOffset = 0.06, MaxLean = 0.025, MaxForm = 0.015;

    /// <summary>How often a part has a form that its callout does not ask for.</summary>
    private const double FormShare = 0.4;

    private Term[] present = [];

    public IReadOnlyList<Term> Terms => terms;

    /// <summary>Gives it the <paramref name="wanted"/> forms and some of the <paramref name="possible"/> ones.</summary>
    public Skin Spoil(PartDraft draft, Forms possible, Forms wanted)
    {
        Random random = draft.Random;
        foreach (IGrouping<Forms, Term> form in terms.Where(term => term.Shown || !draft.ShowsAll).GroupBy(term => term.Form))
        {
            if (wanted.HasFlag(form.Key) || (possible.HasFlag(form.Key) && random.Chance(FormShare)))
            {
                int lobes = random.OneOf([.. form]).Lobes;
                Spoil(random, [.. form.Where(term => term.Lobes == lobes)]);
            }
        }

        present = [.. terms.Where(term => term.Amount != 0)];
        return this;
    }

    /// <summary>Gives the terms of one form these amounts, in their order.</summary>
    public void Set(Forms form, params double[] amounts)
    {
        foreach ((Term term, double amount) in terms.Where(term => term.Form == form).Zip(amounts))
        {
            term.Amount = amount;
        }

        present = [.. terms.Where(term => term.Amount != 0)];
    }

    public double Height(Site site, Forms forms = Forms.All)
    {
        double height = 0;
        foreach (Term term in present)
        {
            height += (forms & term.Form) != 0 ? term.Amount * term.Basis(site) : 0;
        }

        return height;
    }

    public double Amplitude(Forms form) => Math.Sqrt(present.Where(term => term.Form == form).Sum(t => t.Amount * t.Amount));

    public override string ToString() => string.Join(", ", present.DistinctBy(term => term.Form).Select(Describe));

    private static void Spoil(Random random, Term[] form)
    {
        double largest = form[0].Form switch
        {
            Forms.Offset => MaxOffset,
            Forms.Lean => MaxLean,
            _ => MaxForm,
        };
        double[] direction = [.. form.Select(_ => random.Gaussian())];
        double scale = largest * random.Between(0.3, 1) / Math.Sqrt(direction.Sum(share => share * share));
        for (int i = 0; i < form.Length; i++)
        {
            form[i].Amount = scale * direction[i];
        }
    }

    private string Describe(Term term)
    {
        string name = term.Lobes > 0 ? $"{term.Lobes} lobes" : term.Form.ToString().ToLowerInvariant();
        bool hidden = present.Any(each => each.Form == term.Form && !each.Shown);
        return $"{name} {Amplitude(term.Form):F4}{(hidden ? " (hidden)" : "")}";
    }
}
