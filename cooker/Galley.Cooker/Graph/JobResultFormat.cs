using System.Text;
using Galley.Cooker.Binding;
using Galley.Cooker.Diagnostics;
using Galley.Packages;

namespace Galley.Cooker.Graph;

/// <summary>
/// Stores a successful job's result as plain bytes, since every cook reads every asset's. Places are kept without their file, which
/// is always the job's source, so an entry holds no path of the machine that made it.
/// </summary>
internal static class JobResultFormat
{
    public static BlobValue Write(JobResult result) => Write(output =>
    {
        var findings = result.Findings;
        output.Text(result.Id).Text(result.Kind).Hash(result.SourceKey).Hash(result.Content).Number(result.Depth)
            .List(result.Inputs, input => output.Number((int)input.Kind).Text(input.Name).Hash(input.Hash))
            .List(result.Outputs, made => output.Output(made))
            .List(result.Classes, name => output.Text(name))
            .List(result.Parts, part => output.Text(part.Class).Text(part.Name))
            .List(result.Textures, texture => output.Text(texture.Id).Usage(texture.Usage)).Usage(result.Usage)
            .List(findings.Diagnostics, warning => output.Text(warning.Code).Place(warning.At).Text(warning.Message))
            .List(findings.References, use =>
                output.Text(use.Id).Text(use.Class).Number((int)use.Need).Place(use.At)
                    .Text(use.Variant ?? "").Text(use.Kind ?? "").Text(use.Whole ?? ""))
            .List(findings.Names, use => output.Text(use.Kind).Text(use.Name).Place(use.At))
            .List(findings.Texts, use => output.Text(use.Font).Text(use.Key).Text(use.Letters).Place(use.At))
            .Number(findings.Spawns.Objects).Number(findings.Spawns.Values).Number(findings.Spawns.Depth)
            .List(findings.Spawns.Children, child => output.Text(child.Id).Number(child.Depth).Number(child.NameLength).Place(child.At))
            .List(findings.Unset, text => output.Text(text))
            .Number(findings.StrippedEmitters).Number(findings.StrippedModules).Number(findings.HasBakedComponent ? 1 : 0);
    });

    public static JobResult Read(Value stored, string file)
    {
        var input = new Reader(stored.AsBlob(), file);
        var result = new JobResult(input.Text(), input.Text(), new())
        {
            Stored = stored,
            SourceKey = input.Hash(),
            Content = input.Hash(),
            Depth = input.Number(),
            Inputs = input.List(static from => new JobInput((InputKind)from.Number(), from.Text(), from.Hash())),
            Outputs = input.List(static from => from.Output()),
            Classes = input.List(static from => from.Text()),
            Parts = input.List(static from => new AssetPart(from.Text(), from.Text())),
            Textures = input.List(static from => new UsedTexture(from.Text(), from.Usage())),
            Usage = input.Usage(),
        };
        var findings = result.Findings;
        findings.Diagnostics.AddRange(input.List(static from =>
            new Diagnostic(Severity.Warning, from.Text(), from.RequiredPlace(), from.Text())));
        findings.References.AddRange(input.List(static from =>
            new Reference(from.Text(), from.Text(), (Need)from.Number(), from.Place())
            {
                Variant = from.TextOrNull(),
                Kind = from.TextOrNull(),
                Whole = from.TextOrNull(),
            }));
        findings.Names.AddRange(input.List(static from => new NameUse(from.Text(), from.Text(), from.RequiredPlace())));
        findings.Texts.AddRange(input.List(static from => new TextUse(from.Text(), from.Text(), from.Text(), from.RequiredPlace())));
        (findings.Spawns.Objects, findings.Spawns.Values, findings.Spawns.Depth) = (input.Number(), input.Number(), input.Number());
        findings.Spawns.Children.AddRange(input.List(static from =>
            new ChildUse(from.Text(), from.Number(), from.Number(), from.RequiredPlace())));
        findings.Unset.AddRange(input.List(static from => from.Text()));
        (findings.StrippedEmitters, findings.StrippedModules) = (input.Number(), input.Number());
        findings.HasBakedComponent = input.Number() != 0;
        return result.Outputs.Count > 0 && result.Classes.Count > 0 ? result : throw new InvalidDataException("a result has no output");
    }

    public static BlobValue WriteImage(CookedImage image) =>
        Write(output => output.Output(image.Output).List(image.Warnings, warning => output.Number(warning.Code).Text(warning.Message)));

    public static CookedImage ReadImage(Value stored)
    {
        var input = new Reader(stored.AsBlob(), "");
        return new(input.Output(), input.List(static from => new ImageWarning(from.Number(), from.Text())));
    }

    private static BlobValue Write(Action<Writer> write)
    {
        using var output = new Writer();
        write(output);
        return new(((MemoryStream)output.BaseStream).ToArray());
    }

    private sealed class Writer() : BinaryWriter(new MemoryStream())
    {
        public Writer Number(int number)
        {
            Write(number);
            return this;
        }

        public Writer Text(string text) => Number(Encoding.UTF8.GetByteCount(text)).Bytes(Encoding.UTF8.GetBytes(text));

        public Writer Hash(Digest hash) => Bytes(hash.ToValue().AsBlob().Span);

        public Writer Place(Location? at) => Number(at?.Line ?? 0).Number(at?.Column ?? 0);

        public Writer Usage(TextureUsage usage) => Number((int)usage.Roles).Number(BitConverter.SingleToInt32Bits(usage.AlphaCutoff));

        public Writer Output(JobOutput made) =>
            Text(made.Id).Text(made.Kind)
                .Hash(made.Payload.Hash).Number(made.Payload.StoredSize).Number(made.Payload.Size)
                .Hash(made.CacheKey);

        public Writer List<T>(IReadOnlyList<T> items, Action<T> write)
        {
            Number(items.Count);
            foreach (var item in items) write(item);
            return this;
        }

        private Writer Bytes(ReadOnlySpan<byte> bytes)
        {
            Write(bytes);
            return this;
        }
    }

    private sealed class Reader(ReadOnlyMemory<byte> bytes, string file)
    {
        private int _position;

        public int Number() => BitConverter.ToInt32(Take(4));

        public string Text() => Encoding.UTF8.GetString(Take(Number()));

        public string? TextOrNull() => Text() is { Length: > 0 } text ? text : null;

        public Digest Hash() => Digest.Read(Take(Digest.Size));

        public Location? Place() => (Number(), Number()) is ( > 0 and var line, var column) ? new(file, line, column) : null;

        public Location RequiredPlace() => Place() ?? new(file);

        public TextureUsage Usage() => new((TextureRoles)Number(), BitConverter.Int32BitsToSingle(Number()));

        public JobOutput Output() => new(Text(), Text(), new(Hash(), Number(), Number()), Hash());

        public T[] List<T>(Func<Reader, T> read)
        {
            var count = Number();
            T[] items = count == 0 ? [] : (uint)count <= bytes.Length ? new T[count] : throw new InvalidDataException("a list is too long");
            for (var index = 0; index < count; index++) items[index] = read(this);
            return items;
        }

        private ReadOnlySpan<byte> Take(int length)
        {
            if ((uint)length > bytes.Length - _position) throw new InvalidDataException("a result ends early");
            _position += length;
            return bytes.Span.Slice(_position - length, length);
        }
    }
}
