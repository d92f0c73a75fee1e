using Galley.Hosting;

namespace Galley.Sdk.Tests.Animation;

public sealed class AnimatorTests : IDisposable
{
    private readonly ScratchProject _project = new();
    private Game _game = null!;

    private Animator Animator => _game.World.FindActor("Hero")!.GetComponent<Animator>()!;

    [Theory]
    [InlineData("clip: Slide", 30, 0.5f)]
    [InlineData("clip: Slide", 75, 0.25f)]
    [InlineData("clip: Slide, loop: false", 75, 1)]
    [InlineData("clip: Slide, speed: -1", 15, 0.75f)]
    [InlineData("time: 0.4, clip: Slide, speed: 0", 0, 0.4f)]
    [InlineData("clipAsset: './Moves.gltf#Slide', speed: 2", 15, 0.5f)]
    public void A_sword_follows_the_hand_with_no_window(string keys, int ticks, float x)
    {
        Play(keys);
        SwordIsAt(ticks, x, 0);
    }

    [Fact]
    public void A_clip_that_does_not_loop_finishes_once_on_its_last_tick()
    {
        Play("");
        List<(string, long)> finished = [];
        Animator.Finished += clip => finished.Add((clip, _game.World.TickCount));
        Animator.Play("Rise", loop: false);
        _game.Run(100);
        Assert.Equal([("Rise", 60)], finished);
        Assert.False(Animator.IsPlaying);
    }

    [Fact]
    public void A_cross_fade_blends_both_running_clips_and_an_interruption_does_not_jump()
    {
        Play("clip: Slide");
        Animator.Play("Rise", fade: 1);
        SwordIsAt(30, 0.25f, 0.25f);
        Animator.Play("Bulge", fade: 0.5f);
        SwordIsAt(0, 0.25f, 0.25f);
        SwordIsAt(15, 0.125f, 0.125f);
        SwordIsAt(20, 0, 0);
    }

    [Fact]
    public void Asking_for_the_running_loop_does_not_restart_it_and_stop_holds_the_pose()
    {
        Play("clip: Slide");
        _game.Run(15);
        Animator.Play("Slide", fade: 0.2f);
        SwordIsAt(15, 0.5f, 0);
        Animator.Stop();
        SwordIsAt(15, 0.5f, 0);
    }

    [Fact]
    public void Naming_the_clip_asset_that_already_plays_does_not_restart_it()
    {
        Play("clipAsset: './Moves.gltf#Slide'");
        _game.Run(15);
        Animator.ClipAsset = "/Game/Moves.gltf#Slide";
        SwordIsAt(15, 0.5f, 0);
    }

    [Fact]
    public void A_clip_played_backwards_before_begin_play_starts_from_its_end()
    {
        Play("");
        var door = _game.World.SpawnDeferred<Actor>();
        door.AddComponent(new MeshRenderer { Mesh = "/Game/Rig.gltf" });
        var animator = door.AddComponent(new Animator { Speed = -1 });
        animator.Play("Slide", loop: false);
        door.FinishSpawning();
        _game.Run(15);
        Assert.Equal(0.75f, animator.Time, 0.001f);
    }

    [Fact]
    public void A_clip_that_code_misspells_is_reported_with_the_clips_that_exist()
    {
        Play("clip: Slide");
        Animator.Clip = "Slid";
        Assert.Contains("no animation 'Slid'. It has: Slide, Rise, Bulge", Assert.Single(_project.Reports).Text, StringComparison.Ordinal);
        Assert.Throws<ArgumentException>(() => Animator.Play("Jump"));
    }

    [Fact]
    public void A_steady_tick_allocates_nothing()
    {
        Play("clip: Slide");
        Animator.Play("Rise", fade: 5);
        _game.Run(5);
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var tick = 0; tick < 30; tick++) _game.Tick();
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    public void Dispose() => _project.Dispose();

    private void Play(string keys) => _game = _project
        .Write("Rig.gltf", TinyRig.Gltf()).Write("Moves.gltf", TinyRig.Gltf()).Write("Main.level.yaml", $$"""
        actors:
          Hero:
            components:
              Body: {class: MeshRenderer, mesh: ./Rig.gltf, hiddenBones: [Hand]}
              Sword: {class: SceneComponent, socket: Hand}
              Moves: {class: Animator, {{keys}} }
        """).Play();

    private void SwordIsAt(int afterTicks, float x, float y)
    {
        _game.Run(afterTicks);
        var position = ((SceneComponent)_game.World.Find("Hero/Sword")!).Position;
        Assert.True(Vector3.Distance(new(x, y, 0), position) < 1e-3f, $"The sword is at {position}.");
    }
}
