using System.Collections.Concurrent;
using Faying.Assemblies;
using Faying.Breps;
using Faying.Geometry;
using Faying.Spatial;
using Faying.Threading;
using static System.FormattableString;

namespace Faying.Simulation;

/// <summary>A volume mesh matched to the assembly that it was made from. Only geometry tells which component an element belongs to, never a name.</summary>
internal sealed class MeshedAssembly
{
    private const int Samples = 60;

    /// <summary>A mesh may leave out small features, so not all of its skin need lie on the model.</summary>
    private const double LeastFit = 0.8;

    private static readonly (double Millimetres, string Name)[] Units =
        [(1000, "metres"), (25.4, "inches"), (10, "centimetres"), (304.8, "feet"), (0.001, "micrometres"), (1 / 25.4, "units of 1/25.4 mm")];

    private readonly IReadOnlyList<Component> components;
    private readonly BoxTree tree;
    private readonly (FaceIndex Faces, ILookup<int, SkinFace> Shared)[] skins;
    private readonly ConcurrentDictionary<int, (int[] Elements, BoxTree Tree)> volumes = [];

    /// <summary>The owners are the component of each element, where that is known.</summary>
    /// <exception cref="InputException">The mesh is in other units, or of another model.</exception>
    public MeshedAssembly(Assembly assembly, VolumeMesh mesh, double tolerance, Workers workers, int[]? owners = null)
    {
        (components, Mesh, Skin) = (assembly.Components, mesh, new(mesh));
        tree = new([.. components.Select(component => component.Part.Bounds.Transformed(component.Placement))]);
        // Merged nodes lie on one of two faces that may be a tolerance apart, and files keep only so many digits.
        Reach = 2 * tolerance + 2e-6 * Vector3D.Max(tree.Bounds.Min.Abs(), tree.Bounds.Max.Abs()).Length;
        Owners = owners ?? FindOwners(workers);
        Elements = Enumerable.Range(0, Owners.Length).ToLookup(element => Owners[element]);
        skins = workers.Map(components.Count, id =>
        {
            var faces = Skin.Of(Elements[id], element => Owners[element] == id);
            return (new FaceIndex(faces), faces.Where(face => face.Beyond >= 0).ToLookup(face => Owners[face.Beyond]));
        });
    }

    public VolumeMesh Mesh { get; }
    public MeshSkin Skin { get; }

    /// <summary>How far a node may lie from the surface that it was meant for.</summary>
    public double Reach { get; }

    /// <summary>The component of each element, or -1 where it lies in none.</summary>
    public int[] Owners { get; }

    /// <summary>The places of the elements, by component.</summary>
    public ILookup<int, int> Elements { get; }

    /// <summary>The faces of a component's skin that may meet a box, in the order of their elements.</summary>
    public List<SkinFace> SkinIn(Component component, in Box box) => skins[component.Id].Faces.In(box);

    /// <summary>The places of a component's elements that may meet a box, in order.</summary>
    public IEnumerable<int> ElementsIn(Component component, in Box box)
    {
        (int[] elements, var index) = volumes.GetOrAdd(component.Id, id => ([.. Elements[id]], new BoxTree([.. Elements[id].Select(BoundsOf)])));
        List<int> places = [];
        index.Query(box, places);
        return places.Order().Select(place => elements[place]);
    }

    public Box BoundsOf(int element) => Box.Of([.. Mesh.Elements[element].Nodes.Select(node => Mesh.Points[node])]);

    /// <summary>The component must have elements.</summary>
    public SkinFace NearestSkin(Component component, Vector3D point) => skins[component.Id].Faces.Nearest(point);

    /// <summary>The faces of a component's skin that have another's elements beyond them.</summary>
    public IEnumerable<SkinFace> SharedSkin(Component component, Component other) => skins[component.Id].Shared[other.Id];

    private int[] FindOwners(Workers workers)
    {
        var lumps = new DisjointSets(Mesh.Elements.Count);
        for (int element = 0; element < Mesh.Elements.Count; element++)
        {
            foreach (int other in Skin.Around(element))
            {
                if (other > element && Mesh.Elements[other].Block.Set == Mesh.Elements[element].Block.Set)
                    lumps.Join(element, other);
            }
        }
        int[] lumpOf = [.. Enumerable.Range(0, Mesh.Elements.Count).Select(lumps.Find)];
        int[][] members = [.. Enumerable.Range(0, lumpOf.Length).GroupBy(element => lumpOf[element]).Select(lump => lump.ToArray())];
        var lumpSkins = workers.Map(members.Length, i => Skin.Of(members[i], element => lumpOf[element] == members[i][0]));
        RefuseMisfit(Spread([.. lumpSkins.SelectMany(skin => skin).Where(face => face.Beyond < 0)], 4 * Samples));

        var owners = new int[Mesh.Elements.Count];
        var candidates = workers.Map(members.Length, i => Candidates(Spread(lumpSkins[i], Samples)));
        var taken = new bool[components.Count];
        for (int i = 0; i < members.Length; i++)
        {
            // Duplicates fit alike, and get a lump each.
            (int[] lump, int owner) = (members[i], candidates[i].OrderBy(id => taken[id]).FirstOrDefault(-1));
            workers.For(lump.Length, k => owners[lump[k]] = owner >= 0 ? owner : Holder(lump[k]), 256);
            if (owner >= 0)
                taken[owner] = true;
        }
        return owners;
    }

    private static List<SkinFace> Spread(List<SkinFace> faces, int most) =>
        faces.Count <= most ? faces : [.. Enumerable.Range(0, most).Select(i => faces[(int)((long)i * faces.Count / most)])];

    private void RefuseMisfit(List<SkinFace> faces)
    {
        double Fit(double scale) => faces.Count(face => Bearers(face, scale).Any()) / (double)Math.Max(faces.Count, 1);
        double fit = Fit(1), share = Box.Of([.. Mesh.Points]).Diagonal / tree.Bounds.Diagonal;
        // A mesh that is far too small can lie wholly within the reach of one corner of the model.
        if (fit >= LeastFit && share > 0.01)
            return;
        if (Array.Find(Units, unit => share * unit.Millimetres > 0.01 && Fit(unit.Millimetres) >= LeastFit) is (var factor, { } name))
            throw new InputException(Mesh.File, Invariant($"the mesh is in {name}, and the deck needs millimetres; scale it by {factor:G6}"));
        if (fit < LeastFit)
            throw new InputException(Mesh.File,
                Invariant($"this is a mesh of another model, or of this one in another place: only {100 * fit:F0}% of its surface lies on the assembly"));
    }

    /// <summary>The components on whose boundary all corners of a face lie.</summary>
    private IEnumerable<int> Bearers(SkinFace face, double scale) => Near(new Box(face.Corners[0] * scale, face.Corners[0] * scale).Grown(Reach))
        .Where(id => Array.TrueForAll(face.Corners, corner => Distance(id, corner * scale, Reach) is not null));

    /// <summary>The components that bear most of a lump's skin, provided that is nearly all of it.</summary>
    private int[] Candidates(List<SkinFace> faces)
    {
        // A ball bears the whole skin of the void that it fills, so the lump must also be inside.
        var votes = faces.SelectMany(face => Bearers(face, 1).Where(id => Distance(id, Mesh.CentreOf(face.Face.Element), 1e30) < 0.02 * face.Bounds.Diagonal))
            .CountBy(id => id).ToArray();
        int most = votes.Select(vote => vote.Value).DefaultIfEmpty().Max();
        return most < 0.9 * faces.Count ? [] : [.. votes.Where(vote => vote.Value == most).Select(vote => vote.Key).Order()];
    }

    /// <summary>For a lump that spans several components, as a conformal mesh in one set does: the one that holds an element's centre, or nearly does.</summary>
    private int Holder(int element)
    {
        var centre = Mesh.CentreOf(element);
        double size = centre.DistanceTo(Mesh.Points[Mesh.Elements[element].Nodes[0]]);
        return Near(new Box(centre, centre).Grown(size)).Select(id => (Distance: Distance(id, centre, 1e30) ?? size, Id: id)).Append((Distance: size, Id: -1))
            .Min().Id;
    }

    private IEnumerable<int> Near(Box box)
    {
        List<int> ids = [];
        tree.Query(box, ids);
        return ids.Where(id => components[id].Part.IsSolid).Order();
    }

    private double? Distance(int id, Vector3D point, double reach) => components[id].Part.Body!.SignedDistance(components[id].Placement.ToLocal(point), reach);
}
