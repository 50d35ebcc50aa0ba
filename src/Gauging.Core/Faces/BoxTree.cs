using Gauging.Core.Geometry;

namespace Gauging.Core.Faces;

/// <summary>One search of a <see cref="BoxTree"/>. As a struct it is compiled into the walk, and allocates nothing.</summary>
internal interface IBoxSearch
{
    /// <summary>A box that costs more than this is passed over. It may fall as the search goes on.</summary>
    double Bound { get; }

    /// <summary>The least that anything within a box can cost.</summary>
    double Cost(in BoundingBox box);

    void Visit(int item);
}

/// <summary>A binary tree of boxes, each split at the median of its longest side, for branch and bound.</summary>
internal sealed class BoxTree
{
    private readonly BoundingBox[] boxes;

    /// <summary>A node's first child follows it, and this is its second. A leaf holds the complement of its item.</summary>
    private readonly int[] links;

    public BoxTree(IReadOnlyList<BoundingBox> items)
    {
        boxes = new BoundingBox[Math.Max(0, 2 * items.Count - 1)];
        links = new int[boxes.Length];
        if (items.Count > 0)
        {
            Build(0, items, Enumerable.Range(0, items.Count).ToArray(), new double[items.Count]);
        }
    }

    /// <summary>Visits each item whose box is within the bound, the cheaper branch first.</summary>
    public void Search<T>(ref T search)
        where T : struct, IBoxSearch, allows ref struct
    {
        if (boxes.Length > 0 && search.Cost(boxes[0]) <= search.Bound)
        {
            Descend(0, ref search);
        }
    }

    private void Descend<T>(int node, ref T search)
        where T : struct, IBoxSearch, allows ref struct
    {
        int second = links[node];
        if (second < 0)
        {
            search.Visit(~second);
            return;
        }

        double firstCost = search.Cost(boxes[node + 1]);
        double secondCost = search.Cost(boxes[second]);
        bool firstIsCheaper = firstCost <= secondCost;
        if ((firstIsCheaper ? firstCost : secondCost) <= search.Bound)
        {
            Descend(firstIsCheaper ? node + 1 : second, ref search);
        }

        if ((firstIsCheaper ? secondCost : firstCost) <= search.Bound)
        {
            Descend(firstIsCheaper ? second : node + 1, ref search);
        }
    }

    private void Build(int node, IReadOnlyList<BoundingBox> all, Span<int> items, Span<double> keys)
    {
        if (items.Length == 1)
        {
            boxes[node] = all[items[0]];
            links[node] = ~items[0];
            return;
        }

        BoundingBox centres = BoundingBox.Empty;
        foreach (int item in items)
        {
            centres = centres.With(all[item].Centre);
        }

        Vec3 size = centres.Size;
        int axis = size.X >= Math.Max(size.Y, size.Z) ? 0 : size.Y >= size.Z ? 1 : 2;
        for (int i = 0; i < items.Length; i++)
        {
            keys[i] = all[items[i]].Centre[axis];
        }

        keys[..items.Length].Sort(items);
        int half = items.Length / 2;
        links[node] = node + 2 * half;
        Build(node + 1, all, items[..half], keys);
        Build(links[node], all, items[half..], keys);
        boxes[node] = boxes[node + 1].With(boxes[links[node]]);
    }
}
