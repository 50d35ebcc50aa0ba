namespace Gauging.Core.Plans;

/// <summary>What follows from limits of size, either of which may be open.</summary>
internal static class SizeExtensions
{
    extension(SizeLimits limits)
    {
        /// <summary>Whether the drawing gives only a maximum or only a minimum.</summary>
        public bool IsOpen => double.IsInfinity(limits.Lower) || double.IsInfinity(limits.Upper);

        /// <summary>The middle or, where one limit is open, the other.</summary>
        public double Middle => limits switch
        {
            { Lower: double.NegativeInfinity } => limits.Upper,
            { Upper: double.PositiveInfinity } => limits.Lower,
            _ => (limits.Lower + limits.Upper) / 2,
        };

        /// <summary>The size tolerance that can be counted on: none where a limit is open.</summary>
        public double StatedRange => limits.IsOpen ? 0 : limits.Upper - limits.Lower;
    }

    extension(Feature feature)
    {
        /// <summary>The range of the nominal size and the stated limits, which may both lie on one side of it.</summary>
        public double SizeSpread
        {
            get
            {
                SizeLimits limits = feature.Limits ?? new SizeLimits(feature.Size, feature.Size);
                double[] sizes = Array.FindAll([feature.Size, limits.Lower, limits.Upper], double.IsFinite);
                return sizes.Max() - sizes.Min();
            }
        }

        /// <summary>The limit of maximum or least material; null where the feature has none, or leaves it open.</summary>
        public double? LimitAt(Modifier modifier)
        {
            bool isLower = feature.IsInternal == (modifier == Modifier.MaximumMaterial);
            double? limit = isLower ? feature.Limits?.Lower : feature.Limits?.Upper;
            return limit is { } given && double.IsFinite(given) ? given : null;
        }
    }

    extension(SizeModifier modifier)
    {
        /// <summary>As on a drawing.</summary>
        public string Letters => modifier switch
        {
            SizeModifier.LeastSquares => "GG",
            SizeModifier.MaximumInscribed => "GX",
            SizeModifier.MinimumCircumscribed => "GN",
            SizeModifier.Average => "AVG",
            _ => "LP",
        };
    }
}
