using System.Threading.Channels;
using Gauging.Core.Geometry;
using Gauging.Core.Hits;

namespace Gauging.Probing;

/// <summary>Something that reports what happens on the machine. All sources of a station post into one channel.</summary>
internal interface IHitSource
{
    /// <summary>Posts events until it is cancelled or has no more.</summary>
    Task RunAsync(ChannelWriter<ProbingEvent> events, CancellationToken stop);
}

internal abstract record ProbingEvent;

/// <summary>The hits that follow belong to a new part of this type.</summary>
internal sealed record PartBegan(string Part, string Serial) : ProbingEvent
{
    /// <summary>Whether its hits find their features by position. A <see cref="RunEnded"/> then ends it.</summary>
    public bool IsByPosition { get; init; }

    /// <summary>The part program's coordinate system, in the plan's unit; null where there is none.</summary>
    public Pose? System { get; init; }
}

/// <summary>The next hit, in the plan's unit.</summary>
internal sealed record HitTaken(Hit Hit) : ProbingEvent;

/// <summary>The source cannot work, for a cause that an operator can read; or, with no cause, it works again.</summary>
internal sealed record SourceFault(string? Cause) : ProbingEvent;
