using CsCheck;

namespace Galley.Packages.Tests;

public sealed class ValueTests
{
    private static readonly Gen<Value> Trees = Gen.Recursive<Value>((depth, inner) => Gen.OneOf<Value>(
    [
        Gen.Const(Value.Null), Gen.Bool.Select(flag => (Value)flag), Gen.Long.Select(number => (Value)number),
        Gen.Double.Select(number => (Value)new FloatValue(number)), Gen.Int[0, 3].Select(length => (Value)"Ü❤m"[..length]),
        Gen.Byte.Array[0, 40].Select(bytes => (Value)new BlobValue(bytes)),
        .. depth > 3 ? Array.Empty<IGen<Value>>() :
        [
            inner.List[0, 4].Select(items => (Value)new ListValue(items)),
            inner.List[0, 4].Select(
                items => (Value)items.Index()
                    .Aggregate(
                        new MapValue(items.Count > 2 ? "Crate" : null),
                        (map, item) => map.Under(new() { [$"key{item.Index}"] = item.Item }))),
        ],
    ]));

    [Fact]
    public void Any_tree_reads_back_as_it_was_written() =>
        Trees.Sample(tree => Show(ValueReader.Read(ValueWriter.Write(tree))) == Show(tree), seed: "0000000000g1", iter: 500, threads: 1);

    [Fact]
    public void Changed_bytes_give_a_tree_or_a_clear_refusal()
    {
        var random = new Random(1);
        var refused = 0;
        Trees.Sample(tree =>
        {
            var bytes = ValueWriter.Write(tree).ToArray();
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            var error = Record.Exception(() => ValueReader.Read(bytes));
            refused += error is null ? 0 : 1;
            return error is null or InvalidDataException;
        }, seed: "0000000000g2", iter: Fuzzing.Rounds(3000), threads: 1);
        Assert.True(refused > 0);
    }

    [Fact]
    public void Endless_nesting_is_refused_without_exhausting_the_stack() =>
        Assert.Throws<InvalidDataException>(
            () => ValueReader.Read(Enumerable.Repeat<byte[]>([8, 1], 500_000).SelectMany(list => list).ToArray()));

    [Fact]
    public void A_false_size_is_refused_before_it_is_allocated()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Throws<InvalidDataException>(() => new Payload(default, 4, 1 << 30).Unpack([1, 2, 3, 4]));
        Assert.Throws<InvalidDataException>(() => ValueReader.Read(new byte[] { 8, 255, 255, 255, 255, 7 }));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void Compression_is_kept_only_where_it_pays()
    {
        var noise = new byte[50_000];
        new Random(1).NextBytes(noise);
        var (incompressible, _) = Payload.Pack(new BlobValue(noise));
        var (zeros, stored) = Payload.Pack(new BlobValue(new byte[50_000]));

        Assert.Equal(incompressible.Size, incompressible.StoredSize);
        Assert.InRange(zeros.StoredSize, 1, 1000);
        Assert.Equal(new byte[50_000], zeros.Unpack(stored.Span).AsBlob().ToArray());
    }

    private static string Show(Value value) => value switch
    {
        BoolValue flag => $"{flag.IsTrue}",
        IntegerValue whole => $"i{whole.Number}",
        FloatValue real => $"f{real.Number:R}",
        TextValue text => $"'{text.Text}'",
        BlobValue blob => Convert.ToHexString(blob.Bytes.Span),
        ListValue list => $"[{string.Join(',', list.Items.Select(Show))}]",
        MapValue map => $"{map.ClassName}{{{string.Join(',', map.Entries.Select(entry => $"{entry.Key}:{Show(entry.Value)}"))}}}",
        _ => "null",
    };
}
