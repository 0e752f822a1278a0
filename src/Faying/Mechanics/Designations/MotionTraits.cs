namespace Faying.Mechanics;

/// <summary>The traits that show only once the classes and joints are known.</summary>
internal static class MotionTraits
{
    public static void Note(Reasoning reasoning, Kinematics kinematics, List<Coupling> meshes, List<Mate> mates)
    {
        foreach (var coupling in meshes.Concat(kinematics.Couplings))
        {
            reasoning.Note(coupling.Wheel, Trait.MeshesAsWheel);
            reasoning.Note(coupling.Mate, coupling.Type == CouplingType.Gear ? Trait.MeshesAsWheel : Trait.MeshesAsBar);
        }
        new RodTraits(reasoning, kinematics).Note(mates);
    }
}
