namespace Galley.Cli.Shipping.Notices;

/// <summary>
/// The texts in Licences/: standard licences by their SPDX names, and notices by the id of a package that does not carry its own.
/// </summary>
internal static class LicenceTexts
{
    public static string? Find(string name)
    {
        if (typeof(LicenceTexts).Assembly.GetManifestResourceStream($"Licences/{name}.txt") is not { } text) return null;
        using var reader = new StreamReader(text);
        return reader.ReadToEnd();
    }

    /// <summary>The text of each licence in an expression such as <c>MIT OR Apache-2.0</c>, with null for one that is not here.</summary>
    public static List<string?> OfExpression(string expression) =>
        [.. expression.Split(' ', '(', ')').Where(word => word is not ("" or "AND" or "OR" or "WITH")).Select(Find)];
}
