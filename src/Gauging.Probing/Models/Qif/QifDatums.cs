using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Probing.Models.Qif;

/// <summary>The datums of a QIF model, their targets, and the reference frames that cite them.</summary>
internal sealed class QifDatums(QifDocument document, QifUnits units, QifFeatures features)
{
    private static readonly string[] Precedences = ["PRIMARY", "SECONDARY", "TERTIARY", "QUATERNARY", "QUINARY", "SENARY"];

    /// <summary>What could not be read of each datum. It bears on every frame that cites the datum.</summary>
    private readonly Dictionary<QifElement, List<string>> unreadOf = [];

    public ModelDatum[] ReadAll() => [.. document.Root.Members("DatumDefinitions").Select(Read)];

    /// <summary>The compartments of the frame that a definition or a lower segment cites.</summary>
    public DatumCompartment[] FrameOf(QifElement segment, List<string> unread)
    {
        if (segment["DatumReferenceFrameId"] is not { } reference)
        {
            return [];
        }

        // QIF 2.0 has no list around them.
        QifElement frame = document.Follow(reference);
        IEnumerable<QifElement> datums = (frame["Datums"] ?? frame).Children.Where(child => child.Name == "Datum");
        return [.. datums.OrderBy(PrecedenceOf).Select(datum => new DatumCompartment([.. MembersOf(datum, unread)]))
            .Where(compartment => compartment.Members.Count > 0)];

        int PrecedenceOf(QifElement datum)
        {
            int precedence = Array.IndexOf(Precedences, datum.TextOf("Precedence", "PrecedenceEnum"));
            unread.AddRange(precedence < 0 ? ["a datum with no precedence"] : []);
            return precedence;
        }
    }

    /// <summary>The material condition in a child of an element.</summary>
    public static Modifier ModifierOf(QifElement element, string child, List<string> unread)
    {
        string word = element.TextOf(child) ?? "NONE";
        if (word is not ("NONE" or "REGARDLESS" or "MAXIMUM" or "LEAST"))
        {
            unread.Add($"the modifier {InputException.Quote(word)}");
        }

        return word switch
        {
            "MAXIMUM" or "MAXIMUM_RPR" => Modifier.MaximumMaterial,
            "LEAST" or "LEAST_RPR" => Modifier.LeastMaterial,
            _ => Modifier.None,
        };
    }

    private List<DatumReference> MembersOf(QifElement datum, List<string> unread)
    {
        document.Spend(datum, 1 + datum.Children.Length);
        if (datum["CompoundDatum"] is { } compound)
        {
            unread.AddRange(QifQualifiers.Unread(compound, "Datum"));
            return [.. compound.Children.Where(child => child.Name == "Datum")
                .OrderBy(member => document.Number(member.Required("SequenceNumber")))
                .SelectMany(member => MembersOf(member, unread))];
        }

        if (datum["SimpleDatum"] is not { } simple)
        {
            unread.Add("a datum that is a feature with no letter");
            return [];
        }

        QifElement definition = document.Follow(simple.Required("DatumDefinitionId"));
        string label = definition.Required("DatumLabel").Text;
        unread.AddRange(unreadOf.GetValueOrDefault(definition, []).Concat(QifQualifiers.Unread(
            simple, "DatumDefinitionId", "MaterialModifier", "ReferencedComponent", "SizeCharacteristicDefinitionId"))
            .Select(what => $"{what}, on datum {InputException.Quote(label)}"));
        return [new DatumReference(label, ModifierOf(simple, "MaterialModifier", unread))];
    }

    private ModelDatum Read(QifElement definition)
    {
        List<string> unread = [];
        Attachment feature = features.Attach(document.FollowAll(definition["FeatureNominalIds"]), unread);
        ModelTarget[] targets = [.. document.FollowAll(definition["DatumTargetIds"]).Select(target => TargetOf(target, unread))];
        unreadOf[definition] = [.. unread.Take(1)];
        string label = definition.Required("DatumLabel").Text;
        return new ModelDatum(QifDocument.IdOf(definition), label, feature) { Targets = targets };
    }

    private ModelTarget TargetOf(QifElement element, List<string> unread)
    {
        QifElement? zone = element["TargetZoneId"] is { } zoneId ? document.Follow(zoneId) : null;
        QifElement? featureId = element["FeatureNominalId"] ?? zone?["SurfaceFeatureNominalId"];
        QifElement? direction = element["MovableDatumTarget"]?["DatumTargetTranslationDirection"];
        Attachment on = features.Attach(featureId is null ? [] : [document.Follow(featureId)], unread);
        ModelTarget target = new(element.TextOf("DatumTargetLabel") ?? "", ModelTargetShape.Other, null, on)
        {
            Moves = direction is null ? null : document.Direction(direction),
        };
        return zone is null ? target : Outlined(target, zone, unread);
    }

    private ModelTarget Outlined(ModelTarget target, QifElement zone, List<string> unread)
    {
        if (zone["Point"] is { } point)
        {
            return target with { Shape = ModelTargetShape.Point, Placement = Pose.Shift(units.Point(point)) };
        }

        if (zone["Line"] is { } line)
        {
            Vec3 start = units.Point(line.Required("StartPoint"));
            Vec3 way = units.Point(line.Required("EndPoint")) - start;
            Pose middle = Frame(line, start + way / 2, way, Matrix3.TurningZTo(way.Unit()).Column0);
            return target with { Shape = ModelTargetShape.Line, Placement = middle, Length = way.Length };
        }

        if (zone["Circle"] is { } circle)
        {
            Vec3 centre = units.Point(circle.Required("CenterPoint"));
            return target with
            {
                Shape = zone.Name == "FeatureZoneAreaCircular" ? ModelTargetShape.RoundArea : ModelTargetShape.CircularLine,
                Placement = Pose.Frame(centre, document.Direction(circle.Required("Normal"))),
                Length = units.Length(circle.Required("Diameter")),
            };
        }

        if (zone["Rectangle"] is { } rectangle)
        {
            double length = units.Length(rectangle.Required("Length"));
            double width = units.Length(rectangle.Required("Width"));
            Vec3 along = document.Direction(rectangle.Required("LengthDirection"));
            Vec3 across = document.Direction(rectangle.Required("WidthDirection"));
            Vec3 middle = units.Point(rectangle.Required("CornerPoint")) + length / 2 * along + width / 2 * across;
            Pose frame = Frame(rectangle, middle, along, across);
            return target with { Shape = ModelTargetShape.Rectangle, Placement = frame, Length = length, Width = width };
        }

        if ((zone["FaceIds"] ?? zone["EdgeIds"] ?? zone["CurveIds"]) is { } outline)
        {
            return target with { On = features.Attach(document.FollowAll(outline), unread) };
        }

        unread.Add($"the outline of a target, {zone}");
        return target;
    }

    private static Pose Frame(QifElement element, Vec3 origin, Vec3 along, Vec3 across)
    {
        Vec3 x = along.Unit();
        Vec3 y = across.Across(x).Unit();
        return y.IsFinite ? new Pose(Matrix3.FromColumns(x, y, x.Cross(y)), origin) : throw element.Fault("has no direction");
    }
}
