using Gauging.Core.Hits;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Edge.Hosting;
using Gauging.Edge.Journal;
using Gauging.Edge.Tests.Station;
using Gauging.Probing.Simulation;
using static Gauging.Edge.Tests.Machine.LooseHits;

namespace Gauging.Edge.Tests.Machine;

/// <summary>Touches without an aim, on a station that knows the program's usual order.</summary>
public class AstrayTouchTests
{
    [Fact]
    public async Task Stray_in_place_of_a_usual_touch_is_a_doubt_and_one_more_is_not()
    {
        await using Bench bench = FlangeBench();
        Plan plan = ExampleFlange.Record.Read().Plan;
        SimulatedPart part = new(plan, new Random(1), bad: false, Flaws.For(plan) with { InPlace = true });
        Hit[] usual = [.. part.Probe(ExampleFlange.Record.Read().Tips, hints: true).Select(each => each.Hit)];
        Hit high = usual[0] with { Position = usual[0].Position + 30 * usual[0].NormalHint };
        await bench.StartAsync(live: true);

        foreach (Hit[] hits in (Hit[][])[usual, usual, [high, .. usual], [high, .. usual[1..]]])
        {
            bench.Touch(hits);
            bench.Post(SessionEnd);
        }

        StoredResult[] stored = await bench.ResultsAsync(4);
        Assert.Equal([Verdict.Pass, Verdict.Pass, Verdict.Pass, Verdict.Undecided], stored.Select(result => result.Verdict));
        Assert.Contains("has landed elsewhere", stored[3].Text("doubts"));
    }
}
