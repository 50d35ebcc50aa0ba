namespace Gauging.Core.Tests.Campaign;

/// <summary>One way to make a part. A new kind is a method that ends a draft, and a line here.</summary>
/// <param name="Group">Its row in the benchmark's table.</param>
/// <param name="Make">Adds the features, works out their truth, and sets the limit.</param>
internal sealed record PartKind(string Group, Func<PartDraft, CampaignPart> Make)
{
    public static PartKind[] All { get; } =
    [
        new("Location of an axis", AxisKinds.Position),
        new("Location of an axis", AxisKinds.Coaxiality),
        new("Location of an axis", AxisKinds.PositionAcross),
        new("Location at M or L", AxisKinds.PositionWithModifier),
        new("Location at M or L", AxisKinds.CoaxialityWithModifier),
        new("Projected zone", AxisKinds.Projected),
        new("Orientation of an axis", AxisKinds.Orientation),
        new("Orientation at M or L", AxisKinds.OrientationWithModifier),
        new("Pattern", PatternKinds.Position),
        new("Datum shift", PatternKinds.DatumShift),
        new("Straightness of an axis", RoundKinds.Straightness),
        new("Circularity", RoundKinds.Circularity),
        new("Cylindricity", RoundKinds.Cylindricity),
        new("Run-out", RoundKinds.CircularRunout),
        new("Run-out", RoundKinds.TotalRunout),
        new("Run-out", FaceKinds.Runout),
        new("Profile", RoundKinds.Profile),
        new("Profile", FaceKinds.Profile),
        new("Two-point size", RoundKinds.Size),
        new("Two-point size", SlotKinds.Size),
        new("Size GG, GX, GN or AVG", RoundKinds.MeanSize),
        new("Size GG, GX, GN or AVG", RoundKinds.ExtremeSize),
        new("Envelope", RoundKinds.Envelope),
        new("Envelope", SlotKinds.Envelope),
        new("Form of a face", FaceKinds.Form),
        new("Orientation and position of a face", FaceKinds.Attitude),
        new("Slot or tab", SlotKinds.Location),
        new("Slot or tab", SlotKinds.Flatness),
        new("Per unit length or area", SymbolKinds.PerUnit),
        new("Tangent plane", SymbolKinds.TangentPlane),
        new("Location at M or L", SymbolKinds.CappedBonus),
        new("Location of an axis", SymbolKinds.Concentricity),
        new("Sphere", SphereKinds.Any),
        new("Construction", ConstructionKinds.Midpoint),
        new("Construction", ConstructionKinds.Line),
        new("Construction", ConstructionKinds.Circle),
        new("Construction", ConstructionKinds.Mouth),
        new("Construction", ConstructionKinds.MedianPlane),
        new("Construction", ConstructionKinds.Edge),
        new("Lines, circles and targets as datums", ProbedDatumKinds.Position),
        new("Probed circle", ProbedDatumKinds.OfCircle),
        new("Partial cylinder", PartialKinds.ArcSize),
        new("Partial cylinder", PartialKinds.ArcPosition),
        new("Partial cylinder", PartialKinds.ArcRunout),
        new("Thread", PartialKinds.Thread),
        new("Flat part", PartialKinds.Flat),
    ];
}
