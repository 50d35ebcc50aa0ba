using Gauging.Core.Algebra;
using Gauging.Core.Geometry;
using MathNet.Numerics.LinearAlgebra;

namespace Gauging.Core.Gauges;

/// <summary>A place where the gauge touches a datum, in the plan's frame.</summary>
/// <param name="Point">Where.</param>
/// <param name="Normal">Out of the material.</param>
/// <param name="Moves">The direction in which a movable target backs off; zero for a fixed one.</param>
internal readonly record struct DatumContact(Vec3 Point, Vec3 Normal, Vec3 Moves = default);

/// <summary>Whether and why the counterparts of a datum move against the gauge. They do so together, by one amount.</summary>
internal enum Advance
{
    /// <summary>They are fixed, and the part comes to rest on them.</summary>
    None,

    /// <summary>
    /// They all face one way, in which the earlier datums do not let the part move. So they give a direction only.
    /// </summary>
    Following,

    /// <summary>They oppose each other, so they close on the part along their normals, and centre it.</summary>
    Closing,

    /// <summary>The movable ones move in their stated directions.</summary>
    Stated,
}

/// <summary>
/// The kinematics of a datum that touches the part at some places. A twist t opens the gap at contact i by nᵢ · t(pᵢ), which
/// is row i of a matrix J, and a unit of advance opens it by gᵢ. The datum leaves the twists for which J t is a multiple of g.
/// </summary>
internal sealed class DatumContacts
{
    /// <summary>A motion is left free where it opens the gaps by less than this share of itself, in the RMS.</summary>
    private const double Faint = 2 * Motions.AsDrawn;

    /// <summary>
    /// The part can rest on fixed contacts if the motion that lifts them most evenly lifts each by this share of a unit. A
    /// pair of opposed faces with 5° of draft would only wedge the part, and is told apart by <see cref="MaxTravel"/>.
    /// </summary>
    private const double MinLift = 0.1;

    /// <summary>
    /// How far the part may travel for a unit of lift: a V of 23° or more is a seat, and a sharper one a clamp.
    /// </summary>
    private const double MaxTravel = 5;

    private readonly DatumContact[] contacts;
    private readonly double[] rates;

    /// <param name="contacts">Where the datum is touched.</param>
    /// <param name="before">The motions that the earlier datums leave.</param>
    public DatumContacts(IEnumerable<DatumContact> contacts, Motions before)
    {
        this.contacts = [.. contacts];
        AreParallel = this.contacts.All(contact => (contact.Normal - Normal).Length <= Motions.AsDrawn);
        Lift = EvenLift(before);
        Advance = FindAdvance();
        rates = Array.ConvertAll(this.contacts, contact => Advance switch
        {
            Advance.None => 0,
            Advance.Stated => contact.Moves.Dot(contact.Normal),
            _ => 1,
        });
        Kept = Unseen(before, Faint);
    }

    public Advance Advance { get; }

    /// <summary>Whether all contacts face the way of <see cref="Normal"/>.</summary>
    public bool AreParallel { get; }

    public Vec3 Normal => contacts[0].Normal;

    /// <summary>The motion that comes nearest to opening every gap by one unit.</summary>
    public Twist Lift { get; }

    /// <summary>The motions that keep every contact closed.</summary>
    public Motions Kept { get; }

    /// <summary>
    /// The gaps that a twist opens, less what an advance can close again. Their squares sum to the mean square.
    /// </summary>
    public double[] Gaps(Twist twist)
    {
        double[] gaps = Openings(twist);
        if (Advance != Advance.None)
        {
            DenseVector.AddScaled(gaps, -DenseVector.Dot(gaps, rates) / DenseVector.Dot(rates, rates), rates);
        }

        return Array.ConvertAll(gaps, gap => gap / Math.Sqrt(gaps.Length));
    }

    /// <summary>The motions whose <see cref="Gaps"/> are under a share of their size.</summary>
    public Motions Unseen(Motions motions, double share)
    {
        Twist[] basis = [.. motions.Twists];
        double[][] columns = Array.ConvertAll(basis, Gaps);
        double[][] rows = [.. contacts.Select((_, i) => Array.ConvertAll(columns, column => column[i]))];
        double[][] unseen = Subspace.Split(rows, basis.Length, share).Unseen;
        return Motions.None(motions.Scale).Plus(unseen.Select(amounts => Twist.Combine(basis, amounts)));
    }

    private double[] Openings(Twist twist) =>
        Array.ConvertAll(contacts, contact => contact.Normal.Dot(twist.VelocityAt(contact.Point)));

    private Advance FindAdvance()
    {
        if (contacts.Any(contact => contact.Moves != default))
        {
            return Advance.Stated;
        }

        double[] lifts = Openings(Lift);
        if (AreParallel)
        {
            return lifts.All(lift => Math.Abs(lift - 1) <= Motions.AsDrawn) ? Advance.None : Advance.Following;
        }

        double travel = contacts.Max(contact => Lift.VelocityAt(contact.Point).Length);
        return lifts.Min() >= MinLift && travel <= MaxTravel * lifts.Max() ? Advance.None : Advance.Closing;
    }

    /// <summary>The shortest least-squares solution of J t = 1, among the motions that the contacts see.</summary>
    private Twist EvenLift(Motions before)
    {
        double weight = 1 / Math.Sqrt(contacts.Length);
        IEnumerable<(Vec3, Vec3)> observations = contacts.Select(contact => (contact.Point, weight * contact.Normal));
        Twist[] seen = [.. before.SeenBy(observations, Faint).Seen.Twists];
        if (seen.Length == 0)
        {
            return default;
        }

        Matrix<double> openings = Matrix<double>.Build.DenseOfColumnArrays(seen.Select(Openings));
        Vector<double> sums = openings.ColumnSums();
        return Twist.Combine(seen, [.. openings.TransposeThisAndMultiply(openings).Solve(sums)]);
    }
}
