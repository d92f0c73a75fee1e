using System.Globalization;
using System.Runtime.CompilerServices;
using Galley.Cooker.Tools;
using Galley.Packages;
using Galley.Testing;

namespace Galley.Hosting.Tests;

/// <summary>What works in any .NET program works in a plugin.</summary>
public sealed class OrdinaryDotNetTests : IDisposable
{
    private const string Source = """
        using System.ComponentModel;
        using System.IO;
        using System.Reflection;
        using System.Reflection.Emit;
        using System.Text.Json;

        [TypeConverter(typeof(SaveConverter))]
        public class Save { [System.ComponentModel.DataAnnotations.Range(1, 5)] public int Gold { get; set; } = 3; }
        public class SaveConverter : TypeConverter
        {
            public override object ConvertFrom(ITypeDescriptorContext? context, System.Globalization.CultureInfo? culture, object text) =>
                new Save { Gold = int.Parse((string)text) };
        }
        public interface IGreeter { string Greet(); }
        public class Proxy : DispatchProxy { protected override object Invoke(MethodInfo? method, object?[]? arguments) => method!.Name; }

        public sealed class Probe : Galley.Component
        {
            private static int _calls;

            public static int Version() => 1;
            public static int Calls() => ++_calls;
            public static string Beside() => Path.GetDirectoryName(typeof(Probe).Assembly.Location)!;
            public static string Json() => JsonSerializer.Serialize(new List<Save> { new() }, new JsonSerializerOptions());
            public static int Converter() => ((Save)TypeDescriptor.GetConverter(typeof(Save)).ConvertFrom("4")!).Gold;
            public static int Described() =>
                TypeDescriptor.GetProperties(new Save()).Count + TypeDescriptor.GetProperties(typeof(List<Save>)).Count;
            public static bool Validated() => new Save { Gold = 9 } is var save
                && System.ComponentModel.DataAnnotations.Validator.TryValidateObject(save, new(save), null, true);
            public static string Proxied() => DispatchProxy.Create<IGreeter, Proxy>().Greet();
            public static int Compiled() => ((System.Linq.Expressions.Expression<Func<Save, int>>)(save => save.Gold + 2)).Compile()(new());
            public static bool Named() => Activator.CreateInstance("Game", "Save")!.Unwrap() is Save;
            public static bool Emitted() => Activator.CreateInstance(
                AssemblyBuilder.DefineDynamicAssembly(new("Made"), AssemblyBuilderAccess.Run).DefineDynamicModule("Made")
                    .DefineType("Derived", TypeAttributes.Public, typeof(Save)).CreateType()) is Save;
            public static int Xml() => ((List<Save>)new System.Xml.Serialization.XmlSerializer(typeof(List<Save>))
                .Deserialize(new StringReader("<ArrayOfSave><Save><Gold>7</Gold></Save></ArrayOfSave>"))!)[0].Gold;

            [Property] public string Text { get; set; } = "";
            protected override void Tick(float deltaTime) =>
                Text = $"{1.5} {"i".ToUpper()} {System.Threading.Tasks.Task.Run(() => $"{2.5}").Result}";
        }
        """;

    private static readonly byte[] Image = PluginDll.Compile("Game", Source);

    private readonly ScratchProject _project = new ScratchProject()
        .Settings("plugins: [dlls/Game/Game.dll]")
        .Write("Main.level.yaml", "actors: {A: {components: {P: {class: Probe}}}}");

    public OrdinaryDotNetTests() => _project.WriteFile("dlls/Game/Game.dll", Image);

    public void Dispose() => _project.Dispose();

    [Fact]
    public void Serializers_converters_and_generated_code_work_in_each_of_two_games_which_share_no_statics()
    {
        _project.Cook();
        for (var round = 0; round < 2; round++)
            Assert.Equal(
                """7 [{"Gold":3}] 4 Greet 5 True True 1""",
                Call(_project.Open(), "Xml", "Json", "Converter", "Proxied", "Compiled", "Named", "Emitted", "Calls"));
    }

    [Fact]
    public void An_assembly_that_a_plugin_loads_from_a_file_sees_the_plugins_own_classes()
    {
        var addOn = _project.PathOf(_project.Dll("AddOn", "public sealed class BigSave : Save;", "dlls/Game/Game.dll"));
        var plugin = _project.Play().Get<Component>("A/P").GetType().Assembly;

        Assert.Same(plugin.GetType("Save"), System.Reflection.Assembly.LoadFile(addOn).GetType("BigSave", throwOnError: true)!.BaseType);
    }

    [Fact]
    public void A_plugin_is_located_in_its_build_and_after_a_patch_in_a_folder_with_the_newest_of_all_its_files()
    {
        _project.WriteFile("dlls/Game/tables/kept.csv", "kept");
        _project.WriteFile("dlls/Game/tables/Secret.cs", "source");
        _project.WriteFile("dlls/Game/tables/changed.csv", "old");
        Assert.StartsWith(_project.PathOf("build/plugins/Game-"), Call(_project.Play(), "Beside"), StringComparison.Ordinal);
        _project.CopyIn(_project.BuildFolder, "v1");
        _project.WriteFile("dlls/Game/tables/changed.csv", "newer");
        _project.Cook();
        Patcher.Write(_project.PathOf("v1"), _project.BuildFolder, _project.PathOf("patch"));

        var game = _project.Open(options => options with { BuildFolder = _project.PathOf("v1"), Mods = [_project.PathOf("patch")] });

        var files = Directory.GetFiles(Path.Combine(Call(game, "Beside"), "tables")).Order(StringComparer.Ordinal);
        Assert.Equal(["newer", "kept"], files.Select(File.ReadAllText));
    }

    [Fact]
    public void A_test_game_has_the_invariant_culture_and_leaves_the_test_its_own()
    {
        _project.Cook();
        CultureInfo.CurrentCulture = new("tr-TR");
        using var game = TestGame.Open(options: new() { Build = _project.BuildFolder }).Advance();

        Assert.Equal(("1.5 I 2.5", "tr-TR"), (game.Find<Component>("A/P").GetProperty("text"), CultureInfo.CurrentCulture.Name));
    }

    [Fact]
    public void The_frameworks_caches_do_not_keep_old_code_in_live_editing()
    {
        var game = _project.Play(ScratchProject.Live);

        var retired = UseAndReload(game);

        for (var round = 0; round < 20 && retired.IsAlive; round++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }
        Assert.False(retired.IsAlive);
        Assert.Equal("4", Call(game, "Converter"));
    }

    [Fact]
    public void The_cook_notes_the_plugins_that_need_culture_data_or_a_process_of_their_own()
    {
        _project.WriteFile("dlls/Indirect/Lib.dll", PluginDll.Compile(
            "Lib", "public static class Lib { public static object German => System.Globalization.CultureInfo.GetCultureInfo(\"de\"); }"));
        _project.WriteFile("dlls/Translated/de/Translated.resources.dll", PluginDll.Compile("Translated.resources", ""));
        string[] plugins =
        [
            "dlls/Game/Game.dll",
            _project.Dll("Indirect", "public class Indirect { object _german = Lib.German; }", "dlls/Indirect/Lib.dll"),
            _project.Dll("Translated", ""),
            _project.Dll("Searching", "public class Searching { object _all = AppDomain.CurrentDomain.GetAssemblies(); }"),
        ];
        _project.Settings($"plugins: [{string.Join(", ", plugins)}]").Cook();

        Assert.Equal(
            [PluginTraits.AsksItsLocation, PluginTraits.UsesCultures, PluginTraits.UsesCultures, PluginTraits.ListsAssemblies],
            Manifest.Read(_project.BuildFolder).Plugins.Select(plugin => plugin.Traits));
    }

    private static string Call(Game game, params string[] methods) =>
        string.Join(' ', methods.Select(name => game.Get<Component>("A/P").GetType().GetMethod(name)!.Invoke(null, null)));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference UseAndReload(Game game)
    {
        Assert.Equal("""[{"Gold":3}] 4 3 False 5""", Call(game, "Json", "Converter", "Described", "Validated", "Compiled"));
        // Bytes after the end of an assembly make it a new file with the same code.
        _project.WriteFile("dlls/Game/Game.dll", [.. Image, 0]);
        _project.Cook();
        return game.Reload()!.Retired.Single();
    }
}
