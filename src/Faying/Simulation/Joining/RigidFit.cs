using Faying.Geometry;

namespace Faying.Simulation;

/// <summary>
/// The rigid motion that fits some nodes' displacements best, by weighted least squares. It is linear in them, and exact when they
/// move rigidly. A constraint on it spreads its force over the nodes and does not stiffen them. They must not lie on one line.
/// </summary>
internal sealed class RigidFit
{
    private readonly (int Node, Vector3D Arm, double Share)[] members;

    /// <summary>The members' second moment about their centre.</summary>
    private readonly SymmetricMatrix spread;

    public RigidFit(VolumeMesh mesh, IEnumerable<int> nodes)
        : this(mesh, [.. nodes.Select(node => (node, 1.0))])
    {
    }

    public RigidFit(VolumeMesh mesh, (int Node, double Weight)[] nodes)
    {
        double total = nodes.Sum(member => member.Weight);
        foreach ((int node, double weight) in nodes)
            Centre += mesh.Points[node] * (weight / total);
        members = [.. nodes.Select(member => (member.Node, mesh.Points[member.Node] - Centre, member.Weight / total))];
        foreach ((_, var arm, double share) in members)
            spread += SymmetricMatrix.Outer(arm) * share;
    }

    public Vector3D Centre { get; }

    /// <summary>The root mean square of the nodes' distances from their centre.</summary>
    public double Radius => Math.Sqrt(spread.XX + spread.YY + spread.ZZ);

    /// <summary>The displacement of a point that moves with the nodes, dotted with a vector.</summary>
    public IEnumerable<Term> Displacement(Vector3D point, Vector3D along) => Work(along, (point - Centre).Cross(along));

    /// <summary>The rotation, dotted with a vector.</summary>
    public IEnumerable<Term> Rotation(Vector3D about) => Work(default, about);

    /// <summary>Makes another fit turn as this one does about some directions, and move as it does along some, at a point.</summary>
    public void Tie(RigidFit other, Equations equations, Vector3D point, Vector3D[] turns, Vector3D[] slides)
    {
        // A rotation times this length is a displacement, so all the equations have weights of order one.
        double lever = Math.Min(Radius, other.Radius);
        foreach (var about in turns)
            equations.Require(Rotation(about * lever).Concat(other.Rotation(about * -lever)));
        foreach (var along in slides)
            equations.Require(Displacement(point, along).Concat(other.Displacement(point, -along)));
    }

    /// <summary>The work of a force at the centre and a moment.</summary>
    private IEnumerable<Term> Work(Vector3D force, Vector3D moment)
    {
        double trace = spread.XX + spread.YY + spread.ZZ;
        var inertia = new SymmetricMatrix(trace, trace, trace, 0, 0, 0) + spread * -1;
        var turn = inertia.Solve(moment);
        return members.SelectMany(member => Term.Along(member.Node, (force + turn.Cross(member.Arm)) * member.Share));
    }
}
