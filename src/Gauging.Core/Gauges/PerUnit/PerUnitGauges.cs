using Gauging.Core.Diagnostics;
using Gauging.Core.Features;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Surfaces;

namespace Gauging.Core.Gauges.PerUnit;

/// <summary>Narrows the gauge of a tolerance per unit length or area to its worst window.</summary>
/// <param name="gauge">Of one zone, on a whole feature or on one line of it.</param>
/// <param name="surface">The feature's.</param>
/// <param name="workpiece">The part.</param>
internal sealed class PerUnitGauges(Gauge gauge, FeatureSurface surface, Workpiece workpiece)
{
    /// <summary>
    /// Hits half a window apart put three into it, which show a bow. The samples between hits make up for a tenth more. On the
    /// hits alone there are none.
    /// </summary>
    private const double MaxSpacing = 0.55, MaxSpacingOfHitsAlone = 0.5;

    /// <summary>A scatter has a few hits that lie alone, and gets a warning. With more than this share it is refused.</summary>
    private const double MaxLoneShare = 0.1;

    /// <summary>More windows than this side by side are a slip of the pen, and would take minutes.</summary>
    private const double MaxWindows = 100_000;

    /// <summary>The U of a form stays below this many standard deviations of a point.</summary>
    private const double GuardSigmas = 8;

    private double Guard => GuardSigmas * (workpiece.Part.Plan.Uncertainty is { } terms ? terms.Point + terms.TipRadius : 0);

    private GaugeElement Element => gauge.Elements[0];

    private Tolerance Tolerance => Element.Design.Tolerance!;

    private UnitBasis Basis => Tolerance.Per!;

    private MeasuredFeature Feature => surface.Feature;

    private double Spacing => surface.IsWhole ? MaxSpacing : MaxSpacingOfHitsAlone * (1 + Motions.AsDrawn);

    /// <returns>One gauge; or two, for a rectangle that may lie either way.</returns>
    public IEnumerable<Gauge> Make()
    {
        Gauge seated = gauge with { Start = gauge.Fit().Pose };
        return Basis.Shape == UnitShape.Length ? [OnLine(seated)] : OnFace(seated);
    }

    private Gauge OnLine(Gauge seated)
    {
        // The samples that a line comes with are too few for a window. A line between the probed ones has nothing else.
        PointSet line = Element.Bands[0].Points;
        bool isProbed = line.HitCount > 0;
        PointSet points = isProbed ? PointSet.From(line.HitCount, i => line[i]) : line;
        LineChart chart = new(points, DirectionOfLine());
        double maxGap = isProbed ? Spacing * Basis.Length : double.PositiveInfinity;
        List<Range> stretches = chart.Stretches(maxGap);
        Range[] bent = [.. stretches.Where(stretch => chart.ShowsBend(stretch, Basis.Length))];
        if (workpiece.IsReal && isProbed && bent.Length < stretches.Count)
        {
            string what = Element.Design.IsOfMedianFeature ? "rings" : "hits along each line";
            throw Thin($"a length of {Basis} needs {what} at most {Basis.Length / 2} apart.");
        }

        if (stretches.Count > 1)
        {
            Warn($"its hits leave a gap of more than half the length of {Basis}. No bend was judged there.");
        }

        CheckCount(2 * points.Bounds.Radius / Basis.Length);
        Vec3[] samples = surface.IsWhole ? [.. bent.SelectMany(stretch => chart.Samples(stretch, Basis.Length))] : [];
        PointSet all = isProbed
            ? points.With(PointSet.Of(samples))
            : PointSet.OfSamples(PointSet.Of([.. points.All(), .. samples]));
        return Narrowed(seated, all, chart.PlaceOf, UnitWindow.Of(Basis));
    }

    private Vec3 DirectionOfLine()
    {
        if (Feature.Surface is not Plane)
        {
            // A cone's generator is longer than its stretch of the axis.
            PointSet line = Element.Bands[0].Points;
            Vec3 axis = Feature.Frame.Rotation.Column2;
            bool isGenerator = Feature.Surface is Cone && !Element.Design.IsOfMedianFeature;
            Vec3 middle = Feature.Frame.ToInner(Vec3.Mean(line.Sample(64)));
            return isGenerator ? axis.Across(Feature.Frame.Rotation * Feature.Surface.Project(middle).Normal).Unit() : axis;
        }

        Vec3 drawn = Tolerance.Along ?? Tolerance.Across!.Value.Cross(Feature.Nominal.Feature.Direction);
        return gauge.Start.Rotation * drawn.Unit();
    }

    private IEnumerable<Gauge> OnFace(Gauge seated)
    {
        Pose placement = Feature.Nominal.Placement;
        bool showsTurn = FaceOutline.ShowsTurn(workpiece.Part);
        Vec3 side = showsTurn
            ? Feature.BodyPose.Rotation * (Tolerance.Along ?? placement.Rotation.Column0)
            : FaceOutline.Side(Feature);
        if (!showsTurn && Tolerance.Along is not null)
        {
            Warn("no feature shows which way 'along' points, so the rectangle was laid both ways along the outline of the hits.");
        }

        PointSet points = Feature.Surface is Plane ? Feature.Points : Element.Bands[0].Points;
        FaceChart chart = new(surface, points, side);
        UnitWindow drawn = UnitWindow.Of(Basis);
        UnitWindow[] windows = showsTurn && Tolerance.Along is not null ? [drawn] : [drawn, drawn.Turned];
        foreach (UnitWindow window in windows.Distinct())
        {
            if (workpiece.IsReal)
            {
                CheckSpacing(chart.ShareOfLoneHits(window, Spacing));
            }

            CheckCount(Math.Max(1, chart.Bounds.U.Width / window.Length) * Math.Max(1, chart.Bounds.V.Width / window.Width));
            yield return Narrowed(seated, surface.IsWhole ? points.With(chart.Samples(window)) : points, chart.PlaceOf, window);
        }
    }

    private void CheckSpacing(double loneShare)
    {
        if (loneShare > MaxLoneShare)
        {
            throw Thin($"an area of {Basis} needs hits at most half its size apart, in both directions.");
        }

        if (loneShare > 0)
        {
            Warn($"some of its hits lie too far from the others to show the form of an area of {Basis} there.");
        }
    }

    private void CheckCount(double windows)
    {
        if (windows > MaxWindows)
        {
            throw new CannotJudgeException(
                $"Tolerance '{Tolerance.Id}': {Feature.Name} has room for more than {MaxWindows} portions of {Basis}. "
                + "Check the value of 'per'.");
        }
    }

    private Gauge Narrowed(Gauge seated, PointSet points, Func<Vec3, ChartPlace> chart, UnitWindow window)
    {
        (PointSet worst, bool isEnlarged) = new WindowSearch(seated, points, chart, window).Run(Guard);
        if (isEnlarged)
        {
            Warn($"it is so near its limit in so many places that a portion slightly larger than {Basis} was judged.");
        }

        return seated with { Elements = [Element with { Bands = [Element.Bands[0] with { Points = worst }] }] };
    }

    private CannotJudgeException Thin(string advice) => ProbingAdequacy.Thin(Tolerance, Feature.Nominal, advice);

    private void Warn(string what) => workpiece.Findings.Warn($"Tolerance '{Tolerance.Id}' of {Feature.Name}: {what}");
}
