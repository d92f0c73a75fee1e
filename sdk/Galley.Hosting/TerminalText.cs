namespace Galley.Hosting;

internal static class TerminalText
{
    /// <summary>
    /// Text from content with its control characters made visible, so that it cannot move the cursor or recolour a terminal.
    /// Windows' line ends, which its exceptions and tools are full of, become plain ones.
    /// </summary>
    public static string Safe(string text) =>
        text.Any(IsUnsafe) ? string.Concat(text.Replace("\r\n", "\n").Select(letter => IsUnsafe(letter) ? '\ufffd' : letter)) : text;

    private static bool IsUnsafe(char letter) =>
        (char.IsControl(letter) && letter is not ('\n' or '\t'))
            || letter is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
