using Galley.Hosting;

namespace Galley.Tests;

/// <summary>A test that plays one level, written as the lines under <c>actors:</c>.</summary>
public abstract class Stage : IDisposable
{
    /// <summary>Its top is at zero.</summary>
    protected const string Floor = "Floor: {position: [0, -0.5, 0], components: {Body: {class: BoxCollider, size: [100, 1, 100]}}}\n";

    protected const string Falls = "simulatePhysics: true";
    protected const string Floats = "simulatePhysics: true, useGravity: false, linearDamping: 0, angularDamping: 0";

    private Game? _game;

    protected Stage() => Project = new(GetType());

    private protected ScratchProject Project { get; }

    private protected Game Game => _game!;

    protected World World => Game.World;

    public void Dispose()
    {
        Project.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string Box(string name, string position, string size = "1, 1, 1", string body = "", string rotation = "0, 0, 0") =>
        $"{name}: {{position: [{position}], "
        + $"rotation: [{rotation}], components: {{Body: {{class: BoxCollider, size: [{size}], {body}}}}}}}\n";

    protected static string Ball(string name, string position, string body = "") =>
        $"{name}: {{position: [{position}], components: {{Body: {{class: SphereCollider, {body}}}}}}}\n";

    protected static void Near(Vector3 expected, Vector3 actual, float within = 0.02f) =>
        Assert.True(Vector3.Distance(expected, actual) <= within, $"Expected {expected} within {within}, and got {actual}.");

    protected void WriteLevel(string actors, string top = "") =>
        Project.Write("Main.level.yaml", $"{top}\nactors:\n  {(actors.Length == 0 ? "{}" : actors.ReplaceLineEndings("\n  "))}\n");

    protected void Play(string actors, string top = "", string? input = null)
    {
        WriteLevel(actors, top);
        _game = Project.Play(options => options with { InputFile = input is null ? null : Project.WriteFile("input.txt", input) });
    }

    protected void Run(int ticks) => Game.Run(ticks);

    protected Actor Find(string name) => World.FindActor(name)!;

    protected T Get<T>(string name) where T : class => Find(name) as T ?? Find(name).GetComponent<T>()!;

    protected Collider BodyOf(string name) => Get<Collider>(name);
}
