using Gauging.Core.Diagnostics;
using Gauging.Core.Geometry;
using Gauging.Core.Plans;
using Gauging.Core.Results;
using Gauging.Core.Serialization;

namespace Gauging.Edge.Parts;

/// <summary>What reports and exports derive from the entries of a published result.</summary>
internal static class ResultEntries
{
    extension(ToleranceEntry tolerance)
    {
        public bool CulpritsAreGreedy => tolerance.CulpritsGreedy is { Value: true };

        public Verdict VerdictOf(ElementEntry element) => Verdicts.Of(element.S, tolerance.U?.Finite ?? 0);

        /// <summary>Says that a feature is a culprit, or that it overlaps only because of those. Otherwise empty.</summary>
        public string BlameOf(ElementEntry element)
        {
            if (tolerance.Culprits is not { } culprits)
            {
                return "";
            }

            if (culprits.Contains(element.Feature))
            {
                return tolerance.CulpritsAreGreedy ? "culprit (a greedy choice)" : "culprit";
            }

            return element.S > 0 ? $"overlaps because of {NameList.Of(culprits)}" : "";
        }
    }

    extension(ElementEntry element)
    {
        public Vec3[] ContactPoints => Array.ConvertAll(element.Contacts, contact => contact.Value);

        /// <summary>A toleranced feature's offset from its true position, or the datum shift at a datum feature.</summary>
        public Vec3? Displacement => (element.Offset ?? element.Shift)?.Value;

        /// <summary>With the gauge seated on all but the culprits, where there are any. Rework refers to this state.</summary>
        public ElementEntry AsSeated() =>
            element.Seated is { } seated ? element with { S = seated.S, Contacts = seated.Contacts } : element;
    }

    extension(DimensionEntry dimension)
    {
        /// <summary>Whether it is in degrees.</summary>
        public bool IsAngle => dimension.Type == DimensionKind.Angle.Word();
    }

    extension(ILimitedEntry entry)
    {
        /// <summary>Infinite where the drawing leaves it open.</summary>
        public double Lower => entry.Limits[0].Finite ?? double.NegativeInfinity;

        /// <summary>Infinite where the drawing leaves it open.</summary>
        public double Upper => entry.Limits[1].Finite ?? double.PositiveInfinity;

        /// <summary>Of the local values and the mating envelope.</summary>
        public double Smallest => Math.Min(entry.Min.Value, entry.Envelope?.Finite ?? entry.Min.Value);

        /// <summary>Of the local values and the mating envelope.</summary>
        public double Largest => Math.Max(entry.Max.Value, entry.Envelope?.Finite ?? entry.Max.Value);

        /// <summary>Whether the lower limit is the one that it is nearer to, or farther beyond.</summary>
        public bool IsWorstAtLowerLimit => entry.Lower - entry.Smallest > entry.Largest - entry.Upper;

        /// <summary>The value that is nearest to a limit, or farthest beyond.</summary>
        public double Worst => entry.IsWorstAtLowerLimit ? entry.Smallest : entry.Largest;

        /// <summary>How far the worst value lies outside its limits; negative where all lie within.</summary>
        public double Excess => Math.Max(entry.Lower - entry.Smallest, entry.Largest - entry.Upper);

        /// <summary>Of one of its values. The worst has the published verdict, and no other a graver one.</summary>
        public Verdict VerdictOf(double value)
        {
            Verdict own = Verdicts.Of(Math.Max(entry.Lower - value, value - entry.Upper), entry.U?.Finite ?? 0);
            return value == entry.Worst || own > entry.Verdict.Value ? entry.Verdict.Value : own;
        }
    }
}
