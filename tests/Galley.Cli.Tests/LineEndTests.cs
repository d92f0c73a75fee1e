namespace Galley.Cli.Tests;

/// <summary>A plugin has the same bytes on Windows as on Linux. No Windows SDK runs here, so its ways are put on by hand.</summary>
public sealed class LineEndTests
{
    private const string Poem = """
        public sealed class Poem : Component
        {
            [Property] public string Text => @"one
        two" + Made.Text;
            private static void Idle() { int unused; }
        }
        """;

    // As the regex and JSON generators do, it ends its lines as the system does.
    private const string Generator = """
        using Microsoft.CodeAnalysis;
        [Generator] public sealed class Maker : IIncrementalGenerator
        {
            public void Initialize(IncrementalGeneratorInitializationContext context) => context.RegisterPostInitializationOutput(
                output => output.AddSource("Made.g.cs", "static class Made {NEWLINE public const string Text = @\"NEWLINEthree\"; }"));
        }
        """;

    private const string AsOnWindows = """
        <Compile Remove="**/*.cs" /><Compile Include="Verse.cs;VerseEnd.cs;Verse/Start.cs" />
        </ItemGroup>
        <Target Name="EndLinesAsWindowsDoes" AfterTargets="BeforeCompile">
          <Exec Command="sed -i 's/%5Cr*$/%5Cr/' *.cs" WorkingDirectory="$(IntermediateOutputPath)" />
        </Target>
        <ItemGroup>
        """;

    [SkippableFact]
    public void Line_ends_of_written_and_generated_sources_and_the_order_of_files_do_not_change_the_build()
    {
        Needs.Program("sed");
        using ScratchProject linux = Make("\n", ""), windows = Make("\r\n", AsOnWindows);

        Assert.Equal(linux.Cook().Diagnostics, windows.Cook().Diagnostics);

        Assert.Contains((byte)'\r', File.ReadAllBytes(windows.PathOf(".galley/msbuild/obj/Verse/release/Verse.AssemblyInfo.cs")));
        Assert.Equal("plugins/Verse/Verse.cs(5,38)", Assert.Single(windows.Cook().Diagnostics).At.ToString());
        Assert.Equal(ScratchFolder.Snapshot(linux.BuildFolder), ScratchFolder.Snapshot(windows.BuildFolder));
        Assert.Equal("one\ntwo\nthree", windows.Open().Get<Component>("A/P").GetProperty("text"));

        // An .editorconfig beside a source still applies to its copy.
        windows.WriteFile("plugins/Verse/.editorconfig", "[*.cs]\r\ndotnet_diagnostic.CS0168.severity = none\r\n");
        windows.WriteFile("plugins/Verse/VerseEnd.cs", "class Changed;\r\n");
        Assert.Empty(windows.Cook().Diagnostics);
    }

    [SkippableFact]
    public void A_live_edit_of_a_source_with_Windows_line_ends_compiles_the_source_and_not_its_old_copy()
    {
        Needs.Program("kill");
        var source = Poem.Replace(" + Made.Text", "").ReplaceLineEndings("\r\n");
        using var project = WithLevel().Plugin("Verse", source);
        using var run = project.Start("play", "--watch", "--headless", "--dump", "dump.json");
        run.WaitFor("Watching");

        File.Move(project.WriteFile("next", source.Replace("two", "more")), project.PathOf("plugins/Verse/Verse.cs"), overwrite: true);
        run.WaitFor("Reloaded Verse");
        run.Signal("TERM");

        Assert.Equal(1, run.Exits(0).Errors.AsSpan().Count("Building"));
        Assert.Contains("\"one\\nmore\"", File.ReadAllText(project.PathOf("dump.json")));
    }

    private static ScratchProject WithLevel() => new ScratchProject()
        .Settings("plugins: [plugins/Verse/Verse.csproj]")
        .Write("Main.level.yaml", "actors: {A: {components: {P: {class: Poem}}}}");

    private static ScratchProject Make(string newLine, string projectItems)
    {
        var project = WithLevel();
        var source = Generator.Replace("NEWLINE", newLine.Replace("\r", "\\r").Replace("\n", "\\n"));
        var generator = project.WriteFile(
            "Maker.dll", PluginDll.Compile("Maker", source, typeof(Microsoft.CodeAnalysis.Compilation).Assembly.Location));
        project.Plugin("Verse", Poem.ReplaceLineEndings(newLine), $"<Analyzer Include=\"{generator}\" />{projectItems}");
        project.WriteFile("plugins/Verse/VerseEnd.cs", $"class End;{newLine}");
        project.WriteFile("plugins/Verse/Verse/Start.cs", $"class Start;{newLine}");
        return project;
    }
}
