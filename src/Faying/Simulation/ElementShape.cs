namespace Faying.Simulation;

/// <summary>A kind of solid element, numbered as Abaqus and CalculiX do. Places count from zero, so face 0 is S1.</summary>
internal sealed class ElementShape
{
    private static readonly int[][] TetrahedronFaces = [[0, 1, 2], [0, 3, 1], [1, 3, 2], [2, 3, 0]];
    private static readonly int[][] WedgeFaces = [[0, 1, 2], [3, 5, 4], [0, 3, 4, 1], [1, 4, 5, 2], [2, 5, 3, 0]];
    private static readonly int[][] HexahedronFaces = [[0, 1, 2, 3], [4, 7, 6, 5], [0, 4, 5, 1], [1, 5, 6, 2], [2, 6, 7, 3], [3, 7, 4, 0]];

    private static readonly ElementShape[] All =
    [
        new(4, TetrahedronFaces, []),
        new(4, TetrahedronFaces, [(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)]),
        new(6, WedgeFaces, []),
        new(6, WedgeFaces, [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3), (0, 3), (1, 4), (2, 5)]),
        new(8, HexahedronFaces, []),
        new(8, HexahedronFaces, [(0, 1), (1, 2), (2, 3), (3, 0), (4, 5), (5, 6), (6, 7), (7, 4), (0, 4), (1, 5), (2, 6), (3, 7)]),
    ];

    /// <summary>The edges are those that have a node in their middle, in the order of those nodes.</summary>
    private ElementShape(int cornerCount, int[][] faces, (int From, int To)[] edges)
    {
        (CornerCount, NodeCount, FaceCorners) = (cornerCount, cornerCount + edges.Length, faces);
        int Middle(int from, int to) => cornerCount + Array.FindIndex(edges, edge => edge == (from, to) || edge == (to, from));
        FaceNodes = edges.Length == 0 ? faces
            : Array.ConvertAll(faces, face => (int[])[.. face, .. face.Select((corner, i) => Middle(corner, face[(i + 1) % face.Length]))]);
    }

    public int CornerCount { get; }
    public int NodeCount { get; }

    /// <summary>Each face's corners, clockwise seen from outside.</summary>
    public int[][] FaceCorners { get; }

    /// <summary>Each face's corners, and then the node in the middle of the side after each.</summary>
    public int[][] FaceNodes { get; }

    /// <summary>The shape of a type such as C3D10, C3D8R or, for heat transfer, DC3D4. It is null for any other.</summary>
    public static ElementShape? Of(string type)
    {
        string solid = type.StartsWith('D') ? type[1..] : type;
        if (!solid.StartsWith("C3D", StringComparison.Ordinal) || !solid.All(char.IsAsciiLetterOrDigit))
            return null;
        return int.TryParse([.. solid.Skip(3).TakeWhile(char.IsAsciiDigit)], out int count) ? Array.Find(All, shape => shape.NodeCount == count) : null;
    }
}
