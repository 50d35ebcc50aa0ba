using System.Text.Json.Serialization;
using Gauging.Core.Results;

namespace Gauging.Core.Serialization;

/// <summary>The JSON of a <see cref="ProbingAdvice"/>.</summary>
internal sealed record AdviceEntry
{
    public string Summary { get; set; } = "";

    public AdvisedPlaceEntry[] Places { get; set; } = [];

    public ProspectEntry[] Prospects { get; set; } = [];

    public static AdviceEntry From(ProbingAdvice advice) => new()
    {
        Summary = advice.Summary,
        Places = [.. advice.Places.Select(AdvisedPlaceEntry.From)],
        Prospects = [.. advice.Prospects.Select(ProspectEntry.From)],
    };

    public ProbingAdvice ToAdvice() =>
        new(Summary, [.. Places.Select(place => place.ToPlace())], [.. Prospects.Select(prospect => prospect.ToProspect())]);
}

/// <summary>The JSON of an <see cref="AdvisedPlace"/>.</summary>
internal sealed record AdvisedPlaceEntry
{
    public string Feature { get; set; } = "";

    public JsonVector At { get; set; } = new(default);

    public JsonVector Normal { get; set; } = new(default);

    public JsonVector MeasuredAt { get; set; } = new(default);

    public JsonVector MeasuredNormal { get; set; } = new(default);

    public IReadOnlyList<string> Serves { get; set; } = [];

    public static AdvisedPlaceEntry From(AdvisedPlace place) => new()
    {
        Feature = place.Feature,
        At = new JsonVector(place.At),
        Normal = new JsonVector(place.Normal),
        MeasuredAt = new JsonVector(place.MeasuredAt),
        MeasuredNormal = new JsonVector(place.MeasuredNormal),
        Serves = place.Serves,
    };

    public AdvisedPlace ToPlace() => new(Feature, At.Value, Normal.Value, MeasuredAt.Value, MeasuredNormal.Value, Serves);
}

/// <summary>The JSON of a <see cref="Prospect"/>.</summary>
internal sealed record ProspectEntry
{
    public string? Subject { get; set; }

    public bool Helps { get; set; }

    public string Reason { get; set; } = "";

    [JsonPropertyName("U")]
    public JsonNumber? U { get; set; }

    [JsonPropertyName("expected_U")]
    public JsonNumber? ExpectedU { get; set; }

    public static ProspectEntry From(Prospect prospect) => new()
    {
        Subject = prospect.Subject,
        Helps = prospect.Helps,
        Reason = prospect.Reason,
        U = prospect.U,
        ExpectedU = prospect.ExpectedU,
    };

    public Prospect ToProspect() => new(Subject, Helps, Reason) { U = U, ExpectedU = ExpectedU };
}
