namespace Faying.Mechanics;

/// <summary>
/// A loose rack in mesh is there to slide, so the larger bodies that it lies against are its guides, even on one side only.
/// </summary>
internal static class Racks
{
    public static void Propose(Reasoning reasoning, Bodies bodies)
    {
        const string Evidence = "One is a rack in mesh, and lies along the other.";
        foreach (var mesh in reasoning.Meshes)
        {
            if (mesh.Type != CouplingType.Rack || reasoning.AreLocked(mesh.Wheel, mesh.Mate))
                continue;
            // A rack that is held to something larger is not loose.
            var rack = bodies.Of(mesh.Mate);
            if (rack.Largest != mesh.Mate)
                continue;
            foreach (var pair in rack.Pairs.FindAll(pair => IsGuide(pair, rack, mesh)))
            {
                var axis = mesh.Tangent with { Origin = pair.Interfaces[0].Location };
                bodies.Put(new(JointType.Prismatic, Weight.Sure, pair.Across(rack).Largest, mesh.Mate, axis, 0, [Evidence]));
            }
        }
    }

    private static bool IsGuide(BodyPair pair, RigidBody rack, Coupling mesh) =>
        pair is { Joint: null, Meshes: false, Interfaces.Count: > 0, Axles.Count: 0 }
        && pair.Across(rack).Volume > rack.Volume
        && Stops.AgainstSlide(pair, mesh.Tangent.Direction) != Blocked.BothWays;
}
