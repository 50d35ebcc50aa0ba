using System.Globalization;

namespace Gauging.Core.Plans;

/// <summary>The limit deviations of a tolerance class such as H7 or g6 (ISO 286-1:2010 and ISO 286-2:2010).</summary>
internal static class Iso286
{
    /// <summary>In millimetres: where the tables end.</summary>
    private const decimal LargestSize = 3150;

    /// <summary>In millimetres: up to this size a, b, N above grade 8 and the grades from 14 on are not to be used.</summary>
    private const decimal TinySize = 1;

    /// <summary>In millimetres: Δ applies above the first of these sizes, and up to the second.</summary>
    private const decimal SmallSize = 3, LargeSize = 500;

    private const decimal MicrometresPerMillimetre = 1000;

    /// <summary>From the finest. The number of a grade is its index less one, so that of IT01 is −1.</summary>
    private static readonly string[] Grades =
        ["01", .. Enumerable.Range(0, 19).Select(grade => grade.ToString(CultureInfo.InvariantCulture))];

    /// <summary>Whether a class is one for holes and slots, which have capital letters.</summary>
    public static bool IsInternal(string toleranceClass) => toleranceClass is [>= 'A' and <= 'Z', ..];

    /// <summary>The lower and upper deviation in millimetres.</summary>
    /// <param name="size">The nominal size in millimetres.</param>
    /// <param name="toleranceClass">Letters and a grade, such as <c>H7</c> or <c>js6</c>.</param>
    /// <exception cref="FormatException">The standard has no such class at this size. The message is a clause.</exception>
    public static (decimal Lower, decimal Upper) Deviations(decimal size, string toleranceClass)
    {
        string letters = new([.. toleranceClass.TakeWhile(char.IsAsciiLetter)]);
        string letter = letters.ToLowerInvariant();
        bool isInternal = IsInternal(letters);
        int grade = Array.IndexOf(Grades, toleranceClass[letters.Length..]) - 1;
        bool isLetter = letter is "j" or "js" || Iso286Tables.UpperDeviations.Has(letter)
            || Iso286Tables.LowerDeviations.Has(letter);
        if (!isLetter || grade < -1 || (!isInternal && letters != letter))
        {
            throw new FormatException(
                $"{toleranceClass} is an unknown fit. ISO 286 has the letters A to ZC for holes and a to zc for shafts, "
                + "without I, L, O, Q and W, and the grades 01, 0 and 1 to 18");
        }

        if (size is <= 0 or > LargestSize)
        {
            throw new FormatException($"the fits of ISO 286 are for sizes above 0 and up to {LargestSize} mm");
        }

        decimal? tolerance = Tolerance(size, grade);
        decimal? lower = (letter, isInternal) switch
        {
            ("js", _) => -tolerance / 2,
            ("a" or "b", _) when size <= TinySize => null,
            (_, true) => UpperOfHole(size, letter, grade) - tolerance,
            (_, false) => LowerOfShaft(size, letter, grade),
        };
        return lower is null || tolerance is null
            ? throw new FormatException(FormattableString.Invariant($"ISO 286 has no fit {toleranceClass} at {size} mm"))
            : (lower.Value / MicrometresPerMillimetre, (lower.Value + tolerance.Value) / MicrometresPerMillimetre);
    }

    private static decimal? Tolerance(decimal size, int grade) => grade switch
    {
        < 14 => Iso286Tables.Tolerances.At(size, Grades[grade + 1]),
        _ when size <= TinySize => null,
        _ => 10 * Tolerance(size, grade - 5),
    };

    private static decimal? LowerOfShaft(decimal size, string letter, int grade) => letter switch
    {
        "j" => Iso286Tables.DeviationsOfJ.At(size, $"j{grade}"),
        "k" when grade is < 4 or > 7 => 0,
        _ when Iso286Tables.UpperDeviations.Has(letter) => Iso286Tables.UpperDeviations.At(size, letter) - Tolerance(size, grade),
        _ => Iso286Tables.LowerDeviations.At(size, letter),
    };

    /// <summary>A hole mirrors the shaft of its letter. In the finer grades, K to ZC are then raised by Δ.</summary>
    private static decimal? UpperOfHole(decimal size, string letter, int grade)
    {
        decimal? mirrored = -Iso286Tables.LowerDeviations.At(size, letter);
        int coarsestWithDelta = letter is "k" or "m" or "n" ? 8 : 7;
        return (letter, grade) switch
        {
            _ when Iso286Tables.UpperDeviations.Has(letter) => -LowerOfShaft(size, letter, grade),
            ("j", _) => Iso286Tables.DeviationsOfJ.At(size, $"J{grade}"),
            ("k", > 8) when size > SmallSize => null,
            ("n", > 8) when size <= TinySize => null,
            _ when size is <= SmallSize or > LargeSize => mirrored,
            ("n", > 8) => 0,

            // The standard's one special case: the rule would give −11.
            ("m", 6) when size is > 250 and <= 315 => -9,
            _ when grade > coarsestWithDelta => mirrored,
            _ => mirrored + Delta(size, grade),
        };
    }

    /// <summary>
    /// Δ = IT(n) − IT(n − 1), so that P7/h6 is the same fit as H7/p6. The standard gives none below grade 3.
    /// </summary>
    private static decimal? Delta(decimal size, int grade) =>
        grade < 3 ? null : Tolerance(size, grade) - Tolerance(size, grade - 1);
}
