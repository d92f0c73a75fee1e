using Galley.Importing;

namespace Invaders;

/// <summary>Cooks a wave that is drawn as text: lines such as <c>C = ./Crab.actor</c>, then rows of those letters and dots.</summary>
public sealed class WaveImporter : AssetImporter<Wave>
{
    public override string Kind => "wave";

    public override IReadOnlyList<string> Extensions => [".wave"];

    public override Wave Import(ImportContext context)
    {
        var (wave, legend, row) = (new Wave(), new Dictionary<char, Archetype<Actor>>(), 0);
        foreach (var (index, line) in context.ReadText().Split('\n').Select(line => line.TrimEnd()).Index())
        {
            if (line is "" or ['#', ..]) continue;
            if (line is [var letter, ' ', '=', .. var path])
            {
                var written = path.TrimStart();
                legend[letter] = context.ReferenceArchetype<Actor>(written, index + 1, line.Length - written.Length + 1);
                continue;
            }
            foreach (var (column, mark) in line.Index().Where(cell => cell.Item != '.'))
            {
                var archetype = legend.GetValueOrDefault(mark) ?? throw new ImportException(
                    $"'{mark}' stands for nothing. Add a line above, such as '{mark} = ./Crab.actor'.", index + 1, column + 1);
                wave.Slots.Add(new() { Archetype = archetype, Cell = new(column - ((line.Length - 1) / 2f), row) });
            }
            row++;
        }
        return wave;
    }
}
