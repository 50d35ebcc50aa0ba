using Gauging.Core.Faces;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;
using Gauging.Probing.Models;

namespace Gauging.Probing.Import;

/// <summary>The shape of a datum target that a model gives as a point, a curve or a face, and not by its sizes.</summary>
internal static class TargetGeometry
{
    /// <returns>Null where it is no point, line, circle, round area, rectangle or V-block's jaw.</returns>
    public static Feature? Of(ModelTarget target, PartModel model)
    {
        Face[] faces =
            [.. target.On.Faces.Select(id => model.Solid.Find(id) ?? model.LooseFaces.FirstOrDefault(face => face.Id == id))
            .OfType<Face>()];
        Curve[] curves = [.. target.On.Curves, .. target.On.Edges.Select(edge => edge.Curve)];
        bool isArea = target.Shape is not (ModelTargetShape.Point or ModelTargetShape.Line or ModelTargetShape.CircularLine);
        return (target.On.Points, curves, faces) switch
        {
            ([Vec3 point], [], _) when target.Shape is ModelTargetShape.Point or ModelTargetShape.Other =>
                TargetTranslation.Of(TargetShape.Point, point, Vec3.UnitZ),
            (_, [LineSegment line], _) => Line(line.Start, line.End),
            (_, [_, ..], _) =>
                Round(curves, isArea && target.Shape != ModelTargetShape.Other) ?? (isArea ? Rectangle(curves) : null),
            (_, [], [{ Surface: Plane } face]) when isArea =>
                Jaw(face, model.Solid) ?? Round(CurvesOf(face), true) ?? Rectangle(CurvesOf(face)),
            _ => null,
        };
    }

    private static Curve[] CurvesOf(Face face) => [.. Outline.EdgesOf(face).Select(edge => edge.Curve)];

    private static Feature Line(Vec3 start, Vec3 end) =>
        TargetTranslation.Of(TargetShape.Line, (start + end) / 2, Vec3.UnitZ) with
        {
            Reference = Outline.Positive((end - start).Unit()),
            Length = (end - start).Length,
        };

    private static Feature? Round(Curve[] curves, bool isArea)
    {
        if (curves is not [Arc first, ..] || !curves.All(curve => curve is Arc arc && IsOnFirst(arc)))
        {
            return null;
        }

        TargetShape shape = isArea ? TargetShape.Round : TargetShape.Circle;
        Vec3 axis = first.Major.Cross(first.Minor).Unit();
        return TargetTranslation.Of(shape, first.Centre, axis) with { Size = 2 * first.Major.Length };

        bool IsOnFirst(Arc arc) =>
            (arc.Centre - first.Centre).Length + Math.Abs(arc.Minor.Length - first.Major.Length) <= Outline.Coincident;
    }

    private static Feature? Rectangle(Curve[] curves)
    {
        Vec3[] sides =
            [.. curves.OfType<LineSegment>().Select(line => line.End - line.Start).OrderByDescending(side => side.Length)];
        if (curves.Length != 4 || sides is not [Vec3 length, _, Vec3 other, Vec3 last])
        {
            return null;
        }

        Vec3 width = sides.MinBy(side => Math.Abs(side.Unit().Dot(length.Unit())));
        bool isRectangle = Math.Abs(width.Dot(length.Unit())) + Math.Abs(other.Length - last.Length) <= Outline.Coincident;
        Vec3 middle = Vec3.Mean(new Outline(curves).Points);
        return isRectangle
            ? TargetTranslation.Of(TargetShape.Rectangle, middle, length.Cross(width).Unit(), width.Length) with
            {
                Reference = Outline.Positive(length.Unit()),
                Length = length.Length,
            }
            : null;
    }

    /// <summary>A flat face off the part that is tangent to a boss touches it in a line.</summary>
    private static Feature? Jaw(Face jaw, Solid solid)
    {
        Vec3 normal = SurfaceShapes.AxisOf(jaw);
        if (solid.Faces.Any(face => LooseFaceMatch.LiesOn(jaw, face)))
        {
            return null;
        }

        foreach (Face boss in solid.Faces.Where(face => face is { Surface: Cylinder, Side: > 0 }))
        {
            Vec3 axis = SurfaceShapes.AxisOf(boss);
            double height = jaw.Placement.ToInner(boss.Placement.Translation).Z;
            if (Math.Abs(axis.Dot(normal)) > Outline.Parallel
                || Math.Abs(Math.Abs(height) - boss.Surface.Parameters[0] / 2) > CurveMatch.OnFace)
            {
                continue;
            }

            Vec3 foot = (boss.Placement.Translation - height * normal).Across(axis);
            Extent contact = new Outline([jaw]).Along(axis).Intersect(new Outline([boss]).Along(axis));
            if (contact.Length > 0 && CurveMatch.Under([foot + contact.Middle * axis], [jaw, boss]).Length == 2)
            {
                return Line(foot + contact.Min * axis, foot + contact.Max * axis);
            }
        }

        return null;
    }
}
