using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Simulation;

/// <summary>
/// Triangles whose edges can be split, flipped and collapsed. Any number of them may meet at an edge, as they do round a contact.
/// </summary>
internal sealed class EditableMesh
{
    private const int Removed = -1;

    private readonly List<List<int>> fans = [];

    public List<Vector3D> Points { get; } = [];

    /// <summary>A triangle keeps its place when others are removed.</summary>
    public List<Triangle> Triangles { get; } = [];

    /// <summary>The face that each triangle is part of.</summary>
    public List<int> Patches { get; } = [];

    public bool Has(int triangle) => Patches[triangle] != Removed;

    /// <summary>The triangles at a vertex.</summary>
    public List<int> Fan(int vertex) => fans[vertex];

    public Facet Facet(int triangle) => Facet(Triangles[triangle]);

    public Facet Facet(Triangle corners) => new(Points[corners.A], Points[corners.B], Points[corners.C]);

    public int Add(Vector3D point)
    {
        Points.Add(point);
        fans.Add(new(8));
        return Points.Count - 1;
    }

    public void Add(Triangle corners, int patch)
    {
        for (int corner = 0; corner < 3; corner++)
            fans[corners[corner]].Add(Triangles.Count);
        Triangles.Add(corners);
        Patches.Add(patch);
    }

    /// <summary>Visits once each edge that has a triangle on either side, and some of those on a rim.</summary>
    public void ForEachEdge(Action<int, int> visit)
    {
        for (int triangle = 0; triangle < Triangles.Count; triangle++)
        {
            var corners = Triangles[triangle];
            for (int corner = 0; corner < 3 && Has(triangle); corner++)
            {
                if (corners[corner] < corners[(corner + 1) % 3])
                    visit(corners[corner], corners[(corner + 1) % 3]);
            }
        }
    }

    /// <summary>The triangles that have both of two vertices.</summary>
    public List<int> On(int from, int to) => fans[from].FindAll(triangle => Triangles[triangle].Has(to));

    public List<int> Neighbours(int vertex)
    {
        List<int> neighbours = [];
        foreach (int triangle in fans[vertex])
        {
            (_, int second, int third) = Triangles[triangle].StartingAt(vertex);
            if (!neighbours.Contains(second))
                neighbours.Add(second);
            if (!neighbours.Contains(third))
                neighbours.Add(third);
        }
        return neighbours;
    }

    public bool AreJoined(int from, int to)
    {
        foreach (int triangle in fans[from])
        {
            if (Triangles[triangle].Has(to))
                return true;
        }
        return false;
    }

    /// <summary>The two triangles of an edge, if it has just two, on one patch.</summary>
    public Quad? QuadOn(int from, int to)
    {
        (int left, int right, int count) = (-1, -1, 0);
        foreach (int triangle in fans[from])
        {
            var corners = Triangles[triangle].StartingAt(from);
            if (corners.B == to)
                (left, count) = (triangle, count + 1);
            else if (corners.C == to)
                (right, count) = (triangle, count + 1);
        }
        if (count != 2 || left < 0 || right < 0 || Patches[left] != Patches[right])
            return null;
        return new(from, to, Triangles[left].StartingAt(from).C, Triangles[right].StartingAt(from).B, left, right);
    }

    /// <summary>Splits the triangles on an edge, or just some of them. Returns the new vertex.</summary>
    public int Split(int from, int to, Vector3D point, List<int>? triangles = null)
    {
        int middle = Add(point);
        foreach (int triangle in triangles ?? On(from, to))
        {
            var corners = Triangles[triangle];
            Replace(triangle, corners.Replacing(to, middle));
            Add(corners.Replacing(from, middle), Patches[triangle]);
        }
        return middle;
    }

    public void Flip(in Quad quad)
    {
        Replace(quad.LeftTriangle, quad.FlippedAtFrom);
        Replace(quad.RightTriangle, quad.FlippedAtTo);
    }

    /// <summary>Moves one vertex onto a neighbour, which removes the triangles between them.</summary>
    public void Collapse(int from, int onto)
    {
        foreach (int triangle in fans[from].ToArray())
        {
            var corners = Triangles[triangle];
            if (!corners.Has(onto))
            {
                Replace(triangle, corners.Replacing(from, onto));
                continue;
            }
            for (int corner = 0; corner < 3; corner++)
                fans[corners[corner]].Remove(triangle);
            Patches[triangle] = Removed;
        }
    }

    /// <summary>
    /// Whether the surface that some of the triangles make keeps its topology when an edge collapses: the two ends may have no
    /// neighbours in common but the corners opposite the edge.
    /// </summary>
    public bool KeepsTopology(int from, int onto, Predicate<int> isInSurface)
    {
        List<int> ownFan = fans[from].FindAll(isInSurface), otherFan = fans[onto].FindAll(isInSurface);
        var between = ownFan.FindAll(triangle => Triangles[triangle].Has(onto));
        if (between.Count == 0)
            return ownFan.Count == 0 || otherFan.Count == 0;
        foreach (int triangle in ownFan.Except(between))
        {
            (_, int second, int third) = Triangles[triangle].StartingAt(from);
            bool IsNewlyShared(int vertex) =>
                otherFan.Exists(other => Triangles[other].Has(vertex)) && !between.Exists(other => Triangles[other].Has(vertex));
            bool doublesATriangle = otherFan.Exists(other => Triangles[other].Has(second) && Triangles[other].Has(third));
            if (doublesATriangle || IsNewlyShared(second) || IsNewlyShared(third))
                return false;
        }
        return true;
    }

    private void Replace(int triangle, Triangle corners)
    {
        var old = Triangles[triangle];
        for (int corner = 0; corner < 3; corner++)
        {
            if (!corners.Has(old[corner]))
                fans[old[corner]].Remove(triangle);
            if (!old.Has(corners[corner]))
                fans[corners[corner]].Add(triangle);
        }
        Triangles[triangle] = corners;
    }
}

/// <summary>An edge, with the corner and the triangle on each side of it, seen from outside.</summary>
internal readonly record struct Quad(int From, int To, int Left, int Right, int LeftTriangle, int RightTriangle)
{
    public Triangle FlippedAtFrom => new(From, Right, Left);
    public Triangle FlippedAtTo => new(To, Left, Right);
}
