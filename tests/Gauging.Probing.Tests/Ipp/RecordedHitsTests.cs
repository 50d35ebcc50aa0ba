using System.Globalization;
using System.Text.RegularExpressions;
using Gauging.Core;
using Gauging.Core.ByPosition;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Probing.Tests.Ipp;

/// <summary>The hits of a real machine on a block with a stepped bore. Its program runs twice.</summary>
public partial class RecordedHitsTests
{
    private static readonly Plan Block = new(
        "block",
        [
            new("Top", FeatureKind.Plane, new(0, 0, 30), Vec3.UnitZ),
            new("Front", FeatureKind.Plane, new(0, -53, 15), -Vec3.UnitY),
            new("Left", FeatureKind.Plane, new(-87.5, 0, 15), -Vec3.UnitX),
            new("Wide", FeatureKind.Hole, new(0, 0, 22), Vec3.UnitZ) { Limits = new(30.8, 31.3), Length = 16 },
            new("Narrow", FeatureKind.Hole, new(0, 0, 7), Vec3.UnitZ) { Limits = new(12.3, 12.7), Length = 14 },
        ],
        [new("bore", Callout.Position, ["Wide", "Narrow"], 4) { Datums = [new(["Top"]), new(["Front"]), new(["Left"])] }]);

    [Theory]
    [InlineData(0, true)]
    [InlineData(2.5, true)]
    [InlineData(4, false)]
    public void Each_gets_its_feature_in_any_pose(double turn, bool hasDirections)
    {
        Pose pose = new(Matrix3.Rotation(turn * Vec3.Oblique), 100 * turn * Vec3.UnitY);
        Hit[] hits = [.. File.ReadLines(Needs.Shared("reference/ipp-dme/DCXpart.res")).Where(line => line.Contains("IJK("))
            .Select(line => Number().Matches(line[line.IndexOf('X')..]).Select(Parse).ToArray())
            .Select(v => new Hit(
                pose * new Vec3(v[0], v[1], v[2]),
                Tip.Ball("probe", v[^1]),
                hasDirections ? pose.Rotation * new Vec3(v[3], v[4], v[5]) : default))];
        string[] run = [.. Block.Features.SelectMany(feature => Enumerable.Repeat(feature.Name, feature.Length > 0 ? 8 : 4))];

        HitAssignment assignment = HitAssigner.Assign(Block, hits, PoseClues.None);

        Assert.Empty(assignment.Notes.Errors);
        Assert.Equal([.. run, .. run], assignment.Hits.Select(hit => string.Concat(hit.Features)));
        Assert.Empty(assignment.Notes.Doubts);
        Assert.Empty(assignment.Shortfalls);

        static double Parse(Match number) => double.Parse(number.Value, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"-?\d[\d.]*(E[-+]?\d+)?")]
    private static partial Regex Number();
}
