using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Probing;
using Gauging.Probing.Files;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.LiveParts;

/// <summary>Turns what a machine reports into one part's hits: in its plan's unit, in one frame, and each with its tip.</summary>
internal sealed class TipFinder(LivePart part)
{
    private readonly double perMillimetre = 1 / part.Units.InMillimetres();
    private ProbeFile? probe;
    private Tip? ball;

    /// <summary>That of the last hit.</summary>
    public MachineFrame? Frame { get; private set; }

    /// <param name="probed">What the machine reported.</param>
    /// <param name="chosen">The tip that the station has been told of, for a machine that names none.</param>
    public Hit[] HitsOf(HitsProbed probed, string? chosen)
    {
        if (probed.Objection is { } objection)
        {
            part.Refuse(objection);
        }

        if (part.HasHits && !probed.IsIn(Frame) && !EndsAlignment(probed.Frame))
        {
            part.Refuse(probed.FrameChange
                ?? "The machine's coordinates changed in mid-part, and the earlier hits cannot be converted.");
        }

        Frame = probed.Frame;
        Lazy<(Tip Tip, Vec3 Offset)> named = new(() => Find(probed.Tool ?? chosen, probed));

        // A radius from the machine may include the bending, so it takes the place of the probe file's tip.
        return
        [
            .. probed.Hits.Select(hit => new Hit(
                perMillimetre * hit.Position + (probed.NeedsOffset ? named.Value.Offset : Vec3.Zero),
                hit.Radius is double radius ? Ball(perMillimetre * radius) : named.Value.Tip,
                hit.NormalHint)),
        ];
    }

    /// <summary>A coordinate system of the machine, in the plan's unit.</summary>
    public Pose? InPlanUnits(Pose? system) =>
        system is { } pose ? pose with { Translation = perMillimetre * pose.Translation } : null;

    /// <summary>Where a single touch was sent, in the plan's unit.</summary>
    public Hit? AimOf(HitsProbed probed) =>
        probed.Aim is { } aim ? new Hit(perMillimetre * aim.Position, null, aim.NormalHint) : null;

    /// <summary>By position, a program may take its first hits before it chooses a coordinate system.</summary>
    private bool EndsAlignment(MachineFrame next) =>
        Frame is { Foreign: not 0 } last && next == last with { Foreign = 0 } && part.Position?.EndAlignment() == true;

    /// <summary>With a radius of zero the machine reports points on the surface.</summary>
    private Tip? Ball(double radius)
    {
        if (radius == 0)
        {
            return null;
        }

        if (ball?.Shape.Row0.X != radius)
        {
            ball = PointsReader.BallOf(radius);
        }

        return ball;
    }

    /// <summary>Without such a tip the part is refused, and its hits are stored under the name that was asked for.</summary>
    private (Tip, Vec3) Find(string? name, HitsProbed probed)
    {
        try
        {
            probe ??= part.Record.ReadProbe().In(part.Units);
            TipEntry entry = probe.Choose(name);
            if (probed.IsHeadTurned && !entry.IsBall)
            {
                throw new InputException(
                    $"The tip {entry.Tip.Name} bends, and the probe head has turned, so its qualification no longer holds. "
                    + "Have the software ask for ER, with `machine_radius: true`, or qualify the tip as a ball.");
            }

            return probed.Frame.Foreign == 0 || entry.IsBall
                ? (entry.Tip, entry.Offset)
                : throw new InputException(
                    $"The tip {entry.Tip.Name} bends, but the machine has not shown how its active coordinate system lies. "
                    + "Have the software set or ask for it, or set `initial_csy: machine`.");
        }
        catch (InputException unusable)
        {
            part.Refuse(unusable.Message);
            return (Tip.Ball(name ?? "unknown", 1), Vec3.Zero);
        }
    }
}
