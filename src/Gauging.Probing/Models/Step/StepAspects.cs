using Gauging.Core.Faces;
using Gauging.Core.Geometry;

namespace Gauging.Probing.Models.Step;

/// <summary>
/// Follows shape aspects to their geometry. The file's links point from the geometry and the members back to the aspect, so
/// they are indexed first.
/// </summary>
internal sealed class StepAspects
{
    /// <summary>A pattern of patterns of holes, each of two faces, has four levels.</summary>
    private const int MaxDepth = 32;

    /// <summary>What one member or item costs, in characters of parsing. It bounds the memory of all attachments.</summary>
    private const int ItemWork = 40;

    /// <summary>Aspects that are derived from their members in a way that the members alone do not tell.</summary>
    private static readonly string[] Constructions =
        ["APEX", "EXTENSION", "GEOMETRIC_ALIGNMENT", "GEOMETRIC_INTERSECTION", "PARALLEL_OFFSET", "PERPENDICULAR_TO", "TANGENT"];

    private static readonly string[] Links =
        ["SHAPE_ASPECT_RELATIONSHIP", "SHAPE_ASPECT_DERIVING_RELATIONSHIP", "FEATURE_FOR_DATUM_TARGET_RELATIONSHIP"];

    private readonly StepShape shape;

    private readonly ILookup<int, StepInstance> usages;

    private readonly ILookup<int, StepInstance> linksFrom;

    private readonly ILookup<int, StepInstance> linksTo;

    public StepAspects(StepFile file, StepShape shape)
    {
        this.shape = shape;
        usages = file.All(file.Types.Where(IsUsage))
            .Select(usage => usage.As("ITEM_IDENTIFIED_REPRESENTATION_USAGE"))
            .Where(usage => usage[2].IsReference && !usage.Is("DRAUGHTING_MODEL_ITEM_ASSOCIATION"))
            .ToLookup(usage => usage[2].Id());
        StepInstance[] links =
        [
            .. file.All(Links)
                .Where(link => !StepDimensions.IsLocation(link))
                .Select(link => link.As("SHAPE_ASPECT_RELATIONSHIP"))
                .Where(link => link[2].IsReference && link[3].IsReference),
        ];
        linksFrom = links.ToLookup(link => link[2].Id());
        linksTo = links.ToLookup(link => link[3].Id());
    }

    public static bool IsDatum(StepInstance aspect) => aspect.Is("DATUM") || aspect.Is("COMMON_DATUM");

    public static bool IsTarget(StepInstance aspect) => aspect.Is("DATUM_TARGET") || aspect.Is("PLACED_DATUM_TARGET_FEATURE");

    /// <summary>The relationships that lead from an aspect.</summary>
    public IEnumerable<StepInstance> LinksFrom(StepInstance aspect) => linksFrom[aspect.Id];

    /// <summary>The aspects that are related to one, whichever way the relationship runs.</summary>
    public IEnumerable<StepInstance> Neighbours(StepInstance aspect) =>
        linksTo[aspect.Id].Select(link => link[2].Instance()).Concat(linksFrom[aspect.Id].Select(link => link[3].Instance()));

    /// <summary>The items that are tied to the aspect itself, each with its space.</summary>
    public IEnumerable<(StepInstance Item, StepSpace Space)> ItemsOf(StepInstance aspect) =>
        from usage in usages[aspect.Id]
        from item in usage[4].Instances()
        select (item, shape.SpaceOf(item, usage[3].IsReference ? usage[3].Instance() : null));

    /// <summary>All geometry of some aspects, dimensions or datums, or of the whole part.</summary>
    /// <param name="aspects">What a characteristic cites.</param>
    /// <param name="unread">Takes what the attachment cannot hold.</param>
    public Attachment Attach(IEnumerable<StepInstance> aspects, ICollection<string> unread)
    {
        Gathering found = new(unread);
        foreach (StepInstance aspect in aspects)
        {
            Gather(aspect, found);
        }

        if (found.IsWholePart && shape.LacksFaces)
        {
            unread.Add("faces of the part that cannot be read");
        }

        return new Attachment
        {
            Faces = [.. found.Faces],
            Edges = [.. found.Edges.DistinctBy(edge => edge.Id)],
            Curves = found.Curves,
            Points = found.Points,
            IsWholePart = found.IsWholePart,
        };
    }

    private static bool IsUsage(string type) => type.EndsWith("GEOMETRIC_ITEM_SPECIFIC_USAGE", StringComparison.Ordinal)
        || type.EndsWith("ITEM_IDENTIFIED_REPRESENTATION_USAGE", StringComparison.Ordinal);

    private void Gather(StepInstance aspect, Gathering found)
    {
        if (!found.Enter(aspect))
        {
            return;
        }

        int before = found.Count;
        found.IsWholePart |= aspect.Is("PRODUCT_DEFINITION_SHAPE");
        foreach (string construction in Constructions.Where(aspect.Is))
        {
            found.Unread.Add($"a derived feature ({StepWords.Plain(construction)})");
        }

        GatherItems(aspect, found);
        foreach (StepInstance member in MembersOf(aspect))
        {
            Gather(member, found);
        }

        // Some writers tie a datum feature's faces to its datum instead.
        if (found.Count == before && aspect.Is("DATUM_FEATURE"))
        {
            Neighbours(aspect).Where(IsDatum).ToList().ForEach(datum => GatherItems(datum, found));
        }

        if (aspect.Is("BETWEEN_SHAPE_ASPECT") && found.Points.Count + found.Curves.Count > 0)
        {
            found.Unread.Add("a stretch between two points or lines");
        }

        found.Leave();
    }

    private IEnumerable<StepInstance> MembersOf(StepInstance aspect)
    {
        IEnumerable<StepInstance> members = IsDatum(aspect)
            ? Neighbours(aspect)
            : linksFrom[aspect.Id].Select(link => link[3].Instance());
        IEnumerable<StepInstance> ends = StepDimensions.IsDimension(aspect) ? StepDimensions.Ends(aspect) : [];

        // A dimension that is also a datum feature applies to itself.
        return members.Where(member => !IsDatum(member) && !IsTarget(member))
            .Concat(ends)
            .Where(member => member.Id != aspect.Id);
    }

    private void GatherItems(StepInstance aspect, Gathering found)
    {
        foreach ((StepInstance item, StepSpace space) in ItemsOf(aspect))
        {
            try
            {
                GatherItem(item, space, found);
            }
            catch (UnreadGeometryException e)
            {
                found.Unread.Add($"geometry, where {e.Message}");
            }
            catch (InvalidDataException e)
            {
                throw item.Error($"cannot be read. {e.Message}");
            }
        }
    }

    private void GatherItem(StepInstance item, StepSpace space, Gathering found)
    {
        if (!found.Enter(item))
        {
            return;
        }

        try
        {
            Add(item, space, found);
        }
        finally
        {
            found.Leave();
        }
    }

    private void Add(StepInstance item, StepSpace space, Gathering found)
    {
        switch (item.Type)
        {
            case "EDGE_CURVE" or "ORIENTED_EDGE":
                found.Edges.Add(shape.Topology.ReadEdge(item, space).Edge);
                break;
            case "CARTESIAN_POINT" or "VERTEX_POINT":
                found.Points.Add(space.Point(item));
                break;
            case "GEOMETRIC_SET" or "GEOMETRIC_CURVE_SET" or "EDGE_LOOP" or "PATH" or "CONNECTED_EDGE_SET":
                item[1].Instances().ToList().ForEach(member => GatherItem(member, space, found));
                break;
            case var _ when StepCurves.IsCurve(item):
                found.Curves.AddRange(StepCurves.Alone(item, space));
                break;
            case var _ when StepTopology.HasFaces(item):
                AddFaces(item, space, found);
                break;
            default:
                throw new UnreadGeometryException(item, "is no face, edge, curve or point");
        }
    }

    private void AddFaces(StepInstance item, StepSpace space, Gathering found)
    {
        if (shape.IsAllOfPart(item))
        {
            found.IsWholePart = true;
            return;
        }

        foreach ((StepInstance face, bool isTurned) in StepTopology.FacesOf(item))
        {
            if (shape.Topology.ReadFace(face, space, isTurned) is null)
            {
                found.Unread.Add($"face #{face.Id}, where {shape.Topology.Unread[face.Id]}");
            }
            else
            {
                found.Faces.Add(face.Id);
            }
        }
    }

    /// <summary>What one walk has found, and where it has been.</summary>
    private sealed class Gathering(ICollection<string> unread)
    {
        private readonly HashSet<int> seen = [];

        private readonly Stack<int> path = [];

        public SortedSet<int> Faces { get; } = [];

        public List<Edge> Edges { get; } = [];

        public List<Curve> Curves { get; } = [];

        public List<Vec3> Points { get; } = [];

        public bool IsWholePart { get; set; }

        public ICollection<string> Unread => unread;

        public int Count => Faces.Count + Edges.Count + Curves.Count + Points.Count;

        /// <summary>False for an instance that the walk has passed before.</summary>
        public bool Enter(StepInstance instance)
        {
            instance.Spend(ItemWork);
            if (path.Contains(instance.Id) || path.Count >= MaxDepth)
            {
                throw instance.Error(path.Count < MaxDepth ? "is a member of itself." : $"lies in more than {MaxDepth} groups.");
            }

            bool isNew = seen.Add(instance.Id);
            if (isNew)
            {
                path.Push(instance.Id);
            }

            return isNew;
        }

        public void Leave() => path.Pop();
    }
}
