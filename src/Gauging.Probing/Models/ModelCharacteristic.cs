using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Probing.Models;

/// <summary>A toleranced characteristic as its file states it, errors included.</summary>
/// <param name="Source">Its instance number or id in the file.</param>
/// <param name="Type">Its kind in one word, such as <c>position</c>, <c>surface-profile</c> or <c>diameter</c>.</param>
/// <param name="Of">What it is tied to: one attachment, or the two between which a distance or an angle lies.</param>
internal abstract record ModelCharacteristic(int Source, string Type, IReadOnlyList<Attachment> Of)
{
    /// <summary>Its name in the file; empty if it has none. It need not be unique, and may hold any character.</summary>
    public string Name { get; init; } = "";

    /// <summary>The unit of all of its lengths. Angles are in degrees.</summary>
    public LengthUnit Units { get; init; }

    public bool IsFreeState { get; init; }

    public bool IsStatistical { get; init; }

    /// <summary>What the file says of it that no other property holds. With any of these it cannot be judged.</summary>
    public IReadOnlyList<string> Unread { get; init; } = [];
}

/// <summary>A feature control frame, or one segment of a composite frame.</summary>
internal sealed record ModelFrame(int Source, string Type, IReadOnlyList<Attachment> Of, double Zone)
    : ModelCharacteristic(Source, Type, Of)
{
    public Modifier Modifier { get; init; }

    public IReadOnlyList<DatumCompartment> Datums { get; init; } = [];

    public ZoneForm Form { get; init; }

    /// <summary>The normal of a zone of two planes, or of a line profile's sections, where the file gives it.</summary>
    public Vec3? Across { get; init; }

    /// <summary>For a lower segment: the segment above it.</summary>
    public ModelFrame? Upper { get; init; }

    /// <summary>How far out of the material the middle of a profile's zone lies.</summary>
    public double Offset { get; init; }

    /// <summary>The length of a projected zone; 0 for none.</summary>
    public double Projected { get; init; }

    /// <summary>Where a projected zone begins, if the file says.</summary>
    public Attachment? ProjectedFrom { get; init; }

    /// <summary>The unit length, the diameter of a round unit area, or the two sides of a rectangular one.</summary>
    public IReadOnlyList<double> Per { get; init; } = [];

    /// <summary>Whether <see cref="Per"/> is the diameter of a round area.</summary>
    public bool IsPerRoundArea { get; init; }

    /// <summary>Whether it holds for each feature by itself, to that feature's own datum: ASME's INDIVIDUALLY.</summary>
    public bool IsIndividual { get; init; }

    /// <summary>The most that the zone may grow to with its bonus.</summary>
    public double? MaxZone { get; init; }

    public bool IsTangentPlane { get; init; }

    public bool IsAllAround { get; init; }

    public bool IsSeparateRequirement { get; init; }
}

internal enum ZoneForm
{
    /// <summary>The file names no form, as for a frame without Ø.</summary>
    Unstated,
    Cylindrical,
    Spherical,
    BetweenPlanes,
}

/// <summary>A size, distance or angle with its limits. An open limit is infinite.</summary>
internal sealed record ModelDimension(int Source, string Type, IReadOnlyList<Attachment> Of, SizeLimits Limits)
    : ModelCharacteristic(Source, Type, Of)
{
    public double? Nominal { get; init; }

    /// <summary>The ISO 286 class that the limits come from, such as <c>G6</c>.</summary>
    public string? Fit { get; init; }

    /// <summary>The direction in which a distance counts, where the file gives it.</summary>
    public Vec3? Along { get; init; }

    public bool IsAverage { get; init; }

    public bool IsControlledRadius { get; init; }

    /// <summary>The envelope requirement, where the file states it or waives it.</summary>
    public bool? Envelope { get; init; }
}
