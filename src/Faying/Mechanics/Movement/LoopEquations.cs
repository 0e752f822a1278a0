using Faying.Geometry;
using Faying.Spatial;

namespace Faying.Mechanics;

/// <summary>
/// The loops and relations that one freedom takes part in, directly or through others, as equations in the freedoms' positions.
/// Angles count as arcs of radius <see cref="Size"/>, so that every error and every unknown is a length.
/// </summary>
internal sealed class LoopEquations
{
    private readonly Linkage linkage;
    private readonly Dictionary<int, int> columnOf;

    public LoopEquations(Linkage linkage, int freedom)
    {
        this.linkage = linkage;
        var tied = new DisjointSets(linkage.Freedoms.Count);
        foreach (var terms in linkage.Loops.Concat(linkage.Relations.Select(relation => relation.Terms)))
            Array.ForEach(terms, term => tied.Join(terms[0].Freedom, term.Freedom));
        bool IsTied(int other) => tied.Find(other) == tied.Find(freedom);
        Loops = Array.FindAll(linkage.Loops, loop => IsTied(loop[0].Freedom));
        Relations = linkage.Relations.FindAll(relation => IsTied(relation.Terms[0].Freedom));
        Members = [.. Enumerable.Range(0, linkage.Freedoms.Count).Where(IsTied)];
        columnOf = Members.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Size = Math.Max(1, Box.Of([.. Members.Select(member => linkage.Freedoms[member].Axis.Origin)]).Diagonal);
    }

    public FreedomTerm[][] Loops { get; }
    public List<Relation> Relations { get; }

    /// <summary>The freedoms in the equations, the given one among them.</summary>
    public int[] Members { get; }

    /// <summary>How far apart their joints lie.</summary>
    public double Size { get; }

    /// <summary>The length that a millimetre or a radian of a freedom counts for.</summary>
    public double Unit(int freedom) => linkage.Freedoms[freedom].Slides ? 1 : Size;

    /// <summary>How far each equation is from being met, and how that changes with each of some freedoms.</summary>
    public (double[] Errors, double[][] Columns) At(double[] positions, int[] unknowns)
    {
        double[] errors = new double[6 * Loops.Length + Relations.Count];
        double[][] columns = Array.ConvertAll(Members, _ => new double[errors.Length]);
        for (int i = 0; i < Loops.Length; i++)
            AddLoop(Loops[i], positions, errors, columns, 6 * i);
        for (int i = 0, row = 6 * Loops.Length; i < Relations.Count; i++, row++)
        {
            foreach ((int freedom, double factor) in Relations[i].Terms)
            {
                errors[row] += factor * positions[freedom];
                columns[columnOf[freedom]][row] = factor / Unit(freedom);
            }
        }
        return (errors, Array.ConvertAll(unknowns, freedom => columns[columnOf[freedom]]));
    }

    /// <summary>Going round a loop must bring its first joint's centre back to where it was, without a turn.</summary>
    private void AddLoop(FreedomTerm[] loop, double[] positions, double[] errors, double[][] columns, int row)
    {
        void Put(double[] target, Vector3D shift, Vector3D turn) =>
            ((ReadOnlySpan<double>)[shift.X, shift.Y, shift.Z, turn.X, turn.Y, turn.Z]).CopyTo(target.AsSpan(row));

        var centre = linkage.Freedoms[loop[0].Freedom].Axis.Origin;
        var motion = Transform.Identity;
        foreach ((int place, double sign) in loop)
        {
            var freedom = linkage.Freedoms[place];
            var moved = freedom with { Axis = freedom.Axis.Transformed(motion) };
            var spin = moved.Slides ? default : moved.Axis.Direction * sign;
            Put(columns[columnOf[place]], moved.VelocityAt(centre) * (sign / Unit(place)), spin);
            motion *= freedom.MotionTo(sign * positions[place]);
        }
        Put(errors, motion.Apply(centre) - centre, Transform.Identity.TurnTo(motion) * Size);
    }
}
