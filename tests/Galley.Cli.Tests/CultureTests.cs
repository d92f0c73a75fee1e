namespace Galley.Cli.Tests;

/// <summary>The real programs, run by a user whose locale is Turkish.</summary>
public sealed class CultureTests : IDisposable
{
    private const string Source = """
        public sealed class Hooks : Plugin
        {
            protected override void Start()
            {
                var onThread = "";
                var thread = new System.Threading.Thread(() => onThread = $"{2.5}");
                thread.UnsafeStart();
                thread.Join();
                Console.WriteLine($"[{1.5} {onThread} {"i".ToUpper()} {EXTRA}]");
            }
        }
        """;

    private const string German = "0.5.ToString(new System.Globalization.CultureInfo(\"de-DE\"))";

    private readonly ScratchProject _project = new ScratchProject().Write("Main.level.yaml", "actors: {}");

    public void Dispose() => _project.Dispose();

    [Fact]
    public void A_named_culture_has_its_formats_and_without_culture_data_the_game_still_plays()
    {
        WithPlugin(German);

        var played = Run("Galley.Cli", "play").Output;
        Assert.Contains("[1.5 2.5 I 0,5]", played, StringComparison.Ordinal);
        Assert.Equal(1, played.AsSpan().Count("Cooked"));
        Assert.Equal("[1.5 2.5 I 0,5]\n", Run("galley-player", "build").Output);
        Assert.Equal("[1.5 2.5 I 0.5]\n", Run("galley-player", "build", invariant: "1").Output);
    }

    [Fact]
    public void A_game_that_names_no_culture_sorts_strings_by_code_point_and_finds_no_copy_of_its_plugin_from_the_cook()
    {
        WithPlugin("string.Concat(new[] { \"a\", \"B\" }.Order()) "
            + "+ AppDomain.CurrentDomain.GetAssemblies().Count(assembly => assembly.GetName().Name == \"Game\")");

        Assert.Contains("[1.5 2.5 I Ba1]", Run("Galley.Cli", "play").Output, StringComparison.Ordinal);
    }

    [Fact]
    public void An_importer_has_culture_data_and_the_game_that_is_then_played_does_not_depend_on_it()
    {
        var game = _project.Dll("Game", Source.Replace("EXTRA", "string.Concat(new[] { \"a\", \"B\" }.Order())")
            + "public sealed class Price { [Property] public double Amount; }");
        var importer = _project.Dll("Prices", """
            using Galley.Importing;
            public sealed class PriceImporter : AssetImporter<Price>
            {
                public override string Kind => "price";
                public override IReadOnlyList<string> Extensions => [".price"];
                public override Price Import(ImportContext context) =>
                    new() { Amount = double.Parse(context.ReadText(), new System.Globalization.CultureInfo("de-DE")) };
            }
            """, game);
        _project.Settings($"plugins: [{game}]\nimporters: [{importer}]\ninclude: [Gem.price]").Write("Gem.price", "1,5");

        Assert.Contains("[1.5 2.5 I Ba]", Run("Galley.Cli", "play").Output, StringComparison.Ordinal);
        Assert.Contains("amount: 1.5", _project.Galley("inspect", "/Game/Gem.price").Output, StringComparison.Ordinal);
    }

    private void WithPlugin(string expression) =>
        _project.Settings($"plugins: [{_project.Dll("Game", Source.Replace("EXTRA", expression))}]");

    private ProgramRun Run(string program, string first, string? invariant = null) => ProgramRun.Start(
        program, _project.Root, [first, "--headless", "--ticks", "1"],
        ("LANG", "tr_TR.UTF-8"), ("LC_ALL", "tr_TR.UTF-8"), (Hosting.Cultures.InvariantVariable, invariant)).Exits(0);
}
