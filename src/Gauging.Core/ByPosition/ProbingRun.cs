namespace Gauging.Core.ByPosition;

/// <summary>Some of a part's hits that could be all the hits of one part, among those of several in the same fixture.</summary>
/// <param name="Hits">Their indices, in the order of probing.</param>
/// <param name="IsOneOfSeveral">Whether the other hits cover the part too, and not only some of its features.</param>
internal sealed record ProbingRun(int[] Hits, bool IsOneOfSeveral);
