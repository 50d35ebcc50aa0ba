using System.Text;
using Gauging.Probing.Import;
using Gauging.Probing.Models;

namespace Gauging.Probing.Tests.Models.Qif;

public class QifLimitTests
{
    [Theory]
    [InlineData("<QIFDocument ", "<!DOCTYPE q [<!ENTITY a 'b'>]><QIFDocument ", "has a DOCTYPE")]
    [InlineData("</QIFDocument>", "", "damaged or truncated")]
    [InlineData("QIFDocument", "Drawing", "is a 'Drawing', not a QIFDocument")]
    [InlineData("FaceSet>", "Other>", "is a plan or a report, and holds no faces")]
    [InlineData("</PartSet>", "<Part id='43'><BodyIds/></Part></PartSet>", "an assembly of 2 parts")]
    [InlineData("<Id>52</Id></FeatureNominalIds></Group", "<Id>53</Id></FeatureNominalIds></Group", "Nominal 53 contains itself")]
    [InlineData("<Id>7</Id>", "<Id>99</Id>", "the Surface cites 99, which the file lacks")]
    [InlineData("id=\"32\"", "id='31'", "the Face 31 has the same id as the element on line")]
    [InlineData("<Diameter>20", "<Diameter>22", "the Face 33 does not meet its edge 13, which lies 1 mm off")]
    [InlineData("<XYZ>10 0 0", "<XYZ>0 10 0", "the Edge 13 has a curve that ends 14.1 mm from its vertex")]
    [InlineData("<Diameter>20", "<Diameter>NaN", "the Diameter has a number beyond")]
    [InlineData("<UnitName>mm", "<UnitName>ell", "line 5: the LinearUnit 'ell' is unknown")]
    public void A_damaged_model_is_refused_with_its_cause(string found, string replacement, string cause) =>
        Assert.Contains(cause, Refusal(found, replacement));

    [Theory]
    [InlineData("<Features>", "<a>", 200, "nests over 100 deep")]
    [InlineData("<Features>", "<a/>", 1_000_000, "over 80 MB of memory")]
    [InlineData("<CharacteristicNominals>", "<a/>", 10_001, "the limit of 10000 characteristics")]
    [InlineData("label=\"", "a", 2_000_000, "a tag or comment has over")]
    [InlineData("<KnotsU>", "0 ", 3_000_001, "over 3000000 numbers and references")]
    public void A_model_over_a_limit_is_refused(string after, string repeated, int times, string cause) =>
        Assert.Contains(cause, Refusal(after, after + string.Concat(Enumerable.Repeat(repeated, times))));

    [Fact]
    public void Groups_that_multiply_each_other_are_refused()
    {
        IEnumerable<string> groups = Enumerable.Range(100, 12).Select(id => $"<GroupFeatureNominal id='{id}'><FeatureNominalIds>"
            + string.Concat(Enumerable.Repeat($"<Id>{(id < 111 ? id + 1 : 52)}</Id>", 20))
            + "</FeatureNominalIds></GroupFeatureNominal>");

        string refusal =
            Refusal("<Id>53</Id>", "<Id>100</Id>", "</FeatureNominals>", string.Concat(groups) + "</FeatureNominals>");

        Assert.Contains("numbers and references, which is the limit", refusal);
    }

    [Fact]
    public void Mutated_models_are_imported_or_refused() => Mutator.Run<InputException>(
        Encoding.UTF8.GetBytes(QifPin.Text),
        1000,
        bytes => PlanImport.From(
            ModelReader.Read("pin.qif", ModelReader.ReadText("pin.qif", new MemoryStream(bytes))), "pin.qif"));

    private static string Refusal(params string[] changes) => Assert.Throws<InputException>(() => QifPin.Read(changes)).Message;
}
