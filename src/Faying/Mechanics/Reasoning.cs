using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Findings;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Spatial;
using Faying.Threading;

namespace Faying.Mechanics;

/// <summary>
/// One pass from interfaces to a mechanism, after Shahwan et al. (2012), section 5.2: begin with every function that the geometry allows,
/// and drop those that statics and then motion rule out. The stages share what is known so far through this object.
/// </summary>
internal sealed class Reasoning
{
    private readonly PartForm?[] forms;
    private readonly List<Bearing> bearings = [];
    private readonly Dictionary<Component, Bearing> bearingOf = [];
    private readonly List<AssumedLink> assumed = [];

    private Reasoning(InterfaceGraph graph, Conventions conventions, PartForm?[] forms, PartRounds rounds, Releases released)
    {
        (Graph, Conventions, this.forms, Rounds, Released) = (graph, conventions, forms, rounds, released);
        (Functions, Traits, Sizes, Rigid) = (new(graph.Interfaces.Count), new Trait[forms.Length], new ThreadSize?[forms.Length], new(forms.Length));
        Motors = new(this);
    }

    public InterfaceGraph Graph { get; }
    public Conventions Conventions { get; }
    public IReadOnlyList<Component> Components => Graph.Assembly.Components;
    public Interpretations Functions { get; }

    /// <summary>What has been found out about each component, for the rules of designation.</summary>
    public Trait[] Traits { get; }

    public ThreadSize?[] Sizes { get; }

    /// <summary>The standard sizes of the parts that have no thread: bearings, washers and dowels.</summary>
    public string?[] SizeNames => field ??= new string?[forms.Length];

    /// <summary>The components that are known to move as one.</summary>
    public DisjointSets Rigid { get; }

    /// <summary>What a hint says must move, though an earlier pass locked it.</summary>
    public Releases Released { get; }

    /// <summary>The rolling and the linear bearings.</summary>
    public IReadOnlyList<Bearing> Bearings => bearings;

    /// <summary>The axis of the bearing for each interface at which one rolls.</summary>
    public Dictionary<ComponentInterface, Axis> Raceways { get; private set; } = [];

    /// <summary>The gears and racks in mesh.</summary>
    public List<Coupling> Meshes { get; private set; } = [];

    public PartRounds Rounds { get; }
    public Motors Motors { get; }
    public List<Finding> Findings { get; } = [];
    public List<Warning> Warnings { get; } = [];

    public static Mechanism Run(InterfaceGraph graph, Conventions conventions, Hints hints, Workers workers)
    {
        var forms = FormRecognition.OfAll(graph.Assembly.Components, workers);
        var rounds = new PartRounds(graph.Assembly.Components, forms, workers);
        return HintedPasses.Run(hints, conventions,
            (reading, released, hinted) => new Reasoning(graph, reading, forms, rounds, released).Pass(hints, hinted, workers));
    }

    public PartForm? FormOf(Component component) => forms[component.Id];
    public Bearing? BearingOf(Component component) => bearingOf.GetValueOrDefault(component);
    public bool Has(Component component, Trait traits) => (Traits[component.Id] & traits) == traits;
    public void Note(Component component, Trait traits, bool holds = true) => Traits[component.Id] |= holds ? traits : 0;
    public bool AreLocked(Component first, Component second) => Rigid.Find(first.Id) == Rigid.Find(second.Id);

    /// <summary>Whether an interface is a gap wider than the play that parts are drawn with. The mechanism must not change with the clearance.</summary>
    public bool IsWideGap(ComponentInterface item) => item.Gap > MeantJoint.SloppyOffset + Graph.Tolerance;

    /// <summary>Makes two components move as one, unless one is a motor that turns the other.</summary>
    public void Lock(Component first, Component second)
    {
        if (!Motors.Part(first, second))
            Rigid.Join(first.Id, second.Id);
    }

    /// <summary>Notes an attachment that holds two components which their interfaces would let move.</summary>
    public void Assume(Attachment attachment) => assumed.Add(attachment.First.Id < attachment.Second.Id ? new(attachment.Rule, attachment.First, attachment.Second, attachment.Evidence)
        : new(attachment.Rule, attachment.Second, attachment.First, attachment.Evidence));

    public void Add(Bearing bearing)
    {
        bearings.Add(bearing);
        foreach (var member in bearing.Members)
            bearingOf[member] = bearing;
    }

    /// <summary>Makes a small part follow the one that seats it, unless a hint says that it moves, or that seat turns within itself.</summary>
    public void Ride(Component rider, Component seat)
    {
        if (!Released.Parts(rider, seat) && BearingOf(seat)?.TurnsWithin != true)
            Lock(rider, seat);
    }

    private Mechanism Pass(Hints hints, List<MeantJoint> hinted, Workers workers)
    {
        var taxonomy = new Taxonomy(this);
        workers.For(Graph.Interfaces.Count,
            id => Functions[Graph.Interfaces[id]] = Released.Allowed(Graph.Interfaces[id], taxonomy.Candidates(Graph.Interfaces[id])), 50_000);
        Raceways = BearingRecognition.Find(this);
        ShapeTraits.Note(this);
        Meshes = ToothedMeshes.Find(this);
        var loads = Preloads.Find(this, workers.Cancellation);
        SeatedParts.Note(this);
        LockByHints(hints);
        var mates = Conventions.AssumesIntent ? MateSearch.Find(this, workers) : [];
        var meant = Conventions.AssumesIntent ? Weighing.Run(this, mates, hinted, workers) : null;
        var kinematics = new KinematicState(this, hints, meant).Solve(workers);
        MotionTraits.Note(this, kinematics, Meshes, mates);
        var roles = new Designator(this).Assign();
        Findings.AddRange([.. DesignFaults.DoubleContacts(Graph), .. DesignFaults.FreeTranslations(this, kinematics, hints),
            .. NameCheck.Find(this, roles)]);
        Fastener[] fasteners = [.. loads.Where(load => roles[load.Shank.Id]?.Designation.HasShank() == true)
            .Select(load => new Fastener(load, roles[load.Shank.Id]!))];
        return new(this, roles, fasteners, kinematics)
        {
            Hints = hints,
            ImpliedFasteners = AbsentFasteners.Find(this, mates, kinematics),
            AssumedLinks = [.. assumed.OrderBy(link => (link.First.Id, link.Second.Id))],
        };
    }

    private void LockByHints(Hints hints)
    {
        foreach (var set in hints.RigidSets)
        {
            HashSet<Component> members = [.. set];
            foreach (var member in members)
            {
                Rigid.Join(set[0].Id, member.Id);
                foreach (var item in Graph.Around(member).Where(item => members.Contains(item.Across(member)) && Functions.Chosen(item) is null))
                    Functions.Narrow(item, FunctionScrews.Locking);
            }
        }
    }
}
