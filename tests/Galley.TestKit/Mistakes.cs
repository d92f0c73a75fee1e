using Galley.Cooker.Diagnostics;
using Xunit;

namespace Galley.TestKit;

internal static class Mistakes
{
    /// <summary>
    /// Writes a file in which <c>»</c> marks a mistake, and checks that the cook gives one error, at that very place, with this code
    /// and these words.
    /// </summary>
    public static void Refuses(this ScratchProject project, string file, string marked, int code, params string[] words)
    {
        var path = file == "cook.yaml" ? file : "content-src/" + file;
        project.WriteFile(path, marked.Replace("»", ""));
        var before = marked[..marked.IndexOf('»')];
        var error = project.CookError();
        var expected = new Location(path, before.Count(letter => letter == '\n') + 1, before.Length - before.LastIndexOf('\n'));
        Assert.True(error.At == expected && error.Code == $"GAL{code}", $"Expected GAL{code} at {expected}, and got {error}");
        Assert.All(words, word => Assert.Contains(word, error.Message, StringComparison.Ordinal));
    }
}
