using Gauging.Core;
using Gauging.Core.Assemblies.Chains;
using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Edge.Assemblies;
using Gauging.Edge.Disk;
using Gauging.Probing;
using Gauging.Probing.Files;
using Gauging.Probing.PlanFiles;

namespace Gauging.Edge.Chains;

/// <summary>Reads a chain file, with the measured parts and the displacements that it names.</summary>
/// <param name="path">The file. Those that it names are relative to it.</param>
/// <param name="findings">Takes the warnings of measured parts.</param>
internal sealed class ChainReader(string path, Findings findings)
{
    /// <summary>Fewer samples show no contribution, and more take a gigabyte.</summary>
    public const int MinSamples = 100, MaxSamples = 5_000_000;

    private const int Version = 1;

    private readonly string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
    private readonly FaceReader faces = new();
    private LengthUnit units;
    private Vec3 gravity;

    /// <exception cref="InputException">A file is absent or malformed, or the parts do not meet as they are said to.</exception>
    public (Chain Chain, ChainMonteCarlo Sampling) Read()
    {
        YamlMap map = YamlMap.Parse(
            TextFile.Load(path).Text, path, Version,
            "chain", "units", "gravity", "temperature", "parts", "start", "end", "limits", "monte_carlo");
        units = map.Find("units")?.Unit() ?? LengthUnit.Millimetre;
        gravity = map.Find("gravity") is { } down ? FeatureReader.Direction(down) : -Vec3.UnitZ;
        ChainPart[] parts =
            [.. map["parts"].Map().Entries.Select((entry, k) => ReadPart(entry, k == 0, map.Find("temperature")))];
        Chain chain = new(map["chain"].Text(), parts, faces.ReadSpot(map["start"]), faces.ReadSpot(map["end"]))
        {
            Units = units,
            Gravity = gravity,
        };
        YamlMap? run = map.Find("monte_carlo")?.Map("samples", "seed", "distribution");
        ChainMonteCarlo usual = new();
        if (map.Find("limits") is { } limits)
        {
            chain = chain with { Limits = FaceReader.ReadLimits(limits.Map("position", "orientation"), chain.End.Face) };
        }

        ChainMonteCarlo sampling = new(
            run?.Find("samples")?.Integer(MinSamples, MaxSamples) ?? usual.Samples,
            run?.Find("seed")?.Integer(0, int.MaxValue) ?? usual.Seed,
            run?.Find("distribution")?.Choice<Distribution>() ?? usual.Distribution);
        return (chain, sampling);
    }

    private static MassMoment ReadWeight(YamlMap map, ChainFace[] own)
    {
        MassMoment weight = default;
        if (map.Find("mass") is not null || map.Find("centre") is not null)
        {
            double mass = map["mass"].PositiveNumber();
            weight = MassMoment.At(mass, map.Find("centre")?.Vector() ?? Vec3.Mean(own.Select(face => face.At)));
        }

        foreach (YamlValue entry in map.Find("loads")?.OneOrMany() ?? [])
        {
            YamlMap load = entry.Map("mass", "at");
            weight += MassMoment.At(load["mass"].PositiveNumber(), load["at"].Vector());
        }

        return weight;
    }

    /// <summary>A part with a temperature must have a coefficient, or its expansion would be left out unnoticed.</summary>
    private static double ReadStrain(YamlValue part, YamlValue? ambient)
    {
        if ((part.Map().Find("temperature") ?? ambient) is not { } temperature)
        {
            return 0;
        }

        double warming = temperature.Number() is >= Thermal.Coldest and <= Thermal.Hottest and double celsius
            ? celsius - Thermal.Reference
            : throw temperature.Error($"'temperature' must be from {Thermal.Coldest} to {Thermal.Hottest} deg C.");
        return part.Map().Find("expansion")?.Number() is { } alpha && Math.Abs(alpha) <= Thermal.LargestExpansion
            ? alpha * warming
            : throw part.Error($"{part.Key} has a temperature, and so needs 'expansion', per kelvin: 11.5e-6 for steel.");
    }

    private ChainPart ReadPart(YamlValue entry, bool isGround, YamlValue? ambient)
    {
        YamlMap map = entry.Map(
            "faces", "on", "fixed", "mass", "centre", "loads", "expansion", "temperature", "displacements", "measured");
        Dictionary<string, ChainFace> own =
            map["faces"].Map().Entries.ToDictionary(face => face.Key, face => FaceReader.Read(entry.Key, face));
        if (own.Count == 0)
        {
            throw entry.Error($"{entry.Key} has no faces.");
        }

        own = map.Find("measured") is { } measured ? Measure(measured, own) : own;
        YamlValue? resting = map.Find("on");
        YamlValue? fixing = map.Find("fixed");
        FaceJoint[] joints = [.. (resting ?? fixing)?.Map([.. own.Keys]).Entries
            .SelectMany(face => face.OneOrMany())
            .Select(name => faces.ReadJoint(name, own, resting is null ? null : gravity)) ?? []];
        ChainPart part = new(entry.Key, [.. own.Values])
        {
            Joints = joints,
            IsFixed = fixing is not null,
            Weight = ReadWeight(map, [.. own.Values]),
            Strain = ReadStrain(entry, ambient),
            Nodes = map.Find("displacements") is { } displacements ? ReadNodes(displacements) : [],
        };
        faces.Add(entry, part);
        string? fault = (isGround, joints.Length) switch
        {
            (false, 0) => "needs 'on' or 'fixed'. Only the first part stands by itself",
            _ when resting is not null && fixing is not null => "has both 'on' and 'fixed'. Give one of them",
            (_, > 1) when part.IsFixed => "is fixed at several faces, which would bend it. Fix one, or let it rest 'on' them",
            (_, > 1) when part.Weight.Mass == 0 => "rests on several faces, and so needs a 'mass'",
            (_, 1) when part.IsFixed && ContactPatches.Of(joints[0]).Length == 1 => "is fixed at a point, which cannot hold it",
            _ => null,
        };
        return fault is null ? part : throw entry.Error($"{entry.Key} {fault}.");
    }

    private MeshNode[] ReadNodes(YamlValue value)
    {
        YamlMap? map = value.Content is YamlMap ? value.Map("file", "units") : null;
        double millimetres = map?.Find("units") is { } unit
            ? LengthUnits.InMillimetres(unit.Text()) ?? throw unit.Error("'units' must be m, cm, mm, um or inch.")
            : units.InMillimetres();
        double scale = millimetres / units.InMillimetres();
        return [.. DisplacementReader.Read(YamlPath.Resolve(map?["file"] ?? value, folder)!)
            .Select(node => new MeshNode(scale * node.At, scale * node.Displacement))];
    }

    /// <summary>A measured face is known, so its tolerances no longer count.</summary>
    private Dictionary<string, ChainFace> Measure(YamlValue value, Dictionary<string, ChainFace> own)
    {
        YamlMap map = value.Map("plan", "points", "probe", "temperature", "origin", "turn");
        Plan plan = PartFiles.ReadPlan(YamlPath.Resolve(map["plan"], folder)!);
        if (plan.Units != units)
        {
            throw value.Error($"the plan is in {plan.Units.Symbol()}, and the chain in {units.Symbol()}.");
        }

        Pose placement = new(
            Matrix3.Rotation(double.DegreesToRadians(1) * (map.Find("turn")?.Vector() ?? Vec3.Zero)),
            map.Find("origin")?.Vector() ?? Vec3.Zero);
        DeferredPart part = DeferredPart.InFile(
            YamlPath.Resolve(map["points"], folder)!,
            YamlPath.Resolve(map.Find("probe"), folder),
            map.Find("temperature")?.Number());
        Findings found = new();
        Measurement? hits = part.Read(plan, found);
        Dictionary<string, Twist>? deviations = hits is null ? null : MeasuredFaces.Of(plan, hits, own, placement, found);
        if (deviations is null)
        {
            throw value.Error(string.Join(' ', found.Errors));
        }

        found.Warnings.ToList().ForEach(warning => findings.Warn($"{part.Name}: {warning}"));

        // A chain takes only least-squares planes, which a burr that was left out would not move.
        found.Doubts.ToList().ForEach(doubt => findings.Warn(doubt.Of(part.Name).Sentence));
        return own.ToDictionary(each => each.Key, each => each.Value with { Tolerances = [], Measured = deviations[each.Key] });
    }
}
