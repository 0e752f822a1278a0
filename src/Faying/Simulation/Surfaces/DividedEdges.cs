using Faying.Breps;

namespace Faying.Simulation;

/// <summary>The division of every edge of some solids.</summary>
internal sealed class DividedEdges(SharedTopology topology)
{
    private readonly Dictionary<int, SharedEdge> edges =
        topology.Edges.ToDictionary(uses => topology.SharedNumberOf(uses[0].Solid, uses[0].Edge), uses => new SharedEdge(uses));

    public IEnumerable<SharedEdge> All => edges.Values;

    public SharedEdge Of(MeshedSolid solid, Edge edge) => edges[topology.SharedNumberOf(solid, edge)];

    /// <summary>The parameters of the points on each coedge of a patch's face.</summary>
    public double[][] Round(SurfacePatch patch) => Array.ConvertAll(patch.Face.Coedges,
        coedge => Of(patch.Owner, coedge.Edge).ParametersOn(topology.UseOf(patch.Owner, coedge.Edge)));
}
