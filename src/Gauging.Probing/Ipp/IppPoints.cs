using Gauging.Core.Geometry;

namespace Gauging.Probing.Ipp;

/// <summary>The points of one measurement, as they arrive.</summary>
internal sealed class IppPoints
{
    public const string TableTurned = "The rotary table turned during a scan, and its points cannot be converted.";

    private const string TableUnwatched =
        "The operator had the jog box in mid-part and may have turned the rotary table, whose angle was not reported again. "
        + "Have the software put R() in OnPtMeasReport.";

    /// <summary>The quality Q runs from 0, good, to this, which marks a bad point.</summary>
    private const double BadQuality = 100;

    /// <summary>The head's axes, as <c>scan_columns</c> and as a report name them.</summary>
    private static readonly (string Axis, string Property)[] HeadAxes = [("A", "TOOL.A"), ("B", "TOOL.B"), ("C", "TOOL.C")];

    private readonly List<MachineHit> hits = [];
    private readonly List<double> partialPoint = [];
    private readonly List<double> tableAngles = [];
    private readonly List<(string Axis, double Angle)> headAngles = [];
    private int rejected;

    public bool IsEmpty => hits.Count + rejected + partialPoint.Count == 0;

    /// <summary>The names of a scan's numbers, from the arguments of <c>OnScanReport</c>.</summary>
    public static string[] Columns(IppTerm report) =>
    [
        .. report.Arguments.SelectMany(column => column.Name.ToUpperInvariant() switch
        {
            "IJK" => ["I", "J", "K"],
            "TOOL.ALIGNMENT" => throw new FormatException("a scan with Tool.Alignment has no fixed number of columns"),
            string name => (string[])[name],
        }),
    ];

    /// <summary>The nominal point of a <c>PtMeas</c>, in the machine's coordinates; null unless it has X, Y and Z.</summary>
    public static MachineHit? AimOf(IppLine command, Pose toMachine)
    {
        try
        {
            if (!command.Calls("PtMeas") || command.Call is not { } call
                || call.Find("X") is not { } x || call.Find("Y") is not { } y || call.Find("Z") is not { } z)
            {
                return null;
            }

            Vec3 direction = call.Find("IJK") is { } ijk ? new Vec3(ijk[0].Number, ijk[1].Number, ijk[2].Number) : default;
            return new MachineHit(toMachine * new Vec3(x[0].Number, y[0].Number, z[0].Number), toMachine.Rotation * direction);
        }
        catch (FormatException)
        {
            // The machine has understood it, and its hit needs no aim.
            return null;
        }
    }

    /// <summary>A point by named fields, in any order.</summary>
    /// <exception cref="FormatException">It lacks a coordinate.</exception>
    public void AddNamed(IReadOnlyList<IppTerm> fields)
    {
        IppTerm all = new("", fields);
        Add(name => name is "I" or "J" or "K" ? all.Find("IJK")?[name[0] - 'I'].Number : all.Find(name)?[0].Number);
    }

    /// <summary>A line of a scan: bare numbers, for any number of points.</summary>
    /// <exception cref="FormatException">One is no number, or the columns lack a coordinate.</exception>
    public void AddBare(IEnumerable<IppTerm> values, string[] columns)
    {
        foreach (IppTerm value in values)
        {
            partialPoint.Add(value.Number);
            if (partialPoint.Count == columns.Length)
            {
                Add(name => Array.IndexOf(columns, name) is >= 0 and int column ? partialPoint[column] : null);
                partialPoint.Clear();
            }
        }
    }

    /// <exception cref="FormatException">The numbers end in the middle of a point.</exception>
    public HitsProbed InMachineCoordinates(IppMachine machine, bool withRadius)
    {
        if (partialPoint.Count > 0)
        {
            throw new FormatException("the numbers do not fill the scan's columns");
        }

        Pose toMachine = machine.Systems.ToMachine;
        List<MachineHit> converted = hits.ConvertAll(hit =>
            new MachineHit(toMachine * hit.Position, toMachine.Rotation * hit.NormalHint)
            {
                Radius = withRadius ? hit.Radius ?? machine.Tools.Radius : null,
            });
        string? objection = ObserveTable(machine.Table) ? TableTurned : null;
        string? frameChange = machine.Table.CountUnseenTurn() ? TableUnwatched : null;
        headAngles.ForEach(reading => machine.Head.Observe(reading.Axis, reading.Angle));
        if (converted.Exists(hit => hit.Radius is null))
        {
            objection ??= machine.Tools.Objection(withRadius);
        }

        return new HitsProbed(converted, machine.Frame)
        {
            Tool = machine.Tools.Name,
            System = machine.Systems.PartSystem,
            Rejected = rejected,
            Objection = objection,
            FrameChange = frameChange,
            IsHeadTurned = machine.Head.IsTurned,
            SameFrame = machine.Frame.Foreign == 0 ? machine.Frame with { Foreign = machine.Systems.Identified } : null,
        };
    }

    /// <summary>Tells the table of the reported angles, and returns whether it turned between the points.</summary>
    private bool ObserveTable(IppRotaryTable table)
    {
        int? turnsAtFirst = null;
        foreach (double angle in tableAngles)
        {
            table.Observe(angle);
            turnsAtFirst ??= table.Turns;
        }

        return table.Turns > turnsAtFirst;
    }

    private void Add(Func<string, double?> field)
    {
        double Coordinate(string name) => field(name) ?? throw new FormatException($"the client did not ask for {name}");

        Vec3 centre = new(Coordinate("X"), Coordinate("Y"), Coordinate("Z"));
        if (field("R") is double angle)
        {
            tableAngles.Add(angle);
        }

        foreach ((string axis, string property) in HeadAxes)
        {
            if ((field(property) ?? field(axis)) is double headAngle)
            {
                headAngles.Add((axis, headAngle));
            }
        }

        if (field("Q") >= BadQuality)
        {
            rejected++;
            return;
        }

        Vec3 normalHint = new(field("I") ?? 0, field("J") ?? 0, field("K") ?? 0);
        double? radius = field("ER");
        if (radius < 0)
        {
            throw new FormatException("its radius is negative");
        }

        hits.Add(new MachineHit(centre, normalHint) { Radius = radius });
    }
}
