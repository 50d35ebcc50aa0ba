using Gauging.Core.Geometry;

namespace Gauging.Probing.Files;

/// <summary>What a cell of a row holds. The numbers come first.</summary>
internal enum CellRole
{
    X,
    Y,
    Z,
    I,
    J,
    K,
    Radius,
    Feature,
    Tip,
    Unit,
    Ignored,
}

/// <summary>The columns of a text with one point in each row.</summary>
/// <param name="delimiter">What separates the cells.</param>
/// <param name="columns">How many cells a row has.</param>
/// <param name="scale">The factors from the unit of each coordinate to the plan's.</param>
internal sealed class RowLayout(byte delimiter, int columns, Vec3 scale)
{
    public byte Delimiter => delimiter;

    public Vec3 Scale => scale;

    public CellRole[] Roles { get; } = [.. Enumerable.Repeat(CellRole.Ignored, columns)];

    /// <summary>Gives a role, and those that follow it, to one column each. A column that is absent has the index −1.</summary>
    public void Place(CellRole first, params ReadOnlySpan<int> indices)
    {
        for (int n = 0; n < indices.Length; n++)
        {
            if (indices[n] >= 0)
            {
                Roles[indices[n]] = first + n;
            }
        }
    }
}
