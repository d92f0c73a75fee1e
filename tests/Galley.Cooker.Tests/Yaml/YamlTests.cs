using System.Globalization;
using System.Text;

namespace Galley.Cooker.Tests.Yaml;

public sealed class YamlTests : IDisposable
{
    private const string Level =
        "actors:\n  Küche:\n    position: [1.5, 2, 3]\n    tickEnabled: false\n    tickGroup: afterPhysics\n    tags: [INDIGO, façade]\n";

    private readonly ScratchProject _project = new();

    public void Dispose() => _project.Dispose();

    public static TheoryData<string, byte[]> EverydaySaves => new()
    {
        { "Main.level.yaml", [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(Level)] },
        { "Main.level.yaml", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Level)] },
        { "Main.level.yaml", [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(Level)] },
        { "Main.level.yaml", Encoding.Unicode.GetBytes(Level) },
        { "Main.level.yaml", Encoding.UTF8.GetBytes(Level.Replace("\n", "\r\n")) },
        { "Main.level.yaml", Encoding.UTF8.GetBytes(Level.Replace("\n", "  \t\n")) },
        {
            "Main.level.yaml",
            Encoding.UTF8.GetBytes("---\n" + Level.Replace("false", "False").Replace("afterPhysics", "AFTERPHYSICS") + "...\n")
        },
        { "Main.level.yaml", Encoding.UTF8.GetBytes(Level.Replace("false", "No").TrimEnd()) },
        { "Main.level.yml", Encoding.UTF8.GetBytes(Level) },
        { "Main.level.YAML", Encoding.UTF8.GetBytes(Level) },
    };

    [Theory]
    [MemberData(nameof(EverydaySaves))]
    public void A_file_as_people_save_it_cooks_as_the_clean_one_does(string name, byte[] bytes)
    {
        using var clean = new ScratchProject().Write("Main.level.yaml", Level);
        clean.Cook();
        _project.Write(name, bytes).Cook();
        Assert.Equal(ScratchFolder.Snapshot(clean.BuildFolder), ScratchFolder.Snapshot(_project.BuildFolder));
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void The_locale_changes_no_byte(string locale)
    {
        using var clean = new ScratchProject().Write("Main.level.yaml", Level);
        clean.Cook();
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new(locale);
        _project.Write("Main.level.yaml", Level).Cook();
        CultureInfo.CurrentCulture = before;
        Assert.Equal(ScratchFolder.Snapshot(clean.BuildFolder), ScratchFolder.Snapshot(_project.BuildFolder));
    }

    [Fact]
    public void A_legacy_code_page_is_named_at_its_first_letter()
    {
        var error = _project.Write("Main.level.yaml", Encoding.Latin1.GetBytes(Level)).CookError();
        Assert.Equal(("GAL1104", 2, 4), (error.Code, error.At.Line, error.At.Column));
        Assert.Contains("code page", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Merge_keys_work_and_the_first_wins()
    {
        var game = _project.Write("Main.level.yaml", """
            actors:
              A: &a {lifeSpan: 1, tags: [a]}
              B: &b {lifeSpan: 2, position: [2, 2, 2], scale: [2, 2, 2]}
              C: {scale: [3, 3, 3], <<: [*a, *b]}
            """).Play();
        var merged = game.Get<Actor>("C");
        Assert.Equal(1f, merged.LifeSpan);
        Assert.Equal("a", merged.Tags.Single());
        Assert.Equal(new Vector3(2), merged.Position);
        Assert.Equal(new Vector3(3), merged.Scale);
    }

    [Theory]
    [InlineData("A.actor.yaml", "{lifeSpan: 1, »lifeSpan: 2}", 1102, "already set on line 1")]
    [InlineData("A.actor.yaml", "{lifeSpan: »1,5}", 1204, "decimal comma")]
    [InlineData("A.actor.yaml", "components:\n»\tA: {}", 1101, "tab")]
    [InlineData("A.actor.yaml", "tags: »*nothing", 1101, "No anchor")]
    [InlineData("A.actor.yaml", "tags: &a [»*a]", 1101, "No anchor")]
    [InlineData("A.actor.yaml", "tags: »!Thing []", 1101, "tags")]
    [InlineData("A.actor.yaml", "tags: []\n»---\ntags: []", 1101, "one YAML document")]
    [InlineData("A.actor.yaml", "»- a\n- b", 1204, "'key: value' lines")]
    [InlineData("A.actor.yaml", "»<<<<<<< HEAD\ntags: [a]\n=======\ntags: [b]\n>>>>>>> other\n", 1101, "merge conflict")]
    [InlineData("A.material.yaml", "baseColor:» #ff8030", 1204, "Put it in quotes: \"#ff8030\"")]
    [InlineData("A.material.yaml", "{baseColor: »#ff8030, metallic: 1}\n", 1101, "Put it in quotes")]
    [InlineData("cook.yaml", "name: x\n»startLevle: /Game/A.level", 1203, "Did you mean 'startLevel'?")]
    [InlineData("cook.yaml", "»content: content-src", 1209, "'name'")]
    [InlineData("cook.yaml", "name: x\nstartLevel: »/Game/Gone.level", 1301, "There is no asset")]
    [InlineData("cook.yaml", "name: x\nplugins: [»Gone.csproj]", 1001, "Gone.csproj")]
    [InlineData("cook.yaml", "name: x\ncontent: »gone", 1001, "no folder")]
    [InlineData("cook.yaml", "name: x\noutput: ».", 1002, "a folder of its own")]
    [InlineData("cook.yaml", "name: x\ninclude: [»../**]", 1002, "inside the content folder")]
    [InlineData("cook.yaml", "name: x\nimport: [{match: a, compression: »zip}]", 1206, "none")]
    public void A_mistake_is_reported_at_its_place(string file, string yaml, int code, string words) =>
        _project.Refuses(file, yaml, code, words);

    [Theory]
    [InlineData("[")]
    [InlineData("{a: ")]
    [InlineData("- ")]
    public void Very_deep_nesting_is_an_error_and_not_a_crash(string opener)
    {
        var error = _project.Write("A.actor.yaml", "tags:\n  " + string.Concat(Enumerable.Repeat(opener, 200_000))).CookError();
        Assert.Equal(("GAL1103", 2), (error.Code, error.At.Line));
    }

    [Fact]
    public void Aliases_cannot_expand_without_limit()
    {
        var levels = Enumerable.Range(1, 30)
            .Select(level => $"k{level}: &k{level} [{string.Join(", ", Enumerable.Repeat($"*k{level - 1}", 9))}]");
        var error = _project.Write("A.actor.yaml", string.Join('\n', levels.Prepend("k0: &k0 x"))).CookError();
        Assert.Equal("GAL1103", error.Code);
    }

    [Fact]
    public void Mutated_files_cook_or_get_a_located_error()
    {
        Dictionary<string, string> samples = new()
        {
            ["actor"] = "extends: ./Base.actor\ntags+: [a, 'b']\nremove: [Old]\ncomponents:\n"
                + "  M: &m {class: MeshRenderer, mesh: /Engine/Cube, position: [1, 2.5, 3]}\n"
                + "  N: {<<: *m, attach: M, sockets: {S: {scale: [1, 1, 1]}}}\n"
                + "  C: {class: ChildActor, socket: S, attach: N, archetype: {extends: ./Base.actor, lifeSpan: 2}}\n",
            ["level"] = "actors:\n  A: {extends: ./Base.actor, rotation: [0, 90, 0], components: {Old: {enabled: no}}}\n"
                + "  B:\n    class: Actor\n    tags:\n      - \"x\\ty\"\n",
            ["material"] = "baseColor: \"#ff8030\"\nblend: additive\nbaseColorMapping: {scale: [2, 2]}\nemissive: [1, 0.5, 0]\n",
        };
        var random = new Random(5);
        _project.Write("Base.actor.yaml", "components: {Old: {class: SceneComponent}}");
        foreach (var (kind, text) in samples) _project.Write($"Clean.{kind}.yaml", text);
        _project.Cook();
        foreach (var (kind, text) in samples)
            for (var round = 0; round < Fuzzing.Rounds(400); round++)
                _project.Write(
                    $"M{round}.{kind}.yaml",
                    Fuzzing.Mutate(Fuzzing.Mutate(Encoding.UTF8.GetBytes(text + " "), random).Append((byte)10).ToArray(), random));

        var errors = _project.TryCook().Diagnostics;

        Assert.NotEmpty(errors);
        Assert.All(
            errors, error => Assert.Matches(@"^content-src/M\d+\.\w+\.yaml\([1-9]\d*,[1-9]\d*\): error GAL1[123]\d\d: ", error.ToString()));
    }
}
