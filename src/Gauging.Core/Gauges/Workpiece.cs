using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Interpolation;
using Gauging.Core.Plans;
using Gauging.Core.Solvers.Minimax;
using Gauging.Core.Threading;

namespace Gauging.Core.Gauges;

/// <summary>A part on the gauging table, with what several tolerances share: its surfaces, datum frames and envelopes.</summary>
/// <param name="part">Its features.</param>
/// <param name="findings">Where warnings go.</param>
/// <param name="isReal">
/// False for a simulated repeat of a part that was judged already. That needs no check of how it was probed, and only the
/// nearest minimum of each fit.
/// </param>
internal sealed class Workpiece(MeasuredPart part, Findings findings, bool isReal = true)
{
    private readonly Dictionary<string, Pose> frames = [];
    private readonly Dictionary<string, FeatureSurface> alone = [];
    private readonly Dictionary<string, FeatureSurface> firstStanding = [];
    private readonly HashSet<string> warned = [];
    private readonly Dictionary<(string Feature, string Tolerance), FeatureSurface> gauged = [];
    private readonly Dictionary<(FeatureSurface, bool), MatingEnvelope> envelopes = [];
    private List<string>? gathered;

    public MeasuredPart Part => part;

    public Findings Findings => findings;

    public ConstructedSurfaces Constructed => field ??= new ConstructedSurfaces(this);

    public bool IsReal => isReal;

    /// <summary>Whether zones hold the surface all round where it was probed on most of it, and its plan gives no arc.</summary>
    public bool TakesArcsAsFull { get; init; }

    public SearchScope Search => isReal ? SearchScope.Thorough : SearchScope.Nearest;

    /// <summary>Where the datums put the gauge. One with a modifier counts only as the pivot of a later one without.</summary>
    public Pose PoseOn(DatumReferenceFrame datums)
    {
        Pose pose = part.Alignment.Pose;
        foreach (DatumStage stage in datums.Stages.Reverse().SkipWhile(stage => stage.Datum.Modifier != Modifier.None).Reverse())
        {
            if (stage.Taken.Count == 0)
            {
                continue;
            }

            Constructed.CheckDatum(stage);
            string key = stage.PoseKey;
            pose = frames[key] = frames.TryGetValue(key, out Pose known) ? known : DatumAssociation.Fit(stage, pose, this);
        }

        return pose;
    }

    /// <summary>The surface that each element of a gauge is to hold.</summary>
    /// <param name="gaugeDesign">The gauge.</param>
    /// <param name="pose">Where its datums put it.</param>
    public FeatureSurface[] SurfacesFor(GaugeDesign gaugeDesign, Pose pose)
    {
        ElementDesign[] located = [.. gaugeDesign.Elements.Where(MayStand)];
        ILookup<string, Tolerance?> tolerances = located.ToLookup(element => element.Feature.Name, element => element.Tolerance);
        string[] names = [.. tolerances.Select(same => same.Key)];
        Dictionary<string, FeatureSurface> standing =
            Standing(names, pose, gaugeDesign.Free, RoomOf).ToDictionary(surface => surface.Feature.Name);
        return [.. gaugeDesign.Elements.Select(SurfaceOf)];

        static bool MayStand(ElementDesign element) => !element.JudgesDirection || element.Feature.Feature.IsConstructed;

        double RoomOf(string name) => tolerances[name].Min(tolerance => tolerance is null
            ? AxisDirection.RoomOf(name, part.Plan)
            : AxisDirection.RoomOf(tolerance, part[name].Nominal.Feature));

        FeatureSurface SurfaceOf(ElementDesign element)
        {
            string name = element.Feature.Name;
            FeatureSurface surface = MayStand(element) ? standing[name] : Alone(name);
            surface = element.Role == ElementRole.SurfaceZone && !TakesArcsAsFull ? surface.OnItsArc : surface;
            gauged.TryAdd((name, element.Tolerance?.Id ?? ""), surface);
            return surface;
        }
    }

    /// <summary>
    /// The surfaces of some features of one gauge. One whose hits do not fix its direction well enough stands as drawn: to the
    /// datums and, as far as those leave the gauge free, to these features themselves.
    /// </summary>
    /// <param name="names">The features.</param>
    /// <param name="pose">Where the datums put the gauge.</param>
    /// <param name="free">The motions that they leave.</param>
    /// <param name="roomOf">The diameter that the tolerance allows a feature's axis.</param>
    public FeatureSurface[] Standing(IReadOnlyList<string> names, Pose pose, Motions free, Func<string, double> roomOf)
    {
        if (names.Any(part.Constructions.Contains))
        {
            return Constructed.Standing(names, pose, free, roomOf);
        }

        FeatureSurface[] surfaces = [.. names.Select(Alone)];
        MeasuredFeature[] features = Array.ConvertAll(surfaces, surface => surface.Feature);
        int[] doubtful = [.. Enumerable.Range(0, features.Length).Where(k => AxisDirection.IsDoubtful(features[k]))];
        if (doubtful.Length == 0)
        {
            return surfaces;
        }

        Motions seen = ObservedMotions.Split(free, features.SelectMany(feature => feature.Observations)).Seen;
        Pose seated = MeasuredFeature.GaussianPose(features, pose, seen);
        int[] asDrawn =
            Array.FindAll(doubtful, k => !AxisDirection.Suffices(features[k], seated, roomOf(names[k]), part.Plan.Units));
        foreach (int k in asDrawn)
        {
            surfaces[k] = SurfaceOf(features[k].StandingAsDrawnIn(seated));
            firstStanding.TryAdd(names[k], surfaces[k]);
        }

        // A circle is one section, and nobody expects a lean of it.
        IEnumerable<int> axes =
            asDrawn.Where(k => features[k].Nominal is { HasAxis: true, Feature.Kind: not FeatureKind.Circle });
        WarnOfStanding([.. axes.Select(k => names[k]).Where(warned.Add)]);
        return surfaces;
    }

    /// <summary>Does work that stands features one at a time, and names them all in one warning.</summary>
    public T WithOneWarning<T>(Func<T> work)
    {
        List<string> names = gathered = [];
        try
        {
            return work();
        }
        finally
        {
            gathered = null;
            WarnOfStanding([.. names]);
        }
    }

    /// <summary>A feature's surface as a tolerance that was judged took it.</summary>
    public FeatureSurface AsGauged(string name, Tolerance tolerance) =>
        gauged.GetValueOrDefault((name, tolerance.Id)) ?? Alone(name);

    /// <summary>A size has no datums. So a feature without a direction of its own stands as the first gauge stood it.</summary>
    public FeatureSurface ForSize(string name) =>
        !part[name].HasOwnDirection && firstStanding.TryGetValue(name, out FeatureSurface? standing) ? standing : Alone(name);

    /// <param name="surface">Of a feature of size.</param>
    /// <param name="inMaterial">For the envelope of least material, which touches the surface from within.</param>
    public MatingEnvelope EnvelopeOf(FeatureSurface surface, bool inMaterial = false)
    {
        if (!envelopes.TryGetValue((surface, inMaterial), out MatingEnvelope? envelope))
        {
            envelopes[(surface, inMaterial)] = envelope = new MatingEnvelope(surface, inMaterial, Search);
        }

        return envelope;
    }

    /// <summary>
    /// Makes the whole surfaces of a scan's features of size side by side, where the gauges would ask for one at a time. One that
    /// cannot be made says so when it is asked for.
    /// </summary>
    public void PrepareSurfaces()
    {
        long points = part.All.Sum(each => (long)each.Hits.Count);
        if (part.Plan.Surface != GaugedSurface.Whole || !ParallelChunks.IsWorthThreads(points))
        {
            return;
        }

        FeatureKind[] ofSize = [FeatureKind.Hole, FeatureKind.Shaft, FeatureKind.Slot, FeatureKind.Tab];
        FeatureSurface[] surfaces =
            [.. part.All.Where(each => ofSize.Contains(each.Nominal.Feature.Kind)).Select(each => Alone(each.Name))];
        ParallelChunks.Run(surfaces.Length, k => new Findings().Try(() => _ = surfaces[k].Probed));
    }

    /// <summary>A feature's surface in the direction of its own fit.</summary>
    public FeatureSurface Alone(string name)
    {
        if (!alone.TryGetValue(name, out FeatureSurface? surface))
        {
            alone[name] = surface = SurfaceOf(part[name]);
        }

        return surface;
    }

    private FeatureSurface SurfaceOf(MeasuredFeature feature) =>
        new(feature, part, isReal ? Resolution.Fine : Resolution.Coarse);

    private void WarnOfStanding(string[] names)
    {
        if (gathered is not null)
        {
            gathered.AddRange(names);
        }
        else if (names.Length > 0)
        {
            findings.Warn(
                $"{NameList.Of(names)}: the hits do not show a direction, so the axis was taken to stand as drawn. "
                + "A lean would not be found: probe near both ends to judge it.");
        }
    }
}
