using System.Text;
using System.Text.RegularExpressions;

namespace Gauging.Probing.Files.Tables;

/// <summary>How a table begins.</summary>
/// <param name="Columns">What its rows hold.</param>
/// <param name="LinesAbove">The lines above its first row.</param>
/// <param name="Declared">The number of points, where the file begins with it.</param>
internal sealed record TableTop(PointColumns Columns, int LinesAbove, long? Declared = null);

/// <summary>Finds a table's header: the first line that names x, y and z or, failing that, x and y alone.</summary>
internal sealed partial class HeaderSearch(TopLines top, HitCollector hits)
{
    public const string Expected = "The first row should name the columns, as in feature,x,y,z.";

    private readonly (int, int)[] places = new (int, int)[Cells.MaxCount];
    private byte[] delimiters = [.. "\t;,| "u8];
    private bool needsZ = true;

    public TableTop Run()
    {
        if (FirstHeader() is { } solid)
        {
            return solid;
        }

        needsZ = false;
        return FirstHeader() ?? new HeaderlessTable(top, delimiters, hits).Top();
    }

    [GeneratedRegex(@"(?<=[\w.]) +(?=[(\[])")]
    private static partial Regex BlanksBeforeUnit();

    private TableTop? FirstHeader()
    {
        foreach (int index in top.Candidates)
        {
            if (HeaderIn(index) is { } columns)
            {
                CheckTitles(index, columns);
                return new TableTop(columns, index + 1);
            }
        }

        return null;
    }

    private bool NamesCoordinates(string[] titles) =>
        titles.Length >= 2 && Array.ConvertAll(titles, title => Heading.Of(title).Name) is var names
        && names.Contains("x") && names.Contains("y")
        && (needsZ ? names.Contains("z") : !titles.Any(ColumnWords.MayBeHeight));

    /// <summary>
    /// A title may speak of x and y too. It is a header only above a row with as many cells, of which two are numbers.
    /// </summary>
    private bool StandsAbovePoints(int header, byte delimiter, string[] titles) => top.RowsFrom(header + 1)
        .Select(index => top.Split(index, delimiter).Texts())
        .Where(cells => cells.Count(cell => NumberReader.IsNumber(Encoding.UTF8.GetBytes(cell))) >= 2)
        .Select(cells => cells.Length >= titles.Count(title => title.Length > 0))
        .FirstOrDefault();

    private PointColumns? HeaderIn(int index)
    {
        string text = top.Text(index);
        if (text.TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char declared, ..] && "\t ,;:|^~".Contains(declared))
        {
            delimiters = [(byte)declared];
        }

        if (!text.AsSpan().ContainsAny('x', 'X'))
        {
            return null;
        }

        // "x [mm]" is one heading also where blanks separate the columns.
        text = text.AsSpan().ContainsAny('(', '[') ? BlanksBeforeUnit().Replace(text, "") : text;
        text = text.TrimStart('#', '/', '%', '!');
        byte[] header = Encoding.UTF8.GetBytes(text);
        foreach (byte delimiter in delimiters)
        {
            string[] titles = new Cells(header, delimiter, places).Texts();
            titles = delimiter == Cells.Blanks ? BetweenBlanks(index, text, titles) : titles;
            if (NamesCoordinates(titles) && (needsZ || StandsAbovePoints(index, delimiter, titles)))
            {
                return new PointColumns(delimiter, titles, cause => top.Error(index, cause));
            }
        }

        return null;
    }

    /// <summary>Chooses the way to split the header that gives as many titles as the first point has cells.</summary>
    private string[] BetweenBlanks(int index, string header, string[] words)
    {
        string[][] readings = BlankHeader.Readings(header, words);
        string[][] usable = Array.FindAll(readings, NamesCoordinates);
        if (usable.Length == 0)
        {
            return [];
        }

        int cells = top.RowsFrom(index + 1).Where(row => top[row].AsSpan().ContainsAnyInRange((byte)'0', (byte)'9'))
            .Select(row => top.Split(row, Cells.Blanks).Filled).FirstOrDefault();
        return Array.Find(usable, titles => titles.Length == cells)
            ?? Array.Find(readings, titles => titles.Length == cells)
            ?? usable[0];
    }

    private void CheckTitles(int header, PointColumns columns)
    {
        for (int index = 0; index < header; index++)
        {
            Cells row = top.Split(index, columns.Delimiter);
            if (NumberReader.IsNumber(row[columns.X.Index]) && NumberReader.IsNumber(row[columns.Y.Index])
                && columns.HasZIn(row))
            {
                throw top.Error(index, $"a point stands above the header. {Expected}");
            }

            // The upper line of a two-line header.
            if (index == header - 1 && ColumnWords.IsNominal(Cells.Text(row[columns.X.Index]))
                && !top.Text(index).Any(char.IsAsciiDigit) && (columns.X.Index > 0 || row.Filled > 2))
            {
                throw top.Error(
                    index, "this line marks x, y and z as nominal, and those are never gauged. Keep one row of titles, "
                    + "with x, y and z over the measured columns.");
            }

            columns.TakeTitle(top.Text(index), index + 1, cause => top.Error(index, cause));
        }
    }
}
