using Gauging.Core.Results;

namespace Gauging.Core.Tests.Campaign;

/// <summary>The first seeds of the benchmark <c>scan-campaign</c>.</summary>
public class ScanCampaignTests
{
    private const int Trials = 4;

    public static TheoryData<string> Shapes => [.. Enum.GetNames<ScanShape>()];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Every_good_part_passes(string shape)
    {
        ScanTally tally = new(Enum.Parse<ScanShape>(shape), isFlawed: false, Trials);

        Assert.Empty(tally.With(Verdict.Fail));
        Assert.Equal(Trials, tally.With(Verdict.Pass).Length);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void No_part_with_a_burr_or_lip_passes(string shape)
    {
        ScanTally tally = new(Enum.Parse<ScanShape>(shape), isFlawed: true, Trials);

        Assert.Empty(tally.With(Verdict.Pass));
        Assert.Empty(tally.With(Verdict.Invalid));
    }
}
