using Gauging.Core.Geometry;

namespace Gauging.Core.Surfaces;

/// <summary>
/// A grid of patches (Sourlier 6.3.1). Patch (i, j) covers i ≤ u ≤ i + 1 and j ≤ v ≤ j + 1. A foot point that runs into a
/// border goes on in the next patch, so neither a crease nor the small gaps of an exported file can stop it.
/// </summary>
public sealed class SculpturedSurface : Surface
{
    /// <summary>
    /// The search for a foot cuts each patch at least this often, and the whole at least as often as any surface.
    /// </summary>
    private const int MinCellsPerPatch = 4;

    private readonly Patch[] patches;
    private readonly int alongU, alongV;

    /// <param name="alongU">The number of patches along u.</param>
    /// <param name="patches">With i running fastest, as in VDA-FS.</param>
    public SculpturedSurface(int alongU, IEnumerable<Patch> patches)
    {
        this.patches = [.. patches];
        if (alongU < 1 || this.patches.Length == 0 || this.patches.Length % alongU != 0)
        {
            throw new ArgumentException("A sculptured surface needs a whole number of rows of patches.", nameof(patches));
        }

        this.alongU = alongU;
        alongV = this.patches.Length / alongU;
    }

    /// <inheritdoc/>
    public override Domain Domain => new(0, alongU, 0, alongV);

    internal override (int U, int V) Cells => (
        alongU * Math.Max(MinCellsPerPatch, base.Cells.U / alongU), alongV * Math.Max(MinCellsPerPatch, base.Cells.V / alongV));

    /// <inheritdoc/>
    public override Vec3 At(double u, double v)
    {
        (int i, int j) = PatchOf(u, v);
        return patches[j * alongU + i].At(u - i, v - j);
    }

    /// <inheritdoc/>
    public override Surface With(ReadOnlySpan<double> parameters) => this;

    /// <inheritdoc/>
    public override Jet Derivatives(double u, double v)
    {
        (int i, int j) = PatchOf(u, v);
        return patches[j * alongU + i].Derivatives(u - i, v - j);
    }

    internal SculpturedSurface Scaled(double factor) => new(alongU, patches.Select(patch => patch.Scaled(factor)));

    internal override FootPoint FootFrom(Vec3 point, double u, double v)
    {
        (int i, int j) = PatchOf(u, v);
        return PatchFoot.TryFind(patches[j * alongU + i], point, i, j, u - i, v - j, out FootPoint foot)
            ? foot
            : AcrossPatches(point, u, v);
    }

    private FootPoint AcrossPatches(Vec3 point, double u, double v)
    {
        // Four patches meet in a corner, so a foot that circles one is back within three crossings.
        Span<int> recent = [-1, -1, -1];
        (int i, int j) = PatchOf(u, v);
        for (int crossing = 0; ; crossing++)
        {
            FootPoint foot = FootPoint.Descend(patches[j * alongU + i], point, u - i, v - j);
            u = foot.U + i;
            v = foot.V + j;
            foot = foot with { U = u, V = v };
            int nextI = Math.Clamp(i + foot.PullU, 0, alongU - 1);
            int nextJ = Math.Clamp(j + foot.PullV, 0, alongV - 1);
            if ((nextI == i && nextJ == j) || crossing > 2 * (alongU + alongV))
            {
                return foot;
            }

            if (recent.Contains(nextJ * alongU + nextI))
            {
                return OnCrease(foot, point, patches[nextJ * alongU + nextI].Derivatives(u - nextI, v - nextJ).Normal);
            }

            recent[crossing % recent.Length] = j * alongU + i;
            i = nextI;
            j = nextJ;
        }
    }

    /// <summary>
    /// In the wedge between the normals of two patches the distance is taken from their border. In a mere gap it is not.
    /// </summary>
    private static FootPoint OnCrease(FootPoint foot, Vec3 point, Vec3 otherNormal)
    {
        Vec3 gap = point - foot.Jet.Point;
        Vec3 normal = foot.Projection.Normal;
        double distance = Math.CopySign(gap.Length, gap.Dot(normal + otherNormal));
        return foot.Overhang(point) < gap.Length * (normal - otherNormal).Length
            ? foot with { Projection = new Projection(distance, gap / distance) }
            : foot;
    }

    private (int I, int J) PatchOf(double u, double v) => (Math.Clamp((int)u, 0, alongU - 1), Math.Clamp((int)v, 0, alongV - 1));
}
