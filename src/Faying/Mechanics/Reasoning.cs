using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Findings;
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

    private Reasoning(InterfaceGraph graph, Conventions conventions, PartForm?[] forms, Releases released)
    {
        (Graph, Conventions, this.forms, Released) = (graph, conventions, forms, released);
        (Functions, Traits, Sizes, Rigid) = (new(graph.Interfaces.Count), new Trait[forms.Length], new ThreadSize?[forms.Length], new(forms.Length));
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

    public List<Finding> Findings { get; } = [];
    public List<Warning> Warnings { get; } = [];

    public static Mechanism Run(InterfaceGraph graph, Conventions conventions, Hints hints, Workers workers)
    {
        var forms = FormRecognition.OfAll(graph.Assembly.Components, workers);
        var mechanism = new Reasoning(graph, conventions, forms, Releases.None).Pass(hints, workers);
        if (hints.Unmet(mechanism).ToList() is not { Count: > 0 } unmet)
            return mechanism;
        var second = new Reasoning(graph, conventions, forms, new(unmet, mechanism));
        mechanism = second.Pass(hints, workers);
        second.Warnings.AddRange(hints.Unmet(mechanism).Select(hints.Complaint).Distinct().Select(Warning.Note));
        return mechanism;
    }

    public PartForm? FormOf(Component component) => forms[component.Id];
    public Bearing? BearingOf(Component component) => bearingOf.GetValueOrDefault(component);
    public bool Has(Component component, Trait traits) => (Traits[component.Id] & traits) == traits;
    public void Note(Component component, Trait traits, bool holds = true) => Traits[component.Id] |= holds ? traits : 0;
    public void Lock(Component first, Component second) => Rigid.Join(first.Id, second.Id);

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

    private Mechanism Pass(Hints hints, Workers workers)
    {
        var taxonomy = new Taxonomy(this);
        workers.For(Graph.Interfaces.Count,
            id => Functions[Graph.Interfaces[id]] = Released.Allowed(Graph.Interfaces[id], taxonomy.Candidates(Graph.Interfaces[id])), 50_000);
        var raceways = BearingRecognition.Find(this);
        ShapeTraits.Note(this);
        var teeth = ToothedMeshes.Find(this);
        var loads = Preloads.Find(this, workers.Cancellation);
        SeatedParts.Note(this);
        var kinematics = new KinematicState(this, hints, raceways, teeth).Solve(workers);
        MotionTraits.Note(this, kinematics, teeth);
        var roles = new Designator(this).Assign();
        Findings.AddRange([.. DesignFaults.DoubleContacts(Graph), .. DesignFaults.FreeTranslations(this, kinematics, hints),
            .. NameCheck.Find(Components, roles)]);
        Fastener[] fasteners = [.. loads.Where(load => roles[load.Shank.Id]?.Designation.HasShank() == true)
            .Select(load => new Fastener(load, roles[load.Shank.Id]!))];
        return new(this, roles, fasteners, kinematics) { Hints = hints };
    }
}
