using Galley.Cooker.Diagnostics;
using Galley.Importing;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Galley.Cooker.Yaml;

/// <summary>Builds a located tree from the parser's events, within limits on size, depth and alias expansion.</summary>
internal sealed class YamlReader
{
    public const int MaxBytes = 64 << 20;
    public const int MaxDepth = 64;
    public const int MaxAliasedNodes = 2_000_000;

    private readonly string _file;
    private readonly string _text;
    private readonly Parser _parser;
    private readonly List<Diagnostic> _diagnostics;
    private readonly Dictionary<string, YamlNode> _anchors = [];
    private long _aliased;

    private YamlReader(string file, string text, List<Diagnostic> diagnostics) =>
        (_file, _text, _diagnostics, _parser) = (file, text, diagnostics, new(new StringReader(text)));

    /// <summary>The file's top mapping, which is empty for an empty file, or null after an error that leaves nothing to check.</summary>
    public static YamlMap? Read(ReadOnlySpan<byte> bytes, string file, List<Diagnostic> diagnostics)
    {
        try
        {
            if (bytes.Length > MaxBytes)
                throw new ImportException((int)Code.OverLimit, $"A YAML file may hold at most {MaxBytes >> 20} MB. Split it.");
            return new YamlReader(file, YamlText.Prepare(TextDecoder.Decode(bytes)), diagnostics).ReadDocument();
        }
        catch (ImportException error)
        {
            diagnostics.Add(Diagnostic.Error((Code)error.Code, new(file, error.Line, error.Column), error.Message));
            return null;
        }
    }

    private YamlMap ReadDocument()
    {
        try
        {
            _parser.Consume<StreamStart>();
            if (!_parser.TryConsume<DocumentStart>(out _)) return new(new(_file), []);
            var root = ReadNode(1);
            _parser.Consume<DocumentEnd>();
            while (_parser.TryConsume<DocumentStart>(out var another))
            {
                if (!ReadNode(1).IsNull)
                    throw Error(Code.YamlSyntax, At(another), "A file holds one YAML document. Move this one to a file of its own.");
                _parser.Consume<DocumentEnd>();
            }
            if (root is YamlMap map) return map;
            if (root.IsNull) return new YamlMap(root.At, []);
            if (root is YamlScalar { Text: var words } && words.Contains(":\u00a0", StringComparison.Ordinal))
                throw Error(Code.YamlSyntax, root.At, "This line has a no-break space after its colon. Type a plain space.");
            throw Error(Code.WrongType, root.At, $"The file must hold 'key: value' lines, not {root.Description}.");
        }
        catch (YamlException error)
        {
            throw SyntaxAdvice.Explain(error, _text);
        }
        catch (Exception error)
            when (error is InvalidOperationException or ArgumentException or IndexOutOfRangeException or FormatException)
        {
            // YamlDotNet's scanner throws these for some broken input.
            var mark = _parser.Current?.End ?? Mark.Empty;
            const string Unclosed = "After this point a bracket is not closed, a line within brackets is not indented more than its key, "
                + "or an escape is not valid.";
            throw SyntaxAdvice.Explain(new(mark, mark, Unclosed), _text);
        }
    }

    private YamlNode ReadNode(int depth)
    {
        if (_parser.TryConsume<AnchorAlias>(out var alias)) return ReadAlias(alias, depth);
        var start = _parser.Consume<NodeEvent>();
        if (depth > MaxDepth) throw TooDeep(At(start));
        if (start.Tag is { IsEmpty: false, IsNonSpecific: false } tag
            && !tag.Value.StartsWith("tag:yaml.org,2002:", StringComparison.Ordinal))
            throw Error(Code.YamlSyntax, At(start),
                $"Galley uses no YAML tags such as '{tag}'. Name a class with 'class:', or quote text that starts with '!'.");
        YamlNode node = start switch
        {
            Scalar scalar => ReadScalar(scalar),
            SequenceStart => ReadList(At(start), depth),
            _ => ReadMap(At(start), depth),
        };
        if (!start.Anchor.IsEmpty) _anchors[start.Anchor.Value] = node;
        return node;
    }

    private YamlNode ReadAlias(AnchorAlias alias, int depth)
    {
        var name = alias.Value.Value;
        var node = _anchors.GetValueOrDefault(name)
            ?? throw Error(Code.YamlSyntax, At(alias),
                $"No anchor '&{name}' is complete before this alias.{Suggestion.For(name, _anchors.Keys)}");
        if ((_aliased += node.Extent.Count) > MaxAliasedNodes)
            throw Error(Code.OverLimit, At(alias),
                $"Aliases expand this file past the limit of {MaxAliasedNodes:N0} values. Share them through 'extends'.");
        return depth - 1 + node.Extent.Depth > MaxDepth ? throw TooDeep(At(alias)) : node;
    }

    private YamlScalar ReadScalar(Scalar scalar)
    {
        var isPlain = scalar.Style == ScalarStyle.Plain && (scalar.Tag.IsEmpty || scalar.Tag.Value != "tag:yaml.org,2002:str");
        var rest = _text.AsSpan(Math.Min((int)scalar.End.Index, _text.Length));

        // In {Name:}, YamlDotNet takes the colon for a part of the key.
        var hasColon = isPlain && scalar.Value.EndsWith(':') && _parser.Accept<Scalar>(out var next) && next.Value.Length == 0
            && rest is ['}', ..];
        return new(At(scalar), hasColon ? scalar.Value[..^1] : scalar.Value, isPlain)
        {
            Commented = isPlain && scalar.Value.Length == 0 ? SyntaxAdvice.ColourAt(_text, (int)scalar.Start.Index) : null,
            AfterHash = isPlain && rest is [' ', '#', not ' ', ..] ? FirstLineOf(rest[2..]) : null,
        };
    }

    private static string FirstLineOf(ReadOnlySpan<char> text) =>
        (text.IndexOfAny('\r', '\n') is >= 0 and var end ? text[..end] : text).TrimEnd().ToString();

    private YamlList ReadList(Location at, int depth)
    {
        var list = new YamlList(at, []);
        while (!_parser.TryConsume<SequenceEnd>(out _)) list.Items.Add(Count(list, ReadNode(depth + 1)));
        return list;
    }

    private YamlMap ReadMap(Location at, int depth)
    {
        var map = new YamlMap(at, []);
        var keys = new Dictionary<string, YamlScalar>();
        var merged = new List<YamlEntry>();
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var index = (int)(_parser.Current?.Start.Index ?? 0);
            var keyNode = ReadNode(depth + 1);
            var key = keyNode as YamlScalar
                ?? throw Error(Code.YamlSyntax, keyNode.At, $"A key must be a name, not {keyNode.Description}.");
            var value = Count(map, ReadNode(depth + 1));
            if (value.IsNull && map.Entries.Count > 0 && SyntaxAdvice.IsAfterDecimalComma(_text, index)
                && map.Entries[^1].Value is YamlScalar whole && !whole.Text.StartsWith('('))
                _diagnostics.Add(Diagnostic.Error(Code.WrongType, whole.At, SyntaxAdvice.DecimalComma($"{whole.Text},{key.Text}")));
            else if (!keys.TryAdd(key.Text, key))
            {
                var message = $"Duplicate key '{key.Text}': it is already set on line {keys[key.Text].At.Line}.";
                _diagnostics.Add(Diagnostic.Error(Code.DuplicateKey, key.At, message));
            }
            else if (key is { Text: "<<", IsPlain: true }) merged.AddRange(MergedFrom(value));
            else map.Entries.Add(new(key, value));
        }
        map.Entries.InsertRange(0, [.. merged.Where(entry => keys.TryAdd(entry.Key.Text, entry.Key))]);
        return map;
    }

    private static IEnumerable<YamlEntry> MergedFrom(YamlNode value) => ((value as YamlList)?.Items ?? [value]).SelectMany(EntriesToMerge);

    private static IEnumerable<YamlEntry> EntriesToMerge(YamlNode source) => (source as YamlMap)?.Entries
        ?? throw Error(Code.WrongType, source.At, $"'<<' merges a mapping or a list of mappings, not {source.Description}.");

    private static YamlNode Count(YamlNode parent, YamlNode child)
    {
        parent.Extent = (parent.Extent.Count + child.Extent.Count, Math.Max(parent.Extent.Depth, child.Extent.Depth + 1));
        return child;
    }

    private Location At(ParsingEvent piece) => new(_file, (int)piece.Start.Line, (int)piece.Start.Column);

    private static ImportException TooDeep(Location at) => Error(Code.OverLimit, at, $"YAML may be nested at most {MaxDepth} deep.");

    private static ImportException Error(Code code, Location at, string message) => new((int)code, message, at.Line, at.Column);
}
