using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Commands;
using Gauging.Edge.Hosting;
using Gauging.Edge.Intake;
using Gauging.Edge.Journal;
using Gauging.Edge.Tests.Commands;
using Gauging.Edge.Tests.Plans;
using Gauging.Probing;

namespace Gauging.Edge.Tests.Station;

public class ModelAsPlanTests
{
    private static readonly string Block = Path.Combine(Needs.Root, "examples/bearing-block/bearing-block.stp");
    private static readonly string Scan = Path.Combine(Needs.Root, "examples/bearing-block/scan.xyz");

    [Fact]
    public async Task A_model_dropped_into_a_running_station_judges_its_parts_until_a_plan_of_its_name_wins()
    {
        await using Bench bench = new();
        await bench.StartAsync();
        File.Copy(Block, bench.PathOf("plans/Block 7.STEP"));
        bench.Drop("first", File.ReadAllText(Scan), "Block 7");
        StoredResult byModel = (await bench.ResultsAsync(1))[0];

        // The seat is drawn 22 to 22.05, so a part that passes is too small for these limits.
        string stricter = bench.InputOf(byModel).Plan!.Text.Replace("size: [22, 22.05]", "size: [22.06, 22.1]");
        File.WriteAllText(bench.PathOf("plans/Block 7.yml"), stricter);
        bench.Drop("second", File.ReadAllText(Scan), "Block 7");
        StoredResult byPlan = (await bench.ResultsAsync(2))[1];
        await bench.StopAsync();
        File.Delete(bench.PathOf("plans/Block 7.STEP"));

        Assert.Equal([Verdict.Pass, Verdict.Fail], [byModel.Verdict, byPlan.Verdict]);
        Assert.Contains("\"part\":\"Block 7\"", byModel.Json);
        Checked replay = await Checked.By(ReplayCommand.Create(), bench.StationFile, "first", "--json");
        Assert.Equal(byModel.Json, replay.Output.Trim());
    }

    [Fact]
    public async Task A_model_is_imported_once_and_again_when_it_changes()
    {
        await using Bench bench = new();
        string path = bench.PathOf("plans/washer.stp");
        File.WriteAllText(path, WasherModel.Step(hole: 20));
        PlanFolder plans = new(bench.PathOf("plans"), null, new LeapingClock());

        PartRecord first = plans.PlanAlone("washer");
        Assert.Same(first.Plan, plans.PlanAlone("washer").Plan);
        File.WriteAllText(path, WasherModel.Step(hole: 22.5));

        Assert.Equal(20, Hole(first).Size);
        Assert.Equal(22.5, Hole(plans.PlanAlone("washer")).Size);
        Assert.Equal(["flange", "washer"], plans.Parts());
        Assert.Contains("washer.stp differs in upper and lower case", plans.PlanAlone("Washer").Refusal);

        // It has no tolerances, so nothing may pass by it.
        Assert.Single(first.Read().Plan.Unjudged);

        static Feature Hole(PartRecord record) => record.Read().Plan.Features.Single(each => each.Kind == FeatureKind.Hole);
    }

    [Theory]
    [InlineData("washer.qif", "several models, which may differ: washer.qif, washer.stp")]
    [InlineData("washer.stp", "may have been cut short")]
    public async Task Two_models_of_one_name_or_a_cut_one_refuse_only_their_own_parts(string cut, string cause)
    {
        await using Bench bench = new();
        File.WriteAllText(bench.PathOf("plans/washer.stp"), WasherModel.Step());
        File.WriteAllText(bench.PathOf($"plans/{cut}"), WasherModel.Step()[..2000]);
        PlanFolder plans = new(bench.PathOf("plans"), null, new LeapingClock());

        Assert.Contains(cause, plans.PlanAlone("washer").Refusal);
        Assert.Null(plans.PlanAlone("flange").Refusal);
    }

    [Fact]
    public async Task The_model_does_not_step_in_while_an_editor_replaces_the_plan()
    {
        await using Bench bench = new();
        string plan = bench.PathOf("plans/washer.yaml");
        File.WriteAllText(bench.PathOf("plans/washer.stp"), WasherModel.Step());
        File.WriteAllText(plan, WasherModel.Plan);
        LeapingClock clock = new();
        PlanFolder plans = new(bench.PathOf("plans"), null, clock);
        plans.PlanAlone("washer");

        File.Move(plan, $"{plan}~");
        clock.OnWait = () =>
        {
            clock.OnWait = null;
            File.Move($"{plan}~", plan);
        };
        Assert.Equal("washer.yaml", plans.PlanAlone("washer").Plan!.Name);

        File.Delete(plan);
        Assert.Equal("washer.stp", plans.PlanAlone("washer").Plan!.Name);
    }

    [Fact]
    public async Task The_station_file_says_in_millimetres_what_a_model_in_inches_does_not()
    {
        await using Bench bench = new();
        const string Inch = """
            #1=(CONVERSION_BASED_UNIT('INCH',#9)LENGTH_UNIT()NAMED_UNIT(*));
            #9=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#10);
            #10=(
            """;
        File.WriteAllText(bench.PathOf("plans/washer.stp"), WasherModel.Step().Replace("#1=(", Inch));
        File.AppendAllText(
            bench.StationFile, "models: {standard: asme, uncertainty: {point: 0.00254, scale: 2e-6}, expansion: 11.5e-6}\n");
        StationSettings settings = StationReader.Read(bench.StationFile);

        Plan plan = new PlanFolder(settings.Plans, null, new LeapingClock(), settings.Models).PlanAlone("washer").Read().Plan;

        Assert.Equal((LengthUnit.Inch, Standard.Asme, 11.5e-6), (plan.Units, plan.Standard, plan.Expansion));
        Assert.Equal(0.0001, plan.Uncertainty!.Point, 1e-12);
        Assert.Equal(2e-6, plan.Uncertainty.Scale);
    }

    [Fact]
    public async Task An_uncertainty_that_no_plan_could_have_is_refused_at_the_start()
    {
        await using Bench bench = new();
        File.AppendAllText(bench.StationFile, "models: {uncertainty: {temperature: 0.5}}\n");

        InputException refused = Assert.Throws<InputException>(() => StationReader.Read(bench.StationFile));

        Assert.Matches("line 4: .*'expansion'", refused.Message);
    }

    [Fact]
    public async Task A_result_says_that_the_import_gave_warnings()
    {
        await using Bench bench = new();

        // The model names no standard, so the import assumes one.
        File.WriteAllText(bench.PathOf("washer.stp"), WasherModel.Step());
        Checked explained = await Checked.By(ExplainCommand.Create(), bench.PathOf("washer.stp"));
        Checked ran = await Checked.By(bench.PathOf("washer.stp"), Scan, "--json");

        Assert.Contains("washer.stp as imported, and is not reviewed", explained.Output);
        Assert.Contains("washer.stp as imported, and is not reviewed", ran.Json["warnings"]!.ToString());
    }
}
