using Gauging.Core.Algebra;
using Gauging.Core.Features;
using Gauging.Core.Gauges;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Tolerances;

/// <summary>Which components each surface has (Ilmenau, figure 2), and which of them a datum frame gives a meaning.</summary>
internal static class VectorialRules
{
    public static IEnumerable<string> Faults(Tolerance tolerance, NominalFeature[] of, DatumReferenceFrame datums)
    {
        if (tolerance is not { Zone: 0, Modifier: Modifier.None, Gauge: null, Across: null, Along: null, Offset: 0, Projected: 0 }
            || tolerance.OrientationOnly || tolerance.Datums.Any(datum => datum.Modifier != Modifier.None))
        {
            yield return "is vectorial, and so takes only limits, and datums without a modifier";
        }

        if (tolerance.Limits.Count == 0 || tolerance.Limits.DistinctBy(each => each.Component).Count() < tolerance.Limits.Count)
        {
            yield return "needs limits under 'position', 'orientation' or 'size', and each only once";
        }

        foreach ((Component component, double lower, double upper) in tolerance.Limits)
        {
            if (!Numbers.IsPositive(upper - lower))
            {
                yield return $"needs a lower limit of {component.Name} that is below the upper";
            }

            foreach (NominalFeature feature in of)
            {
                if (feature.Feature.Kind == FeatureKind.Target
                    || feature.Surface is not (Plane or PlanePair or Cylinder or Sphere or Cone or Torus))
                {
                    yield return $"applies to a plane, slot, tab, hole, shaft, sphere, cone or torus, and {feature.Name} is none";
                }

                if (!Has(feature, component))
                {
                    IEnumerable<string> own =
                        Enum.GetValues<Component>().Where(each => Has(feature, each)).Select(each => each.Name);
                    yield return $"limits {component.Name}, which {feature.Name} does not have. It has {string.Join(", ", own)}";
                }

                if (!IsFixed(feature, component, datums))
                {
                    yield return $"is meaningless: its datums leave a motion that changes {component.Name} of {feature.Name}. "
                        + "Add a datum that stops this";
                }
            }
        }
    }

    /// <summary>
    /// In the order of the surface's parameters. A cone's diameter is its place along its axis, and so no size.
    /// </summary>
    public static Component[] SizesOf(NominalFeature feature) => feature.Surface switch
    {
        Cylinder or Sphere => [Component.Diameter],
        PlanePair => [Component.Width],
        Cone => [Component.Angle],
        Torus => [Component.Diameter, Component.TubeDiameter],
        _ => [],
    };

    public static bool Has(NominalFeature feature, Component component) => component.IsPosition || component.IsOrientation
        ? Sense(feature, component).Length > Motions.AsDrawn
        : SizesOf(feature).Contains(component);

    /// <summary>
    /// Whether no free motion changes it. A turn does so even where it leaves the nominal surface alone: a bore that is off its
    /// datum axis in x is off in y a quarter of a turn later. But no turn about z changes the z component of a direction.
    /// </summary>
    public static bool IsFixed(NominalFeature feature, Component component, DatumReferenceFrame datums) =>
        !(component.IsPosition || component.IsOrientation) || datums.Free.Twists.All(twist =>
        {
            Vec3 sense = Sense(feature, component).Unit();
            bool TurnsOnlyAbout(Vec3 axis) => twist.Turn.Cross(axis).Length * datums.Free.Scale.Radius <= Motions.AsDrawn;
            return component.IsOrientation
                ? TurnsOnlyAbout(component.Axis) || TurnsOnlyAbout(sense)
                : TurnsOnlyAbout(sense) && Math.Abs(twist.VelocityAt(feature.Feature.At).Dot(sense)) <= Motions.AsDrawn;
        });

    /// <summary>A component's axis, less the directions in which the surface's point or unit vector cannot move.</summary>
    private static Vec3 Sense(NominalFeature feature, Component component)
    {
        Vec3 axis = component.Axis;
        Vec3 direction = feature.Placement.Rotation.Column2;
        return feature.Surface switch
        {
            Sphere when component.IsOrientation => Vec3.Zero,
            _ when component.IsOrientation => axis.Across(direction),
            Plane or PlanePair => axis.Dot(direction) * direction,
            Cylinder => axis.Across(direction),
            _ => axis,
        };
    }
}
