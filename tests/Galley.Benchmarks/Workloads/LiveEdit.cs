namespace Galley.Benchmarks.Workloads;

/// <summary>From saving a file of a new game to the first tick that has the change, as that tick itself reports.</summary>
internal static class LiveEdit
{
    private const int Edits = 20;

    public static void Run(Bench bench)
    {
        using var game = new ScratchFolder();
        Bench.Run(game.Root, bench.Tool, "new", "game", ".");
        var level = File.ReadAllText(game.PathOf("content-src/Main.level.yaml"));
        var (code, value) = (0, 0);
        SaveCode();
        SaveValue();

        double[] live;
        using (var watch = new ProgramRun(game.Root, [bench.Tool, "play", "--watch", "--headless"]))
        {
            watch.WaitFor("Watching");
            Thread.Sleep(TimeSpan.FromSeconds(3));
            live = Bench.Medians(Edits, () => Edit(SaveCode), () => Edit(SaveValue));

            double Edit(Action save)
            {
                Thread.Sleep(TimeSpan.FromSeconds(1));
                return Bench.Seconds(() =>
                {
                    save();
                    watch.WaitFor($"saw {code} {value}.");
                });
            }
        }
        Build();
        var build = Bench.Medians(Edits, Build)[0];
        bench.Table.Faster("Save a method body, to the first tick with it", live[0], "dotnet build", build, atLeast: 5);
        bench.Table.Faster("Save a YAML value, to the first tick with it", live[1], "dotnet build", build, atLeast: 20);

        double Build()
        {
            SaveCode();
            return Bench.Run(game.Root, "dotnet", "build", "plugins/Gameplay");
        }

        void SaveValue() =>
            game.WriteFile("content-src/Main.level.yaml", $"{level}  Probe: {{components: {{P: {{class: Probe, value: {++value}}}}}}}\n");

        void SaveCode() => game.WriteFile("plugins/Gameplay/Probe.cs", $$"""
            public sealed class Probe : Galley.Component
            {
                private string? _said;
                [Galley.Property] public int Value { get; set; }
                protected override void Tick(float deltaTime)
                {
                    var seen = $"saw {{++code}} {Value}.";
                    if (seen != _said) Console.WriteLine(_said = seen);
                }
            }
            """);
    }
}
