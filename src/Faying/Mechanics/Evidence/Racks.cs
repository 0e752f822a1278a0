namespace Faying.Mechanics;

/// <summary>A loose rack in mesh is there to slide, so the larger bodies that it lies against are its guides, even on one side only.</summary>
internal static class Racks
{
    public static void Propose(Reasoning reasoning, Bodies bodies)
    {
        foreach (var mesh in reasoning.Meshes.Where(mesh => mesh.Type == CouplingType.Rack && !reasoning.AreLocked(mesh.Wheel, mesh.Mate)))
        {
            var rack = bodies.Of(mesh.Mate);
            bool IsGuide(BodyPair pair) => pair is { Joint: null, Meshes: false, Interfaces.Count: > 0, Axles.Count: 0 }
                && pair.Across(rack).Volume > rack.Volume && Stops.AgainstSlide(pair, mesh.Tangent.Direction) != Blocked.BothWays;
            foreach (var pair in rack.Largest == mesh.Mate ? rack.Pairs.FindAll(IsGuide) : [])
            {
                bodies.Put(new(JointType.Prismatic, Weight.Sure, pair.Across(rack).Largest, mesh.Mate, mesh.Tangent with { Origin = pair.Interfaces[0].Location }, 0,
                    ["One is a rack in mesh, and lies along the other."]));
            }
        }
    }
}
