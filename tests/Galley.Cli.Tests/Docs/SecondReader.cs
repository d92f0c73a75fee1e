using System.IO.Hashing;
using System.Text;

namespace Galley.Cli.Tests.Docs;

/// <summary>A reader of builds that follows docs/package-format.md, and uses none of Galley's code.</summary>
internal static class SecondReader
{
    public static Map ReadManifest(string folder)
    {
        var file = File.ReadAllBytes(Path.Combine(folder, "manifest.galley"));
        Assert.Equal("GMAN\u0002\0\0\0"u8, file.AsSpan(0, 8));
        Assert.Equal(file[8..24], XxHash128.Hash(file.AsSpan(24)));
        return (Map)ReadTree(file[24..])!;
    }

    public static List<Entry> ReadPackage(string path, byte[] identity)
    {
        var file = File.ReadAllBytes(path);
        Assert.Equal("GPAK\u0002\0\0\0"u8, file.AsSpan(0, 8));
        Assert.Equal(file.Length, I64(16));
        Assert.Equal(identity, file[24..40]);
        Assert.Equal(identity, XxHash128.Hash(file.AsSpan(48..I32(12))));
        Assert.Equal(I64(40), (long)XxHash3.HashToUInt64(file.AsSpan(0, 40)));
        return [.. Enumerable.Range(0, I32(8)).Select(ReadEntry)];

        Entry ReadEntry(int number)
        {
            var at = 48 + (56 * number);
            var stored = file.AsSpan((int)I64(at), I32(at + 8)).ToArray();
            var label = file.AsSpan(I32(at + 32), I32(at + 36));
            Assert.Equal(0, I64(at) % 16);
            Assert.Equal(file[(at + 16)..(at + 32)], XxHash128.Hash(stored));
            Assert.Equal(I64(at + 40), (long)XxHash3.HashToUInt64(label));
            Assert.Equal(I64(at + 48), (long)XxHash3.HashToUInt64(file.AsSpan(at, 48), seed: number));
            var (words, isCompressed) = (Encoding.UTF8.GetString(label).Split('\0'), stored.Length < I32(at + 12));
            return new(words[0], words[1], words[2..], isCompressed, (Map)ReadTree(isCompressed ? ExpandLz4(stored) : stored)!);
        }

        int I32(int at) => BitConverter.ToInt32(file, at);
        long I64(int at) => BitConverter.ToInt64(file, at);
    }

    private static object? ReadTree(byte[] bytes)
    {
        using var input = new BinaryReader(new MemoryStream(bytes));
        var texts = new List<string>();
        var tree = Value();
        Assert.Equal(bytes.Length, input.BaseStream.Position);
        return tree;

        object? Value() => input.ReadByte() switch
        {
            0 => null,
            1 => false,
            2 => true,
            3 => input.Read7BitEncodedInt64() is var zigzag ? (zigzag >>> 1) ^ -(zigzag & 1) : 0,
            4 => (double)input.ReadSingle(),
            5 => input.ReadDouble(),
            6 => Text(),
            7 => input.ReadBytes(Count()),
            8 => Enumerable.Range(0, Count()).Select(_ => Value()).ToList(),
            9 => new Map(Text(), Enumerable.Range(0, Count()).Select(_ => (Text(), Value())).ToDictionary()),
            var tag => throw new InvalidDataException($"There is no tag {tag}."),
        };

        int Count() => input.Read7BitEncodedInt();

        string Text()
        {
            var header = Count();
            if (header % 2 == 1) return texts[header / 2];
            texts.Add(Encoding.UTF8.GetString(input.ReadBytes(header / 2)));
            return texts[^1];
        }
    }

    private static byte[] ExpandLz4(byte[] block)
    {
        using var input = new BinaryReader(new MemoryStream(block));
        for (var plain = new List<byte>(); ;)
        {
            var token = input.ReadByte();
            plain.AddRange(input.ReadBytes(Length(token >> 4)));
            if (input.BaseStream.Position == block.Length) return [.. plain];
            var distance = input.ReadUInt16();
            for (var left = Length(token & 15) + 4; left > 0; left--) plain.Add(plain[^distance]);
        }

        int Length(int length)
        {
            for (var more = length == 15 ? 255 : 0; more == 255; length += more) more = input.ReadByte();
            return length;
        }
    }

    public sealed record Entry(string Id, string Type, string[] Dependencies, bool IsCompressed, Map Value);

    public sealed record Map(string Class, Dictionary<string, object?> Entries)
    {
        /// <summary>The value at a path of keys and list positions.</summary>
        public T At<T>(params object[] path) => (T)path.Aggregate(
            (object?)this, (value, step) => step is int index ? ((List<object?>)value!)[index] : ((Map)value!).Entries[(string)step])!;
    }
}
