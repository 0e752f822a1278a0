using Faying.Findings;
using Faying.Mechanics;

namespace Faying.Cli.Terminal;

/// <summary>The summary's section on how far each joint can move. It was asked for, so it lists every joint.</summary>
internal sealed class TravelSummary(Mechanism mechanism)
{
    private readonly MotionSummary names = new(mechanism);

    public string[] Lines(IReadOnlyList<JointTravel> travels)
    {
        if (travels.Count == 0)
            return ["No joint was swept"];
        // Many classes of a real assembly have one name, so each joint has its number in the report and in URDF.
        string Number(Joint joint) => $"{mechanism.Tree.Between(joint.First, joint.Second)}";
        var rows = travels.SelectMany(travel =>
            Rows(travel).Select(string[] (row, line) => [line == 0 ? Number(travel.Joint) : "", .. row]));
        return ["Travel from the drawn position", .. Tables.Lines([">Joint", "Class", "Against", ">Travel", "Until"], rows)];
    }

    private string[][] Rows(JointTravel travel)
    {
        // As in URDF, it is the class further from the frame that moves.
        var joint = travel.Joint;
        bool isReversed = mechanism.Tree.Parents[joint.First] == joint.Second;
        string moved = names.Title(isReversed ? joint.First : joint.Second);
        string still = names.Title(isReversed ? joint.Second : joint.First);
        var (back, forth) = isReversed ? (travel.Upper, travel.Lower) : (travel.Lower, travel.Upper);
        if (travel.TurnsFully)
            return [[moved, still, "turns fully", ""]];
        string[] Cells(TravelEnd? end, string sign)
        {
            if (end is null)
                return [$"{sign}any angle", ""];
            string amount = Amount(travel, Math.Abs(end.Position));
            return [amount == Amount(travel, 0) ? amount : sign + amount, Cause(end)];
        }

        return [[moved, still, .. Cells(back, "-")], ["", "", .. Cells(forth, "+")]];
    }

    private static string Amount(JointTravel travel, double position)
    {
        if (travel.Slides)
            return $"{Wording.Number(Math.Round(position, 2))} mm";
        double turns = position / Math.Tau;
        string angle = turns > 2 ? $"{Wording.Number(Math.Round(turns, 2))} turns" : $"{Wording.Number(Math.Round(360 * turns, 1))}°";
        return travel.Joint.Pitch is { } pitch ? $"{angle} ({Wording.Number(Math.Round(pitch * turns, 2))} mm)" : angle;
    }

    private string Cause(TravelEnd end)
    {
        if (end.Components is not [var first, var second])
            return "the linkage can go no further";
        string pair = $"{names.Name(first)} and {names.Name(second)}";
        return end.Cause switch
        {
            TravelStop.Clash => $"{pair} meet",
            TravelStop.EndStop => $"{pair} are at their end stop",
            _ => $"{pair} come apart",
        };
    }
}
