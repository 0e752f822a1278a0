using System.Xml.Linq;
using Faying.Geometry;
using Faying.Mechanics;
using Faying.Simulation;
using static Faying.Formats.RobotFiles;

namespace Faying.Formats.Urdf;

/// <summary>
/// Describes a robot in URDF, which is a tree of joints with one freedom each. A joint with more becomes a chain through light
/// links, and what a tree cannot hold is noted.
/// </summary>
internal sealed class UrdfWriter
{
    /// <summary>
    /// A link within a chain has this share of the mass that the chain carries. MuJoCo refuses a moving link without any.
    /// </summary>
    private const double ChainShare = 1e-3;

    private readonly Robot robot;
    private readonly Mechanism mechanism;
    private readonly string meshFolder;
    private readonly Mimics mimics;

    private UrdfWriter(Robot robot, string meshFolder)
    {
        (this.robot, mechanism, this.meshFolder) = (robot, robot.Mechanism, meshFolder);
        mimics = new(robot, mechanism.Tree.Order.SelectMany(ChainTo).ToDictionary(step => step.Freedom, step => step.Factor));
    }

    /// <summary>The folder of the meshes is given from that of the file. What is left out is added to a list, as sentences.</summary>
    public static XElement Describe(Robot robot, string meshFolder, List<string> omissions)
    {
        var writer = new UrdfWriter(robot, meshFolder);
        omissions.AddRange(writer.Omissions());
        var order = robot.Mechanism.Tree.Order;
        return Element("robot", ("name", Title(robot))).With(
            MujocoSettings(),
            order.SelectMany(place => new XNode[] { Members(robot, place), writer.ClassLink(place) }),
            order.SelectMany(writer.Joints));
    }

    /// <summary>
    /// MuJoCo would strip the folder from the meshes' names. It collides convex hulls, and those overlap at every joint.
    /// </summary>
    private static XElement MujocoSettings() => Element("mujoco").With(
        Element("compiler", ("strippath", "false"), ("fusestatic", "true")),
        Element("option").With(Element("flag", ("contact", "disable"))));

    private static XElement Inertial(LinkInertia inertia, Vector3D origin)
    {
        var tensor = inertia.Tensor;
        return Element("inertial").With(
            Element("origin", ("xyz", Text(inertia.Centre - origin / 1000))),
            Element("mass", ("value", Text(inertia.Mass))),
            Element("inertia", ("ixx", Text(tensor.XX)), ("ixy", Text(tensor.XY)), ("ixz", Text(tensor.XZ)),
                ("iyy", Text(tensor.YY)), ("iyz", Text(tensor.YZ)), ("izz", Text(tensor.ZZ))));
    }

    private static XElement JointBetween(string name, string type, string parent, string child, Vector3D offset) =>
        Element("joint", ("name", name), ("type", type))
            .With(Element("parent", ("link", parent)), Element("child", ("link", child)),
                Element("origin", ("xyz", Text(offset / 1000))));

    private FreedomTerm[] ChainTo(int child) =>
        mechanism.Tree.Parents[child] is >= 0 and var parent ? robot.Linkage.Across(mechanism.Tree.Joints[child], parent) : [];

    private IEnumerable<string> Omissions()
    {
        foreach (int place in mechanism.Tree.Order.Select(child => mechanism.Tree.Joints[child]).Where(place => place >= 0))
        {
            if (Doubt(robot.Linkage, place) is { } doubt)
                yield return doubt;
        }
        foreach (int place in robot.Linkage.Closers)
        {
            var joint = mechanism.Joints[place];
            yield return $"{Joint(place)} ({joint.Type.Plain()}, between {Link(joint.First)} and {Link(joint.Second)}, "
                + $"at {joint.Axis.Origin} mm along {joint.Axis.Direction}) closes a loop, which URDF cannot hold";
        }
        foreach (var coupling in mechanism.Couplings.Where(coupling => !mimics.Held.Contains(coupling)))
            yield return $"{RobotFiles.Describe(mechanism, coupling)} cannot be written as a mimic joint";
    }

    private XElement ClassLink(int place)
    {
        var (origin, inertia, _) = robot.Links[place];
        int helpers = Math.Max(0, ChainTo(place).Length - 1);
        var link = Element("link", ("name", Link(place))).With(Inertial(inertia.Share(1 - helpers * ChainShare), origin));
        foreach (string use in (string[])["visual", "collision"])
        {
            foreach (string mesh in MeshesOf(robot, place))
            {
                var file = Element("mesh", ("filename", $"{meshFolder}/{mesh}.stl"), ("scale", MeshScale));
                link.Add(Element(use).With(Element("geometry").With(file)));
            }
        }
        return link;
    }

    /// <summary>The joints, and the links between them, by which a class hangs from its parent.</summary>
    private IEnumerable<XElement> Joints(int child)
    {
        int parent = mechanism.Tree.Parents[child];
        if (parent < 0 && child != mechanism.Frame)
            yield return JointBetween($"{Link(child)}_loose", "floating", Link(mechanism.Frame), Link(child), default);
        var (chain, link) = (ChainTo(child), robot.Links[child]);
        string LinkAfter(int step) =>
            step < 0 ? Link(parent)
            : step == chain.Length - 1 ? Link(child)
            : Numbered(Joint(mechanism.Tree.Joints[child]) + "_link", step);

        for (int i = 0; i < chain.Length; i++)
        {
            if (i < chain.Length - 1)
                yield return Element("link", ("name", LinkAfter(i))).With(Inertial(link.Inertia.Share(ChainShare), link.Origin));
            var freedom = robot.Linkage.Freedoms[chain[i].Freedom];
            var range = RangeOf(chain[i], child);
            string type = freedom.Slides ? "prismatic" : range is null ? "continuous" : "revolute";
            var joint = JointBetween(Freedom(robot.Linkage, chain[i].Freedom), type, LinkAfter(i - 1), LinkAfter(i),
                i == 0 ? link.Origin - robot.Links[parent].Origin : default);
            joint.Add(Element("axis", ("xyz", Text(freedom.Axis.Direction))));
            if (range is var (lower, upper))
                joint.Add(Element("limit", ("lower", Text(lower)), ("upper", Text(upper)), ("effort", "1000"), ("velocity", "1")));
            if (mimics.LeaderOf(chain[i].Freedom) is var (leader, multiplier))
                joint.Add(Element("mimic", ("joint", Freedom(robot.Linkage, leader)), ("multiplier", Text(multiplier))));
            yield return joint;
        }
    }

    /// <summary>URDF wants limits on every slide.</summary>
    private Interval? RangeOf(FreedomTerm step, int child) => robot.Range(step, child, withDeadPoints: true)
        ?? (robot.Linkage.Freedoms[step.Freedom].Slides ? new Interval(0, 0).Grown(robot.Reach(step.Freedom, child) / 1000) : null);
}
