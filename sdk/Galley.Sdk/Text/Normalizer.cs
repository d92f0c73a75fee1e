using System.Runtime.InteropServices;
using System.Text;

namespace Galley;

/// <summary>Puts text into Unicode's composed form, NFC. Keep one and reuse it: it then allocates nothing.</summary>
internal sealed class Normalizer
{
    // A mark's class, its place and the mark itself are packed into one number, so that a plain sort keeps equal marks in order.
    private const int CharacterBits = 21, ClassShift = 53;

    private readonly List<long> _parts = [];
    private readonly List<char> _output = [];

    /// <summary>The same string, where it is in NFC already.</summary>
    public static string Normalize(string text)
    {
        if (IsStable(text)) return text;
        var normal = new Normalizer().Apply(text);
        return normal.SequenceEqual(text) ? text : new(normal);
    }

    /// <summary>The result is good until the next call.</summary>
    public ReadOnlySpan<char> Apply(ReadOnlySpan<char> text)
    {
        if (IsStable(text)) return text;
        Split(text);
        SortMarks();
        Join();
        _output.Clear();
        Span<char> units = stackalloc char[2];
        foreach (var part in _parts) _output.AddRange(units[..new Rune(CharacterOf(part)).EncodeToUtf16(units)]);
        return CollectionsMarshal.AsSpan(_output);
    }

    private static bool IsStable(ReadOnlySpan<char> text)
    {
        foreach (var character in text.EnumerateRunes())
            if (!CanonicalForms.IsStable(character.Value)) return false;
        return true;
    }

    private static int CharacterOf(long part) => (int)(part & ((1 << CharacterBits) - 1));

    private static int ClassOf(long part) => (int)(part >> ClassShift);

    private void Split(ReadOnlySpan<char> text)
    {
        _parts.Clear();
        Span<int> parts = stackalloc int[CanonicalForms.MostParts];
        foreach (var character in text.EnumerateRunes())
        {
            foreach (var part in parts[..CanonicalForms.Split(character.Value, parts)])
                _parts.Add(((long)CanonicalForms.ClassOf(part) << ClassShift) + ((long)_parts.Count << CharacterBits) + part);
        }
    }

    private void SortMarks()
    {
        var parts = CollectionsMarshal.AsSpan(_parts);
        for (int start = 0, end = 0; end <= parts.Length; end++)
        {
            if (end < parts.Length && ClassOf(parts[end]) != 0) continue;
            parts[start..end].Sort();
            start = end + 1;
        }
    }

    // A mark joins the last letter unless one of the same class lies between them.
    private void Join()
    {
        var (kept, letter) = (0, -1);
        for (var next = 0; next < _parts.Count; next++)
        {
            var part = _parts[next];
            var reaches = letter >= 0 && (letter == kept - 1 || ClassOf(_parts[kept - 1]) < ClassOf(part));
            if (reaches && CanonicalForms.Join(CharacterOf(_parts[letter]), CharacterOf(part)) is { } joined)
            {
                _parts[letter] = joined;
                continue;
            }
            if (ClassOf(part) == 0) letter = kept;
            _parts[kept++] = part;
        }
        CollectionsMarshal.SetCount(_parts, kept);
    }
}
