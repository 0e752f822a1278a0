using Faying.Assemblies;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>How one member of a loop fares under the preload.</summary>
internal enum Balance
{
    /// <summary>Nothing in the loop pushes back.</summary>
    Unopposed,

    /// <summary>A moment or a cross force is left over.</summary>
    Upset,

    /// <summary>The loop's own interfaces balance it, along the axis.</summary>
    InLine,

    /// <summary>Its interfaces balance it, with moments or cross forces among them.</summary>
    Braced,
}

/// <summary>
/// Equation 1 of Shahwan et al. (2012) for one member: the wrenches at all its interfaces must be able to add up to zero.
/// </summary>
/// <param name="reasoning">What is known so far.</param>
/// <param name="shank">The shank that is tightened.</param>
/// <param name="load">The loop.</param>
/// <param name="member">The component to balance.</param>
/// <param name="loaded">The support that surely presses on it.</param>
internal readonly struct MemberBalance(Reasoning reasoning, Shank shank, Load load, Component member, ComponentInterface loaded)
{
    /// <summary>Friction is left out of the wrenches. Between dry metals it makes up for about this share of the load.</summary>
    private const double Friction = 0.15;

    /// <summary>
    /// A member with more interfaces than this is taken to be held well enough, so a skin's ten thousand bolts cost nothing.
    /// </summary>
    private const int MostInterfaces = 48;

    /// <summary>
    /// A fit that could as well be glued or threaded would balance anything, so only the shank's own fits count as such.
    /// </summary>
    private static readonly FunctionSet Bonds = FunctionSet.Of(InterfaceFunction.Thread, InterfaceFunction.Adherence);

    private readonly InterfaceWrenches wrenches = new(reasoning, load);

    public Component Member => member;

    /// <summary>Whether a bore around the shank passes the loop's load to this member, or from it.</summary>
    public bool IsAnchoredBy(Hold hold) => member == hold.Component
        || (member == load.Shank
            && (hold.Component == load.Start || hold.Component == load.Holder || load.Stack.Contains(hold.Component)));

    /// <summary>Tries the balance with every candidate function, or with one interface held to one function.</summary>
    public Balance Try(ComponentInterface? trial = null, FunctionSet function = default)
    {
        foreach (var hold in shank.Holds)
        {
            if (!IsAnchoredBy(hold))
                continue;
            foreach (var item in hold.Interfaces)
            {
                // A thread, a press fit and a bond each carry any wrench.
                if (!((item == trial ? function : reasoning.Functions[item]) & FunctionScrews.Thrusting).IsEmpty)
                    return Balance.InLine;
            }
        }
        if (OtherSupport() is not { } opposite)
            return Balance.Unopposed;
        if (reasoning.Graph.Around(member).Count > MostInterfaces || (wrenches.IsCentred(loaded) && wrenches.IsCentred(opposite)))
            return Balance.InLine;
        return Imbalance(trial, function) < Friction ? Balance.Braced : Balance.Upset;
    }

    private ComponentInterface? OtherSupport()
    {
        foreach (var support in load.Supports)
        {
            if (support != loaded && (support.First == member || support.Second == member))
                return support;
        }
        return null;
    }

    private double Imbalance(ComponentInterface? trial, FunctionSet function)
    {
        var cone = new WrenchCone();
        var pushed = member == load.Start && loaded == load.Supports[0] ? -load.Axis.Direction : load.Axis.Direction;
        foreach (var item in reasoning.Graph.Around(member))
        {
            // An overlap that stands for a seat has no function of its own.
            bool isSunk = item.Kind == InterfaceKind.Interference && !item.IsBore(0.51) && load.Supports.Contains(item);
            var carried = isSunk ? wrenches.Pressing(item, item == loaded ? pushed : -pushed)
                : Carried(item, item == trial ? function : Unbonded(reasoning.Functions[item]));
            foreach (var wrench in carried)
                cone.Add(wrench, item == loaded ? wrench.Linear.Dot(pushed) : 0);
        }
        return cone.Imbalance();
    }

    private List<Screw> Carried(ComponentInterface item, FunctionSet functions)
    {
        // Nobody knows what a clash or a contact of edges stands for, so it may carry anything.
        if (functions.IsEmpty && item.Kind != InterfaceKind.Clearance)
            functions = InterfaceFunction.Adherence;
        // Under a head, a member tilts until a small gap closes.
        if (item is { Kind: InterfaceKind.Clearance, Shape: InterfaceShape.Planar } && load.Grip > 0)
            functions = InterfaceFunction.PlanarSupport;
        List<Screw> carried = [];
        foreach (var function in functions.Members)
            carried.AddRange(wrenches.Of(item, function, member));
        return carried;
    }

    private static FunctionSet Unbonded(FunctionSet functions) => (functions & ~Bonds).IsEmpty ? functions : functions & ~Bonds;
}
