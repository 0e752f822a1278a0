using Faying.Assemblies;
using Faying.Geometry;

namespace Faying.Mechanics;

/// <summary>Evidence that two components move as one.</summary>
/// <param name="Rule">The kind of evidence.</param>
/// <param name="Weight">How much it counts against joints.</param>
/// <param name="First">One component.</param>
/// <param name="Second">The other.</param>
/// <param name="Evidence">What was seen, as a sentence.</param>
internal sealed record Attachment(LinkRule Rule, Weight Weight, Component First, Component Second, string Evidence)
{
    /// <summary>
    /// Of two attachments by one rule, the larger is tried first. Each rule has its own measure, such as a count or an area.
    /// </summary>
    public double Size { get; init; }

    /// <summary>The normal of the flat faces that it comes from, if they have just one.</summary>
    public Vector3D? Normal { get; init; }

    /// <summary>What lies between the two bodies, to tell whether that alone would lock them.</summary>
    public BodyPair? Pair { get; init; }

    /// <summary>Whether it says that the pair's own joint is none. Only other joints can then outweigh it.</summary>
    public bool GivesUpJoint { get; init; }

    /// <summary>Holds the two bodies of a joint, in place of that joint. The smallest bodies are tried first.</summary>
    public static Attachment InPlaceOf(MeantJoint joint, LinkRule rule, Weight weight, string evidence)
    {
        var pair = joint.Pair!;
        return new(rule, weight, joint.First, joint.Second, evidence)
        {
            Pair = pair,
            Size = -Math.Min(pair.First.Volume, pair.Second.Volume),
            GivesUpJoint = true,
        };
    }
}
