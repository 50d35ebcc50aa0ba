using System.Collections;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;

namespace Gauging.Core.Scans.Placing;

/// <summary>
/// Tells two poses apart on the places where the model differs between them, with all the scan's points there. Elsewhere a point
/// fits both alike, and could add only noise and the part's own errors.
/// </summary>
internal sealed class PoseComparison(SampledModel model, SampledScan scan)
{
    /// <summary>Of more points than this in those places, a fair sample is taken.</summary>
    private const int MaxPoints = 4000;

    /// <summary>The places are marked on a grid with this many cells across the model.</summary>
    private const int Cells = 64;

    /// <summary>A pose wins with this many times the other's points, and <see cref="MinLead"/> more.</summary>
    private const int MinRatio = 3;

    private const int MinLead = 5;

    /// <summary>
    /// Where the poses explain different parts of a scan, a lead by this share of the better one's points decides.
    /// </summary>
    private const double DecisiveScore = 0.25;

    /// <summary>Whether a pose is so much worse that it needs no closer look.</summary>
    public static bool IsOutscored(ScoredPose pose, ScoredPose by) => pose.Score < by.Score - DecisiveScore * by.On;

    /// <returns>
    /// Positive if the scan shows the first pose to be right, negative for the second, and 0 if it cannot tell.
    /// </returns>
    public int Compare(ScoredPose first, ScoredPose second)
    {
        if (IsOutscored(first, second) || IsOutscored(second, first))
        {
            return Math.Sign(first.Score - second.Score);
        }

        double scatter = Math.Min(first.Scatter, second.Scatter);
        Region region = new(first.Pose * Pose.Shift(model.Ball.Centre), model.Size / Cells);
        Mark(region, first.Pose, second.Pose, scatter);
        Mark(region, second.Pose, first.Pose, scatter);
        int forFirst = 0;
        int forSecond = 0;
        foreach (Hit hit in region.IsEmpty ? [] : scan.Within(region.Holds, MaxPoints))
        {
            double firstGap = model.StandoffOf(first.Pose, hit, model.Reach).Gap;
            double secondGap = model.StandoffOf(second.Pose, hit, model.Reach).Gap;
            forFirst += SpeaksFor(firstGap, secondGap, scatter) ? 1 : 0;
            forSecond += SpeaksFor(secondGap, firstGap, scatter) ? 1 : 0;
        }

        return Wins(forFirst, forSecond) ? 1 : Wins(forSecond, forFirst) ? -1 : 0;
    }

    private static bool Wins(int points, int others) => points >= MinRatio * others + MinLead;

    /// <summary>
    /// A point speaks for a pose if it lies on the model there and well off it in the other. It need not lie quite on it, as on a
    /// misplaced hole, if the other pose would bury it in the material, where no fixture can be.
    /// </summary>
    private static bool SpeaksFor(double gap, double otherGap, double scatter) =>
        Math.Abs(otherGap) > 2 * Math.Abs(gap) + scatter && (Math.Abs(gap) <= scatter || otherGap < 0);

    /// <summary>Marks the landmarks of the model in one pose that are not on it in the other.</summary>
    private void Mark(Region region, Pose pose, Pose other, double scatter)
    {
        foreach (Surfel landmark in model.Landmarks)
        {
            if (Math.Abs(model.StandoffOf(other, new Hit(pose * landmark.Point), 2 * scatter).Gap) > 2 * scatter)
            {
                region.Add(pose * (landmark.Point + scan.TipRadius * landmark.Normal), model.LandmarkSpacing(landmark.Face!));
            }
        }
    }

    /// <summary>Some cells of a grid round a frame's origin. It is twice as wide as the model, to hold both poses.</summary>
    private sealed class Region(Pose frame, double cell)
    {
        private const int Side = 2 * Cells;

        private readonly BitArray marked = new(Side * Side * Side);

        public bool IsEmpty { get; private set; } = true;

        /// <summary>Adds the cells within a distance of a point. The outermost cells reach out without end.</summary>
        public void Add(Vec3 point, double reach)
        {
            IsEmpty = false;
            Vec3 local = frame.ToInner(point);
            for (int i = StepOf(local.X - reach); i <= StepOf(local.X + reach); i++)
            {
                for (int j = StepOf(local.Y - reach); j <= StepOf(local.Y + reach); j++)
                {
                    for (int k = StepOf(local.Z - reach); k <= StepOf(local.Z + reach); k++)
                    {
                        marked[(i * Side + j) * Side + k] = true;
                    }
                }
            }
        }

        public bool Holds(Vec3 point)
        {
            Vec3 local = frame.ToInner(point);
            return marked[(StepOf(local.X) * Side + StepOf(local.Y)) * Side + StepOf(local.Z)];
        }

        private int StepOf(double coordinate) => (int)Math.Clamp(coordinate / cell + Cells, 0, Side - 1);
    }
}
