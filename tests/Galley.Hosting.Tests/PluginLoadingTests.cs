using Galley.Packages;

namespace Galley.Hosting.Tests;

public sealed class PluginLoadingTests : IDisposable
{
    private const string Level = "actors: {A: {components: {C: {class: Greeter}}}}";
    private const string Greeter = "public sealed class Greeter : Component { [Property] public string Word { get; set; } = \"hi\"; }";

    private readonly ScratchProject _project = new ScratchProject().Write("Main.level.yaml", Level);

    public void Dispose() => _project.Dispose();

    [Fact]
    public void A_finished_dll_works_with_the_hosts_sdk_though_a_copy_lies_beside_it()
    {
        var dll = _project.Dll("Hello", Greeter);
        _project.CopyIn(typeof(World).Assembly.Location, "dlls/Hello/Galley.Sdk.dll");
        var greeter = _project.Settings($"plugins: [{dll}]").Play().Get<Component>("A/C");

        Assert.Equal(("hi", false), (greeter.GetProperty("word"), greeter.GetType().IsCollectible));
        Assert.Equal(
            ["Hello.dll"],
            Directory.GetFiles(_project.BuildFolder, "*.dll", SearchOption.AllDirectories).Select(Path.GetFileName));
    }

    [Fact]
    public void Two_plugins_use_two_versions_of_a_library_and_one_uses_the_others_types()
    {
        foreach (var (plugin, version) in new[] { ("First", 1), ("Second", 2) })
            _project.WriteFile($"dlls/{plugin}/Lib.dll", PluginDll.Compile("Lib", $$"""
                [assembly: System.Reflection.AssemblyVersion("{{version}}.0")]
                public static class Lib { public static int Version => {{version}}; }
                """));
        var first = _project.Dll(
            "First", "public class Base : Component { [Property] public int First => Lib.Version; }", "dlls/First/Lib.dll");
        var second = _project.Dll(
            "Second", "public sealed class Greeter : Base { [Property] public int Second => Lib.Version; }", first, "dlls/Second/Lib.dll");

        var greeter = _project.Settings($"plugins: [{second}, {first}]").Play().Get<Component>("A/C");

        Assert.Equal((1, 2), (greeter.GetProperty("first"), greeter.GetProperty("second")));
    }

    [SkippableFact]
    public void A_plugin_brings_a_native_library()
    {
        _project.WriteFile("answer.c", "int answer(void) { return 42; }");
        var dll = _project.Dll("Hello", """
            public sealed class Greeter : Component
            {
                [System.Runtime.InteropServices.DllImport("answer")] static extern int answer();
                [Property] public int Word => answer();
            }
            """);
        var library = $"dlls/Hello/libanswer.{(OperatingSystem.IsMacOS() ? "dylib" : "so")}";
        using (var compile = new ProgramRun(_project.Root, [Needs.Program("cc"), "-shared", "-o", library, "answer.c"])) compile.Exits(0);
        _project.Settings($"plugins: [{dll}]").Cook();
        Directory.Delete(_project.PathOf("dlls"), recursive: true);

        Assert.Equal(42, _project.Open().Get<Component>("A/C").GetProperty("word"));
    }

    [Fact]
    public void Plugins_start_after_those_they_use_and_stop_before_them()
    {
        var log = _project.PathOf("log.txt").Replace("\\", "/");
        var first = _project.Dll("First", $$"""
            public abstract class Logged : Plugin
            {
                protected override void Start() => System.IO.File.AppendAllText("{{log}}", $"+{GetType().Name}");
                protected override void Stop() => System.IO.File.AppendAllText("{{log}}", $"-{GetType().Name}");
            }
            public sealed class A : Logged;
            """);
        _project.Settings($"plugins: [{_project.Dll("Second", "public sealed class B : Logged;" + Greeter, first)}, {first}]")
            .Play()
            .Dispose();
        Assert.Equal("+A+B-B-A", File.ReadAllText(log));
    }

    [Fact]
    public void A_plugin_brings_content_input_and_collision_settings_and_the_project_has_the_last_word()
    {
        var dll = _project.Dll("Hello", Greeter);
        _project.WriteFile(
            "dlls/Hello/content/Friend.actor.yaml",
            "components: {C: {class: Greeter, word: salut}, Body: {class: BoxCollider, profile: Ghost}}");
        _project.WriteFile(
            "dlls/Hello/plugin.yaml",
            "input: {actions: {Wave: [E], Bow: [B]}}\ncollision: {profiles: {Ghost: {channel: Pawn, default: overlap}}}");
        var game = _project.Settings($"plugins: [{dll}]\ninput: {{actions: {{Wave: [F]}}}}")
            .Write("Main.level.yaml", "actors: {A: {extends: /Hello/Friend.actor}}")
            .Play();

        var actions = game.World.GetSettings<InputSettings>().Actions;
        Assert.Equal("salut", game.Get<Component>("A/C").GetProperty("word"));
        Assert.Equal((Key.F, Key.B), (actions["Wave"].Single(), actions["Bow"].Single()));
    }

    [Fact]
    public void A_dll_that_cannot_be_loaded_is_named_with_the_cause()
    {
        _project.WriteFile("dlls/Text/Text.dll", "not an assembly");
        _project.Refuses("cook.yaml", "name: x\nplugins: [»dlls/Text/Text.dll]", 1702, "Text.dll is not a .NET assembly");

        var newer = _project.Dll(
            "Galley.Sdk", "[assembly: System.Reflection.AssemblyVersion(\"99.0\")] namespace Galley; public class Component;");
        _project.Refuses(
            "cook.yaml",
            $"name: x\nplugins: [»{_project.Dll("Future", "public class Greeter : Galley.Component;", newer)}]",
            1702,
            "Future.dll was built for Galley 99.0.0");

        var needy = _project.Dll("Needy", "public class Greeter : Base;", _project.Dll("Absent", "public class Base : Component;"));
        _project.Refuses("cook.yaml", $"name: x\nplugins: [»{needy}]", 1702, "Needy.dll needs Absent");
    }

    [Fact]
    public void Plugins_that_use_each_other_in_a_circle_are_named()
    {
        var second = _project.Dll("Second", "public class B { public A? Other; }", _project.Dll("First", "public class A;"));
        var first = _project.Dll("First", "public class A { public B? Other; }", second);
        _project.Refuses("cook.yaml", $"name: x\nplugins: [»{first}, {second}]", 1702, "First -> Second -> First");
    }

    [Theory]
    [InlineData("[Property] public System.IO.Stream? Data { get; set; }", "GAL1703", "Greeter.Data has the type Stream")]
    [InlineData("[Property] public List<DateTime> Data { get; set; } = [];", "GAL1703", "Greeter.Data has the type List<DateTime>")]
    [InlineData("[Property] public Texture? Data { get; set; }", "GAL1703", "Refer to it as Asset<Texture>")]
    [InlineData("[Property] public string Socket { get; set; } = \"\";", "GAL1703", "reserved key 'socket'")]
    [InlineData("[Property] public static int Data;", "GAL1703", "static")]
    [InlineData("[Property(Min = 5, Max = 1)] public int Data;", "GAL1703", "a Min above its Max")]
    [InlineData("[Callable] public void Call(object what) { }", "GAL1703", "Greeter.Call has a parameter")]
    [InlineData("public Greeter() => World.Spawn<Actor>();", "GAL1704", "A constructor only sets defaults")]
    [InlineData(
        "[Property] public Asset<Texture> Icon { get; set; } = \"/Game/Gone.tga\";",
        "GAL1301",
        "Greeter: There is no asset /Game/Gone.tga")]
    [InlineData(
        "protected override void Tick(float deltaTime) => After(1, () => World.Spawn<Actor>(\"/Game/Gone.actor\"));",
        "GAL1301",
        "/Game/Gone.actor")]
    public void A_mistake_in_a_class_is_found_by_the_cook(string member, string code, string words)
    {
        var error = _project.Settings($"plugins: [{_project.Dll("Hello", $"public sealed class Greeter : Component {{ {member} }}")}]")
            .CookError();
        Assert.Equal(code, error.Code);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("public sealed class Scores(int best) : WorldService { public int Best => best; }")]
    [InlineData("public sealed class Scores<T> : WorldService;")]
    [InlineData("public sealed class Scores(int best) : Plugin { public int Best => best; }")]
    public void A_service_or_plugin_class_that_the_game_could_not_make_is_found_by_the_cook(string source) => Assert.Matches(
        "GAL1207: Scores.*parameterless constructor",
        _project.Settings($"plugins: [{_project.Dll("Hello", Greeter + source)}]").CookError().ToString());

    [Theory]
    [InlineData("Rifle.data.yaml", "class: Rifle",
        "public sealed class Rifle : ICookCheck { public string? FindMistake() => throw THROWN; }")]
    [InlineData("Rifle.data.yaml", "{class: Rifle, marks: [a]}",
        "public sealed class Rifle { [Property] public List<string> Marks { get => throw THROWN; set { } } }")]
    [InlineData("Fire.particles.yaml", "emitters: [{modules: [{class: Odd}]}]",
        "public sealed class Odd : ParticleModule, ICookCheck { public string? FindMistake() => throw THROWN; }")]
    public void Plugin_code_that_throws_in_the_cook_is_an_error_at_its_line(string file, string yaml, string source)
    {
        var dll = _project.Dll("Hello", Greeter + "\n" + source.Replace("THROWN", "new ArithmeticException(\"odd\")"));
        var errors = _project.Settings($"plugins: [{dll}]").Write(file, yaml).TryCook().Diagnostics;

        Assert.Matches(@"^Hello.cs\(2,\d+\): error GAL1704: .*ArithmeticException: odd$", Assert.Single(errors).ToString());
    }

    [Fact]
    public void A_service_whose_constructor_throws_only_in_the_game_is_named()
    {
        var best = _project.PathOf("best.txt").Replace("\\", "/");
        var source = $"public sealed class Scores : WorldService {{ public int N = int.Parse(System.IO.File.ReadAllText(\"{best}\")); }}";
        _project.WriteFile("best.txt", "1");
        _project.Settings($"plugins: [{_project.Dll("Hello", Greeter + source)}]").Cook();
        _project.WriteFile("best.txt", "none");

        Assert.Matches("Scores could not start. Hello.cs.*FormatException", Assert.Throws<GalleyException>(() => _project.Open()).Message);
    }

    [Fact]
    public void A_changed_default_cooks_what_it_affects_and_a_changed_method_cooks_nothing()
    {
        const string Source = """
            public sealed class Greeter : Component
            {
                [Property] public Asset<Texture> Icon { get; set; } = "/Game/A.tga";
                protected override void BeginPlay() => _ = Name + 1;
            }
            """;
        _project.Write("A.tga", TinyAssets.Tga(1))
            .Write("B.tga", TinyAssets.Tga(2))
            .Write("Other.level.yaml", "actors: {A: {components: {C: {class: SceneComponent}}}}");
        _project.Settings($"plugins: [{_project.Dll("Hello", Source)}]").Cook();

        _project.Dll("Hello", Source.Replace("+ 1", "+ 2"));
        Assert.Empty(_project.Cook().Cooked);
        _project.Dll("Hello", Source.Replace("A.tga", "B.tga"));
        Assert.Equal(["/Game/B.tga", "/Game/Main.level"], _project.Cook().Cooked);
        Assert.DoesNotContain("/Game/A.tga", _project.Shipped());
    }

    [Fact]
    public void A_build_loads_by_name_under_a_changed_plugin_or_says_that_it_needs_a_new_cook()
    {
        _project.Write("Main.level.yaml", "actors: {A: {components: {C: {class: Greeter, word: hey, mood: glad, gone: 1}}}}");
        var dll = _project.Dll("Hello", """
            public enum Mood { Sad, Glad }
            public sealed class Greeter : Component
            {
                [Property] public string? Word;
                [Property] public Mood Mood;
                [Property] public int Gone;
            }
            """);
        _project.Settings($"plugins: [{dll}]").Cook();
        var shipped = Directory.GetFiles(_project.BuildFolder, "Hello.dll", SearchOption.AllDirectories).Single();

        File.WriteAllBytes(shipped, PluginDll.Compile("Hello", """
            public enum Mood { Bored, Sad, Glad }
            [FormerName("Greeter")]
            public sealed class Host : Component
            {
                [Property] public int Added = 5;
                [Property] public Mood Mood;
                [Property, FormerName("Word")] public string? Text;
            }
            """));
        var host = _project.Open().Get<Component>("A/C");
        Assert.Equal(
            "Host 5 Glad hey",
            $"{host.Class.Name} {host.GetProperty("added")} {host.GetProperty("mood")} {host.GetProperty("text")}");
        Assert.Contains("Hello.dll is not the file that was cooked", Assert.Single(_project.Reports).Text, StringComparison.Ordinal);

        File.WriteAllBytes(
            shipped, PluginDll.Compile("Hello", "public sealed class Greeter : Component { [Property] public Vector3 Word; }"));
        Assert.Matches("Greeter.Word.*needs a new cook", Assert.Throws<GalleyException>(() => _project.Open()).Message);
    }

    [Theory]
    [InlineData("System.Diagnostics.Process")]
    [InlineData("Galley.World")]
    [InlineData("Galley.Scheduler")]
    [InlineData("Galley.Actor, Galley.Sdk")]
    [InlineData("Galley.Material")]
    public void A_package_can_create_only_classes_meant_for_its_place(string className) =>
        Assert.Throws<InvalidDataException>(() => new ClassCatalog([]).Get(className, typeof(Actor)));
}
