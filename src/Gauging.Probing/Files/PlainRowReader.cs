using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Threading;

namespace Gauging.Probing.Files;

/// <summary>Turns the labels of a row into its feature and its tip, or refuses them.</summary>
internal delegate (string Feature, Tip? Tip) LabelReader(ReadOnlySpan<byte> text, in RowLabels labels);

/// <summary>
/// The fast path through a text of points. It cuts the lines ahead into pieces, has <see cref="PlainRows"/> parse those on all
/// cores, and takes their points in the file's order. So points and errors are those that reading row by row would give.
/// </summary>
/// <param name="lines">The text.</param>
/// <param name="hits">Where its points go.</param>
/// <param name="lastCell">Is told how the rows end.</param>
/// <param name="layout">Its columns.</param>
/// <param name="readLabels">Null for points without names or tips.</param>
internal sealed class PlainRowReader(
    LineReader lines, HitCollector hits, LastCell lastCell, RowLayout layout, LabelReader? readLabels = null)
{
    /// <summary>About a thousand rows, which take far longer to parse than to hand to a thread.</summary>
    private const int PieceBytes = 1 << 15;

    /// <summary>So many pieces and their points stay in the cores' caches.</summary>
    private const int MaxPieces = 32;

    /// <summary>Room is made for the rest of a scan once that is at most this many times what has been read.</summary>
    private const int MaxForecast = 64;

    private readonly List<PlainRows> pieces = [];
    private bool needsRoom = Array.IndexOf(layout.Roles, CellRole.Feature) < 0;

    /// <summary>Reads up to the first row that is not plain.</summary>
    /// <param name="decimalMark">The file's; 0 while it is unknown, so that any fraction is left to the full parser.</param>
    /// <param name="maxRows">It reads no more than these, and may read a few less.</param>
    /// <returns>The number of rows read.</returns>
    public int Read(byte decimalMark, int maxRows = int.MaxValue)
    {
        int mark = decimalMark == 0 ? PlainNumber.NoMark : decimalMark;
        int before = hits.Count;

        // The pieces after a row that is not plain are parsed in vain. Doubling keeps that to no more than was of use.
        for (int count = 1; ; count = Math.Min(2 * count, MaxPieces))
        {
            // A cell and its delimiter take two bytes at least.
            long safeBytes = 2L * layout.Roles.Length * (maxRows - (hits.Count - before));
            ReadOnlyMemory<byte> text = lines.Peek((int)Math.Min(count * PieceBytes, safeBytes));
            int filled = Cut(text);
            if (filled == 0 || !OrderedJobs.Run(filled, piece => pieces[piece].Parse(mark), piece => Take(pieces[piece])))
            {
                return hits.Count - before;
            }

            if (needsRoom && count > 1)
            {
                MakeRoom(pieces[0], maxRows - (hits.Count - before));
            }
        }
    }

    /// <returns>The number of pieces.</returns>
    private int Cut(ReadOnlyMemory<byte> text)
    {
        int count = 0;
        for (; !text.IsEmpty; count++)
        {
            int length = Math.Min(PieceBytes, text.Length);
            length += text.Span[(length - 1)..].IndexOfAny((byte)'\r', (byte)'\n');
            length += text.Span[(length - 1)..].StartsWith("\r\n"u8) ? 1 : 0;
            if (count == pieces.Count)
            {
                pieces.Add(new PlainRows(layout));
            }

            pieces[count].Text = text[..length];
            text = text[length..];
        }

        return count;
    }

    /// <returns>Whether all its rows were plain.</returns>
    private bool Take(PlainRows piece)
    {
        int first = 0;
        foreach (ref readonly RowRun run in piece.Runs)
        {
            // An error in the labels names the first line of the run.
            lines.Skip(1, 0);
            (string feature, Tip? tip) = readLabels?.Invoke(piece.Text.Span, run.Labels) ?? (Measurement.Unnamed, null);
            ReadOnlySpan<Vec3> hints = piece.Hints.IsEmpty ? [] : piece.Hints.Slice(first, run.Count);
            hits.AddRange(feature, piece.Positions.Slice(first, run.Count), tip, hints);
            lastCell.Add(piece.LastCellLength, run.MinDecimals, feature);
            lastCell.Add(piece.LastCellLength, run.MaxDecimals, feature);
            lines.Skip(run.Count - 1, 0);
            first += run.Count;
        }

        lines.Skip(0, piece.BytesRead);
        return piece.BytesRead == piece.Text.Length;
    }

    /// <summary>The length of some rows tells how many are to come, so a scan's points need not be copied as they grow.</summary>
    private void MakeRoom(PlainRows sample, int maxRows)
    {
        const double Spare = 1.05;
        double rows = Math.Min(maxRows, Spare * lines.BytesLeft * sample.Positions.Length / sample.BytesRead);
        if (rows <= (double)MaxForecast * hits.Count)
        {
            hits.Reserve((int)Math.Min(rows, FileLimits.MaxPoints - hits.Count));
            needsRoom = false;
        }
    }
}
