using System.Globalization;
using Faying.Assemblies;
using Faying.Breps;
using Faying.Diagnostics;
using Faying.Interfaces;
using Faying.Threading;

namespace Faying.Imprinting;

/// <summary>
/// Imprints the area contacts of an assembly on its components (Jourdes et al. 2014, section 3.5). Only faces and edges
/// are split, never a solid.
/// </summary>
internal static class Imprinter
{
    /// <summary>
    /// Twins that cover this share of a contact are whole. The rest is slivers along its border, and the curve of a
    /// gap.
    /// </summary>
    private const double WholeShare = 0.98;

    /// <summary>
    /// Validates, then escalates: faces whose twins are lost, and that have hairlines, are tried again with those cut
    /// through.
    /// </summary>
    public static ImprintedAssembly Imprint(InterfaceGraph graph, Workers workers)
    {
        var plain = Imprint(graph, [], workers);
        Dictionary<(int Component, Face Face), Hairlines> hairlines = [];
        var damage = new Damage();
        var lost = plain.Contacts.Where(contact => !IsWhole(contact, graph.Tolerance));
        foreach (var use in lost.SelectMany(contact => FacesOf(contact.Interface)).Distinct())
        {
            damage.Survive(() =>
            {
                if (new Hairlines(use.Face, FaceSketch.SnapOn(use.Face, graph.Tolerance)) is { Exist: true } found)
                    hairlines[use] = found;
            });
        }
        var relieved = hairlines.Count > 0 ? Imprint(graph, hairlines, workers) : plain;
        var best = relieved.Log.Count < plain.Log.Count ? relieved : plain;
        Warning?[] faults = [damage.Fault, .. plain.Log.Concat(relieved.Log).Where(warning => warning.Kind == WarningKind.Fault)];
        var unreported = faults.OfType<Warning>().ExceptBy(Warning.Messages(best.Log), fault => fault.Message);
        return new(best.Assembly, best.Contacts, [.. best.Log, .. unreported]);
    }

    private static ImprintedAssembly Imprint(
        InterfaceGraph graph, Dictionary<(int Component, Face Face), Hairlines> hairlines, Workers workers)
    {
        var components = graph.Assembly.Components;
        var propagation = new Propagation(graph, hairlines);
        propagation.Run(workers);
        ComponentInterface[] contacts = [.. graph.Interfaces.Where(found => found is { Kind: InterfaceKind.Contact, Area: > 0 })];
        (var imprints, var owners) = Share(components, propagation.Sketches, contacts, graph.Tolerance, workers);

        var damage = Array.ConvertAll(contacts, _ => new Damage());
        var twins = Reconciliation.Run(contacts, imprints, damage, graph.Tolerance, workers);
        for (int i = 0; i < contacts.Length; i++)
        {
            foreach (var twin in twins[i])
            {
                imprints[contacts[i].First.Id]!.NameContact(twin.First, contacts[i].Second.Name);
                imprints[contacts[i].Second.Id]!.NameContact(twin.Second, contacts[i].First.Name);
            }
        }
        var parts = owners.Zip(workers.Map(owners.Count, i => imprints[owners[i].Id]!.Build())).ToDictionary(pair => imprints[pair.First.Id]!, pair => pair.Second);
        var assembly = TreeRewriting.WithParts(graph.Assembly,
            [.. components.Select(component => imprints[component.Id] is { } imprint ? parts[imprint] : component.Part)]);
        ImprintedContact[] imprinted = [.. contacts.Select((contact, i) => new ImprintedContact(contact, Array.ConvertAll(twins[i], twin => twin with
        {
            FirstPlace = imprints[contact.First.Id]!.PlaceOf(twin.First),
            SecondPlace = imprints[contact.Second.Id]!.PlaceOf(twin.Second),
        })))];
        var leftWhole = owners.SelectMany(owner =>
            imprints[owner.Id]!.LeftWhole.Select(face => $"{owner.Label}: face #{face.Label.SourceId} could not be split, and stays whole"));
        var faults = components.Select(component => propagation.Sketches[component.Id]?.Damage.Fault?.About(component.Label))
            .Concat(contacts.Select((contact, i) => damage[i].Fault?.About($"{contact.First.Label} and {contact.Second.Label}")))
            .OfType<Warning>();
        var shortfalls = imprinted.Where(contact => !IsWhole(contact, graph.Tolerance)).Select(Shortfall);
        return new(assembly, imprinted, [.. faults, .. leftWhole, .. shortfalls]);
    }

    /// <summary>Each component's imprint with its faces split, and the first component of each distinct imprint.</summary>
    private static (PartImprint?[], List<Component>) Share(IReadOnlyList<Component> components, Sketch?[] sketches, ComponentInterface[] contacts,
        double tolerance, Workers workers)
    {
        var touched = contacts.SelectMany(FacesOf).ToLookup(use => use.Component, use => use.Face);
        var fingerprints = workers.Map(sketches.Length, id => sketches[id]?.Fingerprint() ?? 0, 16);
        var groups = components.Where(component => component.Part.Body is not null).GroupBy(component => (component.Part, fingerprints[component.Id]))
            .Where(group => group.Any(component => touched.Contains(component.Id))).ToArray();
        var imprints = new PartImprint?[components.Count];
        workers.For(groups.Length, i =>
        {
            var sketch = sketches[groups[i].First().Id] ??= new(tolerance);
            PartImprint? imprint = null;
            HashSet<Face> inContact = [.. groups[i].SelectMany(component => touched[component.Id])];
            sketch.Damage.Survive(() => imprint = new(groups[i].Key.Part, sketch, inContact));
            foreach (var component in groups[i])
                imprints[component.Id] = imprint;
        });
        return (imprints, [.. groups.Select(group => group.First()).Where(owner => imprints[owner.Id] is not null)]);
    }

    private static IEnumerable<(int Component, Face Face)> FacesOf(ComponentInterface contact) =>
        contact.Local.Patches.SelectMany(patch => new[] { (contact.First.Id, patch.First), (contact.Second.Id, patch.Second) });

    /// <summary>On a small contact, a border that merged with an edge beside it costs more than the usual share.</summary>
    private static bool IsWhole(ImprintedContact contact, double tolerance)
    {
        if (contact.TwinArea >= WholeShare * contact.Area)
            return true;
        double border = contact.Twins.SelectMany(twin => twin.First.Face.Coedges).Sum(coedge => coedge.Edge.Length);
        return contact.Area - contact.TwinArea <= Math.Min(tolerance, Sketch.FinestSnap) * border / 2;
    }

    private static string Shortfall(ImprintedContact imprinted)
    {
        var contact = imprinted.Interface;
        double share = imprinted.TwinArea / imprinted.Area;
        string pair = $"{contact.First.Label} and {contact.Second.Label}";
        if (contact.First.Part.Body is null || contact.Second.Part.Body is null)
            return $"{pair}: their contact is on a mesh, which has no faces to imprint ('faying remesh' makes meshes conform)";
        string estimate = contact.Exact ? "" : ", whose border is an estimate";
        string faces = $"faces #{contact.FirstFaces[0]} and #{contact.SecondFaces[0]}{estimate}";
        return string.Create(CultureInfo.InvariantCulture, $"{pair}: twin faces cover only {100 * share:F0}% of the contact of {faces}");
    }
}
