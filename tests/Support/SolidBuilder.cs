using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Tests.Support;

// Within the namespace, so that it goes before that of the program in the program's own tests.
using Edge = Core.Faces.Edge;

/// <summary>A block from the origin to (length, width, height), with holes and bosses in its top.</summary>
internal sealed class SolidBuilder
{
    /// <summary>The ids of the block's faces. The front is at y = 0, and the left at x = 0.</summary>
    public const int Top = 1, Bottom = 2, Front = 3, Right = 4, Back = 5, Left = 6;

    /// <summary>Rounded corners take the ids 7 to 10. Other faces count on from here, in the order that they are added.</summary>
    public const int FirstAdded = 11;

    private readonly double height;
    private readonly List<Face> faces = [];
    private readonly List<Coedge[]> top = [];
    private readonly List<Coedge[]> bottom = [];
    private int nextFace = FirstAdded;
    private int nextEdge = 1000;

    public SolidBuilder(double length, double width, double height, double cornerRadius = 0)
    {
        this.height = height;
        double r = cornerRadius;
        Vec3[] centres = [new(length - r, r, 0), new(length - r, width - r, 0), new(r, width - r, 0), new(r, r, 0)];
        Vec3[] normals = [-Vec3.UnitY, Vec3.UnitX, Vec3.UnitY, -Vec3.UnitX];
        List<(int Id, Surface Surface, Pose Frame, Curve Foot)> walls = [];
        for (int i = 0; i < 4; i++)
        {
            Vec3 end = centres[i] + r * normals[i];
            Vec3 start = centres[(i + 3) % 4] + r * normals[i];
            walls.Add((Front + i, Plane.Instance, Pose.Frame(end, normals[i]), new LineSegment(start, end)));
            if (r > 0)
            {
                Arc corner = new(centres[i], r * normals[i], r * normals[(i + 1) % 4], 0, Math.PI / 2);
                walls.Add((Left + 1 + i, new Cylinder(2 * r), Pose.Shift(centres[i]), corner));
            }
        }

        Vec3 up = height * Vec3.UnitZ;
        Core.Faces.Edge[] posts = [.. walls.Select(wall => NewEdge(new LineSegment(wall.Foot.At(0), wall.Foot.At(0) + up)))];
        Core.Faces.Edge[] lower = [.. walls.Select(wall => NewEdge(wall.Foot))];
        Core.Faces.Edge[] upper = [.. walls.Select(wall => NewEdge(wall.Foot.Mapped(point => point + up)))];
        for (int i = 0; i < walls.Count; i++)
        {
            Coedge[] loop =
                [new(lower[i], false), new(posts[(i + 1) % posts.Length], false), new(upper[i], true), new(posts[i], true)];
            faces.Add(new Face(walls[i].Id, walls[i].Surface, walls[i].Frame, 1, [loop]));
        }

        top.Add([.. upper.Select(edge => new Coedge(edge, false))]);
        bottom.Add([.. Enumerable.Reverse(lower).Select(edge => new Coedge(edge, true))]);
    }

    /// <summary>Adds the wall; then the floor, unless it goes through; then the chamfer of 45°, if it has one.</summary>
    public SolidBuilder Hole(double x, double y, double diameter, double? depth = null, double chamfer = 0)
    {
        Vec3 mouth = new(x, y, height);
        Vec3 end = mouth - (depth ?? height) * Vec3.UnitZ;
        Core.Faces.Edge rim = Ring(mouth, diameter + 2 * chamfer);
        Core.Faces.Edge upper = chamfer > 0 ? Ring(mouth - chamfer * Vec3.UnitZ, diameter) : rim;
        Core.Faces.Edge lower = Ring(end, diameter);
        top.Add([new(rim, true)]);
        Add(new Cylinder(diameter), Pose.Shift(mouth), -1, new(upper, false), new(lower, true));
        if (depth is null)
        {
            bottom.Add([new(lower, false)]);
        }
        else
        {
            Add(Plane.Instance, Pose.Shift(end), 1, new Coedge(lower, false));
        }

        if (chamfer > 0)
        {
            Cone cone = new(diameter + 2 * chamfer, Math.PI / 2);
            Add(cone, Pose.Frame(mouth, -Vec3.UnitZ), -1, new(rim, false), new(upper, true));
        }

        return this;
    }

    /// <summary>Adds the wall; then the end face; then the fillet at its foot, if it has one.</summary>
    public SolidBuilder Boss(double x, double y, double diameter, double length, double fillet = 0)
    {
        Vec3 foot = new(x, y, height);
        Core.Faces.Edge rim = Ring(foot, diameter + 2 * fillet);
        Core.Faces.Edge lower = fillet > 0 ? Ring(foot + fillet * Vec3.UnitZ, diameter) : rim;
        Core.Faces.Edge upper = Ring(foot + length * Vec3.UnitZ, diameter);
        top.Add([new(rim, true)]);
        Add(new Cylinder(diameter), Pose.Shift(foot), 1, new(lower, false), new(upper, true));
        Add(Plane.Instance, Pose.Shift(foot + length * Vec3.UnitZ), 1, new Coedge(upper, false));
        if (fillet > 0)
        {
            Torus torus = new(diameter + 2 * fillet, 2 * fillet);
            Add(torus, Pose.Shift(foot + fillet * Vec3.UnitZ), -1, new(rim, false), new(lower, true));
        }

        return this;
    }

    public Solid Build() => new(
    [
        new Face(Top, Plane.Instance, Pose.Shift(height * Vec3.UnitZ), 1, [.. top]),
        new Face(Bottom, Plane.Instance, Pose.Identity, -1, [.. bottom]),
        .. faces,
    ]);

    private Core.Faces.Edge NewEdge(Curve curve) => new(nextEdge++, curve);

    private Core.Faces.Edge Ring(Vec3 centre, double diameter) =>
        NewEdge(new Arc(centre, diameter / 2 * Vec3.UnitX, diameter / 2 * Vec3.UnitY, 0, Math.Tau));

    private void Add(Surface surface, Pose frame, int side, params Coedge[] rings) =>
        faces.Add(new Face(nextFace++, surface, frame, side, [.. rings.Select(ring => new[] { ring })]));
}
