using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Mechanics;
using Faying.Threading;
using static System.FormattableString;

namespace Faying.Simulation;

/// <summary>Joins a matched mesh at its interfaces: splits what slides, cuts or replaces the bolts, and ties what is bonded.</summary>
internal sealed class Joiner(Mechanism mechanism, MeshedAssembly meshed, List<Warning> warnings, Workers workers)
{
    /// <summary>Faces that cover less of an interface than this pass its load through too small an area.</summary>
    private const double LeastCover = 0.5;

    private readonly IReadOnlyList<Component> components = mechanism.Graph.Assembly.Components;
    private readonly SplitMesh split = new(meshed);
    private readonly Equations equations = new();

    public JoinedModel Join(JoinSettings settings)
    {
        var forces = Forces(settings);
        var rules = new ConnectionRules(mechanism, settings.Contacts, forces.Keys);
        var implied = ImpliedBolts.Plan(mechanism, meshed, settings, rules.MayJoin);
        CheckForces(settings, [.. forces.Values, .. implied.Select(bolt => bolt.Force).Where(force => force != 0)]);
        var connections = rules.Choose(implied, warnings);
        var pairs = connections.GroupBy(connection => connection.Pair).Select(pair => pair.ToArray()).ToArray();
        workers.For(pairs.Length, i => InterfaceSurfaces.Find(meshed, pairs[i]));
        NodeSplitting.Apply(meshed, split, connections);
        split.CarryNodeSets();

        var around = connections.SelectMany(connection =>
            new[] { (connection.Interface.First, connection), (connection.Interface.Second, connection) })
            .ToLookup(entry => entry.Item1, entry => entry.connection);
        var beams = settings.Beams ? PlanBeams(around) : [];
        HashSet<Component> replaced = [.. beams.Values.SelectMany(plan => plan.Replaced)];
        connections.RemoveAll(connection => replaced.Contains(connection.Interface.First)
            || replaced.Contains(connection.Interface.Second));
        warnings.AddRange(components.Where(component => !IsMeshed(component) && !replaced.Contains(component))
            .Select(component => new Warning(
                $"{component.Label}: the mesh has no elements for it, so the deck leaves its interfaces out")));
        var joinable = connections.FindAll(connection => IsMeshed(connection.Interface.First)
            && IsMeshed(connection.Interface.Second));

        // Contact pairs may move nodes, so they come before all equations.
        foreach (var connection in joinable.Where(connection => connection.Bond == Bond.Sliding))
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            ContactPairs.Join(meshed, split, connection, warnings);
        }
        var bolts = MakeBolts(around, forces, beams);
        ContactPairs.PartRims(split, equations, joinable);
        Tie(joinable);
        joinable.ForEach(WarnOfWeakness);
        implied = implied.ConvertAll(new HoleTies(meshed, split, equations, joinable).Join);
        bool isPretensioned = bolts.Exists(bolt => bolt.Pretension is not null) || implied.Exists(bolt => bolt.Pretension is not null);

        var groups = new Groups(meshed, components, connections, bolts, implied);
        var kept = new KeptElements(meshed, split.Mesh, replaced);
        return new(components, kept.Mesh, kept.Owners)
        {
            Connections = connections.ConvertAll(connection => new JoinedSurfaces(
                connection.Interface, kept.Faces(connection.Slave), kept.Faces(connection.Master), connection.Outcome,
                connection.IsPressed, connection.IsConformal ? connection.LeastGap : 0)),
            Bolts = bolts,
            Implied = implied,
            BondedLinks = [.. joinable.Select(connection => connection.Link).OfType<AssumedLink>().Distinct()],
            Cones = [.. mechanism.Fasteners.Where(fastener => fastener.Grip > 0)
                .Select(fastener => (fastener, PressureCone.Elements(meshed, fastener, around, replaced)))],
            AllNodes = [.. split.Mesh.NodeIds.Zip(split.Mesh.Points)],
            Equations = equations.ToArray(),
            Anchors = [.. (isPretensioned ? groups.Bonded : groups.Resting).SelectMany(Anchors)],
            LooseGroups = groups.Loose,
            MovableGroups = groups.Movable,
        };
    }

    private bool IsMeshed(Component component) => meshed.Elements.Contains(component.Id);

    private Dictionary<Fastener, double> Forces(JoinSettings settings) => mechanism.Fasteners
        .Where(fastener => fastener is { Grip: > 0, Holder: not null } && (settings.Beams || IsMeshed(fastener.Component)))
        .Select(fastener => (fastener, Force: settings.Pretension?.Invoke(fastener) ?? 0)).Where(bolt => bolt.Force != 0)
        .ToDictionary();

    private void CheckForces(JoinSettings settings, double[] forces)
    {
        if (!forces.All(force => force is > 0 and < double.PositiveInfinity))
            throw new ArgumentOutOfRangeException(nameof(settings), "A pretension must be positive and finite.");
        if (forces.Length == 0 && (settings.Pretension is not null || settings.ImpliedPretension is not null))
            warnings.Add("no recognised bolt gets a pretension");
    }

    private Dictionary<Fastener, BeamPlan> PlanBeams(ILookup<Component, Connection> around)
    {
        Dictionary<Fastener, BeamPlan> plans = [];
        var planner = new BeamPlanner(mechanism, meshed, around);
        foreach (var fastener in mechanism.Fasteners)
        {
            if (planner.Plan(fastener, out string obstacle) is { } plan)
                plans[fastener] = plan;
            else
                warnings.Add(Warning.Note($"{fastener.Component.Label}: it stays solid, as {obstacle}"));
        }
        return plans;
    }

    private List<Bolt> MakeBolts(
        ILookup<Component, Connection> around, Dictionary<Fastener, double> forces, Dictionary<Fastener, BeamPlan> beams)
    {
        List<Bolt> bolts = [];
        foreach (var fastener in mechanism.Fasteners)
        {
            (var shank, double force) = (fastener.Component, forces.GetValueOrDefault(fastener));
            var bolt = beams.TryGetValue(fastener, out var plan) ? BeamBolt.Make(split, equations, fastener, force, plan)
                : force > 0 ? BoltCut.Make(meshed, split, equations, fastener, force, around[shank]) : null;
            if (bolt is not null)
                bolts.Add(bolt);
            else if (force > 0)
                warnings.Add($"{shank.Label}: no cut through its shank is clear of what is bonded to it, so it gets no pretension");
        }
        return bolts;
    }

    private void Tie(List<Connection> connections)
    {
        var bonded = connections.FindAll(connection => connection.Bond == Bond.Tied
            || (connection.Bond == Bond.Unknown && connection.Shared.Count > 0));
        var supports = SupportNodes.Find(meshed, split, bonded);
        equations.Reserved.UnionWith(supports.SelectMany(set => set.Nodes));
        var ties = new Ties(meshed, split, equations, warnings);
        ties.Join(bonded, workers);
        foreach ((string name, var nodes) in supports.Where(set => set.Nodes.Overlaps(ties.Spared)))
        {
            int count = nodes.Count(ties.Spared.Contains);
            warnings.Add(Warning.Note(
                $"{meshed.Mesh.File}: {count} nodes of the set {name} are left out of ties, so that it can take supports"));
        }
    }

    private void WarnOfWeakness(Connection connection)
    {
        if (connection is { Bond: Bond.Unknown, Outcome: Outcome.Unjoined })
            warnings.Add($"{connection.Name}: the two clash, so the deck does not join them there; --join tie or a hint would");
        double cover = Math.Max(connection.Slave.Covered, connection.Master.Covered) / connection.Area;
        if (cover is > 0 and < LeastCover && connection.Outcome is Outcome.Tie or Outcome.ContactPair)
            warnings.Add(Invariant(
                $"{connection.Name}: the mesh is coarse for it, as its element faces cover only {100 * cover:F0}% of its area"));
    }

    private int[] Anchors(Component[] group)
    {
        var largest = group.Largest();
        int[] corners = [.. meshed.Elements[largest.Id].Select(place => split.Mesh.Elements[place])
            .SelectMany(element => element.Nodes.Take(element.Block.Shape.CornerCount)).Distinct()];
        (int first, int second, int third) = PointSpread.Triangle(Array.ConvertAll(corners, node => split.Mesh.Points[node]));
        return [corners[first], corners[second], corners[third]];
    }
}
