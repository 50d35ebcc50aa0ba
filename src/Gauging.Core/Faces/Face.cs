using Gauging.Core.Geometry;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Faces;

/// <summary>A surface of a CAD model, trimmed by its edges. It never changes, and several threads may use it at once.</summary>
/// <param name="id">Its instance number or id in the model's file.</param>
/// <param name="surface">Its shape, in its own frame.</param>
/// <param name="placement">From that frame to the model's.</param>
/// <param name="side">+1 where the surface's normal points out of the material, −1 where it points into it.</param>
/// <param name="loops">Its closed boundaries in the model's frame, in any order. A whole sphere or torus has none.</param>
internal sealed class Face(int id, Surface surface, Pose placement, int side, IReadOnlyList<IReadOnlyList<Coedge>> loops)
{
    public int Id => id;

    public Surface Surface => surface;

    public Pose Placement => placement;

    public int Side => side;

    public IReadOnlyList<IReadOnlyList<Coedge>> Loops => loops;
}
