using Gauging.Core.Geometry;

namespace Gauging.Core.Scans;

/// <summary>A point that is gauged with a face although it does not lie on it.</summary>
/// <param name="Hit">Its index.</param>
/// <param name="Face">That face's.</param>
/// <param name="Contact">Where its tip touched, if that was not along this face's normal.</param>
internal readonly record struct Flaw(int Hit, int Face, Vec3? Contact = null);

/// <summary>A point that may be a flaw of a face, and is not gauged with it.</summary>
/// <param name="Hit">Its index.</param>
/// <param name="Face">That face's.</param>
/// <param name="Height">How far it stands off the face.</param>
/// <param name="Cause">Why it is not gauged.</param>
internal readonly record struct Suspect(int Hit, int Face, double Height, Suspicion Cause);

internal enum Suspicion
{
    /// <summary>It belongs to something large that stands on the face.</summary>
    Large,

    /// <summary>It lies in a bore or before its mouth, but belongs to a fixture or another face.</summary>
    InBore,

    /// <summary>It lies on a neighbour as that is drawn, but overhangs the face as that really lies.</summary>
    Overhang,

    /// <summary>It lies in the material at an edge that is sharp elsewhere.</summary>
    Chip,

    /// <summary>It lies in a bore and in the plane of a table, which does not explain it.</summary>
    OnTable,

    /// <summary>Without a model: it belongs to something that is too large for a burr, and is not plainly a face.</summary>
    Rise,

    /// <summary>Without a model: it closes the end of a hole, and nothing shows material behind it.</summary>
    Skin,
}

/// <summary>Finds the faces of a model whose flaws some points are. A flaw is what stands off a face within its edges.</summary>
/// <param name="part">The faces.</param>
/// <param name="setting">The part's pose and scale.</param>
/// <param name="surroundings">What else the scan shows.</param>
/// <param name="bores">An index of the faces that have a <see cref="BoundedFace.Bore"/>.</param>
internal sealed class FlawFinder(ScannedFaces part, FaceSetting setting, Surroundings surroundings, FaceOctree bores)
{
    /// <summary>In bores: how far before the mouth of a hole or slot something may still block it.</summary>
    public const double MouthBores = 2;

    /// <summary>Two faces meet in an edge that can be broken where their normals are from 15° to 150° apart.</summary>
    private const double MaxEdgeCosine = 0.966;
    private const double MinEdgeCosine = -0.866;

    /// <summary>A point that is one reach deep under a face lies 1 / sin 15° reaches from the flattest such edge.</summary>
    private const double MaxBreakReaches = 4;

    private readonly double widestSlack = part.Faces.Where(face => !face.IsPatch).Max(face => face.Band + face.EdgeShift);
    private readonly List<(int Face, FaceOffset At)> near = [];
    private Vec3 measured;

    /// <summary>The distance from the measured point to the nearest face.</summary>
    private double nearest;

    public List<Flaw> Found { get; } = [];

    public List<Suspect> Suspects { get; } = [];

    /// <summary>The points on broken edges that lie deeper than noise can take them.</summary>
    public List<BreakPoint> Breaks { get; } = [];

    /// <summary>The points that were left out as those of an edge, or of a hollow that is too tight for the tip.</summary>
    public List<int> OnEdges { get; } = [];

    /// <summary>How many points were left out as those of a table or fixture.</summary>
    public int OnFixtures { get; private set; }

    /// <summary>Whether a point lies just within the material of both faces of an edge, as on a chamfer or a rounding.</summary>
    /// <param name="hit">The point.</param>
    /// <param name="own">The face in whose band it lies.</param>
    public bool IsOnEdgeBreak(int hit, int own)
    {
        double farthest = MaxBreakReaches * (setting.Reach + part.Cloud.TipOf(hit) + widestSlack);
        if (part.Faces[own].RunsThrough(new BoundingBall(part.Cloud.Points[hit], farthest)))
        {
            return false;
        }

        Measure(hit);
        return IsOnMeasuredBreak(hit);
    }

    /// <summary>Decides on a point that lies on no face.</summary>
    public void Add(int hit)
    {
        StrayKind kind = surroundings.KindOf(hit);
        if (kind is StrayKind.Table or StrayKind.Fixture)
        {
            OnFixtures++;
        }

        if (kind == StrayKind.Table)
        {
            return;
        }

        Measure(hit);
        if (IsInTightHollow(hit) || IsOnMeasuredBreak(hit))
        {
            OnEdges.Add(hit);
            return;
        }

        (int holder, FaceOffset at) = Holder();
        int first = Found.Count;
        if (kind == StrayKind.Flaw)
        {
            Gauge(hit, holder);
        }

        AddToBores(hit, kind, first);
        if (kind == StrayKind.Unclear && Found.Count == first && holder >= 0 && at.Beyond <= 0 && surroundings.Touches(at))
        {
            Suspects.Add(new Suspect(hit, holder, at.Height, Suspicion.Large));
        }
    }

    private bool IsOnMeasuredBreak(int hit)
    {
        double tip = part.Cloud.TipOf(hit);
        foreach ((int k, FaceOffset first) in near)
        {
            foreach ((int l, FaceOffset second) in near)
            {
                double width = Math.Min(setting.Reach, Math.Min(part.Faces[k].Reach, part.Faces[l].Reach));
                if (first.Height < 0 && second.Height <= part.Faces[l].Core && -(first.Height + second.Height) <= width + tip
                    && first.Normal.Dot(second.Normal) is < MaxEdgeCosine and > MinEdgeCosine
                    && first.Beyond <= SlackOf(k) + tip && second.Beyond <= SlackOf(l) + tip + width)
                {
                    double depth = DepthAtEdge(first, second, tip);

                    // Near a corner, a point of the third face lies in the material of the other two.
                    if (depth > Math.Max(part.Faces[k].Band, part.Faces[l].Band)
                        && nearest > part.Faces[k].Band && part.Faces[k].EndsAt(part.Faces[l]))
                    {
                        Breaks.Add(new BreakPoint(hit, k, l, depth));
                    }

                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>See <see cref="BreakPoint.Depth"/>. A ball that rolls over a sharp edge has none.</summary>
    private static double DepthAtEdge(in FaceOffset first, in FaceOffset second, double tip)
    {
        double u = first.Height + tip;
        double v = second.Height + tip;
        double cosine = first.Normal.Dot(second.Normal);
        bool isOverEdge = u > cosine * v && v > cosine * u;
        return tip - (isOverEdge ? Math.Sqrt((u * u + v * v - 2 * u * v * cosine) / (1 - cosine * cosine)) : Math.Max(u, v));
    }

    private double SlackOf(int face) => part.Faces[face].Band + part.Faces[face].EdgeShiftAt(measured);

    /// <summary>Whether a tip's centre lies near the axis of a fillet or hole that is too small for it.</summary>
    private bool IsInTightHollow(int hit)
    {
        double tip = part.Cloud.TipOf(hit);
        foreach ((int k, FaceOffset at) in near)
        {
            BoundedFace face = part.Faces[k];
            if (tip > face.MaxTip && at.Height <= face.Band && face.IsWithin(measured, tip + SlackOf(k)))
            {
                return true;
            }
        }

        return false;
    }

    private void Measure(int hit)
    {
        near.Clear();
        nearest = double.PositiveInfinity;
        measured = part.Cloud.Points[hit];
        foreach (int k in surroundings.Near(hit))
        {
            near.Add((k, part.Faces[k].Of(measured, part.Cloud.TipOf(hit))));
            nearest = Math.Min(nearest, near[^1].At.Distance);
        }
    }

    /// <summary>The nearest face off which the point stands within its edges, if no other face is much nearer.</summary>
    private (int Face, FaceOffset At) Holder()
    {
        (int Face, FaceOffset At) holder = (ScannedFaces.None, new FaceOffset(double.PositiveInfinity, 0, default));
        foreach ((int k, FaceOffset at) in near)
        {
            bool standsOff = Math.Abs(at.Height) > part.Faces[k].Band;
            if (standsOff && at.Beyond <= SlackOf(k) && at.Distance < holder.At.Distance)
            {
                holder = (k, at);
            }
        }

        return holder.Face >= 0 && holder.At.Distance <= 2 * nearest + SlackOf(holder.Face) + part.Cloud.LargestTip
            ? holder
            : (ScannedFaces.None, default);
    }

    private void Gauge(int hit, int holder)
    {
        if (holder >= 0)
        {
            Found.Add(new Flaw(hit, holder, ContactOf(hit)));
            return;
        }

        // It stands out from a convex edge, and so off all faces that meet there.
        foreach ((int k, FaceOffset at) in near)
        {
            if (at.Height > part.Faces[k].Band && at.Distance <= nearest + SlackOf(k) + part.Cloud.LargestTip)
            {
                Found.Add(new Flaw(hit, k, ContactOf(hit)));
            }
        }
    }

    /// <summary>A tip on top of a lip or skin has touched the surface of the face that these continue.</summary>
    private Vec3? ContactOf(int hit)
    {
        foreach ((int k, FaceOffset at) in near)
        {
            if (part.Cloud.TipOf(hit) > 0 && Math.Abs(at.Height) <= part.Faces[k].Band && surroundings.Touches(at))
            {
                return part.ContactOn(part.Faces[k], hit);
            }
        }

        return null;
    }

    /// <summary>A gauge fills a bore, so it meets whatever lies there, however far that is from the wall.</summary>
    private void AddToBores(int hit, StrayKind kind, int firstFound)
    {
        Vec3 point = part.Cloud.Points[hit];
        double tip = part.Cloud.TipOf(hit);
        foreach (int k in bores.Near(point))
        {
            BoundedFace wall = part.Faces[k];
            FaceOffset at = wall.Of(point, tip);
            bool isInLine = at.Height > wall.Band && at.Height <= wall.Bore + wall.Band && at.Beyond <= MouthBores * wall.Bore;
            if (!isInLine || IsFound(k, firstFound))
            {
                continue;
            }

            // What is nearer to another face than to the wall stands on a floor, and is that face's flaw alone.
            bool standsOnFloor = nearest < at.Height - SlackOf(k);
            if (standsOnFloor || (kind == StrayKind.Fixture && at.Beyond > 0))
            {
                continue;
            }

            if (kind != StrayKind.Fixture && at.Beyond <= (kind == StrayKind.Flaw ? wall.Reach + tip : SlackOf(k) + tip))
            {
                Found.Add(new Flaw(hit, k, ContactOf(hit)));
            }
            else
            {
                Suspects.Add(new Suspect(hit, k, at.Height, Suspicion.InBore));
            }
        }
    }

    private bool IsFound(int face, int first)
    {
        for (int i = first; i < Found.Count; i++)
        {
            if (Found[i].Face == face || part.Faces[Found[i].Face].Features.SequenceEqual(part.Faces[face].Features))
            {
                return true;
            }
        }

        return false;
    }
}
