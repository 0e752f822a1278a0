using System.Xml.Linq;
using Faying.Geometry;
using Faying.Mechanics;
using Faying.Simulation;
using static Faying.Formats.RobotFiles;

namespace Faying.Formats.Mjcf;

/// <summary>
/// Describes a robot in MuJoCo's own format. A joint that closes a loop carries a twin of one of its classes, which is welded to
/// the class itself and shares its mass. So a loop may close at a joint of any type, and that joint has a position and limits
/// like any other.
/// </summary>
internal sealed class MjcfWriter
{
    /// <summary>
    /// MuJoCo's constraints are springs. These are as stiff as its step allows: a time constant of two steps, and the greatest
    /// impedance.
    /// </summary>
    private const string TimeStep = "0.0005", Reference = "0.001 1", Impedance = "0.9999 0.9999 0.001";

    /// <summary>MuJoCo 2 makes room for this many rows of constraints, unless it is told otherwise.</summary>
    private const int UsualRows = 500;

    private readonly Robot robot;
    private readonly Mechanism mechanism;
    private readonly Linkage linkage;
    private readonly XElement world = Element("worldbody"), equalities = Element("equality"), tendons = Element("tendon");
    private readonly XElement[] bodies;

    /// <summary>How many twins each class has.</summary>
    private readonly int[] twins;

    /// <summary>The way in which the model runs through each freedom that has a joint of its own.</summary>
    private readonly Dictionary<int, double> ways = [];

    private MjcfWriter(Robot robot)
    {
        (this.robot, mechanism, linkage) = (robot, robot.Mechanism, robot.Linkage);
        (bodies, twins) = (new XElement[robot.Links.Length], new int[robot.Links.Length]);
        foreach (int place in linkage.Closers)
            twins[Ends(place).Far]++;
    }

    /// <summary>The folder of the meshes is given from that of the file. What is left out is added to a list, as sentences.</summary>
    public static XElement Describe(Robot robot, string meshFolder, List<string> omissions) =>
        new MjcfWriter(robot).Model(meshFolder, omissions);

    private XElement Model(string meshFolder, List<string> omissions)
    {
        mechanism.Tree.Order.ForEach(AddClass);
        Array.ForEach(linkage.Closers, CloseLoop);
        var relations = linkage.Relations.FindAll(relation => relation.Terms.All(term => ways.ContainsKey(term.Freedom)));
        relations.ForEach(AddRelation);
        omissions.AddRange(Enumerable.Range(0, mechanism.Joints.Count).Select(place => Doubt(linkage, place)).OfType<string>());
        omissions.AddRange(mechanism.Couplings.Where(coupling => !relations.Exists(relation => relation.Coupling == coupling))
            .Select(coupling => $"{RobotFiles.Describe(mechanism, coupling)} is left out, since no joints guide the two"));

        int rows = 6 * linkage.Closers.Length + relations.Count + ways.Count;
        var meshes = Enumerable.Range(0, bodies.Length).SelectMany(place => MeshesOf(robot, place))
            .Select(mesh => Element("mesh", ("name", mesh), ("file", mesh + ".stl"), ("scale", MeshScale)));
        return Element("mujoco", ("model", Title(robot))).With(
            Element("compiler", ("angle", "radian"), ("meshdir", meshFolder), ("inertiafromgeom", "false")),
            Element("option", ("timestep", TimeStep)),
            rows > UsualRows / 2 ? Element("size", ("njmax", Text(rows + UsualRows))) : null,
            Element("default").With(
                Element("joint", ("solreflimit", Reference), ("solimplimit", Impedance)),
                // The links meet what the user adds, but not each other: MuJoCo collides convex hulls, and those overlap at every
                // joint.
                Element("geom", ("type", "mesh"), ("contype", "1"), ("conaffinity", "0")),
                Element("equality", ("solref", Reference), ("solimp", Impedance))),
            Element("asset").With(meshes),
            world,
            tendons.HasElements ? tendons : null,
            equalities.HasElements ? equalities : null);
    }

    /// <summary>The classes of a joint, by their distance from the frame.</summary>
    private (int Near, int Far) Ends(int place)
    {
        var joint = mechanism.Joints[place];
        return linkage.Depths[joint.First] <= linkage.Depths[joint.Second]
            ? (joint.First, joint.Second) : (joint.Second, joint.First);
    }

    private void AddClass(int place)
    {
        int parent = mechanism.Tree.Parents[place];
        var body = bodies[place] = Body(Link(place), place, parent, robot.Links[place].Origin);
        body.AddFirst(Members(robot, place));
        if (parent >= 0)
            body.Add(Joints(mechanism.Tree.Joints[place], parent, place));
        else if (place != mechanism.Frame)
            body.Add(Element("freejoint", ("name", $"{Link(place)}_loose")));
        body.Add(MeshesOf(robot, place).Select(mesh => Element("geom", ("mesh", mesh), ("rgba", ColourOf(place)))));
    }

    private void CloseLoop(int place)
    {
        (int near, int far) = Ends(place);
        string twin = $"{Link(far)}_at_{Joint(place)}";
        Body(twin, far, near, mechanism.Joints[place].Axis.Origin).Add(Joints(place, near, far));
        equalities.Add(Element("weld", ("name", Joint(place)), ("body1", Link(far)), ("body2", twin)));
    }

    /// <summary>Adds a body for a class or one of its twins, under another class or else under the world.</summary>
    private XElement Body(string name, int place, int parent, Vector3D origin)
    {
        var inertia = robot.Links[place].Inertia.Share(1.0 / (1 + twins[place]));
        var tensor = inertia.Tensor;
        var offset = parent < 0 ? origin : origin - robot.Links[parent].Origin;
        var body = Element("body", ("name", name), ("pos", Text(offset / 1000))).With(
            Element("inertial", ("pos", Text(inertia.Centre - origin / 1000)), ("mass", Text(inertia.Mass)),
                ("fullinertia", Text(tensor.XX, tensor.YY, tensor.ZZ, tensor.XY, tensor.XZ, tensor.YZ))));
        (parent < 0 ? world : bodies[parent]).Add(body);
        return body;
    }

    private List<XElement> Joints(int place, int from, int to)
    {
        List<XElement> joints = [];
        // Three hinges would lock where two of their axes fall in line.
        bool isBall = mechanism.Joints[place].Turns.Length == 3, hasBall = false;
        foreach (var step in linkage.Across(place, from))
        {
            var freedom = linkage.Freedoms[step.Freedom];
            if (isBall && !freedom.Slides)
            {
                if (!hasBall)
                    joints.Add(Element("joint", ("name", Joint(place)), ("type", "ball")));
                hasBall = true;
                continue;
            }
            ways[step.Freedom] = step.Factor;
            var joint = Element("joint", ("name", Freedom(linkage, step.Freedom)), ("type", freedom.Slides ? "slide" : "hinge"),
                ("axis", Text(freedom.Axis.Direction)));
            if (robot.Range(step, to, withDeadPoints: false) is var (lower, upper))
                joint.Add(new XAttribute("limited", "true"), new XAttribute("range", Text(lower, upper)));
            joints.Add(joint);
        }
        return joints;
    }

    /// <summary>
    /// The joints add up to a tendon that keeps its length. MuJoCo can also tie two joints directly, but that is too soft where
    /// one of them is far lighter, as the turn of a screw is beside its advance.
    /// </summary>
    private void AddRelation(Relation relation)
    {
        string name = Numbered(relation.Coupling?.Type.Word() ?? "thread", tendons.Elements().Count());
        var joints = relation.Terms.Select(term => Element("joint",
            ("joint", Freedom(linkage, term.Freedom)),
            ("coef", Text(term.Factor * ways[term.Freedom] / robot.UnitOf(term.Freedom) / 1000))));
        tendons.Add(Element("fixed", ("name", name)).With(joints));
        equalities.Add(Element("tendon", ("name", name), ("tendon1", name)));
    }

    /// <summary>A link has the colour of its largest component, if that has one.</summary>
    private string? ColourOf(int place)
    {
        if (mechanism.Classes[place].Largest().Part.Colour is not { } colour)
            return null;
        double Channel(int shift) => Math.Round((colour >> shift & 0xFF) / 255.0, 3);
        return Text(Channel(16), Channel(8), Channel(0), 1);
    }
}
