using System.Globalization;
using System.IO.Compression;
using System.Text;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Probing.Files;

namespace Gauging.Probing.Tests.Files;

public class PointsReaderTests
{
    private const string Clean = "feature,x,y,z\nA,1.5,-2.25,1003.125\nBöhrung,4,5,6.125\n";

    private static readonly Dictionary<string, Tip> Tips = new()
    {
        ["T1"] = Tip.Ball("T1", 1.5),
        ["T12"] = Tip.Ellipsoid("T12", new Vec3(1, 0.99, 0.98), Matrix3.Identity),
    };

    [Theory]
    [InlineData(Clean)]
    [InlineData("feature,x,y,z\r\nA,1.5,-2.25,1003.125\r\nBöhrung,4,5,6.125")]
    [InlineData("feature,x,y,z\rA,1.5,-2.25,1003.125\rBöhrung,4,5,6.125\r")]
    [InlineData("feature;x;y;z;\nA;1,5;-2,25;1.003,125;\n;;;;\nBöhrung;4;5;6,125;\n")]
    [InlineData("sep=|\nfeature|x|y|z\nA|1.5|\u22122.25|1,003.125\nBöhrung|4|5|6.125\n")]
    [InlineData("Z\tFeature\tnote\tX\tY\n1003.125\tA\t\t+1.5\t-225e-2\n6.125\tBöhrung\ta, b\t4\t5\n")]
    [InlineData("# feature  x [mm]  y [mm]  z [mm]\n  A  1.5\t-2.25  1003.125 \n\n# next\nBöhrung 4 5 6.125\n")]
    [InlineData("\"feature\",\"x\",\"y\",\"z\"\n\"A\", \"1,5\",\"-2,25\",\"1003,125\"\n\"Böhrung\",4,5,\"6,125\"\n")]
    [InlineData("Unit in cell 7, 21.12.2026\n\nfeature,x,y,z\nA,1.5,-2.25,1003.125\nfeature,x,y,z\nBöhrung,4,5,6.125\n")]
    [InlineData("feature,x_cm,y (cm),z in cm\nA,0.15,-0.225,100.3125\nBöhrung,0.4,0.5,0.6125\n")]
    [InlineData("feature,x,y,z\n,µm,µm,µm\nA,1500,-2250,1003125\nBöhrung,4000,5000,6125\n")]
    [InlineData("Units: um\nfeature,x,y,z\nA,1500,-2250,1003125\nBöhrung,4000,5000,6125\n")]
    public void Respellings_give_the_same_points(string text) => AssertClean(Read(text));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Encodings_give_the_same_points_and_text(int codePage, bool withMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes = [.. withMark ? encoding.Preamble : [], .. encoding.GetBytes(Clean)];

        AssertClean(Read(new MemoryStream(bytes)));
        Assert.Equal(Clean, TextDecoder.Decode(bytes));
    }

    [Theory]
    [InlineData("x,y,z\n1.5,2,3\n4,5,6\n")]
    [InlineData("1.5 2 3\r\n4 5 6\r\n")]
    [InlineData("1,5;2;3\n4;5;6\n")]
    public void Points_need_no_names_and_no_header(string text) =>
        Assert.Equal([new(1.5, 2, 3), new Vec3(4, 5, 6)], Read(text).HitsOf(Measurement.Unnamed).Select(hit => hit.Position));

    [Fact]
    public void A_stream_that_cannot_seek_is_read()
    {
        MemoryStream packed = new();
        using (GZipStream packer = new(packed, CompressionMode.Compress, leaveOpen: true))
        {
            packer.Write(Encoding.UTF8.GetBytes(Clean));
        }

        packed.Position = 0;
        AssertClean(Read(new GZipStream(packed, CompressionMode.Decompress)));
    }

    [Theory]
    [InlineData("", "p.csv: the file is empty")]
    [InlineData("A,1,2\n", "line 1: no row names the columns")]
    [InlineData("A,1,2,3\nfeature,x,y,z\n", "line 1: a point stands above the header")]
    [InlineData("feature,x,y,z,X\n", "two columns are named x")]
    [InlineData("feature,x [ell],y,z\n", "'ell' after x is no unit")]
    [InlineData("Unit: inch\nfeature,x [mm],y,z\n", "two units for x")]
    [InlineData("feature,x,y,z\r\n\r\nA,1,NaN,3\r\n", "line 3: y is 'NaN'")]
    [InlineData("feature,x,y,z\nA,1,2,-Infinity\n", "line 2: z is '-Infinity'")]
    [InlineData("feature,x,y,z\nA,9.9e37,2,3\n", "line 2: x is '9.9e37'")]
    [InlineData("feature,x,y,z\nA,1.2.3,2,3\n", "line 2: x is '1.2.3'")]
    [InlineData("x,y,z\n#DIV/0!,2,3\n1,2,3\n", "line 2: x is '#DIV/0!'")]
    [InlineData("x,y,z\n1,2,3\n#N/A,#N/A,#N/A\n", "line 3: x is '#N/A'")]
    [InlineData("#WERT!;2;3\n1;2;3\n", "line 1: '#WERT!;2;3' is no point")]
    [InlineData("x,y,z\n#1,2,3\n1,2,3\n", "line 2: x is '#1'. To leave a point out")]
    [InlineData("feature,x,y,z\nA,1,,3\n", "line 2: y is empty")]
    [InlineData("feature,x,y,z\n,1,2,3\n", "line 2: the point names no feature")]
    [InlineData("feature,x,y,z\nA,1,2,3\nTotal,,,\n", "line 3: x is empty")]
    [InlineData("feature,x,y,z\nA,1,5,2,5,3,5\n", "separate the columns by semicolons")]
    [InlineData("feature,x,y,z,temperature\nA,1,3,20\n", "4 of the header's 5 columns")]
    [InlineData("feature;x;y;z\nA;1.5;2;3\nA;1,234;2;3\n", "line 3: x is '1,234', but line 2 has '.'")]
    [InlineData("feature,x,y,z\n\"A,1,2,3\n", "line 2: a quote is not closed")]
    [InlineData("feature,x,y,z,tip\nA,1,2,3,T7\n", "line 2: unknown tip 'T7'. The probe file has T1, T12")]
    [InlineData("feature,x,y,z,tip\nA,1,2,3,\n", "line 2: the point names no tip")]
    [InlineData("feature,x,y,z,tip,radius\nA,1,2,3,T1,1\n", "both a tip and a radius")]
    [InlineData("feature,x,y,z,radius\nA,1,2,3,-1\n", "the radius is negative")]
    [InlineData("feature,x,y,z,tip\nA,1,2,3,T12\nA,1,2,3,T1", "line 3: the file looks truncated")]
    [InlineData("feature,x,y,z\nA,1,2,1.25e+01\nA,1,2,1.25e+0", "line 3: the file looks truncated")]
    [InlineData("feature,x,y,z\nA,1,2,0\nB,1,2,3.125\nB,1,2,3.1875\nB,1,2,3.1", "line 5: the file looks truncated")]
    [InlineData("feature,x,y,z\n,um,um,um\nA,1,2,3125\nA,1,2,31", "line 4: the file looks truncated")]
    public void Bad_input_names_its_line_and_cause(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void Every_cut_within_the_last_row_is_refused_and_the_whole_row_is_not()
    {
        const string Above = "feature,x,y,z\nH1,10.125,20.250,-30.375\n", Last = "H1,11.125,21.250,-31.375";
        for (int kept = 1; kept < Last.Length; kept++)
        {
            Assert.Contains("truncated", Assert.Throws<InputException>(() => Read(Above + Last[..kept])).Message);
        }

        Assert.Equal(-31.375, Read(Above + Last).HitsOf("H1")[1].Position.Z);
    }

    [Fact]
    public void A_header_of_thousands_of_columns_is_refused() => Bad_input_names_its_line_and_cause(
        $"x,y,z{string.Concat(Enumerable.Repeat(",a", 5000))}\n1,2,3\n", "line 1: the table has more than 1023 columns");

    [Fact]
    public void A_line_without_end_is_refused() =>
        Bad_input_names_its_line_and_cause("\n" + new string('1', 70_000), "line 2: the line has over");

    [Fact]
    public void A_stated_unit_is_converted_to_the_plans_radius_included()
    {
        Hit hit = Read("feature,x [in],y [in],z [in],radius\nA,1,2,-1,0.5\n").HitsOf("A")[0];

        Assert.Equal(new Vec3(25.4, 50.8, -25.4), hit.Position);
        Assert.Equal(12.7 * Matrix3.Identity, hit.Tip!.Shape);
    }

    [Theory]
    [InlineData(",", "\n")]
    [InlineData(";", "\r\n")]
    [InlineData(" ", "\r")]
    [InlineData("\t", "\n")]
    public void A_row_that_differs_a_little_from_those_before_it_is_read_as_it_stands(string delimiter, string end)
    {
        string[] usual = [.. Enumerable.Repeat("H1|1.500|-2.250|3.125", 200)];
        string[] odd = ["H10|1.500|-2.250|3.125", "H1|1.5e1|-2.250|3.125", "H1|4.000|12345678.5|-0.000", "H1|7|8.000|9.000e-1"];
        string[] rows = ["feature|x|y|z", .. odd.SelectMany(row => usual.Append(row)), .. usual];

        var read = Read(string.Concat(rows.Select(row => row.Replace("|", delimiter, StringComparison.Ordinal) + end)));

        Vec3 common = new(1.5, -2.25, 3.125);
        Assert.Equal(common, Assert.Single(read.HitsOf("H10")).Position);
        Assert.Equal(1003, read.HitsOf("H1").Count);
        Assert.Equal(
            [new Vec3(15, -2.25, 3.125), new Vec3(4, 12345678.5, 0), new Vec3(7, 8, 0.9)],
            read.HitsOf("H1").Select(hit => hit.Position).Where(point => point != common));
    }

    [Theory]
    [InlineData("A,1.000,2.000")]
    [InlineData("A,1.000,2.000,3.000,4.000")]
    [InlineData("A,1.000,2.000,3.000x")]
    [InlineData("A,1.000;2.000,3.000")]
    public void A_bad_row_among_many_like_it_is_refused_by_its_line(string row)
    {
        string many = string.Concat(Enumerable.Repeat("A,1.000,2.000,3.000\n", 500));

        Bad_input_names_its_line_and_cause($"feature,x,y,z\n{many}{row}\n{many}", "line 502");
    }

    [Fact]
    public void Numbers_are_rounded_as_the_runtime_rounds_them_across_many_buffers()
    {
        Random random = new(1);
        string[] numbers = [.. Enumerable.Range(0, 20_000).Select(i =>
            ((random.NextDouble() - 0.5) * Math.Pow(10, i % 7)).ToString($"F{i % 18}", CultureInfo.InvariantCulture))];

        var hits = Read("feature,x,y,z\r\n" + string.Concat(numbers.Select(x => $"A,{x},0,0\r\n"))).HitsOf("A");

        Assert.Equal(numbers.Select(x => double.Parse(x, CultureInfo.InvariantCulture)), hits.Select(hit => hit.Position.X));
    }

    [Theory]
    [InlineData("\n", 20_000)]
    [InlineData("\r\n", 7)]
    [InlineData("\r", 1)]
    public void A_file_of_many_pieces_keeps_its_order_and_its_line_numbers(string lineEnd, int run)
    {
        const int Rows = 60_000, RowsPerComment = 25_000;
        StringBuilder text = new("feature,x,y,z,radius,i,j,k" + lineEnd);
        Measurement written = new();
        for (int i = 0; i < Rows; i++)
        {
            string feature = $"H{i / run % 3}";
            int radius = i / 45_000;
            written.Add(feature, new Hit(new(i, -0.25 * i, 7), radius == 0 ? null : PointsReader.BallOf(1), new(0, radius, 0)));
            text.Append(CultureInfo.InvariantCulture, $"{feature},{i},{-0.25 * i:F2},7,{radius},0,{radius},0{lineEnd}");
            text.Append(i % RowsPerComment == RowsPerComment - 1 ? "# next" + lineEnd : "");
        }

        Measurement read = Read(text.ToString());

        Assert.True(written.Features.SelectMany(written.HitsOf).SequenceEqual(read.Features.SelectMany(read.HitsOf)));
        Bad_input_names_its_line_and_cause($"{text},1,2,3,0,0,0,0{lineEnd}{text}", "line 60004: the point names no feature");
        Bad_input_names_its_line_and_cause($"{text}H1,1,y,3,0,0,0,0{lineEnd}{text}", "line 60004: y is 'y'");
    }

    [Fact]
    public void The_faces_of_a_long_text_mesh_are_not_taken_for_points()
    {
        const int Vertices = 30_000;
        string header = $"ply\nformat ascii 1.0\nelement vertex {Vertices}\nproperty float x\nproperty float y\n"
            + "property float z\nproperty uchar grey\nelement face 500\nproperty list uchar int vertex_indices\nend_header\n";
        IEnumerable<string> rows = Enumerable.Range(0, Vertices + 500).Select(i => i < Vertices ? $"{i} 0 1 9\n" : "3 0 1 2\n");

        var hits = Read(header + string.Concat(rows)).HitsOf(Measurement.Unnamed);

        Assert.Equal(Enumerable.Range(0, Vertices).Select(i => new Vec3(i, 0, 1)), hits.Select(hit => hit.Position));
    }

    [Theory]
    [InlineData(0b0001)]
    [InlineData(0b0010)]
    [InlineData(0b0101)]
    [InlineData(0b1011)]
    [InlineData(0b1111)]
    public void What_is_written_is_read_back_exactly(int kindsOfTip)
    {
        Tip?[] all = [null, Tips["T12"], PointsReader.BallOf(1 / 3.0), Tips["T1"]];
        Tip?[] tips = [.. all.Where((_, bit) => (kindsOfTip >> bit & 1) == 1)];
        string[] features = ["A", "bore, \"left\"", "#3"];
        Random random = new(kindsOfTip);
        Measurement written = new();
        for (int i = 0; i < 60; i++)
        {
            Vec3 point = new(random.NextDouble() * 1e3, -random.NextDouble() * 1e-9, i);
            written.Add(features[i / 20], new Hit(point, tips[i % tips.Length], i % 7 == kindsOfTip ? Vec3.UnitY : default));
        }

        var read = Read(new MemoryStream(PointsWriter.ToBytes(written)));

        Assert.Equal(features, read.Features);
        Assert.Equal(features.SelectMany(written.HitsOf), features.SelectMany(read.HitsOf));
    }

    [Fact]
    public void Mutated_files_are_read_or_refused_and_never_crash()
    {
        byte[] sample = "sep=,\nfeature,x [mm],y,z,tip,i,j,k\n\"A\",1.5,-2e3,3,T1,0,0,1\nB,4,5,6,T12,,,\n"u8.ToArray();
        byte[] alphabet = [.. ",;\t \"\r\n#.-e0x[("u8, 0, 0xFF, 0xC3];
        Random random = new(2);
        for (int round = 0; round < 3000; round++)
        {
            byte[] bytes = sample[..random.Next(sample.Length / 2, sample.Length + 1)];
            for (int change = round % 4; change > 0; change--)
            {
                bytes[random.Next(bytes.Length)] = alphabet[random.Next(alphabet.Length)];
            }

            var thrown = Record.Exception(() => Read(new MemoryStream(bytes)));
            Assert.True(thrown is null or InputException, $"{Convert.ToHexString(bytes)}: {thrown}");
        }
    }

    private static Measurement Read(string text) => Read(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    private static Measurement Read(Stream stream) => PointsReader.Read(stream, "p.csv", Tips, LengthUnit.Millimetre);

    private static void AssertClean(Measurement measurement)
    {
        Assert.Equal(["A", "Böhrung"], measurement.Features);
        Assert.InRange((Assert.Single(measurement.HitsOf("A")).Position - new Vec3(1.5, -2.25, 1003.125)).Length, 0, 1e-12);
        Assert.InRange((Assert.Single(measurement.HitsOf("Böhrung")).Position - new Vec3(4, 5, 6.125)).Length, 0, 1e-12);
    }
}
