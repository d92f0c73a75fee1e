using Galley.Packages;

namespace Galley.Sdk.Tests.Assets;

/// <summary>Changes cooked data as a careless tool might, so that it still decodes.</summary>
internal static class ValueMutations
{
    private static readonly double[] Numbers = [0, -1, 1e-30, 1e9, -1e9, 3e38, 1e300, double.NaN, double.PositiveInfinity];
    private static readonly long[] Integers = [0, -1, 1, 2, 7, 65536, int.MaxValue, int.MinValue, long.MaxValue];

    /// <summary>Changes or removes one value under <paramref name="root"/>, and says which.</summary>
    public static string ChangeOne(Value root, IReadOnlyList<string> words, Random random)
    {
        var places = PlacesUnder(root, "").ToList();
        if (places.Count == 0) return "nothing";
        var place = places[random.Next(places.Count)];
        var other = ValueReader.Read(ValueWriter.Write(places[random.Next(places.Count)].Value));
        var changed = random.Next(8) switch
        {
            0 => null,
            1 => Value.Null,
            2 => other,
            _ => Alike(place.Value, words, random),
        };
        place.Set(changed);
        return $"{place.Path} = " + changed switch
        {
            null => "removed",
            FloatValue number => $"{number.Number}",
            IntegerValue whole => $"{whole.Number}",
            TextValue text => $"'{text.Text}'",
            MapValue map => $"a mapping of class '{map.ClassName}'",
            _ => changed.GetType().Name,
        };
    }

    /// <summary>Every text, key and class name in a tree.</summary>
    public static IEnumerable<string> WordsIn(Value value) => value switch
    {
        TextValue text => [text.Text],
        ListValue list => list.Items.SelectMany(WordsIn),
        MapValue map => [map.ClassName ?? "", .. map.Entries.Keys, .. map.Entries.Values.SelectMany(WordsIn)],
        _ => [],
    };

    private static Value Alike(Value value, IReadOnlyList<string> words, Random random)
    {
        switch (value)
        {
            case FloatValue: return new FloatValue(Numbers[random.Next(Numbers.Length)]);
            case IntegerValue: return Integers[random.Next(Integers.Length)];
            case BoolValue flag: return !flag.IsTrue;
            case BlobValue { Bytes.Length: > 0 } blob: return new BlobValue(Fuzzing.Mutate(blob.Bytes.ToArray(), random));
            case ListValue list: return new ListValue(random.Next(2) == 0 ? [] : [.. list.Items, .. list.Items]);
            case MapValue map:
                map.ClassName = words[random.Next(words.Count)];
                return map;
            default: return words[random.Next(words.Count)];
        }
    }

    private static IEnumerable<Place> PlacesUnder(Value parent, string path)
    {
        IEnumerable<Place> children = parent switch
        {
            ListValue list => list.Items.Select((item, at) => new Place($"{path}[{at}]", item, value =>
            {
                if (value is null) list.Items.RemoveAt(at);
                else list.Items[at] = value;
            })),
            MapValue map => map.Entries.Select(entry => new Place($"{path}.{entry.Key}", entry.Value, value =>
            {
                if (value is null) map.Entries.Remove(entry.Key);
                else map[entry.Key] = value;
            })),
            _ => [],
        };
        return children.SelectMany(child => PlacesUnder(child.Value, child.Path).Prepend(child));
    }

    private sealed record Place(string Path, Value Value, Action<Value?> Set);
}
