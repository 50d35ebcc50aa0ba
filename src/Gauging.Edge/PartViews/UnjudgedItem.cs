using System.Globalization;
using System.Text.RegularExpressions;
using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Edge.PartViews;

/// <summary>Something that is not judged, with the faces that it concerns as far as those are known.</summary>
internal sealed partial record UnjudgedItem(string Label, string Reason, int[] Faces)
{
    /// <summary>Whether it keeps a part from passing. Otherwise the plan leaves it to another check.</summary>
    public bool IsDoubt { get; private init; }

    public Vec3? At { get; private init; }

    /// <summary>Some doubts, and then what the plan leaves to another check.</summary>
    public static UnjudgedItem[] Of(IEnumerable<Doubt> doubts, Plan plan, PartShape shape) =>
    [
        .. doubts.Select(doubt => new UnjudgedItem(doubt.Subject ?? "", doubt.Reason, FacesOf(doubt, plan, shape))
        {
            IsDoubt = true,
            At = doubt.At,
        }),
        .. plan.CheckedElsewhere.Select(doubt =>
            new UnjudgedItem(doubt.Subject ?? "", $"Checked elsewhere. {doubt.Reason}", FacesOf(doubt, plan, shape))),
    ];

    private static int[] FacesOf(Doubt doubt, Plan plan, PartShape shape)
    {
        if (ImportedFaces().Match(doubt.Reason) is { Success: true } match)
        {
            return shape.FacesById(match.Groups["id"].Captures.Select(id => int.Parse(id.Value, CultureInfo.InvariantCulture)));
        }

        IEnumerable<string> features = plan.Tolerances.FirstOrDefault(tolerance => tolerance.Id == doubt.Subject)?.Of
            ?? plan.Dimensions.FirstOrDefault(dimension => dimension.Id == doubt.Subject)?.Of
            ?? [doubt.Subject ?? ""];
        return shape.FacesOf(shape.IndicesOf(features));
    }

    /// <summary>As <c>import</c> ends the reason of a characteristic that it cannot translate.</summary>
    [GeneratedRegex(@"on the faces (?<id>[0-9]{1,9})(?:, (?<id>[0-9]{1,9}))*\)")]
    private static partial Regex ImportedFaces();
}
