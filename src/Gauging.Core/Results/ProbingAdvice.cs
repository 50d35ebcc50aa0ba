using Gauging.Core.Geometry;

namespace Gauging.Core.Results;

/// <summary>Where to probe an undecided part next, or why no hit would help.</summary>
/// <param name="Summary">One sentence for the operator.</param>
/// <param name="Places">In the order of their worth; empty where no hit would help.</param>
/// <param name="Prospects">One for each undecided characteristic, and for each doubt.</param>
internal sealed record ProbingAdvice(string Summary, IReadOnlyList<AdvisedPlace> Places, IReadOnlyList<Prospect> Prospects)
{
    /// <summary>For hits that were scaled to 20 °C: the places as the warm part has them.</summary>
    public ProbingAdvice Grown(double factor) =>
        this with { Places = [.. Places.Select(place => place with { MeasuredAt = factor * place.MeasuredAt })] };
}

/// <summary>A place on the part's surface that is worth one more hit.</summary>
/// <param name="Feature">The feature that the hit belongs to.</param>
/// <param name="At">The point, in the plan's coordinates.</param>
/// <param name="Normal">The unit normal there, out of the material.</param>
/// <param name="MeasuredAt">The same point in the coordinates of the hits. It is on the surface, and no tip's centre.</param>
/// <param name="MeasuredNormal">The same normal in the coordinates of the hits.</param>
/// <param name="Serves">The characteristics that it helps to decide, the one that gains most first.</param>
internal sealed record AdvisedPlace(
    string Feature, Vec3 At, Vec3 Normal, Vec3 MeasuredAt, Vec3 MeasuredNormal, IReadOnlyList<string> Serves);

/// <summary>What further hits can do for one characteristic.</summary>
/// <param name="Subject">A tolerance's or dimension's id, or a size's feature; null for a doubt without a subject.</param>
/// <param name="Helps">Whether the advised hits may decide it.</param>
/// <param name="Reason">What they do for it, or why none would help.</param>
internal sealed record Prospect(string? Subject, bool Helps, string Reason)
{
    /// <summary>Its expanded uncertainty now, where the plan states an uncertainty.</summary>
    public double? U { get; init; }

    /// <summary>The U to be expected once all advised places are probed; null where they do not help.</summary>
    public double? ExpectedU { get; init; }
}
