using Faying.Assemblies;
using Faying.Findings;

namespace Faying.Mechanics;

/// <summary>Lengths and names in the findings on fasteners and the causes of clashes.</summary>
internal static class CheckWording
{
    /// <summary>To a hundredth of a millimetre, with the unit.</summary>
    public static string Length(double length) => $"{Wording.Number(Math.Round(length, 2))} mm";

    /// <summary>To a tenth of a millimetre, for what is only roughly known.</summary>
    public static string About(double length) => Length(Math.Round(length, 1));

    public static string Name(this Mechanism mechanism, Component component) => mechanism.Graph.Assembly.NameOf(component);

    /// <summary>How a cause names one of two components. The message has given both paths, so the least that tells them apart will do.</summary>
    public static string NameBeside(this Mechanism mechanism, Component component, Component other)
    {
        if (component.Name != other.Name)
            return component.Name;
        return mechanism.Name(component) != mechanism.Name(other) ? mechanism.Name(component) : $"the one at {Wording.Place(component.Centroid)}";
    }

    /// <summary>
    /// A fault of a fastener at another component. The message is the fastener's title and name, and then the rest.
    /// </summary>
    public static Finding Fault(this Mechanism mechanism, FindingKind kind, ScrewSite site, Component other, string rest) =>
        new(kind, [site.Component, other], $"the {site.Title} {mechanism.Name(site.Component)} {rest}")
        {
            Interfaces = mechanism.Graph.InterfacesBetween(site.Component, other),
        };
}
