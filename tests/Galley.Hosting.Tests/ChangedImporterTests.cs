namespace Galley.Hosting.Tests;

public sealed class ChangedImporterTests
{
    private const string Source = """
        public sealed class Poem { [Property] public string Text { get; set; } = ""; }

        public sealed class PoemImporter : Galley.Importing.AssetImporter<Poem>
        {
            public override string Kind => "poem";
            public override System.Collections.Generic.IReadOnlyList<string> Extensions => [".poem"];
            public override Poem Import(Galley.Importing.ImportContext context) => new() { Text = context.ReadText() + "!" };
        }
        """;

    [Fact]
    public void A_changed_importer_cooks_its_own_files_again_and_no_others()
    {
        using var project = new ScratchProject();
        project.Write("Ode.poem", "O").Write("Wall.tga", TinyAssets.Tga()).Write("Main.level.yaml", "actors: {A: {}}");
        project.Settings($"include: [Ode.poem, Wall.tga]\nplugins: [{project.Dll("Poems", Source)}]").Cook();

        project.Dll("Poems", Source.Replace('!', '?'));
        Assert.Equal(["/Game/Ode.poem"], project.Cook().Cooked);
    }
}
