using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;

namespace Gauging.Probing.Files.Tables;

/// <summary>
/// Reads points from delimited text, in one pass and with no allocation for a row. Below the header every row is a point, a
/// blank, a comment or an error.
/// </summary>
internal sealed partial class TableReader
{
    private readonly LineReader lines;
    private readonly HitCollector hits;
    private readonly PointColumns columns;
    private readonly Column rowUnit;
    private readonly NumberReader numbers;
    private readonly LastCell lastCell = new();
    private readonly NameColumn featureNames = new();
    private readonly NameColumn tipNames = new();
    private readonly NameColumn unitNames = new();
    private readonly (int, int)[] places = new (int, int)[Cells.MaxCount];
    private (string Name, Tip? Tip) lastTip = ("", null);
    private Vec3 scale;
    private double radiusScale;

    private TableReader(LineReader lines, PointColumns columns, HitCollector hits)
    {
        this.lines = lines;
        this.columns = columns;
        this.hits = hits;
        rowUnit = columns.RowUnit;
        numbers = new NumberReader(lines);
    }

    public static void Read(Stream stream, HitCollector hits)
    {
        long start = stream.Position;
        TableTop top = new HeaderSearch(new TopLines(new LineReader(stream, hits.FileName), hits.FileName), hits).Run();
        stream.Position = start;
        LineReader lines = new(stream, hits.FileName);
        while (lines.Number < top.LinesAbove && lines.TryRead(out _))
        {
        }

        new TableReader(lines, top.Columns, hits).ReadRows();
        hits.Measurement.LacksZ = !top.Columns.Z.IsPresent;
        if (top.Declared is { } declared && declared != hits.Count)
        {
            throw hits.Error(
                $"the file begins with the count {declared}, but holds {hits.Count} points."
                    + (declared > hits.Count ? " It looks truncated." : ""),
                isFinal: declared < hits.Count);
        }

        if (top.Columns is { Radius.IsPresent: false, Tip.IsPresent: false }
            && (top.Columns.Has("diameter") || top.Columns.Has("probe")))
        {
            hits.Note(
                "the points were taken to lie on the surface. If they are tip centres, name a column 'tip diameter' or 'tip'.");
        }
    }

    /// <summary>A comment line. The code fence round a pasted table counts as one too.</summary>
    public static bool IsComment(ReadOnlySpan<byte> line) =>
        line.TrimStart(" \t\""u8) is [(byte)'#' or (byte)'%' or (byte)'!', ..] or [(byte)'/', (byte)'/', ..]
            or [(byte)'`', (byte)'`', (byte)'`', ..]
        && !SpreadsheetError().IsMatch(TextDecoder.DecodeNarrow(line));

    /// <summary>#DIV/0!, #NAME? or #N/A in any language. It begins like a comment, but stands for a lost point.</summary>
    [GeneratedRegex("""^[ \t"]*#(N/[A-Z]|NV|[\p{Lu}¡¿/0]{3,12}[!?])([\s",;|]|$)""")]
    private static partial Regex SpreadsheetError();

    private void ReadRows()
    {
        bool hasTipAndRadius = columns.Tip.IsPresent && columns.Radius.IsPresent;
        PlainRowReader? plain = null;
        while (lines.TryRead(out ReadOnlySpan<byte> line))
        {
            Cells row = new(line, columns.Delimiter, places);
            if (row.HasOpenQuote && !IsComment(line))
            {
                row = WithFollowingLines(line);
            }
            else if (columns.Delimiter == Cells.Blanks && row.Filled > columns.Count && !IsComment(line))
            {
                row = WithBlanksInNames(line);
            }

            if (row.Filled > 0 && !IsRemark(row))
            {
                Add(row);
            }

            // The first point settles the units.
            if (hits.Count > 0 && numbers.DecimalMark != columns.Delimiter && !hasTipAndRadius)
            {
                plain ??= new PlainRowReader(lines, hits, lastCell, Layout(), LabelsOf);
                plain.Read(numbers.DecimalMark);
            }
        }
    }

    private RowLayout Layout()
    {
        RowLayout layout = new(columns.Delimiter, columns.Count, scale);
        layout.Place(CellRole.X, columns.X.Index, columns.Y.Index, columns.Z.Index);
        layout.Place(CellRole.I, columns.HasHints ? [columns.I.Index, columns.J.Index, columns.K.Index] : []);
        layout.Place(CellRole.Radius, columns.Radius.Index);
        layout.Place(CellRole.Feature, columns.Feature.Index, columns.Tip.Index, rowUnit.Index);
        return layout;
    }

    private (string Feature, Tip? Tip) LabelsOf(ReadOnlySpan<byte> text, in RowLabels labels)
    {
        TakeUnit(labels.Unit.In(text));
        string feature = columns.Feature.IsPresent ? FeatureOf(labels.Feature.In(text)) : Measurement.Unnamed;
        return (feature, columns.Tip.IsPresent ? TipNamed(labels.Tip.In(text)) : hits.Ball(radiusScale * labels.Radius));
    }

    /// <summary>In aligned columns, a name such as "Bore 1" may hold single blanks.</summary>
    private Cells WithBlanksInNames(ReadOnlySpan<byte> line)
    {
        string[] cells = BlankHeader.AtGaps(TextDecoder.DecodeNarrow(line));
        bool fits = cells.Length == columns.Count && cells.All(cell => !cell.Contains(' ') || char.IsLetter(cell[0]));
        return fits
            ? new Cells(Encoding.UTF8.GetBytes(string.Join('\t', cells)), (byte)'\t', places)
            : new Cells(line, Cells.Blanks, places);
    }

    /// <summary>A quoted note may run over several lines. A stray quote must not swallow points in that way.</summary>
    private Cells WithFollowingLines(ReadOnlySpan<byte> first)
    {
        const int MaxLines = 50;
        byte[] joined = first.ToArray();
        long number = lines.Number;
        while (lines.Number < number + MaxLines && lines.TryRead(out ReadOnlySpan<byte> next))
        {
            Cells alone = new(next, columns.Delimiter, places);
            if (alone.Count >= columns.Count && NumberReader.IsNumber(alone[columns.X.Index]))
            {
                break;
            }

            joined = [.. joined, (byte)' ', .. next];
            if (new Cells(joined, columns.Delimiter, places) is { HasOpenQuote: false } row)
            {
                return row;
            }
        }

        throw new InputException(hits.FileName, number, "a quote is not closed at the end of its cell.");
    }

    /// <summary>A comment, a repeated header or a row of units. None has a number where x stands.</summary>
    private bool IsRemark(Cells row)
    {
        if (IsComment(row[0]))
        {
            bool hasY = NumberReader.IsNumber(row[columns.Y.Index]);
            bool isPoint = hasY && NumberReader.IsNumber(row[columns.X.Index]);
            if (!isPoint && hasY && columns.HasZIn(row))
            {
                throw lines.Error(
                    $"x is {InputException.Quote(Cells.Text(row[columns.X.Index]))}. To leave a point out, delete its row.");
            }

            if (!isPoint)
            {
                ReadComment(string.Join(' ', row.Texts()));
            }

            return !isPoint;
        }

        return !NumberReader.IsNumber(row[columns.X.Index])
            && (columns.IsRepeatedBy(row) || (hits.Count == 0 && columns.TryTakeUnits(row)));
    }

    private void ReadComment(string comment)
    {
        if (hits.Count == 0)
        {
            columns.TakeTitle(comment, lines.Number, lines.Error);
        }
        else if (UnitStatement.In(comment, lines.Error) is { } unit && hits.ScaleFrom(unit) != scale.X)
        {
            throw lines.Error(LengthUnits.Contradiction);
        }
    }

    /// <summary>If no unit is stated, the plan's is assumed. A title that mentions a different unit is then an error.</summary>
    private void CheckMentions()
    {
        foreach ((double unit, long line) in columns.UnitOf(columns.X) is null ? columns.Mentions : [])
        {
            if (hits.ScaleFrom(unit) != 1)
            {
                const string Cause = "this title names a unit, but not clearly as that of the coordinates. "
                    + "State theirs in a line such as 'Units: inch'.";
                throw new InputException(hits.FileName, line, Cause) { IsFinal = true };
            }
        }
    }

    private void Add(Cells row)
    {
        if (!row.IsWellFormed || row.Count < columns.Count || row.Filled > columns.Count)
        {
            throw Misshapen(row);
        }

        if (lines.IsUnterminated && IsCut(row))
        {
            throw lines.Error(LastCell.Complaint(row[row.Count - 1]));
        }

        TakeUnit(row[rowUnit.Index]);
        if (hits.Count == 0)
        {
            CheckMentions();
            scale = new Vec3(Scale(columns.X), Scale(columns.Y), Scale(columns.Z));
            radiusScale = columns.RadiusShare * Scale(columns.Radius);
        }

        string feature = columns.Feature.IsPresent ? FeatureOf(row[columns.Feature.Index]) : Measurement.Unnamed;
        Vec3 position = new(scale.X * Number(row, columns.X), scale.Y * Number(row, columns.Y), 0);
        position = columns.Z.IsPresent ? position with { Z = scale.Z * Number(row, columns.Z) } : position;
        hits.Add(feature, new Hit(position, TipOf(row), HintOf(row)));
        lastCell.Add(row[columns.Count - 1], feature);
    }

    private double Scale(Column column) => hits.ScaleFrom(columns.UnitOf(column));

    private double Number(Cells row, Column column) => numbers.Read(row[column.Index], column.Name);

    /// <summary>
    /// A column of units holds for the whole file. One that holds a serial number is ignored.
    /// </summary>
    private void TakeUnit(ReadOnlySpan<byte> cell)
    {
        string above = unitNames.Last;
        if (!ReferenceEquals(unitNames.Read(cell), above) && UnitStatement.InCell(unitNames.Last, lines.Error) is { } unit)
        {
            columns.TakeUnit(hits.Count == 0 || columns.X.Unit == unit
                ? unit
                : throw lines.Error("the row's unit is not that of the first row. Save all rows in one unit."));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private string FeatureOf(ReadOnlySpan<byte> cell) => featureNames.Read(cell) is { Length: > 0 } name
        ? name
        : throw lines.Error(
            "the point names no feature. Name it in every row, or remove the column to have the points assigned.");

    private Vec3 HintOf(Cells row) =>
        columns.HasHints && row[columns.I.Index].Length + row[columns.J.Index].Length + row[columns.K.Index].Length > 0
            ? new Vec3(Number(row, columns.I), Number(row, columns.J), Number(row, columns.K))
            : default;

    private Tip? TipOf(Cells row)
    {
        if (columns.Tip.IsPresent && !(columns.Radius.IsPresent && row[columns.Tip.Index].IsEmpty))
        {
            return row[columns.Radius.Index].IsEmpty
                ? TipNamed(row[columns.Tip.Index])
                : throw lines.Error("the point has both a tip and a radius. Remove the column that does not apply.");
        }

        if (!columns.Radius.IsPresent)
        {
            return null;
        }

        return Number(row, columns.Radius) is >= 0 and double radius
            ? hits.Ball(radiusScale * radius)
            : throw lines.Error("the radius is negative. The plan says on which side the material is.");
    }

    private Tip TipNamed(ReadOnlySpan<byte> cell)
    {
        string name = tipNames.Read(cell);
        if (!ReferenceEquals(name, lastTip.Name))
        {
            lastTip = (name, hits.TipNamed(name));
        }

        // Taking an empty cell for "no tip" would leave the point a whole radius off the surface.
        return lastTip.Tip ?? throw lines.Error(name.Length == 0 ? "the point names no tip." : hits.UnknownTip(name));
    }

    private bool IsCut(Cells row)
    {
        int last = row.Count - 1;
        if (row[last].IsEmpty)
        {
            return false;
        }

        if (last == columns.Feature.Index)
        {
            return LastCell.IsCutName(Cells.Text(row[last]), featureNames.Last);
        }

        if (last == columns.Tip.Index)
        {
            return LastCell.IsCutName(Cells.Text(row[last]), tipNames.Last);
        }

        Column[] lengths = [columns.X, columns.Y, columns.Z, columns.Radius];
        return lengths.Any(column => column.Index == last) && lastCell.IsCutNumber(row[last]);
    }

    private InputException Misshapen(Cells row)
    {
        if (!row.IsWellFormed)
        {
            return lines.Error($"a quote is not closed at the end of its cell, or the row has {Cells.MaxCount} cells or more.");
        }

        if (row.Count < columns.Count)
        {
            string hint = lines.IsUnterminated
                ? "The file ends here, so it looks truncated."
                : "If it is no point, put # before it.";
            return lines.Error($"the row has {row.Count} of the header's {columns.Count} columns. {hint}");
        }

        string remedy = columns.Delimiter == ','
            ? "With decimal commas, separate the columns by semicolons."
            : "Put quotes round a name that holds the delimiter.";
        return lines.Error($"the row has {row.Filled} cells, but the header has {columns.Count} columns. {remedy}");
    }
}
