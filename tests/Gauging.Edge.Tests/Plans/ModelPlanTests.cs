using Gauging.Core.Plans;
using Gauging.Edge.Commands;
using Gauging.Edge.Tests.Commands;
using Gauging.Probing;

namespace Gauging.Edge.Tests.Plans;

public sealed class ModelPlanTests : IDisposable
{
    private const string Thread = "unjudged:\n  Thread: It needs a thread gauge.\n";

    private readonly string folder = Directory.CreateTempSubdirectory("gauging-model-").FullName;

    public ModelPlanTests()
    {
        Write("washer.stp", WasherModel.Step());
        Write("hits.csv", WasherModel.Hits);
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void A_pattern_has_a_list_of_faces_for_each_member()
    {
        const string Rings = "  R: {type: circle, at: [[0, 0, -2], [0, 0, -8]], axis: [0, 0, 1], diameter: 60, side: external,";
        string plan = WasherModel.Plan.Replace("tolerances:", $"{Rings} faces: [[103], [103, 101]]}}\ntolerances:");

        Assert.Equal([[101], [104], [103], [103, 101]], Read(plan).Features.Select(feature => feature.Faces));
        Assert.Contains("line 6: R has 2 members", Refusal(plan.Replace("[[103], [103, 101]]", "[[103]]")));
    }

    [Fact]
    public void A_model_is_scaled_to_a_plan_in_inches()
    {
        const string Inches = """
            part: washer
            units: inch
            model: washer.stp
            features:
              B: {type: plane, at: [0, 0, -0.393701], normal: [0, 0, -1], faces: [102]}
              H: {type: hole, at: [0, 0, -0.2], axis: [0, 0, 1], size: [0.785, 0.79], length: 0.39, faces: [104]}
            """;

        Assert.Equal(20 / 25.4, Read(Inches).Model!.Find(104)!.Surface.Parameters[0], 1e-12);
    }

    [Theory]
    [InlineData("washer.stp", "lost.stp", "line 2: ", "lost.stp: there is no such file")]
    [InlineData("washer.stp", "hits.csv", "line 2: ", "neither a STEP file")]
    [InlineData("model: washer.stp", "units: mm", "line 4: ", "has 'faces', but the plan names no 'model'")]
    [InlineData("faces: 104", "faces: [104, 105]", "line 5: ", "names the face 105, which washer.stp does not have")]
    [InlineData("faces: 104", "faces: []", "line 5: ", "names no face")]
    [InlineData("faces: 104", "faces: 103", "line 5: ", "its face 103 lies 20 from it")]
    [InlineData("[101]", "[102]", "line 4: ", "its face 102 lies 10 from it")]
    [InlineData("type: hole", "type: shaft", "line 5: ", "material on the other side")]
    [InlineData("[0, 0, -5]", "[0, 0, 15]", "line 5: ", "lies 20 along the axis")]
    [InlineData("tolerances:", "unjudged: {Thread: }\ntolerances:", "line 6: ", "needs its reason")]
    public void A_fault_is_refused_with_its_line(string right, string wrong, string line, string cause)
    {
        string refusal = Refusal(WasherModel.Plan.Replace(right, wrong));

        Assert.Contains(line, refusal);
        Assert.Contains(cause, refusal);
    }

    [Theory]
    [InlineData(20.08, 0, 0)]
    [InlineData(20.2, 0, 2)]
    [InlineData(20, 0.03, 2)]
    public async Task A_model_that_was_revised_beyond_the_plan_passes_no_part(double hole, double shift, int exitCode)
    {
        Write("washer.stp", WasherModel.Step(hole, shift));

        Assert.Equal(exitCode, (await Check(WasherModel.Plan)).ExitCode);
    }

    [Fact]
    public async Task What_is_unjudged_keeps_a_part_from_passing_until_a_person_takes_it_on()
    {
        Checked doubted = await Check(WasherModel.Plan + Thread, "--json");
        Checked takenOn = await Check(WasherModel.Plan + "unjudged:\n" + Thread.Replace("unjudged", "checked_elsewhere"));
        Checked bad = await Check(WasherModel.Plan.Replace("[19.9, 20.1]", "[20.1, 20.2], diameter: 20") + Thread);
        Checked alone = await Check("part: washer\nmodel: washer.stp\nfeatures: {}\n" + Thread);

        Assert.Equal(3, doubted.ExitCode);
        Assert.Equal("""[{"subject":"Thread","reason":"It needs a thread gauge."}]""", doubted.Json["doubts"]!.ToJsonString());
        Assert.Equal(0, takenOn.ExitCode);
        Assert.Contains("Warning: Thread: checked elsewhere", takenOn.Output);
        Assert.Equal(1, bad.ExitCode);
        Assert.Equal(3, alone.ExitCode);
        Assert.Contains("Not judged: Thread: It needs a thread gauge.", alone.Output);
        Assert.Contains("1 not judged", (await Check(WasherModel.Plan + Thread, "--batch")).Output);
    }

    /// <summary>The noise is ±0.002 on every face, and the model draws the hole at 20.</summary>
    [Theory]
    [InlineData("[20, 20.1]", 0, 0, 3)]
    [InlineData("[20, 20.1]", 0.02, 0, 0)]
    [InlineData("[20, 20.1]", -0.008, 0, 1)]
    [InlineData("[20, 20.1]", 0, 0.01, 1)]
    [InlineData("[19.99, 20.1]", -0.01, 0, 3)]
    [InlineData("[19.99, 20.1]", -0.018, 0, 1)]
    public async Task Noise_alone_fails_no_size_that_is_drawn_on_its_limit(string limits, double off, double oval, int exitCode)
    {
        Random random = new(1);
        Write("hits.csv", "feature,x,y,z\n" + string.Concat(Enumerable.Range(0, 400).Select(i =>
        {
            (double sin, double cos) = Math.SinCos(2.399963 * i);
            double noise = 0.004 * (random.NextDouble() - 0.5);
            double radius = 10 + off / 2 + oval * (cos * cos - sin * sin) + noise;
            return FormattableString.Invariant($"A,{20 * cos},{20 * sin},{noise}\nH,{radius * cos},{radius * sin},{-i / 40.0}\n");
        })));

        Assert.Equal(exitCode, (await Check(WasherModel.Plan.Replace("[19.9, 20.1]", $"{limits}, diameter: 20"))).ExitCode);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("dfq")]
    [InlineData("qif")]
    [InlineData("html")]
    public async Task Each_export_carries_a_doubt(string extension)
    {
        string path = Path.Combine(folder, $"out.{extension}");

        await Check(WasherModel.Plan + Thread, "--export", path);

        Assert.Contains("Thread: It needs a thread gauge.", File.ReadAllText(path));
    }

    [Fact]
    public async Task Markup_and_control_characters_in_a_name_stay_text()
    {
        const string Name = @"<img src=x>\e[2J\nPASS\u202E";
        string plan = WasherModel.Plan.Replace("square", $"\"{Name}\"").Replace("part: washer", $"part: \"{Name}\"")
            + $"unjudged: {{\"{Name}2\": \"{Name}\"}}\nchecked_elsewhere: {{\"{Name}3\": \"{Name}\"}}\n";
        string report = Path.Combine(folder, "out.html");

        string table = (await Check(plan, "--export", report)).Output;
        string explained = (await Checked.By(ExplainCommand.Create(), Path.Combine(folder, "plan.yaml"))).Output;

        Assert.All([table, explained], text =>
        {
            Assert.Contains(@"<img src=x>\u001B[2J\nPASS\u202E2", text);
            Assert.DoesNotContain(text, c => c is '\e' or '\u202E');
            Assert.DoesNotContain("\nPASS", text);
        });
        Assert.DoesNotContain("<img", File.ReadAllText(report));
        Assert.Contains("&lt;img src=x&gt;", File.ReadAllText(report));
    }

    [Fact]
    public async Task Mate_pair_and_freedom_keep_a_doubt()
    {
        const string Located = """
            part: plate
            features:
              A: {type: plane, at: [0, 0, 0], normal: [0, 0, 1]}
              H: {type: hole, at: [0, 0, -5], axis: [0, 0, 1], size: [19.9, 20.1], length: 10}
            tolerances:
              square: {type: position, of: H, zone: 0.1, modifier: M, datums: [A]}

            """;
        string doubted = Write("doubted.yaml", Located + Thread);
        string plain = Write("plain.yaml", Located.Replace("normal: [0, 0, 1]", "normal: [0, 0, -1]").Replace("-5", "5"));
        string hits = Path.Combine(folder, "hits.csv");
        string above = Write("above.csv", WasherModel.Hits.Replace(",-1\n", ",1\n").Replace(",-9\n", ",9\n"));

        Checked[] runs =
        [
            await Checked.By(MateCommand.Create(), doubted, hits, plain, above, "--bolt", "19", "--json"),
            await Checked.By(PairCommand.Create(), doubted, hits, plain, above, "--bolt", "19", "--json"),
            await Checked.By(FreedomCommand.Create(), doubted, hits, "--json"),
        ];

        Assert.All(runs, run =>
        {
            Assert.True(run.ExitCode == 3, run.Output + run.Error);
            Assert.EndsWith("Thread", (string?)run.Json["doubts"]![0]!["subject"]);
        });
    }

    private string Write(string name, string text)
    {
        string path = Path.Combine(folder, name);
        File.WriteAllText(path, text);
        return path;
    }

    private Plan Read(string plan) => PartFiles.ReadPlan(Write("plan.yaml", plan));

    private string Refusal(string plan) => Assert.Throws<InputException>(() => Read(plan)).Message;

    private Task<Checked> Check(string plan, params string[] options) =>
        Checked.By([Write("plan.yaml", plan), Path.Combine(folder, "hits.csv"), .. options]);
}
