using Faying.Assemblies;
using Faying.Formats;
using Faying.Formats.Abaqus;
using Faying.Formats.Gmsh;
using Faying.Simulation;
using Faying.Threading;
using static System.FormattableString;

namespace Faying;

/// <summary>What became of one component in a finite-element model.</summary>
public sealed class ModelComponent
{
    internal ModelComponent(Component component, string material, int elementCount, double meshVolume, bool isReplaced) =>
        (Component, Material, ElementCount, MeshVolume, IsReplaced) = (component, material, elementCount, meshVolume, isReplaced);

    /// <summary>The component. Its part has the true volume.</summary>
    public Component Component { get; }

    /// <summary>The name of its material.</summary>
    public string Material { get; }

    /// <summary>How many tetrahedra it has.</summary>
    public int ElementCount { get; }

    /// <summary>The volume of those tetrahedra, with their faces curved if they are quadratic, in mm³.</summary>
    public double MeshVolume { get; }

    /// <summary>Whether a beam stands for it, as for a screw with its nut and washers.</summary>
    public bool IsReplaced { get; }

    /// <summary>Whether it is a solid that could not be meshed, and so is missing from the model.</summary>
    public bool HasFailed => Component.Part.IsSolid && ElementCount == 0 && !IsReplaced;
}

/// <summary>
/// A finite-element model of an assembly, with its mesh, materials and connections, in millimetres, newtons, tonnes and seconds.
/// </summary>
public sealed class SolverModel
{
    /// <summary>In degrees. An element with a smaller angle between two faces is a sliver, whose stresses are poor.</summary>
    internal const int SliverAngle = 5;

    private const int ElementsPerBatch = 4096;

    private readonly Material[] materials;
    private readonly int? modes;

    internal SolverModel(SolverDeck deck, double size, Material[] materials, int? modes, Workers workers)
    {
        (Deck, Size, this.materials, this.modes) = (deck, size, materials, modes);
        (var components, var mesh, int[] owners) = deck.Model;
        var measures = workers.Map(mesh.Elements.Count, i => (Volume: mesh.VolumeOf(i), Angle: mesh.LeastDihedralAngle(i)),
            ElementsPerBatch);
        var totals = new (int Count, double Volume)[components.Count];
        for (int i = 0; i < measures.Length; i++)
            totals[owners[i]] = (totals[owners[i]].Count + 1, totals[owners[i]].Volume + measures[i].Volume);
        HashSet<Component> replaced = [.. deck.Model.Replaced];
        Components = [.. components.Zip(totals, (component, total) =>
            new ModelComponent(component, materials[component.Id].Name, total.Count, total.Volume, replaced.Contains(component)))];
        LeastDihedralAngle = measures.Select(measure => measure.Angle).DefaultIfEmpty().Min();
        SliverCount = measures.Count(measure => measure.Angle < double.DegreesToRadians(SliverAngle));
    }

    /// <summary>The connections, the bolts, and the groups that are loose or can move.</summary>
    public SolverDeck Deck { get; }

    /// <summary>The element size that was asked for or chosen, in millimetres.</summary>
    public double Size { get; }

    /// <summary>How many nodes the tetrahedra have.</summary>
    public int NodeCount => Deck.Model.Mesh.Points.Count;

    /// <summary>How many tetrahedra there are.</summary>
    public int ElementCount => Deck.Model.Mesh.Elements.Count;

    /// <summary>The least angle between two faces of any tetrahedron, in radians.</summary>
    public double LeastDihedralAngle { get; }

    /// <summary>How many tetrahedra have an angle under 5° between two faces.</summary>
    public int SliverCount { get; }

    /// <summary>Every component of the assembly, by its id.</summary>
    public IReadOnlyList<ModelComponent> Components { get; }

    /// <summary>
    /// Writes one flat deck in the input format of CalculiX and Abaqus. It has a step only for a pretension or for modes.
    /// </summary>
    public void WriteInp(Stream stream)
    {
        void WriteMaterials(TextWriter text)
        {
            WriteComments(text);
            MaterialCards.Write(text, materials.Distinct());
        }

        Deck.Write(stream, new(WriteMaterials, component => MaterialCards.NameOf(materials[component!.Id]), modes));
    }

    /// <summary>
    /// Writes the tetrahedra in Gmsh's format, with a named group for each component and each side of an interface. It has no place for
    /// materials, ties, contact pairs, beams or steps.
    /// </summary>
    public void WriteMsh(Stream stream) => MshWriter.Write(stream, Deck.Model);

    /// <summary>All that a summary on the screen has no room for.</summary>
    private void WriteComments(TextWriter text)
    {
        text.WriteLine("** Each component's elements, and their volume against the solid's in mm^3.");
        foreach (var entry in Components.Where(entry => entry.Component.Part.IsSolid && !entry.IsReplaced))
            text.WriteLine(Invariant(
                $"** {SetNames.Of(entry.Component)}: {entry.ElementCount}, {entry.MeshVolume:G6} of {entry.Component.Part.Volume:G6}"));
        foreach ((string kind, var groups) in new[] { ("Loose", Deck.LooseGroups), ("Movable", Deck.MovableGroups) })
        {
            for (int i = 0; i < groups.Count; i++)
            {
                foreach (var component in groups[i])
                    text.WriteLine(Invariant($"** {kind} group {i + 1}: {SetNames.Of(component)}"));
            }
        }
    }
}
