using Gauging.Core.Plans;

namespace Gauging.Core.Features.Constructions;

/// <summary>Puts constructions after their parents. It keeps a stack of its own, since a chain may be thousands deep.</summary>
internal static class ConstructionOrder
{
    /// <summary>The constructions that some names stand on, and those names' own, parents first.</summary>
    /// <param name="names">Of constructions or probed features.</param>
    /// <param name="all">The plan's constructions.</param>
    /// <param name="onLoop">Is told each construction that is its own ancestor, and the child that leads back to it.</param>
    public static List<Construction> Of(
        IEnumerable<string> names, IReadOnlyDictionary<string, Construction> all, Action<string, string>? onLoop = null)
    {
        List<Construction> order = [];
        Dictionary<string, bool> isPlaced = [];
        Stack<(Construction Construction, int NextParent)> path = [];
        foreach (string name in names)
        {
            Enter(name);
            while (path.TryPop(out (Construction Construction, int NextParent) top))
            {
                Construction child = top.Construction;
                if (top.NextParent == child.Of.Count)
                {
                    isPlaced[child.Name] = true;
                    order.Add(child);
                    continue;
                }

                string parent = child.Of[top.NextParent];
                path.Push((child, top.NextParent + 1));
                if (isPlaced.TryGetValue(parent, out bool placed) && !placed)
                {
                    onLoop?.Invoke(parent, child.Name);
                }

                Enter(parent);
            }
        }

        return order;

        void Enter(string name)
        {
            if (all.TryGetValue(name, out Construction? construction) && isPlaced.TryAdd(name, false))
            {
                path.Push((construction, 0));
            }
        }
    }
}
