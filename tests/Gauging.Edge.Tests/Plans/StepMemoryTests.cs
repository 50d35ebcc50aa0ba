using Gauging.Edge.Tests.Station;

namespace Gauging.Edge.Tests.Plans;

public class StepMemoryTests
{
    [Theory]
    [InlineData(1_000_001, 0, "more than 1,000,000 instances")]
    [InlineData(990_000, 27, "holds no solid")]
    [InlineData(1, 41, "has over 40 MB")]
    public async Task A_step_file_at_or_past_its_limits_is_refused_within_256_megabytes(
        int instances, int megabytes, string cause)
    {
        await using Bench bench = new();
        await using (StreamWriter file = File.CreateText(bench.PathOf("part.stp")))
        {
            file.Write($"ISO-10303-21;DATA;/*{new string(' ', megabytes << 20)}*/");
            foreach (int id in Enumerable.Range(1, instances))
            {
                file.Write($"#{id}=A();");
            }

            file.Write("ENDSEC;END-ISO-10303-21;");
        }

        using Child import = Child.GaugingWithin(256 << 20, bench.Folder, "import", "part.stp", "--output", "plan.yaml");

        Assert.Equal(2, await import.ExitCodeAsync());
        Assert.Contains(import.Lines, line => line.Contains(cause, StringComparison.Ordinal));
    }
}
