using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Interpolation;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Dimensions;

/// <summary>A cone's angle, and its diameter where it meets a face. Local values are those of two opposite generators.</summary>
internal static class ConeSizes
{
    /// <summary>Pairs of generators. An oval's axis lies within 2.5° of one, which shows 99.6 % of it.</summary>
    private const int Pairs = 36;

    /// <summary>What a cone's angle is taken to be off by where its hits cannot show it, in radians: one degree.</summary>
    private const double LikelyAngleError = Math.PI / 180;

    /// <summary>The share of the tolerance that this may take: a gauge maker's tenth.</summary>
    private const double ShareOfRoom = 0.1;

    /// <summary>The diameter of a cone where its axis meets a plane.</summary>
    public static double DiameterAt(Surface cone, Pose frame, ReducedFeature face) =>
        cone.Parameters[0] - 2 * SlopeOf(cone) * LevelOf(frame, face);

    public static LocalValues MeasureAngle(DimensionSetup setup, string name)
    {
        FeatureSurface surface = setup.Workpiece.Alone(setup.Directed(name).Name);
        LocalValues values = LocalValues.Of(double.RadiansToDegrees(surface.Feature.Surface.Parameters[1]));
        if (surface.Revolved is not { } whole)
        {
            return values;
        }

        return values.With(Directions().Select(outward => double.RadiansToDegrees(HalfAngle(outward) + HalfAngle(-outward))));

        double HalfAngle(Vec3 outward)
        {
            double growth = ResidualAt(whole, outward, whole.Stretch.Max) - ResidualAt(whole, outward, whole.Stretch.Min);
            return Math.Atan(SlopeOf(surface.Feature.Surface) - growth / whole.Stretch.Width);
        }
    }

    public static LocalValues MeasureDiameter(DimensionSetup setup, string name)
    {
        FeatureSurface surface = setup.SurfaceOf(name);
        MeasuredFeature cone = surface.Feature;
        ReducedFeature axis = setup.Measured(name);
        ReducedFeature face = setup.AsReference(setup.Measured(setup.Dimension.At!).As(ReducedShape.Plane), axis, setup.Room);
        double level = LevelOf(cone.Frame, face);
        double slope = SlopeOf(cone.Surface);
        double beyondHits = Math.Abs(level - cone.Frame.ToInner(axis.Pivot).Z);
        if (cone.IsOneRing && beyondHits * (1 + slope * slope) * LikelyAngleError > ShareOfRoom * setup.Room)
        {
            throw setup.Thin(name, $"one ring does not show its angle. Probe it at two depths, or close to {face.Name}.");
        }

        FeatureSurface rim = setup.Workpiece.Alone(face.Name);
        double diameter = DiameterAt(cone.Surface, cone.Frame, face);
        return LocalValues.Of(diameter, Directions().Select(outward => (OnEdge(outward) - OnEdge(-outward)).Length));

        // Where one generator meets the face.
        Vec3 OnEdge(Vec3 outward)
        {
            double residual = surface is { IsWhole: true, Revolved: { } whole } ? ResidualAt(whole, outward, level) : 0;
            Vec3 start = cone.Frame * ((diameter / 2 + residual) * outward + level * Vec3.UnitZ);
            Vec3 generator = cone.Frame.Rotation * (Vec3.UnitZ - slope * outward);
            bool hasForm = rim is { IsWhole: true, Feature.Surface: Plane };
            double height = hasForm ? rim.Feature.Frame.ToInner(rim.Patch.PointAt(start)).Z : 0;
            return start + (height - (start - face.Middle).Dot(face.Direction)) / generator.Dot(face.Direction) * generator;
        }
    }

    private static IEnumerable<Vec3> Directions() =>
        Enumerable.Range(0, Pairs).Select(k => Cylinder.Round(k * Math.PI / Pairs, 2, 0));

    private static double ResidualAt(RevolvedSurface whole, Vec3 outward, double level) =>
        whole.ResidualAt(new PolarHit(outward.X, outward.Y, level, 0));

    /// <summary>How fast the radius shrinks toward the apex.</summary>
    private static double SlopeOf(Surface cone) => Math.Tan(cone.Parameters[1] / 2);

    /// <summary>The depth in a cone's own frame at which its axis meets a plane.</summary>
    private static double LevelOf(Pose frame, ReducedFeature face) =>
        (face.Middle - frame.Translation).Dot(face.Direction) / frame.Rotation.Column2.Dot(face.Direction);
}
