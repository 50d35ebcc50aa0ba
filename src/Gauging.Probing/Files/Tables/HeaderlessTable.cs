using System.Text;

namespace Gauging.Probing.Files.Tables;

/// <summary>Identifies the columns of a table without a header, if its rows leave no doubt. Otherwise it says why not.</summary>
internal sealed class HeaderlessTable(TopLines top, byte[] delimiters, HitCollector hits)
{
    /// <summary>A running number, x, y, z and a unit vector.</summary>
    private const int NumbersWithIndex = 7;

    /// <summary>With fewer rows, a coordinate could count up by chance and be taken for a running number.</summary>
    private const int MinCounted = 3;

    /// <summary>How far from 1 the length of a unit vector may be that is written with two decimals.</summary>
    private const double UnitSlack = 0.01;

    /// <summary>The maximum value of a 16-bit colour channel.</summary>
    private const int MaxColourValue = ushort.MaxValue;

    public TableTop Top() => TopOfRowsWith(3) ?? TopOfRowsWith(2) ?? throw NoPoints();

    private static bool HasMark(ReadOnlySpan<byte> number) => number.ContainsAny(".,eE"u8);

    private static int FirstNumber(Cells row) => NumberReader.IsNumber(row[0]) ? 0 : 1;

    /// <summary>The numbers of a row that holds enough of them, and at most a name before them; null for any other row.</summary>
    private static double[]? NumbersIn(Cells row, int fewest = 3)
    {
        int first = FirstNumber(row);

        // With commas for both, "1,5 2,5 3,5" splits into a number, two pieces that are none, and a number.
        if (row.Filled - first < fewest || (first == 1 && row[0] is [] or [(>= (byte)'0' and <= (byte)'9') or (byte)'-', ..]))
        {
            return null;
        }

        double[] numbers = new double[row.Filled - first];
        for (int at = 0; at < numbers.Length; at++)
        {
            if (!NumberReader.TryParse(row[first + at], out numbers[at], out _))
            {
                return null;
            }
        }

        return numbers;
    }

    private static bool IsNormalOrColour(double[] triple) =>
        Array.TrueForAll(triple, value => Math.Abs(value) <= 1 + UnitSlack)
        || Array.TrueForAll(triple, value => double.IsInteger(value) && value is >= 0 and <= MaxColourValue);

    private TableTop? TopOfRowsWith(int coordinates)
    {
        foreach (int index in top.Candidates)
        {
            foreach (byte delimiter in TableReader.IsComment(top[index]) ? [] : delimiters)
            {
                if (NumbersIn(top.Split(index, delimiter), coordinates) is { } numbers
                    && (numbers.Length > 2 || BeginsPairs(index, delimiter)))
                {
                    RefuseColumnNames(index);
                    PointColumns columns = new(delimiter, TitlesFor(index, delimiter, numbers), cause => top.Error(index, cause));
                    return new TableTop(columns, index, ReadTitlesAbove(index, columns));
                }
            }
        }

        return null;
    }

    /// <summary>
    /// Two numbers are a point only if more such rows follow. Whole numbers about a comma may be one column with decimal commas.
    /// </summary>
    private bool BeginsPairs(int firstRow, byte delimiter)
    {
        int[] rows = [.. top.RowsFrom(firstRow)];
        bool hasFractions = rows.Any(index => top[index].Contains((byte)'.'));
        return rows.Count(index => NumbersIn(top.Split(index, delimiter), 2) is [_, _]) >= 2
            && (delimiter != ',' || hasFractions);
    }

    private string[] TitlesFor(int index, byte delimiter, double[] numbers)
    {
        Cells row = top.Split(index, delimiter);
        int first = FirstNumber(row);
        string[] name = first == 1 ? ["feature"] : [];

        if (numbers.Length == 2)
        {
            return [.. name, "x", "y"];
        }

        // After x, y and z, whole triples are normals or colours. One more number may be an index, a radius or an intensity.
        bool beginsWithX = HasMark(row[first]) || (HasMark(row[first + 1]) && row[first].SequenceEqual("0"u8));
        if (numbers.Length == 3 || (numbers.Length is 6 or 9 && beginsWithX && numbers[3..].Chunk(3).All(IsNormalOrColour)))
        {
            return [.. name, "x", "y", "z", .. Enumerable.Repeat("", numbers.Length - 3)];
        }

        if (numbers.Length == NumbersWithIndex && CountsUpWithUnitVectors(index, delimiter))
        {
            return [.. name, "", "x", "y", "z", "", "", ""];
        }

        throw new InputException(
            hits.FileName,
            index + 1,
            $"the row has {numbers.Length} numbers, and no header says which are x, y and z or whether one is a tip's radius. "
            + "Add a first row that names the columns, as in x,y,z,radius or x,y,z,intensity.")
        {
            IsFinal = top.Has(index + MinCounted),
        };
    }

    /// <summary>The count may begin anew with each name.</summary>
    private bool CountsUpWithUnitVectors(int firstRow, byte delimiter)
    {
        string? nameAbove = null;
        double numberAbove = 0;
        int counted = 0;
        foreach (int index in top.RowsFrom(firstRow))
        {
            // A damaged row is refused later, with its own cause.
            Cells row = top.Split(index, delimiter);
            if (NumbersIn(row) is not [double number, _, _, _, double i, double j, double k])
            {
                break;
            }

            string name = FirstNumber(row) == 1 ? Cells.Text(row[0]) : "";
            if (HasMark(row[FirstNumber(row)]) || (name == nameAbove && number != numberAbove + 1)
                || Math.Abs(Math.Sqrt(i * i + j * j + k * k) - 1) > UnitSlack)
            {
                return false;
            }

            counted += counted == 0 || number == numberAbove + 1 ? 1 : 0;
            nameAbove = name;
            numberAbove = number;
        }

        return counted >= MinCounted;
    }

    /// <summary>The nearest such line is the header.</summary>
    private void RefuseColumnNames(int linesAbove)
    {
        for (int index = linesAbove - 1; index >= 0; index--)
        {
            if (ColumnWords.FaultOf(top.Text(index)) is { } fault)
            {
                throw top.Error(index, fault);
            }
        }
    }

    /// <summary>Nothing above the first point may be a damaged point, or a header that was not understood.</summary>
    private long? ReadTitlesAbove(int firstPoint, PointColumns columns)
    {
        long? declared = null;
        foreach (int index in Enumerable.Range(0, firstPoint).Where(index => !top.IsBlank(index)))
        {
            string text = top.Text(index);
            bool statesUnit = columns.TakeTitle(text, index + 1, cause => top.Error(index, cause));
            if (statesUnit || TableReader.IsComment(top[index]) || text.Contains("sep=", StringComparison.OrdinalIgnoreCase))
            {
                continue;
            }

            Cells row = top.Split(index, columns.Delimiter);
            if (declared is null && long.TryParse(text, out long count) && count >= 0)
            {
                declared = hits.Claimed(count);
            }
            else if (row.Filled == columns.Count || NumberReader.IsNumber(row[columns.X.Index]) || HasTitlesFor(text, columns))
            {
                throw top.Error(
                    index, $"{InputException.Quote(text)} is no point, and does not name x, y and z. {HeaderSearch.Expected}");
            }
            else
            {
                hits.Note($"line {index + 1}, {InputException.Quote(text)}, was taken for a title.");
            }
        }

        return declared;
    }

    /// <summary>Whether a line has a cell of words for each column, with or without one for the names.</summary>
    private static bool HasTitlesFor(string line, PointColumns columns) =>
        new[] { BlankHeader.AtGaps(line), line.Split(',', ';', '|') }.Any(cells =>
            cells.Length >= columns.Count - columns.X.Index && !line.Contains(':') && !line.Contains('=')
            && Array.TrueForAll(cells, cell => cell.Any(char.IsLetter)));

    /// <summary>Why a row with one cell that is no number is no point; null for any other row.</summary>
    private string? NumberFaultOf(int index)
    {
        foreach (byte delimiter in TableReader.IsComment(top[index]) ? [] : delimiters)
        {
            string[] cells = top.Split(index, delimiter).Texts();
            string[] odd = [.. cells.Skip(1).Where(cell => !NumberReader.IsNumber(Encoding.UTF8.GetBytes(cell)))];
            if (odd is [string cell] && cells.Count(each => each.Any(char.IsDigit)) >= 3)
            {
                return $"{InputException.Quote(cell)} is not a number, and no row names the columns. {HeaderSearch.Expected}";
            }
        }

        return null;
    }

    private InputException NoPoints()
    {
        if (top.Candidates.All(top.IsBlank) && !top.Has(TopLines.MaxTitles + 1))
        {
            return hits.Error("the file is empty.", isFinal: false);
        }

        if (top.Candidates.Any(index => top[index].Contains((byte)0)))
        {
            return hits.Error("this is a binary file of no known format. Export the points as CSV or PLY.", isFinal: false);
        }

        // A header may be yet to come, below the titles.
        bool isLong = top.Has(TopLines.MaxTitles + 1);
        foreach (int index in top.Candidates)
        {
            if ((ColumnWords.FaultOf(top.Text(index)) ?? NumberFaultOf(index)) is { } fault)
            {
                return new InputException(hits.FileName, index + 1, fault) { IsFinal = isLong };
            }
        }

        string cause = isLong
            ? $"no row names the columns x, y and z, or is a point. The limit is {TopLines.MaxTitles} lines above the header."
            : $"no row names the columns x, y and z, or is a point of three numbers. {HeaderSearch.Expected}";
        return new InputException(hits.FileName, 1, cause) { IsFinal = isLong };
    }
}
