using Galley.Importing;

namespace Galley.Cooker.Tests;

/// <summary>Damages a good file in seeded ways. Each result must be a valid asset or an <see cref="ImportException"/>.</summary>
internal static class Mutations
{
    public static void Survive<T>(AssetImporter<T> importer, byte[] file, int rounds, Action<T>? use = null)
        where T : class, ICookedAsset => Damage(importer, file, rounds, use);

    public static void Survive(AssetImporter<Texture, ImportSettings> importer, byte[] file, int rounds) =>
        Damage<Texture>(importer, file, rounds, use: null);

    private static void Damage<T>(AssetImporter importer, byte[] file, int rounds, Action<T>? use) where T : ICookedAsset
    {
        rounds = Fuzzing.Rounds(rounds);
        var random = new Random(file.Length);
        var refused = 0;
        for (var round = 0; round < rounds; round++)
        {
            var damaged = file[..(round % 8 == 0 ? random.Next(1, file.Length) : file.Length)];
            for (var edits = random.Next(1, 4); edits > 0; edits--)
                damaged[random.Next(damaged.Length)] = (byte)(random.Next(3) switch { 0 => 0, 1 => 255, _ => random.Next(256) });
            try
            {
                var asset = (T)importer.ImportObject(new LooseImportContext("Damaged" + importer.Extensions[0], damaged));
                asset.Validate();
                use?.Invoke(asset);
            }
            catch (ImportException)
            {
                refused++;
            }
        }
        Assert.InRange(refused, 1, rounds - 1);
    }
}
