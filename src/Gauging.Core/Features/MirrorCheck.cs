using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Core.Features;

/// <summary>Tells a mirrored part from a sheet that lies a little high.</summary>
/// <remarks>
/// A mirrored part, and one whose pattern is numbered backward, fits its plan upside down, with its holes on the wrong side of
/// the face. A hole in a sheet that is bent by more than half its thickness lies there too. But then the other features are
/// where they belong, and the mirror image of the hits fits the plan no better.
/// </remarks>
internal sealed class MirrorCheck(IReadOnlyList<ProbedFeature> features, PartAlignment alignment)
{
    /// <summary>The number of hits that the comparison takes from each feature.</summary>
    private const int Sample = 64;

    /// <summary>Differences below this share of the suspect's length, or a circle's size, are noise.</summary>
    private const double NoiseShare = 0.01;

    /// <summary>One image fits the surfaces clearly better where its misfit is below this share of the other's.</summary>
    private const double ClearShare = 0.5;

    private static readonly Matrix3 Mirror = Matrix3.Identity with { Row0 = -Vec3.UnitX };

    private ProbedFeature[] Found => field ??= [.. features.Select(each => each with { Hits = each.Hits.Sample(Sample) })];

    private ProbedFeature[] Image => field ??= Array.ConvertAll(Found, Reflected);

    private PartAlignment ImageAlignment => field ??= Alignment.Find(Image);

    /// <param name="suspect">A feature whose hits lie beyond its length.</param>
    public bool ImageFitsBetter(NominalFeature suspect)
    {
        Feature drawn = suspect.Feature;
        double noise = NoiseShare * (drawn.Kind == FeatureKind.Circle ? drawn.Size : drawn.Length);
        double ownMisfit = alignment.SurfaceMisfit + noise;
        double imageMisfit = ImageAlignment.SurfaceMisfit + noise;
        if (Math.Min(ownMisfit, imageMisfit) < ClearShare * Math.Max(ownMisfit, imageMisfit))
        {
            return imageMisfit < ownMisfit;
        }

        Vec3 axis = suspect.Placement.Rotation.Column2;
        return DepthError(Image, ImageAlignment.Pose, axis) + noise < DepthError(Found, alignment.Pose, axis);
    }

    /// <summary>The sum over the features of how far along an axis their hits lie from their <c>at</c>.</summary>
    private static double DepthError(ProbedFeature[] features, Pose pose, Vec3 axis) => features.Sum(
        feature => Math.Abs((pose.ToInner(feature.Hits.Positions.Mean()) - feature.Nominal.Middle).Dot(axis)));

    private static ProbedFeature Reflected(ProbedFeature feature) =>
        feature with { Hits = HitList.Of(feature.Hits.Select(Reflected)) };

    private static Hit Reflected(Hit hit) => new(
        Mirror * hit.Position,
        hit.Tip is null ? null : hit.Tip with { Shape = Mirror * hit.Tip.Shape * Mirror },
        Mirror * hit.NormalHint);
}
