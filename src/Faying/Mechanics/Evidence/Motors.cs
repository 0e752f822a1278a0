using Faying.Assemblies;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>The motors and servos that are drawn as one solid with their shaft or horn. Whatever sits on that turns, however tightly it is held.</summary>
internal sealed class Motors
{
    private readonly Dictionary<Part, MotorOutput?> outputs = [];
    private readonly List<(Component Motor, Component Hub)> driven = [];
    private readonly HashSet<(Component Motor, Component Hub)> isDriven;

    public Motors(Reasoning reasoning)
    {
        foreach (var motor in reasoning.Conventions.AssumesIntent ? reasoning.Components : [])
        {
            if (!outputs.TryGetValue(motor.Part, out var output))
                outputs[motor.Part] = output = MotorOutput.Of(motor.Part, reasoning.Rounds.LinesOf(motor.Part), reasoning.FormOf(motor));
            if (output is null)
                continue;
            foreach (var between in reasoning.Graph.Around(motor).GroupBy(item => item.Across(motor)))
            {
                if (between.Key.Part.IsSolid && SitsOnOutput(between.ToLookup(item => output.Covers(motor.Placement.ToLocal(item.Location)))))
                    driven.Add((motor, between.Key));
            }
        }
        isDriven = [.. driven];
    }

    /// <summary>Whether one of two components is a motor that turns the other.</summary>
    public bool Part(Component one, Component other) => isDriven.Count > 0 && (isDriven.Contains((one, other)) || isDriven.Contains((other, one)));

    public bool IsOutput(PlacedRound shank) => outputs.GetValueOrDefault(shank.Component.Part)?.Round == shank.Local;

    public IEnumerable<MeantJoint> Joints() => driven.Select(entry =>
    {
        var output = outputs[entry.Motor.Part]!;
        string evidence = output.IsHorn ? "One solid has the form of a servo with its horn, and the other sits on that horn."
            : "One solid has the form of a motor with its shaft, and the other sits on that shaft.";
        return new MeantJoint(JointType.Revolute, Weight.Certain, entry.Motor, entry.Hub, output.Axis.Transformed(entry.Motor.Placement),
            output.Round.Radius, [evidence]);
    });

    /// <summary>A mount may come close round the shaft too, but it also meets the case.</summary>
    private static bool SitsOnOutput(ILookup<bool, ComponentInterface> onOutput) =>
        onOutput[true].Any(item => item.Kind != InterfaceKind.Clearance || item.Shape == InterfaceShape.Cylindrical)
        && onOutput[false].All(item => item.Kind == InterfaceKind.Clearance) && onOutput[false].Count() < 2;
}
