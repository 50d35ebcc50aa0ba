using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Features.Constructions;
using Gauging.Core.Geometry;
using Gauging.Core.Interpolation;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges;

/// <summary>
/// Makes constructions anew for each gauge. A parent that was probed with one ring stands as drawn to that gauge's datums, and
/// they also say at what depth a hole has its centre.
/// </summary>
internal sealed class ConstructedSurfaces(Workpiece workpiece)
{
    private readonly Dictionary<MeasuredFeature, Figure> figures = [];

    private DrawnConstructions Drawn => workpiece.Part.Constructions;

    /// <summary>As <see cref="Workpiece.Standing"/>, with a stand-in for each construction among the names.</summary>
    public FeatureSurface[] Standing(IReadOnlyList<string> names, Pose pose, Motions free, Func<string, double> roomOf)
    {
        ILookup<string, string> users = names
            .SelectMany(name => Drawn.ProbedOf(name).Select(probed => (probed, name)))
            .ToLookup(use => use.probed, use => use.name);
        Dictionary<string, FeatureSurface> probed = workpiece
            .Standing([.. users.Select(use => use.Key)], pose, free, name => users[name].Min(roomOf))
            .ToDictionary(surface => surface.Feature.Name);
        MeasuredFeature[] features = [.. probed.Values.Select(surface => surface.Feature)];
        Motions seen = ObservedMotions.Split(free, features.SelectMany(feature => feature.Observations)).Seen;
        Pose seated = MeasuredFeature.GaussianPose(features, pose, seen);
        return [.. names.Select(name => Drawn.Contains(name) ? Construct(name) : probed[name])];

        FeatureSurface Construct(string name)
        {
            Figure figure = Drawn.Measure(name, parent => AsParent(probed[parent], seated), seated);
            MeasuredFeature standIn = StandIn.Measured(Drawn.StandInOf(name), figure, seated);
            figures[standIn] = figure;
            return SurfaceOf(standIn);
        }
    }

    /// <summary>The construction that a stand-in was made for, in the coordinates of its gauge.</summary>
    public Figure FigureOf(MeasuredFeature standIn) => figures[standIn];

    /// <summary>Refuses to judge the direction of a construction whose parents do not show theirs.</summary>
    public void CheckDirection(ElementDesign design, MeasuredFeature standIn)
    {
        if (design.JudgesDirection && figures[standIn].Undirected is [var parent, ..])
        {
            throw ProbingAdequacy.Thin(design.Tolerance!, parent.Nominal, Advice(parent, standIn.Name));
        }
    }

    /// <summary>Refuses a datum that would turn the gauge by a direction that none of the hits shows.</summary>
    public void CheckDatum(DatumStage stage)
    {
        foreach (NominalFeature member in stage.Members.Where(member => workpiece.IsReal && member.Feature.IsConstructed))
        {
            Figure figure = workpiece.Part.FigureOf(member.Name);
            foreach (MeasuredFeature parent in figure.Undirected)
            {
                Motions unseen = ObservedMotions.Split(stage.Before, parent.Observations).Unseen;
                bool directs = figure.HasDirection ? Turns(unseen, member) : IsShared(parent);
                if (directs && Turns(unseen, parent.Nominal))
                {
                    throw new CannotJudgeException(
                        $"{parent.Name} is probed too thinly for the datum {stage.Datum}: {Advice(parent, member.Name)}");
                }
            }
        }

        // Two points on one hole give the datum that hole's direction.
        bool IsShared(MeasuredFeature parent) => stage.Members.Count(
            member => member.Feature.IsConstructed && workpiece.Part.FigureOf(member.Name).Undirected.Contains(parent)) > 1;
    }

    public static string Advice(MeasuredFeature parent, string construction) =>
        $"{construction} takes its direction from it, so {ProbingAdequacy.Advice(parent.Nominal)}";

    private static bool Turns(Motions motions, NominalFeature feature)
    {
        // Of a unit motion. Hits that lie nearly on a line leave a turn about nearly that line.
        const double Slight = 0.05;
        Vec3 direction = feature.Placement.Rotation.Column2;
        return motions.Twists.Any(twist => twist.Turn.Cross(direction).Length * motions.Scale.Radius > Slight);
    }

    /// <summary>A face that has too few hits for a plane keeps what they do show, and otherwise stands as drawn.</summary>
    private FeatureSurface AsParent(FeatureSurface surface, Pose seated)
    {
        MeasuredFeature feature = surface.Feature;
        if (feature.HasOwnDirection || feature.Surface is not (Plane or Line))
        {
            return surface;
        }

        workpiece.Findings.Warn(
            $"{feature.Name}: the hits do not show a direction, so for its constructions it was taken to stand as drawn. "
            + "A lean would not be found: probe three points that are not on a line.");
        return SurfaceOf(feature.StandingAsDrawnIn(seated));
    }

    private FeatureSurface SurfaceOf(MeasuredFeature feature) => new(feature, workpiece.Part, Resolution.Coarse);
}
