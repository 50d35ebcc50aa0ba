using Gauging.Core.Features.Constructions;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Parts;

namespace Gauging.Edge.HtmlReports;

/// <summary>The pictures of a part: whole with one gauge in it, one feature close up, and as it waits to be probed.</summary>
internal sealed class Picture(Plan plan, IEnumerable<Vec3> touched)
{
    /// <summary>Beyond these, the features with the most room go without a gauge, or without a name.</summary>
    private const int MaxDiagrams = 200, MaxLabels = 16;

    /// <summary>More dimension lines than this cannot be told apart.</summary>
    private const int MaxDimensions = 8;

    /// <summary>Shares of the part's size: a label's letters, and the radius at which small features are drawn.</summary>
    private const double LetterShare = 0.055, UnitShare = 0.055;

    /// <summary>Of the distance between two features: the largest unit at which their gaps do not run into each other.</summary>
    private const double NeighbourShare = 0.24;

    private readonly PartOutline outline = new(plan, touched);

    /// <summary>The part, with the feature to probe next marked.</summary>
    public Html Probing(string? next)
    {
        Scene scene = NewScene(View.Oblique);
        outline.Draw(scene, feature => feature.Name == next ? "next" : PartOutline.PlainStyle);
        foreach (Feature feature in plan.Features.OrderBy(f => f.Name != next)
            .Take(plan.Features.Count > MaxLabels ? 1 : MaxLabels))
        {
            (Vec3 at, double radius) = outline.Place(scene, feature);
            scene.Label(feature.Name == next ? "label next" : "label plain", at, radius, feature.Name);
        }

        return Turnable(scene, $"{plan.Part}, with the feature to probe next", Html.None);
    }

    public Html Whole(PictureSubject subject, ResultWording words)
    {
        FeatureView[] drawn =
            [.. subject.Views.Where(s => s.Feature is not null).OrderByDescending(s => (s.Verdict, s.S)).Take(MaxDiagrams)];
        Feature[] features = Array.ConvertAll(drawn, view => view.Feature!);
        Vec3[] axes = [.. drawn.Where(view => view.Element?.Datum != true).Select(view => view.Feature!)
            .Where(feature => subject.Tolerance is not null || PartOutline.HasAxis(feature))
            .Select(feature => PartOutline.HasAxis(feature) ? feature.Direction : Vec3.Zero)];
        bool isFlat = axes.Length > 0 && axes.All(axis => Math.Abs(axis.Dot(axes[0])) > PartOutline.Parallel);
        Scene scene = NewScene(isFlat ? View.Along(axes[0]) : View.Oblique);

        double nearest = features.SelectMany(a => features.Select(b => (a.At - b.At).Length))
            .Where(distance => distance > 1e-3 * outline.Size).DefaultIfEmpty(outline.Size).Min();
        double unit = Math.Min(UnitShare * outline.Size, NeighbourShare * nearest);
        double magnification = Magnification(unit, drawn);
        Dictionary<string, FeatureDiagram> diagrams =
            drawn.ToDictionary(s => s.Name, s => new FeatureDiagram(scene, outline, s, unit, magnification));
        bool DrawsItself(Feature feature) =>
            feature.Kind != FeatureKind.Oblong && diagrams.GetValueOrDefault(feature.Name)?.HasSize == true;
        outline.Draw(scene, feature => DrawsItself(feature) ? null : PartOutline.PlainStyle);
        foreach (FeatureView view in Enumerable.Reverse(drawn))
        {
            diagrams[view.Name].Draw();
        }

        (Vec3 At, double Radius) PlaceOf(Feature feature)
        {
            (Vec3 at, double radius) = outline.Place(scene, feature);
            if (at == feature.At && diagrams.GetValueOrDefault(feature.Name) is { HasSize: true } diagram)
            {
                radius = diagram.Radius + 0.8 * unit;
            }

            return (at, radius);
        }

        foreach (Feature feature in features)
        {
            (Vec3 at, double radius) = PlaceOf(feature);
            scene.Reserve(at, radius);
        }

        // Seen aslant, a hole is long, and a name on its end would seem to be its own.
        foreach (Feature round in features.Where(f => !isFlat && PartOutline.HasAxis(f) && PlaceOf(f).At == f.At))
        {
            Vec3 half = round.Length / 2 * round.Direction;
            scene.Reserve(round.At - half, PlaceOf(round).Radius);
            scene.Reserve(round.At + half, PlaceOf(round).Radius);
        }

        bool IsLabelled(FeatureView view, int rank) => drawn.Length <= MaxLabels || rank == 0 || view.Verdict != Verdict.Pass;
        foreach (FeatureView view in drawn.Where(IsLabelled).Take(MaxLabels))
        {
            (Vec3 at, double radius) = PlaceOf(view.Feature!);
            scene.Label($"label {view.Verdict.Word()}", at, radius, view.Name, words.Signed(view.S));
        }

        bool IsNamed(Feature feature) => diagrams.ContainsKey(feature.Name) || diagrams.ContainsKey(feature.WidthName);

        // A face that is seen from the front lies behind everything, and its name would seem to be that of something else.
        foreach (Feature other in plan.Features.Where(f => plan.Features.Count <= MaxLabels && !IsNamed(f)
            && (f.Kind != FeatureKind.Plane || Math.Abs(f.Direction.Dot(scene.View.Toward)) < PartOutline.Parallel)))
        {
            scene.Label("label plain", PlaceOf(other).At, PlaceOf(other).Radius, other.Name);
        }

        return Turnable(scene, $"{plan.Part}: {words.Finding(subject.Worst)}", $"""
            <figcaption><span class="key gauge">{(subject.Tolerance is null ? "limits" : "gauge")}</span>
            <span class="key room">room</span> <span class="key overlap">overlap</span> <span class="key contact">contact</span>
            <span class="key rework">rework</span> <span>gaps ×{magnification}</span></figcaption>
            """);
    }

    /// <summary>The part with a line for each of the worst dimensions. Nothing is magnified.</summary>
    public Html Dimensioned(PictureSubject subject, ResultWording words)
    {
        Scene scene = NewScene(View.Oblique);
        Dictionary<string, Feature> features = DrawnConstructions.WithStandIns(plan).ToDictionary(feature => feature.Name);
        (FeatureView View, DimensionLines Lines)[] drawn =
        [
            .. subject.Views.OrderByDescending(view => (view.Verdict, view.S)).Take(MaxDimensions).Join(
                plan.Dimensions,
                view => view.Name,
                dimension => dimension.Id,
                (view, dimension) => (view, DimensionLines.Of(dimension, features, scene))),
        ];
        outline.Draw(scene, _ => PartOutline.PlainStyle);
        foreach ((FeatureView view, DimensionLines lines) in Enumerable.Reverse(drawn))
        {
            scene.Loops(Scene.Layer.Gap, $"dimension {view.Verdict.Word()}", lines.Lines);
            scene.Dots($"dimension ends {view.Verdict.Word()}", [.. lines.Lines.Where(l => l.Length == 2).SelectMany(l => l)]);
        }

        foreach ((FeatureView view, DimensionLines lines) in drawn)
        {
            string value = words.Number(view.Dimension!.Worst, view.Dimension);
            scene.Label($"label {view.Verdict.Word()}", lines.Anchor, 0, view.Name, value);
        }

        string which = drawn.Length < subject.Views.Count ? $"The {drawn.Length} worst, each" : "Each";
        return Turnable(scene, $"{plan.Part}: {words.Finding(subject.Worst)}", $"""
            <figcaption>{which} with its local value that is nearest to a limit, or farthest beyond</figcaption>
            """);
    }

    /// <summary>A round feature along its axis, and a flat one from its edge. Null for a kind that has neither view.</summary>
    public Html? Close(FeatureView view)
    {
        if (view.Feature is not { } feature || view.IsVectorial
            || !(PartOutline.IsRound(feature) || PartOutline.HasWalls(feature) || feature.Kind == FeatureKind.Plane))
        {
            return null;
        }

        Vec3 normal = feature.Direction;
        Vec3 edge = (Math.Abs(normal.Z) < PartOutline.Parallel ? Vec3.UnitZ : Vec3.UnitY).Across(normal).Unit();
        double unit = feature.Kind == FeatureKind.Plane ? outline.Size / 2 : feature.Size / 2;
        Scene scene = new(View.Along(PartOutline.IsRound(feature) ? normal : edge)) { Letter = unit / 4 };
        double magnification = Magnification(unit, [view]);
        new FeatureDiagram(scene, outline, view, unit, magnification).Draw();
        Html svg = scene.Svg("scene", $"{view.Name} close up");
        return $"""<figure class="close">{svg}<figcaption>gaps ×{magnification}</figcaption></figure>""";
    }

    /// <summary>The largest round number at which all gaps fit.</summary>
    private static double Magnification(double unit, FeatureView[] views)
    {
        const double MaxMagnification = 1e5;
        double need = views.Select(FeatureDiagram.Need).Where(double.IsFinite).DefaultIfEmpty().Max();
        double exact = Math.Clamp(unit / need, 1, MaxMagnification);
        double decade = Math.Pow(10, Math.Floor(Math.Log10(exact)));
        return decade * new[] { 1, 1.5, 2, 3, 4, 5, 6, 8 }.LastOrDefault(step => step * decade <= exact, 1);
    }

    private static Html Axes(View view)
    {
        Scene scene = new(view) { Corners = 8, Letter = 0.55 };
        foreach ((string name, Vec3 axis) in new[] { ("x", Vec3.UnitX), ("y", Vec3.UnitY), ("z", Vec3.UnitZ) })
        {
            scene.Loops(Scene.Layer.Part, "axis", [Vec3.Zero, axis]);
            scene.Text("label plain", 1.35 * axis, $"""<text y="0.3em">{name}</text>""");
        }

        return scene.Svg("scene axes", "The plan's axes", Vec3.Zero);
    }

    private static Html Turnable(Scene scene, string description, Html caption) => $"""
        <figure class="whole">{scene.Svg("scene", description)}{Axes(scene.View)}{caption}</figure>
        """;

    private Scene NewScene(View view) => new(view)
    {
        Corners = plan.Features.Count switch { > 1000 => 8, > 50 => 24, _ => 60 },
        Letter = LetterShare * outline.Size,
    };
}
