using Gauging.Core.Geometry;

namespace Gauging.Edge.Terminal;

/// <summary>Motions in words, by the plan's own axes wherever they can be.</summary>
internal static class MotionWords
{
    private static readonly Vec3[] Axes = [Vec3.UnitX, Vec3.UnitY, Vec3.UnitZ];

    public static string Of(Motions motions)
    {
        Motions sliding = motions.Within(Motions.Translations);
        Twist[] turning = [.. motions.Without(sliding).Twists];
        string[] slides = [.. Motions.Directions(sliding.Twists.Select(twist => twist.Shift)).Select(Direction)];
        string[] turns = [.. Motions.Directions(turning.Select(twist => twist.Turn)).Select(Direction)];

        // The place of an axis matters unless the gauge can slide across it.
        string through = turning is [var only] && sliding.Plus([Twist.Along(only.Turn)]).Count < 3
            ? $" through {Rounded(only.AxisPoint)}"
            : "";
        return string.Join(" and ", new[]
        {
            slides.Length > 0 ? $"sliding along {string.Join(", ", slides)}" : null,
            turns.Length > 0 ? $"turning about {string.Join(", ", turns)}{through}" : null,
        }.OfType<string>());
    }

    /// <summary>A direction with its sense, such as <c>-x</c>.</summary>
    public static string Signed(Vec3 direction)
    {
        string sign = direction.Dot(Vec3.Oblique) > 0 ? "" : "-";
        return Direction(direction) is [var axis] ? $"{sign}{axis}" : Rounded(direction.Unit());
    }

    /// <summary>A direction whose sense does not matter, such as <c>x</c>.</summary>
    public static string Direction(Vec3 direction) =>
        Array.FindIndex(Axes, axis => axis.IsParallelTo(direction.Unit())) is >= 0 and int i
            ? "xyz"[i..(i + 1)]
            : Rounded(direction.Unit());

    private static string Rounded(Vec3 v) =>
        $"({Math.Round(v.X, 3) + 0.0}, {Math.Round(v.Y, 3) + 0.0}, {Math.Round(v.Z, 3) + 0.0})";
}
