using Gauging.Core.Results;

namespace Gauging.Core.Serialization;

/// <summary>The JSON of a <see cref="PartitionResult"/>.</summary>
internal sealed record PartitionEntry
{
    public int Points { get; set; }

    public int Unassigned { get; set; }

    public int OnOtherFaces { get; set; }

    public int OnFixtures { get; set; }

    public NamedNumbers Assigned { get; set; } = [];

    public static PartitionEntry From(PartitionResult partition) => new()
    {
        Points = partition.Points,
        Unassigned = partition.Unassigned,
        OnOtherFaces = partition.OnOtherFaces,
        OnFixtures = partition.OnFixtures,
        Assigned = [.. partition.Assigned.Select(each => new NamedNumber(each.Feature, each.Count))],
    };
}

/// <summary>The JSON of an <see cref="OutlierResult"/>.</summary>
internal sealed record OutliersEntry
{
    public int Count { get; set; }

    public NamedNumbers Removed { get; set; } = [];

    public string UnfilteredVerdict { get; set; } = "";

    public static OutliersEntry From(OutlierResult outliers) => new()
    {
        Count = outliers.Removed.Sum(each => each.Count),
        Removed = [.. outliers.Removed.Select(each => new NamedNumber(each.Feature, each.Count))],
        UnfilteredVerdict = outliers.UnfilteredVerdict.Word(),
    };
}
