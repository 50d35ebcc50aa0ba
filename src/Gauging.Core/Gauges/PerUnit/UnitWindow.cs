using Gauging.Core.Geometry;
using Gauging.Core.Plans;

namespace Gauging.Core.Gauges.PerUnit;

/// <summary>A place on a face, along the two sides of a window. On a line, V is 0.</summary>
internal readonly record struct ChartPlace(double U, double V);

/// <summary>A rectangle of places.</summary>
internal readonly record struct ChartBox(Interval U, Interval V)
{
    public ChartPlace Middle => new(U.Middle, V.Middle);

    public static ChartBox At(ChartPlace place) => new(new Interval(place.U, place.U), new Interval(place.V, place.V));

    public static ChartBox Around(IReadOnlyCollection<ChartPlace> places) =>
        new(Interval.Of(places.Select(place => place.U)), Interval.Of(places.Select(place => place.V)));

    public ChartBox Grown(double u, double v) => new(new Interval(U.Min - u, U.Max + u), new Interval(V.Min - v, V.Max + v));
}

/// <summary>The portion that a tolerance per unit length or area holds at one time. A line ignores the width.</summary>
internal readonly record struct UnitWindow(double Length, double Width, bool IsRound)
{
    /// <summary>A point on the rim is inside. This share of the size allows for the rounding in a file of points.</summary>
    private const double Slack = 1e-6;

    public double ReachU => (1 + Slack) * Length / 2;

    public double ReachV => (1 + Slack) * Width / 2;

    public UnitWindow Turned => this with { Length = Width, Width = Length };

    public static UnitWindow Of(UnitBasis basis) =>
        new(basis.Length, basis.Shape == UnitShape.Rectangle ? basis.Width : basis.Length, basis.Shape == UnitShape.Circle);

    /// <summary>Whether it covers a place from any of these centres.</summary>
    public bool Covers(ChartBox centres, ChartPlace place)
    {
        double u = Math.Max(0, Math.Max(centres.U.Min - place.U, place.U - centres.U.Max));
        double v = Math.Max(0, Math.Max(centres.V.Min - place.V, place.V - centres.V.Max));
        return IsRound ? u * u + v * v <= ReachU * ReachU : u <= ReachU && v <= ReachV;
    }

    /// <summary>The centres to try on an area. A rectangle that overhangs it covers no more than one that does not.</summary>
    public ChartBox CentresOn(ChartBox area)
    {
        return IsRound ? area : new ChartBox(Inset(area.U, Length), Inset(area.V, Width));

        static Interval Inset(Interval side, double size) =>
            new(Math.Min(side.Min + size / 2, side.Middle), Math.Max(side.Max - size / 2, side.Middle));
    }
}
