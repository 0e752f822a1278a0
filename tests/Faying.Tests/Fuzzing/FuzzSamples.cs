using System.Runtime.ExceptionServices;
using System.Text;
using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Formats;
using Faying.Geometry;
using Faying.Meshes;
using Faying.Tests.Formats.Reading;
using static Faying.Tests.Formats.Reading.StepSample;

namespace Faying.Tests.Fuzzing;

/// <summary>The sound files that the fuzzer starts from, and what it does with each damaged one.</summary>
internal static class FuzzSamples
{
    private const string Pyramid = "mtllib a.mtl\ng a\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nvn 0 0 1\n"
        + "f 4//1 3//1 2//1 1//1\nf 1 2 -1\nf 2 3 -1\nf 3 4 \\\n5\nf 4 1 5\n";

    private static readonly string[] Cases =
        ["blocks", "ball-in-cone", "ball-socket", "ring-in-groove", "crossed-rods", "crossing-holes", "filled-void", "press-fit", "roller", "tangent-rim", "rod-clash", "freeform"];

    public static byte[][] Of(string extension) => extension switch
    {
        "step" => [.. Cases.Select(name => File.ReadAllBytes(Repository.Case(name))), .. Enumerable.Repeat(Medley(), 4)],
        "stl" => [Meshes(MeshFormat.Stl), Meshes(MeshFormat.TextStl)],
        "obj" => [Meshes(MeshFormat.Obj), Encoding.UTF8.GetBytes(Pyramid)],
        "3mf" => [Meshes(MeshFormat.ThreeMf)],
        "gltf" => [Meshes(MeshFormat.Gltf), Meshes(MeshFormat.Glb)],
        "inp" => [VolumeMesh(), Encoding.UTF8.GetBytes(Formats.Decks.InpReaderTests.TwoBars)],
        _ => throw new ArgumentException(extension),
    };

    /// <summary>
    /// Analyses a file, or makes a deck of a volume mesh. False if it is refused with our own error; any other exception is a fault,
    /// and so is one that the analysis survived.
    /// </summary>
    public static bool Use(string path)
    {
        try
        {
            bool mesh = Path.GetExtension(path) == ".inp";
            var analysis = Analysis.Open(mesh ? Repository.Case("blocks") : path, new() { Search = new() { Threads = 1 } });
            if (mesh)
                analysis.MakeDeck(path).Write(Stream.Null);
            else
                analysis.WriteJson(Stream.Null);
            analysis.WriteInterfaceStep(Stream.Null);
            analysis.WriteImprintedStep(Stream.Null);
            analysis.WriteGlb(Stream.Null);
            if (analysis.Log.FirstOrDefault(warning => warning.Kind == WarningKind.Fault).Error is { } fault)
                ExceptionDispatchInfo.Throw(fault);
            return true;
        }
        catch (InputException error) when (error.Message.Contains(Path.GetFileName(path), StringComparison.Ordinal))
        {
            return false;
        }
    }

    /// <summary>Cubes that touch, overlap and nearly meet.</summary>
    private static byte[] Meshes(MeshFormat format)
    {
        int[][] sides = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
        var cube = new TriangleMesh(
            [.. Enumerable.Range(0, 8).Select(i => new Vector3D(i & 1, i >> 1 & 1, i >> 2) * 10)],
            [.. sides.SelectMany(side => new Triangle[] { new(side[0], side[1], side[2]), new(side[0], side[2], side[3]) })]);
        Vector3D[] places = [default, new(3, 4, 10), new(9, -2, -1), new(-10.2, 1, 1)];
        var stream = new MemoryStream();
        MeshFiles.Write(stream, format, [.. places.Select((place, i) => new PlacedMesh($"cube {i}", cube, Transform.Translation(place)))]);
        return stream.ToArray();
    }

    /// <summary>The two blocks of the case of that name: one as a brick, and the other as tetrahedra.</summary>
    private static byte[] VolumeMesh()
    {
        var text = new StringBuilder("*HEADING\nblocks\n** nodes\n*NODE, NSET=ALL\n");
        foreach (var block in Load(Repository.Case("blocks")).Components)
        {
            (var low, var high) = (block.Part.Bounds.Min, block.Part.Bounds.Max);
            for (int i = 0; i < 8; i++)
            {
                var at = block.Placement.Apply(new(i % 4 is 1 or 2 ? high.X : low.X, i % 4 > 1 ? high.Y : low.Y, i > 3 ? high.Z : low.Z));
                text.AppendJoin(", ", 8 * block.Id + i + 1, Real(at.X), Real(at.Y), Real(at.Z)).Append('\n');
            }
        }
        text.Append("*ELEMENT, TYPE=C3D8, ELSET=A\n1, 1, 2, 3, 4,\n5, 6, 7, 8\n*ELEMENT, TYPE=C3D4, ELSET=B\n")
            .Append("2, 9, 10, 12, 13\n3, 10, 11, 12, 15\n4, 10, 13, 14, 15\n5, 12, 13, 15, 16\n6, 10, 12, 13, 15\n*ELEMENT, TYPE=CPS3\n7, 1, 2, 3\n")
            .Append("*NSET, NSET=BASE, GENERATE\n1, 4, 1\n*ELSET, ELSET=BOTH\nA, B, 1\n*SURFACE, NAME=FOOT\nA, S1\n*MATERIAL, NAME=STEEL\n");
        return Encoding.UTF8.GetBytes(text.ToString());
    }

    /// <summary>The entities that no sample assembly has: converted units, operators, derived curves and surfaces, triangles and documents.</summary>
    private static byte[] Medley()
    {
        var file = new StepSample();
        file.Context = file.NewContext(file.LengthUnit("INCH", 25.4), file.Degree(Math.PI / 180));
        string Arc(double from) => file.Add("COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,"
            + file.Add($"TRIMMED_CURVE('',{file.Circle(1)},(PARAMETER_VALUE({Real(from)})),(PARAMETER_VALUE({Real(from + 180)})),.T.,.PARAMETER.)") + ")");
        string low = file.Rim(1, 0, file.Add($"COMPOSITE_CURVE('',({Arc(0)},{Arc(180)}),.F.)"));
        string high = file.Rim(1, 2, file.Add($"OFFSET_CURVE_3D('',{file.Circle(3, 2)},2.,.F.,{file.Direction(Vector3D.UnitZ)})"));
        string profile = file.Add($"BEZIER_CURVE('',2,({file.Point(new(1, 0, 0))},{file.Point(new(2, 0, 1))},{file.Point(new(1, 0, 2))}),.UNSPECIFIED.,.F.,.F.)");
        string barrel = file.Add($"SURFACE_OF_REVOLUTION('',{profile},{file.Add($"AXIS1_PLACEMENT('',{file.Point(default)},$)")})");
        string tube = file.Add($"SURFACE_OF_LINEAR_EXTRUSION('',{file.Add($"ELLIPSE('',{file.Origin},2.,2.)")},{file.Add($"VECTOR('',{file.Direction(Vector3D.UnitZ)},1.)")})");
        var part = file.Product("barrel", file.Solid(file.Capped(barrel, low, 0, high, 2)),
            file.Solid(file.Capped(file.Add($"OFFSET_SURFACE('',{tube},-1.,.F.)"), file.Rim(1, 2), 2, file.Rim(1, 3), 3)));
        string corners = file.Add("COORDINATES_LIST('',4,((0.,0.,3.),(1.,0.,3.),(0.,1.,3.),(0.,0.,4.)))");
        string facets = file.Add($"COMPLEX_TRIANGULATED_FACE('',{corners},4,(),$,(1,2,3,4),((1,3,2)),((4,1,2,3,1)))");
        string mirror = file.Add($"CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,{file.Direction(-Vector3D.UnitY)},{file.Point(new(0, 0, -6))},2.,$)");
        SampleProduct top = file.Product("top", file.Mapped(part.Shape, file.Origin, mirror)), absent = file.Product("absent");
        file.Place(top, part);
        file.Place(top, absent);
        file.Place(top, file.Product("tip", file.Add($"TESSELLATED_SOLID('',({facets}),$)")));
        string document = file.Add("DOCUMENT_FILE('absent.stp','',$,$,'',$)");
        file.Add($"APPLIED_DOCUMENT_REFERENCE({document},'',({absent.Definition}))");
        file.Add($"APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('absent.stp',$,{file.Add("EXTERNAL_SOURCE(IDENTIFIER('parts'))")},({document}))");
        string values = file.Add($"REPRESENTATION('',({file.Add("MEASURE_REPRESENTATION_ITEM('volume',VOLUME_MEASURE(14.),#1)")}),{file.Context})");
        file.Add($"PROPERTY_DEFINITION_REPRESENTATION({file.Add($"PROPERTY_DEFINITION('geometric validation property','',{part.Property})")},{values})");
        return Encoding.UTF8.GetBytes(file.ToString());
    }
}
