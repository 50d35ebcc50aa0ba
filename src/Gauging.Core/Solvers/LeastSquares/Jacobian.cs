using Gauging.Core.Algebra;
using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;
using Gauging.Core.Threading;

namespace Gauging.Core.Solvers.LeastSquares;

/// <summary>
/// The rows of a body's least-squares problem, made from its surfaces' normals alone (Sourlier 4.5 and 5.4.3). Projected onto
/// its normal, each hit gives one row: the derivatives of its distance by the unknowns, then the distance. The rows stream
/// into a QR decomposition, so time is linear in the hits and memory does not grow with them.
/// </summary>
internal static class Jacobian
{
    /// <summary>From this many hits on, it pays to reduce a member's rows in its own few columns first.</summary>
    private const int ManyHits = 96;

    /// <summary>The turns about x, y and z, then the shifts along them.</summary>
    private static readonly Twist[] Axes =
        [.. Motions.Translations.Select(axis => Twist.About(axis.Shift)), .. Motions.Translations];

    /// <param name="body">The surfaces and their hits.</param>
    /// <param name="ranges">Gets the range of the distances of each member for which finding it anew would be costly.</param>
    /// <returns>R by rows, with the distances as its last column.</returns>
    public static double[] Factorise(FitBody body, Span<Interval?> ranges)
    {
        using TriangularFactor factor = new(body.Unknowns + 1);
        for (int k = 0; k < body.Members.Count; k++)
        {
            BodySurface member = body.Members[k];
            if (member.Hits.Count < ManyHits)
            {
                AddRows(factor, member, body.Pose * member.Placement, body.RatesOf(k), 0, member.Hits.Count);
            }
            else
            {
                ranges[k] = AddReduced(factor, member, body.Pose * member.Placement, body.RatesOf(k));
            }
        }

        return factor.Finish();
    }

    /// <summary>
    /// Reduces a member's rows to a small triangle in its own columns, and adds that to the whole by the chain rule. Its own
    /// columns are the motions of its frame that are no symmetry, and its free parameters.
    /// </summary>
    /// <returns>For a sculptured surface, the range of its distances; otherwise null.</returns>
    private static Interval? AddReduced(TriangularFactor whole, BodySurface member, Pose frame, UnknownEffect[] rates)
    {
        bool isCurve = member.Surface.Section != default;
        int[] axes = [.. Enumerable.Range(0, Axes.Length).Where(i => isCurve || !member.Surface.Symmetries.Contains(Axes[i]))];
        int[] parameters = [.. rates.Select(rate => rate.Parameter).Where(parameter => parameter >= 0).Distinct()];
        UnknownEffect[] own =
        [
            .. axes.Select((axis, j) => new UnknownEffect(j, Axes[axis])),
            .. parameters.Select((parameter, j) => new UnknownEffect(axes.Length + j, default, parameter, 1)),
        ];
        bool keepsRange = member is { Surface: SculpturedSurface, Weight: 1 };
        (double[] Triangle, Interval Range)[] chunks = ParallelChunks.Map(member.Hits.Count, (start, end) =>
        {
            using TriangularFactor factor = new(own.Length + 1) { KeepsExtremes = keepsRange };
            int firstLeft = SimdJacobianRows.Add(factor, member, frame, axes, start, end);
            AddRows(factor, member, frame, own, firstLeft, end);
            return (factor.Finish(), new Interval(factor.LeastOfLast, factor.GreatestOfLast));
        });

        Span<double> row = new double[whole.Columns];
        foreach (double[] reduced in chunks.SelectMany(chunk => chunk.Triangle.Chunk(own.Length + 1)))
        {
            row.Clear();
            foreach (UnknownEffect rate in rates)
            {
                for (int j = 0; j < axes.Length; j++)
                {
                    double component = axes[j] < 3 ? rate.Twist.Turn[axes[j]] : rate.Twist.Shift[axes[j] - 3];
                    row[rate.Unknown] += reduced[j] * component;
                }

                row[rate.Unknown] += rate.Parameter < 0
                    ? 0
                    : rate.Change * reduced[axes.Length + parameters.IndexOf(rate.Parameter)];
            }

            row[^1] = reduced[^1];
            whole.Add(row);
        }

        return keepsRange ? chunks.Aggregate(Interval.Empty, (all, chunk) => all.With(chunk.Range)) : null;
    }

    private static void AddRows(
        TriangularFactor factor, BodySurface member, Pose frame, UnknownEffect[] rates, int start, int end)
    {
        const int MaxOnStack = 64;
        TipCompensation compensation = new(member.Surface, frame, member.Side);
        PointSet centres = member.Hits.Positions;
        Vec3 section = member.Surface.Section;
        Span<double> row = factor.Columns <= MaxOnStack ? stackalloc double[factor.Columns] : new double[factor.Columns];
        for (int i = start; i < end; i++)
        {
            (Vec3 contact, Projection projection) = compensation.Touch(centres[i], member.Hits.TipOf(i));
            Fill(row, rates, member, contact, projection, sizes: true);
            factor.Add(row);
            if (section != default)
            {
                Fill(row, rates, member, contact, new Projection(section.Dot(contact), section), sizes: false);
                factor.Add(row);
            }
        }
    }

    /// <summary>Writes one row. A motion changes the distance by −(p × n)·turn − n·shift, at the contact p.</summary>
    private static void Fill(
        Span<double> row, UnknownEffect[] rates, BodySurface member, Vec3 contact, Projection projection, bool sizes)
    {
        row.Clear();
        Vec3 normal = member.Weight * projection.Normal;
        Vec3 moment = contact.Cross(normal);
        int lastParameter = -1;
        double slope = 0;
        foreach (ref readonly UnknownEffect rate in rates.AsSpan())
        {
            if (rate.Parameter < 0)
            {
                row[rate.Unknown] -= rate.Twist.Turn.Dot(moment) + rate.Twist.Shift.Dot(normal);
            }
            else if (sizes)
            {
                if (rate.Parameter != lastParameter)
                {
                    slope = member.Surface.DistanceBy(rate.Parameter, contact);
                    lastParameter = rate.Parameter;
                }

                row[rate.Unknown] += member.Weight * rate.Change * slope;
            }
        }

        row[^1] = member.Weight * projection.Distance;
    }
}
