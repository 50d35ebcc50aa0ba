using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Dimensions;

/// <summary>How the part is turned, for a dimension that has no datums and a feature that shows no direction.</summary>
/// <remarks>
/// The alignment will not do. It fits the features' places too, and so tilts to hide the very error of distance that is to be
/// found. Here only directions count: those of the faces and axes whose hits spread the widest.
/// </remarks>
internal sealed class PartAttitude(MeasuredPart part)
{
    /// <summary>Hits that show how far a feature was probed.</summary>
    private const int SpreadSample = 256;

    /// <summary>A second direction fixes the turn about a first where the sine between them is at least this: 14°.</summary>
    private const double Oblique = 0.25;

    /// <summary>The faces and axes that show a direction, the surest first.</summary>
    private Guide[] Guides => field ??= FindGuides();

    /// <summary>The rotation of the plan onto the part, and whether the hits fix where it takes one direction.</summary>
    /// <param name="feature">The feature that is to take that direction.</param>
    /// <param name="direction">As drawn.</param>
    /// <param name="named">The dimension's features. They guide it only where no others can, since it is to judge them.</param>
    public (Matrix3 Rotation, bool IsFixed) For(string feature, Vec3 direction, IReadOnlySet<string> named)
    {
        Matrix3 rotation = part.Alignment.Pose.Rotation;
        IEnumerable<Guide> others = Guides.Where(guide => !named.Contains(guide.Name));
        IEnumerable<Guide> all = others.Concat(Guides.Where(guide => named.Contains(guide.Name) && guide.Name != feature));
        if ((others.FirstOrDefault(guide => guide.Drawn.IsParallelTo(direction)) ?? all.FirstOrDefault()) is not { } primary)
        {
            return (rotation, false);
        }

        rotation = Turning(rotation * primary.Drawn, primary.Measured) * rotation;
        if (all.FirstOrDefault(guide => guide.Drawn.Cross(primary.Drawn).Length >= Oblique) is not { } secondary)
        {
            return (rotation, primary.Drawn.IsParallelTo(direction));
        }

        Vec3 from = (rotation * secondary.Drawn).Across(primary.Measured).Unit();
        return (Turning(from, secondary.Measured.Across(primary.Measured).Unit()) * rotation, true);
    }

    /// <summary>Where the plan lies along an axis, which has no ends of its own: as the surest face square to it says.</summary>
    public Pose AlongAxis(Vec3 direction) =>
        Guides.FirstOrDefault(guide => guide.OfFace is not null && guide.Drawn.IsParallelTo(direction))?.OfFace
        ?? part.Alignment.Pose;

    /// <summary>The least rotation that takes one unit vector to another close by.</summary>
    private static Matrix3 Turning(Vec3 from, Vec3 to)
    {
        Vec3 axis = from.Cross(to);
        return axis.Length == 0 ? Matrix3.Identity : Matrix3.Rotation(double.DegreesToRadians(from.DegreesTo(to)) * axis.Unit());
    }

    /// <summary>The standard deviation of the hits along an axis, or the narrow way across a face.</summary>
    private static double SpreadOf(MeasuredFeature feature)
    {
        Vec3[] local = [.. feature.Points.Sample(SpreadSample).Select(feature.Frame.ToInner)];
        return feature.Nominal.HasAxis
            ? RigidRegistration.PrincipalAxes(Array.ConvertAll(local, hit => hit.Z * Vec3.UnitZ)).Spread.X
            : RigidRegistration.PrincipalAxes(Array.ConvertAll(local, hit => hit with { Z = 0 })).Spread.Y;
    }

    private Guide[] FindGuides()
    {
        List<MeasuredFeature> features = [.. part.All];
        HashSet<string> fitted = [.. features.Select(feature => feature.Name)];

        // A face that nothing names is probed to align the part, which is just what is needed here.
        foreach (Feature face in part.Plan.Features.Where(each => each.Kind == FeatureKind.Plane && !fitted.Contains(each.Name)))
        {
            ProbedFeature probed = new(new NominalFeature(face), part.HitsOf(face.Name));
            if (probed.Hits.Count >= 3)
            {
                new Findings().Try(() => features.Add(MeasuredFeature.Fit(probed, part.Alignment.Pose)));
            }
        }

        return [.. features
            .Where(feature => feature.HasOwnDirection && (feature.Surface is Plane or PlanePair || feature.Nominal.HasAxis))
            .Where(feature => !feature.Nominal.Feature.IsConstructed)
            .OrderByDescending(SpreadOf)
            .Select(feature => new Guide(feature))];
    }

    private sealed class Guide(MeasuredFeature feature)
    {
        public string Name => feature.Name;

        public Vec3 Drawn { get; } = feature.Nominal.Placement.Rotation.Column2;

        public Vec3 Measured => feature.Frame.Rotation.Column2;

        /// <summary>The pose that puts the plan onto it; null unless it is a face.</summary>
        public Pose? OfFace => feature.Surface is Plane ? feature.BodyPose : null;
    }
}
