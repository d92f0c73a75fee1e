using System.Globalization;
using System.Text.RegularExpressions;
using Galley.Packages;

namespace Galley.Hosting;

/// <summary>The text of <c>--input</c> and <c>--record</c>. An event with the number N applies once N ticks have run.</summary>
internal static class InputFile
{
    private const string Shape = "A line is like '30 press W', '90 release W' or '12 axis MouseX 4.5'.";
    private const float LargestValue = 1e6f;
    private const int LongestQuoted = 40;

    /// <summary>The events in order of tick, and within a tick in the order that they were written.</summary>
    /// <exception cref="GalleyException">It gives the line and column of the first mistake.</exception>
    public static Queue<(long Tick, InputEvent Event)> Read(string path)
    {
        if (!File.Exists(path)) throw new GalleyException($"There is no input file {path}.");
        var events = new List<(long Tick, InputEvent Event)>();
        foreach (var (index, line) in PatientFile.ReadAllLines(path).Index())
            if (Regex.Matches(line.Split('#')[0], @"\S+") is { Count: > 0 } words) events.Add(Parse(words, path, index + 1));
        return new(events.OrderBy(timed => timed.Tick));
    }

    public static string Format(long tick, InputEvent change) => change.IsButton
        ? string.Create(CultureInfo.InvariantCulture, $"{tick} {(change.Value == 0 ? "release" : "press")} {change.Key}")
        : string.Create(CultureInfo.InvariantCulture, $"{tick} axis {change.Key} {change.Value}");

    public static Key? FindKey(string name) => (Key?)((EnumType)PropertyType.Of(typeof(Key))).Find(name)?.GetValue(null);

    public static string NoSuchKey(string name) =>
        $"There is no key '{name[..Math.Min(name.Length, LongestQuoted)]}'.{Suggestion.OrList(name, Enum.GetNames<Key>())}";

    private static (long, InputEvent) Parse(MatchCollection words, string path, int line)
    {
        if (!long.TryParse(Word(0), NumberStyles.None, CultureInfo.InvariantCulture, out var tick))
            throw Mistake(0, $"{Quoted(0)} is not a tick number. {Shape}");
        var verb = Word(1).ToLowerInvariant();
        if (verb is not ("press" or "release" or "axis")) throw Mistake(1, $"{Quoted(1)} is not press, release or axis. {Shape}");
        var key = FindKey(Word(2)) ?? throw Mistake(2, NoSuchKey(Word(2)));

        var change = new InputEvent(key, verb == "press" ? 1 : 0);
        var length = verb == "axis" ? 4 : 3;
        if (verb == "axis")
        {
            if (change.IsButton) throw Mistake(2, $"{key} is a button, so use press or release.");
            if (!float.TryParse(Word(3), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                || !(Math.Abs(value) <= LargestValue))
                throw Mistake(3, $"{Quoted(3)} is not a number from -1000000 to 1000000.");
            change = new(key, value);
        }
        return words.Count > length ? throw Mistake(length, $"{Quoted(length)} is one word too many. {Shape}") : (tick, change);

        string Word(int index) => index < words.Count ? words[index].Value : throw Mistake(index, $"The line ends too soon. {Shape}");

        string Quoted(int index) => $"'{Word(index)[..Math.Min(Word(index).Length, LongestQuoted)]}'";

        GalleyException Mistake(int index, string message)
        {
            var column = 1 + (index < words.Count ? words[index].Index : words[^1].Index + words[^1].Length);
            return new($"{path}({line},{column}): error GAL3101: {message}") { IsLocated = true };
        }
    }
}
