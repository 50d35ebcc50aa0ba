using Gauging.Core.Algebra;
using Gauging.Core.Geometry;

namespace Gauging.Core.Interpolation;

/// <summary>
/// The form of a surface of revolution as a series: harmonics round the axis, times Legendre polynomials along it. Harmonic 0 is
/// the radius (taper, barrel), harmonic 1 the axis (lean, bow), and the others are ovality and lobes.
/// </summary>
/// <remarks>The terms are orthonormal over the probed stretch. Beyond it all keep their last value, except the lean.</remarks>
internal sealed class HarmonicSeries
{
    /// <summary>Rings that can show a higher harmonic have enough hits to show it by themselves.</summary>
    public const int MaxHarmonic = 8;

    private const int MaxDegree = 4;

    /// <summary>The gain allowed to terms that least squares has fitted anyway: size, place and lean.</summary>
    private const double FittedGain = 10;

    /// <summary>The gain allowed to the forms that parts commonly have.</summary>
    private const double CommonGain = 3.5;

    /// <summary>The gain allowed to a common form that the hits show beyond doubt.</summary>
    private const double EvidentGain = 12;

    /// <summary>
    /// That takes this many spare hits, and this ratio of variances (Fisher's F), which noise reaches once in 100.
    /// </summary>
    private const int MinSpare = 3, Significant = 30;

    /// <summary>The gain allowed to all other forms. Even rings have about 1.</summary>
    private const double RareGain = 2;

    /// <summary>A form comes before a likelier one only if it leaves this many times less unexplained.</summary>
    private const double Clearly = 1.1;

    /// <summary>Two forms that both leave less than this share of the squares explain alike.</summary>
    private const double Alike = 1e-6;

    /// <summary>More hits than this show all the common forms, in whatever order those are taken.</summary>
    private const int Plenty = 400;

    private static readonly Form Lean = new(1, 1, FittedGain);
    private static readonly Form Bow = new(1, 2, CommonGain);
    private static readonly Form Oval = new(2, 0, CommonGain);

    private static readonly Form[] Fitted = FormsOf(FittedGain, (0, 0), (1, 0), (1, 1));

    /// <summary>In the order of their likelihood: taper, oval, bow, three lobes, barrel, and four and five lobes.</summary>
    private static readonly Form[] Common = FormsOf(CommonGain, (0, 1), (2, 0), (1, 2), (3, 0), (0, 2), (4, 0), (5, 0));

    private static readonly Form[] Rare = FormsOf(
        RareGain,
        (1, 3), (0, 3), (6, 0), (7, 0), (8, 0), (2, 1), (3, 1), (1, 4), (0, 4), (4, 1), (5, 1), (2, 2), (3, 2), (4, 2), (5, 2));

    /// <summary>Each ring gets its own radius and centre first, as when it is measured alone, and then its lobes.</summary>
    private static readonly Form[] RingByRing =
        [.. Fitted.Concat(Common).Concat(Rare).OrderBy(form => form.Harmonic).ThenBy(form => form.Degree)];

    private readonly Interval stretch;
    private readonly double[] coefficients;

    /// <param name="hits">The residuals to explain.</param>
    /// <param name="stretch">The levels that were probed.</param>
    /// <param name="rings">How many rings the hits lie in; 0 for a helix or scatter.</param>
    public HarmonicSeries(PolarHit[] hits, Interval stretch, int rings)
    {
        this.stretch = stretch;
        double[][] harmonics = Array.ConvertAll(hits, hit => Harmonics(hit.Cos, hit.Sin));
        double[][] polynomials = Array.ConvertAll(hits, hit => Legendre(Normalised(hit.Level)));

        // So many rings show no higher degree. The lean is read even where it is nil.
        int degrees = rings > 0 ? Math.Clamp(rings, Lean.Degree + 1, MaxDegree + 1) : MaxDegree + 1;
        StableRegression regression = new(
            Array.ConvertAll(hits, hit => hit.Residual),
            Waves * degrees,
            (term, hit) => harmonics[hit][term % Waves] * polynomials[hit][term / Waves]);
        if (rings > 0)
        {
            FitRings(regression, rings);
        }
        else
        {
            FitScatter(regression);
        }

        coefficients = regression.Coefficients;
        Remainders = regression.Remainders;
        Unknowns = regression.Unknowns;
    }

    /// <summary>The functions of the angle: 1, then the cosine and sine of each harmonic.</summary>
    public static int Waves => 2 * MaxHarmonic + 1;

    /// <summary>What it leaves unexplained at each hit.</summary>
    public double[] Remainders { get; }

    /// <summary>How many numbers it took from the hits.</summary>
    public int Unknowns { get; }

    /// <summary>The highest degree along the axis that the hits show.</summary>
    public int Degree { get; private set; }

    /// <summary>Whether the hits show a bow of the axis, in whichever direction it lies.</summary>
    public bool ShowsBow { get; private set; }

    /// <summary>Of the two ways that an oval can lie, 45° apart, how many the hits can tell from a round section.</summary>
    public int OvalsShown { get; private set; }

    /// <summary>The value of each of the <see cref="Waves"/> at an angle.</summary>
    public static double[] Harmonics(double cos, double sin)
    {
        double[] waves = new double[Waves];
        FillHarmonics(waves, cos, sin);
        return waves;
    }

    public static void FillHarmonics(Span<double> waves, double cos, double sin)
    {
        waves[0] = 1;
        waves[1] = Math.Sqrt(2) * cos;
        waves[2] = Math.Sqrt(2) * sin;
        for (int i = 3; i < Waves; i += 2)
        {
            waves[i] = waves[i - 2] * cos - waves[i - 1] * sin;
            waves[i + 1] = waves[i - 1] * cos + waves[i - 2] * sin;
        }
    }

    /// <summary>The residual that it gives a place.</summary>
    public double At(PolarHit place)
    {
        Span<double> amplitudes = stackalloc double[Waves];
        Span<double> waves = stackalloc double[Waves];
        AddSection(amplitudes, place.Level);
        FillHarmonics(waves, place.Cos, place.Sin);
        return DenseVector.Dot(amplitudes, waves);
    }

    /// <summary>The amplitude of each of the <see cref="Waves"/> in the section at a level.</summary>
    public double[] SectionAt(double level)
    {
        double[] amplitudes = new double[Waves];
        AddSection(amplitudes, level);
        return amplitudes;
    }

    private void AddSection(Span<double> amplitudes, double level)
    {
        double along = Normalised(level);
        double probed = Math.Clamp(along, -1, 1);
        double[] polynomials = Legendre(probed);
        for (int degree = 0; degree <= Degree; degree++)
        {
            DenseVector.AddScaled(amplitudes, polynomials[degree], coefficients.AsSpan(degree * Waves));
        }

        // Lobes and taper can bias the least-squares axis. This term puts it right, and so runs on as an axis does.
        amplitudes[1] += Math.Sqrt(3) * (along - probed) * coefficients[Lean.FirstTerm];
        amplitudes[2] += Math.Sqrt(3) * (along - probed) * coefficients[Lean.FirstTerm + 1];
    }

    /// <summary>The x and y of its straight axis at a level: the place and the lean, without a bow.</summary>
    public Vec3 AxisAt(double level)
    {
        Vec3 place = new(coefficients[1], coefficients[2], 0);
        Vec3 lean = new(coefficients[Lean.FirstTerm], coefficients[Lean.FirstTerm + 1], 0);
        return Math.Sqrt(2) * (place + Math.Sqrt(3) * Normalised(level) * lean);
    }

    private static Form[] FormsOf(double maxGain, params (int Harmonic, int Degree)[] forms) =>
        Array.ConvertAll(forms, form => new Form(form.Harmonic, form.Degree, maxGain));

    /// <summary>Scaled to a mean square of 1 between −1 and 1.</summary>
    private static double[] Legendre(double t) =>
    [
        1,
        Math.Sqrt(3) * t,
        Math.Sqrt(5) * (3 * t * t - 1) / 2,
        Math.Sqrt(7) * (5 * t * t - 3) * t / 2,
        3 * ((35 * t * t - 30) * t * t + 3) / 8,
    ];

    private void FitRings(StableRegression regression, int rings)
    {
        foreach (Form form in RingByRing)
        {
            int taken = form.Degree < rings ? Take(regression, form) : 0;
            ShowsBow |= form == Bow && taken == 2;
            OvalsShown += form == Oval ? taken : 0;
        }
    }

    /// <summary>
    /// On a helix, a polynomial can mimic lobes, and a form that is taken in vain can shut out a real one. So of the common
    /// forms, the one that explains most comes next (matching pursuit).
    /// </summary>
    private void FitScatter(StableRegression regression)
    {
        Array.ForEach(Fitted, form => Take(regression, form));
        ShowsBow = regression.Try(Bow.Group).Count == 2;
        OvalsShown = regression.Try(Oval.Group).Count;
        List<Form> open = [.. Common];
        while (open.Count > 0)
        {
            bool inAnyOrder = regression.Remainders.Length > Plenty;
            Form next = inAnyOrder ? open[0] : BestOf(open, regression);
            Take(regression, next, inAnyOrder ? next.Group : AsFarAsShown(next, regression));
            open.Remove(next);
        }

        Array.ForEach(Rare, form => Take(regression, form));
    }

    private static Form BestOf(List<Form> forms, StableRegression regression)
    {
        double before = DenseVector.Dot(regression.Remainders, regression.Remainders);
        Form best = forms[0];
        double leastLeft = double.PositiveInfinity;
        foreach (Form form in forms)
        {
            double left = (1 + Alike) * before - regression.Try(AsFarAsShown(form, regression)).Explained;
            if (Clearly * left < leastLeft)
            {
                best = form;
                leastLeft = left;
            }
        }

        return best;
    }

    /// <summary>
    /// On two turns a barrel looks almost like a lean, and the hits show little of it. That little is still taken where it is
    /// plainly there: most of what is left, with hits to spare.
    /// </summary>
    private static TermGroup AsFarAsShown(Form form, StableRegression regression)
    {
        TermGroup bold = form.Group with { MaxGain = EvidentGain };
        (int count, double explained) = regression.Try(bold);
        double left = DenseVector.Dot(regression.Remainders, regression.Remainders) - explained;
        int spare = regression.Remainders.Length - regression.Unknowns - count;
        bool isEvident = spare >= MinSpare && explained > left && explained * spare > Significant * count * left;
        return isEvident ? bold : form.Group;
    }

    private int Take(StableRegression regression, Form form, TermGroup? group = null)
    {
        int taken = regression.Take(group ?? form.Group);
        Degree = taken > 0 ? Math.Max(Degree, form.Degree) : Degree;
        return taken;
    }

    private double Normalised(double level) => stretch.Width > 0 ? 2 * (level - stretch.Middle) / stretch.Width : 0;

    /// <summary>A harmonic round the axis, times the polynomial of a degree along it.</summary>
    private sealed record Form(int Harmonic, int Degree, double MaxGain)
    {
        public int FirstTerm => Degree * Waves + Math.Max(0, 2 * Harmonic - 1);

        public TermGroup Group => new(FirstTerm, Harmonic == 0 ? 1 : 2, MaxGain);
    }
}
