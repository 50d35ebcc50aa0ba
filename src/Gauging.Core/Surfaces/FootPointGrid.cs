using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;

namespace Gauging.Core.Surfaces;

/// <summary>
/// Finds the nearest foot point on a whole surface. The domain is cut into cells, which a tree of balls holds. Newton's method
/// starts in the first cell that the search meets, and again in each that could hold a nearer foot of its own: on the other
/// face of a thin blade, say, or across a seam.
/// </summary>
/// <remarks>
/// A point near the surface needs no search. It lies in the box of one cell, and the few cells that the search could start in
/// for any point of that box are listed once. On a smooth, open surface there are none.
/// At a fold the search runs in full.
/// </remarks>
internal sealed class FootPointGrid
{
    /// <summary>In cells: how far from a cell's middle its tangent plane may put a foot that is its own.</summary>
    private const double MaxOwnOffset = 1.25;

    /// <summary>In cells: a foot that is expected nearer than this to the best so far is the same one.</summary>
    private const double MinSeparation = 1.5;

    /// <summary>In cells: a cell's list of rivals holds for the feet that lie this near to its estimate.</summary>
    private const double MaxEstimateError = 0.25;

    /// <summary>Where the normals round a cell differ by more than 30°, it matters on which side the search begins.</summary>
    private const double MinSmoothCosine = 0.866;

    /// <summary>How often an estimate may lead on to another cell, on the way to the one whose box holds a point.</summary>
    private const int MaxHops = 3;

    private readonly Surface surface;
    private readonly Domain domain, limits;
    private readonly int alongU, alongV;
    private readonly double cellU, cellV, cellsPerU, cellsPerV;
    private readonly Node[] nodes;
    private readonly CellGuide guide;

    /// <summary>With u running fastest.</summary>
    private readonly SurfaceCell[] cells;

    public FootPointGrid(Surface surface)
    {
        this.surface = surface;
        domain = surface.Domain;
        limits = surface.Limits;
        (alongU, alongV) = surface.Cells;
        cellU = domain.USpan / alongU;
        cellV = domain.VSpan / alongV;
        cellsPerU = 1 / cellU;
        cellsPerV = 1 / cellV;
        cells = new SurfaceCell[alongU * alongV];
        List<Node> tree = new(2 * cells.Length - 1);
        Build(tree, 0, alongU, 0, alongV);
        nodes = [.. tree];
        guide = new CellGuide(cells, Descend);
    }

    private int Root => nodes.Length - 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FootPoint Nearest(Vec3 point)
    {
        if (HomeOf(point) is not { } home || (home.Neighbourhood ??= NeighbourhoodOf(home)) is not { IsFolded: false } round)
        {
            return SearchAll(point, default, double.PositiveInfinity);
        }

        (double u, double v) = home.Estimate(point);
        FootPoint best = surface.FootFrom(point, u, v);
        double distance = (point - best.Jet.Point).Length;
        bool isAsEstimated = distance <= home.Ball.Radius && CellsApart(best.U - u, best.V - v) <= MaxEstimateError;
        if (!isAsEstimated)
        {
            return SearchAll(point, best, double.IsNaN(distance) ? double.PositiveInfinity : distance);
        }

        foreach (SurfaceCell rival in round.Rivals)
        {
            if ((point - rival.Ball.Centre).Length - rival.Ball.Radius < distance)
            {
                SearchCell(rival, point, ref best, ref distance);
            }
        }

        return best;
    }

    /// <summary>A cell whose box holds the point; null if none is found at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SurfaceCell? HomeOf(Vec3 point)
    {
        SurfaceCell cell = cells[guide.CellNear(point)];
        for (int hop = 0; hop < MaxHops; hop++)
        {
            (double u, double v) = cell.Estimate(point);
            int i = CellGuide.IndexAt((u - domain.UMin) * cellsPerU, alongU);
            int j = CellGuide.IndexAt((v - domain.VMin) * cellsPerV, alongV);
            cell = cells[j * alongU + i];
            if (cell.BoxHolds(point))
            {
                return cell;
            }
        }

        return null;
    }

    /// <summary>The cell that is reached by going to the nearer child each time.</summary>
    private int Descend(Vec3 point)
    {
        int index = Root;
        while (nodes[index].Second >= 0)
        {
            Child first = ChildAt(nodes[index].First, point);
            Child second = ChildAt(nodes[index].Second, point);
            index = first.ToCentre <= second.ToCentre ? first.Index : second.Index;
        }

        return nodes[index].First;
    }

    /// <summary>The rivals are all cells in which <see cref="SearchCell"/> could start anew after a foot as estimated.</summary>
    private CellNeighbourhood NeighbourhoodOf(SurfaceCell home)
    {
        double reach = home.BoxRadius + home.Ball.Radius;
        List<SurfaceCell> near = [];
        Collect(nodes[Root]);
        bool isSmooth = near.TrueForAll(cell => cell.Normal.Dot(home.Normal) > MinSmoothCosine);
        return new CellNeighbourhood([.. near.Where(cell => !ExpectsSameFoot(cell, home))], !isSmooth);

        void Collect(in Node node)
        {
            if ((home.Ball.Centre - node.Ball.Centre).Length - node.Ball.Radius > reach)
            {
                return;
            }

            if (node.Second >= 0)
            {
                Collect(nodes[node.First]);
                Collect(nodes[node.Second]);
            }
            else if (!IsNeverOwn(cells[node.First], home))
            {
                near.Add(cells[node.First]);
            }
        }
    }

    private bool IsNeverOwn(SurfaceCell cell, SurfaceCell home)
    {
        Domain estimates = home.EstimatesBy(cell);
        (double lowU, double lowV) = limits.Clamp(estimates.UMin, estimates.VMin);
        (double highU, double highV) = limits.Clamp(estimates.UMax, estimates.VMax);
        return Math.Max(lowU - cell.U, cell.U - highU) > MaxOwnOffset * cellU
            || Math.Max(lowV - cell.V, cell.V - highV) > MaxOwnOffset * cellV;
    }

    private bool ExpectsSameFoot(SurfaceCell cell, SurfaceCell home)
    {
        (double du, double dv) = home.DisagreementWith(cell);
        return CellsApart(du, dv) + MaxEstimateError <= MinSeparation;
    }

    private FootPoint SearchAll(Vec3 point, FootPoint best, double distance)
    {
        Search(Root, point, ref best, ref distance);
        return double.IsFinite(distance) ? best : best with { Projection = new Projection(double.NaN, Vec3.UnitZ) };
    }

    /// <summary>Branch and bound: visits the nearer child first, and skips a ball that is farther than the best foot.</summary>
    private void Search(int index, Vec3 point, ref FootPoint best, ref double distance)
    {
        ref readonly Node node = ref nodes[index];
        if (node.Second < 0)
        {
            SearchCell(cells[node.First], point, ref best, ref distance);
            return;
        }

        Child first = ChildAt(node.First, point);
        Child second = ChildAt(node.Second, point);
        bool firstIsNearer = first.ToCentre <= second.ToCentre;
        Child near = firstIsNearer ? first : second;
        Child far = firstIsNearer ? second : first;
        if (near.ToBall < distance)
        {
            Search(near.Index, point, ref best, ref distance);
        }

        if (far.ToBall < distance)
        {
            Search(far.Index, point, ref best, ref distance);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Child ChildAt(int index, Vec3 point)
    {
        BoundingBall ball = nodes[index].Ball;
        double toCentre = (point - ball.Centre).Length;
        return new Child(index, toCentre, toCentre - ball.Radius);
    }

    private void SearchCell(SurfaceCell cell, Vec3 point, ref FootPoint best, ref double distance)
    {
        (double u, double v) = cell.Estimate(point);
        (u, v) = limits.Clamp(u, v);
        bool isOwn = CellsApart(u - cell.U, v - cell.V) <= MaxOwnOffset;
        if (double.IsInfinity(distance) || (isOwn && CellsApart(u - best.U, v - best.V) > MinSeparation))
        {
            FootPoint foot = isOwn ? surface.FootFrom(point, u, v) : surface.FootFrom(point, cell.U, cell.V);
            double toFoot = (point - foot.Jet.Point).Length;
            if (toFoot < distance)
            {
                best = foot;
                distance = toFoot;
            }
        }
    }

    private double CellsApart(double du, double dv) => Math.Max(Math.Abs(du) * cellsPerU, Math.Abs(dv) * cellsPerV);

    /// <summary>Adds the node of a block of cells after those of its halves, and returns its index.</summary>
    private int Build(List<Node> tree, int i, int endI, int j, int endJ)
    {
        double u = domain.UMin + cellU * (i + endI) / 2;
        double v = domain.VMin + cellV * (j + endJ) / 2;
        Jet jet = surface.Derivatives(u, v);
        if (endI - i == 1 && endJ - j == 1)
        {
            SurfaceCell cell = new(u, v, cellU, cellV, jet);
            cells[j * alongU + i] = cell;
            tree.Add(new Node(cell.Ball, j * alongU + i, -1));
            return tree.Count - 1;
        }

        double wide = jet.ByU.Length * cellU * (endI - i);
        double high = jet.ByV.Length * cellV * (endJ - j);
        bool splitsU = endJ - j == 1 || (endI - i > 1 && wide > high);
        int middleI = (i + endI) / 2;
        int middleJ = (j + endJ) / 2;
        int first = splitsU ? Build(tree, i, middleI, j, endJ) : Build(tree, i, endI, j, middleJ);
        int second = splitsU ? Build(tree, middleI, endI, j, endJ) : Build(tree, i, endI, middleJ, endJ);
        tree.Add(new Node(Around(tree[first].Ball, tree[second].Ball), first, second));
        return tree.Count - 1;
    }

    private static BoundingBall Around(BoundingBall a, BoundingBall b)
    {
        double apart = (b.Centre - a.Centre).Length;
        double radius = (apart + a.Radius + b.Radius) / 2;
        if (radius <= a.Radius)
        {
            return a;
        }

        if (radius <= b.Radius)
        {
            return b;
        }

        return new BoundingBall(a.Centre + (radius - a.Radius) / apart * (b.Centre - a.Centre), radius);
    }

    /// <summary>Holds two other nodes or, where <paramref name="Second"/> is −1, the cell <paramref name="First"/>.</summary>
    private readonly record struct Node(BoundingBall Ball, int First, int Second);

    /// <summary>A node, with a point's distances from the centre and from the surface of its ball.</summary>
    private readonly record struct Child(int Index, double ToCentre, double ToBall);
}
