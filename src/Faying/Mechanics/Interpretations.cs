using System.Collections.Concurrent;
using Faying.Assemblies;
using Faying.Interfaces;

namespace Faying.Mechanics;

/// <summary>The functions that each interface may still have, in eight bytes an interface.</summary>
internal sealed class Interpretations(int count)
{
    private readonly Entry[] entries = new Entry[count];
    private readonly ConcurrentDictionary<(FunctionSet, InterfaceFunction?), InterfaceFunction[]> lists = [];

    public FunctionSet this[ComponentInterface item]
    {
        get => entries[item.Id].Candidates;
        set => entries[item.Id].Candidates = value;
    }

    /// <summary>The only candidate, or the one that broke a tie.</summary>
    public InterfaceFunction? Chosen(ComponentInterface item) =>
        entries[item.Id].Preferred is > 0 and var preferred && this[item].Has((InterfaceFunction)(preferred - 1)) ? (InterfaceFunction)(preferred - 1)
            : this[item].Only;

    public InterfaceFunction? Likeliest(ComponentInterface item) => Chosen(item) ?? this[item].First;

    /// <summary>Whether an interface takes part in a joint. Teeth in mesh make a coupling instead.</summary>
    public bool Restrains(ComponentInterface item) => Likeliest(item) is not (null or InterfaceFunction.Play or InterfaceFunction.GearMesh);

    public InterfaceFunction[] Listed(ComponentInterface item) =>
        lists.GetOrAdd((this[item], Chosen(item)), static key => [.. key.Item1.Members.OrderBy(function => function != key.Item2)]);

    /// <summary>Drops the candidates outside a set, unless that would leave none. Returns whether any is inside.</summary>
    public bool Narrow(ComponentInterface item, FunctionSet allowed)
    {
        var left = this[item] & allowed;
        if (!left.IsEmpty)
            this[item] = left;
        return !left.IsEmpty;
    }

    /// <summary>Breaks a tie in favour of a candidate, and keeps the others.</summary>
    public void Prefer(ComponentInterface item, InterfaceFunction function)
    {
        if (this[item].Has(function))
            entries[item.Id].Preferred = (byte)(function + 1);
    }

    public void Name(ComponentInterface item, Component owner, FaceRole role) =>
        (item.First == owner ? ref entries[item.Id].FirstRole : ref entries[item.Id].SecondRole) = (byte)(role + 1);

    public FaceRole? RoleAt(ComponentInterface item, Component owner) => Chosen(item) switch
    {
        InterfaceFunction.Thread => FaceRole.Thread,
        InterfaceFunction.GearMesh => FaceRole.Teeth,
        _ => (item.First == owner ? entries[item.Id].FirstRole : entries[item.Id].SecondRole) is > 0 and var role ? (FaceRole)(role - 1) : null,
    };

    /// <summary>The bytes hold an enum's value plus one, or zero for none.</summary>
    private record struct Entry
    {
        public FunctionSet Candidates;
        public byte Preferred, FirstRole, SecondRole;
    }
}
