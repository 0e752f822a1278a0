using System.Xml.Linq;
using Faying.Assemblies;
using Faying.Diagnostics;
using Faying.Formats;
using Faying.Formats.Mjcf;
using Faying.Formats.Urdf;
using Faying.Mechanics;
using Faying.Simulation;

namespace Faying;

public sealed partial class Analysis
{
    private Linkage? linkage;
    private IReadOnlyList<JointTravel>? travels;
    private Robot? robot;

    /// <summary>
    /// How far each revolute, prismatic, helical and cylindrical joint can move each way before a new clash, in the order of the joints.
    /// One that cannot be swept is left out, and adds to <see cref="Warnings"/>.
    /// </summary>
    public IReadOnlyList<JointTravel> Travels => Once(ref travels, SweepJoints);

    private IReadOnlyList<JointTravel> ReportedTravels => Options.Sweep ? Travels : [];
    private Linkage Linkage => Once(ref linkage, () => new(Mechanism));
    private Robot Robot => Once(ref robot, () => new(Linkage, ReportedTravels, workers));

    /// <summary>
    /// Writes the mechanism as URDF, and its links' meshes into a folder beside it: press-meshes for press.urdf.
    /// Each loop closure, which URDF cannot hold, adds to <see cref="Warnings"/>.
    /// </summary>
    /// <exception cref="InputException">A file cannot be written, or is one that <see cref="Save"/> refuses.</exception>
    public void SaveUrdf(string path) => SaveRobot("writing URDF", path, FileKind.Urdf, UrdfWriter.Describe);

    /// <summary>
    /// Writes the mechanism as a model for MuJoCo, with its closed loops, gears and threads, and its links' meshes into a folder
    /// beside it: press-meshes for press.xml.
    /// </summary>
    /// <exception cref="InputException">A file cannot be written, or is one that <see cref="Save"/> refuses.</exception>
    public void SaveMjcf(string path) => SaveRobot("writing MJCF", path, FileKind.Mjcf, MjcfWriter.Describe);

    private IReadOnlyList<JointTravel> SweepJoints()
    {
        const string Stage = "sweeping joints";
        var known = Linkage;
        return Timed(Stage, () => Sweep.Run(known, workers, warnings, (done, total) => progress?.Report(new(Stage, done, total))));
    }

    private void SaveRobot(string stage, string path, FileKind kind, Func<Robot, string, List<string>, XElement> describe) => Timed(stage, () =>
    {
        guard.Check(path, kind);
        string folder = RobotFiles.MeshFolder(path);
        var meshes = RobotFiles.Meshes(Robot).ToList();
        MakeStlFolder(folder, meshes.Select(mesh => mesh.Name));
        foreach (var (name, write) in meshes)
            Save(Path.Join(folder, name), write);
        List<string> omissions = [];
        var model = describe(Robot, Path.GetFileName(folder), omissions);
        Save(path, stream => RobotFiles.Write(stream, model, omissions));
        warnings.AddRange(omissions.Select(omission => new Warning($"{Path.GetFileName(path)}: {omission}")));
    });
}
