using System.Device.Gpio;
using System.Threading.Channels;
using Gauging.Core.Geometry;
using Gauging.Probing.Latch;
using Gauging.Probing.Simulation;
using Gauging.Probing.Simulation.Devices;

namespace Gauging.Probing.Tests.Latch;

public sealed class LatchDriverTests
{
    private static readonly LatchSettings Usual = LatchSettings.WithStep(0.001);
    private static readonly Vec3 Here = new(10, -20, 30), There = new(-40, 50, 60);

    [Fact]
    public void Hit_is_the_position_at_contact_on_each_axis_scale_and_its_hint_points_back()
    {
        using LatchBench bench = new(Usual with { Y = Usual.Y with { Step = -0.0005 }, Z = Usual.Z with { Step = 0.0001 } });

        bench.Touch(200, new Vec3(12.345, -67.8905, 0.1234), new Vec3(0.6, -0.8, 0));
        bench.Run(300);

        MachineHit hit = Assert.Single(bench.Hits);
        Assert.Equal(0, (hit.Position - new Vec3(12.345, -67.8905, 0.1234)).Length, 1e-12);
        Assert.Equal(0, (hit.NormalHint - new Vec3(0.6, -0.8, 0)).Length, 1e-12);
        Assert.Equal([typeof(TouchNoticed), typeof(HitsProbed)], bench.Events.Select(next => next.GetType()));
    }

    [Fact]
    public void Counter_wraps_without_a_jump()
    {
        // At 1 nm a count, 32 bits span 4295 mm.
        using LatchBench bench = new(LatchSettings.WithStep(1e-6));
        double[] places = [-0.001, 2000, 2200, 4000, 4400, 6000, 4200, 2100, 1, -2100, -2200];

        Array.ForEach(places, x => bench.TouchNow(new Vec3(x, 0, 0)));

        Assert.Equal(places, bench.Hits.Select(hit => Math.Round(hit.Position.X, 6)));
    }

    [Fact]
    public void Vibration_just_before_a_touch_is_no_hit_and_leaves_no_position()
    {
        using LatchBench bench = new(Usual);

        bench.Touch(200, There, Vec3.UnitZ, dwell: 2, confirms: false);
        bench.Touch(206, Here, Vec3.UnitZ);
        bench.Run(300);

        Assert.Equal([typeof(TouchNoticed), typeof(HitsProbed)], bench.Events.Select(next => next.GetType()));
        Assert.Equal(Here, Assert.Single(bench.Hits).Position);
    }

    [Fact]
    public void Hit_outlasts_a_stall_and_a_missed_edge_but_then_has_no_hint()
    {
        using LatchBench bench = new(Usual);
        bench.Lines.DropsEdges = true;

        bench.Touch(200, Here, Vec3.UnitZ);
        bench.Pass(5000);
        bench.Run(100);

        Assert.Equal(new MachineHit(Here), Assert.Single(bench.Hits));
    }

    [Fact]
    public void Two_touches_in_one_stall_are_a_lost_hit()
    {
        using LatchBench bench = new(Usual);

        bench.Touch(200, Here, Vec3.UnitZ);
        bench.Touch(400, There, Vec3.UnitZ);
        bench.Pass(1000);
        bench.Run(100);

        Assert.Equal([typeof(TouchNoticed), typeof(HitLost)], bench.Events.Select(next => next.GetType()));
        Assert.Contains("touched again", ((HitLost)bench.Events[^1]).Cause);
    }

    [Fact]
    public void Late_bounce_is_a_doubled_hit_but_a_later_touch_on_that_spot_is_none()
    {
        using LatchBench bench = new(Usual);

        bench.Touch(200, Here, Vec3.UnitZ);
        bench.Touch(320, Here, Vec3.UnitZ);
        bench.Touch(2000, Here, Vec3.UnitZ);
        bench.Run(2200);

        Assert.Equal(
            [
                typeof(TouchNoticed), typeof(HitsProbed), typeof(TouchNoticed), typeof(HitDoubled),
                typeof(TouchNoticed), typeof(HitsProbed),
            ],
            bench.Events.Select(next => next.GetType()));
    }

    [Fact]
    public void Touch_that_is_never_confirmed_is_lost_and_a_stuck_probe_is_a_fault()
    {
        using LatchBench bench = new(Usual);

        bench.Touch(200, Here, Vec3.UnitZ, dwell: 6000, confirms: false);
        bench.Run(5500);
        Assert.Contains("did not confirm", Assert.Single(bench.Events.OfType<HitLost>()).Cause);
        Assert.Contains("does not return to rest", bench.Fault);

        bench.Run(1000);
        Assert.Null(bench.Fault);
        Assert.Empty(bench.Hits);
    }

    [Fact]
    public void Error_after_the_confirmation_still_withdraws_the_hit_and_a_lasting_one_is_a_fault()
    {
        using LatchBench bench = new(Usual);

        bench.Touch(200, Here, Vec3.UnitZ);
        bench.At(215, () => bench.Board.Error(true));
        bench.Run(500);
        Assert.Contains("unreliable", Assert.Single(bench.Events.OfType<HitLost>()).Cause);
        Assert.Contains("reports an error", bench.Fault);

        bench.Board.Error(false);
        bench.Run(200);
        bench.TouchNow(There);
        Assert.Null(bench.Fault);
        Assert.Equal(There, Assert.Single(bench.Hits).Position);
    }

    [Fact]
    public void Homing_outlasts_a_restart_but_not_a_loss_of_power()
    {
        using LatchBench bench = new(Usual with { Home = new Vec3(0, 0, 500) });
        Assert.Contains("not homed", bench.Fault);
        bench.TouchNow(There);
        Assert.Empty(bench.Hits);

        bench.Board.MoveTo(Here);
        bench.Driver.OrderHoming();
        bench.Run(100);
        bench.Restart();
        bench.TouchNow(There);
        Assert.Null(bench.Fault);
        Assert.Equal(new Vec3(-50, 70, 530), Assert.Single(bench.Hits).Position);

        bench.Events.Clear();
        bench.Board.Counters[1].SetPower(false);
        bench.Run(300);
        Assert.Contains("y counter on /dev/spidev1.1 lost power", bench.Events.OfType<HitLost>().First().Cause);
        Assert.Contains("does not answer", bench.Fault);
        bench.Board.Counters[1].SetPower(true);
        bench.Run(300);
        Assert.Contains("not homed", bench.Fault);
    }

    [Fact]
    public async Task No_exception_ends_the_reader()
    {
        SimulatedGpioDriver lines = new();
        SimulatedLatchBoard board = SimulatedLatchBoard.On(lines, Usual, TimeProvider.System);
        using GpioController gpio = new(lines);
        using LatchSource source = new(Usual with { Confirm = TimeSpan.FromMinutes(2) }, gpio, board.Open, TimeProvider.System);
        Channel<ProbingEvent> events = Channel.CreateUnbounded<ProbingEvent>();
        using CancellationTokenSource stop = new(TimeSpan.FromMinutes(2));
        async Task<T> Next<T>() => await events.Reader.ReadAllAsync(stop.Token).OfType<T>().FirstAsync(stop.Token);
        Task running = source.RunAsync(events.Writer, stop.Token);
        await source.Armed;

        board.BeforeTransfer = () => throw new InvalidOperationException("The bus is gone.");
        Assert.Contains("The bus is gone.", (await Next<SourceFault>()).Cause);
        board.BeforeTransfer = null;
        Assert.Null((await Next<SourceFault>()).Cause);
        board.Deflect(Here, -0.02 * Vec3.UnitZ);
        board.Reseat();

        Assert.Equal(Here, (await Next<HitsProbed>()).Hits[0].Position);
        Assert.Equal((1, 2), source.Edges);
        await stop.CancelAsync();
        await running;
    }
}
