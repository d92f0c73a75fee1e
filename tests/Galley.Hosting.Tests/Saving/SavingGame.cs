using System.Collections;

namespace Galley.Hosting.Tests.Saving;

/// <summary>A small game that saves, loads and quits at the press of a key.</summary>
public static class SavingGame
{
    internal static ScratchProject Make()
    {
        var project = new ScratchProject(typeof(SavingGame))
            .Settings("""
                startLevel: /Game/Main.level
                include: ['*.level.yaml']
                input:
                  actions: {Walk: [W], Jump: [Space], Save: [F5], Load: [F9], Travel: [T], Leave: [Q], Mark: [M], Back: [B], Await: [A]}
                """)
            .Write("Main.level.yaml", "actors: {Hero: {class: Walker}}")
            .Write("Cave.level.yaml", "actors: {Bat: }");
        project.Cook();
        return project;
    }

    internal static Walker Hero(this Game game) => game.Get<Walker>("Hero");

    /// <summary>Taps keys, and runs the tick that sees them.</summary>
    internal static Game Tap(this Game game, params Key[] keys)
    {
        foreach (var key in keys)
        {
            game.Input.Send(new(key, 1));
            game.Input.Send(new(key, 0));
        }
        return game.Run(1);
    }

    public sealed class Walker : Actor
    {
        [Property] public int Steps { get; set; }

        [Property] public int Jumps { get; set; }

        [Property(Config = true)] public bool SavesAtTheEnd { get; set; }

        public string Told { get; private set; } = "";

        public WorldSnapshot? Checkpoint { get; private set; }

        public Queue<WorldSnapshot> Recent { get; } = [];

        public SaveInfo? Chosen { get; set; }

        [NotSaved] public bool SawItsLoad { get; private set; }

        protected override void OnLoaded() => SawItsLoad = World.Saves.LastLoad is { Succeeded: true, Dropped: [] };

        protected override void BeginPlay() => World.Input.Listen(this)
            .Pressed("Jump", () => Jumps++)
            .Pressed("Save", () => StartCoroutine(Save()))
            .Pressed("Await", SaveAndAwait)
            .Pressed("Load", () => World.Load("quick"))
            .Pressed("Travel", () => World.OpenLevel("/Game/Cave.level"))
            .Pressed("Leave", () => World.Quit())
            .Pressed("Mark", () => Checkpoint = World.TakeSnapshot())
            .Pressed("Back", () => World.Restore(Checkpoint!));

        protected override void Tick(float deltaTime) => Steps += World.Input.IsHeld("Walk") ? 1 : 0;

        protected override void EndPlay(EndReason reason)
        {
            if (SavesAtTheEnd) World.Save("quick");
        }

        private IEnumerator Save()
        {
            var save = World.Save("quick", $"{Steps} steps");
            while (!save.IsDone) yield return null;
            Told = $"{save.Problem ?? "Saved"} at {World.TickCount}";
        }

        private async void SaveAndAwait()
        {
            var save = await World.Save("quick");
            Told = $"Awaited {save.Succeeded} at {World.TickCount}";
        }
    }
}
