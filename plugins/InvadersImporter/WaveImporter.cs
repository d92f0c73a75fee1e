using Galley.Importing;

namespace Invaders;

/// <summary>Cooks a wave that is drawn as text: lines such as <c>C = ./Crab.actor</c>, then rows of those letters and dots.</summary>
public sealed class WaveImporter : AssetImporter<Wave>
{
    public override string Kind => "wave";

    public override IReadOnlyList<string> Extensions => [".wave"];

    public override Wave Import(ImportContext context)
    {
        var wave = new Wave();
        var legend = new Dictionary<char, Archetype<Actor>>();
        var lineNumber = 0;
        var row = 0;
        foreach (var untrimmed in context.ReadText().Split('\n'))
        {
            lineNumber++;
            var line = untrimmed.TrimEnd();
            if (line is "" or ['#', ..]) continue;
            if (line is [var letter, ' ', '=', .. var rest])
            {
                // Given a line and column, the cook can point at a path that leads nowhere.
                var path = rest.TrimStart();
                var column = line.Length - path.Length + 1;
                legend[letter] = context.ReferenceArchetype<Actor>(path, lineNumber, column);
            }
            else
            {
                wave.Slots.AddRange(ReadRow(line, lineNumber, row, legend));
                row++;
            }
        }
        return wave;
    }

    private static IEnumerable<WaveSlot> ReadRow(string line, int lineNumber, int row, Dictionary<char, Archetype<Actor>> legend)
    {
        var middle = (line.Length - 1) / 2f;
        foreach (var (index, letter) in line.Index())
        {
            if (letter == '.') continue;
            if (!legend.TryGetValue(letter, out var archetype))
            {
                var message = $"'{letter}' stands for nothing. Add a line above, such as '{letter} = ./Crab.actor'.";
                throw new ImportException(message, lineNumber, index + 1);
            }
            yield return new() { Archetype = archetype, Cell = new(index - middle, row) };
        }
    }
}
