using Faying.Assemblies;
using Faying.Breps;
using Faying.Geometry;
using Faying.Interfaces;
using static Faying.Mechanics.InterfaceFunction;

namespace Faying.Mechanics;

/// <summary>Gives an interface the functions of its leaf in the taxonomy, less those that its measures rule out.</summary>
internal sealed class Taxonomy(Reasoning reasoning)
{
    private readonly Conventions conventions = reasoning.Conventions;

    public FunctionSet Candidates(ComponentInterface item)
    {
        var listed = conventions.Taxonomy.GetValueOrDefault((item.Kind, item.Shape));
        FunctionSet kept = default;
        for (var left = listed; left.First is { } function; left &= ~(FunctionSet)function)
            kept |= Admits(item, function) ? function : default(FunctionSet);
        // Flanks and crests that meet are the thread itself, and no support.
        return item.Shape != InterfaceShape.Cylindrical && kept.Has(InterfaceFunction.Thread) ? InterfaceFunction.Thread : kept;
    }

    /// <summary>The centre of the ball at an interface, if one of its sides is a ball.</summary>
    public static Vector3D? BallCentre(Reasoning reasoning, ComponentInterface item)
    {
        Vector3D? On(Component component, int[] faces) => reasoning.FormOf(component) is { Kind: FormKind.Ball } ? component.Centroid
            : component.Part.Body is { } body && faces.Length > 0 && body.Faces[faces[0]] is { Surface: Sphere sphere, SameSense: true }
            ? component.Placement.Apply(sphere.Centre) : null;
        return item.Shape == InterfaceShape.Spherical ? item.Axis?.Origin : On(item.First, item.Local.FirstFaces) ?? On(item.Second, item.Local.SecondFaces);
    }

    private bool Admits(ComponentInterface item, InterfaceFunction function)
    {
        var local = item.Local;
        bool isBore = item.IsBore(conventions.LeastWrap), isRim = local is { Shape: InterfaceShape.Circular, Normal: null };
        double diameter = 2 * item.ShaftRadius(), depth = item.Kind == InterfaceKind.Interference ? (local.OuterRadius - local.Radius ?? 0) / diameter : 0;
        return function switch
        {
            PlanarSupport => local.Normal is not null,
            PointSupport => LiesOnAFace(item),
            LinearSupport or GearMesh when item.Shape == InterfaceShape.Linear =>
                local is { Axis: { } line, Normal: { } normal } && normal.IsSquareTo(line.Direction) && LiesOnAFace(item),
            LinearSupport => local is { Normal: not null, Axis: not null },
            AnnularSupport or SphericalFit when isRim => BallCentre(reasoning, item) is { } centre
                && function == (centre.DistanceTo(item.Axis!.Value.Origin) <= 0.05 * local.Radius ? AnnularSupport : SphericalFit),
            ConicalSupport when isRim => local.Wrap >= conventions.LeastWrap && BallCentre(reasoning, item) is null,
            AnnularSupport or SphericalFit or ConicalSupport => local is { Normal: null, Axis: not null },
            ToroidalSupport or CylindricalFit or RollingContact => local.Axis is not null,
            RunningFit => isBore && local.Gap <= conventions.RunningGap * diameter,
            InterfaceFunction.Thread => DrawingOf(item, isBore, diameter, depth) is { } drawing && conventions.Draws(drawing),
            Spline => isBore && (item.Kind != InterfaceKind.Interference || (depth > conventions.PressFitDepth && depth <= conventions.ThreadDepth)),
            PressFit => isBore && depth <= conventions.PressFitDepth,
            _ => true,
        };
    }

    /// <summary>Where only edges or corners meet, as between blocks on a diagonal, the least motion parts them, so they support nothing.</summary>
    private bool LiesOnAFace(ComponentInterface item)
    {
        bool Holds(Face face, Vector3D point, Vector3D normal) => face.Surface is not CanonicalSurface || (Math.Abs(face.NormalNear(point).Dot(normal)) > 0.99
            && (face.Surface is not Plane || face.NearestOnBoundary(point, 3 * reasoning.Graph.Tolerance) is null));
        bool Faces(Component side, int[] faces, Vector3D normal) => side.Part.Body is not { } body
            || Array.Exists(faces, face => Holds(body.Faces[face], side.Placement.ToLocal(item.Location), side.Placement.DirectionToLocal(normal)));
        return item.Normal is { } normal && (Faces(item.First, item.Local.FirstFaces, normal) || Faces(item.Second, item.Local.SecondFaces, normal));
    }

    private ThreadDrawing? DrawingOf(ComponentInterface item, bool isBore, double diameter, double depth)
    {
        if (item.Shape != InterfaceShape.Cylindrical)
            return Ridges(item, item.First, item.Second) ?? Ridges(item, item.Second, item.First) ?? (IsSkewTube(item) ? ThreadDrawing.Overlap : null);
        if (!isBore)
            return null;
        var (shank, hole) = (reasoning.FormOf(item.Inner()), reasoning.FormOf(item.Across(item.Inner())));
        // The root of a modelled thread is far from every hole, and a head is no thread.
        if (shank is { IsHeaded: true } && (diameter > 2.3 * shank.Shank || (shank.IsRidged && diameter < 1.85 * shank.Shank && hole?.HasNutShape != true)))
            return null;
        return item.Kind switch
        {
            InterfaceKind.Contact => ThreadDrawing.Equal,
            InterfaceKind.Interference =>
                depth <= conventions.ThreadDepth && (depth > conventions.PressFitDepth || shank?.IsDriven == true) ? ThreadDrawing.Overlap : null,
            _ => IsThreadGap(diameter, 2 * (item.OuterRadius ?? diameter), hole) ? ThreadDrawing.Gap : null,
        };
    }

    /// <summary>A hole that is barely wider than the shank, or one at the major diameter around a shank at the minor one.</summary>
    private bool IsThreadGap(double shank, double bore, PartForm? hole) =>
        bore - shank <= 2 * conventions.ThreadGap * shank * (hole?.HasNutShape == true ? Conventions.LooseNut : 1)
        || (conventions.Sizes.Match(bore) is { } size && Math.Abs(size.Diameter - bore) < 0.005 * bore && size.Misfit(shank) < 0.16 * size.Pitch
            && hole?.HasWasherShape != true);

    /// <summary>An overlap all round a screw's shank, where chamfers or a slight offset hide the tube.</summary>
    private bool IsSkewTube(ComponentInterface item) => item.Local is { Kind: InterfaceKind.Interference, Axis: not null, Wrap: > 0.9, Radius: { } radius }
        && item.Penetration() <= conventions.ThreadDepth * 2 * radius && reasoning.FormOf(item.Inner()) is { IsDriven: true } form
        && Math.Abs(radius - form.Shank) < 0.3 * form.Shank
        && form.AxisOn(item.Inner()).DistanceTo(item.Location) <= 0.6 * form.Shank;

    /// <summary>Modelled ridges give interfaces of any shape. They are known by their place: around a ridged shank, or between a shank and a nut on it.</summary>
    private ThreadDrawing? Ridges(ComponentInterface item, Component inner, Component outer)
    {
        if (reasoning.FormOf(inner) is not { HasShank: true } form || item.Shape == InterfaceShape.Planar
            || item.Penetration() > conventions.ThreadDepth * 2.5 * form.Shank)
            return null;
        var axis = form.AxisOn(inner);
        double offset = axis.DistanceTo(item.Location), along = axis.Along(item.Location);
        if (along > form.Length - form.HeadLength - 0.25 * form.Shank || offset > 1.15 * form.Shank)
            return null;
        if (reasoning.FormOf(outer) is { HasNutShape: true } nut && axis.Carries(nut.AxisOn(outer), form.Shank) && nut.Bore > 0.65 * form.Shank)
            return item.Kind != InterfaceKind.Clearance || form.IsRidged && nut.Bore < form.Shank ? ThreadDrawing.Helix
                : IsThreadGap(2 * form.Shank, 2 * nut.Bore, nut) ? ThreadDrawing.Gap : null;
        return form.IsRidged && item.Kind != InterfaceKind.Clearance && offset <= 0.75 * form.Shank && along > 0.3 * form.Shank ? ThreadDrawing.Helix : null;
    }
}
