using Gauging.Core.Geometry;

namespace Gauging.Core.Scans.Locating;

/// <summary>Where a face of the model lies in a scan, and how closely its points follow it there.</summary>
/// <param name="Frame">Scan = Frame · model, for this face alone.</param>
/// <param name="Offset">How far it has then moved into the air all over, as by an error of size.</param>
/// <param name="Band">See <see cref="BoundedFace.Band"/>.</param>
/// <param name="Core">See <see cref="BoundedFace.Core"/>.</param>
internal sealed record FacePlace(Pose Frame, double Offset, double Band, double Core)
{
    /// <summary>How far its points lie from where they are drawn, at most.</summary>
    public double Shift { get; init; }

    /// <summary>How many numbers were fitted to find it.</summary>
    public int Unknowns { get; init; }

    /// <summary>The sampled points that lie on it.</summary>
    public int[] Inliers { get; init; } = [];

    /// <summary>How unlikely it is that so many points lie so near by chance, as a logarithm.</summary>
    public double Evidence { get; init; }
}
