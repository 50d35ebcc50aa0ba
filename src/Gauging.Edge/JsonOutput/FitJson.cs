using System.Text.Json;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Surfaces;

namespace Gauging.Edge.JsonOutput;

/// <summary>The JSON of <c>gauging fit</c>.</summary>
internal static class FitJson
{
    private const int Version = 1;

    /// <summary>Without a fit, the document holds only the errors.</summary>
    public static string Write(
        string type, string criterion, LengthUnit units, ShapeFit? fit,
        IEnumerable<string> warnings, IEnumerable<string> errors) =>
        Document(type, criterion, units, warnings, errors, json =>
        {
            if (fit is null)
            {
                return;
            }

            json.WriteNumber("points", fit.Points);
            json.Placed(fit.Surface, fit.Frame);
            json.Values(fit.Parameters);
            json.Number("form", fit.Form);
            json.Number("deviation", fit.Deviation);
            json.Array("residuals", [fit.Lowest, fit.Highest], json.Number);
            if (fit.Extreme is var (inner, outer))
            {
                json.Object("extreme", () =>
                {
                    json.Number("inner", inner);
                    json.Number("outer", outer);
                });
            }

            json.Certainties([.. fit.Placement, .. fit.Parameters]);
        });

    public static string Write(string type, string criterion, LengthUnit units, Pose pose, double deviation, int points) =>
        Document(type, criterion, units, [], [], json =>
        {
            json.WriteNumber("points", points);
            json.Pose(pose);
            json.Number("deviation", deviation);
        });

    /// <summary>The origin of a surface's frame, its z axis unless it is a sphere, and a free form's x axis.</summary>
    public static void Placed(this Utf8JsonWriter json, Surface surface, Pose frame)
    {
        json.Vector("point", frame.Translation);
        json.Vector("direction", surface is Sphere ? null : frame.Rotation.Column2);
        json.Vector("reference", surface.IsFreeForm ? frame.Rotation.Column0 : null);
    }

    public static void Values(this Utf8JsonWriter json, IEnumerable<FittedParameter> parameters)
    {
        foreach (FittedParameter parameter in parameters)
        {
            json.Number(parameter.Name, parameter.Value);
        }
    }

    private static string Document(
        string type, string criterion, LengthUnit units, IEnumerable<string> warnings, IEnumerable<string> errors,
        Action<Utf8JsonWriter> fields) =>
        JsonFields.Document(Version, json =>
        {
            json.WriteString("type", type);
            json.WriteString("criterion", criterion);
            json.WriteString("units", units.Symbol());
            if (errors.Any())
            {
                json.WriteString("verdict", Verdict.Invalid.Word());
            }

            fields(json);
            json.Array("warnings", warnings, json.WriteStringValue);
            json.Array("errors", errors, json.WriteStringValue);
        });

    private static void Certainties(this Utf8JsonWriter json, List<FittedParameter> parameters)
    {
        json.Object("uncertainty", () => parameters.ForEach(parameter => json.Optional(parameter.Name, parameter.Uncertainty)));
        json.Array("doubtful", Names(Certainty.Doubtful), json.WriteStringValue);
        json.Array("undetermined", Names(Certainty.Undetermined), json.WriteStringValue);

        IEnumerable<string> Names(Certainty certainty) => parameters.Where(p => p.Certainty == certainty).Select(p => p.Name);
    }
}
