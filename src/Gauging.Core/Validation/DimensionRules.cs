using Gauging.Core.Dimensions;
using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Validation;

/// <summary>What the dimensions of one plan must satisfy. One that has no single meaning is refused.</summary>
internal sealed class DimensionRules(Plan plan, Dictionary<string, NominalFeature> features)
{
    private readonly Dictionary<string, int> uses = plan.Dimensions.CountBy(dimension => dimension.Id).ToDictionary();
    private readonly HashSet<string> otherResults =
    [
        .. plan.Tolerances.Select(tolerance => tolerance.Id),
        .. plan.LimitedSizes().Select(size => size.Name),
    ];

    private readonly Dictionary<string, DatumReferenceFrame> frames = [];

    /// <summary>Callers take only the first fault, so each rule may assume that the earlier ones hold.</summary>
    public IEnumerable<string> Faults(Dimension dimension)
    {
        Func<Dimension, IEnumerable<string>>[] rules =
            [NameFaults, LimitFaults, KeyFaults, DatumFaults, ConstructionFaults, FormFaults, MemberFaults];
        return rules.SelectMany(rule => rule(dimension));
    }

    private static IEnumerable<string> LimitFaults(Dimension dimension)
    {
        (double lower, double upper) = dimension.Limits;
        if (!(lower <= upper) || !(double.IsFinite(lower) || double.IsFinite(upper)))
        {
            yield return "needs 'limits' of [lower, upper], in that order and with at most one of them open";
        }

        if (dimension.Kind is DimensionKind.Radius or DimensionKind.Diameter && upper <= 0)
        {
            yield return "needs 'limits' above 0. They are values, and not deviations";
        }
    }

    private static IEnumerable<string> KeyFaults(Dimension dimension)
    {
        (string Key, bool IsGiven, DimensionKind Kind)[] keys =
        [
            ("along", dimension.Along is not null, DimensionKind.Distance),
            ("about", dimension.About is not null, DimensionKind.Angle),
            ("at", dimension.At is not null, DimensionKind.Diameter),
        ];
        foreach ((string key, _, DimensionKind kind) in keys.Where(each => each.IsGiven && each.Kind != dimension.Kind))
        {
            yield return $"has '{key}', which only the type {kind.ToString().ToLowerInvariant()} takes";
        }

        if (dimension.Along is { } along && !along.Unit().IsFinite)
        {
            yield return "needs an 'along' that is not zero";
        }
    }

    private static IEnumerable<string> DistanceFaults(DistanceLayout layout)
    {
        (ReducedFeature from, ReducedFeature to, Vec3? way) = layout;
        if (way is { } along)
        {
            // A point has one distance from a slanting face, along any direction that meets it.
            bool meetsFace =
                from.Shape == ReducedShape.Plane && to.Shape == ReducedShape.Point && !from.Direction.IsSquareTo(along);
            return new[] { from, to }.Where(feature => !meetsFace && !feature.LiesAcross(along))
                .Select(feature => $"has no one value, since {feature.Name} does not lie square to 'along'");
        }

        return from.Shape == ReducedShape.Plane && !to.LiesAcross(from.Direction)
            ? [$"has no one value, since {from.Name} and {to.Name} are not parallel. Give an angle instead"]
            : [];
    }

    private IEnumerable<string> NameFaults(Dimension dimension)
    {
        if (uses[dimension.Id] > 1)
        {
            yield return "is named twice";
        }

        if (otherResults.Contains(dimension.Id))
        {
            yield return "has the name of a tolerance or a size. Reports could not tell them apart";
        }

        foreach (string name in dimension.Features.Where(name => !features.ContainsKey(name)))
        {
            yield return $"names {name}, which is no feature";
        }

        if (dimension.Of.Count == 0 || dimension.Datums.Any(datum => datum.Features.Count == 0))
        {
            yield return "names no feature";
        }

        string[] measured = [.. dimension.Of, .. new[] { dimension.About, dimension.At }.OfType<string>()];
        foreach (KeyValuePair<string, int> twice in measured.CountBy(name => name).Where(name => name.Value > 1))
        {
            yield return $"names {twice.Key} twice";
        }

        foreach (string name in measured.Where(name => Reduction.ShapeOf(features[name]) is null))
        {
            yield return $"names {name}, which has no centre, axis or plane. Give it a profile";
        }
    }

    private IEnumerable<string> DatumFaults(Dimension dimension)
    {
        foreach (Datum datum in dimension.Datums.Where(datum => datum.Modifier != Modifier.None))
        {
            yield return $"has a modifier on the datum {datum}, but its datums only give directions";
        }

        string key = Datum.KeyOf(dimension.Datums);
        if (!frames.TryGetValue(key, out DatumReferenceFrame? frame))
        {
            frames[key] = frame = new DatumReferenceFrame(dimension.Datums, features, plan.Standard);
        }

        foreach (string fault in frame.Stages.SelectMany(ToleranceRules.Faults))
        {
            yield return fault;
        }

        if (dimension.Along?.Unit() is not { } along)
        {
            yield break;
        }

        ReducedFeature first = Drawn(dimension.Of[0]);
        bool isOwnNormal =
            dimension.Datums.Count == 0 && first.Shape == ReducedShape.Plane && first.Direction.IsParallelTo(along);
        Motions free = frame.Unfixed;
        if (!isOwnNormal && free.Twists.Any(twist => twist.Turn.Cross(along).Length * free.Scale.Radius > Motions.AsDrawn))
        {
            yield return dimension.Datums.Count == 0
                ? "needs 'datums' that fix the direction of 'along'"
                : "has datums that leave the direction of 'along' free to turn. Add a datum that stops this";
        }
    }

    private IEnumerable<string> ConstructionFaults(Dimension dimension) =>
        ConstructionRules.Faults(dimension, features, frames[Datum.KeyOf(dimension.Datums)], plan);

    private IEnumerable<string> FormFaults(Dimension dimension)
    {
        DimensionForm form = DrawnDimensions.FormOf(dimension, name => features[name]);
        ReducedFeature[] of = [.. dimension.Of.Select(Drawn)];
        return form switch
        {
            DimensionForm.Distance or DimensionForm.Angle or DimensionForm.PolarAngle when of.Length < 2 =>
                ["needs two features in 'of'"],
            DimensionForm.Distance => of.Skip(1).SelectMany(other => DistanceFaults(DistanceLayout.Of(dimension, of[0], other))),
            DimensionForm.Angle => of.Where(feature => feature.Shape == ReducedShape.Point)
                .Select(feature => $"names {feature.Name}, which has no direction. The angle between centres needs 'about'"),
            DimensionForm.PolarAngle => PolarFaults(of, Drawn(dimension.About!)),
            DimensionForm.Radius => dimension.Of.Where(name => Radii.Of(features[name].Surface) is null)
                .Select(name => $"names {name}, which has no radius"),
            DimensionForm.BoltCircle => BoltCircleFaults(of),
            DimensionForm.ConeDiameter => ConeFaults(dimension, Drawn(dimension.At!)),
            _ => [],
        };
    }

    /// <summary>One distance or angle may stand for several, but then they are all drawn alike.</summary>
    private IEnumerable<string> MemberFaults(Dimension dimension)
    {
        Interval drawn = Interval.Of(DrawnDimensions.Values(dimension, name => features[name]));
        if (drawn.Width > dimension.Limits.Upper - dimension.Limits.Lower + Motions.AsDrawn * Math.Abs(drawn.Middle))
        {
            yield return $"stands for several values, which are drawn from {drawn.Min:0.####} to {drawn.Max:0.####}. "
                + "Give each a dimension of its own";
        }

        if (dimension.At is not null && drawn.Min <= 0)
        {
            yield return $"has no value, since {dimension.At} lies beyond the cone's apex";
        }
    }

    private static IEnumerable<string> PolarFaults(ReducedFeature[] of, ReducedFeature axis)
    {
        if (axis.Shape is ReducedShape.Point or ReducedShape.Plane)
        {
            yield return $"turns about {axis.Name}, which has no axis";
        }

        double reach = of.Max(feature => (feature.Middle - axis.Middle).Length);
        foreach (ReducedFeature feature in of)
        {
            Vec3 spoke = feature.Middle - axis.FootOf(feature.Middle);
            if (spoke.Length <= Motions.AsDrawn * reach)
            {
                yield return $"has no value, since the 'at' of {feature.Name} lies on the axis of {axis.Name}";
            }

            if (!feature.LiesAcross(axis.Direction.Cross(spoke).Unit()))
            {
                yield return $"has no one value, since {feature.Name} does not lie in a plane through the axis of {axis.Name}";
            }
        }
    }

    private static IEnumerable<string> BoltCircleFaults(ReducedFeature[] of)
    {
        if (of.Length < 3)
        {
            yield return "needs three centres or more, or a cone with 'at'. A hole's own diameter is its 'size'";
        }

        foreach (ReducedFeature feature in of.Where(feature => feature.Shape == ReducedShape.Plane))
        {
            yield return $"names {feature.Name}, which has no centre";
        }

        ReducedFeature[] axes = [.. of.Where(feature => feature.Shape != ReducedShape.Point)];
        foreach (ReducedFeature feature in axes.Where(feature => !feature.Direction.IsParallelTo(axes[0].Direction)))
        {
            yield return $"has no one value, since {axes[0].Name} and {feature.Name} are not parallel";
        }

        if (BoltCircles.Drawn(of) is null)
        {
            yield return "has no value, since its centres lie on a line";
        }
    }

    private IEnumerable<string> ConeFaults(Dimension dimension, ReducedFeature face)
    {
        foreach (string name in dimension.Of)
        {
            if (features[name].Surface is not Cone)
            {
                yield return $"has 'at', but {name} is no cone";
            }

            if (face.Shape is ReducedShape.Point or ReducedShape.Line || !face.Direction.IsParallelTo(Drawn(name).Direction))
            {
                yield return $"needs a face or a circle in 'at' that is square to the axis of {name}";
            }
        }
    }

    private ReducedFeature Drawn(string name) => Reduction.Drawn(features[name]);
}
