using Gauging.Core.Threading;

namespace Gauging.Core.Tests.Threading;

public class OrderedJobsTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Each_result_is_taken_once_in_order_and_only_when_it_is_ready(int threads)
    {
        int[] squares = new int[500];
        List<int> taken = [];

        bool tookAll = ParallelChunks.With(
            new ParallelOptions { MaxDegreeOfParallelism = threads },
            () => OrderedJobs.Run(squares.Length, job => squares[job] += job * job, Take));

        Assert.True(tookAll);
        Assert.Equal(Enumerable.Range(0, 500).Select(job => job * job), taken);

        bool Take(int job)
        {
            taken.Add(squares[job]);
            return true;
        }
    }

    [Fact]
    public void Nothing_is_taken_after_a_result_that_ends_the_run()
    {
        int last = -1;

        bool tookAll = OrderedJobs.Run(500, _ => { }, job => (last = job) < 17);

        Assert.False(tookAll);
        Assert.Equal(17, last);
    }

    [Fact]
    public void A_job_that_fails_ends_the_run_with_its_error_and_is_not_taken()
    {
        int last = -1;

        var failure = Assert.Throws<InvalidDataException>(() => OrderedJobs.Run(
            500, job => _ = job == 300 ? throw new InvalidDataException("job 300") : 0, job => (last = job) >= 0));

        Assert.Equal("job 300", failure.Message);
        Assert.InRange(last, -1, 299);
    }
}
