using Faying.Assemblies;
using Faying.Breps;
using Faying.Diagnostics;
using Faying.Geometry;
using Faying.Imprinting;
using Faying.Simulation;
using Faying.Threading;
using static System.FormattableString;

namespace Faying.Formats.Gmsh;

/// <summary>
/// Writes a script that meshes an imprinted assembly conformally. Gmsh can share faces only by a Boolean that also cuts up
/// overlapping solids, so the script has one twin copy the other's mesh instead, and then merges the nodes that coincide.
/// </summary>
internal static class GmshScript
{
    /// <summary>Gmsh numbers entities as it reads them. The expected place is tried first, and the measures have the last word.</summary>
    private const string Macros = """
        // Sets found to the one of among() whose size and centre are nearest to those in want() = {dimension, place, size, x, y, z}.
        Macro Search
          found = among(want(1) % #among());
          least = (want(0) == 3 && inOrder) ? 0 : 1e9;
          For k In {0:#among()-1}
            If (least > (want(0) == 1 ? 1e-5 : 0.01))
              tag = among((want(1) + k) % #among());
              If (want(0) == 3)
                size = Mass Volume{tag}; centre() = CenterOfMass Volume{tag};
              ElseIf (want(0) == 2)
                size = Mass Surface{tag}; centre() = CenterOfMass Surface{tag};
              Else
                size = Mass Curve{tag}; centre() = CenterOfMass Curve{tag};
              EndIf
              miss = Abs(size / want(2) - 1) / 4 + Sqrt((centre(0) - want(3))^2 + (centre(1) - want(4))^2 + (centre(2) - want(5))^2) / want(2)^(1 / want(0));
              If (miss < least)
                least = miss; found = tag;
              EndIf
            EndIf
          EndFor
        Return

        Macro Locate
          Call Search;
          If (least > 0.25)
            Error("The STEP file has no solid or face near (%g, %g, %g): it is not the one that this script was written for.", want(3), want(4), want(5));
            Abort;
          EndIf
        Return

        // Divides the curve in want() evenly, if Gmsh has read it as one curve.
        Macro Divide
          Call Search;
          If (least < 0.25)
            Transfinite Curve{found} = segments + 1;
          EndIf
        Return

        """;

    public static void CheckPath(string stepPath)
    {
        if (stepPath.Any(letter => letter == '"' || char.IsControl(letter)))
            throw new InputException(stepPath, "a Gmsh script cannot name a file whose path holds a quotation mark or a control character");
    }

    public static void Write(Stream stream, ImprintedAssembly imprinted, string stepPath, List<Warning> warnings, Workers workers)
    {
        CheckPath(stepPath);
        using var script = MeshText.Writer(stream);
        script.WriteLine("// Meshes the imprinted assembly, with shared nodes on its contacts:  gmsh THIS.geo -save -o mesh.inp [-clmax MM] [-order 2]");
        script.WriteLine("SetFactory(\"OpenCASCADE\");");
        script.WriteLine($"solids() = ShapeFromFile(\"{stepPath.Replace(Path.DirectorySeparatorChar, '/')}\");\n");
        script.WriteLine(Macros.ReplaceLineEndings("\n"));
        var components = imprinted.Assembly.Components;
        // Measuring a threaded solid takes seconds, so that is spared where the solids can only have come in our order.
        bool plain = imprinted.Assembly.Roots.All(IsPlain);
        script.WriteLine(plain ? $"inOrder = #solids() == {components.Count(component => component.Part.IsSolid)};" : "inOrder = 0;");
        int place = 0;
        foreach (var component in components)
        {
            if (!component.Part.IsSolid)
            {
                warnings.Add($"{component.Label}: it is an open shell, so the Gmsh script leaves it and its contacts out");
                continue;
            }
            script.WriteLine($"among() = solids(); {Locate(3, place++, component.Part.Volume, component.Centroid)}"
                + $"faces{component.Id}() = Abs(Boundary{{Volume{{found}};}}); Physical Volume(\"{SetNames.Of(component)}\") = {{found}};");
        }

        ImprintedContact[] contacts = [.. imprinted.Contacts.Where(contact => contact is { TwinCount: > 0, First.Part.IsSolid: true, Second.Part.IsSolid: true })];
        double widest = contacts.SelectMany(contact => contact.Twins).Select(twin => twin.Mismatch).DefaultIfEmpty().Max();
        script.WriteLine("\n// How far apart twin points lie, in millimetres. Gmsh wants it as a share of its own box round the model.");
        script.WriteLine(Invariant($"apart = {1.5 * widest + 1e-3:G3};\nGeometry.Tolerance = apart / General.BoundingBoxSize;"));
        for (int i = 0; i < contacts.Length; i++)
            WriteContact(script, contacts[i], i);
        WriteMeshing(script, imprinted, warnings, workers);
    }

    private static void WriteMeshing(StreamWriter script, ImprintedAssembly imprinted, List<Warning> warnings, Workers workers)
    {
        Component[] solids = [.. imprinted.Assembly.Components.Where(component => component.Part.IsSolid)];
        double least = ScriptDivisions.LeastSize(solids);
        script.WriteLine("\n// Set mesh sizes and options above this line.");
        script.WriteLine($"If (Mesh.MeshSizeFromCurvature == 0)\n  Mesh.MeshSizeFromCurvature = {ScriptDivisions.PerTurn};\nEndIf");
        script.WriteLine("// Curvature alone would shrink the elements at the tip of a cone to nothing.");
        script.WriteLine(Invariant($"If (Mesh.MeshSizeMin == 0)\n  Mesh.MeshSizeMin = Min({least:G3}, Mesh.MeshSizeMax);\nEndIf"));
        var clusters = ScriptDivisions.Of(imprinted, workers);
        foreach (var cluster in clusters)
            WriteCluster(script, cluster, least);

        double wanted = MergeReach.Wanted(imprinted), reach = MergeReach.Safe(wanted, solids, clusters);
        script.WriteLine("\nMesh 3;\n// Gmsh merges nodes that are up to twice its tolerance apart.");
        script.WriteLine(Invariant($"Geometry.Tolerance = {reach:G3} / 2 / General.BoundingBoxSize;\nCoherence Mesh;"));
        if (reach < MergeReach.Needed(wanted))
        {
            warnings.Add(Warning.Note(Invariant($"the Gmsh script shares only nodes within {reach:0.#####} mm of each other, since a solid has ")
                + "features that small; 'faying deck' connects the contacts whose twins lie further apart"));
        }
    }

    /// <summary>Sizes do not reach a curve that is divided beforehand, so a finer mesh multiplies all of a cluster's segments alike.</summary>
    private static void WriteCluster(StreamWriter script, EdgeCluster cluster, double least)
    {
        double longest = cluster.Edges.Max(entry => entry.Edge.Edge.Length / entry.Segments);
        script.WriteLine("\n// Edges that are divided together, so that their segments neither cross nor differ between twins.");
        script.WriteLine(Invariant(
            $"times = Ceil(Max({longest:G6} / Mesh.MeshSizeMax, Mesh.MeshSizeFromCurvature / {ScriptDivisions.PerTurn}) / Mesh.MeshSizeFactor);"));
        foreach (var onFace in cluster.Edges.GroupBy(entry => (entry.Edge.Component, Face: FaceToSearch(entry.Edge))))
        {
            (var component, var face) = onFace.Key;
            var integrals = face.Integrate(default);
            var centroid = component.Placement.Apply(integrals.AreaMoment / integrals.Area);
            script.Write($"among() = faces{component.Id}(); {Call("Search", 2, face.Index, integrals.Area, centroid)}");
            script.WriteLine("among() = Abs(Boundary{Surface{found};});");
            foreach (((_, var edge), int segments) in onFace)
            {
                script.Write(segments == 1 && edge.Length < least ? "segments = 1; " : $"segments = {segments} * times; ");
                script.Write(Call("Divide", 1, 0, edge.Length, component.Placement.Apply(CentroidOf(edge))));
            }
        }
    }

    /// <summary>Of an edge's two faces the larger, since Gmsh mismeasures slivers, unless it has too many edges to search.</summary>
    private static Face FaceToSearch(PlacedEdge edge)
    {
        const int ManyEdges = 50;
        (var first, var second) = edge.Component.Part.Body!.FacesOf(edge.Edge);
        Face[] faces = [first, second ?? first];
        return faces.OrderBy(face => face.Coedges.Length > ManyEdges).ThenByDescending(face => face.Area).First();
    }

    private static Vector3D CentroidOf(Edge edge)
    {
        const int Steps = 64;
        var length = new ArcLength(edge.Curve, edge.Range);
        Vector3D sum = default;
        for (int i = 0; i < Steps; i++)
            sum += edge.Curve.PointAt(length.At((i + 0.5) / Steps));
        return sum / Steps;
    }

    /// <summary>Whether each product holds either other products or one kind of part.</summary>
    private static bool IsPlain(Product product) => product.Children.Count == 0 ? product.Parts.DistinctBy(part => part.Body is null).Count() <= 1
        : product.Parts.Count == 0 && product.Children.All(child => IsPlain(child.Product));

    private static void WriteContact(StreamWriter script, ImprintedContact contact, int number)
    {
        (var first, var second) = (contact.First, contact.Second);
        script.WriteLine("\ntwins() = {};");
        foreach (var twin in contact.Twins)
        {
            script.WriteLine(
                $"among() = faces{first.Id}(); {Locate(2, twin.FirstPlace, twin.First.Area, first.Placement.Apply(twin.First.Centroid))}first = found;");
            script.WriteLine(
                $"among() = faces{second.Id}(); {Locate(2, twin.SecondPlace, twin.Second.Area, second.Placement.Apply(twin.Second.Centroid))}second = found;");
            // Copies always go from the lower component to the higher, so that no edge comes to be a copy of itself.
            (string source, string copy) = first.Id < second.Id ? ("first", "second") : ("second", "first");
            script.WriteLine($"Periodic Surface{{{copy}}} = {{{source}}} Translate {{0, 0, 0}}; twins() += {source};");
        }
        script.WriteLine($"Physical Surface(\"{SetNames.OfContact(number, first, second)}\") = {{twins()}};");
    }

    private static string Locate(int dimension, int place, double size, Vector3D centre) => Call("Locate", dimension, place, size, centre);

    /// <summary>Gmsh runs a macro only once it has read the whole line of the call.</summary>
    private static string Call(string macro, int dimension, int place, double size, Vector3D centre) =>
        Invariant($"want() = {{{dimension}, {place}, {size:G9}, {Math.Round(centre.X, 6)}, {Math.Round(centre.Y, 6)}, {Math.Round(centre.Z, 6)}}}; Call {macro};\n");
}
