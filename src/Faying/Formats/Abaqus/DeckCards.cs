using Faying.Assemblies;

namespace Faying.Formats.Abaqus;

/// <summary>What makes a deck run as it is. The deck writes each component's section, for solids and beams alike.</summary>
/// <param name="WriteMaterials">Writes the *MATERIAL cards.</param>
/// <param name="MaterialOf">The name of a component's material on those cards. Null stands for the elements in no component.</param>
/// <param name="Modes">How many modes a *FREQUENCY step finds, or null for no such step. It follows the pretension's step.</param>
internal sealed record DeckCards(Action<TextWriter> WriteMaterials, Func<Component?, string> MaterialOf, int? Modes = null);
