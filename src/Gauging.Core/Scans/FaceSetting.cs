using Gauging.Core.Geometry;

namespace Gauging.Core.Scans;

/// <summary>What the assignment must know of a part besides its faces.</summary>
/// <param name="Pose">Scan = Pose · plan.</param>
/// <param name="Reach">The part's usual reach, which is the scale of its flaws: about half a millimetre.</param>
/// <param name="IsWhole">Whether the faces are all that the part has, as a model's are.</param>
internal sealed record FaceSetting(Pose Pose, double Reach, bool IsWhole);
