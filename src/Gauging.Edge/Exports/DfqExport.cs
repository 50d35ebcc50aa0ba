using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Gauging.Edge.Parts;
using Gauging.Edge.Terminal;

namespace Gauging.Edge.Exports;

/// <summary>The Q-DAS ASCII transfer format: one part, its characteristics, and a value of each.</summary>
internal sealed class DfqExport
{
    /// <summary>K0002, the state of a value: usable, or a placeholder for one that is missing.</summary>
    private const int Valid = 0, Missing = 255;

    /// <summary>The characters of a field that holds a real number, such as K0001 or K2110.</summary>
    private const int NumberLength = 22;

    /// <summary>With a sign, a point and an exponent such as E-308, this many digits always fit.</summary>
    private const string ShortNumber = "G15";

    private readonly StringBuilder text = new();

    private DfqExport()
    {
    }

    public static byte[] Write(PartReport report)
    {
        // The format has no verdict. Without this one, a part that could not be judged would have nothing out of its limits.
        Characteristic verdict = new("verdict", "", "(0 pass, 1 fail, 2 invalid, 3 undecided)", ExitCode.Of(report.Verdict))
        {
            Upper = 0.5,
        };
        Characteristic[] all = [verdict, .. Characteristic.Of(report)];
        DfqExport file = new();
        file.text.Append(CultureInfo.InvariantCulture, $"K0100 {all.Length}\r\n");
        file.Text(1001, 1, report.Part.Length > 0 ? report.Part : "unknown", 30);
        file.Text(1002, 1, report.Part.Length > 0 ? report.Part : "unknown", 80);
        file.Text(1082, 1, report.Station, 40);
        foreach ((int i, Characteristic one) in all.Index())
        {
            file.Describe(i + 1, one, i == 0 ? null : report);
        }

        string time = report.Time.ToLocalTime().ToString("dd.MM.yyyy'/'HH:mm:ss", CultureInfo.InvariantCulture);
        foreach ((int i, Characteristic one) in all.Index())
        {
            file.Number(1, i + 1, double.IsFinite(one.Value) ? one.Value : 0);
            file.Number(2, i + 1, double.IsFinite(one.Value) ? Valid : Missing);
            file.Text(4, i + 1, time, time.Length);
            file.Text(9, i + 1, i == 0 ? NoteOf(report) : one.Note, 255);
            file.Text(14, i + 1, report.Serial, 40);
        }

        // Readers take a file without a byte order mark for the local code page, which is the same thing for ASCII only.
        string whole = file.text.ToString();
        return Encoding.UTF8.GetBytes(Ascii.IsValid(whole) ? whole : $"\uFEFF{whole}");
    }

    private static string NoteOf(PartReport report)
    {
        string id = report.Result.Replaces is { } earlier ? $"{report.Id} replaces {earlier}" : report.Id;
        return string.Join(' ', [id, .. report.Errors, .. report.Doubts]);
    }

    /// <summary>
    /// Q-DAS tells characteristics apart by their number, which holds 20 characters. A count would change when the plan gains a
    /// tolerance, so the number is the name or, where that is too long, its start and a hash of it.
    /// </summary>
    private static string NumberOf(Characteristic one)
    {
        const int MaxLength = 20;
        const int Kept = 13;
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(one.Name));
        string digits = Convert.ToHexString(hash, 0, (MaxLength - Kept) / 2);
        return one.Name.Length <= MaxLength ? one.Name : $"{Start(one.Name, Kept)}~{digits}";
    }

    /// <summary>As much of a text as fits, without half of a character that takes two places.</summary>
    private static string Start(string value, int maxLength)
    {
        if (value.Length <= maxLength)
        {
            return value;
        }

        return char.IsHighSurrogate(value[maxLength - 1]) ? value[..(maxLength - 1)] : value[..maxLength];
    }

    /// <param name="index">From 1.</param>
    /// <param name="one">The characteristic.</param>
    /// <param name="report">Null for the verdict, which has no unit.</param>
    private void Describe(int index, Characteristic one, PartReport? report)
    {
        Text(2001, index, report is null ? one.Group : NumberOf(one), 20);
        Text(2002, index, one.Name, 80);
        Number(2004, index, 0);
        Number(2022, index, one.AngleUnit == "rad" ? VectorialText.TiltDecimals : report?.Decimals ?? 0);
        Number(2101, index, (one.Lower + one.Upper) / 2);
        Number(2110, index, one.Lower);
        Number(2111, index, one.Upper);
        Text(2142, index, report is null ? "" : one.AngleUnit ?? report.Units, 20);
    }

    private void Number(int key, int index, double? value)
    {
        if (value is { } known && double.IsFinite(known))
        {
            string exact = known.ToString(CultureInfo.InvariantCulture);
            string fitting = exact.Length <= NumberLength ? exact : known.ToString(ShortNumber, CultureInfo.InvariantCulture);
            Text(key, index, fitting, NumberLength);
        }
    }

    /// <summary>
    /// Line ends and other control characters separate fields, so a value holds none. An empty one is left out.
    /// </summary>
    private void Text(int key, int index, string value, int maxLength)
    {
        static bool Separates(char c) => char.IsControl(c) || char.IsSeparator(c);
        if (string.Concat(Start(value, maxLength).Select(c => Separates(c) ? ' ' : c)).Trim() is { Length: > 0 } plain)
        {
            text.Append(CultureInfo.InvariantCulture, $"K{key:0000}/{index} {plain}\r\n");
        }
    }
}
