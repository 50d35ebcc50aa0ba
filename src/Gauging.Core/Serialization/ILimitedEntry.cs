namespace Gauging.Core.Serialization;

/// <summary>A size or a dimension: a range of local values between two limits, of which one may be open.</summary>
internal interface ILimitedEntry
{
    JsonVerdict Verdict { get; }

    JsonNumber Min { get; }

    JsonNumber Max { get; }

    /// <summary>The lower and the upper limit. An open one is written as null.</summary>
    JsonNumber[] Limits { get; }

    /// <summary>The size of a mating envelope that must keep the limits too.</summary>
    JsonNumber? Envelope => null;

    JsonNumber? U { get; }
}
