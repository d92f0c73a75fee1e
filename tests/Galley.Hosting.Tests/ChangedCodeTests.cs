namespace Galley.Hosting.Tests;

/// <summary>A cook after a change to the plugins must find what a clean one would.</summary>
public sealed class ChangedCodeTests : IDisposable
{
    private readonly ScratchProject _project = new();

    public void Dispose() => _project.Dispose();

    [Fact]
    public void An_importer_runs_again_when_a_plugin_that_it_uses_through_another_changes()
    {
        const string Marks = "public static class Marks { public static string End => \"!\"; }";
        var marks = _project.Dll("Marks", Marks);
        var style = _project.Dll("Style", "public static class Style { public static string Of(string text) => text + Marks.End; }", marks);
        var poems = _project.Dll("Poems", """
            public sealed class Poem { [Property] public string Text { get; set; } = ""; }
            public sealed class PoemImporter : Galley.Importing.AssetImporter<Poem>
            {
                public override string Kind => "poem";
                public override IReadOnlyList<string> Extensions => [".poem"];
                public override Poem Import(Galley.Importing.ImportContext context) => new() { Text = Style.Of(context.ReadText()) };
            }
            """, style);
        _project.Write("Ode.poem", "O").Settings($"include: [Ode.poem]\nplugins: [{marks}, {style}, {poems}]").Cook();

        _project.Dll("Marks", Marks.Replace('!', '?'));

        Assert.Equal(["/Game/Ode.poem"], _project.Cook().Cooked);
    }

    [Fact]
    public void A_check_that_is_inherited_from_another_plugin_runs_again_when_it_changes()
    {
        const string Item = "public abstract class Item : ICookCheck { public string? FindMistake() => null; }";
        var items = _project.Dll("Items", Item);
        var game = _project.Dll("Game", "public sealed class Sword : Item { [Property] public int Damage { get; set; } }", items);
        _project.Write("Sword.data.yaml", "class: Sword").Settings($"plugins: [{items}, {game}]").Cook();

        _project.Dll("Items", Item.Replace("null", "\"Too blunt.\""));

        Assert.Equal("Too blunt.", _project.CookError().Message);
    }

    [Fact]
    public void A_class_that_is_named_as_an_archetype_is_missed_when_it_goes()
    {
        _project.Settings($"plugins: [{_project.Dll("Game", "public sealed class Rules : GameMode;")}]")
            .Write("Main.level.yaml", "gameMode: /Class/Rules").Cook();

        _project.Dll("Game", "public sealed class Laws : GameMode;");

        Assert.Equal("GAL1303", _project.CookError().Code);
    }

    [Theory]
    [InlineData("libwind.so")]
    [InlineData("runtimes/linux-x64/native/libwind.so")]
    public void A_library_that_is_put_beside_a_finished_dll_ships(string library)
    {
        _project.WriteFile("dlls/Game/runtimes/linux-x64/native/librain.so", "rain");
        _project.Settings($"plugins: [{_project.Dll("Game", "public sealed class Weather : Component;")}]");
        Thread.Sleep(60);
        _project.Cook();

        _project.WriteFile($"dlls/Game/{library}", "wind");
        _project.Cook();

        Assert.Single(Directory.GetFiles(_project.BuildFolder, "libwind.so", SearchOption.AllDirectories));
    }
}
