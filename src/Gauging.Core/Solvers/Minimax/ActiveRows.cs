using Gauging.Core.Algebra;

namespace Gauging.Core.Solvers.Minimax;

/// <summary>
/// The constraints that an active-set method holds with equality, and an orthonormal basis of the whole space whose first
/// vectors span their normals. The remaining vectors are the directions along which all of them stay active.
/// </summary>
internal sealed class ActiveRows
{
    private readonly double[][] basis;
    private readonly double[] reflector;
    private readonly List<(int Id, double[] Normal)> rows = [];

    public ActiveRows(int dimension)
    {
        basis = DenseVector.Zeros(dimension, dimension);
        reflector = new double[dimension];
        Rebuild();
    }

    public int Count => rows.Count;

    public ReadOnlySpan<double[]> FreeDirections => basis.AsSpan(rows.Count);

    public int this[int position] => rows[position].Id;

    /// <summary>The normal must not be a combination of the active ones.</summary>
    public void Add(int id, double[] normal)
    {
        Reflect(normal, rows.Count);
        rows.Add((id, normal));
    }

    public void RemoveAt(int position)
    {
        rows.RemoveAt(position);
        Rebuild();
    }

    /// <summary>The multipliers λ with gradient + Σ λᵢ normalᵢ = 0, by back substitution.</summary>
    public double[] Multipliers(double[] gradient)
    {
        double[] rest = [.. gradient];
        double[] multipliers = new double[Count];
        for (int i = Count - 1; i >= 0; i--)
        {
            multipliers[i] = -DenseVector.Dot(basis[i], rest) / DenseVector.Dot(basis[i], rows[i].Normal);
            DenseVector.AddScaled(rest, multipliers[i], rows[i].Normal);
        }

        return multipliers;
    }

    /// <summary>The shortest direction that gives one constraint a unit of slack and keeps the others active.</summary>
    public double[] Edge(int position)
    {
        double[] edge = new double[basis.Length];
        for (int i = position; i < Count; i++)
        {
            double missing = (i == position ? -1 : 0) - DenseVector.Dot(rows[i].Normal, edge);
            DenseVector.AddScaled(edge, missing / DenseVector.Dot(basis[i], rows[i].Normal), basis[i]);
        }

        return edge;
    }

    private void Rebuild()
    {
        for (int i = 0; i < basis.Length; i++)
        {
            Array.Clear(basis[i]);
            basis[i][i] = 1;
        }

        for (int i = 0; i < Count; i++)
        {
            Reflect(rows[i].Normal, i);
        }
    }

    /// <summary>
    /// Reflects the basis vectors from <paramref name="first"/> on (Householder), so that all after it are orthogonal to the
    /// normal.
    /// </summary>
    private void Reflect(double[] normal, int first)
    {
        Array.Clear(reflector);
        for (int i = first; i < basis.Length; i++)
        {
            DenseVector.AddScaled(reflector, DenseVector.Dot(basis[i], normal), basis[i]);
        }

        double length = Math.Sqrt(DenseVector.Dot(reflector, reflector));
        DenseVector.AddScaled(reflector, Math.CopySign(length, DenseVector.Dot(basis[first], normal)), basis[first]);
        double factor = -2 / DenseVector.Dot(reflector, reflector);
        for (int i = first; i < basis.Length; i++)
        {
            DenseVector.AddScaled(basis[i], factor * DenseVector.Dot(basis[i], reflector), reflector);
        }
    }
}
