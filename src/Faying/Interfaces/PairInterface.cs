using Faying.Breps;
using Faying.Geometry;
using Faying.Meshes;

namespace Faying.Interfaces;

/// <summary>
/// An interface of two parts, in the first one's frame. Every pair of components that places the two parts alike shares it.
/// <see cref="ComponentInterface"/> says what each member means.
/// </summary>
internal sealed record PairInterface(InterfaceKind Kind, InterfaceShape Shape, Vector3D Location)
{
    public double? Area { get; init; }
    public double? Length { get; init; }
    public double? Volume { get; init; }
    public double Gap { get; init; }
    public double? Depth { get; init; }
    public Vector3D? Normal { get; init; }
    public Axis? Axis { get; init; }
    public double? Radius { get; init; }
    public double? OuterRadius { get; init; }
    public double? HalfAngle { get; init; }
    public (Vector3D OnFirst, Vector3D OnSecond)? ClosestPoints { get; init; }
    public bool Exact { get; init; } = true;

    /// <summary>What its method may be off by, until <see cref="Accuracy.Complete"/> makes that the whole bound.</summary>
    public MeasureErrors Errors { get; init; }

    /// <summary>On an area contact, roughly the length of its border, where that is traced.</summary>
    public double BorderLength { get; init; }

    /// <summary>
    /// On an interference of exact solids: the greatest sum of a shared point's distances to the two boundaries that was met.
    /// A pin through a thin sheet shares a thin volume, yet reaches as far into the pin as its radius.
    /// </summary>
    public double? Penetration { get; init; }

    /// <summary>On an interference that was cut out of triangles: the gist of its form.</summary>
    public OverlapOutline? Outline { get; init; }

    /// <summary>On a clearance, or a contact with a patch missing: the tolerance at which the faces would touch all over.</summary>
    public double? ClosingTolerance { get; init; }

    /// <summary>On round interfaces, whether the first part is the shaft, plug or ball, rather than the bore or seat.</summary>
    public bool FirstIsInner { get; init; }

    /// <summary>On interfaces with an axis, the stretch of it that they cover, measured from its origin.</summary>
    public Interval Span { get; init; }

    /// <summary>On round interfaces, the share of a whole turn about the axis that they cover.</summary>
    public double Wrap { get; init; }

    /// <summary>The indices of the first part's faces that take part.</summary>
    public int[] FirstFaces { get; init; } = [];

    /// <summary>The indices of the second part's faces that take part.</summary>
    public int[] SecondFaces { get; init; } = [];

    /// <summary>The trimmed pieces of an area contact, where geometry is kept.</summary>
    public ContactPatch[] Patches { get; init; } = [];

    /// <summary>Where geometry is kept: the surface of a shared volume that is no exact tube, or the triangles of a mesh's area contact.</summary>
    public TriangleMesh? Mesh { get; init; }

    /// <summary>The pieces of a line contact, where geometry is kept.</summary>
    public Edge[] Curves { get; init; } = [];
}
