using Gauging.Probing.Models;

namespace Gauging.Probing.Tests.Models.Qif;

/// <summary>A QIF model of a pin of Ø20 × 30 along z, with the base 31, the top 32 and the wall 33.</summary>
internal static class QifPin
{
    public const string Wall = """
        <Cylinder23Core><Diameter>20</Diameter><Length>30</Length>
        <Axis><AxisPoint>0 0 0</AxisPoint><Direction>0 0 1</Direction></Axis></Cylinder23Core>
        """;

    public const string Rim = """
        <ArcCircular13Core domain="0 6.283185307179586"><Radius>10</Radius><Center>0 0 0</Center>
        <DirBeg>1 0 0</DirBeg><Normal>0 0 1</Normal></ArcCircular13Core>
        """;

    public const string Position = """
        <ToleranceValue>0.2</ToleranceValue><DatumReferenceFrameId>61</DatumReferenceFrameId>
        <MaterialCondition>MAXIMUM</MaterialCondition><ZoneShape><DiametricalZone/></ZoneShape>
        """;

    public const string Size = """
        <Tolerance><MaxValue>0.1</MaxValue><MinValue>-0.2</MinValue><DefinedAsLimit>false</DefinedAsLimit></Tolerance>
        """;

    public const string Text = $"""
        <?xml version="1.0" encoding="utf-8"?>
        <QIFDocument xmlns="http://qifstandards.org/xsd/qif3" versionQIF="3.0.0">
        <StandardsDefinitions><Standard id="90">
        <Organization><StandardsOrganizationEnum>ASME</StandardsOrganizationEnum></Organization></Standard></StandardsDefinitions>
        <FileUnits><PrimaryUnits><LinearUnit><UnitName>mm</UnitName></LinearUnit></PrimaryUnits></FileUnits>
        <Transforms><Transform id="91"><Origin>0 0 30</Origin></Transform></Transforms>
        <DatumDefinitions>
        <DatumDefinition id="60"><DatumLabel>A</DatumLabel><FeatureNominalIds><Id>51</Id></FeatureNominalIds></DatumDefinition>
        </DatumDefinitions>
        <DatumReferenceFrames><DatumReferenceFrame id="61"><Datums><Datum>
        <SimpleDatum><DatumDefinitionId>60</DatumDefinitionId><MaterialModifier>NONE</MaterialModifier></SimpleDatum>
        <Precedence><PrecedenceEnum>PRIMARY</PrecedenceEnum></Precedence></Datum></Datums>
        </DatumReferenceFrame></DatumReferenceFrames>
        <Product><Header><ScaleCoefficient>1</ScaleCoefficient></Header><GeometrySet>
        <PointSet><Point id="1"><XYZ>10 0 0</XYZ></Point><Point id="2"><XYZ>10 0 30</XYZ></Point></PointSet>
        <Curve13Set><Curve13 id="3">{Rim}</Curve13><Curve13 id="4">{Rim}<Transform><Id>91</Id></Transform></Curve13></Curve13Set>
        <SurfaceSet>
        <Plane23 id="5"><Plane23Core><Origin>0 0 0</Origin><DirU>1 0 0</DirU><DirV>0 1 0</DirV></Plane23Core></Plane23>
        <Nurbs23 id="6"><Nurbs23Core><OrderU>2</OrderU><OrderV>2</OrderV><KnotsU>0 0 1 1</KnotsU><KnotsV>0 0 1 1</KnotsV>
        <CPs>-11 -11 30 11 -11 30 -11 11 30 11 11 30</CPs></Nurbs23Core></Nurbs23>
        <Surface id="7">{Wall}</Surface></SurfaceSet></GeometrySet>
        <TopologySet>
        <VertexSet>
        <Vertex id="11"><Point><Id>1</Id></Point></Vertex><Vertex id="12"><Point><Id>2</Id></Point></Vertex></VertexSet>
        <EdgeSet>
        <Edge id="13"><Curve><Id>3</Id></Curve><VertexBeg><Id>11</Id></VertexBeg><VertexEnd><Id>11</Id></VertexEnd></Edge>
        <Edge id="14"><Curve><Id>4</Id></Curve><VertexBeg><Id>12</Id></VertexBeg><VertexEnd><Id>12</Id></VertexEnd></Edge>
        </EdgeSet>
        <LoopSet>
        <Loop id="21"><CoEdges><CoEdge><EdgeOriented><Id>13</Id></EdgeOriented></CoEdge></CoEdges></Loop>
        <Loop id="22"><CoEdges><CoEdge><EdgeOriented><Id>14</Id></EdgeOriented></CoEdge></CoEdges></Loop>
        <Loop id="23"><CoEdges><CoEdge><EdgeOriented><Id>13</Id></EdgeOriented></CoEdge></CoEdges></Loop>
        <Loop id="24"><CoEdges><CoEdge><EdgeOriented turned="true"><Id>14</Id></EdgeOriented></CoEdge></CoEdges></Loop></LoopSet>
        <FaceSet>
        <Face id="31" turned="true"><Surface><Id>5</Id></Surface><LoopIds><Id>21</Id></LoopIds></Face>
        <Face id="32"><Surface><Id>6</Id></Surface><LoopIds><Id>22</Id></LoopIds></Face>
        <Face id="33"><Surface><Id>7</Id></Surface><LoopIds><Id>23</Id><Id>24</Id></LoopIds></Face></FaceSet>
        <BodySet><Body id="41" form="SOLID"><FaceIds><Id>31</Id><Id>32</Id><Id>33</Id></FaceIds></Body></BodySet></TopologySet>
        <PartSet><Part id="42" label="Pin"><BodyIds><Id>41</Id></BodyIds></Part></PartSet></Product>
        <Features><FeatureNominals>
        <PlaneFeatureNominal id="51"><EntityInternalIds><Id>31</Id></EntityInternalIds></PlaneFeatureNominal>
        <CylinderFeatureNominal id="52"><EntityInternalIds><Id>33</Id></EntityInternalIds></CylinderFeatureNominal>
        <GroupFeatureNominal id="53"><FeatureNominalIds><Id>52</Id></FeatureNominalIds></GroupFeatureNominal>
        </FeatureNominals></Features>
        <Characteristics><FormalStandardId>90</FormalStandardId><CharacteristicDefinitions>
        <PositionCharacteristicDefinition id="71">{Position}</PositionCharacteristicDefinition>
        <DiameterCharacteristicDefinition id="72">{Size}</DiameterCharacteristicDefinition>
        </CharacteristicDefinitions><CharacteristicNominals>
        <PositionCharacteristicNominal id="81"><CharacteristicDefinitionId>71</CharacteristicDefinitionId>
        <FeatureNominalIds><Id>53</Id></FeatureNominalIds><Name>Square</Name></PositionCharacteristicNominal>
        <DiameterCharacteristicNominal id="82"><CharacteristicDefinitionId>72</CharacteristicDefinitionId>
        <FeatureNominalIds><Id>52</Id></FeatureNominalIds><TargetValue>20</TargetValue></DiameterCharacteristicNominal>
        </CharacteristicNominals></Characteristics></QIFDocument>
        """;

    /// <param name="changes">Each text to find, followed by what takes its place.</param>
    public static PartModel Read(params string[] changes)
    {
        string text = Text;
        foreach (string[] change in changes.Chunk(2))
        {
            Assert.Contains(change[0], text);
            text = text.Replace(change[0], change[1]);
        }

        return ModelReader.Read("pin.qif", text);
    }
}
