using Gauging.Core.Results;

namespace Gauging.Core.Tests.Campaign;

/// <summary>The first seeds of the benchmark <c>scan-campaign-tuned</c>.</summary>
public class ScanCampaignTests
{
    private const int Trials = 4;

    public static TheoryData<string> Shapes => [.. Enum.GetNames<ScanShape>()];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Every_good_part_passes_unless_a_datum_is_too_narrow(string shape)
    {
        ScanTally tally = new(Enum.Parse<ScanShape>(shape), isFlawed: false, Trials);

        Assert.Empty(tally.With(Verdict.Fail));
        Assert.Empty(tally.With(Verdict.Invalid));

        // A side datum of a sheet gets a row of points or two, which may not show where it lies.
        Assert.All(tally.With(Verdict.Undecided), trial => Assert.Matches(@"of 1\.2, .*\. [BC]: ", trial));
    }

    [Fact]
    public void A_burr_before_a_boss_whose_wall_has_no_noise_does_not_pass() => Assert.Contains(
        new ScanTrial(ScanShape.Face, isFlawed: true, seed: 1017).Judge().Verdict, new[] { Verdict.Fail, Verdict.Undecided });

    [Fact]
    public void A_burr_beside_the_wide_fillet_of_a_tab_does_not_pass() => Assert.Contains(
        new ScanTrial(ScanShape.Tab, isFlawed: true, seed: 1018).Judge().Verdict, new[] { Verdict.Fail, Verdict.Undecided });

    [Fact]
    public void Fillets_that_meet_at_the_end_of_a_slot_do_not_fail_it() => Assert.Contains(
        new ScanTrial(ScanShape.Slot, isFlawed: false, seed: 1029).Judge().Verdict, new[] { Verdict.Pass, Verdict.Undecided });

    [Fact]
    public void A_wide_lip_below_a_chamfer_is_no_floor() =>
        Assert.Equal(Verdict.Undecided, new ScanTrial(ScanShape.Hole, isFlawed: true, seed: 1033).Judge().Verdict);

    [Theory]
    [MemberData(nameof(Shapes))]
    public void No_part_with_a_burr_or_lip_passes(string shape)
    {
        ScanTally tally = new(Enum.Parse<ScanShape>(shape), isFlawed: true, Trials);

        Assert.Empty(tally.With(Verdict.Pass));
        Assert.Empty(tally.With(Verdict.Invalid));
    }
}
