using System.Buffers;
using System.Runtime.CompilerServices;

namespace Gauging.Core.Algebra;

/// <summary>
/// The R of a QR decomposition, updated as rows arrive. Rows gather in a small block that Householder reflections reduce
/// into R, so memory does not grow with the rows and, unlike normal equations, the condition number is not squared.
/// </summary>
internal sealed class TriangularFactor(int columns) : IDisposable
{
    /// <summary>Rows per block: a dozen columns of them stay in the first-level cache.</summary>
    public const int BlockRows = 256;

    /// <summary>A column with a smaller squared length is skipped, because its reflector would overflow.</summary>
    private const double Underflow = 1e-200;

    private readonly double[] triangle = new double[columns * columns];
    private readonly double[] block = ArrayPool<double>.Shared.Rent((columns + 1) * BlockRows);
    private int pendingRows;

    public int Columns => columns;

    /// <summary>Whether it notes the least and greatest value that the last column is given.</summary>
    public bool KeepsExtremes { get; init; }

    public double LeastOfLast { get; private set; } = double.PositiveInfinity;

    public double GreatestOfLast { get; private set; } = double.NegativeInfinity;

    public void Add(ReadOnlySpan<double> row)
    {
        if (pendingRows == BlockRows)
        {
            ReduceBlock();
        }

        for (int j = 0; j < row.Length; j++)
        {
            block[j * BlockRows + pendingRows] = row[j];
        }

        pendingRows++;
    }

    /// <summary>
    /// Room for the caller to fill with rows. A column starts every <see cref="BlockRows"/>, and one more is spare.
    /// </summary>
    public Span<double> Block(int rows)
    {
        ReduceBlock();
        pendingRows = rows;
        return block;
    }

    /// <summary>R, by rows.</summary>
    public double[] Finish()
    {
        ReduceBlock();
        return triangle;
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(block);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReduceBlock()
    {
        for (int i = 0; KeepsExtremes && i < pendingRows; i++)
        {
            LeastOfLast = Math.Min(LeastOfLast, block[(columns - 1) * BlockRows + i]);
            GreatestOfLast = Math.Max(GreatestOfLast, block[(columns - 1) * BlockRows + i]);
        }

        for (int j = 0; j < columns && pendingRows > 0; j++)
        {
            ReadOnlySpan<double> below = block.AsSpan(j * BlockRows, pendingRows);
            double belowSquared = DenseVector.Dot(below, below);
            double diagonal = triangle[j * columns + j];
            if (belowSquared < Underflow)
            {
                continue;
            }

            // The reflected diagonal takes the opposite sign, so that the reflector's head is a sum and cannot cancel.
            double reflected = -Math.CopySign(Math.Sqrt(diagonal * diagonal + belowSquared), diagonal);
            double head = diagonal - reflected;
            triangle[j * columns + j] = reflected;
            for (int k = j + 1; k < columns; k++)
            {
                Span<double> column = block.AsSpan(k * BlockRows, pendingRows);
                double amount = (head * triangle[j * columns + k] + DenseVector.Dot(below, column)) / (reflected * head);
                triangle[j * columns + k] += amount * head;
                DenseVector.AddScaled(column, amount, below);
            }
        }

        pendingRows = 0;
    }
}
