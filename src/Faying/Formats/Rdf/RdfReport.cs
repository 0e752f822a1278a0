using System.Globalization;
using Faying.Assemblies;
using Faying.Formats.Json;
using Faying.Geometry;
using Faying.Interfaces;
using Faying.Mechanics;

namespace Faying.Formats.Rdf;

/// <summary>Writes the ontology and an assembly's individuals as Turtle. Their numbers are those of the JSON report.</summary>
internal static class RdfReport
{
    public static void Write(Stream stream, Report report)
    {
        using var turtle = new TurtleStream(stream);
        var mechanism = report.Mechanism;
        Ontology.Write(turtle, mechanism);
        turtle.About("asm:mechanism", "fy:Mechanism").Link("fy:frame", mechanism.Classes.Count > 0 ? Class(mechanism.Frame) : null)
            .Count("fy:mobility", mechanism.Mobility);
        foreach (var component in report.Graph.Assembly.Components)
            Write(turtle, mechanism, component);
        foreach (var item in report.Graph.Interfaces)
        {
            turtle.About(Name(item), Ontology.Of(item.Kind, item.Shape)).Link("fy:between", Name(item.First)).Link("fy:between", Name(item.Second))
                .Number("fy:area", item.Area).Number("fy:length", item.Length).Number("fy:volume", item.Volume).Number("fy:gap", item.Gap)
                .Number("fy:radius", item.Radius)
                .Link("fy:function", mechanism.FunctionOf(item) is { } function ? Ontology.Of(function) : null)
                .Links("fy:candidate", mechanism.CandidatesOf(item).Select(Ontology.Of));
        }
        foreach (var (place, fastener) in mechanism.Fasteners.Index())
        {
            turtle.About(Name("fastening", place), "fy:Fastening").Link("fy:fastener", Name(fastener.Component)).Text("fy:size", fastener.Role.Size?.Name)
                .Number("fy:grip", fastener.Grip)
                .Links("fy:clamps", fastener.Clamped.Select(Name)).Link("fy:holder", fastener.Holder is { } holder ? Name(holder) : null)
                .Links("fy:through", fastener.LoadPath.Select(Name));
        }
        for (int place = 0; place < mechanism.Classes.Count; place++)
            turtle.About(Class(place), "fy:RigidClass");
        foreach (var (place, joint) in mechanism.Joints.Index())
        {
            turtle.About(Name("joint", place), Ontology.Of(joint.Type)).Links("fy:joins", [Class(joint.First), Class(joint.Second)])
                .Count("fy:freedoms", joint.Freedoms)
                .Flag("fy:oneSided", joint.OneSided).Text("fy:origin", Triple(joint.Axis.Origin)).Text("fy:direction", Triple(joint.Axis.Direction))
                .Links("fy:through", joint.Interfaces.Select(Name));
        }
        foreach (var (place, coupling) in mechanism.Couplings.Index())
        {
            turtle.About(Name("coupling", place), Ontology.Of(coupling.Type)).Link("fy:wheel", Name(coupling.Wheel)).Link("fy:mate", Name(coupling.Mate))
                .Number("fy:ratio", coupling.Ratio)
                .Links("fy:joins", [Class(mechanism.ClassOf(coupling.Wheel)), Class(mechanism.ClassOf(coupling.Mate))])
                .Links("fy:through", coupling.Interfaces.Select(Name));
        }
        foreach (var (place, finding) in report.Verdict.Findings.Index())
            turtle.About(Name("finding", place), Ontology.Of(finding.Kind)).Text("rdfs:comment", finding.Message)
                .Links("fy:concerns", finding.Components.Select(Name));
    }

    private static void Write(TurtleStream turtle, Mechanism mechanism, Component component)
    {
        var role = mechanism.RoleOf(component);
        var faces = mechanism.FacesOf(component).Select(face => (Name: $"{Name(component)}-{Name(face.Interface)[4..]}", Face: face)).ToList();
        turtle.About(Name(component), role is null ? "fy:Component" : Ontology.Of(role.Designation)).Text("rdfs:label", component.Name)
            .Text("fy:path", component.Path)
            .Number("fy:volume", component.Part.Volume).Link("fy:inClass", Class(mechanism.ClassOf(component))).Text("fy:size", role?.SizeName)
            .Links("fy:hasFace", faces.Select(face => face.Name));
        foreach (string sentence in role?.Evidence ?? [])
            turtle.Text("fy:evidence", sentence);
        foreach (var (name, face) in faces)
        {
            turtle.About(name, Ontology.Of(face.Role)).Link("fy:at", Name(face.Interface));
            foreach (long entity in face.Faces)
                turtle.Count("fy:entity", entity);
        }
    }

    private static string Name(string kind, int number) => string.Create(CultureInfo.InvariantCulture, $"asm:{kind}{number}");
    private static string Name(Component component) => Name("component", component.Id);
    private static string Name(ComponentInterface item) => Name("interface", item.Id);
    private static string Class(int place) => Name("class", place);

    private static string Triple(Vector3D vector) =>
        string.Create(CultureInfo.InvariantCulture, $"{JsonValues.Rounded(vector.X)} {JsonValues.Rounded(vector.Y)} {JsonValues.Rounded(vector.Z)}");
}
