using Faying.Assemblies;
using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Simulation;

/// <summary>The mass of a link, its centre, and its second moments about that centre, in kilograms and metres.</summary>
internal readonly record struct LinkInertia(double Mass, Vector3D Centre, SymmetricMatrix Moments)
{
    /// <summary>A link of nothing but open shells weighs as sheets of this many millimetres.</summary>
    private const double SheetThickness = 1;

    /// <summary>MuJoCo refuses a moving body whose mass or moment of inertia is below 1e-15, so a speck is given these.</summary>
    private const double LeastMass = 1e-9, LeastMoment = 1e-14;

    /// <summary>
    /// A flat link's moments of inertia only just make a triangle. This share of their sum keeps rounding from opening it.
    /// </summary>
    private const double Roundness = 1e-6;

    /// <summary>The tensor of inertia about the centre.</summary>
    public SymmetricMatrix Tensor =>
        new(Moments.YY + Moments.ZZ, Moments.XX + Moments.ZZ, Moments.XX + Moments.YY, -Moments.XY, -Moments.XZ, -Moments.YZ);

    /// <summary>
    /// Volumes and centroids are exact. Each part's moments about its centroid come from its triangles, scaled to the exact
    /// volume.
    /// </summary>
    /// <param name="components">The members of the link.</param>
    /// <param name="meshOf">A part's triangles.</param>
    /// <param name="density">In kilograms a cubic metre.</param>
    public static LinkInertia Of(IReadOnlyList<Component> components, Func<Part, TriangleMesh> meshOf, double density)
    {
        bool isSheet = !components.Any(component => component.Part.Volume > 0);
        double VolumeOf(Component component) => isSheet ? SheetThickness * component.Part.Area : Math.Max(0, component.Part.Volume);

        Dictionary<Part, SymmetricMatrix> known = [];
        double volume = components.Sum(VolumeOf);
        var centre = components.Aggregate(Vector3D.Zero,
            (sum, component) => sum + component.Centroid * (volume > 0 ? VolumeOf(component) / volume : 1.0 / components.Count));
        SymmetricMatrix moments = default;
        foreach (var component in components.Where(component => VolumeOf(component) > 0))
        {
            if (!known.TryGetValue(component.Part, out var own))
                known[component.Part] = own = Spread(component.Part, meshOf(component.Part), isSheet);
            moments += (Turned(own, component.Placement) + SymmetricMatrix.Outer(component.Centroid - centre)) * VolumeOf(component);
        }
        return new LinkInertia(volume * density * 1e-9, centre / 1000, moments * (density * 1e-15)).Sound();
    }

    /// <summary>A share of the link, of the same shape.</summary>
    public LinkInertia Share(double share) => new LinkInertia(Mass * share, Centre, Moments * share).Sound();

    /// <summary>
    /// The same, but with no principal moment too small for a simulator. Damaged triangles can even give a negative one.
    /// </summary>
    private LinkInertia Sound()
    {
        var (frame, moments) = (Moments.PrincipalAxes(), Moments);
        double least = Math.Max(LeastMoment, Roundness * (moments.XX + moments.YY + moments.ZZ));
        foreach (var axis in (ReadOnlySpan<Vector3D>)[frame.XAxis, frame.YAxis, frame.ZAxis])
            moments += SymmetricMatrix.Outer(axis) * Math.Max(0, least - axis.Dot(Moments.Apply(axis)));
        return new(Math.Max(Mass, LeastMass), Centre, moments);
    }

    /// <summary>The mean second moments of a part's volume, or of its surface, about its centroid.</summary>
    private static SymmetricMatrix Spread(Part part, TriangleMesh mesh, bool isSheet)
    {
        (SymmetricMatrix sum, double whole) = (default, 0);
        for (int i = 0; i < mesh.Triangles.Length; i++)
        {
            var facet = mesh.Facet(i);
            double piece = isSheet ? facet.Area : (facet.A - part.Mass.Centroid).Dot(facet.Cross) / 6;
            (sum, whole) = (sum + facet.CornerMoments(part.Mass.Centroid) * (piece / (isSheet ? 12 : 20)), whole + piece);
        }
        return whole > 0 ? sum * (1 / whole) : default;
    }

    private static SymmetricMatrix Turned(SymmetricMatrix moments, Transform placement)
    {
        Vector3D Column(Vector3D unit) => placement.ApplyToDirection(moments.Apply(placement.DirectionToLocal(unit)));
        Vector3D x = Column(Vector3D.UnitX), y = Column(Vector3D.UnitY), z = Column(Vector3D.UnitZ);
        return new(x.X, y.Y, z.Z, x.Y, x.Z, y.Z);
    }
}
