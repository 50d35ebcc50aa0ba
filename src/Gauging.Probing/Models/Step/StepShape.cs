using Gauging.Core.Faces;
using Gauging.Core.Geometry;

namespace Gauging.Probing.Models.Step;

/// <summary>Finds the part among a file's shape representations, with its units and its place.</summary>
internal sealed class StepShape
{
    /// <summary>Of placements within placements. A longer chain is a cycle.</summary>
    private const int MaxDepth = 32;

    private const string Supplemental = "CONSTRUCTIVE_GEOMETRY_REPRESENTATION";

    private readonly StepFile file;

    private readonly List<string> warnings;

    private readonly Dictionary<int, StepSpace?> units = [];

    /// <summary>
    /// Representations that are joined without a transformation share their coordinates. Each leads to one of them.
    /// </summary>
    private readonly Dictionary<int, int> joined = [];

    /// <summary>Where each such group is placed.</summary>
    private readonly Dictionary<int, List<(StepInstance Parent, Pose Pose)>> placements = [];

    private readonly Dictionary<int, StepSpace> spaceOfItem = [];

    private readonly StepInstance[] representations;

    private readonly int? onlyBody;

    public StepShape(StepFile file, List<string> warnings)
    {
        this.file = file;
        this.warnings = warnings;

        // A saved view maps the part once more, and may call itself a shape for the sake of its drawn annotations.
        IEnumerable<StepInstance> shapes = file.All(file.Types.Where(IsShape)).Where(shape => !shape.Is("DRAUGHTING_MODEL"));
        representations = [.. shapes.Select(shape => shape.As("REPRESENTATION"))];
        ReadPlacements();
        (StepInstance Shape, StepInstance Body)[] bodies = Bodies();
        Space = PlacedSpace(bodies[0].Shape);
        Solid = ReadSolid(bodies);
        LacksFaces = Topology.Unread.Count > 0;
        onlyBody = bodies is [var only] ? only.Body.Id : null;
        NoteSpaces();
    }

    public StepTopology Topology { get; } = new();

    /// <summary>That of the part.</summary>
    public StepSpace Space { get; }

    public Solid Solid { get; }

    /// <summary>Whether some of the part's faces could not be read.</summary>
    public bool LacksFaces { get; }

    /// <summary>The faces that have been read so far and do not bound the part.</summary>
    public IEnumerable<Face> LooseFaces => Topology.Faces.Where(face => Solid.Find(face.Id) is null);

    public bool IsAllOfPart(StepInstance item) => item.Id == onlyBody;

    /// <summary>The space of an item that a representation cites.</summary>
    public StepSpace SpaceOf(StepInstance item, StepInstance? representation) =>
        spaceOfItem.GetValueOrDefault(item.Id)
        ?? (representation is not null && UnitsOf(representation) is { } own ? own with { Pose = Space.Pose } : Space);

    private static bool IsShape(string type) =>
        type == Supplemental
        || (type.EndsWith("SHAPE_REPRESENTATION", StringComparison.Ordinal) && type != "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION");

    /// <summary>Kept, since a representation may list thousands of items and be cited for each of them.</summary>
    private StepSpace? UnitsOf(StepInstance representation)
    {
        if (!units.TryGetValue(representation.Id, out StepSpace? space))
        {
            space = StepSpace.Of(representation.As("REPRESENTATION")[2].Instance());
            units.Add(representation.Id, space);
        }

        return space;
    }

    private StepSpace StatedUnits(StepInstance representation) =>
        UnitsOf(representation) ?? throw representation.Error("has no unit of length, so the part's size is unknown.");

    private int GroupOf(int representation)
    {
        int group = representation;
        while (joined.TryGetValue(group, out int next))
        {
            joined[group] = joined.GetValueOrDefault(next, next);
            group = next;
        }

        return group;
    }

    private void ReadPlacements()
    {
        const string Transformed = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";
        foreach (StepInstance link in file.All("SHAPE_REPRESENTATION_RELATIONSHIP", Supplemental + "_RELATIONSHIP"))
        {
            StepInstance pair = link.As("REPRESENTATION_RELATIONSHIP");
            bool joins = !link.Is(Transformed) && pair[2].IsReference && pair[3].IsReference;
            if (joins && GroupOf(pair[2].Id()) != GroupOf(pair[3].Id()))
            {
                joined[GroupOf(pair[2].Id())] = GroupOf(pair[3].Id());
            }
        }

        foreach (StepInstance link in file.All(Transformed).Select(link => link.As("REPRESENTATION_RELATIONSHIP", Transformed)))
        {
            StepInstance motion = link[4].Instance();
            Place(link[2].Instance(), motion[2], link[3].Instance(), motion[3]);
        }

        foreach (StepInstance parent in file.Has("MAPPED_ITEM") ? representations : [])
        {
            foreach (StepInstance item in parent[1].Instances().Where(item => item.Type == "MAPPED_ITEM"))
            {
                StepInstance map = item[1].Instance();
                Place(map[1].Instance(), map[0], parent, item[2]);
            }
        }
    }

    private void Place(StepInstance child, StepValue from, StepInstance parent, StepValue to)
    {
        Pose pose = StatedUnits(parent).Placement(to.Instance()) * StatedUnits(child).Placement(from.Instance()).Inverse();
        placements.TryAdd(GroupOf(child.Id), []);
        placements[GroupOf(child.Id)].Add((parent, pose));
    }

    private StepSpace PlacedSpace(StepInstance representation)
    {
        Pose pose = Pose.Identity;
        StepInstance inner = representation;
        for (int depth = 0; placements.GetValueOrDefault(GroupOf(inner.Id)) is { } places; depth++)
        {
            pose = places.Count == 1 ? places[0].Pose * pose : throw Assembly();
            inner = depth < MaxDepth ? places[0].Parent : throw representation.Error("is placed within itself.");
        }

        return StatedUnits(representation) with { Pose = pose };
    }

    private InputException Assembly() => new(file.Name, "this is an assembly. Export the one part that is to be measured.");

    /// <summary>The solids, or else the surface models, each with its representation.</summary>
    private (StepInstance Shape, StepInstance Body)[] Bodies()
    {
        (StepInstance Shape, StepInstance Body)[] bodies = ItemsThat(StepTopology.IsSolid);
        if (bodies.Length == 0)
        {
            bodies = ItemsThat(StepTopology.IsSurfaceModel);
            warnings.Add("The model has surfaces and no solid. Their normals are taken to point out of the material.");
        }
        else if (bodies.Length > 1)
        {
            warnings.Add($"The model has {bodies.Length} solids. They are taken for one part.");
        }

        bool hasComponents = file.Has("NEXT_ASSEMBLY_USAGE_OCCURRENCE");
        if (hasComponents && bodies.DistinctBy(body => GroupOf(body.Shape.Id)).Count() != 1)
        {
            throw Assembly();
        }

        bool hasTriangles = file.Has("TESSELLATED_SOLID") || file.Has("TESSELLATED_SHELL");
        return bodies.Length > 0 ? bodies : throw new InputException(file.Name, hasTriangles
            ? "the model has only triangles, and no exact faces. Export it with its exact geometry (B-rep)."
            : "the file holds no solid and no surface model.");
    }

    private (StepInstance Shape, StepInstance Body)[] ItemsThat(Func<StepInstance, bool> isWanted) =>
    [
        .. representations.Where(shape => !shape.Is(Supplemental))
            .SelectMany(shape => shape[1].Instances().Where(isWanted).Select(item => (Shape: shape, Body: item)))
            .DistinctBy(pair => pair.Body.Id),
    ];

    private Solid ReadSolid((StepInstance Shape, StepInstance Body)[] bodies)
    {
        foreach ((StepInstance shape, StepInstance body) in bodies)
        {
            ReadFaces(body, PlacedSpace(shape));
        }

        string causes = ModelWords.Some([.. Topology.Unread.Select(face => $"#{face.Key}, where {face.Value}")]);
        if (Topology.Unread.Count > 0)
        {
            warnings.Add($"{Topology.Unread.Count} of the part's faces cannot be read and are left out: {causes}.");
        }

        return Topology.Faces.Any()
            ? new Solid([.. Topology.Faces])
            : throw new InputException(file.Name, $"the model has no face that can be read. {causes}".TrimEnd());
    }

    /// <summary>Notes the space of the items of placed representations, for what is tied to them.</summary>
    private void NoteSpaces()
    {
        foreach (StepInstance shape in representations.Where(shape => placements.GetValueOrDefault(GroupOf(shape.Id)) is [_]))
        {
            StepSpace space = PlacedSpace(shape);
            Array.ForEach(shape[1].List(), item => spaceOfItem.TryAdd(item.Id(), space));
        }
    }

    private void ReadFaces(StepInstance body, StepSpace space)
    {
        foreach ((StepInstance face, bool isTurned) in StepTopology.FacesOf(body))
        {
            Topology.ReadFace(face, space, isTurned);
        }
    }
}
