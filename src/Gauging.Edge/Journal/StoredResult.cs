using System.Text.Json.Nodes;
using Gauging.Core.Results;
using Microsoft.Data.Sqlite;

namespace Gauging.Edge.Journal;

/// <summary>A row of the journal.</summary>
/// <param name="Stamp">Its id, station, serial and time.</param>
/// <param name="Part">The part type, as the source named it.</param>
/// <param name="Verdict">The verdict.</param>
/// <param name="Software">The release that gauged it.</param>
/// <param name="Json">The result, exactly as it is published.</param>
internal sealed record StoredResult(ResultStamp Stamp, string Part, Verdict Verdict, string Software, string Json)
{
    public const string Columns = "id, station, serial, time_ms, part, verdict, software, json";

    /// <summary>Whether release 0.1 stored it. That gauged the hits alone, and its plans had no key to say so.</summary>
    public bool PredatesWholeSurface => Software.StartsWith("0.1.", StringComparison.Ordinal);

    public static StoredResult Read(SqliteDataReader row) => new(
        new ResultStamp(
            row.GetString(0), row.GetString(1), row.GetString(2), DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(3))),
        row.GetString(4),
        Enum.Parse<Verdict>(row.GetString(5), ignoreCase: true),
        row.GetString(6),
        row.GetString(7));

    /// <summary>The id of the result that this one replaces; null for none. Only the JSON keeps it.</summary>
    public string? Replaces() =>
        Json.Contains("\"replaces\"", StringComparison.Ordinal) ? (string?)JsonNode.Parse(Json)!["replaces"] : null;

    public object?[] Values() =>
        [Stamp.Id, Stamp.Station, Stamp.Serial, Stamp.Time.ToUnixTimeMilliseconds(), Part, Verdict.Word(), Software, Json];
}
