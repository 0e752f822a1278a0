using Faying.Geometry;
using Faying.Mechanics;
using static Faying.Tests.Mechanics.Workshop;

namespace Faying.Tests.Mechanics;

public class JointGuideTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ARollerTurnsAboutItsOwnAxisAndSlidesAlongItsPlate(bool plateFirst)
    {
        var lying = Transform.Frame(new(0, 3, 6), Vector3D.UnitX, Vector3D.UnitY);
        var (plate, roller) = (Slab(Square(60), -5, 0), Slab(Round(12), -10, 10));
        var rig = plateFirst ? new Rig().Add("plate", plate).Add("roller", roller, lying) : new Rig().Add("roller", roller, lying).Add("plate", plate);
        var mechanism = rig.ReasonStrictly();
        var joint = Assert.Single(mechanism.Joints);

        var guide = JointGuide.Of(joint, mechanism);

        Assert.Equal(JointType.LineOnPlane, joint.Type);
        Assert.Equal(mechanism.ClassOf(mechanism.Named("plate")), guide.Class);
        Assert.InRange(guide.Centre.DistanceTo(new(0, 3, 6)), 0, 1e-3);
    }
}
