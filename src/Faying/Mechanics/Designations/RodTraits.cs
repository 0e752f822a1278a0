using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>Tells shafts, lead screws and pins apart, by the bores that a round part lies in and by what moves there.</summary>
internal sealed class RodTraits(Reasoning reasoning, Kinematics kinematics)
{
    /// <summary>A dowel has at least this share of its length in one part, and a plunger the second share.</summary>
    private const double PlantedShare = 0.3, SheathedShare = 0.5;

    /// <summary>A plunger is up to this many millimetres thick. Anything thicker in a tube is a piston or a battery.</summary>
    private const double ThickestPlunger = 8.1;

    /// <summary>A journal has at least this share of the radius of a shaft's middle. The spigot of a motor has less.</summary>
    private const double ThinnestJournal = 0.45;

    /// <summary>A stub shaft is at least this many radii long.</summary>
    private const double ShortestShaft = 2.5;

    private readonly Dictionary<ComponentInterface, Joint> joints = [];

    public void Note(List<Mate> mates)
    {
        foreach (var joint in kinematics.Joints.Where(joint =>
            joint.Type is JointType.Revolute or JointType.Cylindrical or JointType.Helical))
        {
            foreach (var item in joint.Interfaces)
                joints[item] = joint;
            if (joint.Type == JointType.Helical && ScrewOf(joint) is { } screw)
                reasoning.Note(screw, Trait.TurnsInNut);
        }
        // Where its bearings are not drawn, a shaft has no interface with the bores that it turns in.
        foreach (var mate in mates)
        {
            if (!mate.IsStack && RoundForm(mate.First.Component) is { } form && IsJournal(form, mate.First.Radius)
                && IsPivot(mate, form))
                reasoning.Note(mate.First.Component, Trait.TurnsInBore, form.Length > ShortestShaft * form.Radius);
        }
        foreach (var component in reasoning.Components)
        {
            if (RoundForm(component) is { } form)
                Note(component, form);
        }
    }

    /// <summary>The form of a turned part or a long tube. Screws are settled by now, and there may be thousands.</summary>
    private PartForm? RoundForm(Component component) =>
        reasoning.FormOf(component) is { Roundness: > 0.9 } form && (form.IsSolid || reasoning.Has(component, Trait.Slender))
        && !reasoning.Has(component, Trait.Threaded | Trait.Headed) && reasoning.BearingOf(component) is null ? form : null;

    private static bool IsJournal(PartForm form, double radius) =>
        radius > ThinnestJournal * form.RadiusAt(0.5 * form.Length) && form.Length > ShortestShaft * radius;

    private bool IsPivot(Mate mate, PartForm form)
    {
        int own = kinematics.ClassOf[mate.First.Component.Id], other = kinematics.ClassOf[mate.Second.Component.Id];
        return own != other && kinematics.Tree.Between(own, other) is >= 0 and var place
            && kinematics.Joints[place] is { Type: JointType.Revolute } joint
            && joint.Axis.Carries(form.AxisOn(mate.First.Component), form.Radius);
    }

    /// <summary>A lead screw may be drawn clear of its nut, so that the joint has no interfaces.</summary>
    private Component? ScrewOf(Joint joint)
    {
        var (first, second) = (kinematics.Classes[joint.First], kinematics.Classes[joint.Second]);
        return joint.Interfaces.SelectMany(item => new[] { item.First, item.Second })
            .Concat(first.Count <= second.Count ? first : second)
            .Concat(joint.Assumed ? first.Count <= second.Count ? second : first : [])
            .FirstOrDefault(rod => reasoning.Has(rod, Trait.Slender) && reasoning.FormOf(rod) is { IsSolid: true } form
                && joint.Axis.Carries(form.AxisOn(rod), 2 * form.Radius));
    }

    private void Note(Component rod, PartForm form)
    {
        var axis = form.AxisOn(rod);
        var bores = reasoning.Graph.Around(rod).Where(item => item.IsBore(reasoning.Conventions.LeastWrap) && item.Inner() == rod
            && axis.Carries(item.Axis!.Value, form.Shank) && IsJournal(form, item.ShaftRadius())).ToList();
        if (bores.Count == 0)
            return;
        reasoning.Note(rod, Trait.InBearing, bores.Exists(item => reasoning.BearingOf(item.Across(rod)) is not null));
        // A rod that is merely stuck into one bore, as a cable is, may turn there, but to no purpose.
        reasoning.Note(rod, Trait.TurnsInBore, form.Length > ShortestShaft * form.Radius
            && bores.Exists(item => joints.TryGetValue(item, out var joint) && (joint.Type == JointType.Revolute || bores.Count > 1)));
        if (!reasoning.Has(rod, Trait.Threaded) && (!reasoning.Has(rod, Trait.Locates) || reasoning.Has(rod, Trait.TurnsInBore)))
            reasoning.Note(rod, Trait.CarriesHub, bores.Exists(item => IsHub(rod, axis, item.Across(rod))));

        double covered = bores.Sum(item => item.Local.Span.Length) / form.Length;
        bool isSmall = form.Kind == FormKind.Rod && 2 * form.Radius < ThickestPlunger && reasoning.Has(rod, Trait.Stubby);
        reasoning.Note(rod, Trait.Planted, covered > PlantedShare);
        reasoning.Note(rod, Trait.Sheathed, isSmall && covered > SheathedShare);
    }

    /// <summary>A hub is a wheel on the rod's own axis.</summary>
    private bool IsHub(Component rod, Axis axis, Component hub) => kinematics.ClassOf[rod.Id] == kinematics.ClassOf[hub.Id]
        && reasoning.FormOf(hub) is { Kind: FormKind.Ring, Roundness: > 0.9, HasWasherShape: false } wheel
        && wheel.AxisOn(hub).Carries(axis, wheel.Bore) && reasoning.BearingOf(hub) is null;
}
