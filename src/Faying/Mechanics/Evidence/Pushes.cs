using Faying.Geometry;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>The directions in which one body of a pair can push the other, across its faces and the gaps between them.</summary>
internal static class Pushes
{
    /// <summary>Two pushes are the same where their cosine is above this, which is within 2.6 degrees.</summary>
    private const double SameCosine = 0.999;

    /// <summary>Two pushes are opposed where their cosine is below this.</summary>
    private const double OpposedCosine = -0.9;

    /// <summary>More directions than these tell nothing new, and the limit keeps the work for a pair linear.</summary>
    private const int MostDirections = 32;

    /// <summary>The different pushes at some of a pair's interfaces.</summary>
    public static List<Vector3D> Of(BodyPair pair, IEnumerable<ComponentInterface> interfaces)
    {
        List<Vector3D> pushes = [];
        foreach (var item in interfaces.Where(item => item.Shape != InterfaceShape.General))
        {
            if (pushes.Count == MostDirections)
                break;
            if (pair.Push(item) is { } push && !pushes.Exists(known => known.Dot(push) > SameCosine))
                pushes.Add(push);
        }
        return pushes;
    }

    /// <summary>Those pushes that have another against them, as between two walls.</summary>
    public static List<Vector3D> Opposed(List<Vector3D> pushes) =>
        pushes.FindAll(push => pushes.Exists(other => other.Dot(push) < OpposedCosine));
}
