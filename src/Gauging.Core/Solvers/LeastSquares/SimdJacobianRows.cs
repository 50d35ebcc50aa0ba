using System.Numerics;
using System.Runtime.CompilerServices;
using Gauging.Core.Algebra;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Surfaces;
using Plane = Gauging.Core.Surfaces.Plane;

namespace Gauging.Core.Solvers.LeastSquares;

/// <summary>
/// The fast path of <see cref="Jacobian"/> and <see cref="TipCompensation"/>: the same numbers in SIMD, for a plane, cylinder or
/// sculptured surface that one tip has scanned. Each method does the whole registers among its hits, and returns the first hit
/// that it left.
/// </summary>
internal static class SimdJacobianRows
{
    /// <summary>The diameter's place in the list of a member's possible columns, after three turns and three shifts.</summary>
    private const int Diameter = 6;

    /// <summary>
    /// Adds rows in a member's own columns: its axes (turns 0 to 2, shifts 3 to 5), a free diameter, the distance.
    /// </summary>
    public static int Add(TriangularFactor factor, BodySurface member, Pose frame, int[] axes, int start, int end) =>
        member.Surface switch
        {
            _ when !member.Hits.HasOneTip => start,
            Plane => Add(Compensation(new Plane.InLanes(), member, frame), factor, member.Weight, axes, start, end),
            Cylinder { Parameters: [double diameter] } =>
                Add(Compensation(new Cylinder.InLanes(diameter), member, frame), factor, member.Weight, axes, start, end),
            SculpturedSurface =>
                Add(Compensation(new EachLane(member.Surface), member, frame), factor, member.Weight, axes, start, end),
            _ => start,
        };

    /// <summary>Writes the contacts in machine coordinates, one array per coordinate.</summary>
    public static int Contacts(BodySurface member, Pose frame, double[][] into, int start, int end) => member.Surface switch
    {
        _ when !member.Hits.HasOneTip => start,
        Plane => Contacts(Compensation(new Plane.InLanes(), member, frame), frame, into, start, end),
        Cylinder { Parameters: [double diameter] } =>
            Contacts(Compensation(new Cylinder.InLanes(diameter), member, frame), frame, into, start, end),
        _ => start,
    };

    private static LaneCompensation<T> Compensation<T>(T surface, BodySurface member, Pose frame)
        where T : struct, ILaneProjection => new(surface, member.Hits, frame, member.Side);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Add<T>(
        in LaneCompensation<T> compensation, TriangularFactor factor, double weight, int[] axes, int start, int end)
        where T : struct, ILaneProjection
    {
        const int Rows = TriangularFactor.BlockRows;

        // The columns of symmetries are written to a spare column, which is cheaper than a branch for each.
        Span<int> columnStart = stackalloc int[Diameter + 1];
        columnStart.Fill(factor.Columns * Rows);
        for (int j = 0; j < factor.Columns - 1; j++)
        {
            columnStart[j < axes.Length ? axes[j] : Diameter] = j * Rows;
        }

        int distanceStart = (factor.Columns - 1) * Rows;
        Vector<double> byDiameter = new(-weight / 2);
        while (end - start >= Vector<double>.Count)
        {
            int count = Math.Min(Rows, (end - start) / Vector<double>.Count * Vector<double>.Count);
            Span<double> block = factor.Block(count);
            for (int i = 0; i < count; i += Vector<double>.Count)
            {
                Vector<double> distance = compensation.Touch(start + i, out LaneVec3 p, out LaneVec3 n);
                n = new Vector<double>(-weight) * n;
                (p.Y * n.Z - p.Z * n.Y).CopyTo(block[(columnStart[0] + i)..]);
                (p.Z * n.X - p.X * n.Z).CopyTo(block[(columnStart[1] + i)..]);
                (p.X * n.Y - p.Y * n.X).CopyTo(block[(columnStart[2] + i)..]);
                n.X.CopyTo(block[(columnStart[3] + i)..]);
                n.Y.CopyTo(block[(columnStart[4] + i)..]);
                n.Z.CopyTo(block[(columnStart[5] + i)..]);
                byDiameter.CopyTo(block[(columnStart[Diameter] + i)..]);
                (weight * distance).CopyTo(block[(distanceStart + i)..]);
            }

            start += count;
        }

        return start;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Contacts<T>(in LaneCompensation<T> compensation, Pose frame, double[][] into, int start, int end)
        where T : struct, ILaneProjection
    {
        Matrix3 rotation = frame.Rotation;
        LaneVec3 back = LaneVec3.Of(-frame.Translation);
        for (; start <= end - Vector<double>.Count; start += Vector<double>.Count)
        {
            compensation.Touch(start, out LaneVec3 contact, out _);
            contact = rotation * contact - back;
            contact.X.CopyTo(into[0], start);
            contact.Y.CopyTo(into[1], start);
            contact.Z.CopyTo(into[2], start);
        }

        return start;
    }

    /// <summary><see cref="TipCompensation.Touch"/>, on a register of hits.</summary>
    private readonly ref struct LaneCompensation<T>
        where T : struct, ILaneProjection
    {
        private readonly T surface;
        private readonly ReadOnlySpan<double> x, y, z;
        private readonly Matrix3 toFrame, shape;
        private readonly Vec3 origin;
        private readonly double ballRadius;
        private readonly bool bends;

        public LaneCompensation(T surface, HitList hits, Pose frame, int side)
        {
            PointSet centres = hits.Positions;
            x = centres.X;
            y = centres.Y;
            z = centres.Z;
            Matrix3 tip = hits.TipOf(0)?.Shape ?? default;
            this.surface = surface;
            toFrame = frame.Rotation.Transpose();
            origin = frame.Translation;
            shape = side * (toFrame * tip * frame.Rotation);
            ballRadius = side * tip.Row0.X;
            bends = tip != tip.Row0.X * Matrix3.Identity;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Touch(int i, out LaneVec3 contact, out LaneVec3 normal)
        {
            LaneVec3 centre = toFrame * (new LaneVec3(new(x[i..]), new(y[i..]), new(z[i..])) - LaneVec3.Of(origin));
            Vector<double> distance = surface.Project(centre, out normal);
            Vector<double> radius = new(ballRadius);
            if (bends)
            {
                (distance, contact, normal) = Slip(centre, distance, normal);
                return distance;
            }

            contact = centre - radius * normal;
            return distance - radius;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private (Vector<double> Distance, LaneVec3 Contact, LaneVec3 Normal) Slip(
            LaneVec3 centre, Vector<double> distance, LaneVec3 normal)
        {
            const double SquaredTolerance = TipCompensation.SlipTolerance * TipCompensation.SlipTolerance;
            LaneVec3 slip = default;
            for (int pass = 0; ; pass++)
            {
                LaneVec3 offset = shape * normal;
                Vector<double> radius = offset.Dot(normal);
                LaneVec3 next = offset - radius * normal;
                LaneVec3 change = next - slip;
                if (pass == TipCompensation.MaxPasses
                    || Vector.LessThanOrEqualAll(change.Dot(change), SquaredTolerance * radius * radius))
                {
                    return (distance - radius, centre - offset, normal);
                }

                slip = next;
                distance = surface.Project(centre - slip, out normal);
            }
        }
    }
}
