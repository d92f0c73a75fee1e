namespace Galley.Hosting.Tests;

/// <summary>A small cooked game for mods and patches to be laid over.</summary>
public abstract class OverlaidGame : IDisposable
{
    private protected const string Code = """
        public sealed class Stats { [Property] public int Speed { get; set; } = 1; [Property] public int Armour { get; set; } = 1; }
        public class Health : Component
        {
            [Property] public int Points { get; set; }
            [Property] public Stats Stats { get; set; } = new();
            [Property] public Asset<Texture>? Icon { get; set; }
        }
        """;

    private readonly List<ScratchProject> _mods = [];

    private protected OverlaidGame()
    {
        Project.Settings($"plugins: [{Project.Dll("Core", Code)}]\nstartLevel: Main.level\ninclude: [Extra.tga]")
            .Write("Icon.tga", TinyAssets.Tga(1, 128, noisy: true)).Write("Extra.tga", TinyAssets.Tga(2, 128, noisy: true))
            .Write(
                "Enemy.actor.yaml", "tags: [enemy]\ncomponents: {Health: {class: Health, points: 10, icon: ./Icon.tga, stats: {speed: 2}}}")
            .Write("Boss.actor.yaml", "extends: ./Enemy.actor\ntags+: [boss]\ncomponents: {Health: {points: 10, stats: {armour: 9}}}")
            .Write("Main.level.yaml", "actors: {Grunt: {extends: ./Enemy.actor}, Boss: {extends: ./Boss.actor}}")
            .Cook();
    }

    private protected ScratchProject Project { get; } = new();

    private protected string CoreDll => Project.PathOf("dlls/Core/Core.dll");

    public void Dispose()
    {
        _mods.ForEach(mod => mod.Dispose());
        Project.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected ScratchProject Mod(string name, Func<ScratchProject, string>? settings = null, string? game = null)
    {
        _mods.Add(new());
        _mods[^1].WriteFile("cook.yaml", $"name: {name}\nmodOf: {game ?? Project.BuildFolder}\n{settings?.Invoke(_mods[^1])}");
        return _mods[^1];
    }

    // Every mod uses one file name, which must not make one replace another.
    private protected ScratchProject Amending(string name, string yaml)
    {
        var mod = Mod(name).Write("Enemy.amend.yaml", "amends: /Game/Enemy.actor\n" + yaml);
        mod.Cook();
        return mod;
    }

    private protected Game Open(Func<GameOptions, GameOptions>? configure, params ScratchProject[] mods) =>
        Project.Open(options => (configure ?? (same => same))(options with { Mods = [.. mods.Select(mod => mod.BuildFolder)] }));
}
