using System.Text.RegularExpressions;

namespace Galley.Cooker.Project;

/// <summary>The <c>version</c> of cook.yaml.</summary>
/// <param name="Text">As it was written, for people.</param>
/// <param name="Numbers">Its four numbers, for the systems that take nothing else.</param>
internal sealed partial record GameVersion(string Text, Version Numbers)
{
    public const string Shape = "A version is one to four numbers up to 65535, then any label after '-' or '+', such as 1.2.0 or 0.9-beta.";

    /// <summary>Null where the text does not have the <see cref="Shape"/>.</summary>
    public static GameVersion? Parse(string text)
    {
        if (Pattern().Match(text) is not { Success: true } match) return null;
        var numbers = new int[4];
        foreach (var (index, digits) in match.Groups["number"].Captures.Index())
        {
            if (!ushort.TryParse(digits.ValueSpan, out var number)) return null;
            numbers[index] = number;
        }
        return new(text, new(numbers[0], numbers[1], numbers[2], numbers[3]));
    }

    [GeneratedRegex(@"^(?<number>[0-9]+)(\.(?<number>[0-9]+)){0,3}([-+][0-9A-Za-z.+-]{1,64})?\z")]
    private static partial Regex Pattern();
}
