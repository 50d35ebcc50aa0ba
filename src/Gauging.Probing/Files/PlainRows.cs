using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gauging.Core.Geometry;

namespace Gauging.Probing.Files;

/// <summary>Where a cell lies in a text.</summary>
internal readonly record struct CellPlace(int Start, int Length)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> In(ReadOnlySpan<byte> text) => text.Slice(Start, Length);
}

/// <summary>What a row says beside its point. A cell that the file lacks is empty, and a radius 0.</summary>
internal record struct RowLabels(CellPlace Feature, CellPlace Tip, CellPlace Unit, double Radius);

/// <summary>Neighbouring rows with the same labels.</summary>
/// <param name="Labels">Those of its first row.</param>
/// <param name="Count">Its rows.</param>
/// <param name="MinDecimals">The fewest characters after the decimal mark in the last number of any row.</param>
/// <param name="MaxDecimals">The most.</param>
internal record struct RowRun(RowLabels Labels, int Count, int MinDecimals, int MaxDecimals);

/// <summary>
/// Splits and parses, in one pass, the rows that make up nearly all of a scan: every cell there, no quotes, and plain numbers.
/// It stops at any other row, which <see cref="Cells"/> and <see cref="NumberReader"/> then read or refuse. It shares nothing
/// that changes, so several can each parse a piece of one file at once.
/// </summary>
internal sealed class PlainRows(RowLayout layout)
{
    private readonly double[] numbers = new double[(int)CellRole.Radius + 1];
    private readonly CellPlace[] places = new CellPlace[(int)CellRole.Ignored + 1];
    private readonly bool hasHints = Array.IndexOf(layout.Roles, CellRole.I) >= 0;
    private readonly List<Vec3> positions = [];
    private readonly List<Vec3> hints = [];
    private readonly List<RowRun> runs = [];
    private readonly bool endsWithPoint = layout.Roles is [.. CellRole[] labels, CellRole.X, CellRole.Y, CellRole.Z]
        && Array.TrueForAll(labels, role => role > CellRole.Radius);

    /// <summary>Where the last row's x begins.</summary>
    private int pointStart;
    private int lastDecimals;
    private int lastLength;
    private bool hasNewLabel;

    /// <summary>Whole lines, with their ends.</summary>
    public ReadOnlyMemory<byte> Text { get; set; }

    /// <summary>How much of the text was plain.</summary>
    public int BytesRead { get; private set; }

    /// <summary>In the plan's unit.</summary>
    public ReadOnlySpan<Vec3> Positions => CollectionsMarshal.AsSpan(positions);

    /// <summary>One for each position, or none.</summary>
    public ReadOnlySpan<Vec3> Hints => CollectionsMarshal.AsSpan(hints);

    public ReadOnlySpan<RowRun> Runs => CollectionsMarshal.AsSpan(runs);

    /// <summary>The length of the last cell of the last plain row.</summary>
    public int LastCellLength { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Parse(int decimalMark)
    {
        positions.Clear();
        hints.Clear();
        runs.Clear();
        Array.Clear(places);
        BytesRead = 0;
        ReadOnlySpan<byte> text = Text.Span;
        while (BytesRead < text.Length)
        {
            int end = ParseRow(text, BytesRead, decimalMark);
            if (end < 0 || end - BytesRead >= LineReader.MaxLineBytes || !TryKeepRow())
            {
                return;
            }

            BytesRead = endsWithPoint ? ParseLikeRows(text, BytesRead, end, decimalMark) : end;
        }
    }

    /// <summary>
    /// Most rows of a scan begin with the very bytes of the row before, and end with a bare point. A loop that knows so much
    /// keeps its numbers in registers, and reads them in half the time.
    /// </summary>
    /// <param name="text">All the rows.</param>
    /// <param name="last">Where the row that was just kept begins.</param>
    /// <param name="at">Where the next begins.</param>
    /// <param name="mark">The decimal mark.</param>
    /// <returns>Where the first row begins that is not like that one.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int ParseLikeRows(ReadOnlySpan<byte> text, int last, int at, int mark)
    {
        ReadOnlySpan<byte> labels = text[last..pointStart];
        byte delimiter = layout.Delimiter;
        Vec3 scale = layout.Scale;
        ref RowRun run = ref CollectionsMarshal.AsSpan(runs)[^1];
        while (text.Length - at >= labels.Length + 3 * PlainNumber.FixedPointBytes && text[at..].StartsWith(labels))
        {
            int next = at + labels.Length;
            int length = PlainNumber.ScanFixedPoint(text[next..], mark, out double x, out _);
            bool isPlain = length > 0 && text[next + length] == delimiter;
            next += length + 1;
            length = PlainNumber.ScanFixedPoint(text[next..], mark, out double y, out _);
            isPlain &= length > 0 && text[next + length] == delimiter;
            next += length + 1;
            length = PlainNumber.ScanFixedPoint(text[next..], mark, out double z, out int decimals);
            next += length;
            next += text[next] == '\r' ? 1 : 0;
            Vec3 position = new(scale.X * x, scale.Y * y, scale.Z * z);
            if (!isPlain || length == 0 || text[next] != '\n' || decimals != lastDecimals || !HitCollector.IsMeasurable(position))
            {
                break;
            }

            positions.Add(position);
            run.Count++;
            LastCellLength = length;
            at = next + 1;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsLineEnd(byte character) => character is (byte)'\n' or (byte)'\r';

    /// <summary>The text ends with a line, so no search within a row runs past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PastPadding(ReadOnlySpan<byte> text, int at, bool tabsToo)
    {
        while (text[at] <= ' ' && (text[at] == ' ' || (tabsToo && text[at] == '\t')))
        {
            at++;
        }

        return at;
    }

    /// <returns>Where the next row begins, or −1 if this one is not plain.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int ParseRow(ReadOnlySpan<byte> text, int at, int decimalMark)
    {
        CellRole[] roles = layout.Roles;
        byte delimiter = layout.Delimiter;
        bool blanks = delimiter == Cells.Blanks;
        hasNewLabel = false;
        for (int column = 0; column < roles.Length; column++)
        {
            int start = PastPadding(text, at, blanks);
            if (column > 0 && (blanks ? start == at : text[start] != delimiter))
            {
                return -1;
            }

            start = column > 0 && !blanks ? PastPadding(text, start + 1, blanks) : start;
            pointStart = roles[column] == CellRole.X ? start : pointStart;
            int length = roles[column] <= CellRole.Radius
                ? ParseNumber(text[start..], roles[column], decimalMark)
                : ParseName(text, start, roles[column]);
            if (length < 0)
            {
                return -1;
            }

            lastLength = length;
            at = start + length;
        }

        at = PastPadding(text, at, blanks);
        at += text[at] == delimiter ? 1 : 0;
        bool isPair = text[at] == '\r' && at + 1 < text.Length && text[at + 1] == '\n';
        return IsLineEnd(text[at]) ? at + (isPair ? 2 : 1) : -1;
    }

    /// <returns>The length of the cell, or −1 if it is not plain.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ParseNumber(ReadOnlySpan<byte> text, CellRole role, int decimalMark)
    {
        int length = PlainNumber.Scan(text, decimalMark, out double value, out int decimals);
        numbers[(int)role] = value;
        lastDecimals = decimals;
        return length > 0 && Math.Abs(value) <= FileLimits.MaxMagnitude ? length : -1;
    }

    /// <returns>The length of the cell, or −1 if it is not plain.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int ParseName(ReadOnlySpan<byte> text, int start, CellRole role)
    {
        byte delimiter = layout.Delimiter;
        bool blanks = delimiter == Cells.Blanks;
        int end = start;
        for (byte next; (next = text[end]) != delimiter && !IsLineEnd(next) && !(blanks && next == '\t'); end++)
        {
            if (next == '"')
            {
                return -1;
            }
        }

        CellPlace cell = new(start, end - start);
        if (role != CellRole.Ignored && !cell.In(text).SequenceEqual(places[(int)role].In(text)))
        {
            places[(int)role] = cell;
            hasNewLabel = true;
        }

        return blanks && cell.Length == 0 ? -1 : cell.Length;
    }

    /// <returns>False for values that the full parser must refuse.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryKeepRow()
    {
        Vec3 scale = layout.Scale;
        Vec3 position = new(scale.X * Number(CellRole.X), scale.Y * Number(CellRole.Y), scale.Z * Number(CellRole.Z));
        double radius = Number(CellRole.Radius);
        if (radius < 0 || !HitCollector.IsMeasurable(position))
        {
            return false;
        }

        positions.Add(position);
        if (hasHints)
        {
            hints.Add(new Vec3(Number(CellRole.I), Number(CellRole.J), Number(CellRole.K)));
        }

        if (hasNewLabel || runs.Count == 0 || Runs[^1].Labels.Radius != radius)
        {
            RowLabels labels = new(places[(int)CellRole.Feature], places[(int)CellRole.Tip], places[(int)CellRole.Unit], radius);
            runs.Add(new RowRun(labels, 0, lastDecimals, lastDecimals));
        }

        ref RowRun run = ref CollectionsMarshal.AsSpan(runs)[^1];
        run.Count++;
        run.MinDecimals = Math.Min(run.MinDecimals, lastDecimals);
        run.MaxDecimals = Math.Max(run.MaxDecimals, lastDecimals);
        LastCellLength = lastLength;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Number(CellRole role) => numbers[(int)role];
}
