namespace Galley.Sdk.Tests.State;

public sealed class FeatureTests : SaveStage
{
    public sealed class Closer : Component
    {
        protected override void BeginPlay() => GetComponent<Widget>()!.Get<Button>("Two").Clicked += GetComponent<Widget>()!.Toggle;
    }

    [Fact]
    public void Particles_go_on_exactly_and_each_one_counts_in_the_hash()
    {
        Project.Write("Fire.particles.yaml", "emitters: [{name: A, modules: [{class: SpawnRate, rate: 300}, {class: Noise, strength: 2}, "
            + "{class: ConeShape, speed: {min: 1, max: 3}}]}, "
            + "{name: B, duration: 0.5, loops: 2, modules: [{class: SpawnRate, rate: 50}]}]");
        Play("Fire: {components: {P: {class: ParticleSystem, effect: ./Fire.particles}}}");
        Run(25);
        var loaded = GoesOnAlike(70).Get<ParticleSystem>("Fire/P");

        loaded.GetParticles("A")[ParticleChannel.Size][3] += 1;

        Assert.True(loaded.ParticleCount > 100);
        Assert.NotEqual(WorldState.Hash(World), WorldState.Hash(loaded.World));
    }

    [Fact]
    public void A_sound_goes_on_from_where_it_was_and_one_that_has_ended_stays_so()
    {
        Project.Write("Beep.wav", TinyAssets.Wav(1));
        Play("A: {components: {S: {class: SoundSource, sound: ./Beep.wav, autoPlay: true}}}");
        Run(20);

        Assert.Equal(0.5f, GoesOnAlike(10).Get<SoundSource>("A/S").Time, 0.001f);
        Run(60);
        Assert.False(GoesOnAlike(1).Get<SoundSource>("A/S").IsPlaying);
    }

    [Fact]
    public void A_material_that_code_has_changed_is_still_the_one_that_it_holds()
    {
        Play("A: {components: {M: {class: MeshRenderer, mesh: /Engine/Cube}}}");
        Get<MeshRenderer>("A").GetMaterialInstance().Metallic = 0.25f;

        Assert.Equal(0.25f, Reloaded().Get<MeshRenderer>("A/M").GetMaterialInstance().Metallic);
    }

    [Fact]
    public void An_open_menu_keeps_its_focus_and_its_buttons_their_handlers()
    {
        Project.Write("Menu.widget.yaml", "elements: {One: {class: Button}, Two: {class: Button, offset: [0, 90]}}");
        Play("A: {components: {W: {class: Widget, layout: ./Menu.widget}, C: {class: Closer}}}");
        var widget = Get<Widget>("A");
        widget.Focus = widget.Get<Button>("Two");
        Run(3);

        var loaded = GoesOnAlike(3).Get<Widget>("A/W");
        loaded.Focus!.Click();

        Assert.Equal(("Two", false), (loaded.Focus.Name, loaded.Visible));
    }

    [Fact]
    public void A_fade_that_has_interrupted_another_goes_on_from_the_same_pose()
    {
        Project.Write("Hero.glb", File.ReadAllBytes(Repository.PathOf("samples/Undercroft/content-src/Art/Hero.glb")));
        Play("A: {components: {M: {class: MeshRenderer, mesh: ./Hero.glb}, Moves: {class: Animator, clip: Idle}}}");
        foreach (var clip in (string[])["Run", "Idle"])
        {
            Get<Animator>("A").Play(clip, fade: 0.5f);
            Run(8);
        }

        var loaded = Reloaded();

        Assert.Equal(Get<MeshRenderer>("A").GetSocket("RightArm"), loaded.Get<MeshRenderer>("A/M").GetSocket("RightArm"));
        Assert.Equal(
            Game.Run(5).Get<MeshRenderer>("A/M").GetSocket("RightArm"), loaded.Run(5).Get<MeshRenderer>("A/M").GetSocket("RightArm"));
    }

    // A field that is added to a built-in class is saved unless it opts out, so this finds one that cannot be.
    [Fact]
    public void Every_built_in_actor_and_component_is_carried_whole()
    {
        Play("");
        var classes = new ClassCatalog([]).All.Where(type => type.IsSubclassOf(typeof(Behaviour))).Select(ClassInfo.Of)
            .Where(info => info.CanConstruct).ToList();
        foreach (var info in classes)
        {
            if (info.Type.IsSubclassOf(typeof(Actor))) World.Spawn<Actor>(archetype: info.Type);
            else if (info.Construct() is Component component and not Joint) Holder().AddComponent(component);
        }
        Run(3);
        Project.Reports.Clear();

        Reloaded();

        Assert.True(World.All<Behaviour>().Count > 60);

        Actor Holder()
        {
            var holder = World.Spawn<Pawn>(new Vector3(World.All<Actor>().Count * 10, 0, 0));
            holder.AddComponent(new MeshRenderer { Mesh = "/Engine/Cube" });
            return holder;
        }
    }
}
