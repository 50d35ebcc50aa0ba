using System.Globalization;
using System.Text;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;

namespace Gauging.Probing.Files;

/// <summary>Writes hits as CSV from which <see cref="PointsReader"/>, given the same tips, reads back every bit.</summary>
internal static class PointsWriter
{
    /// <summary>For <see cref="FullRow"/>: every column, where the hits to come are unknown.</summary>
    public const string FullHeader = "feature,x,y,z,tip,radius,i,j,k";

    public static string FullRow(string feature, Hit hit) => $"{Cell(feature)},{Cell(hit.Position)},"
        + (IsNamed(hit.Tip) ? $"{Cell(hit.Tip!.Name)}," : $",{Cell(hit.Tip?.Shape.Row0.X ?? 0)}") + $",{Cell(hit.NormalHint)}";

    /// <summary>Writes UTF-8, and leaves the stream open.</summary>
    /// <param name="stream">Where to.</param>
    /// <param name="measurement">The hits.</param>
    /// <param name="withNames">Whether there is a column of features, which a scan can do without.</param>
    public static void Write(Stream stream, Measurement measurement, bool withNames = true)
    {
        IEnumerable<Hit> all = measurement.Features.SelectMany(measurement.HitsOf);
        Hit[] kinds = [.. all.DistinctBy(hit => (hit.Tip, hit.NormalHint == default))];
        bool tips = kinds.Any(hit => IsNamed(hit.Tip));
        bool radii = kinds.Any(hit => hit.Tip is not null) && !kinds.All(hit => IsNamed(hit.Tip));
        bool hints = kinds.Any(hit => hit.NormalHint != default);

        using StreamWriter writer = new(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        writer.Write(withNames ? "feature," : "");
        writer.WriteLine($"x,y,z{(tips ? ",tip" : "")}{(radii ? ",radius" : "")}{(hints ? ",i,j,k" : "")}");
        foreach (string feature in measurement.Features)
        {
            foreach (Hit hit in measurement.HitsOf(feature))
            {
                bool named = IsNamed(hit.Tip);
                writer.Write(withNames ? $"{Cell(feature)},{Cell(hit.Position)}" : Cell(hit.Position));
                if (tips)
                {
                    writer.Write(named ? $",{Cell(hit.Tip!.Name)}" : ",");
                }

                if (radii)
                {
                    writer.Write(named ? "," : $",{Cell(hit.Tip?.Shape.Row0.X ?? 0)}");
                }

                writer.WriteLine(hints ? $",{Cell(hit.NormalHint)}" : "");
            }
        }
    }

    public static byte[] ToBytes(Measurement measurement)
    {
        using MemoryStream stream = new();
        Write(stream, measurement);
        return stream.ToArray();
    }

    private static bool IsNamed(Tip? tip) => tip is not null && tip != PointsReader.BallOf(tip.Shape.Row0.X);

    private static string Cell(string name) => name.AsSpan().ContainsAny(',', '"') ? $"\"{name.Replace("\"", "\"\"")}\"" : name;

    private static string Cell(double value) => value.ToString(CultureInfo.InvariantCulture);

    private static string Cell(Vec3 v) => $"{Cell(v.X)},{Cell(v.Y)},{Cell(v.Z)}";
}
