using System.Globalization;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Scans.Placing;

/// <summary>Says whether each characteristic of a plan becomes one of its own when its features change places.</summary>
internal sealed class PlanRenaming(Plan plan)
{
    /// <summary>Directions within about 2.5° are the same.</summary>
    private const double SameCosine = 0.999;

    /// <param name="images">For each feature, the one whose place it takes.</param>
    /// <param name="motion">The motion that does so, in the plan's frame.</param>
    /// <returns>The name of a characteristic that changes; null if there is none.</returns>
    public string? FirstChanged(IReadOnlyDictionary<string, string> images, Pose motion)
    {
        string Moved(string name) => Key(name, each => images.GetValueOrDefault(each, "?"));
        string Kept(string name) => Key(name, each => each);
        return plan.Tolerances.FirstOrDefault(one => !plan.Tolerances.Any(other => Becomes(one, other, Moved, Kept, motion)))?.Id
            ?? plan.Dimensions.FirstOrDefault(one => !plan.Dimensions.Any(other => Becomes(one, other, Moved, Kept, motion)))?.Id;
    }

    private static bool Becomes(
        Tolerance one, Tolerance other, Func<string, string> moved, Func<string, string> kept, Pose motion)
    {
        Tolerance renamed = one with
        {
            Id = other.Id,
            Of = other.Of,
            Datums = other.Datums,
            Across = other.Across,
            Along = other.Along,
            Elements = other.Elements,
            Limits = other.Limits,
        };
        return renamed == other
            && one.Elements.SequenceEqual(other.Elements)
            && one.Limits.SequenceEqual(other.Limits)
            && (one.Limits.Count == 0 || motion.Rotation.Trace > 1 + 2 * SameCosine)
            && Becomes(one.Across, other.Across, motion)
            && Becomes(one.Along, other.Along, motion)
            && Key(one.Of, moved) == Key(other.Of, kept)
            && Key(one.Datums, moved) == Key(other.Datums, kept);
    }

    private static bool Becomes(
        Dimension one, Dimension other, Func<string, string> moved, Func<string, string> kept, Pose motion) =>
        one.Kind == other.Kind
        && one.Limits == other.Limits
        && Becomes(one.Along, other.Along, motion)
        && Key(one.Of, moved) == Key(other.Of, kept)
        && Key(one.Features, moved) == Key(other.Features, kept)
        && Key(one.Datums, moved) == Key(other.Datums, kept);

    public static bool Becomes(Vec3? one, Vec3? other, Pose motion) => one is { } a && other is { } b
        ? Math.Abs((motion.Rotation * a.Unit()).Dot(b.Unit())) > SameCosine
        : one == other;

    private static string Key(IEnumerable<string> names, Func<string, string> rename) =>
        string.Join('\n', names.Select(rename).Order(StringComparer.Ordinal));

    private static string Key(IEnumerable<Datum> datums, Func<string, string> rename) =>
        Datum.KeyOf(datums.Select(datum => datum with { Features = [.. datum.Features.Select(rename)] }));

    /// <summary>A feature is known by its name, and a construction by what it is made of.</summary>
    private string Key(string name, Func<string, string> rename) =>
        plan.Constructions.FirstOrDefault(each => each.Name == name) is { } made
            ? string.Create(CultureInfo.InvariantCulture, $"{made.Kind} {made.Length}({Key(made.Of, each => Key(each, rename))})")
            : rename(name);
}
