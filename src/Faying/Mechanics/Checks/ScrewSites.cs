using Faying.Assemblies;
using Faying.Geometry;
using Faying.Threading;

namespace Faying.Mechanics;

/// <summary>
/// Lists the holes along each fastener that is drawn. A fastener needs no loop of preload for this, since a faulty one has none.
/// </summary>
internal sealed class ScrewSites(Mechanism mechanism, Surroundings surroundings)
{
    /// <summary>
    /// A wider hole than this, over the screw's diameter, is a pocket or a window that the screw happens to cross.
    /// </summary>
    private const double WidestHole = 2.3;

    /// <summary>A nut or a tapped hole up to this many diameters beyond the tip may be meant for the screw.</summary>
    private const double Lookahead = 1.5;

    /// <summary>
    /// The holes under a head that is drawn with no shank are followed for this many of its radii beyond the stack.
    /// </summary>
    private const double BareReach = 1;

    /// <summary>
    /// The thread of a shoulder screw is measured at this share of its length, clear of the chamfer and of the shoulder.
    /// </summary>
    private const double NearTip = 0.1;

    public ScrewSite[] Find(Workers workers)
    {
        var loops = mechanism.Fasteners.DistinctBy(loop => loop.Component).ToDictionary(loop => loop.Component);
        ScrewSite[] sites = [.. mechanism.Facts.Components.SelectMany(component =>
            SitesOf(component, loops.GetValueOrDefault(component)))];
        workers.For(sites.Length, place => AddPassages(sites[place]), 256);
        return sites;
    }

    private ScrewSite[] SitesOf(Component component, Fastener? loop)
    {
        if (mechanism.RoleOf(component) is not { } role || !role.Designation.HasShank()
            || mechanism.Facts.FormOf(component) is not { } form
            || mechanism.Facts.Has(component, Trait.IsMandrel))
            return [];
        bool hasShoulder = role.Designation == Designation.ShoulderScrew && !form.IsRidged;
        double radius = hasShoulder ? form.RadiusAt(NearTip * form.Length) : form.Shank;
        var size = role.Designation == Designation.Rivet ? null : mechanism.Conventions.Sizes.Match(2 * radius);
        ScrewSite Site(Axis axis, double length) =>
            new(component, role.Designation, form, new(axis, length, radius, IsHole: false, Cover: 1), size) { Loop = loop };

        if (mechanism.Facts.Has(component, Trait.BareHead))
            return loop is null ? [] : [Site(loop.Axis, loop.Grip + BareReach * radius) with { IsBareHead = true }];
        var own = form.AxisOn(component);
        double half = form.Length / 2;
        if (role.Designation == Designation.Stud)
            return [Site(own.BackFrom(half), half), Site(own with { Origin = own.At(half) }, half)];
        double length = form.Length - form.HeadLength;
        return [Site(own.BackFrom(length), length)];
    }

    private void AddPassages(ScrewSite site)
    {
        var line = site.Shank with { Length = site.Shank.Length + Lookahead * site.Shank.Diameter };
        foreach (var component in surroundings.Near(line.Bounds))
        {
            if (component == site.Component)
                continue;
            var kind = KindOf(component, line);
            foreach (var hole in HolesOf(component, kind, line))
            {
                var span = hole.SpanOn(site.Axis);
                // The length of a head is known to one station, so a counterbore may seem to reach that far down the shank.
                if (span.Max <= site.Form.Length / RadialProfile.Stations || hole.Radius > WidestHole * site.Form.Shank)
                    continue;
                // The whole of a stud counts, though the site is one half of it.
                double start = site.Designation == Designation.Stud ? -site.Shank.Length : 0;
                var entered = span.Intersection(new(start, site.Shank.Length));
                site.Passages.Add(new(component, kind, hole, span, line.OffsetOf(hole), RadiusAt(site, entered), entered.Length));
            }
        }
        site.Passages.Sort((one, other) => one.Span.Middle.CompareTo(other.Span.Middle));
    }

    /// <summary>
    /// The bore of a nut goes from face to face, whatever its chamfers and its modelled thread leave of a cylinder.
    /// </summary>
    private IEnumerable<Round> HolesOf(Component component, PassageKind kind, Round line)
    {
        if (kind is PassageKind.Part or PassageKind.Bearing || BoreOf(component) is not { } bore)
            return surroundings.HolesAlong(component, line);
        return bore.Axis.Direction.IsParallelTo(line.Axis.Direction) && line.Reaches(bore, 0) ? [bore] : [];
    }

    private Round? BoreOf(Component component) => mechanism.Facts.FormOf(component) is { Kind: FormKind.Ring } ring
        ? new(ring.AxisOn(component), ring.Length, ring.Bore, IsHole: true, Cover: 1) : null;

    private PassageKind KindOf(Component component, Round line)
    {
        var facts = mechanism.Facts;
        if (facts.BearingOf(component) is not null)
            return PassageKind.Bearing;
        var designation = mechanism.RoleOf(component)?.Designation;
        // A disc that passes for a washer is a part like any other to the screws of its bolt circle.
        if (designation is not (Designation.Nut or Designation.LockNut or Designation.Washer)
            || (BoreOf(component) is { } bore && line.OffsetOf(bore) >= line.Radius))
            return PassageKind.Part;
        // A washer that is too narrow overlaps its screw as a thread would, and is then taken for a nut.
        bool isWasher = designation == Designation.Washer || facts.Has(component, Trait.FlatRing | Trait.StandardBore);
        return isWasher || facts.Has(component, Trait.InsideNut) ? PassageKind.Washer : PassageKind.Nut;
    }

    /// <summary>
    /// A screw may be thinner toward its tip. Only a shoulder, and no countersunk head, makes it wider than its thread.
    /// </summary>
    private static double RadiusAt(ScrewSite site, Interval entered)
    {
        if (!site.IsHeadedScrew || site.Form.IsRidged || entered.Length < site.Shank.Radius)
            return site.Shank.Radius;
        double radius = site.Form.RadiusAt(site.Shank.Length - entered.Middle);
        if (HoleMeasures.AreAlike(radius, site.Shank.Radius))
            return site.Shank.Radius;
        return site.Designation == Designation.ShoulderScrew ? radius : Math.Min(radius, site.Shank.Radius);
    }
}
