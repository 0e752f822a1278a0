using Faying.Assemblies;
using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>
/// The motors and servos, and what they turn. Whatever sits on a shaft or a horn that is one solid with its case turns, however tightly
/// it is held, and so does a shaft that is a solid of its own.
/// </summary>
internal sealed class Motors
{
    private readonly Reasoning reasoning;
    private readonly Dictionary<Part, MotorOutput[]> outputs = [];
    private readonly HashSet<(Component Motor, Component Driven)> driven = [];

    public Motors(Reasoning reasoning)
    {
        this.reasoning = reasoning;
        foreach (var component in reasoning.Conventions.AssumesIntent ? reasoning.Components : [])
        {
            FindHubs(component);
            if (MotorShafts.CaseOf(reasoning, component) is { } housing)
                Add(housing, component, reasoning.FormOf(component)!.AxisOn(component), reasoning.FormOf(component)!.Radius,
                    "One has the form of a motor's case, and the other is its shaft.");
        }
    }

    /// <summary>The joint of each motor with each component that it turns.</summary>
    public List<MeantJoint> Joints { get; } = [];

    /// <summary>Whether one of two components is a motor that turns the other.</summary>
    public bool Part(Component one, Component other) => driven.Count > 0 && (driven.Contains((one, other)) || driven.Contains((other, one)));

    public bool IsOutput(PlacedRound shank) => outputs.GetValueOrDefault(shank.Component.Part) is [{ IsHorn: false } shaft] && shaft.Round == shank.Local;

    private void FindHubs(Component motor)
    {
        if (!outputs.TryGetValue(motor.Part, out var own))
            outputs[motor.Part] = own = MotorOutput.Of(motor.Part, reasoning.Rounds.LinesOf(motor.Part), reasoning.FormOf(motor));
        if (own is not [var first, ..])
            return;
        bool IsOnOutput(ComponentInterface item) => Array.Exists(own, output => output.Covers(motor.Placement.ToLocal(item.Location)));
        string evidence = first.IsHorn ? "One solid has the form of a servo with its horn, and the other sits on that horn."
            : "One solid has the form of a motor with its shaft, and the other sits on that shaft.";
        foreach (var between in reasoning.Graph.Around(motor).Where(item => !reasoning.IsWideGap(item)).GroupBy(item => item.Across(motor)))
        {
            if (between.Key.Part.IsSolid && SitsOnOutput(between.ToLookup(IsOnOutput), first.IsHorn))
                Add(motor, between.Key, first.Axis.Transformed(motor.Placement), first.Round.Radius, evidence);
        }
    }

    private void Add(Component motor, Component turned, Axis axis, double radius, string evidence)
    {
        driven.Add((motor, turned));
        Joints.Add(new(JointType.Revolute, Weight.Certain, motor, turned, axis, radius, [evidence]));
    }

    /// <summary>A mount may come close round the shaft too, but it also meets the case. The bracket on a horn may pass close by the case.</summary>
    private static bool SitsOnOutput(ILookup<bool, ComponentInterface> onOutput, bool isHorn) =>
        onOutput[true].Any(item => item.Kind != InterfaceKind.Clearance || item.Shape == (isHorn ? InterfaceShape.Planar : InterfaceShape.Cylindrical))
        && onOutput[false].All(item => item.Kind == InterfaceKind.Clearance)
        && (onOutput[false].Count() < 2 || onOutput[true].Any(item => item.Kind != InterfaceKind.Clearance));
}
