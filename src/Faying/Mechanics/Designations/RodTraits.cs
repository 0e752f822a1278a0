using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>Tells shafts, lead screws and pins apart, by the bores that a round part lies in and by what moves there.</summary>
internal sealed class RodTraits(Reasoning reasoning, Kinematics kinematics)
{
    /// <summary>A dowel has at least this share of its length in one part, and a plunger the second share.</summary>
    private const double PlantedShare = 0.3, SheathedShare = 0.75;

    /// <summary>A plunger is up to this many millimetres thick. Anything thicker in a tube is a piston or a battery.</summary>
    private const double ThickestPlunger = 8.1;

    /// <summary>A journal has at least this share of the radius of a shaft's middle. The spigot of a motor has less.</summary>
    private const double ThinnestJournal = 0.45;

    /// <summary>A stub shaft is at least this many radii long.</summary>
    private const double ShortestShaft = 2.5;

    private readonly Dictionary<ComponentInterface, Joint> joints = [];

    public void Note()
    {
        foreach (var joint in kinematics.Joints.Where(joint => joint.Type is JointType.Revolute or JointType.Cylindrical or JointType.Helical))
        {
            foreach (var item in joint.Interfaces)
                joints[item] = joint;
            if (joint.Type == JointType.Helical && ScrewOf(joint) is { } screw)
                reasoning.Note(screw, Trait.TurnsInNut);
        }
        foreach (var component in reasoning.Components)
        {
            // Fasteners are settled, and there may be thousands.
            if (reasoning.FormOf(component) is { Roundness: > 0.9 } form && (form.IsSolid || reasoning.Has(component, Trait.Slender))
                && !reasoning.Has(component, Trait.Threaded | Trait.Headed) && reasoning.BearingOf(component) is null)
                Note(component, form);
        }
    }

    /// <summary>A lead screw may be drawn clear of its nut, so that the joint has no interfaces.</summary>
    private Component? ScrewOf(Joint joint)
    {
        var (first, second) = (kinematics.Classes[joint.First], kinematics.Classes[joint.Second]);
        return joint.Interfaces.SelectMany(item => new[] { item.First, item.Second }).Concat(first.Count <= second.Count ? first : second)
            .Concat(joint.Assumed ? first.Count <= second.Count ? second : first : [])
            .FirstOrDefault(rod => reasoning.Has(rod, Trait.Slender) && reasoning.FormOf(rod) is { IsSolid: true } form
                && joint.Axis.Carries(form.AxisOn(rod), 2 * form.Radius));
    }

    private void Note(Component rod, PartForm form)
    {
        var axis = form.AxisOn(rod);
        var bores = reasoning.Graph.Around(rod).Where(item => item.IsBore(reasoning.Conventions.LeastWrap) && item.Inner() == rod
            && axis.Carries(item.Axis!.Value, form.Shank) && item.ShaftRadius() > ThinnestJournal * form.RadiusAt(0.5 * form.Length)).ToList();
        if (bores.Count == 0)
            return;
        double covered = bores.Sum(item => item.Local.Span.Length) / form.Length;
        bool isLong = form.Length > ShortestShaft * bores.Min(item => item.ShaftRadius());
        reasoning.Note(rod, Trait.Planted, covered > PlantedShare);
        reasoning.Note(rod, Trait.Sheathed, covered > SheathedShare && form.Kind == FormKind.Rod && 2 * form.Radius < ThickestPlunger
            && reasoning.Has(rod, Trait.Stubby));
        reasoning.Note(rod, Trait.InBearing, isLong && bores.Exists(item => reasoning.BearingOf(item.Across(rod)) is not null));
        reasoning.Note(rod, Trait.TurnsInBore, isLong && form.Length > ShortestShaft * form.Radius && bores.Exists(item => IsJournal(rod, item, bores)));
        if (!reasoning.Has(rod, Trait.Threaded) && (!reasoning.Has(rod, Trait.Locates) || reasoning.Has(rod, Trait.TurnsInBore)))
            reasoning.Note(rod, Trait.CarriesHub, bores.Exists(item => IsHub(rod, axis, item.Across(rod))));
    }

    /// <summary>A rod that is merely stuck into one bore, as a cable is, may turn there, but to no purpose.</summary>
    private bool IsJournal(Component rod, ComponentInterface bore, List<ComponentInterface> bores) => joints.TryGetValue(bore, out var joint)
        && (joint.Type == JointType.Revolute || bores.Count > 1 || kinematics.Classes[kinematics.ClassOf[rod.Id]].Count > 1);

    /// <summary>A hub is a wheel on the rod's own axis.</summary>
    private bool IsHub(Component rod, Axis axis, Component hub) => kinematics.ClassOf[rod.Id] == kinematics.ClassOf[hub.Id]
        && reasoning.FormOf(hub) is { Kind: FormKind.Ring, Roundness: > 0.9, HasWasherShape: false } wheel
        && wheel.AxisOn(hub).Carries(axis, wheel.Bore) && reasoning.BearingOf(hub) is null;
}
