using System.Globalization;
using Galley.Packages;
using Xunit;

namespace Galley.TestKit;

public static class StateAssert
{
    /// <summary>Checks that two worlds have one hash, and says where they first differ if they do not.</summary>
    public static void Alike(World expected, World actual)
    {
        if (WorldState.Hash(expected) == WorldState.Hash(actual)) return;
        var differences = Lines(Tree(expected), "").Zip(Lines(Tree(actual), "")).Where(pair => pair.First != pair.Second);
        Assert.Fail(string.Join('\n', differences.Take(4).Select(pair => $"{pair.First}\n{pair.Second}").Prepend("The worlds differ.")));
    }

    private static Value Tree(World world) => ValueReader.Read(new WorldCapture(world, isForHash: true).WriteWorld());

    private static IEnumerable<string> Lines(Value value, string path) => value switch
    {
        MapValue map =>
            map.Entries.SelectMany(entry => Lines(entry.Value, $"{path}{(map.ClassName is { } name ? $"({name})" : "")}/{entry.Key}")),
        ListValue list => list.Items.SelectMany((item, index) => Lines(item, $"{path}[{index}]")).DefaultIfEmpty($"{path} = []"),
        BlobValue blob => [$"{path} = {blob.Bytes.Length} bytes, {Digest.Of(value)}"],
        IntegerValue or FloatValue => [$"{path} = {value.AsNumber().ToString("R", CultureInfo.InvariantCulture)}"],
        _ => [$"{path} = {(value as TextValue)?.Text ?? (value as BoolValue)?.IsTrue.ToString()}"],
    };
}
