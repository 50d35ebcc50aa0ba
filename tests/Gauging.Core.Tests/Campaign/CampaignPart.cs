using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;

namespace Gauging.Core.Tests.Campaign;

/// <summary>A measured part with one tolerance, size or dimension, whose true s is known.</summary>
internal sealed record CampaignPart(int Seed, Plan Plan, Measurement Hits, double TrueS, double Allowance)
{
    public required string Group { get; init; }

    public required string Probing { get; init; }

    public required string Description { get; init; }

    public required double Noise { get; init; }

    /// <summary>The share of the allowance that is for form which the hits cannot show, in mm.</summary>
    public required double HiddenForm { get; init; }

    public required bool HasEnoughHits { get; init; }

    /// <summary>Null once it is judged.</summary>
    public TruePart? Truth { get; init; }

    /// <summary>Whether its allowance is noise alone. A hundredth of σ leaves room for rounding.</summary>
    public bool ShowsItsForm => HiddenForm < Noise / 100;

    /// <summary>Makes a part from its seed alone.</summary>
    public static CampaignPart Of(int seed)
    {
        Random random = new(Scramble(seed));
        PartKind kind = random.OneOf(PartKind.All);
        return kind.Make(new PartDraft(seed, random, kind.Group));
    }

    /// <summary>Makes a part of one kind, whose true s is drawn in σ of a hit.</summary>
    public static CampaignPart Of(int seed, PartKind kind, Func<Random, double> overlap) =>
        kind.Make(new PartDraft(seed, new Random(Scramble(seed)), kind.Group) { Overlap = overlap });

    public Outcome Judge(GaugedSurface surface, bool withUncertainty = false)
    {
        Plan plan = Plan with { Surface = surface, Uncertainty = withUncertainty ? new(Noise) : null };
        PartResult result = Inspection.Evaluate(plan, Hits);

        // The outcome outlives the part, and thousands of scans would fill the memory.
        CampaignPart part = this with { Hits = new(), Truth = null };
        if (result.Verdict == Verdict.Invalid)
        {
            return new(part, Verdict.Invalid, double.NaN, null, string.Join(" ", result.Errors));
        }

        if (result.Tolerances is [var tolerance])
        {
            return new(part, tolerance.Verdict, tolerance.S, tolerance.U);
        }

        if (result.Dimensions is [var found])
        {
            return new(part, found.Verdict, Math.Max(found.Limits.Lower - found.Min, found.Max - found.Limits.Upper), found.U);
        }

        SizeResult size = result.Sizes.Single();
        double least = Math.Min(size.Min, size.Envelope ?? size.Min);
        double largest = Math.Max(size.Max, size.Envelope ?? size.Max);
        return new(part, size.Verdict, Math.Max(size.Limits.Lower - least, largest - size.Limits.Upper), size.U);
    }

    /// <summary>MurmurHash3's finaliser, since neighbouring seeds give <see cref="Random"/> related sequences.</summary>
    private static int Scramble(int seed)
    {
        uint bits = (uint)seed;
        bits = (bits ^ (bits >> 16)) * 0x85EBCA6B;
        bits = (bits ^ (bits >> 13)) * 0xC2B2AE35;
        return (int)((bits ^ (bits >> 16)) >> 1);
    }
}
