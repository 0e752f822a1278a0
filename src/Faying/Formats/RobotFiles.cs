using System.Globalization;
using System.Xml.Linq;
using Faying.Findings;
using Faying.Formats.Stl;
using Faying.Geometry;
using Faying.Mechanics;
using Faying.Simulation;

namespace Faying.Formats;

/// <summary>
/// What URDF and MJCF have in common: the names of links, joints and meshes, and the way that they write numbers and text.
/// </summary>
internal static class RobotFiles
{
    /// <summary>The meshes are in millimetres, and all else is in metres.</summary>
    public const string MeshScale = "0.001 0.001 0.001";

    public static string MeshFolder(string path) => Path.ChangeExtension(path, null) + "-meshes";

    /// <summary>The first mesh of each of some links.</summary>
    public static IEnumerable<string> MeshNames(int count) => Enumerable.Range(0, count).Select(place => Link(place) + ".stl");

    /// <summary>The names of a link's meshes, without their extension.</summary>
    public static IEnumerable<string> MeshesOf(Robot robot, int place) =>
        Enumerable.Range(0, robot.Links[place].Pieces.Count)
            .Select(piece => piece == 0 ? Link(place) : Numbered(Link(place) + "_", piece));

    public static IEnumerable<(string Name, Action<Stream> Write)> Meshes(Robot robot) => robot.Links.SelectMany((link, place) =>
        MeshesOf(robot, place).Zip(link.Pieces,
            (string, Action<Stream>) (name, piece) => (name + ".stl", stream => StlWriter.WriteBinary(stream, piece))));

    public static string Title(Robot robot) =>
        robot.Mechanism.Graph.Assembly.Roots is [{ Name.Length: > 0 } root] ? XmlText.Legal(root.Name) : "assembly";

    public static string Link(int place) => Numbered("class", place);

    public static string Joint(int place) => Numbered("joint", place);

    /// <summary>The freedoms of a joint that has several are numbered, the slides first.</summary>
    public static string Freedom(Linkage linkage, int freedom)
    {
        int place = linkage.Freedoms[freedom].Joint;
        List<int> all = [.. linkage.Across(place, linkage.Mechanism.Joints[place].First).Select(step => step.Freedom)
            .OrderByDescending(other => linkage.Freedoms[other].Slides)];
        return all.Count == 1 ? Joint(place) : Numbered(Joint(place) + "_", all.IndexOf(freedom));
    }

    public static string Numbered(string kind, int number) => string.Create(CultureInfo.InvariantCulture, $"{kind}{number}");

    public static XComment Members(Robot robot, int place) => Comment(Wording.Names(robot.Mechanism.Classes[place]));

    public static string Describe(Mechanism mechanism, Coupling coupling) =>
        $"the {coupling.Type.Word()} between {Link(mechanism.ClassOf(coupling.Wheel))} and {Link(mechanism.ClassOf(coupling.Mate))}";

    /// <summary>What neither format can say truly of a joint, or null.</summary>
    public static string? Doubt(Linkage linkage, int place) => linkage.Mechanism.Joints[place] switch
    {
        { Type: JointType.General } => $"{Joint(place)} is written as turns about one point, which it may not have",
        { Type: JointType.Helical, Pitch: null } joint when linkage.Across(place, joint.First).Length > 1 =>
            $"{Joint(place)} is written as a turn and a slide that are not tied, since its pitch is unknown",
        { Type: JointType.Helical, Pitch: null } =>
            $"{Joint(place)} is written as a turn without its advance, since its pitch is unknown",
        _ => null,
    };

    /// <summary>An element with attributes. One whose value is null is left out.</summary>
    public static XElement Element(string name, params ReadOnlySpan<(string Key, string? Value)> attributes)
    {
        var element = new XElement(name);
        foreach ((string key, string? value) in attributes)
            element.SetAttributeValue(key, value);
        return element;
    }

    public static XElement With(this XElement parent, params object?[] children)
    {
        parent.Add(children);
        return parent;
    }

    public static string Text(params double[] values) =>
        string.Join(' ', values.Select(value => (value + 0.0).ToString("G9", CultureInfo.InvariantCulture)));

    public static string Text(Vector3D vector) => Text(Math.Round(vector.X, 9), Math.Round(vector.Y, 9), Math.Round(vector.Z, 9));

    /// <summary>What the model leaves out goes at its head, as comments.</summary>
    public static void Write(Stream stream, XElement model, IEnumerable<string> omissions)
    {
        model.AddFirst(omissions.Select(Comment));
        using var xml = XmlText.Writer(stream);
        model.WriteTo(xml);
    }

    /// <summary>The writer itself keeps a comment from holding its own end.</summary>
    private static XComment Comment(string text) => new($" {XmlText.Legal(text)} ");
}
