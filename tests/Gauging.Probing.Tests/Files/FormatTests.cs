using System.Globalization;
using System.Text;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Threading;
using static Gauging.Probing.Tests.Files.Samples;

namespace Gauging.Probing.Tests.Files;

public class FormatTests
{
    public static TheoryData<string> Names => [.. All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_format_is_known_by_its_content(string name) =>
        AssertPoints(Read(All[name]).Hits().Select(hit => hit.Position));

    [Theory]
    [InlineData(Ply)]
    [InlineData(Vda)]
    [InlineData(Qif)]
    [InlineData(Dmis)]
    [InlineData(Qif2)]
    [InlineData(Obj)]
    [InlineData(Pcd)]
    public void A_files_own_unit_is_honoured_also_in_utf16_with_windows_line_ends(string text) => AssertPoints(
        Read([0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text.ReplaceLineEndings("\r\n"))], units: LengthUnit.Inch).Hits()
            .Select(hit => 25.4 * hit.Position));

    [Theory]
    [InlineData(Vda, "A H1 H2", new double[] { 0, 0, 0 })]
    [InlineData(Qif, "A H1 6", new double[] { 0, 1, 0 })]
    [InlineData(Qif2, "A 8", new[] { 0, 2.5, 0 })]
    [InlineData(Dmis, "A H1 H2", new[] { 1.5, 1, 0 })]
    public void Names_and_tips_come_from_the_file(string text, string names, double[] radii)
    {
        Assert.Equal(names.Split(' '), Read(text).Features);
        Assert.Equal(radii, Read(text).Hits().Select(hit => hit.Tip?.MeanRadius ?? 0));
    }

    [Fact]
    public void An_elements_name_stands_in_for_its_sets_where_the_plan_knows_only_that() =>
        Assert.Equal(["M1", "H1", "H2"], Read(Vda, "m1", "H1").Features);

    [Theory]
    [MemberData(nameof(Names))]
    public void No_cut_file_is_read_quietly_with_a_point_lost_or_moved(string name)
    {
        for (int kept = 0; kept < All[name].Length && name is not ("p.csv" or "aligned.txt"); kept++)
        {
            try
            {
                var cut = Read(All[name][..kept], name);
                Assert.True(cut.Notes.Count > 0 || cut.Count == 3, $"cut after {kept} bytes");
                Assert.All(cut.Hits().Zip(Points), both => Assert.InRange((both.First.Position - both.Second).Length, 0, 1e-12));
            }
            catch (InputException refusal)
            {
                Assert.StartsWith(name, refusal.Message);
            }
        }
    }

    /// <summary>
    /// The layout of Boukebbab's figure 7: numbered lines, a header that has a line more than it claims, and a set.
    /// </summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_machines_vda_fs_with_line_numbers_is_read(bool inColumns)
    {
        string[] lines =
        [
            "BORES = HEADER / 3", "*****", "VDAFS VERSION : 2.0", "- ADRESSE : 20, CH-7007", "*****", "$$", "S1 = BEGINSET", "$$",
            "$$ 1 / ???", "SIM1 = MDI / 3,", "1.5, -2.25, 3.0000, -0.0202, -0.0005, 0.998,",
            "4., 5., 6.125, -0.0202, -0.0005, 0.998,",
            "-7., 8., 9., -0.0202, -0.0005, 0.998", "S1 = ENDSET", "BORES = END",
        ];

        var read = Read(
            string.Concat(lines.Select((line, i) => $"{(inColumns ? line.PadRight(72) : line + "\t")}{1000 + 10 * i:D8}\n")));

        AssertPoints(read.HitsOf("S1").Select(hit => hit.Position));
        Assert.Equal(new Vec3(-0.0202, -0.0005, 0.998), read.HitsOf("S1")[2].NormalHint);
        Assert.Empty(read.Notes);
    }

    [Fact]
    public void The_qif_communitys_sample_gives_all_its_tip_centres()
    {
        var read = Read(File.ReadAllBytes(Needs.Shared("reference/qif/samples/QIF_PTS_SAMPLE.QIF")));

        Assert.Equal(691, read.Count);
        Assert.All(read.Hits(), hit => Assert.Equal(2.49978271104, hit.Tip!.MeanRadius, 1e-14));
        Assert.Equal(
            [8, 219, 219, 219, 18], "DATUMA DATUMB CIRCLE1 CIRCLE2 CYL_1".Split(' ').Select(name => read.HitsOf(name).Count));
        Assert.Equal(new Vec3(3.54516458565, 0.0037440421, -1.82916012241), read.HitsOf("DATUMB")[0].Position);
        Assert.Equal(2, read.Notes.Count);
    }

    [Theory]
    [InlineData("qif/samples/WIDGET_QIF_RESULTS.QIF", "holds no MeasuredPointSet")]
    [InlineData("vda-fs/FC267.vda", "holds no POINT")]
    [InlineData("vda-fs/CURVE_SP1.vda", "holds no POINT")]
    public void A_file_without_points_says_so(string path, string message)
    {
        byte[] bytes = File.ReadAllBytes(Needs.Shared($"reference/{path}"));

        Assert.Contains(message, Assert.Throws<InputException>(() => Read(bytes)).Message);
    }

    [Theory]
    [InlineData(Ply, "vertex 3", "vertex 1000000000", "claims 1000000000 points. The limit")]
    [InlineData(Ply, "element face 1", "element face 0", "more follow")]
    [InlineData(Ply, "float z", "float w", "lack one of the properties")]
    [InlineData(Stl, "vertex 4 5 6.125", "vertex 4 5", "no line of an STL file")]
    [InlineData(Vda, "PSET / 1", "PSET / 1000000000", "whole number from 1 to")]
    [InlineData(Vda, "PSET / 1", "PSET / 2", "looks truncated")]
    [InlineData(Vda, "0.6125D1", "6., 7., 8., 9.", "more values than")]
    [InlineData(Vda, "H2 = POINT", "H2 = TLIST", "not applied")]
    [InlineData(Qif, "count=\"2\"", "count=\"1000000000\"", "The limit is")]
    [InlineData(Qif, "count=\"2\"", "count=\"3\"", "claims 3 points, but has 6 coordinates")]
    [InlineData(Qif, "<QIFDocument ", "<!DOCTYPE q [<!ENTITY a \"aa\"><!ENTITY b \"&a;&a;\">]><QIFDocument ", "DOCTYPE")]
    [InlineData(Qif, "<ProbeRadius>0.2</ProbeRadius>", "", "does not give the tip's size")]
    [InlineData(Qif, "<BinaryPoints", "<CoordinateSystemId>9</CoordinateSystemId><BinaryPoints", "different coordinate systems")]
    [InlineData(Qif, "0.8 1", "0.8 NaN", "no machine could measure")]
    [InlineData(Dmis, "ENDAT\n", "ENDAT\nD(X)=ROTATE/ZAXIS,30\n", "changed the coordinate system")]
    [InlineData(Dmis, "SNSLCT/SA(P1)", "SNSLCT/SA(P2)", "does not give the tip's size")]
    [InlineData(Dmis, "ENDAT\n", "", "lack their ENDAT")]
    [InlineData(Dmis, "ENDAT\n", "ENDAT\n/1,2,3\n", "outside a RAWDAT block")]
    [InlineData(Dmis, "ENDAT\n", "ENDAT\nCART,1,2,3\n", "outside a RAWDAT block")]
    [InlineData(Dmis, "UNITS/MM", "UNITS/ELL", "'ELL ANGDEC' is no known unit")]
    [InlineData("FILNAM/'a'\nFA(A)=FEAT/PLANE,CART,0,0,0,0,0,1\nENDFIL\n", "?", "", "a report without points")]
    [InlineData(Qif2, "N=\"2\"", "N=\"3\"", "claims 3 points, but has 2")]
    [InlineData(Qif2, "<Point>4 5 6.125</Point>", "", "without a Point")]
    [InlineData(Qif2, "<Compensated>0</Compensated>", "", "not whether it is compensated")]
    [InlineData(Qif2, "FeatureActual", "FeatureNominal", "without points")]
    [InlineData(Obj, "Vertices: 3", "Vertices: 4", "looks truncated")]
    [InlineData(Obj, "vn 0 0 1", "cstype bspline", "control points")]
    [InlineData(Obj, " # last", " 2", "the vertex has 4 numbers")]
    [InlineData(Obj, "vn 0 0 1", "# Units: inch", "not that of the lines above")]
    [InlineData(Ply, "comment Units: mm", "comment Units: ell", "no known unit")]
    [InlineData(Ply, "comment Units: mm", "comment Units: mm\ncomment unit m", "not that of the lines above")]
    [InlineData(Pcd, "y z", "y w", "needs one field z")]
    [InlineData(Pcd, "WIDTH 3", "WIDTH 4", "WIDTH and HEIGHT make 4")]
    [InlineData(Pcd, " 3\n", " 2\n", "more follow")]
    [InlineData(Pcd, " 3\n", " 1000000000\n", "The limit is")]
    [InlineData(Pcd, "SIZE 1 4", "SIZE 1 2", "no valid SIZE")]
    [InlineData("PK\u0003\u0004", "?", "", "Save the sheet as CSV")]
    [InlineData("1 1.5 2.5 3.5\n", "?", "", "no header says which are x, y and z")]
    [InlineData("1,5,2,5,3,5\n", "?", "", "no header says which are x, y and z")]
    [InlineData("1.5 2.x 3\n4 5 6\n", "?", "", "line 1: '1.5 2.x 3' is no point")]
    [InlineData("north east up\n4 5 6\n", "?", "", "does not name x, y and z")]
    [InlineData("x,y,z,note\n1,2,3,\"a\n4,5,6,b\"\n", "?", "", "line 2: a quote is not closed")]
    [InlineData("x,y,z\n1,2,3\n#N/A,5,6\n", "?", "", "x is '#N/A'")]
    [InlineData("x,y,z,unit\n1,2,3,mm\n4,5,6,in\n", "?", "", "one unit")]
    public void What_cannot_be_read_for_sure_is_refused_with_its_cause(string text, string from, string to, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(text.Replace(from, to))).Message);

    [Theory]
    [InlineData("PN(PART) = 'plate, 1, 2'")]
    [InlineData("LI(LOT)=17")]
    [InlineData("2026/12/24")]
    [InlineData("'first shift'")]
    [InlineData("-----")]
    [InlineData("TA(T1)=TOL/FLAT,0.01,INTOL")]
    public void Report_lines_of_dmis_are_no_points(string line) =>
        AssertPoints(Read(line + "\n" + Dmis.Replace("ENDAT\n", $"ENDAT\n{line}\n")).Hits().Select(hit => hit.Position));

    [Fact]
    public void Pixels_without_a_reading_are_counted_in_a_warning()
    {
        var read = Read(Pcd.Replace(" 3\n", " 4\n") + "0 0 nan nan nan 0\n");

        AssertPoints(read.Hits().Select(hit => hit.Position));
        Assert.Contains("1 of the 4 points", Assert.Single(read.Notes));
    }

    [Theory]
    [InlineData(Obj, "Units: mm")]
    [InlineData(Ply, "Units: mm")]
    [InlineData(Stl, "part")]
    public void A_unit_that_a_mesh_merely_mentions_gives_a_warning(string text, string title) =>
        Assert.Contains("names a unit", Assert.Single(Read(text.Replace(title, "lid (inch)")).Notes));

    [Fact]
    public void A_tables_feature_v_is_no_vertex() =>
        Assert.Equal(["v", "f"], Read("v 1.5 2 3\nf 4.5 5 6\n"u8.ToArray(), "p.txt").Features);

    [Theory]
    [InlineData("scan.OBJ")]
    [InlineData("scan.pcd")]
    public void Scans_are_picked_out_of_a_folder(string name) => Assert.True(Probing.Files.PointsReader.IsPointsFile(name));

    [Fact]
    public void Limits_refuse_before_memory_is_taken()
    {
        byte[] stl = [.. All["binary.stl"]];
        stl[83] = 0x7F;
        byte[] ply =
            Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(All["little.ply"]).Replace("vertex 3", "vertex 150000000"));
        string deep = Qif.Replace("<Results>", string.Concat(Enumerable.Repeat("<a>", 100_000)));
        string names = "name,x,y,z\n" + string.Concat(Enumerable.Range(0, 20_001).Select(i => $"P{i},1,2,3\n"));
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains("The limit is", Assert.Throws<InputException>(() => Read(stl, "p.stl")).Message);
        Assert.Contains("has room for 3", Assert.Throws<InputException>(() => Read(ply)).Message);
        Assert.Contains("nests over", Assert.Throws<InputException>(() => Read(deep)).Message);
        Assert.Contains("more than 20000 features", Assert.Throws<InputException>(() => Read(names)).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 32 << 20);
    }

    [Theory]
    [InlineData(1, 1_000_000, 8)]
    [InlineData(100, 10_000, 32)]
    public void Small_features_after_a_large_one_take_little_memory(int runs, int rows, int mostMegabytes)
    {
        string run = string.Concat(Enumerable.Repeat("A,1,2,3\n", rows));
        string[] holes = [.. Enumerable.Range(0, runs).Select(i => $"H{i},1,2,3\n")];

        long extra = Allocated(holes.Select(hole => run + hole)) - Allocated([.. holes, .. Enumerable.Repeat(run, runs)]);

        // The points themselves take 24 MB.
        Assert.True(extra < mostMegabytes << 20, $"{extra} bytes more");

        static long Allocated(IEnumerable<string> text)
        {
            byte[] file = Encoding.UTF8.GetBytes("feature,x,y,z\n" + string.Concat(text));
            long before = GC.GetAllocatedBytesForCurrentThread();

            // Only this thread's bytes are counted, so it does all the work.
            ParallelChunks.With(new ParallelOptions { MaxDegreeOfParallelism = 1 }, () => Read(file));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Theory]
    [InlineData("# scan 7\n// units: cm\n0.15 -0.225 0.3\n0.4 0.5 0.6125\n-0.7 0.8 0.9\n\u001A")]
    [InlineData("1,5 -2,25 3\n4 5 6,125\n-7 8 9\n")]
    [InlineData("A;1,5;-2,25;3\nA;4;5;6,125\nB;-7;8;9\n")]
    [InlineData(
        "```csv\nNo.,X Nominal,X Actual,Meas. Y,Z-Koordinate\n-,-,-,-,-\n1,0,1.5,-2.25,3\n2,0,4,5,6.125\n3,0,-7,8,9\n```")]
    [InlineData("x,y,z,unit\n1500,-2250,3000,um\n4000,5000,6125,um\n-7000,8000,9000,um\n")]
    [InlineData("//X,Y,Z,R,G,B\n1.5,-2.25,3,255,0,0\n4,5,6.125,255,0,0\n-7,8,9,255,0,0\n")]
    public void Tables_are_read_as_scanners_and_people_save_them(string text)
    {
        AssertPoints(Read(text).Hits().Select(hit => hit.Position));
        Assert.All(Read(text).Hits(), hit => Assert.Null(hit.Tip));
    }

    [Fact]
    public void A_title_above_bare_points_is_mentioned_and_a_tips_diameter_is_halved()
    {
        Assert.Contains("line 1, 'Scan', was taken for a title", Assert.Single(Read("Scan\n1 2 3\n").Notes));
        Assert.All(Read("x,y,z,Tip diameter\n1,2,3,3\n1,2,4,3\n").Hits(), hit => Assert.Equal(1.5, hit.Tip!.MeanRadius));
    }

    [Theory]
    [InlineData("R")]
    [InlineData("G17")]
    [InlineData("e18")]
    [InlineData("E6")]
    [InlineData("F7")]
    [InlineData("00000000.00000000")]
    [InlineData("0000000.0")]
    public void Long_numbers_are_rounded_as_the_runtime_rounds_them(string format)
    {
        Random random = new(1);
        string[] numbers =
        [
            "9007199.254740993", "0.5000000000000000555",
            .. Enumerable.Range(0, 50_000).Select(i =>
                ((random.NextDouble() - 0.5) * Math.Pow(10, i % 13 - 6)).ToString(format, CultureInfo.InvariantCulture)),
        ];

        var hits = Read("x,y,z\n" + string.Concat(numbers.Select(x => $"{x},0,0\n"))).Hits();

        Assert.Equal(numbers.Select(x => double.Parse(x, CultureInfo.InvariantCulture)), hits.Select(hit => hit.Position.X));
    }

    private static void AssertPoints(IEnumerable<Vec3> points)
    {
        Assert.Equal(Points.Length, points.Count());
        Assert.All(points.Zip(Points), both => Assert.InRange((both.First - both.Second).Length, 0, 1e-12));
    }
}
