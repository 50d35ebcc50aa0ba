namespace Gauging.Probing.Files.Tables;

/// <summary>A column of a table, with the length of its unit in millimetres where the file states one.</summary>
internal readonly record struct Column(string Name, int Index, double? Unit)
{
    public bool IsPresent => Index >= 0;
}

/// <summary>The header of a table of points: its delimiter, and which column holds what.</summary>
internal sealed class PointColumns
{
    private readonly Func<string, InputException> error;
    private readonly Heading[] headings;

    /// <param name="delimiter">What separates the cells.</param>
    /// <param name="titles">The header's cells.</param>
    /// <param name="error">Makes an error at the line being read.</param>
    public PointColumns(byte delimiter, string[] titles, Func<string, InputException> error)
    {
        if (titles.Length >= Cells.MaxCount)
        {
            throw error($"the table has more than {Cells.MaxCount - 1} columns, which is the limit.");
        }

        Delimiter = delimiter;
        headings = Array.ConvertAll(titles, Heading.Of);
        this.error = error;
        X = Length("x");
        Y = Length("y");
        Z = Length("z");

        foreach (Heading heading in headings)
        {
            // As in "Point [inch],x,y,z" and "x,y,z,[inch]".
            if (heading.Name is "" or "point" or "points" or "coordinates" or "feature" or "name" or "unit" or "units")
            {
                TakeUnit(LengthUnits.InMillimetres(heading.Unit));
            }
        }

        // If there is a column g, then r means red and not radius.
        Radius = Length(
            ["radius", "tipradius", "proberadius", "stylusradius", "ballradius", "tasterradius",
                .. Has("g") ? [] : (string[])["r"]]);
        if (!Radius.IsPresent
            && Length("tipdiameter", "probediameter", "stylusdiameter", "balldiameter") is { IsPresent: true } ball)
        {
            Radius = ball;
            RadiusShare = 0.5;
        }

        Feature = Find("feature", "featurename", "featureid", "element", "elementname", "name", "label");
        Tip = Find("tip", "tipname", "tipid", "stylus");
        I = Find("i", "nx", "normalx");
        J = Find("j", "ny", "normaly");
        K = Find("k", "nz", "normalz");
        HasHints = I.IsPresent && J.IsPresent && K.IsPresent;
    }

    public byte Delimiter { get; }

    public int Count => headings.Length;

    public Column Feature { get; }

    public Column X { get; private set; }

    public Column Y { get; private set; }

    public Column Z { get; private set; }

    public Column Radius { get; private set; }

    /// <summary>The share of the value in <see cref="Radius"/> that is the radius: half, where it is a diameter.</summary>
    public double RadiusShare { get; } = 1;

    public Column Tip { get; }

    public Column I { get; }

    public Column J { get; }

    public Column K { get; }

    public bool HasHints { get; }

    /// <summary>A column in which each row states its own unit.</summary>
    public Column RowUnit => Find("unit", "units", "einheit", "uom", "lengthunit", "lengthunits", "linearunit");

    /// <summary>The units that titles name without saying of what, in millimetres.</summary>
    public List<(double Unit, long Line)> Mentions { get; } = [];

    public bool Has(string name) => Array.Exists(headings, heading => heading.Name == name);

    /// <summary>Whether a row has a number for z, or needs none.</summary>
    public bool HasZIn(Cells row) => !Z.IsPresent || NumberReader.IsNumber(row[Z.Index]);

    /// <summary>Whether a row is the header once more, as where files were joined.</summary>
    public bool IsRepeatedBy(Cells row) => row.Texts().Select(Heading.Of).SequenceEqual(headings);

    /// <summary>Takes the units from a row that holds them under x, y and z, or only dashes. False for any other.</summary>
    public bool TryTakeUnits(Cells row)
    {
        string[] words = [.. row.Texts().Select(text => text.Trim('(', ')', '[', ']'))];

        if (words.All(word => word.Trim('-', '=').Length == 0))
        {
            return true;
        }

        // Where blanks separate the columns, one without a unit has no cell in this row.
        string? all = Delimiter == Cells.Blanks && words.Length >= (Z.IsPresent ? 3 : 2) && words.Distinct().Count() == 1
            ? words[0] : null;
        double? UnitUnder(Column column) => LengthUnits.InMillimetres(all ?? words.ElementAtOrDefault(column.Index) ?? "");
        if (UnitUnder(X) is null || UnitUnder(Y) is null || (Z.IsPresent && UnitUnder(Z) is null))
        {
            return false;
        }

        X = WithUnit(X, UnitUnder(X));
        Y = WithUnit(Y, UnitUnder(Y));
        Z = WithUnit(Z, UnitUnder(Z));
        Radius = WithUnit(Radius, UnitUnder(Radius));
        return true;
    }

    /// <summary>Takes a unit that is stated for the whole file.</summary>
    public void TakeUnit(double? unit)
    {
        X = WithUnit(X, unit);
        Y = WithUnit(Y, unit);
        Z = WithUnit(Z, unit);
    }

    /// <summary>Takes the unit that a title or comment states, and tells whether there is one.</summary>
    public bool TakeTitle(string title, long line, Func<string, InputException> errorThere)
    {
        double? unit = UnitStatement.In(title, errorThere);
        TakeUnit(unit);
        if (unit is null && UnitStatement.MentionedIn(title) is { } mentioned)
        {
            Mentions.Add((mentioned, line));
        }

        return unit is not null;
    }

    /// <summary>A column that states no unit has that of the coordinates.</summary>
    public double? UnitOf(Column column) => column.Unit ?? X.Unit ?? Y.Unit ?? Z.Unit;

    private Column WithUnit(Column column, double? unit) => column.Unit is null || unit is null || column.Unit == unit
        ? column with { Unit = column.Unit ?? unit }
        : throw error($"the file states two units for {column.Name}. Remove the wrong one.");

    private Column Length(params string[] names)
    {
        Column column = Find(names);
        string unit = column.IsPresent ? headings[column.Index].Unit : "";
        return unit.Length == 0 ? column : column with
        {
            Unit = LengthUnits.InMillimetres(unit)
                ?? throw error($"{InputException.Quote(unit)} after {column.Name} is no unit. Use {LengthUnits.Known}."),
        };
    }

    /// <summary>The column with the first of these names that the header has.</summary>
    private Column Find(params string[] names)
    {
        foreach (string name in names)
        {
            int found = -1;
            for (int index = 0; index < headings.Length; index++)
            {
                if (headings[index].Name != name)
                {
                    continue;
                }

                if (found >= 0)
                {
                    throw error($"two columns are named {name}. Rename the one that does not hold the measured value.");
                }

                found = index;
            }

            if (found >= 0)
            {
                return new Column(names[0], found, null);
            }
        }

        return new Column(names[0], -1, null);
    }
}
