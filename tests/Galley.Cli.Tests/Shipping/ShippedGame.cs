namespace Galley.Cli.Tests.Shipping;

/// <summary>A game whose plugin uses SQLite, shipped once for each system that a test asks for.</summary>
public sealed class ShippedGame : IDisposable
{
    internal const string Name = "Ann & Bø: 海";
    internal const string FileName = "Ann _ Bø_ 海";

    internal const string Source = """
        public sealed class Hooks : Plugin
        {
            protected override void Start()
            {
                using var database = new Microsoft.Data.Sqlite.SqliteConnection("Data Source=:memory:");
                database.Open();
                var unlinked = Type.GetType("System.Formats.Tar.TarWriter, System.Formats.Tar", throwOnError: true)!;
                Console.WriteLine($"code 1, {database.State}, {File.Exists(unlinked.Assembly.Location)}");
                if (Environment.GetEnvironmentVariable("THROW_ON_THREAD") is null) return;
                var thread = new Thread(() => throw new InvalidOperationException("Lost on a thread."));
                thread.Start();
                thread.Join();
            }
        }
        """;

    private readonly HashSet<string> _shipped = [];

    public ShippedGame()
    {
        Project.Plugin("Store", Source, """<PackageReference Include="Microsoft.Data.Sqlite" Version="10.0.5" />""")
            .Write("Main.level.yaml", "actors: {}");
        Project.WriteFile("Icon.tga", TinyAssets.Tga(90, 64));
        Project.WriteFile("THIRD-PARTY-NOTICES.txt", "The font is by Ann.");
        Project.WriteFile("cook.yaml", $"""
            name: '{Name}'
            version: 1.10-beta
            icon: ./Icon.tga
            plugins: [plugins/Store/Store.csproj]
            """);
    }

    internal ScratchProject Project { get; } = new();

    public void Dispose() => Project.Dispose();

    /// <summary>The folder that it is shipped to for a runtime. A test must not change it.</summary>
    internal string For(string runtime)
    {
        if (_shipped.Add(runtime)) Assert.DoesNotContain("warning", Ship(runtime, Project.PathOf(runtime)).Exits(0).Errors);
        return Project.PathOf(runtime);
    }

    internal ProgramRun Ship(string runtime, string folder) => Project.Galley("ship", "--runtime", runtime, "-o", folder);
}
