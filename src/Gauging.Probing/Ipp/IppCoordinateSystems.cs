using Gauging.Core.Geometry;

namespace Gauging.Probing.Ipp;

/// <summary>
/// A server's coordinate systems. The active one outlasts a session (6.3.1.1), so it is unknown until it is set or asked for.
/// </summary>
internal sealed class IppCoordinateSystems(IppSettings settings)
{
    private const string MachineCsy = "MachineCsy";

    /// <summary>Each system is defined in the one before it, and the first in the machine's.</summary>
    private static readonly string[] Chain = ["MultipleArmCsy", "MoveableMachineCsy", "PartCsy"];

    /// <summary>These systems have no effect on reported points.</summary>
    private static readonly string[] Unrelated = ["JogDisplayCsy", "JogMoveCsy", "SensorCsy"];

    private static readonly string[] ValueNames = ["X0", "Y0", "Z0", "Theta", "Psi", "Phi"];

    private readonly Pose?[] toOuter = new Pose?[Chain.Length];
    private string? active = settings.StartsInMachineCsy ? MachineCsy : null;
    private int unknownSystemNumber = 1;

    /// <summary>Counts the changes after which hits in machine coordinates no longer match earlier ones.</summary>
    public int Displacements { get; private set; }

    /// <summary>Numbers the active system if its transformation is unknown; otherwise 0.</summary>
    public int Foreign => Known is null ? unknownSystemNumber : 0;

    /// <summary>The number of the last unknown system that turned out to have the machine's own axes; otherwise 0.</summary>
    public int Identified { get; private set; }

    /// <summary>From the active system to the machine's. An unknown one stays as it is.</summary>
    public Pose ToMachine => Known ?? Pose.Identity;

    /// <summary>
    /// The part's system in the coordinates that hits are converted to. Hits in an unknown system stay in it, and it may be that.
    /// </summary>
    public Pose PartSystem => Known is not null && toOuter[^1] is not null ? Through(Chain.Length) : ToMachine;

    /// <summary>Few machines have the outer systems, so one that was never mentioned counts as the identity.</summary>
    private Pose? Known
    {
        get
        {
            int place = Array.IndexOf(Chain, active);
            bool isKnown = place < 0 ? active == MachineCsy : toOuter[place] is not null;
            if (!isKnown)
            {
                return null;
            }

            return Through(place + 1);
        }
    }

    public void Displace() => Displacements++;

    public void Activate(string system)
    {
        if (system != active)
        {
            active = system;
            unknownSystemNumber++;
        }
    }

    public void ForgetAll()
    {
        active = null;
        ForgetPartSystem();
    }

    /// <summary>Later versions of the protocol load a part's system by its name, which does not show the numbers.</summary>
    public void ForgetPartSystem()
    {
        toOuter[^1] = null;
        unknownSystemNumber++;
    }

    /// <param name="system">Its name.</param>
    /// <param name="values">X0, Y0, Z0, and Theta, Psi, Phi in degrees: bare in this order, or by name.</param>
    /// <exception cref="FormatException">They are not six numbers. The system is then unknown.</exception>
    public void Define(string system, IReadOnlyList<IppTerm> values)
    {
        int place = Array.IndexOf(Chain, system);
        if (place < 0)
        {
            if (!Unrelated.Contains(system))
            {
                Displace();
            }

            return;
        }

        // The system stays unknown if its values cannot be read.
        Pose? before = toOuter[place];
        toOuter[place] = null;
        unknownSystemNumber++;
        toOuter[place] = Transformation(values);
        if (before == toOuter[place])
        {
            // Set again as it was: whichever system is active, nothing has moved.
            unknownSystemNumber--;
        }
        else if (before is null && place < Chain.Length - 1)
        {
            // Earlier hits took this outer system for the identity, which nobody had confirmed.
            Displace();
        }
    }

    /// <summary>The server has said which system is active.</summary>
    public void LearnActive(string system)
    {
        if (active is not null && active != system)
        {
            // It was changed out of sight, so earlier hits may have been converted wrongly.
            Displace();
            unknownSystemNumber++;
        }

        int before = Foreign;
        active = system;
        Identify(before);
    }

    /// <summary>The server has said how a system lies.</summary>
    /// <exception cref="FormatException">The values are not six numbers.</exception>
    public void LearnTransformation(string system, IReadOnlyList<IppTerm> values)
    {
        int place = Array.IndexOf(Chain, system);
        if (place < 0)
        {
            return;
        }

        Pose told = Transformation(values);
        Pose? assumed = place < Chain.Length - 1 ? toOuter[place] ?? Pose.Identity : toOuter[place];
        if (assumed is { } pose && !AgreeAsPrinted(pose, told))
        {
            Displace();
        }

        int before = Foreign;
        toOuter[place] = told;
        Identify(before);
    }

    /// <summary>A server may round what it echoes, to three decimals of a millimetre or a degree.</summary>
    private static bool AgreeAsPrinted(Pose one, Pose other)
    {
        const double Millimetres = 2e-3;
        const double Radians = 3e-5;
        bool AxisAgrees(Vec3 axis) => (one.Rotation * axis - other.Rotation * axis).Length < Radians;

        return (one.Translation - other.Translation).Length < Millimetres && AxisAgrees(Vec3.UnitX) && AxisAgrees(Vec3.UnitY);
    }

    private static Matrix3 Turn(Vec3 axis, double degrees) => Matrix3.Rotation(double.DegreesToRadians(degrees) * axis);

    private Pose Through(int systems) =>
        toOuter[..systems].Aggregate(Pose.Identity, (all, next) => all * (next ?? Pose.Identity));

    private void Identify(int foreign)
    {
        if (foreign != 0 && Known == Pose.Identity)
        {
            Identified = foreign;
        }
    }

    private Pose Transformation(IReadOnlyList<IppTerm> values)
    {
        IppTerm all = new("", values);
        IEnumerable<IppTerm> ordered = values.Any(value => value.Arguments.Count > 0)
            ? ValueNames.Select(name => all.Find(name)?[0]).OfType<IppTerm>()
            : values;
        if (ordered.Select(value => value.Number).ToArray() is not [var x, var y, var z, var theta, var psi, var phi])
        {
            throw new FormatException("a transformation has six numbers");
        }

        // The transpose of the specification's M.
        Matrix3 rotation = Turn(Vec3.UnitZ, psi) * Turn(Vec3.UnitX, theta) * Turn(Vec3.UnitZ, phi);
        Vec3 zero = new(x, y, z);
        return new Pose(rotation, settings.Origin == CsyOrigin.Part ? zero : -(rotation * zero));
    }
}
