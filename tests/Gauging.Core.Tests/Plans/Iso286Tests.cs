using Gauging.Core.Plans;

namespace Gauging.Core.Tests.Plans;

public class Iso286Tests
{
    /// <summary>Limit deviations of ISO 286-2, in micrometres.</summary>
    [Theory]
    [InlineData(20, "H7", 0, 21)]
    [InlineData(18, "H7", 0, 18)]
    [InlineData(18.001, "H7", 0, 21)]
    [InlineData(3, "h01", -0.3, 0)]
    [InlineData(3, "H0", 0, 0.5)]
    [InlineData(3150, "h18", -33000, 0)]
    [InlineData(5, "h16", -750, 0)]
    [InlineData(25, "g6", -20, -7)]
    [InlineData(90, "F7", 36, 71)]
    [InlineData(90, "f7", -71, -36)]
    [InlineData(45, "C11", 130, 290)]
    [InlineData(45, "a11", -480, -320)]
    [InlineData(20, "js7", -10.5, 10.5)]
    [InlineData(8, "JS9", -18, 18)]
    [InlineData(40, "j6", -5, 11)]
    [InlineData(40, "J7", -11, 14)]
    [InlineData(40, "k6", 2, 18)]
    [InlineData(40, "k8", 0, 39)]
    [InlineData(2, "K7", -10, 0)]
    [InlineData(20, "K7", -15, 6)]
    [InlineData(20, "K8", -23, 10)]
    [InlineData(40, "M6", -20, -4)]
    [InlineData(300, "M6", -41, -9)]
    [InlineData(300, "M7", -52, 0)]
    [InlineData(20, "N7", -28, -7)]
    [InlineData(2, "N9", -29, -4)]
    [InlineData(8, "N9", -36, 0)]
    [InlineData(8, "P9", -51, -15)]
    [InlineData(20, "P7", -35, -14)]
    [InlineData(20, "P8", -55, -22)]
    [InlineData(50, "s6", 43, 59)]
    [InlineData(20, "U6", -50, -37)]
    [InlineData(36, "ZC8", -313, -274)]
    [InlineData(600, "K7", -70, 0)]
    [InlineData(600, "N7", -114, -44)]
    [InlineData(600, "g6", -66, -22)]
    [InlineData(3000, "g6", -173, -38)]
    [InlineData(3000, "u7", 3200, 3410)]
    public void A_class_has_the_published_deviations(double size, string toleranceClass, double lower, double upper) =>
        Assert.Equal(((decimal)lower / 1000, (decimal)upper / 1000), Iso286.Deviations((decimal)size, toleranceClass));

    [Theory]
    [InlineData(1, "a11")]
    [InlineData(1, "B11")]
    [InlineData(1, "h14")]
    [InlineData(1, "N9")]
    [InlineData(20, "K9")]
    [InlineData(20, "j8")]
    [InlineData(20, "P2")]
    [InlineData(24, "t6")]
    [InlineData(60, "cd7")]
    [InlineData(600, "h01")]
    [InlineData(600, "X7")]
    [InlineData(20, "H07")]
    [InlineData(20, "mm7")]
    public void A_class_that_the_standard_lacks_is_refused(double size, string toleranceClass) =>
        Assert.Throws<FormatException>(() => Iso286.Deviations((decimal)size, toleranceClass));

    /// <summary>A slip of the pen in a table would break this order.</summary>
    [Fact]
    public void The_deviations_rise_with_the_letter_and_move_outward_with_the_size()
    {
        string[] letters = "a b c cd d e ef f fg g h m n p r s t u v x y z za zb zc".Split(' ');
        decimal[] sizes = [.. Enumerable.Range(0, 140).Select(step => (decimal)Math.Round(2 * Math.Pow(1.054, step), 1))];
        decimal? Fundamental(decimal size, string letter) =>
            Iso286Tables.UpperDeviations.At(size, letter) ?? Iso286Tables.LowerDeviations.At(size, letter);

        Assert.All(sizes, size => AssertRises(letters.Select(letter => Fundamental(size, letter))));
        Assert.All(letters, letter => AssertRises(sizes.Select(size => Fundamental(size, letter)).Select(at => at * at)));
    }

    private static void AssertRises(IEnumerable<decimal?> values) =>
        Assert.Equal(values.OfType<decimal>().Order(), values.OfType<decimal>());
}
