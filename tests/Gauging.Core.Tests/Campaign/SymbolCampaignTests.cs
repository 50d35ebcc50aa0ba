using Gauging.Core.Plans;

namespace Gauging.Core.Tests.Campaign;

/// <summary>More parts of the further symbols than the first seeds of the campaign happen to have.</summary>
public class SymbolCampaignTests
{
    private const int PartsOfEachKind = 20;

    [Fact]
    public void No_part_is_misjudged()
    {
        Func<PartDraft, CampaignPart>[] kinds =
        [
            SymbolKinds.PerUnit, SymbolKinds.TangentPlane, SymbolKinds.CappedBonus, SymbolKinds.Concentricity,
            SymbolKinds.Symmetry, SymbolKinds.AllAround, DimensionKinds.ConeAngle, DimensionKinds.EdgeDepth,
            ConstructionKinds.Corner, ProbedDatumKinds.OnBarsOrConstructions, ProbedDatumKinds.StraightLine,
        ];
        IEnumerable<Outcome> outcomes =
            from kind in kinds
            from seed in Enumerable.Range(0, PartsOfEachKind)
            select kind(new PartDraft(seed, new Random(7919 * seed), kind.Method.Name)).Judge(GaugedSurface.Whole);

        Outcome[] misjudged = [.. outcomes.Where(outcome => outcome.IsMisjudged)];

        Assert.True(misjudged.Length == 0, string.Join<Outcome>('\n', misjudged));
    }
}
