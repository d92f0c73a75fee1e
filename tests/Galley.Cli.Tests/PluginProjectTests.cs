using System.Text.Json.Nodes;
using Galley.Cooker.Pipeline;
using Json.Schema;

namespace Galley.Cli.Tests;

/// <summary>Plugins that the cook builds with the real SDK.</summary>
public sealed class PluginProjectTests : IDisposable
{
    private const string Source = """
        /// <summary>Counts.</summary>
        public sealed class Counter : Component
        {
            /// <summary>How much each tick adds.</summary>
            [Property] public int Step { get; set; } = 1;
            [Property] public int Total { get; set; }
            protected override void Tick(float deltaTime) => Total += Step * 1;
        }
        """;

    private readonly ScratchProject _project = Make();

    public void Dispose() => _project.Dispose();

    [Fact]
    public void The_same_sources_give_the_same_dll_in_any_folder_and_msbuild_runs_only_for_a_change()
    {
        using var elsewhere = new ScratchFolder();
        elsewhere.CopyIn(_project.Root, "a, b=c; 100% é");
        var builds = new List<string>();
        var options = _project.Options with { Status = builds.Add };
        Assert.True(Cook.Run(options).Succeeded);
        elsewhere.Galley("cook", "--project", "a, b=c; 100% é").Exits(0);
        Assert.Equal(ScratchFolder.Snapshot(_project.BuildFolder), ScratchFolder.Snapshot(elsewhere.PathOf("a, b=c; 100% é/build")));

        _project.Write("Main.level.yaml", "actors: {A: {components: {C: {class: Counter, step: 2}}}}");
        Assert.True(Cook.Run(options).Succeeded);
        Assert.Equal(["Building Count"], builds);

        // MSBuild alone would take an older file for an unchanged one.
        File.SetLastWriteTimeUtc(
            _project.WriteFile("plugins/Count/Count.cs", Source.Replace("* 1", "* 5")), new(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc));
        Assert.Empty(_project.Cook().Cooked);
        Assert.Equal(10, _project.Open().Run(1).Get<Component>("A/C").GetProperty("total"));
    }

    [Fact]
    public void Compiler_errors_and_unsupported_members_are_ordinary_diagnostics_at_their_lines()
    {
        _project.WriteFile("plugins/Count/Count.cs", Source.Replace("Step * 1", "Stap"));
        Assert.StartsWith("plugins/Count/Count.cs(7,63): error CS0103: ", _project.CookError().ToString(), StringComparison.Ordinal);
        _project.WriteFile("plugins/Count/Count.cs", Source.Replace("int Total", "nint Total"));
        Assert.StartsWith(
            "plugins/Count/Count.cs(6,28): error GAL1703: Counter.Total ", _project.CookError().ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Code_in_a_legacy_code_page_is_named_at_every_cook()
    {
        const string Menu = "\nclass Menu { public const string A = \"é\"; }";
        _project.WriteFile("plugins/Count/Menu.cs", System.Text.Encoding.Latin1.GetBytes(Menu));
        Assert.StartsWith("plugins/Count/Menu.cs(2,39): warning GAL1104", Assert.Single(_project.Cook().Diagnostics).ToString());
        Assert.Single(_project.Write("Other.actor.yaml", "tags: [new]").Cook().Diagnostics);
    }

    [Fact]
    public void A_plugin_has_its_own_packages_and_uses_another_plugin()
    {
        _project.Settings("plugins: [plugins/More/More.csproj, plugins/Count/Count.csproj]")
            .Plugin(
                "More",
                """
                public sealed class Reader : Component
                {
                    [Property] public string Seen => Newtonsoft.Json.JsonConvert.SerializeObject(new[] { GetComponent<Counter>()!.Step });
                }
                """,
                """<PackageReference Include="Newtonsoft.Json" Version="13.0.3" /><ProjectReference Include="../Count/Count.csproj" />""")
            .Write("Main.level.yaml", "actors: {A: {components: {C: {class: Counter}, R: {class: Reader}}}}");

        Assert.Equal("[1]", _project.Play().Get<Component>("A/R").GetProperty("seen"));
        Assert.Equal(
            ["Count.dll", "More.dll", "Newtonsoft.Json.dll"],
            Directory.GetFiles(_project.BuildFolder, "*.dll", SearchOption.AllDirectories).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void Schemas_know_the_plugins_classes_and_carry_their_doc_comments()
    {
        _project.Galley("schema").Exits(0);
        var text = File.ReadAllText(_project.PathOf("schemas/actor.schema.json"));
        var schema = JsonSchema.FromText(text);

        Assert.Contains("How much each tick adds.", text, StringComparison.Ordinal);
        Assert.True(schema.Evaluate(JsonNode.Parse("""{"components": {"C": {"class": "Counter", "step": 2}}}""")).IsValid);
        Assert.False(schema.Evaluate(JsonNode.Parse("""{"components": {"C": {"class": "Counter", "stap": 2}}}""")).IsValid);
        Assert.False(schema.Evaluate(JsonNode.Parse("""{"extends": "./A.actor", "components": {"C": {"step": "many"}}}""")).IsValid);
    }

    [SkippableFact]
    public void Watching_applies_saves_survives_errors_and_ends_with_its_player()
    {
        Needs.Program("kill");
        using var run = _project.Start("play", "--watch", "--headless", "--dump", "dump.json");
        run.WaitFor("Watching");

        SaveByRename("content-src/Main.level.yaml", "actors: {A: {components: {C: {class: Counter, step: 0}}}}");
        run.WaitFor("Reloaded content");
        _project.WriteFile("plugins/Count/Count.cs", Source.Replace("Step * 1", "Stap"));
        run.WaitFor("plugins/Count/Count.cs(7,63): error CS0103");
        for (var burst = 0; burst < 20; burst++)
            _project.WriteFile(
                "plugins/Count/Count.cs",
                Source.Replace(
                    "[Property] public int Total", $"[Property] public int Burst => Extra.Number + {burst}; [Property] public int Total"));
        _project.WriteFile("plugins/Count/Extra.cs", "static class Extra { public const int Number = 100; }");
        run.WaitFor("Reloaded Count");
        Assert.Equal(1, run.Errors.AsSpan().Count("Building"));

        _project.WriteFile("plugins/Count/Pin.cs", """
            public sealed class Pin : Plugin { protected override void Start() => AppDomain.CurrentDomain.ProcessExit += (_, _) => Stop(); }
            """);
        run.WaitFor("Reloaded Count", times: 2);
        // Written in place, it could be seen empty, and be built once more than is counted below.
        SaveByRename(
            "plugins/Count/Count.csproj",
            File.ReadAllText(_project.PathOf("plugins/Count/Count.csproj")).Replace("</Nullable>", "</Nullable><Version>2.0</Version>"));
        run.WaitFor("The old code of Count cannot be unloaded");
        run.Signal("TERM");

        Assert.Equal(2, run.Exits(0).Errors.AsSpan().Count("Building"));
        Assert.Contains("The errors are gone.", run.Errors, StringComparison.Ordinal);
        var counter = _project.ReadJson("dump.json")["actors"]![0]!["components"]!["C"]!;
        Assert.Equal((0, 119), ((int)counter["step"]!, (int)counter["burst"]!));
    }

    private void SaveByRename(string file, string text) =>
        File.Move(_project.WriteFile("content-src/.swap", text), _project.PathOf(file), overwrite: true);

    private static ScratchProject Make() => new ScratchProject().Settings("plugins: [plugins/Count/Count.csproj]").Plugin("Count", Source)
        .Write("Main.level.yaml", "actors: {A: {components: {C: {class: Counter}}}}");
}
