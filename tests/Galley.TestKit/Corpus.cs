namespace Galley.TestKit;

/// <summary>Other people's glTF, TGA and audio files with expected results. They are kept outside the repository.</summary>
internal static class Corpus
{
    private static readonly string Root = Environment.GetEnvironmentVariable("GALLEY_CORPUS") ?? Repository.PathOf("../shared/corpus");

    /// <summary>The full path of a corpus file or folder. Skips the test where there is no corpus.</summary>
    public static string PathOf(string relative)
    {
        Needs.That(Directory.Exists(Root), "The corpus is not at ../shared/corpus, and GALLEY_CORPUS does not name it.");
        return Path.GetFullPath(Path.Combine(Root, relative));
    }

    /// <summary>The rows of a folder's expected.tsv, each by column name.</summary>
    public static List<Dictionary<string, string>> Expected(string folder)
    {
        var lines = File.ReadAllLines(PathOf($"{folder}/expected.tsv"));
        var columns = lines[0].Split('\t');
        return [.. lines.Skip(1).Select(line => columns.Zip(line.Split('\t')).ToDictionary())];
    }
}
