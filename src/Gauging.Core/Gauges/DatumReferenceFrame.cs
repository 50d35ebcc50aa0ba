using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges;

/// <summary>One datum in its place in the frame.</summary>
/// <param name="Datum">As written.</param>
/// <param name="Members">Its features.</param>
/// <param name="Before">The motions that the earlier datums would leave if none had a modifier.</param>
/// <param name="Kept">Those of them that map it onto itself.</param>
/// <param name="Standard">The plan's.</param>
internal sealed record DatumStage(Datum Datum, NominalFeature[] Members, Motions Before, Motions Kept, Standard Standard)
{
    public Motions Taken { get; } = Before.Without(Kept);

    /// <summary>The datum before it in the frame.</summary>
    public DatumStage? Previous { get; init; }

    /// <summary>The same for all stages, of whatever frame, after which the gauge has the same pose.</summary>
    public string PoseKey => field ??=
        Datum.KeyOf(UpToHere().Where(stage => stage.Taken.Count > 0).Select(stage => new Datum(stage.Datum.Features)));

    /// <summary>Where it is made of targets, probed points or probed lines: how they hold the part.</summary>
    public TargetSet? Targets { get; init; }

    /// <summary>Whether it is a curved surface without a size, or unlike surfaces that form one datum feature.</summary>
    public bool IsIrregular => Targets is null && Members.Any(member =>
        member.HasSize != Members[0].HasSize || !(member.HasSize || member.Surface is Plane or Cone));

    /// <summary>The directions in which the gauge cannot follow this datum without turning it.</summary>
    public Vec3[] Unreachable => field ??= FindUnreachable();

    /// <summary>
    /// The directions in which its counterpart slides against the gauge. ISO holds it in orientation only. ASME holds it in
    /// location too, but a face or cone has no size to grow by, and so must advance along its normal or axis.
    /// </summary>
    public Vec3[] Slides => Standard == Standard.Iso
        ? Unreachable
        : [.. Unreachable.Where(way => Members.Any(member => !member.HasSize && Lift(member, way) != 0))];

    /// <summary>The datums before it, and itself.</summary>
    public IEnumerable<DatumStage> UpToHere() => Previous is { } previous ? previous.UpToHere().Append(this) : [this];

    /// <summary>How far a unit of shift moves a face or a cone out of the material.</summary>
    public static double Lift(NominalFeature member, Vec3 way)
    {
        double along = member.Placement.Rotation.Column2.Dot(way);
        double slope = member.Surface is Cone ? member.Side * Math.Sin(double.DegreesToRadians(member.Feature.Angle) / 2) : 1;
        return Math.Abs(along) > Motions.AsDrawn ? along * slope : 0;
    }

    private Vec3[] FindUnreachable()
    {
        Motions all = Motions.All(Before.Scale);
        Motions followed = Before.Plus(NominalFeature.Keep(all, Members).Twists).Within(Motions.Translations);
        return [.. all.Within(Motions.Translations).Without(followed).Twists.Select(twist => twist.Shift.Unit())];
    }
}

/// <summary>
/// What a frame's datums do to the gauge's motions. Each takes those that would not map it onto itself, from what the earlier
/// ones left. A datum with a modifier gives them back at the end, since its border holds the gauge only loosely; but no later
/// datum may have them, and a later one without a modifier stays held while they are made.
/// </summary>
internal sealed class DatumReferenceFrame
{
    /// <summary>Points of a flat datum that show how far it reaches.</summary>
    private const int ExtentSample = 1024;

    public DatumReferenceFrame(
        IReadOnlyList<Datum> datums, IReadOnlyDictionary<string, NominalFeature> features, Standard standard)
    {
        Vec3[] corners =
            [.. features.Values.SelectMany(f => new[] { f.Feature.At, f.Placement * (f.Feature.Size * Vec3.UnitX) })];
        Unfixed = Motions.All(BoundingBall.Around(corners));
        List<DatumStage> stages = [];
        foreach (Datum datum in datums)
        {
            NominalFeature[] members = [.. datum.Features.Select(name => features[name].Gauged)];
            Motions before = Unfixed.On(Unfixed.Scale with { Centre = Vec3.Mean(members.Select(member => member.Feature.At)) });
            bool yields = stages.Count > 0 && datums.Skip(stages.Count + 1)
                .Any(later => later.Features.Count(name => TargetOutline.Exists(features[name].Feature)) > 1);
            TargetSet? targets = AreTargets(members)
                ? new TargetSet(Array.ConvertAll(members, member => TargetOutline.Of(member, features)), before, yields)
                : null;
            Unfixed = targets?.Contacts.Kept ?? NominalFeature.Keep(before, members);
            stages.Add(new DatumStage(datum, members, before, Unfixed, standard)
            {
                Previous = stages.LastOrDefault(),
                Targets = targets,
            });
        }

        Stages = stages;
        Key = Datum.KeyOf(datums);
        Free = FreeWith(DrawnExtent);
    }

    public IReadOnlyList<DatumStage> Stages { get; }

    /// <summary>See <see cref="Datum.KeyOf"/>.</summary>
    public string Key { get; }

    /// <summary>The motions that no datum touches.</summary>
    public Motions Unfixed { get; }

    /// <summary>The motions that the gauge has.</summary>
    public Motions Free { get; }

    /// <summary>The axis that the part spins about in a run-out: the first that the datums leave alone; null if none.</summary>
    public Pose? Axis => Stages
        .Select(stage => stage.Kept)
        .Where(kept => kept.Count is 1 or 2)
        .SelectMany(kept => kept.Without(kept.Within(Motions.Translations)).Twists)
        .Select(spin => (Pose?)Pose.Frame(spin.AxisPoint, spin.Turn.Unit()))
        .FirstOrDefault();

    /// <summary>The motions that a datum's modifier gives the gauge.</summary>
    public Motions ShiftsOf(int place) => Motions.None(Unfixed.Scale).Plus(Shifts(place, DrawnExtent));

    /// <summary>
    /// The motions that the gauge has on one part. The <c>at</c> of a slot or face may lie anywhere in its plane, so only its
    /// points say where it holds the gauge.
    /// </summary>
    /// <param name="part">The part.</param>
    /// <param name="pose">Where the datums put the gauge.</param>
    public Motions FreeOn(MeasuredPart part, Pose pose) => FreeWith(member =>
        member.Surface is Plane or PlanePair && !TargetOutline.Exists(member.Feature)
            ? Array.ConvertAll(part[member.Name].Points.Sample(ExtentSample), pose.ToInner)
            : DrawnExtent(member));

    /// <summary>A whole face may stand among targets.</summary>
    private static bool AreTargets(NominalFeature[] members) =>
        members.Any(member => TargetOutline.Exists(member.Feature)) && members.All(member => member.Surface is Plane or Line);

    private static Vec3[] DrawnExtent(NominalFeature member)
    {
        Vec3 half = member.HasAxis ? member.Feature.Length / 2 * member.Placement.Rotation.Column2 : Vec3.Zero;
        return [member.Feature.At - half, member.Feature.At + half];
    }

    private Motions FreeWith(Func<NominalFeature, Vec3[]> extentOf) =>
        Unfixed.Plus(Enumerable.Range(0, Stages.Count).SelectMany(place => Shifts(place, extentOf)));

    private Twist[] Shifts(int place, Func<NominalFeature, Vec3[]> extentOf)
    {
        if (Stages[place].Datum.Modifier == Modifier.None)
        {
            return [];
        }

        Twist[] shifts = [.. Stages[place].Taken.Twists];
        foreach (DatumStage later in Stages.Skip(place + 1).Where(stage => stage.Datum.Modifier == Modifier.None))
        {
            shifts = Array.ConvertAll(shifts, new HeldDatum(later, extentOf).Hold);
        }

        return shifts;
    }
}
