using Gauging.Core.Geometry;
using MathNet.Numerics.Distributions;

namespace Gauging.Probing.Simulation;

/// <summary>The random draws that a simulated part needs.</summary>
internal static class Chance
{
    /// <summary>Between −1 and 1.</summary>
    public static double SignedUniform(this Random random) => 2 * random.NextDouble() - 1;

    public static double Gaussian(this Random random, double deviation) => deviation * Normal.Sample(random, 0, 1);

    public static Vec3 Scatter(this Random random, double deviation) =>
        new(random.Gaussian(deviation), random.Gaussian(deviation), random.Gaussian(deviation));

    public static Vec3 Direction(this Random random) => random.Scatter(1).Unit();
}
