using Faying.Assemblies;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>The motors and servos that are drawn as one solid with their shaft or horn. Whatever sits on that turns, however tightly it is held.</summary>
internal sealed class Motors
{
    private readonly Dictionary<Part, MotorOutput[]> outputs = [];
    private readonly List<(Component Motor, Component Hub)> driven = [];
    private readonly HashSet<(Component Motor, Component Hub)> isDriven;

    public Motors(Reasoning reasoning)
    {
        foreach (var motor in reasoning.Conventions.AssumesIntent ? reasoning.Components : [])
        {
            if (!outputs.TryGetValue(motor.Part, out var own))
                outputs[motor.Part] = own = MotorOutput.Of(motor.Part, reasoning.Rounds.LinesOf(motor.Part), reasoning.FormOf(motor));
            if (own.Length == 0)
                continue;
            bool IsOnOutput(ComponentInterface item) => Array.Exists(own, output => output.Covers(motor.Placement.ToLocal(item.Location)));
            foreach (var between in reasoning.Graph.Around(motor).Where(item => !reasoning.IsWideGap(item)).GroupBy(item => item.Across(motor)))
            {
                if (between.Key.Part.IsSolid && SitsOnOutput(between.ToLookup(IsOnOutput), own[0].IsHorn))
                    driven.Add((motor, between.Key));
            }
        }
        isDriven = [.. driven];
    }

    /// <summary>Whether one of two components is a motor that turns the other.</summary>
    public bool Part(Component one, Component other) => isDriven.Count > 0 && (isDriven.Contains((one, other)) || isDriven.Contains((other, one)));

    public bool IsOutput(PlacedRound shank) => outputs.GetValueOrDefault(shank.Component.Part) is [{ IsHorn: false } shaft] && shaft.Round == shank.Local;

    public IEnumerable<MeantJoint> Joints() => driven.Select(entry =>
    {
        var output = outputs[entry.Motor.Part][0];
        string evidence = output.IsHorn ? "One solid has the form of a servo with its horn, and the other sits on that horn."
            : "One solid has the form of a motor with its shaft, and the other sits on that shaft.";
        return new MeantJoint(JointType.Revolute, Weight.Certain, entry.Motor, entry.Hub, output.Axis.Transformed(entry.Motor.Placement),
            output.Round.Radius, [evidence]);
    });

    /// <summary>A mount may come close round the shaft too, but it also meets the case. The bracket on a horn may pass close by the case.</summary>
    private static bool SitsOnOutput(ILookup<bool, ComponentInterface> onOutput, bool isHorn) =>
        onOutput[true].Any(item => item.Kind != InterfaceKind.Clearance || item.Shape == (isHorn ? InterfaceShape.Planar : InterfaceShape.Cylindrical))
        && onOutput[false].All(item => item.Kind == InterfaceKind.Clearance)
        && (onOutput[false].Count() < 2 || onOutput[true].Any(item => item.Kind != InterfaceKind.Clearance));
}
