namespace Galley.Packages.Tests;

public sealed class PackageTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Entries_are_found_by_id_with_their_dependencies()
    {
        string[] ids = ["/Game/b", "/Game/B", "/Game/é", "/Game/😀", "/Game/\uffee", "/Game/a/b", "/Game/a"];
        using var package = Package.Open(Write(ids.Select(id => (id, (Value)$"of {id}"))));

        Assert.All(ids, id => Assert.Equal($"of {id}", package.ReadAt(package.IndexOf(id)).AsText()));
        Assert.Equal(-1, package.IndexOf("/Game/c"));
        var entry = package.EntryAt(package.IndexOf("/Game/a"));
        Assert.Equal(["text", "/Game/hard", "/Game/soft"], [entry.Kind, .. entry.Hard, .. entry.Soft]);
    }

    [Fact]
    public void Equal_payloads_are_stored_once()
    {
        var noise = new BlobValue(TinyAssets.Tga(size: 64, noisy: true));
        var length = new FileInfo(Write([("/Game/a", noise), ("/Game/b", noise), ("/Game/c", noise)])).Length;
        Assert.InRange(length, noise.Bytes.Length, noise.Bytes.Length + 1000);
    }

    [Fact]
    public void Every_flipped_bit_and_every_cut_is_named_as_damage_and_never_misread()
    {
        var original = File.ReadAllBytes(Write([("/Game/a", "first"), ("/Game/b", "second"), ("/Game/c", "third")]));
        var flips = Enumerable.Range(0, original.Length)
            .Select(at => (byte[])[.. original[..at], (byte)(original[at] ^ (1 << (at % 8))), .. original[(at + 1)..]]);
        foreach (var damaged in flips.Concat(Enumerable.Range(0, original.Length).Select(length => original[..length])))
        {
            var path = _folder.WriteFile("damaged.gpak", damaged);
            Assert.Contains(
                "damaged", Assert.Throws<GalleyException>(() => Use(path, package => package.Verify())).Message, StringComparison.Ordinal);
            var misread = Record.Exception(
                () => Use(path, package => Assert.Equal("second", package.ReadAt(package.IndexOf("/Game/b")).AsText())));
            Assert.True(misread is null or GalleyException, misread?.ToString());
        }

        static void Use(string path, Action<Package> use)
        {
            using var package = Package.Open(path);
            use(package);
        }
    }

    [Fact]
    public void A_package_from_a_newer_format_says_so()
    {
        var bytes = File.ReadAllBytes(Write([("/Game/a", "first")]));
        bytes[4] = PackageFormat.Version + 1;
        var error = Assert.Throws<GalleyException>(() => Package.Open(_folder.WriteFile("new.gpak", bytes)));
        Assert.Contains("newer format", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_entry_beyond_four_gigabytes_is_read()
    {
        var (payload, stored) = Payload.Pack("the last");
        var filler = Enumerable.Range(1, 5)
            .Select(number => new PackageEntry($"/Game/a{number}", "blob", new(new(0, (ulong)number), 1 << 30, 1 << 30), [], []));
        // The filler is skipped over, so the file is sparse and takes no room.
        using (var file = File.Create(_folder.PathOf("large.gpak")))
        {
            PackageWriter.Of([.. filler, new("/Game/z", "text", payload, [], [])], (entry, stream) =>
            {
                if (entry.Kind == "blob") stream.Seek(entry.Payload.StoredSize, SeekOrigin.Current);
                else stream.Write(stored.Span);
            }).WriteTo(file);
        }
        using var package = Package.Open(_folder.PathOf("large.gpak"));
        Assert.True(new FileInfo(package.Path).Length > 5L << 30);
        Assert.Equal("the last", package.ReadAt(package.IndexOf("/Game/z")).AsText());
    }

    [Theory]
    [InlineData("../outside.gpak")]
    [InlineData("/etc/outside.gpak")]
    [InlineData("C:\\outside.gpak")]
    [InlineData("plugins/../../outside.dll")]
    public void A_manifest_cannot_name_a_file_outside_its_folder(string path)
    {
        _folder.WriteFile(Manifest.FileName, new Manifest("game", BuildKind.Game, [new(path, default)], []).ToBytes());
        Assert.Contains(
            "outside its folder", Assert.Throws<GalleyException>(() => Build.Open(_folder.Root)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_build_keeps_the_identity_that_its_patches_name_whichever_release_wrote_its_manifest()
    {
        var bytes = SealedFile.Seal("GMAN"u8, new MapValue { ["name"] = "game", ["kind"] = "game", ["packages"] = new ListValue([]) });
        _folder.WriteFile(Manifest.FileName, bytes);

        Assert.Equal(SealedFile.ChecksumOf(bytes), Manifest.Read(_folder.Root).Identity);
    }

    [Fact]
    public void A_build_cannot_use_a_file_through_a_link()
    {
        var outside = Write([("/Game/a", "first")]);
        _folder.WriteFile($"build/{Manifest.FileName}", new Manifest("game", BuildKind.Game, [new("linked.gpak", default)], []).ToBytes());
        File.CreateSymbolicLink(_folder.PathOf("build/linked.gpak"), outside);
        Assert.Contains(
            "is a link", Assert.Throws<GalleyException>(() => Build.Open(_folder.PathOf("build"))).Message, StringComparison.Ordinal);
    }

    private string Write(IEnumerable<(string Id, Value Value)> assets)
    {
        var packed = assets.ToDictionary(asset => asset.Id, asset => Payload.Pack(asset.Value));
        using var file = File.Create(_folder.PathOf("test.gpak"));
        var entries = packed.Select(asset => new PackageEntry(asset.Key, "text", asset.Value.Payload, ["/Game/hard"], ["/Game/soft"]));
        PackageWriter.Of(entries, (entry, stream) => stream.Write(packed[entry.Id].Stored.Span)).WriteTo(file);
        return file.Name;
    }
}
