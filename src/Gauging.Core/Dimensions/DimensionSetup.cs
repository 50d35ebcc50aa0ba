using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Dimensions;

/// <summary>One dimension's features on one part, each in the direction that it is to have.</summary>
/// <param name="dimension">The dimension.</param>
/// <param name="workpiece">The part.</param>
/// <param name="attitude">Of that part.</param>
/// <param name="datums">Where the dimension's datums put the plan; null if it has none.</param>
internal sealed class DimensionSetup(Dimension dimension, Workpiece workpiece, PartAttitude attitude, Pose? datums)
{
    /// <summary>Places of the second feature at which the first one's direction is put to the test.</summary>
    private const int PlaceSample = 64;

    private readonly HashSet<string> named = [.. dimension.Of];

    public Dimension Dimension => dimension;

    public Workpiece Workpiece => workpiece;

    /// <summary>Where the dimension's datums put the plan; null if it has none.</summary>
    public Pose? Datums => datums;

    /// <summary>The width of the tolerance. With one limit open, that from the other to zero stands in for it.</summary>
    public double Room => dimension.Limits.IsOpen ? Math.Abs(dimension.Limits.Middle) : dimension.Limits.StatedRange;

    private MeasuredPart Part => workpiece.Part;

    public ReducedFeature Drawn(string name) => Reduction.Drawn(Part[name].Nominal);

    /// <summary>A feature's surface. An axis whose hits do not fix its direction well enough stands as drawn.</summary>
    /// <param name="name">The feature.</param>
    /// <param name="room">The tolerance as a length; by default <see cref="Room"/>.</param>
    public FeatureSurface SurfaceOf(string name, double? room = null)
    {
        MeasuredFeature feature = Part[name];
        if (!AxisDirection.IsDoubtful(feature))
        {
            return workpiece.Alone(name);
        }

        Pose pose = Part.Alignment.Pose with { Rotation = AttitudeFor(Drawn(name)).Rotation };
        return workpiece.Standing([name], pose, Motions.None(Part.Alignment.Scale), _ => room ?? Room)[0];
    }

    /// <inheritdoc cref="SurfaceOf"/>
    public ReducedFeature Measured(string name, double? room = null) => Part.Constructions.Contains(name)
        ? Reduction.Constructed(Constructed(name, room), PoseFor(name))
        : Reduction.Measured(SurfaceOf(name, room), datums ?? PoseAlong(Part[name].Nominal));

    /// <summary>A construction in the plan's coordinates. Its parents stand as in <see cref="SurfaceOf"/>.</summary>
    public Figure Constructed(string name, double? room = null) => workpiece.Constructed.FigureOf(
        workpiece.Standing([name], PoseFor(name), Motions.None(Part.Alignment.Scale), _ => room ?? Room)[0].Feature);

    /// <summary>A feature whose direction is what is measured, and so must be its own.</summary>
    public ReducedFeature Directed(string name)
    {
        if (Part.Constructions.Contains(name))
        {
            return Part.FigureOf(name).Undirected is [var parent, ..]
                ? throw Thin(parent.Name, ConstructedSurfaces.Advice(parent, name))
                : Reduction.Constructed(Part.FigureOf(name), Part.Alignment.Pose);
        }

        ReducedFeature feature = Reduction.Measured(workpiece.Alone(name), Part.Alignment.Pose);
        return feature.HasOwnDirection ? feature : throw Thin(name, ProbingAdequacy.Advice(Part[name].Nominal));
    }

    /// <summary>The rotation of the plan onto the part, and whether it fixes a feature's direction.</summary>
    public (Matrix3 Rotation, bool IsFixed) AttitudeFor(ReducedFeature drawn) =>
        datums is { } pose ? (pose.Rotation, true) : attitude.For(drawn.Name, drawn.Direction, named);

    /// <summary>
    /// The feature that others are measured from. A small one tilts by its noise, and far away by many times as much. So it
    /// stands as drawn, unless its hits fix it well enough as far as the other reaches, or show a tilt beyond doubt.
    /// </summary>
    /// <param name="feature">As measured.</param>
    /// <param name="other">What is measured from it.</param>
    /// <param name="room">The tolerance as a length.</param>
    public ReducedFeature AsReference(ReducedFeature feature, ReducedFeature other, double room)
    {
        if (feature.Shape == ReducedShape.Point)
        {
            return feature;
        }

        // A circle's own plane is only where it was probed, and so says little of its axis.
        MeasuredFeature hits = Part[feature.Name];
        bool isSection = Reduction.IsSection(hits.Nominal) && feature.Shape == ReducedShape.Line;
        bool hasDirection = feature.HasOwnDirection && !isSection;
        Vec3[] places = other.Extent.Sample(PlaceSample);
        TiltDoubt doubt = new(hits, feature, Part.Plan.Units);
        if (hasDirection && places.All(place => doubt.IsSlightAt(place, room)))
        {
            return feature;
        }

        ReducedFeature drawn = Drawn(feature.Name);
        (Matrix3 rotation, bool isFixed) = AttitudeFor(drawn);
        ReducedFeature standing = feature.Turned(rotation * drawn.Direction);
        if (feature.HasOwnDirection && (!isFixed || (hasDirection && places.Any(IsEvidentAt))))
        {
            return feature;
        }

        if (hasDirection || feature.Shape == ReducedShape.Plane)
        {
            Warn($"the hits of {feature.Name} do not show its direction as far as {other.Name}, so it was taken to stand as "
                + "drawn. A tilt would not be found: spread its hits wider, or name the larger feature first.");
        }

        return standing;

        bool IsEvidentAt(Vec3 place) => doubt.IsEvidentAt(place, (feature.FootOf(place) - standing.FootOf(place)).Length);
    }

    public void Warn(string text) => workpiece.Findings.Warn($"Dimension '{dimension.Id}': {text}");

    public CannotJudgeException Thin(string name, string advice) =>
        new($"{name} is probed too thinly for the dimension '{dimension.Id}': {advice}") { Feature = name };

    private Pose PoseAlong(NominalFeature feature) =>
        feature.HasAxis ? attitude.AlongAxis(feature.Placement.Rotation.Column2) : Part.Alignment.Pose;

    /// <summary>Where the plan lies for a construction: on the datums, or else in the attitude that its parents need.</summary>
    private Pose PoseFor(string construction)
    {
        ReducedFeature parent = Drawn(Part.Constructions.ProbedOf(construction).MinBy(name => Part[name].HasOwnDirection)!);
        Matrix3 rotation = AttitudeFor(parent).Rotation;
        return datums ?? new Pose(rotation, Part.Alignment.Pose * parent.Middle - rotation * parent.Middle);
    }
}
