using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;

namespace Gauging.Probing.Files.Meshes;

/// <summary>Reads the vertices of a PLY file, text or binary, with their normals as hints. Faces add no points.</summary>
internal sealed class PlyReader
{
    private readonly PlyHeader header;
    private readonly HitCollector hits;
    private readonly PlyElement vertices;
    private readonly int x, y, z, i, j, k;
    private readonly double scale;

    private PlyReader(PlyHeader header, HitCollector hits, StatedUnit unit)
    {
        this.header = header;
        this.hits = hits;
        scale = unit.Scale;
        vertices = header.Elements.FindAll(element => element.Name == "vertex") is [PlyElement only]
            ? only
            : throw hits.Error("the PLY header must have one 'element vertex'.");
        x = Find("x");
        y = Find("y");
        z = Find("z");
        i = Find("nx");
        j = Find("ny");
        k = Find("nz");
        if (x < 0 || y < 0 || z < 0)
        {
            string missing = string.Join(", ", "xyz".Where(axis => Find($"{axis}") < 0));
            throw hits.Error($"the PLY vertices lack one of the properties x, y and z: {missing}.");
        }

        int Find(string name) => vertices.Properties.FindIndex(property => property.Name == name && property.CountType is null);
    }

    /// <summary>Whether anything after the vertices would be more of them than the header admits.</summary>
    private bool EndsWithVertices => header.Elements.SkipWhile(element => element != vertices).Skip(1).All(e => e.Count == 0);

    private bool HasLists => vertices.Properties.Exists(property => property.CountType is not null);

    private bool HasNormals => i >= 0 && j >= 0 && k >= 0;

    private IEnumerable<PlyElement> Before => header.Elements.TakeWhile(element => element != vertices);

    public static void Read(Stream stream, HitCollector hits)
    {
        long start = stream.Position;
        LineReader lines = new(stream, hits.FileName);
        StatedUnit unit = new(hits);
        PlyReader reader = new(PlyHeader.Read(lines, unit), hits, unit);
        int count = hits.Claimed(reader.vertices.Count);
        if (reader.header.IsText)
        {
            reader.ReadText(lines, count);
        }
        else
        {
            stream.Position = start;
            PlyHeader.Skip(stream);
            reader.ReadBinary(new ByteReader(stream, hits), count);
        }
    }

    private static bool TryReadFilled(LineReader lines, out ReadOnlySpan<byte> line)
    {
        while (lines.TryRead(out line) && line.Trim(" \t"u8).IsEmpty)
        {
        }

        return !line.IsEmpty;
    }

    private void ReadText(LineReader lines, int count)
    {
        foreach (PlyElement element in Before)
        {
            for (long row = 0; row < element.Count && TryReadFilled(lines, out _); row++)
            {
            }
        }

        NumberReader numbers = new(lines);
        LastCell lastCell = new();
        (int, int)[] places = new (int, int)[Cells.MaxCount];
        double[] values = new double[vertices.Properties.Count];
        PlainRowReader? plain = HasLists ? null : new PlainRowReader(lines, hits, lastCell, Layout());
        for (int vertex = 0; vertex < count; vertex++)
        {
            Cells row = TryReadFilled(lines, out ReadOnlySpan<byte> line)
                ? new(line, Cells.Blanks, places)
                : throw lines.Error($"the header claims {count} points, but the file ends after {vertex}. It looks truncated.");
            int cell = 0;
            for (int p = 0; p < values.Length; p++, cell++)
            {
                bool isList = vertices.Properties[p].CountType is not null;
                bool isUsed = isList || p == x || p == y || p == z || p == i || p == j || p == k;
                values[p] = isUsed ? numbers.Read(row[cell], vertices.Properties[p].Name) : 0;
                cell += isList ? (int)Math.Clamp(values[p], 0, Cells.MaxCount) : 0;
            }

            if (cell != row.Filled || (lines.IsUnterminated && z == values.Length - 1 && lastCell.IsCutNumber(row[cell - 1])))
            {
                throw lines.Error(cell == row.Filled
                    ? LastCell.Complaint(row[cell - 1])
                    : $"the vertex has {row.Filled} values, where the header lists {cell}.");
            }

            lastCell.Add(row[cell - 1], Measurement.Unnamed);
            Add(values);
            vertex += plain?.Read(numbers.DecimalMark, maxRows: count - vertex - 1) ?? 0;
        }

        if (EndsWithVertices && TryReadFilled(lines, out _))
        {
            throw lines.Error($"the header claims {count} points, but more follow. Correct 'element vertex'.");
        }
    }

    private RowLayout Layout()
    {
        RowLayout layout = new(Cells.Blanks, vertices.Properties.Count, new Vec3(scale, scale, scale));
        layout.Place(CellRole.X, x, y, z);
        layout.Place(CellRole.I, HasNormals ? [i, j, k] : []);
        return layout;
    }

    private void ReadBinary(ByteReader bytes, int count)
    {
        foreach (PlyElement element in Before.Where(element => element.Properties.Count > 0))
        {
            PlyProperty[] skipped = [.. element.Properties];
            double[] ignored = new double[element.Properties.Count];
            for (long row = 0; row < element.Count; row++)
            {
                ReadRow(bytes, skipped, ignored);
            }
        }

        long shortestRow = vertices.Properties.Sum(property => (property.CountType ?? property.Type).Bytes);
        if (count * shortestRow > bytes.Remaining)
        {
            throw hits.Error(
                $"the header claims {count} points, but the file has room for {bytes.Remaining / shortestRow}. Is it truncated?",
                isFinal: false);
        }

        hits.Reserve(count);
        if (HasLists)
        {
            ReadUnevenRows(bytes, count);
        }
        else
        {
            ReadEvenRows(bytes, count, (int)shortestRow);
        }

        if (EndsWithVertices && bytes.Remaining >= shortestRow)
        {
            throw hits.Error($"the header claims {count} points, but more follow. Correct 'element vertex'.");
        }
    }

    private void ReadUnevenRows(ByteReader bytes, int count)
    {
        PlyProperty[] properties = [.. vertices.Properties];
        double[] values = new double[properties.Length];
        for (int vertex = 0; vertex < count; vertex++)
        {
            ReadRow(bytes, properties, values);
            Add(values);
        }
    }

    /// <summary>Without lists, each property has its place in every row, and those that are not used need not be read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadEvenRows(ByteReader bytes, int count, int rowBytes)
    {
        Field[] fields = Array.ConvertAll<int, Field>(HasNormals ? [x, y, z, i, j, k] : [x, y, z], FieldOf);
        for (int vertex = 0; vertex < count; vertex++)
        {
            Span<byte> row = bytes.Take(rowBytes);
            Add(Vector(row, fields), HasNormals ? Vector(row, fields.AsSpan(3)) : default);
        }

        Field FieldOf(int p) => new(vertices.Properties.Take(p).Sum(before => before.Type.Bytes), vertices.Properties[p].Type);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vec3 Vector(Span<byte> row, ReadOnlySpan<Field> fields) =>
        new(Number(row, fields[0]), Number(row, fields[1]), Number(row, fields[2]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRow(ByteReader bytes, PlyProperty[] properties, double[] values)
    {
        for (int p = 0; p < properties.Length; p++)
        {
            PlyType type = properties[p].CountType ?? properties[p].Type;
            values[p] = Number(bytes.Take(type.Bytes), new Field(0, type));
            for (long item = 0; properties[p].CountType is not null && item < values[p]; item++)
            {
                bytes.Take(properties[p].Type.Bytes);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Number(Span<byte> row, Field field)
    {
        Span<byte> bytes = row.Slice(field.Offset, field.Type.Bytes);
        if (header.IsBigEndian)
        {
            bytes.Reverse();
        }

        return field.Type switch
        {
            ('f', 4) => BinaryPrimitives.ReadSingleLittleEndian(bytes),
            ('f', _) => BinaryPrimitives.ReadDoubleLittleEndian(bytes),
            ('i', 1) => (sbyte)bytes[0],
            ('i', 2) => BinaryPrimitives.ReadInt16LittleEndian(bytes),
            ('i', _) => BinaryPrimitives.ReadInt32LittleEndian(bytes),
            (_, 1) => bytes[0],
            (_, 2) => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
            _ => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
        };
    }

    private void Add(double[] values) =>
        Add(new Vec3(values[x], values[y], values[z]), HasNormals ? new Vec3(values[i], values[j], values[k]) : default);

    /// <summary>Where no normal could be estimated, programs write NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Vec3 position, Vec3 normal) =>
        hits.Add(Measurement.Unnamed, new Hit(scale * position, null, normal.IsFinite ? normal : default));

    /// <summary>A number in a binary row, and the byte at which it begins.</summary>
    private readonly record struct Field(int Offset, PlyType Type);
}
