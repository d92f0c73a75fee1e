using System.Text;
using Galley.Cooker.Pipeline;

namespace Galley.Cooker.Tests.Pipeline;

public sealed class IncrementalTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject()
        .Write("Wood.tga", TinyAssets.Tga(1)).Write("UI/Icon.tga", TinyAssets.Tga(2))
        .Write("Kit.gltf", TinyAssets.Gltf("Kit.bin", "Wood.tga")).Write("Kit.bin", TinyAssets.Bin())
        .Write("Icon.material.yaml", "baseColorTexture: UI/Icon.tga")
        .Write("Base.actor.yaml", "components: {M: {class: MeshRenderer, mesh: ./Kit.gltf, material: ./Icon.material}}")
        .Write("Derived.actor.yaml", "extends: ./Base.actor")
        .Write("Main.level.yaml", "actors: {A: {extends: ./Derived.actor}}")
        .Write("Other.level.yaml", "actors: {}");

    public IncrementalTests() => Assert.Equal(8, _project.Cook().Cooked.Count);

    public void Dispose() => _project.Dispose();

    [Fact]
    public void With_nothing_changed_nothing_is_cooked_or_rewritten()
    {
        var before = WriteTimes();
        // The later of these finish on stamps alone.
        for (var cook = 0; cook < 3; cook++, Thread.Sleep(40))
            Assert.Equal((0, 8), _project.Cook() is var report ? (report.Cooked.Count, report.Cached) : default);
        Assert.Equal(before, WriteTimes());
    }

    [Fact]
    public void A_source_replaced_by_one_of_the_same_size_and_date_is_cooked_again()
    {
        Settle();
        var (path, date) = (_project.PathOf("content-src/Wood.tga"), File.GetLastWriteTimeUtc(_project.PathOf("content-src/Wood.tga")));
        _project.Write("Wood.tga", TinyAssets.Tga(9));
        File.SetLastWriteTimeUtc(path, OperatingSystem.IsLinux() ? date : date.AddDays(-1));
        Cooks("Wood.tga");
    }

    [Fact]
    public void A_changed_buffer_cooks_its_model_alone()
    {
        Settle();
        _project.Write("Kit.bin", TinyAssets.Bin(0.5f));
        Cooks("Kit.gltf");
    }

    [Fact]
    public void A_changed_import_rule_cooks_what_it_matches()
    {
        Settle();
        _project.Settings("import: [{match: '**', mips: true}, {match: 'UI/**', compression: none, mips: false}]");
        Cooks("UI/Icon.tga");
        var icon = _project.Open(options => options with { Level = "Main" }).World.Assets.Load<Texture>("/Game/UI/Icon.tga");
        Assert.Equal((TextureFormat.Rgba8, 1), (icon.Format, icon.Mips));
    }

    [Fact]
    public void A_changed_base_cooks_what_extends_it_and_a_comment_goes_no_further()
    {
        File.AppendAllText(_project.PathOf("content-src/Base.actor.yaml"), "\n# A comment.");
        Cooks("Base.actor");
        File.AppendAllText(_project.PathOf("content-src/Base.actor.yaml"), "\nlifeSpan: 5");
        Cooks("Base.actor", "Derived.actor", "Main.level");
    }

    [Fact]
    public void A_changed_value_needs_no_whole_cook_and_a_changed_reference_does()
    {
        Settle();
        var whole = _project.Cook().Epoch;
        var edited = _project.Write("Derived.actor.yaml", "# Moved down.\nextends: ./Base.actor\nlifeSpan: 1").Cook();
        Assert.Equal((whole, "/Game/Derived.actor /Game/Main.level"), (edited.Epoch, string.Join(' ', edited.Cooked)));
        Assert.Equal(1, _project.Open(options => options with { Level = "Main" }).Get<Actor>("A").LifeSpan);

        Assert.NotEqual(whole, _project.Write("Icon.material.yaml", "baseColorTexture: Wood.tga").Cook().Epoch);
        Assert.DoesNotContain("/Game/UI/Icon.tga", _project.Shipped());
    }

    [Fact]
    public void A_reverted_edit_and_a_deleted_build_come_from_the_cache()
    {
        var first = ScratchFolder.Snapshot(_project.BuildFolder);
        _project.Write("Wood.tga", TinyAssets.Tga(9)).Cook();
        _project.Write("Wood.tga", TinyAssets.Tga(1));
        Settle();
        Directory.Delete(_project.BuildFolder, recursive: true);
        Cooks();
        Assert.Equal(first, ScratchFolder.Snapshot(_project.BuildFolder));
    }

    [Fact]
    public void A_deleted_source_is_noticed_and_the_last_good_build_stays()
    {
        Settle();
        var before = ScratchFolder.Snapshot(_project.BuildFolder);
        File.Delete(_project.PathOf("content-src/UI/Icon.tga"));
        Assert.Equal("content-src/Icon.material.yaml", _project.CookError().At.File);
        Assert.Equal(before, ScratchFolder.Snapshot(_project.BuildFolder));
    }

    [Fact]
    public void Damage_to_the_cache_the_state_or_the_build_is_mended_by_the_next_cook()
    {
        var (sound, random) = (ScratchFolder.Snapshot(_project.BuildFolder), new Random(3));
        for (var round = 0; round < Fuzzing.Rounds(12); round++)
        {
            var work = Directory.GetFiles(_project.PathOf(".galley"), "*", SearchOption.AllDirectories);
            foreach (var file in work.Concat(Directory.GetFiles(_project.BuildFolder)).Order(StringComparer.Ordinal))
                if (File.ReadAllBytes(file) is { Length: > 0 } bytes && (round == 0 || random.Next(2) == 0))
                    File.WriteAllBytes(file, Fuzzing.Mutate(bytes, random));
            _project.Cook();
            Assert.Equal(sound, ScratchFolder.Snapshot(_project.BuildFolder));
        }
    }

    [Fact]
    public void The_cache_keeps_under_its_cap_and_the_build_does_not_suffer()
    {
        _project.Settings("cacheSize: 0.02");
        for (byte shade = 0; shade < 6; shade++) _project.Write("Wood.tga", TinyAssets.Tga(shade, 128, noisy: true)).Cook();
        Assert.InRange(
            Directory.GetFiles(_project.PathOf(".galley/cache"), "*", SearchOption.AllDirectories).Sum(file => new FileInfo(file).Length),
            1,
            0.02 * (1 << 20));

        _project.Settings("cacheSize: 0").Cook();
        var build = ScratchFolder.Snapshot(_project.BuildFolder);
        Directory.Delete(_project.BuildFolder, recursive: true);
        Assert.NotEmpty(_project.Cook().Cooked);
        Assert.Equal(build, ScratchFolder.Snapshot(_project.BuildFolder));
    }

    [Fact]
    public void Tracing_values_leaves_no_mark_on_later_cooks()
    {
        Cook.Analyze(_project.Options with { Traces = true }, _ => { });
        File.Delete(_project.PathOf("content-src/Icon.material.yaml"));
        Assert.Equal("content-src/Base.actor.yaml", _project.CookError().At.File);
    }

    [Fact]
    public void After_any_edits_the_build_is_byte_for_byte_that_of_a_clean_cook()
    {
        var (random, history, succeeded) = (new Random(11), new List<Dictionary<string, byte[]>>(), 0);
        for (var step = 0; step < Fuzzing.Rounds(60); step++)
        {
            var files = ReadSources();
            var name = files.Keys.Order(StringComparer.Ordinal).ElementAt(random.Next(files.Count));
            files = random.Next(7) switch
            {
                0 when history.Count > 0 => history[random.Next(history.Count)],
                1 => files.Where(file => file.Key != name).ToDictionary(),
                2 => Rename(files, name, $"N{step}" + name[name.IndexOf('.')..]),
                3 => new(files)
                {
                    [$"L{step}.level.yaml"] = "actors: {A: {components: {M: {class: MeshRenderer, mesh: /Engine/Cube}}}}"u8.ToArray(),
                },
                _ => new(files) { [name] = Edit(name, files[name], step) },
            };
            WriteSources(files);

            using var clean = new ScratchProject();
            clean.CopyIn(_project.PathOf("content-src"), "content-src");
            var (incremental, fresh) = (_project.TryCook(), Cook.Run(clean.Options with { Threads = 1 + (step % 4) }));
            Assert.Equal(fresh.Diagnostics, incremental.Diagnostics);
            if (!fresh.Succeeded)
            {
                if (history.Count > 0) WriteSources(history[^1]);
                continue;
            }
            Assert.Equal(ScratchFolder.Snapshot(clean.BuildFolder), ScratchFolder.Snapshot(_project.BuildFolder));
            Assert.Equal(fresh.Kinds, incremental.Kinds);
            Assert.Equal(fresh.Cooked.Count + fresh.Cached, incremental.Cooked.Count + incremental.Cached);
            history.Add(files);
            succeeded++;
        }
        Assert.True(succeeded > 20, $"Only {succeeded} steps left a project that cooks.");
    }

    private static byte[] Edit(string name, byte[] bytes, int step) => Path.GetExtension(name) switch
    {
        ".tga" => TinyAssets.Tga((byte)step),
        ".bin" => TinyAssets.Bin(1 / (2f + step)),
        _ when name.Contains(".actor", StringComparison.Ordinal) =>
            [.. bytes.TakeWhile(letter => letter != '\n'), .. Encoding.UTF8.GetBytes($"\ntags+: [t{step}]")],
        _ => [.. bytes, (byte)'\n'],
    };

    private static Dictionary<string, byte[]> Rename(Dictionary<string, byte[]> files, string from, string to) => files.ToDictionary(
        file => file.Key == from ? to : file.Key,
        file => file.Key.EndsWith(".yaml", StringComparison.Ordinal) || file.Key.EndsWith(".gltf", StringComparison.Ordinal)
            ? Encoding.UTF8.GetBytes(
                Encoding.UTF8.GetString(file.Value).Replace(from.Replace(".yaml", ""), to.Replace(".yaml", "")))
            : file.Value);

    private Dictionary<string, byte[]> ReadSources() => Directory.GetFiles(_project.PathOf("content-src"), "*", SearchOption.AllDirectories)
        .ToDictionary(file => Path.GetRelativePath(_project.PathOf("content-src"), file).Replace('\\', '/'), File.ReadAllBytes);

    private void WriteSources(Dictionary<string, byte[]> files)
    {
        var current = ReadSources();
        foreach (var gone in current.Keys.Except(files.Keys)) File.Delete(_project.PathOf("content-src/" + gone));
        foreach (var (name, bytes) in files.Where(file => !current.TryGetValue(file.Key, out var old) || !old.SequenceEqual(file.Value)))
            _project.Write(name, bytes);
    }

    /// <summary>Lets the cooker come to trust the files' stamps, which is the state that a stale build could come from.</summary>
    private void Settle()
    {
        Thread.Sleep(60);
        _project.Cook();
    }

    private void Cooks(params string[] expected) => Assert.Equal(expected.Select(name => "/Game/" + name), _project.Cook().Cooked);

    private List<DateTime> WriteTimes() =>
        [.. Directory.GetFiles(_project.BuildFolder).Order(StringComparer.Ordinal).Select(File.GetLastWriteTimeUtc)];
}
