using Faying.Findings;
using Faying.Threading;

namespace Faying.Mechanics;

/// <summary>The checks that need to know which parts are fasteners. docs/fasteners.md says what each means.</summary>
internal static class FastenerChecks
{
    public static IEnumerable<Finding> Find(Mechanism mechanism, Workers workers)
    {
        var surroundings = new Surroundings(mechanism);
        var sites = new ScrewSites(mechanism, surroundings).Find(workers);
        var crooked = new CrookedStacks(mechanism);
        var wrongSize = new WrongSize(mechanism, sites);
        var bottomsOut = new BottomsOut(mechanism);
        var engagement = new ShortEngagement(mechanism, surroundings);
        var access = new ToolAccess(mechanism, surroundings);

        Finding[] Examine(ScrewSite site)
        {
            // The first fault of a joint hides or causes the later ones, so it is the only one that is told.
            if (crooked.Find(site) is { } offset)
                return [offset];
            if (wrongSize.Find(site) is [_, ..] misfits)
                return misfits;
            return (bottomsOut.Find(site) ?? engagement.Find(site) ?? access.Find(site)) is { } fault ? [fault] : [];
        }

        var ofScrews = workers.Map(sites.Length, place => Examine(sites[place]), 256).SelectMany(found => found);
        var misaligned = new MisalignedHoles(mechanism, surroundings).Find(workers);
        return [.. ofScrews, .. misaligned, .. new EmptyHoles(mechanism, surroundings).Find(sites)];
    }
}
