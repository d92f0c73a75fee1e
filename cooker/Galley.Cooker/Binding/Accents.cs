using System.Text;

namespace Galley.Cooker.Binding;

/// <summary>
/// Joins letters to their accents in paths. macOS gives file names with them apart, and editors type them joined. It does less than
/// <see cref="Normalizer"/>, which also replaces some characters and would change the ids of assets that are named with them.
/// </summary>
internal static class Accents
{
    public static string Compose(string text)
    {
        var composed = new StringBuilder(text.Length);
        foreach (var next in text)
        {
            if (composed.Length > 0 && CanonicalForms.Join(composed[^1], next) is { } joined) composed[^1] = (char)joined;
            else composed.Append(next);
        }
        return composed.ToString();
    }
}
