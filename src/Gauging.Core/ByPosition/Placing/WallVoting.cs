using Gauging.Core.Faces;
using Gauging.Core.Geometry;

namespace Gauging.Core.ByPosition.Placing;

/// <summary>Finds the turns or slides that put the most hits on the plan's walls. Hits are in the plan's coordinates.</summary>
/// <param name="part">The plan.</param>
/// <param name="axis">The direction that the hits' own has been laid on.</param>
internal sealed class WallVoting(PlanFaces part, Vec3 axis)
{
    /// <summary>A hit votes where it lies within this many slacks of a wall.</summary>
    private const double VoteSlacks = 1.25;

    private readonly PlanWalls walls = PlanWalls.Of(part);
    private readonly double within = VoteSlacks * part.Slack;

    public Vec3 Axis => axis;

    /// <summary>The planes that run along the axis.</summary>
    public FlatWall[] Flats { get; } = Array.FindAll(PlanWalls.Of(part).Flats, wall => PlanWalls.AreSquare(wall.Normal, axis));

    /// <summary>The round walls that do.</summary>
    public RoundWall[] Rounds { get; } = Array.FindAll(PlanWalls.Of(part).Rounds, wall => PlanWalls.AreParallel(wall.Axis, axis));

    /// <summary>Votes on the hits' turn about the axis through a pivot, by the walls that run along it.</summary>
    public List<BallotPeak> Turns(LooseHit[] hits, Vec3 pivot)
    {
        Matrix3 frame = Matrix3.TurningZTo(axis);
        double AngleOf(Vec3 way) => Math.Atan2(way.Dot(frame.Column1), way.Dot(frame.Column0));

        // A hit along the axis cannot have touched a wall that runs along it.
        hits = Array.FindAll(hits, hit => !hit.HasDirection || hit.Direction.Across(axis).Length >= LooseHit.SkidCosine);
        double[] radii = Array.ConvertAll(hits, hit => (hit.Centre - pivot).Across(axis).Length);
        double[] angles = Array.ConvertAll(hits, hit => AngleOf(hit.Centre - pivot));
        double[] leans = Array.ConvertAll(hits, hit => AngleOf(hit.Direction) - AngleOf(hit.Centre - pivot));
        using Ballot ballot = Ballot.OfTurn(within / radii.Append(within).Max());
        foreach (FlatWall wall in Flats)
        {
            double bearing = AngleOf(wall.Normal);
            for (int i = 0; i < hits.Length; i++)
            {
                // On the wall, ρ cos α = distance, where α is the hit's angle from the wall's normal.
                double distance = wall.Offset + hits[i].Radius - wall.Normal.Dot(pivot);
                Cast(i, bearing, (distance - within) / radii[i], (distance + within) / radii[i], null, 0);
            }
        }

        foreach (RoundWall wall in Rounds)
        {
            double apart = (wall.Middle - pivot).Across(axis).Length;
            double bearing = AngleOf(wall.Middle - pivot);
            for (int i = 0; i < hits.Length && apart > within; i++)
            {
                // The law of cosines, with α the hit's angle from the wall's axis as seen from the pivot.
                double outer = wall.RadiusFor(hits[i].Radius) + wall.Spread + within;
                double inner = Math.Max(0, outer - 2 * (wall.Spread + within));
                double squares = radii[i] * radii[i] + apart * apart;
                double product = 2 * radii[i] * apart;
                Cast(i, bearing, (squares - outer * outer) / product, (squares - inner * inner) / product, wall, apart);
            }
        }

        return ballot.Peaks();

        // Votes for the turns that bring cos α into a range.
        void Cast(int i, double bearing, double minCosine, double maxCosine, RoundWall? round, double apart)
        {
            if (!(minCosine < 1 && maxCosine > -1))
            {
                return;
            }

            double near = Math.Acos(Math.Min(1, maxCosine));
            double far = Math.Acos(Math.Max(-1, minCosine));
            for (int sign = -1; sign <= 1; sign += 2)
            {
                double middle = sign * (near + far) / 2;
                if (!hits[i].HasDirection || Agreement(i, middle, round, apart) > 0)
                {
                    double turn = bearing + middle - angles[i];
                    ballot.Vote(i, turn - (far - near) / 2, turn + (far - near) / 2);
                }
            }
        }

        // Has the sign of the cosine between a hit's direction and the wall's normal, with the hit at the angle α.
        double Agreement(int i, double alpha, RoundWall? round, double apart) => round is null
            ? Math.Cos(alpha + leans[i])
            : round.Side * (radii[i] * Math.Cos(leans[i]) - apart * Math.Cos(alpha + leans[i]));
    }

    /// <summary>Votes on the hits' slide along a direction across the axis, by the walls that run along the axis.</summary>
    public List<BallotPeak> SlidesAcross(LooseHit[] hits, Vec3 way) => Slides(hits, way, Flats, Rounds, isLevelKnown: false);

    /// <summary>Votes on their slide along the axis, by all walls. The most votes are then those of the whole pose.</summary>
    public List<BallotPeak> SlidesAlong(LooseHit[] hits) => Slides(hits, axis, walls.Flats, walls.Rounds, isLevelKnown: true);

    /// <summary>The slides t for which value + rate · t lies in a range.</summary>
    private static Interval Solve(double value, double rate, double min, double max)
    {
        if (Math.Abs(rate) < PlanWalls.SameSine)
        {
            return value >= min && value <= max ? new Interval(double.NegativeInfinity, double.PositiveInfinity) : Interval.Empty;
        }

        return rate > 0 ? new((min - value) / rate, (max - value) / rate) : new((max - value) / rate, (min - value) / rate);
    }

    private static Interval Common(Interval a, Interval b) => new(Math.Max(a.Min, b.Min), Math.Min(a.Max, b.Max));

    private List<BallotPeak> Slides(LooseHit[] hits, Vec3 way, FlatWall[] flats, RoundWall[] rounds, bool isLevelKnown)
    {
        Interval stretch = Interval.Of(hits.Select(hit => hit.Centre.Dot(way)));
        double reach = stretch.Width / 2 + part.Ball.Radius + part.Capture;
        using Ballot ballot = Ballot.OfSlide(part.Ball.Centre.Dot(way) - stretch.Middle, reach, within);
        foreach (FlatWall wall in flats)
        {
            VoteOn(wall, ballot, hits, way, isLevelKnown);
        }

        double tip = hits.Max(hit => hit.Radius);
        foreach (RoundWall wall in rounds)
        {
            // The slide keeps a hit's distance along this direction, and that rules out most walls at once.
            Vec3 across = way.Cross(wall.Axis);
            across = across.Length > Motions.AsDrawn ? across.Unit() : Matrix3.TurningZTo(wall.Axis).Column0;
            double middle = across.Dot(wall.Middle);
            double widest = Math.Max(wall.Radius, wall.RadiusFor(tip)) + wall.Spread + within;
            for (int i = 0; i < hits.Length; i++)
            {
                if (Math.Abs(across.Dot(hits[i].Centre) - middle) <= widest)
                {
                    VoteOn(wall, ballot, i, hits[i], way, isLevelKnown);
                }
            }
        }

        return ballot.Peaks();
    }

    private void VoteOn(FlatWall wall, Ballot ballot, LooseHit[] hits, Vec3 way, bool isLevelKnown)
    {
        bool isAlongside = PlanWalls.AreSquare(wall.Normal, way);
        for (int i = 0; i < hits.Length; i++)
        {
            if (isAlongside ? wall.Holds(hits[i], within) : hits[i].CanTouch(wall.Normal))
            {
                Interval slides = SlidesOnto(wall, hits[i], way, isLevelKnown);
                ballot.Vote(i, slides.Min, slides.Max);
            }
        }
    }

    private Interval SlidesOnto(FlatWall wall, in LooseHit hit, Vec3 way, bool isLevelKnown)
    {
        Interval slides = Solve(wall.HeightOf(hit), wall.Normal.Dot(way), -within, within);
        if (isLevelKnown && wall.Bounds is BoundingBox box)
        {
            double margin = hit.Radius + 2 * within;
            for (int k = 0; k < 3 && slides.Min <= slides.Max; k++)
            {
                slides = Common(slides, Solve(hit.Centre[k], way[k], box.Min[k] - margin, box.Max[k] + margin));
            }
        }

        return slides;
    }

    private void VoteOn(RoundWall wall, Ballot ballot, int voter, in LooseHit hit, Vec3 way, bool isLevelKnown)
    {
        Vec3 arm = hit.Centre - wall.Middle;
        double level = arm.Dot(wall.Axis);
        double rise = way.Dot(wall.Axis);
        Vec3 radial = arm - level * wall.Axis;
        Vec3 sweep = way - rise * wall.Axis;
        double radius = wall.RadiusFor(hit.Radius);
        double band = within + wall.Spread;
        double speed = sweep.Dot(sweep);
        double nearest = speed > PlanWalls.SameSine ? -radial.Dot(sweep) / speed : 0;
        Vec3 miss = radial + nearest * sweep;
        double outer = (radius + band) * (radius + band) - miss.Dot(miss);
        if (outer < 0)
        {
            return;
        }

        double half = wall.HalfLength + within + Math.Abs(wall.Taper) * hit.Radius;
        Interval length = Solve(isLevelKnown ? level : 0, rise, -half, half);
        if (speed <= PlanWalls.SameSine)
        {
            double play = (within + wall.Play) * Math.Sqrt(1 + wall.Taper * wall.Taper);
            Interval along = Common(length, Solve(radial.Length - radius + wall.Taper * level, wall.Taper * rise, -play, play));
            Cast(along, hit);
            return;
        }

        // The hit's path crosses the wall twice, as far before its nearest approach to the axis as after it.
        double bore = Math.Max(0, radius - band);
        double far = Math.Sqrt(outer / speed);
        double near = Math.Sqrt(Math.Max(0, bore * bore - miss.Dot(miss)) / speed);
        Cast(Common(length, new Interval(nearest - far, nearest - near)), hit);
        Cast(Common(length, new Interval(nearest + near, nearest + far)), hit);

        void Cast(Interval slides, in LooseHit hit)
        {
            if (slides.Min <= slides.Max && wall.Side * hit.Direction.Dot(radial + slides.Middle * sweep) >= 0)
            {
                ballot.Vote(voter, slides.Min, slides.Max);
            }
        }
    }
}
