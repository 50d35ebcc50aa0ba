using Gauging.Core.Geometry;
using Gauging.Probing.Latch;
using Gauging.Probing.Simulation;
using Gauging.Probing.Simulation.Devices;

namespace Gauging.Probing.Tests.Latch;

/// <summary>Parts of twenty touches, every one with bounce, and in every other part one fault at a random instant.</summary>
public sealed class EnduranceTests(ITestOutputHelper output)
{
    private const int Parts = 5000, TouchesAPart = 20;
    private const double Step = 0.0001;

    private readonly Random random = new(3);

    private enum Fault
    {
        None,
        DroppedEdges,
        ShortStall,
        LongStall,
        HastyTouch,
        LateBounce,
        NoConfirmation,
        ProbeError,
        PowerLoss,
        MissedIndex,
        GarbledBus,
        BusException,
    }

    [Fact]
    public void Of_100000_touches_none_is_lost_doubled_or_misread_without_a_report()
    {
        using LatchBench bench = new(LatchSettings.WithStep(Step));
        List<(Fault Fault, bool Reported)> outcomes = [];
        Vec3? origin = Vec3.Zero;
        for (int part = 0; part < Parts; part++)
        {
            Fault fault = part % 2 == 0 ? Fault.None : (Fault)random.Next(1, Enum.GetValues<Fault>().Length);
            bench.Events.Clear();
            List<Vec3> touched = Probe(bench, fault);

            // Up to the first report the hits must be the touches, one for one. Without a report, that is all of them.
            Vec3[] trusted = [.. bench.Events.TakeWhile(next => next is not (HitLost or HitDoubled)).OfType<HitsProbed>()
                .Select(probed => probed.Hits.Single().Position)];
            bool reported = bench.Events.Any(next => next is HitLost or HitDoubled);
            Assert.True(reported ? trusted.Length <= touched.Count : trusted.Length == touched.Count, $"part {part}, {fault}");
            origin ??= trusted.Length > 0 ? touched[0] - trusted[0] : null;
            Assert.DoesNotContain(trusted.Zip(touched), pair => !((pair.First + origin - pair.Second)?.Length < Step / 100));
            Assert.Null(bench.Fault);
            origin = fault == Fault.PowerLoss ? null : origin;
            outcomes.Add((fault, reported));
        }

        foreach (var same in outcomes.GroupBy(outcome => outcome.Fault, outcome => outcome.Reported).OrderBy(same => same.Key))
        {
            output.WriteLine($"{same.Key}: {same.Count(reported => reported)} of {same.Count()} parts reported");
        }

        // Reporting everything would also have passed so far.
        Assert.DoesNotContain(outcomes, outcome => outcome is { Fault: <= Fault.ShortStall, Reported: true });
        Assert.DoesNotContain(outcomes, outcome => outcome is { Fault: >= Fault.NoConfirmation, Reported: false });
    }

    private List<Vec3> Probe(LatchBench bench, Fault fault)
    {
        List<Vec3> touched = [];
        double time = bench.Now;
        int victim = random.Next(TouchesAPart);
        bench.Lines.DropsEdges = fault == Fault.DroppedEdges;
        for (int i = 0; i < TouchesAPart; i++)
        {
            Fault own = i == victim ? fault : Fault.None;
            Vec3 centre = Step * new Vec3(Count(), Count(), Count());
            time += own == Fault.HastyTouch ? Between(21, 45) : own == Fault.ShortStall ? 120 : Between(90, 110);
            if (own != Fault.HastyTouch && random.Next(4) == 0)
            {
                bench.Touch(time - Between(6, 12), centre + 0.05 * Vec3.UnitZ, Vec3.UnitZ, Between(0.1, 4), confirms: false);
            }

            double contact = time, dwell = own == Fault.NoConfirmation ? 200 : Between(8, 25);
            time = bench.Touch(contact, centre, Vec3.UnitZ, dwell, confirms: own != Fault.NoConfirmation);
            for (int bounces = random.Next(1, 4); bounces > 0; bounces--)
            {
                // One of over 5 ms is confirmed, like a touch.
                double length = Between(0.1, 7);
                time = bench.Touch(time + Between(0.1, 2), centre + 0.002 * Vec3.UnitZ, Vec3.UnitZ, length, length > 5);
            }

            time = Inject(bench, own, contact, time, centre);
            touched.Add(centre);
        }

        bench.Run(time - bench.Now + 250);
        bench.Run(fault == Fault.LongStall ? 100 : 0);
        return touched;
    }

    /// <summary>Returns the time from which the machine goes on.</summary>
    private double Inject(LatchBench bench, Fault fault, double contact, double rest, Vec3 centre)
    {
        SimulatedLs7366R axis = bench.Board.Counters[random.Next(3)], any = bench.Board.Counters[random.Next(4)];
        double instant = Between(contact - 10, rest + 40);
        void Stall(double duration) => bench.At(instant, () => bench.Stall = () =>
        {
            bench.Stall = () => 0;
            return duration;
        });

        switch (fault)
        {
            case Fault.ShortStall:
                Stall(Between(10, 300));
                return rest + 400;
            case Fault.LongStall:
                Stall(Between(100, 1000));
                break;
            case Fault.LateBounce:
                return bench.Touch(rest + Between(15, 100), centre + 0.003 * Vec3.UnitZ, Vec3.UnitZ, dwell: 8);
            case Fault.ProbeError:
                instant = Between(contact, rest);
                bench.At(instant, () => bench.Board.Error(true));
                bench.At(instant + 0.1, () => bench.Board.Error(false));
                break;
            case Fault.PowerLoss:
                bench.At(instant, () => any.SetPower(false));
                bench.At(instant + Between(0.01, 50), () => any.SetPower(true));
                return rest + 150;
            case Fault.MissedIndex:
                bench.At(contact - 20, () => axis.MissesIndex = true);
                bench.At(rest, () => axis.MissesIndex = false);
                break;
            case Fault.GarbledBus:
                bench.At(contact, () => axis.Garble = 1u << random.Next(32));
                break;
            case Fault.BusException:
                bench.At(instant, () => bench.FailsNextTransfer = true);
                return rest + 100;
        }

        return rest;
    }

    private double Between(double least, double most) => least + (most - least) * random.NextDouble();

    private int Count() => random.Next(-5_000_000, 5_000_000);
}
