using Gauging.Core.Dimensions;
using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Probing.Simulation;

/// <summary>How the features of a plan must be made, to keep its dimensions or to break one.</summary>
internal sealed class DimensionTargets(Plan plan)
{
    /// <summary>A drawn value is left alone within this share of the tolerance from its middle.</summary>
    private const double NearMiddle = 0.25;

    /// <summary>In degrees: the tolerance of ordinary machining.</summary>
    private const double OrdinaryAngle = 1;

    private readonly Dictionary<string, NominalFeature> drawn = DrawnConstructions.Nominals(plan);
    private readonly DrawnConstructions constructions = DrawnConstructions.Of(plan);
    private readonly double radius = SimulatedPart.RadiusOf(plan);

    /// <summary>The features by name: as drawn, except where a dimension's limits lie to one side of that.</summary>
    public Dictionary<string, Feature> Centred()
    {
        Dictionary<string, Feature> features = plan.Features.ToDictionary(feature => feature.Name);
        foreach (Dimension dimension in plan.Dimensions)
        {
            double value = DrawnDimensions.Values(dimension, Current).Average();
            double room = -DimensionCheck.Excess(new Interval(value, value), dimension.Limits);
            SizeLimits band = BandOf(dimension);
            double change = room < NearMiddle * band.StatedRange ? band.Middle - value : 0;
            foreach ((string name, Func<Feature, Feature> edit) in change == 0 ? [] : Edits(dimension, change))
            {
                features[name] = edit(features[name]);
            }
        }

        return features;

        NominalFeature Current(string name) => features.TryGetValue(name, out Feature? made) ? new(made) : drawn[name];
    }

    /// <summary>How far a surface may stray before it uses up a dimension. Each of two features may take half.</summary>
    public double RangeOf(Dimension dimension)
    {
        double half = BandOf(dimension).StatedRange / 2;
        return dimension.Kind == DimensionKind.Angle ? double.DegreesToRadians(half) * dimension.Of.Min(ArmOf) : half;

        double ArmOf(string name) => dimension.About is { } about
            ? (drawn[name].Feature.At - Reduced(about).FootOf(drawn[name].Feature.At)).Length
            : new[] { drawn[name].Feature.Length, drawn[name].Feature.Size, radius }.Where(length => length > 0).Min() / 2;
    }

    /// <summary>What puts a dimension of a good part beyond a limit.</summary>
    public IEnumerable<(string Feature, Func<Feature, Feature> Edit)> Spoiling(Dimension dimension)
    {
        SizeLimits limits = dimension.Limits;
        double value = DrawnDimensions.Values(dimension, name => drawn[name]).Average();
        double room = Math.Max(0, -DimensionCheck.Excess(new Interval(value, value), limits));
        double change = BandOf(dimension).StatedRange + (limits.IsOpen ? room : 0);
        return Edits(dimension, double.IsFinite(limits.Upper) ? change : -change);
    }

    private static Func<Feature, Feature> Moving(Pose motion) => feature => feature.Moved(motion);

    /// <summary>A constructed circle grows as its centres move outward, or as the wall about its axis does.</summary>
    private static Func<Feature, Feature> Widening(ReducedFeature circle, double growth) => parent =>
    {
        Vec3 spoke = parent.At - circle.FootOf(parent.At);
        if (parent.Kind == FeatureKind.Plane)
        {
            return parent;
        }

        return spoke.Length > Motions.AsDrawn * parent.Size
            ? parent with { At = parent.At + growth / 2 * spoke.Unit() }
            : parent with { Size = parent.Size + growth };
    };

    private static Pose Turn(Vec3 axis, double degrees, Vec3 through)
    {
        Matrix3 rotation = Matrix3.Rotation(double.DegreesToRadians(degrees) * axis);
        return new Pose(rotation, through - rotation * through);
    }

    /// <summary>The unit vector of a way or, where that has no length, any that is square to a feature's direction.</summary>
    private static Vec3 UnitOr(Vec3 way, ReducedFeature feature) =>
        way.Length > Motions.AsDrawn ? way.Unit() : Matrix3.TurningZTo(feature.Direction).Column0;

    /// <summary>The limits or, where one is open, an ordinary tolerance beside the other.</summary>
    private SizeLimits BandOf(Dimension dimension)
    {
        SizeLimits limits = dimension.Limits;
        double ordinary = dimension.Kind == DimensionKind.Angle
            ? OrdinaryAngle
            : ManufacturingTarget.Ordinary / plan.Units.InMillimetres();
        double width = limits.Middle == 0 ? ordinary : Math.Min(ordinary, Math.Abs(limits.Middle) / 2);
        return limits switch
        {
            { Lower: double.NegativeInfinity } => limits with { Lower = limits.Upper - width },
            { Upper: double.PositiveInfinity } => limits with { Upper = limits.Lower + width },
            _ => limits,
        };
    }

    private ReducedFeature Reduced(string name) => Reduction.Drawn(drawn[name]);

    /// <summary>What changes a dimension by an amount. A construction moves with all that it is made of.</summary>
    private IEnumerable<(string Feature, Func<Feature, Feature> Edit)> Edits(Dimension dimension, double change)
    {
        DimensionForm form = DrawnDimensions.FormOf(dimension, name => drawn[name]);
        IEnumerable<string> members =
            form == DimensionForm.BoltCircle ? dimension.Of : DrawnDimensions.MembersOf(dimension, form);
        return members
            .SelectMany(name => constructions.ProbedOf(name).Select(probed => (probed, EditOf(dimension, form, name, change))))
            .DistinctBy(each => each.probed);
    }

    private Func<Feature, Feature> EditOf(Dimension dimension, DimensionForm form, string name, double change)
    {
        ReducedFeature first = Reduced(dimension.Of[0]);
        ReducedFeature member = Reduced(name);
        switch (form)
        {
            case DimensionForm.Distance:
                DistanceLayout layout = DistanceLayout.Of(dimension, first, member);
                Vec3 way = layout.Way(dimension.Limits) ?? UnitOr(layout.Offset, layout.From);
                return Moving(Pose.Shift((layout.To.Name == name ? change : -change) * way));
            case DimensionForm.Angle when OblongTurn.IsMeant(drawn[first.Name], drawn[name], dimension.Limits):
                (ReducedFeature from, ReducedFeature to) = OblongTurn.Drawn(drawn[first.Name], drawn[name], dimension.Limits);
                Vec3 upright = drawn[drawn[name].Feature.Kind == FeatureKind.Oblong ? name : first.Name].Feature.Direction.Unit();
                Vec3 opening = upright.Toward(from.Direction.Cross(to.Direction));
                return Moving(Turn(opening, AngleLayout.Of(from, to, dimension.Limits).Sense * change, member.Middle));
            case DimensionForm.Angle:
                int sense = AngleLayout.Of(first, member, dimension.Limits).Sense;
                return Moving(Turn(UnitOr(first.Direction.Cross(member.Direction), member), sense * change, member.Middle));
            case DimensionForm.PolarAngle:
                ReducedFeature axis = Reduced(dimension.About!);
                AngleLayout polar = AngleLayout.OfPolar(PolarAngles.Between(first.Middle, member.Middle, axis), dimension.Limits);
                return Moving(Turn(axis.Direction, polar.Sense * change, axis.Middle));
            case DimensionForm.BoltCircle:
                Pose circle = BoltCircles.Drawn([.. dimension.Of.Select(Reduced)])!.Value.Frame;
                Vec3 outward = (member.Middle - circle.Translation).Across(circle.Rotation.Column2).Unit();
                return Moving(Pose.Shift(change / 2 * outward));
            case DimensionForm.ConstructedCircle:
                return Widening(member, dimension.Kind == DimensionKind.Radius ? 2 * change : change);
            case DimensionForm.ConeAngle:
                return feature => feature with { Angle = feature.Angle + change };
            case DimensionForm.ConeDiameter:
                return feature => feature with { Size = feature.Size + change };
            default:
                return feature => feature.Kind == FeatureKind.Torus
                    ? feature with { TubeDiameter = feature.TubeDiameter + 2 * change }
                    : feature with { Size = feature.Size + 2 * change };
        }
    }
}
