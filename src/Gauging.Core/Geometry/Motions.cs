using System.Runtime.CompilerServices;
using Gauging.Core.Algebra;

namespace Gauging.Core.Geometry;

/// <summary>
/// The rigid motions that are still free, as a basis of twists. The basis is orthonormal on a ball round the part: one
/// unit of any of them moves the ball's surface by about one unit of length.
/// </summary>
internal sealed class Motions
{
    /// <summary>Directions typed to four digits agree within this angle in radians, so within it they are the same.</summary>
    public const double AsDrawn = 2e-4;

    /// <summary>The angle in radians within which motions are the same, where only rounding may separate them.</summary>
    public const double Exactly = 1e-10;

    /// <summary>Three turns and three shifts.</summary>
    private const int Dimensions = 6;

    private readonly Twist[] basis;

    private Motions(BoundingBall scale, Twist[] basis)
    {
        Scale = scale;
        this.basis = basis;
    }

    public static IReadOnlyList<Twist> Translations { get; } =
        [Twist.Along(Vec3.UnitX), Twist.Along(Vec3.UnitY), Twist.Along(Vec3.UnitZ)];

    public BoundingBall Scale { get; }

    public int Count => basis.Length;

    public ReadOnlySpan<Twist> Basis => basis;

    public IEnumerable<Twist> Twists => basis;

    public static Motions None(BoundingBall scale) => new(scale, []);

    public static Motions All(BoundingBall scale) => None(scale).Plus(
        [.. Translations, .. Translations.Select(axis => Twist.About(axis.Shift, scale.Centre))]);

    /// <summary>
    /// An orthonormal basis of the span of some directions, with as many of the frame's axes in it as it holds.
    /// </summary>
    public static Vec3[] Directions(IEnumerable<Vec3> directions)
    {
        Motions none = None(new BoundingBall(Vec3.Zero, 1));
        Motions span = none.Plus(directions.Select(Twist.Along));
        Twist[] axes = [.. Translations.Where(axis => span.Plus([axis]).Count == span.Count)];
        return [.. none.Plus([.. axes, .. span.Twists]).Twists.Select(twist => twist.Shift)];
    }

    /// <summary>The same motions, measured on another ball.</summary>
    public Motions On(BoundingBall scale) => None(scale).Plus(basis, Exactly);

    /// <summary>These motions, those, and all their combinations (Gram–Schmidt).</summary>
    public Motions Plus(IEnumerable<Twist> more, double within = AsDrawn)
    {
        Span<Twist> wider = stackalloc Twist[Dimensions];
        basis.CopyTo(wider);
        int count = basis.Length;
        foreach (Twist twist in more)
        {
            ReadOnlySpan<Twist> known = wider[..count];

            // Orthogonalised twice, because one pass loses orthogonality where the remainder is small.
            Twist rest = OrthogonalPart(known, OrthogonalPart(known, twist));
            double length = Math.Sqrt(Dot(rest, rest));
            if (count < Dimensions && length > within * Math.Sqrt(Dot(twist, twist)))
            {
                wider[count++] = 1 / length * rest;
            }
        }

        return new Motions(Scale, [.. wider[..count]]);
    }

    /// <summary>The motions that are also combinations of <paramref name="allowed"/>.</summary>
    public Motions Within(IEnumerable<Twist> allowed, double within = AsDrawn)
    {
        if (Count == 0)
        {
            return this;
        }

        // A column for each motion: its part outside the allowed ones.
        Twist[] other = None(Scale).Plus(allowed, within).basis;
        using TriangularFactor factor = new(Count);
        Span<double> columns = factor.Block(Dimensions);
        double longestSquared = 0;
        for (int j = 0; j < Count; j++)
        {
            Twist outside = OrthogonalPart(other, basis[j]);
            longestSquared = Math.Max(longestSquared, Dot(outside, outside));
            for (int i = 0; i < Dimensions; i++)
            {
                columns[j * TriangularFactor.BlockRows + i] = Coordinate(outside, i);
            }
        }

        if (longestSquared <= within * within / Dimensions)
        {
            return this;
        }

        return Subspace.IsSurelyAllSeen(factor, within) ? None(Scale) : Combinations(Subspace.Split(factor, within).Unseen);
    }

    /// <summary>The combination of these motions that is nearest to a twist.</summary>
    public Twist Nearest(Twist twist) => twist + -1 * OrthogonalPart(basis, twist);

    /// <summary>The motions at right angles to a part of them.</summary>
    public Motions Without(Motions part)
    {
        Motions first = None(Scale).Plus(part.basis, Exactly);
        return new Motions(Scale, first.Plus(basis).basis[first.Count..]);
    }

    /// <summary>
    /// Splits the motions by whether they move the points along their normals, in the root of the sum of squares, by more
    /// than <paramref name="threshold"/>. A normal's length is its point's weight.
    /// </summary>
    public (Motions Seen, Motions Unseen) SeenBy(IEnumerable<(Vec3 Point, Vec3 Normal)> observations, double threshold)
    {
        (Vec3 Point, Vec3 Normal)[] all = observations as (Vec3, Vec3)[] ?? [.. observations];
        using TriangularFactor factor = new(Count);
        for (int first = 0; first < all.Length; first += TriangularFactor.BlockRows)
        {
            AddRates(factor, all.AsSpan(first, Math.Min(TriangularFactor.BlockRows, all.Length - first)));
        }

        if (Subspace.IsSurelyAllSeen(factor, threshold))
        {
            return (this, None(Scale));
        }

        (double[][] seen, double[][] unseen) = Subspace.Split(factor, threshold);
        return unseen.Length == 0 ? (this, None(Scale)) : (Combinations(seen), Combinations(unseen));
    }

    /// <summary>Adds a row for each point: how fast each motion moves it along its normal.</summary>
    private void AddRates(TriangularFactor factor, ReadOnlySpan<(Vec3 Point, Vec3 Normal)> observations)
    {
        Span<double> block = factor.Block(observations.Length);
        for (int i = 0; i < observations.Length; i++)
        {
            Vec3 point = observations[i].Point;
            Vec3 normal = observations[i].Normal;
            for (int j = 0; j < basis.Length; j++)
            {
                block[j * TriangularFactor.BlockRows + i] = normal.Dot(basis[j].VelocityAt(point));
            }
        }
    }

    private Motions Combinations(double[][] amounts) => new(Scale, Array.ConvertAll(amounts, row => Twist.Combine(basis, row)));

    private Twist OrthogonalPart(ReadOnlySpan<Twist> orthonormal, Twist twist)
    {
        foreach (Twist unit in orthonormal)
        {
            twist += -Dot(twist, unit) * unit;
        }

        return twist;
    }

    private double Coordinate(Twist twist, int i) => i < 3 ? Scale.Radius * twist.Turn[i] : twist.VelocityAt(Scale.Centre)[i - 3];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Dot(Twist a, Twist b) =>
        Scale.Radius * Scale.Radius * a.Turn.Dot(b.Turn) + a.VelocityAt(Scale.Centre).Dot(b.VelocityAt(Scale.Centre));
}
