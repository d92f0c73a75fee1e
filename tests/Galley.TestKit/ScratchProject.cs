using System.Reflection;
using Galley.Cooker.Diagnostics;
using Galley.Cooker.Pipeline;
using Galley.Cooker.Project;
using Galley.Hosting;
using Galley.Packages;
using Xunit;

namespace Galley.TestKit;

/// <summary>A real project in a scratch folder, cooked and played in this process.</summary>
internal sealed class ScratchProject : ScratchFolder
{
    private readonly List<Game> _games = [];

    /// <param name="holders">The classes nested in these stand in for a plugin's.</param>
    public ScratchProject(params Type[] holders)
    {
        Types = [.. holders.SelectMany(holder => holder.GetNestedTypes(BindingFlags.Public | BindingFlags.NonPublic))];
        Settings("");
        Directory.CreateDirectory(PathOf("content-src"));
    }

    public IReadOnlyList<Type> Types { get; set; }

    public string BuildFolder => PathOf("build");

    /// <summary>The warnings and faults of the games that were played.</summary>
    public List<GameReport> Reports { get; } = [];

    public CookOptions Options => new(ProjectFolder.Find(Root)) { ExtraTypes = Types };

    /// <summary>Opens a game whose code can be reloaded.</summary>
    public static GameOptions Live(GameOptions options) => options with { IsLive = true };

    /// <summary>Writes cook.yaml: a name, then these lines.</summary>
    public ScratchProject Settings(string yaml)
    {
        WriteFile("cook.yaml", $"name: scratch\n{yaml}\n");
        return this;
    }

    /// <summary>Writes a file under content-src.</summary>
    public ScratchProject Write(string relative, string text) => Write(relative, System.Text.Encoding.UTF8.GetBytes(text));

    public ScratchProject Write(string relative, byte[] bytes)
    {
        WriteFile(Path.Combine("content-src", relative), bytes);
        return this;
    }

    /// <summary>Writes a plugin project with one source file, as a user might with no template. It is not added to cook.yaml.</summary>
    public ScratchProject Plugin(string name, string source, string projectItems = "")
    {
        WriteFile($"plugins/{name}/{name}.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
              </PropertyGroup>
              <ItemGroup><Using Include="Galley" /><Using Include="System.Numerics" />{projectItems}</ItemGroup>
            </Project>
            """);
        WriteFile($"plugins/{name}/{name}.cs", source);
        return this;
    }

    public CookReport TryCook() => Cooker.Pipeline.Cook.Run(Options);

    /// <summary>Cooks, and fails the test on any error.</summary>
    public CookReport Cook()
    {
        var report = TryCook();
        Assert.True(report.Succeeded, string.Join('\n', report.Diagnostics));
        return report;
    }

    /// <summary>
    /// Cooks until a cook has nothing to do, so that the next save is a small edit. A file just written counts as saved for a while.
    /// </summary>
    public void CookUntilSettled() => Assert.True(SpinWait.SpinUntil(
        () => Cook().Succeeded && Cooker.Pipeline.Cook.IsUpToDate(Options), TimeSpan.FromMinutes(1)));

    /// <summary>Cooks, and gives the one error that there must be.</summary>
    public Diagnostic CookError()
    {
        var errors = TryCook().Diagnostics.Where(diagnostic => diagnostic.IsError).ToList();
        Assert.True(errors.Count == 1, $"Expected one error, and got {errors.Count}:\n{string.Join('\n', errors)}");
        return errors[0];
    }

    /// <summary>The ids in the build.</summary>
    public List<string> Shipped()
    {
        using var mounts = new Mounts([Build.Open(BuildFolder)]);
        return mounts.List().ConvertAll(asset => asset.Entry.Id);
    }

    /// <summary>Cooks and opens the game, which is closed with the project.</summary>
    public Game Play(Func<GameOptions, GameOptions>? configure = null)
    {
        Cook();
        return Open(configure);
    }

    /// <summary>Opens the build as it is.</summary>
    public Game Open(Func<GameOptions, GameOptions>? configure = null)
    {
        var options = new GameOptions(BuildFolder) { ExtraTypes = Types, Report = Reports.Add };
        _games.Add(Game.Open(configure?.Invoke(options) ?? options));
        return _games[^1];
    }

    public override void Dispose()
    {
        _games.ForEach(game => game.Dispose());
        base.Dispose();
    }
}
