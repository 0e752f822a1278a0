using Faying.Geometry;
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
