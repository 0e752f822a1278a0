using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>
/// A mechanism in the form that finite motion needs: every joint as a chain of single slides and turns, and the loops and
/// relations that tie their positions together. A class's pose is the product of the motions on the way to it from the frame.
/// </summary>
internal sealed class Linkage
{
    /// <summary>
    /// A freedom that moves a pitch point by less than this, for each millimetre or radian, has no part in the mesh.
    /// </summary>
    private const double LeastDrive = 0.02;

    private readonly FreedomTerm[][] chains;

    public Linkage(Mechanism mechanism)
    {
        (Mechanism, chains) = (mechanism, new FreedomTerm[mechanism.Joints.Count][]);
        var tree = mechanism.Tree;
        Closers = [.. Enumerable.Range(0, chains.Length).Where(place => tree.Closes(place, mechanism.Joints[place]))];
        Depths = new int[mechanism.Classes.Count];
        foreach (int member in tree.Order.Where(member => tree.Parents[member] >= 0))
            Depths[member] = Depths[tree.Parents[member]] + 1;
        var closures = Closers.Select(place => (mechanism.Joints[place].First, mechanism.Joints[place].Second));
        HashSet<int> hanging = [.. tree.Hanging(closures).Select(member => tree.Joints[member])];
        for (int place = 0; place < chains.Length; place++)
            AddChain(place, isInLoop: !hanging.Contains(place));
        foreach (var coupling in mechanism.Couplings)
        {
            if (TermsOf(coupling) is { Length: > 1 } terms)
                Relations.Add(new(terms, coupling));
        }
    }

    public Mechanism Mechanism { get; }
    public List<Freedom> Freedoms { get; } = [];
    public List<Relation> Relations { get; } = [];

    /// <summary>The places of the joints that the tree leaves out.</summary>
    public int[] Closers { get; }

    /// <summary>For each class, how many joints of the tree lie above it.</summary>
    public int[] Depths { get; }

    /// <summary>For each closer, the way across it and back through the tree. Its motions must come to none.</summary>
    public FreedomTerm[][] Loops => field ??= Array.ConvertAll(Closers, LoopThrough);

    public Joint JointOf(int freedom) => Mechanism.Joints[Freedoms[freedom].Joint];

    /// <summary>The freedoms of a joint, in the order in which they lead from one of its classes to the other.</summary>
    public FreedomTerm[] Across(int place, int from) =>
        Mechanism.Joints[place].First == from ? chains[place] : Reversed(chains[place]);

    /// <summary>
    /// Whether the joint's limits speak of this freedom: the slide of a prismatic joint, or the only turn of another.
    /// </summary>
    public bool IsPrincipal(int freedom) => JointOf(freedom).Type switch
    {
        JointType.Prismatic => true,
        JointType.Revolute or JointType.Helical or JointType.Cylindrical => !Freedoms[freedom].Slides,
        _ => false,
    };

    /// <summary>For each class, the map from its drawn place to where the positions put it.</summary>
    public Transform[] Poses(double[] positions)
    {
        var tree = Mechanism.Tree;
        var poses = new Transform[Mechanism.Classes.Count];
        foreach (int member in tree.Order)
        {
            int parent = tree.Parents[member];
            poses[member] = parent < 0 ? Transform.Identity : poses[parent];
            foreach ((int freedom, double sign) in parent < 0 ? [] : Across(tree.Joints[member], parent))
            {
                if (positions[freedom] != 0)
                    poses[member] *= Freedoms[freedom].MotionTo(sign * positions[freedom]);
            }
        }
        return poses;
    }

    private static FreedomTerm[] Reversed(IEnumerable<FreedomTerm> path) =>
        [.. path.Reverse().Select(term => term with { Factor = -term.Factor })];

    private void AddChain(int place, bool isInLoop)
    {
        var joint = Mechanism.Joints[place];
        // Without its advance, a thread of unknown pitch would lock the loop that it drives.
        bool advances = joint.Type == JointType.Helical && (joint.Pitch is not null || isInLoop);
        Freedom Along(Vector3D direction, bool slides) => new(place, new(joint.Axis.Origin, direction), slides);
        Vector3D[] axis = [joint.Axis.Direction];
        var slides = (advances || joint.Type is JointType.Prismatic or JointType.Cylindrical ? axis : joint.Slides)
            .Select(way => Along(way, true));
        var turns = (joint.Type is JointType.Revolute or JointType.Helical or JointType.Cylindrical ? axis : joint.Turns)
            .Select(way => Along(way, false));
        int start = Freedoms.Count;
        bool secondCarriesSlides = JointGuide.Of(joint, Mechanism).Class == joint.Second;
        Freedoms.AddRange(secondCarriesSlides ? turns.Concat(slides) : slides.Concat(turns));
        chains[place] = [.. Enumerable.Range(start, Freedoms.Count - start).Select(freedom => new FreedomTerm(freedom, 1))];
        if (joint is { Type: JointType.Helical, Pitch: { } pitch })
            Relations.Add(new([new(start, 1), new(start + 1, -pitch / Math.Tau)], null));
    }

    private FreedomTerm[] LoopThrough(int closer)
    {
        var tree = Mechanism.Tree;
        (int first, int second) = (Mechanism.Joints[closer].First, Mechanism.Joints[closer].Second);
        List<FreedomTerm> fromFirst = [], fromSecond = [];
        while (first != second)
        {
            bool isFirst = Depths[first] > Depths[second];
            ref int deeper = ref isFirst ? ref first : ref second;
            (isFirst ? fromFirst : fromSecond).AddRange(Across(tree.Joints[deeper], deeper));
            deeper = tree.Parents[deeper];
        }
        return [.. chains[closer], .. fromSecond, .. Reversed(fromFirst)];
    }

    /// <summary>
    /// The teeth of both sides move alike at the pitch point. The factors stay the same as the wheels turn, in an epicyclic train
    /// too.
    /// </summary>
    private FreedomTerm[] TermsOf(Coupling coupling)
    {
        double Drive(int freedom) => Freedoms[freedom].VelocityAt(coupling.Tangent.Origin).Dot(coupling.Tangent.Direction);
        FreedomTerm[] terms =
        [
            .. PathRound(Mechanism.ClassOf(coupling.Wheel), Mechanism.ClassOf(coupling.Mate))
                .Select(step => step with { Factor = step.Factor * Drive(step.Freedom) })
                .Where(term => Math.Abs(term.Factor) > LeastDrive),
        ];
        // Counted teeth give the ratio better than the place of the pitch point does.
        bool isRack = coupling.Type == CouplingType.Rack;
        double ratio = isRack ? coupling.Ratio / Math.Tau : coupling.Ratio;
        if (terms is [var wheel, var mate] && !Freedoms[wheel.Freedom].Slides && Freedoms[mate.Freedom].Slides == isRack)
            terms[0] = wheel with { Factor = Math.CopySign(mate.Factor * ratio, wheel.Factor) };
        return terms;
    }

    /// <summary>The best guided way between two classes, other than a joint of their own. It is empty if there is none.</summary>
    private FreedomTerm[] PathRound(int start, int end)
    {
        var tree = Mechanism.Tree;
        HashSet<int> reached = [];
        PriorityQueue<(int Member, FreedomTerm[] Path), (int Cost, int Member)> queue = new([((start, []), (0, start))]);
        while (queue.TryDequeue(out var at, out var priority))
        {
            if (at.Member == end)
                return at.Path;
            if (!reached.Add(at.Member))
                continue;
            foreach (int next in tree.Neighbours[at.Member])
            {
                if (reached.Contains(next) || (at.Member, next) == (start, end))
                    continue;
                int place = tree.Between(at.Member, next), freedoms = Mechanism.Joints[place].Freedoms;
                queue.Enqueue((next, [.. at.Path, .. Across(place, at.Member)]), (priority.Cost + freedoms * freedoms, next));
            }
        }
        return [];
    }
}
