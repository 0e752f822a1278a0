using Faying.Geometry;
using Faying.Interfaces;
using Faying.Meshes;
using Faying.Spatial;

namespace Faying.Simulation;

/// <summary>Finds faces among some of a skin's by position.</summary>
internal sealed class FaceIndex(List<SkinFace> faces)
{
    private readonly BoxTree tree = new([.. faces.Select(face => face.Bounds)]);

    /// <summary>The faces that may meet a box, in the order in which they were given.</summary>
    public List<SkinFace> In(in Box box)
    {
        List<int> places = [];
        tree.Query(box, places);
        places.Sort();
        return places.ConvertAll(place => faces[place]);
    }

    /// <summary>There must be at least one face.</summary>
    public SkinFace Nearest(Vector3D point)
    {
        var search = new NearestFace(faces, point);
        tree.VisitNearest(point, ref search);
        return search.Face!;
    }

    /// <summary>The faces that another one lies over, each with a triangle of that one's parameters in which it does.</summary>
    public IEnumerable<(CurvedFace Opposite, Facet Piece)> Overlaps(VolumeMesh mesh, SkinFace face)
    {
        // The chords of a curved surface stray from it by less than a quarter of their length.
        double reach = Nearest(face.Centre).DistanceTo(face.Centre) + face.Bounds.Diagonal / 4;
        var slave = new CurvedFace(mesh, face.Face);
        return In(face.Bounds.Grown(reach)).Where(face.Opposes).Select(other => new CurvedFace(mesh, other.Face))
            .SelectMany(opposite => Overlap(slave, opposite, reach), (opposite, piece) => (opposite, piece));
    }

    private static List<Facet> Overlap(CurvedFace slave, CurvedFace opposite, double reach)
    {
        List<Facet> pieces = [];
        var room = new Vector3D[FacetOverlap.MostCorners];
        foreach ((var flat, var parameters) in slave.Triangles.Where(triangle => triangle.Flat.Area > 0))
        {
            Vector3D Parameters(Vector3D point) => parameters.A
                + (parameters.B - parameters.A) * (new Facet(flat.A, point, flat.C).Area / flat.Area)
                + (parameters.C - parameters.A) * (new Facet(flat.A, flat.B, point).Area / flat.Area);
            foreach ((var under, _) in opposite.Triangles)
            {
                var polygon = FacetOverlap.Over(under, under.Normal, flat, reach, room);
                for (int i = 2; i < polygon.Length; i++)
                    pieces.Add(new(Parameters(polygon[0]), Parameters(polygon[i - 1]), Parameters(polygon[i])));
            }
        }
        return pieces;
    }

    private struct NearestFace(List<SkinFace> faces, Vector3D point) : INearestVisitor
    {
        public double Reach { get; private set; } = 1e18;
        public SkinFace? Face { get; private set; }

        public void Visit(int item)
        {
            double distance = faces[item].DistanceTo(point);
            if (Face is null || distance < Reach)
                (Face, Reach) = (faces[item], Math.Min(Reach, distance));
        }
    }
}
