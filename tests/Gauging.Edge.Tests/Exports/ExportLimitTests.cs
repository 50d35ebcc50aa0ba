using System.Globalization;
using System.Text;
using System.Xml.Linq;
using Gauging.Core.Results;
using Gauging.Core.Serialization;
using Gauging.Edge.AutoExport;
using Gauging.Edge.Exports;
using Gauging.Edge.Journal;
using Gauging.Edge.Parts;
using Gauging.Edge.Tests.Commands;
using Gauging.Edge.Tests.Station;
using Gauging.Probing.PlanFiles;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gauging.Edge.Tests.Exports;

/// <summary>Exports that fail, that are large, or whose values are long.</summary>
public sealed class ExportLimitTests
{
    [Theory]
    [InlineData(typeof(InvalidOperationException), 0)]
    [InlineData(typeof(OutOfMemoryException), 3)]
    public async Task Format_that_cannot_be_made_is_named_and_drops_no_other(Type failure, int retries)
    {
        await using Bench bench = new();
        using JournalWriter journal = new(bench.Settings.Data);
        int written = 0;
        ExportFormat broken = new("bad", "", _ => throw (Exception)Activator.CreateInstance(failure)!);
        ExportFormat sound = new("txt", "", _ => [(byte)++written]);
        ExportFolder exports = new(new(bench.PathOf("out"), [broken, sound]), journal, NullLogger.Instance);
        exports.FindMark();
        journal.Append(
            new(new(Samples.Id, "cmm-1", "S1", default), "housing", Verdict.Invalid, "", Samples.Json(Samples.Housing, [])),
            PartRecord.Live("housing", "S1"),
            null);

        for (int i = 0; i < retries; i++)
        {
            Assert.Throws(failure, () => exports.CatchUp(Bench.Token));
        }

        exports.CatchUp(Bench.Token);
        Assert.Equal([1], File.ReadAllBytes(Assert.Single(Directory.GetFiles(bench.PathOf("out")))));
        Assert.Equal(0, exports.Waiting);
        Assert.StartsWith("The .bad of housing S1", exports.LeftOut);
    }

    [Fact]
    public async Task Check_writes_the_other_exports_where_one_cannot_be_written()
    {
        await using Bench bench = new();
        Directory.CreateDirectory(bench.PathOf("a.html"));

        Checked ran = await Checked.By(
            Samples.Example("flange/plan.yaml"), Samples.Example("flange/hole-out.csv"),
            "--export", bench.PathOf("a.html"), "--export", bench.PathOf("a.dfq"));

        Assert.Equal(2, ran.ExitCode);
        Assert.Contains("a.html: the export cannot be written", ran.Error);
        Assert.StartsWith("K0100", File.ReadAllText(bench.PathOf("a.dfq")));
    }

    [Fact]
    public async Task Report_of_2000_tolerances_needs_under_256_MB_and_has_under_10()
    {
        const int Holes = 2000, Row = 45;
        await using Bench bench = new();
        IEnumerable<int> all = Enumerable.Range(0, Holes);
        TextFile plan = new("plate.yaml", $$"""
            part: plate
            features:
              A: {type: plane, at: [0, 0, 0], normal: [0, 0, 1]}
              H:
                {type: hole, axis: [0, 0, 1], size: [4.0, 4.1], length: 8,
                 at: [{{string.Join(", ", all.Select(i => $"[{i % Row * 10}, {i / Row * 10}, -4]"))}}]}
            probing: {A: 8, H: 12}
            tolerances:
            {{string.Concat(all.Select(i => $"  t{i}: {{type: perpendicularity, of: H{i + 1}, zone: 0.2, datums: [A]}}\n"))}}
            """);
        File.WriteAllText(bench.PathOf(plan.Name), plan.Text);
        File.WriteAllBytes(bench.PathOf("plate.csv"), Samples.Simulated(plan, bad: false));

        using Child check =
            Child.GaugingWithin(256 << 20, bench.Folder, "check", plan.Name, "plate.csv", "--export", "plate.html");

        Assert.True(await check.ExitCodeAsync() == 0, string.Join('\n', check.Lines.TakeLast(5)));
        Assert.InRange(new FileInfo(bench.PathOf("plate.html")).Length, 1, 10_000_000);
        Assert.Contains($"<th>t{Holes - 1}</th>", File.ReadAllText(bench.PathOf("plate.html")));
    }

    [Theory]
    [InlineData(-0.00012345678901234567)]
    [InlineData(-1.2345678901234567E-05)]
    [InlineData(-1.2345678901234567E-300)]
    public void Dfq_number_keeps_to_22_characters_and_15_digits(double value)
    {
        SizeEntry size = new() { Feature = "H", Min = value, Max = value, Limits = [value, value] };
        PartReport report = Samples.ByHandWith(result => result with { Sizes = [size] });

        string[] lines = Encoding.UTF8.GetString(DfqExport.Write(report)).Split("\r\n");

        foreach (string key in (string[])["K0001/9 ", "K2101/9 ", "K2110/9 ", "K2111/9 "])
        {
            string field = lines.Single(line => line.StartsWith(key, StringComparison.Ordinal))[key.Length..];
            Assert.InRange(field.Length, 1, 22);
            Assert.Equal(1, double.Parse(field, CultureInfo.InvariantCulture) / value, 1e-14);
        }
    }

    [Fact]
    public void Dfq_cuts_a_long_text_between_characters()
    {
        string start = new('7', 39);
        PartReport report = Samples.ByHandWith(result => result with { Serial = $"{start}𠮷" });
        string file = Encoding.UTF8.GetString(DfqExport.Write(report));
        Assert.Contains($"K0014/1 {start}\r\n", file);
    }

    [Fact]
    public void Each_export_tells_the_culprit_from_the_holes_that_overlap_because_of_it()
    {
        ToleranceEntry one = Samples.ByHand.Tolerances[0];
        ElementEntry hole = one.Elements[0];
        ElementEntry[] pattern = [hole, hole with { Feature = "G" }, hole with { Feature = "F", S = -0.01 }];
        PartReport report = new(Samples.ByHand.Result with { Tolerances = [one with { Elements = pattern, Culprits = ["H"] }] });

        IEnumerable<string> csv = CsvExport.Rows(report).Split("\r\n").Where(row => row.Contains(",s_k,"));
        IEnumerable<string> dfq = Encoding.UTF8.GetString(DfqExport.Write(report)).Split("\r\n").Where(l => l.Contains("K0009"));
        IEnumerable<XElement> qif = XElement.Parse(Encoding.UTF8.GetString(QifExport.Write(report))).Descendants();

        Assert.Equal(["culprit", "overlaps because of H", ""], csv.Select(row => row.Split(',')[13]));
        Assert.Equal([$"K0009/1 {Samples.Id}", "K0009/2 culprit", "K0009/9 overlaps because of H"], dfq);
        Assert.Equal(
            ["culprit", "overlaps because of H"],
            qif.Where(element => (string?)element.Attribute("name") == "note").Select(note => (string?)note.Attribute("value")));
    }
}
