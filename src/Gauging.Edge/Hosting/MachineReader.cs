using System.Net;
using System.Text.RegularExpressions;
using Gauging.Edge.LiveParts;
using Gauging.Edge.Machine;
using Gauging.Edge.Signals;
using Gauging.Probing;
using Gauging.Probing.Ipp;
using Gauging.Probing.Latch;
using Gauging.Probing.PlanFiles;
using Gauging.Probing.Sensors;
using Iot.Device.Max31865;

namespace Gauging.Edge.Hosting;

/// <summary>Reads the keys of a station file that tie it to its machine.</summary>
internal static class MachineReader
{
    public static readonly string[] Keys = ["signals", "temperature", "scanner", "commands", "qualification_days"];

    /// <summary>In mm. No measuring machine counts in coarser steps; such a number is in µm.</summary>
    private const double MaxStep = 0.05;

    /// <summary>In kelvin. A platinum sensor that is further off is broken, or has the wrong reference.</summary>
    private const double MaxOffset = 5;

    private static readonly string[] ScanColumnNames =
        ["X", "Y", "Z", "IJK", "I", "J", "K", "ER", "Q", "R", "A", "B", "C", "Tool.A", "Tool.B", "Tool.C", "IJKAct", "skip"];

    private static readonly string[] LiveKeys =
        ["type", "part", "serial", "tip", "start", "advance", "timeout", "assign", "alignments"];

    private static readonly string[] IppKeys = ["server", "machine_radius", "csy_origin", "initial_csy", .. LiveKeys];

    /// <summary>Adds what <see cref="Keys"/> say, and checks that it all fits together.</summary>
    public static StationSettings Complete(StationSettings station, YamlMap map, string folder)
    {
        station = station with
        {
            Signals = map.Find("signals") is { } signals ? SignalReader.Read(signals) : null,
            Thermometer = map.Find("temperature") is { } temperature ? Thermometer(temperature) : null,
            Barcodes = map.Find("scanner") is { } scanner ? Scanner(scanner, folder) : null,
            Commands = map.Find("commands") is { } commands ? Commands(commands) : [],
            QualificationDays = map.Find("qualification_days")?.PositiveNumber(),
        };
        if (Objection(station) is { } objection)
        {
            throw map["source"].Error(objection);
        }

        LatchSettings? latch = (station.Source as LiveSettings)?.Latch;
        SpiAddress?[] devices = [.. latch?.Axes.Select(axis => axis.Device) ?? [], latch?.Tally, station.Thermometer?.Device];
        int[] lines = [.. latch?.Lines ?? [], .. station.Signals?.Lines ?? []];
        string? shared = Twice(devices.OfType<SpiAddress>().Select(device => $"{device}"))
            ?? Twice(lines.Select(n => $"line {n}"));
        return shared is null
            ? station
            : throw (map.Find("signals") ?? map["source"]).Error($"{shared} has two uses. Defaults count: see hw/pins.csv.");
    }

    public static LiveSettings Tap(YamlValue source)
    {
        YamlMap map = source.Map(["listen", "manual_hits", "scan_columns", "stop_wait", .. IppKeys]);
        DnsEndPoint listen = EndPoint(map["listen"], lowestPort: 0);
        IPAddress? address = IPAddress.Loopback;
        if (listen.Host != "localhost" && !IPAddress.TryParse(listen.Host, out address))
        {
            throw map["listen"].Error("'listen' takes an IP address of this controller and a port, as in 127.0.0.1:1295.");
        }

        IppSettings ipp = Ipp(map) with
        {
            Listen = new IPEndPoint(address, listen.Port),
            TakesManualHits = map.Find("manual_hits")?.Boolean() ?? true,
            ScanColumns = map.Find("scan_columns") is { } columns ? ScanColumns(columns) : null,
        };
        ipp = ipp with { StopWait = StationReader.Seconds(map.Find("stop_wait")) ?? ipp.StopWait };
        bool isLocal = ipp.Server.Host == "localhost" || (IPAddress.TryParse(ipp.Server.Host, out IPAddress? parsed)
            && (parsed.Equals(address) || (IPAddress.IsLoopback(parsed) && address.Equals(IPAddress.Any))));
        return isLocal && ipp.Server.Port == listen.Port
            ? throw map["listen"].Error("'listen' and 'server' are the same, so the tap would connect to itself.")
            : Live(map) with { Ipp = ipp };
    }

    public static LiveSettings Client(YamlValue source) => Live(source.Map(IppKeys)) with { Ipp = Ipp(source.Map()) };

    public static LiveSettings Latch(YamlValue source)
    {
        YamlMap map = source.Map(["step", "home", "settle", "confirm", "devices", "lines", .. LiveKeys]);
        YamlMap? devices = map.Find("devices")?.Map("x", "y", "z", "tally");
        YamlMap? lines = map.Find("lines")?.Map("ready", "touch", "error", "arm");
        IReadOnlyList<YamlValue> steps = map["step"].IsList ? map["step"].List(3, "one number, or three") : [map["step"]];
        LatchAxis Axis(int index, string name) =>
            new(Device(devices?.Find(name)) ?? PinMap.Device(name), Step(steps[index % steps.Count]));

        LatchSettings usual = new(Axis(0, "x"), Axis(1, "y"), Axis(2, "z"));
        return Live(map) with
        {
            Latch = usual with
            {
                Tally = Device(devices?.Find("tally")) ?? usual.Tally,
                Ready = SignalReader.Line(lines?.Find("ready")) ?? usual.Ready,
                Touch = SignalReader.Line(lines?.Find("touch")) ?? usual.Touch,
                Error = SignalReader.Line(lines?.Find("error")) ?? usual.Error,
                Arm = SignalReader.Line(lines?.Find("arm")) ?? usual.Arm,
                Home = map.Find("home")?.Vector(),
                Settle = StationReader.Seconds(map.Find("settle")) ?? usual.Settle,
                Confirm = StationReader.Seconds(map.Find("confirm")) ?? usual.Confirm,
            },
        };
    }

    public static bool IsByPosition(YamlMap source) =>
        source.Find("assign")?.Choice(("order", false), ("position", true)) ?? false;

    private static string? Objection(StationSettings station)
    {
        bool HasButton(OperatorCommandKind kind) => station.Signals?.Buttons.Any(button => button.Order == kind) == true;
        bool Can(OperatorCommandKind kind) => station.Commands.Contains(kind) || HasButton(kind);

        if (station.Source is not LiveSettings live)
        {
            return station.Barcodes is null ? null : "a scanner needs a source of the type latch, ipp or ipp-tap.";
        }

        return live switch
        {
            { Latch: not null } when station.Signals is null =>
                "a station without 'signals' touches no GPIO line, and the latch board needs some. Add `signals: {}`.",
            { Part: null } when station.Barcodes is null && !station.Commands.Contains(OperatorCommandKind.Start) =>
                "the key 'part' is missing, and neither a scanner nor the command 'start' could name the part type.",
            { BeginsWithHit: false } when station.Barcodes is null && !Can(OperatorCommandKind.Start) =>
                "with `start: order` the station needs a start button, a scanner or the command 'start'.",
            { WaitsForFinish: true } when !Can(OperatorCommandKind.Finish) && live.Ipp is not { Listen: null } =>
                "with `advance: order` the station needs a finish button or the command 'finish'.",
            { IsByPosition: true, Ipp: null } when !Can(OperatorCommandKind.Finish) && station.Barcodes is null =>
                "with `assign: position` a latch board needs a finish button, a scanner or the command 'finish', to end a part.",
            { Latch.Home: not null } when !Can(OperatorCommandKind.Home) && !HasButton(OperatorCommandKind.Start) =>
                "with 'home' the station needs a start button or the command 'home'.",
            _ => null,
        };
    }

    private static string? Twice(IEnumerable<string> names) => names.CountBy(name => name).FirstOrDefault(n => n.Value > 1).Key;

    private static LiveSettings Live(YamlMap map)
    {
        LiveSettings usual = new();
        bool byPosition = IsByPosition(map);
        if (map.Find(byPosition ? "advance" : "alignments") is { } idle)
        {
            throw idle.Error($"'{idle.Key}' has an effect only with `assign: {(byPosition ? "order" : "position")}`.");
        }

        return new LiveSettings
        {
            IsByPosition = byPosition,
            Alignments = map.Find("alignments")?.Map().Entries.ToDictionary(part => part.Key, ScanReader.ReadAlignment)
                ?? usual.Alignments,
            Part = map.Find("part")?.Text(),
            Serial = map.Find("serial") is { } serial ? Serial(serial) : usual.Serial,
            Tip = map.Find("tip")?.Text(),
            BeginsWithHit = map.Find("start")?.Choice(("hit", true), ("order", false)) ?? usual.BeginsWithHit,
            WaitsForFinish = map.Find("advance")?.Choice(("count", false), ("order", true)) ?? usual.WaitsForFinish,
            Timeout = StationReader.Seconds(map.Find("timeout")) ?? usual.Timeout,
        };
    }

    private static string Serial(YamlValue value) => Regex.IsMatch(value.Text(), @"^([^{}]|\{(n|date|station|part)\})*$")
        ? value.Text()
        : throw value.Error("in braces 'serial' knows only {n}, {date}, {station} and {part}.");

    private static IppSettings Ipp(YamlMap map) => new(EndPoint(map["server"], lowestPort: 1))
    {
        TakesRadius = map.Find("machine_radius")?.Boolean() ?? true,
        Origin = map.Find("csy_origin")?.Choice<CsyOrigin>() ?? default,
        StartsInMachineCsy = map.Find("initial_csy")?.Choice(("unknown", false), ("machine", true)) ?? false,
    };

    private static string[] ScanColumns(YamlValue value)
    {
        string[] columns = IppPoints.Columns(new IppTerm("", [.. value.List().Select(ScanColumn)]));
        bool isWhole = ((string[])["X", "Y", "Z"]).All(columns.Contains)
            && columns.Count(name => name is "I" or "J" or "K") is 0 or 3;
        return isWhole && Twice(columns.Where(name => name != "SKIP")) is null
            ? columns
            : throw value.Error("'scan_columns' needs X, Y and Z, all or none of I, J and K, and no name but 'skip' twice.");
    }

    private static IppTerm ScanColumn(YamlValue value) => ScanColumnNames.Contains(value.Text(), StringComparer.OrdinalIgnoreCase)
        ? new IppTerm(value.Text(), [])
        : throw value.Error($"a scan's column is one of {string.Join(", ", ScanColumnNames)}.");

    private static DnsEndPoint EndPoint(YamlValue value, int lowestPort) =>
        Uri.TryCreate($"ipp://{value.Text()}", UriKind.Absolute, out Uri? uri) && uri is { PathAndQuery: "/", Host: [_, ..] }
        && (uri.Port < 0 || uri.Port >= lowestPort)
            ? new DnsEndPoint(uri.DnsSafeHost, uri.Port < 0 ? IppSettings.UsualPort : uri.Port)
            : throw value.Error($"'{value.Key}' must be an address and a port, as in 127.0.0.1:{IppSettings.UsualPort}.");

    private static double Step(YamlValue value) => Math.Abs(value.Number()) is > 0 and <= MaxStep
        ? value.Number()
        : throw value.Error("'step' is in millimetres a count, with four counts a signal period: 0.001 for 1 um.");

    private static SpiAddress? Device(YamlValue? value) => value is null
        ? null
        : SpiAddress.Parse(value.Text()) ?? throw value.Error($"'{value.Key}' must be an SPI device, such as /dev/spidev0.1.");

    private static ThermometerSettings Thermometer(YamlValue value)
    {
        YamlMap map = value.Map("device", "element", "wires", "reference", "mains", "offset");
        ThermometerSettings usual = new();
        PlatinumResistanceThermometerType element =
            map.Find("element")?.Choice<PlatinumResistanceThermometerType>() ?? usual.Element;
        return new ThermometerSettings
        {
            Device = Device(map.Find("device")) ?? usual.Device,
            Element = element,
            Wires = map.Find("wires")?.Choice(
                ("2", ResistanceTemperatureDetectorWires.TwoWire), ("3", ResistanceTemperatureDetectorWires.ThreeWire),
                ("4", ResistanceTemperatureDetectorWires.FourWire)) ?? usual.Wires,
            ReferenceOhms = map.Find("reference")?.PositiveNumber() ?? usual.ReferenceOhms * (int)element / (int)usual.Element,
            Mains = map.Find("mains")?.Choice(("50", ConversionFilterMode.Filter50Hz), ("60", ConversionFilterMode.Filter60Hz))
                ?? usual.Mains,
            Offset = map.Find("offset") is { } offset ? Offset(offset) : 0,
        };
    }

    private static double Offset(YamlValue value) => Math.Abs(value.Number()) <= MaxOffset
        ? value.Number()
        : throw value.Error($"'offset' is a correction of at most {MaxOffset} K.");

    private static Barcodes Scanner(YamlValue value, string folder)
    {
        const int UsualBaud = 9600;
        YamlMap map = value.Map(value.Map().Find("input") is null ? ["port", "baud", "pattern", "input"] : ["input", "pattern"]);
        ScannerDevice device = map.Find("input") is { } input
            ? new(StationReader.PathOf(input, folder)!, null)
            : new(map["port"].Text(), map.Find("baud")?.Integer(50, 4_000_000) ?? UsualBaud);
        Barcodes barcodes = new(device, map.Find("pattern")?.Text() ?? Barcodes.UsualPattern);
        try
        {
            return barcodes.Compile().GetGroupNames().Intersect(["part", "serial", "tip", "finish", "add"]).Any()
                ? barcodes
                : throw map["pattern"].Error(
                    "'pattern' needs a group named part, serial, tip, finish or add, as in (?<serial>.+).");
        }
        catch (Exception malformed) when (malformed is ArgumentException or NotSupportedException)
        {
            throw map["pattern"].Error($"'pattern' cannot be used: {malformed.Message}");
        }
    }

    private static OperatorCommandKind[] Commands(YamlValue value)
    {
        if (value.IsList)
        {
            return [.. value.List().Select(word => word.Choice<OperatorCommandKind>())];
        }

        return value.Boolean() ? Enum.GetValues<OperatorCommandKind>() : [];
    }
}
