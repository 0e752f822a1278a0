using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// The motors and servos, and what they turn. Whatever sits on a shaft or a horn that is one solid with its case turns, however
/// tightly it is held, and so does a shaft that is a solid of its own.
/// </summary>
internal sealed class Motors
{
    private readonly Reasoning reasoning;
    private readonly Dictionary<Part, MotorOutput[]> outputs = [];
    private readonly HashSet<(Component Motor, Component Driven)> driven = [];

    public Motors(Reasoning reasoning)
    {
        this.reasoning = reasoning;
        if (!reasoning.Conventions.AssumesIntent)
            return;
        foreach (var component in reasoning.Components)
        {
            FindHubs(component);
            FindCase(component);
        }
    }

    /// <summary>The joint of each motor with each component that it turns.</summary>
    public List<MeantJoint> Joints { get; } = [];

    /// <summary>Whether one of two components is a motor that turns the other.</summary>
    public bool Part(Component one, Component other) =>
        driven.Count > 0 && (driven.Contains((one, other)) || driven.Contains((other, one)));

    /// <summary>Whether a shank is the shaft of a motor in one solid.</summary>
    public bool IsOutput(PlacedRound shank) =>
        outputs.GetValueOrDefault(shank.Component.Part) is [{ IsHorn: false } shaft] && shaft.Round == shank.Local;

    /// <summary>Notes what sits on a component's shaft or horn, if it is a motor in one solid.</summary>
    private void FindHubs(Component motor)
    {
        var part = motor.Part;
        if (!outputs.TryGetValue(part, out var own))
            outputs[part] = own = MotorOutput.Of(part, reasoning.Rounds.LinesOf(part), reasoning.FormOf(motor));
        if (own.Length == 0)
            return;
        // A second output is the idler of a servo, on the same axis.
        var first = own[0];
        string evidence = first.IsHorn
            ? "One solid has the form of a servo with its horn, and the other sits on that horn."
            : "One solid has the form of a motor with its shaft, and the other sits on that shaft.";
        bool IsOnOutput(ComponentInterface item) =>
            Array.Exists(own, output => output.Covers(motor.Placement.ToLocal(item.Location)));
        var near = reasoning.Graph.Around(motor).Where(item => !reasoning.IsWideGap(item));
        foreach (var between in near.GroupBy(item => item.Across(motor)).Where(between => between.Key.Part.IsSolid))
        {
            var byPlace = between.ToLookup(IsOnOutput);
            if (SitsOnOutput(onOutput: [.. byPlace[true]], onCase: [.. byPlace[false]], first.IsHorn))
                Add(motor, between.Key, first.Axis.Transformed(motor.Placement), first.Round.Radius, evidence);
        }
    }

    /// <summary>Notes the case that a component comes out of, if it is a motor's shaft.</summary>
    private void FindCase(Component shaft)
    {
        if (MotorShafts.CaseOf(reasoning, shaft) is not { } housing)
            return;
        var form = reasoning.FormOf(shaft)!;
        Add(housing, shaft, form.AxisOn(shaft), form.Radius, "One has the form of a motor's case, and the other is its shaft.");
    }

    private void Add(Component motor, Component turned, Axis axis, double radius, string evidence)
    {
        driven.Add((motor, turned));
        Joints.Add(new(JointType.Revolute, Weight.Certain, motor, turned, axis, radius, [evidence]));
    }

    /// <summary>
    /// A mount may come close round the shaft too, but it also meets the case.
    /// The bracket on a horn may pass close by the case.
    /// </summary>
    private static bool SitsOnOutput(List<ComponentInterface> onOutput, List<ComponentInterface> onCase, bool isHorn)
    {
        static bool Touches(ComponentInterface item) => item.Kind != InterfaceKind.Clearance;
        if (onCase.Exists(Touches))
            return false;
        if (onOutput.Exists(Touches))
            return true;
        // With gaps alone, it must face the output as a hub would, and come near the case in one place at most.
        var seat = isHorn ? InterfaceShape.Planar : InterfaceShape.Cylindrical;
        return onCase.Count <= 1 && onOutput.Exists(item => item.Shape == seat);
    }
}
