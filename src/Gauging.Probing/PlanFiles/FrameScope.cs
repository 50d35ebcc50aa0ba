using Gauging.Core.Plans;

namespace Gauging.Probing.PlanFiles;

/// <summary>
/// The features that a frame applies to: those that it names, <c>all</c>, or the <c>rest</c>. A feature that is itself named so
/// goes first.
/// </summary>
internal sealed class FrameScope(FeatureNames names, IReadOnlyList<Feature> features)
{
    private const string All = "all", Rest = "rest";

    private readonly HashSet<string> specified = [];

    public bool IsRest(YamlValue entry) => entry.Map().Find("of") is { } of && Says(of, Rest);

    /// <summary>Takes from the rest each feature that one of these locates.</summary>
    public void Exclude(IEnumerable<Tolerance> tolerances) =>
        specified.UnionWith(tolerances.Where(Locates).SelectMany(each => each.Of));

    public string[] Of(YamlMap frame)
    {
        YamlValue of = frame["of"];
        IEnumerable<string> surfaces = features.Where(IsSurfaceOfPart).Select(feature => feature.Name);
        IEnumerable<string> named = Says(of, All) ? surfaces : Says(of, Rest) ? surfaces.Except(specified) : names.Members(of);
        HashSet<string> excepted = [.. frame.Find("except") is { } except ? names.Members(except) : []];
        string[] left = [.. named.Where(name => !excepted.Contains(name))];
        bool isSelection = excepted.Count > 0 || !of.IsList;
        return left.Length == 0 && isSelection ? throw of.Error("no feature is left for this tolerance.") : left;
    }

    /// <summary>A line profile, or a profile without datums that locate it, only refines the general one.</summary>
    private static bool Locates(Tolerance tolerance) => tolerance.Callout.IsLocation
        || tolerance is { Callout: Callout.SurfaceProfile, Datums.Count: > 0, OrientationOnly: false };

    private static bool IsSurfaceOfPart(Feature feature) => feature.Kind != FeatureKind.Target;

    private bool Says(YamlValue of, string word) =>
        word.Equals(of.Content as string, StringComparison.OrdinalIgnoreCase) && names.EntryOf(of.Text()) is null;
}
