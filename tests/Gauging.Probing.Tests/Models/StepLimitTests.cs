using Gauging.Probing.Models;

namespace Gauging.Probing.Tests.Models;

public class StepLimitTests
{
    [Theory]
    [InlineData(
        "#24=SURFACE_CURVE('',#100,(),$);#100=TRIMMED_CURVE('',#24,(),(),.T.,$);",
        "#24 (SURFACE_CURVE) is defined through itself")]
    [InlineData("#53=CURVE_BOUNDED_SURFACE('',#53,(),.F.);", "is defined through itself")]
    [InlineData("#1=(CONVERSION_BASED_UNIT('',#4)LENGTH_UNIT()NAMED_UNIT(*));", "is defined through itself")]
    [InlineData(
        "#100=SHAPE_ASPECT_RELATIONSHIP('','',#74,#72);#101=SHAPE_ASPECT_RELATIONSHIP('','',#72,#74);", "is a member of itself")]
    [InlineData("#76=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#74,#67,#100);#100=GEOMETRIC_SET('',(#100));", "is a member of itself")]
    [InlineData("#100=GEOMETRIC_TOLERANCE_RELATIONSHIP('composite','',#88,#88);", "is a lower segment of itself")]
    [InlineData("#84=DATUM_REFERENCE_COMPARTMENT('','',#9,.F.,COMMON_DATUM_LIST((#84)),$);", "or of itself")]
    [InlineData(
        "#67=SHAPE_REPRESENTATION('',(#66,#100),#5);#100=MAPPED_ITEM('',#101,#15);#101=REPRESENTATION_MAP(#14,#67);",
        "placed within itself")]
    [InlineData(
        "#100=SHAPE_REPRESENTATION('',(#101,#101),#5);#101=MAPPED_ITEM('',#102,#15);#102=REPRESENTATION_MAP(#14,#67);",
        "an assembly")]
    [InlineData("#24=B_SPLINE_CURVE_WITH_KNOTS('',1,(#16,#17),$,$,$,(2000000000,2),(0.,1.),$);", "a whole number from 1 to 2")]
    [InlineData("#24=UNIFORM_CURVE('',2000000000,(#16,#17),$,$,$);", "a whole number from 1 to 25")]
    [InlineData("#24=CIRCLE('',#500,1.);", "cites #500, which is not in the file")]
    [InlineData("#24=CIRCLE('',#14);", "needs at least 3")]
    [InlineData("#100=A();#100=A();", "#100 is defined twice")]
    [InlineData("#100=A()", "needs a ';'")]
    [InlineData("#100=A(';", "a string is not closed")]
    [InlineData("#5=GEOMETRIC_REPRESENTATION_CONTEXT('','',3);", "no unit of length")]
    [InlineData("#66=TESSELLATED_SOLID('',(),$);", "only triangles")]
    public void A_fault_is_refused_with_its_cause(string instances, string cause) =>
        AssertRefused(StepRing.With(instances), cause);

    [Fact]
    public void A_refusal_names_the_line_and_the_value() => AssertRefused(
        StepRing.Text.Replace("#24=CIRCLE('',#14,20.)", "#24=CIRCLE('',#14,1.E300)", StringComparison.Ordinal),
        "ring.stp, line 27: #24 (CIRCLE) has '1.E300' where a number");

    [Fact]
    public void A_file_that_is_cut_short_is_refused_wherever_it_ends() => Assert.All(
        Enumerable.Range(0, StepRing.Text.Length / 7).Select(i => StepRing.Text[..(7 * i)]),
        start => Assert.Throws<InputException>(() => ModelReader.Read("ring.stp", start)));

    [Fact]
    public void Deep_brackets_are_refused() =>
        AssertRefused(StepRing.With("#100=A" + new string('(', 100_000)), "nested more than 32 deep");

    [Fact]
    public void A_long_list_is_refused() =>
        AssertRefused(StepRing.With($"#65=CLOSED_SHELL('',({Repeated("#61,", 500_000)}#61));"), "more than 500,000 items");

    [Fact]
    public void Curves_that_multiply_at_each_level_are_refused()
    {
        IEnumerable<string> levels = Enumerable.Range(100, 10).Select(id =>
            $"#{id}=COMPOSITE_CURVE('',({Repeated($"#{id + 100},", 9)}#{id + 100}),.F.);"
            + $"#{id + 100}=COMPOSITE_CURVE_SEGMENT($,.T.,#{id + 1});");

        AssertRefused(
            StepRing.With(
                $"{string.Concat(levels)}#110=CIRCLE('',#14,1.);#76=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#74,#67,#100);"),
            "far more often than any model needs");
    }

    [Fact]
    public void A_spline_surface_is_refused_before_its_patches_take_memory()
    {
        string row = $"({Repeated("#16,", 139)}#17)";

        AssertRefused(
            StepRing.With($"#53=UNIFORM_SURFACE('',11,11,({Repeated(row + ",", 139)}{row}),$,$,$,$);"),
            "past 2,000,000 coefficients");
    }

    private static string Repeated(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static void AssertRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => ModelReader.Read("ring.stp", text)).Message);
}
