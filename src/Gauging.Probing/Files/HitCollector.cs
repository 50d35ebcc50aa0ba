using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;

namespace Gauging.Probing.Files;

/// <summary>Where every reader puts its points. It holds what they share: units, tips, names and the limits.</summary>
internal sealed class HitCollector(
    string fileName, IReadOnlyDictionary<string, Tip> tips, LengthUnit planUnits, IEnumerable<string> features)
{
    /// <summary>How many radii have their tip cached. The limit matters where every point has a radius of its own.</summary>
    private const int MaxKeptBalls = 1024;

    /// <summary>
    /// The most points to reserve memory for on a guess: 6 MB. Unused memory still counts against a memory cap.
    /// </summary>
    private const int MaxGuessed = 1 << 18;

    private readonly HashSet<string> planned = new(features, StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<double, Tip> balls = [];
    private (double Radius, Tip? Tip) lastBall;
    private string? lastFeature;
    private HitList lastHits = [];
    private int runStart;

    public string FileName => fileName;

    public Measurement Measurement { get; } = new();

    public int Count { get; private set; }

    /// <summary>Whether each point has a name of its own, as laser trackers write, and the plan knows none of them.</summary>
    public bool NamesOnlyPoints =>
        planned.Count > 0 && Count > 1 && Measurement.Features.Count == Count && !Measurement.Features.Any(planned.Contains);

    /// <summary>The same points as a scan, to be assigned to the plan's features.</summary>
    public Measurement WithoutNames()
    {
        Note("every point has its own name, and the plan knows none of them. The names were ignored.");
        Measurement scan = new() { LacksZ = Measurement.LacksZ };
        scan.Notes.AddRange(Measurement.Notes);
        foreach (Hit hit in Measurement.Features.SelectMany(Measurement.HitsOf))
        {
            scan.Add(Measurement.Unnamed, hit);
        }

        return scan;
    }

    public InputException Error(string cause, bool isFinal = true) => new(fileName, cause) { IsFinal = isFinal };

    /// <summary>Tells the user of something in the file that was not read as points, or not as it was written.</summary>
    public void Note(string remark) => Measurement.Notes.Add($"{Path.GetFileName(fileName)}: {remark}");

    /// <summary>The factor from the file's unit, given in millimetres, to the plan's; 1 where the file states no unit.</summary>
    public double ScaleFrom(double? millimetres) => millimetres / planUnits.InMillimetres() ?? 1;

    /// <summary>Of the names that a set of points has, the first that the plan knows, or else the first.</summary>
    public string Choose(params string[] names) => Array.Find(names, planned.Contains) ?? names[0];

    /// <summary>Checks a count that a header claims, before anything is made that large.</summary>
    public int Claimed(long points) => points <= FileLimits.MaxPoints - Count
        ? (int)points
        : throw Error($"the file claims {points} points. The limit is {FileLimits.MaxPoints}.");

    /// <summary>Makes room for unnamed points that the file is long enough to hold.</summary>
    public void Reserve(int points)
    {
        if (points > 0)
        {
            Measurement.Open(Measurement.Unnamed).Reserve(points);
        }
    }

    /// <summary>Adds a hit that is already in the plan's unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(string feature, in Hit hit)
    {
        if (!ReferenceEquals(feature, lastFeature))
        {
            Open(feature);
        }

        if (!(IsMeasurable(hit.Position) && IsMeasurable(hit.NormalHint)) || ++Count > FileLimits.MaxPoints)
        {
            throw Refusal(hit);
        }

        lastHits.Add(hit);
    }

    /// <summary>Adds hits of one tip that are in the plan's unit, and known to be measurable.</summary>
    /// <param name="feature">Their feature.</param>
    /// <param name="positions">Where they lie.</param>
    /// <param name="tip">Their tip, if they are its centres.</param>
    /// <param name="hints">One for each, or none.</param>
    public void AddRange(string feature, ReadOnlySpan<Vec3> positions, Tip? tip, ReadOnlySpan<Vec3> hints)
    {
        if (!ReferenceEquals(feature, lastFeature))
        {
            Open(feature);
        }

        Count += positions.Length;
        if (Count > FileLimits.MaxPoints)
        {
            throw Refusal(default);
        }

        lastHits.AddRange(positions, tip, hints);
    }

    /// <summary>A stiff tip, with its radius in the plan's unit; none for 0.</summary>
    public Tip? Ball(double radius)
    {
        if (radius != lastBall.Radius)
        {
            if (radius is not (>= 0 and <= FileLimits.MaxMagnitude))
            {
                throw Error($"point {Count + 1} has a tip of radius {radius}.");
            }

            Tip? ball = radius == 0 ? null : balls.GetValueOrDefault(radius) ?? PointsReader.BallOf(radius);
            if (ball is not null && balls.Count < MaxKeptBalls)
            {
                balls[radius] = ball;
            }

            lastBall = (radius, ball);
        }

        return lastBall.Tip;
    }

    /// <summary>The probe file's tip of that name, in any letter case if that leaves no doubt.</summary>
    public Tip? TipNamed(string name)
    {
        if (tips.TryGetValue(name, out Tip? exact))
        {
            return exact;
        }

        string[] matches = [.. tips.Keys.Where(key => key.Equals(name, StringComparison.OrdinalIgnoreCase))];
        return matches is [string only] ? tips[only] : null;
    }

    public string UnknownTip(string name) => tips.Count == 0
        ? $"the point names the tip {InputException.Quote(name)}, but no probe file was given."
        : $"unknown tip {InputException.Quote(name)}. The probe file has {string.Join(", ", tips.Keys)}.";

    /// <summary>For tip centres whose file does not say how large the tip was.</summary>
    public Tip OnlyTip(string feature) => tips.Count == 1
        ? tips.Values.First()
        : throw Error(
            $"the points of {InputException.Quote(feature)} are tip centres, but the file does not give the tip's size. "
            + "Give a probe file with that one tip.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsMeasurable(Vec3 v) => Math.Abs(v.X) + Math.Abs(v.Y) + Math.Abs(v.Z) <= 3 * FileLimits.MaxMagnitude;

    private InputException Refusal(Hit hit)
    {
        if (Count > FileLimits.MaxPoints)
        {
            return Error($"the file has more than {FileLimits.MaxPoints} points, which is the limit.");
        }

        Vec3 culprit = IsMeasurable(hit.Position) ? hit.NormalHint : hit.Position;
        return Error($"point {Count + 1} has a value that no machine could measure, in {culprit}.");
    }

    private void Open(string feature)
    {
        // The members of a pattern follow each other with about as many points, so most lists need never be copied to grow.
        // The guess is the last run of points, not its whole list, so that all guesses together stay near the file's count.
        int run = Count - runStart;
        int likely = Math.Min(run + run / 16, MaxGuessed);
        lastFeature = feature;
        lastHits = Measurement.Open(feature);
        runStart = Count;
        lastHits.Reserve(lastHits.Count == 0 ? likely : 0);
        if (lastHits.Count == 0 && Measurement.Features.Count > FileLimits.MaxNames)
        {
            throw Error(
                $"the file names more than {FileLimits.MaxNames} features, which is the limit. If these are the names of "
                + "single points, give their column the title 'point'.");
        }
    }
}
