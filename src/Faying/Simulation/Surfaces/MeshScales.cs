using Faying.Assemblies;

namespace Faying.Simulation;

/// <summary>
/// The lengths that govern the mesh of one part, in millimetres. A feature costs more elements the further it extends,
/// so a thin wall has a higher least size than a narrow strip, and that a higher one than a small hole.
/// </summary>
/// <param name="Largest">The size where nothing calls for a smaller one.</param>
/// <param name="LeastOnWalls">The least size over a thin wall.</param>
/// <param name="LeastOnStrips">The least size along a narrow or tightly curved face.</param>
/// <param name="LeastAtDetails">The least size at a small hole, a rounded corner or a short edge.</param>
/// <param name="Sliver">Edges and faces narrower than this are meshed over.</param>
internal readonly record struct MeshScales(double Largest, double LeastOnWalls, double LeastOnStrips, double LeastAtDetails,
    double Sliver)
{
    /// <summary>How much the size may grow with each unit of distance.</summary>
    public const double Grading = 0.7;

    /// <summary>
    /// Squares of the default size that cover an assembly. With refinement, that makes some tens of thousands of elements.
    /// </summary>
    private const double DefaultSquares = 1500;

    /// <summary>
    /// A face costs some fifty elements, so an assembly with more than these gets a larger default in proportion.
    /// Past three times the size, that saves little more.
    /// </summary>
    private const double FacesOfFirstRun = 1200, MostCoarsening = 3;

    /// <summary>Meshing over moves a surface by a sliver's width, which must be small beside the wall behind it.</summary>
    private const double SliversPerWall = 4;

    /// <summary>As shares of the size. A strip just too wide to be a sliver has triangles with angles of seven degrees.</summary>
    private static readonly MeshScales BySize = new(1, 1 / 2.5, 1 / 5.0, 1 / 20.0, 1 / 40.0);

    /// <summary>As shares of a part's diagonal. They let a washer keep its shape beside a frame, at little cost.</summary>
    private static readonly MeshScales ByDiagonal = new(1 / 4.0, 1 / 4.0, 1 / 8.0, 1 / 24.0, 1 / 64.0);

    public static MeshScales Of(Part part, double size)
    {
        MeshScales wide = BySize.Times(size), own = ByDiagonal.Times(part.Bounds.Diagonal);
        double meanThickness = 2 * part.Volume / part.Area;
        return new(
            Math.Min(wide.Largest, own.Largest),
            Math.Min(wide.LeastOnWalls, own.LeastOnWalls),
            Math.Min(wide.LeastOnStrips, own.LeastOnStrips),
            Math.Min(wide.LeastAtDetails, own.LeastAtDetails),
            Math.Min(Math.Min(wide.Sliver, own.Sliver), meanThickness / SliversPerWall));
    }

    /// <summary>A size for a first run, to two digits.</summary>
    public static double DefaultSize(IReadOnlyList<Component> solids)
    {
        double faces = solids.Sum(solid => (double)solid.Part.Body!.Faces.Length);
        double coarsening = Math.Clamp(faces / FacesOfFirstRun, 1, MostCoarsening);
        double size = coarsening * Math.Sqrt(solids.Sum(solid => solid.Part.Area) / DefaultSquares);
        if (!(size > 0))
            return 1;
        int decimals = 1 - (int)Math.Floor(Math.Log10(size));
        double unit = Math.Pow(10, Math.Abs(decimals));
        return decimals >= 0 ? Math.Round(size * unit) / unit : Math.Round(size / unit) * unit;
    }

    public MeshScales Times(double factor) =>
        new(Largest * factor, LeastOnWalls * factor, LeastOnStrips * factor, LeastAtDetails * factor, Sliver * factor);
}
