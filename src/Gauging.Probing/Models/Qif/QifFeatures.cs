using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Probing.Models.Qif;

/// <summary>Leads from the nominal features of a QIF model to their faces, edges and points.</summary>
internal sealed class QifFeatures(QifDocument document, QifUnits units, QifBrep brep)
{
    /// <summary>A pattern of groups of features is three deep.</summary>
    private const int MaxDepth = 16;

    /// <summary>Planes whose normals and heights differ by less are level, in radians and in millimetres.</summary>
    private const double SameLevel = 1e-4;

    /// <summary>The geometry of features and of entities of the B-rep, as one attachment.</summary>
    /// <param name="elements">The features or entities.</param>
    /// <param name="unread">Takes what of them has no geometry.</param>
    public Attachment Attach(IEnumerable<QifElement> elements, List<string> unread)
    {
        List<int> faces = [];
        List<Edge> edges = [];
        List<Curve> curves = [];
        List<Vec3> points = [];
        foreach (QifElement entity in elements.SelectMany(element => EntitiesOf(element, [])).Distinct())
        {
            switch (entity.Name)
            {
                case "Face":
                    faces.Add(brep.FaceOf(entity).Id);
                    break;
                case "Edge":
                    edges.Add(brep.EdgeOf(entity));
                    break;
                case "Vertex" or "Point" or "PointAuxiliary":
                    points.Add(brep.PointOf(entity));
                    break;
                case "PointFeatureNominal" or "EdgePointFeatureNominal":
                    points.Add(units.Point(entity.Required("Location")));
                    break;
                case "LineAuxiliary":
                    Vec3 start = units.Point(entity.Required("StartPoint"));
                    curves.Add(new LineSegment(start, units.Point(entity.Required("EndPoint"))));
                    break;
                case string name when name.EndsWith("13", StringComparison.Ordinal):
                    curves.Add(brep.CurveOf(entity));
                    break;
                default:
                    unread.Add($"the {entity}, which is tied to no face or edge");
                    break;
            }
        }

        return new Attachment { Faces = faces, Edges = edges, Curves = curves, Points = points };
    }

    /// <summary>
    /// The two ends of a distance whose file only lists its features, such as four floors and the face above them: the planes
    /// at one level, and those at the other. Null if they are not planes at two levels.
    /// </summary>
    public Attachment[]? TwoLevels(IReadOnlyList<QifElement> features)
    {
        QifElement[] entities = [.. features.SelectMany(feature => EntitiesOf(feature, [])).Distinct()];
        if (entities.Length == 0 || !entities.All(entity => entity.Name == "Face" && brep.FaceOf(entity).Surface is Plane))
        {
            return null;
        }

        Face[] planes = [.. entities.Select(brep.FaceOf)];
        ILookup<bool, Face> byLevel = planes.ToLookup(plane => IsLevel(plane, planes[0]));
        Face[] others = [.. byLevel[false]];
        return others.Length > 0 && others.All(plane => IsLevel(plane, others[0])) ? [Of(byLevel[true]), Of(others)] : null;

        static Attachment Of(IEnumerable<Face> faces) => new() { Faces = [.. faces.Select(face => face.Id)] };
    }

    private static bool IsLevel(Face a, Face b) =>
        a.Placement.Rotation.Column2.Cross(b.Placement.Rotation.Column2).Length < SameLevel
        && Math.Abs(a.Placement.ToInner(b.Placement.Translation).Z) < SameLevel;

    /// <summary>What a feature or a body consists of. A feature that names nothing stands for itself.</summary>
    /// <param name="element">The feature or entity.</param>
    /// <param name="above">The groups that led to it.</param>
    private IEnumerable<QifElement> EntitiesOf(QifElement element, QifElement[] above)
    {
        if (above.Contains(element))
        {
            throw element.Fault("contains itself");
        }

        if (above.Length > MaxDepth)
        {
            throw element.Fault($"lies in groups that nest over {MaxDepth} deep");
        }

        QifElement[] parts = element.Name switch
        {
            "Body" or "Shell" when brep.FacesOf(element).ToArray() is [_, ..] faces => faces,
            "Body" => [.. document.FollowAll(element["EdgeIds"] ?? element["VertexIds"])],
            "Loop" => [.. element.Members("CoEdges").Select(coedge => document.Follow(coedge.Required("EdgeOriented")))],
            _ when element["FeatureNominalId"] is { } ofItem => [document.Follow(ofItem)],
            _ => [.. document.FollowAll(element["EntityInternalIds"]), .. document.FollowAll(element["FeatureNominalIds"])],
        };
        QifElement[] path = [.. above, element];
        return parts.Length == 0 ? [element] : parts.SelectMany(part => EntitiesOf(part, path));
    }
}
