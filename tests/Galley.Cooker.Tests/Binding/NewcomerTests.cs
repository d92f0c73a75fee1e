namespace Galley.Cooker.Tests.Binding;

/// <summary>What people write on their first day, often out of habit from another engine.</summary>
public sealed class NewcomerTests : IDisposable
{
    private readonly ScratchProject _project = new ScratchProject(typeof(NewcomerTests))
        .Write("Crate.actor.yaml", "components: {Body: {class: BoxCollider}}")
        .Write("Box.gltf", TinyAssets.Gltf())
        .Write("Levels/One.level.yaml", "actors: {}");

    public sealed class Coin : Component
    {
        [Property] public Reaction? OnTaken { get; set; }
    }

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData("components: {A: {class: »Rigidbody}}", 1201, "simulatePhysics: true")]
    [InlineData("components: {A: {class: »AudioSource}}", 1201, "Did you mean 'SoundSource'?")]
    [InlineData("components: {A: {class: »Light}}", 1207, "PointLight")]
    [InlineData("components: {A: {class: BoxCollider, »isTrigger: true}}", 1203, "profile: Trigger")]
    [InlineData("components: {A: {class: Camera, »fov: 70}}", 1203, "Did you mean 'fieldOfView'?")]
    [InlineData("components: {A: {class: BoxCollider, »fov: 70}}", 1203, "It could be: size, ")]
    [InlineData("components: {A: {class: TextRenderer, text: Hello, »world}}", 1203, "put that text in quotes")]
    [InlineData("components: {»A: {class: Camera, near: 10, far: 1}}", 1218, "'near' must be less than its 'far'")]
    [InlineData("components:\n  A:\n    class: TextRenderer\n    text: »Score: 0", 1101, "must be in quotes")]
    [InlineData("»prefab: ./Crate.actor", 1203, "Did you mean 'extends'?")]
    [InlineData("»location: [1, 2, 3]", 1203, "Did you mean 'position'?")]
    [InlineData("position: »(1,2,3)", 1204, "square brackets")]
    [InlineData("class: »./Crate.actor", 1201, "named with 'extends'")]
    [InlineData("components: {M: {class: MeshRenderer, mesh: Box.gltf}, A: {class: Animator, clip: »Box.gltf#Run}}", 1305, "'clipAsset'")]
    [InlineData("»Mesh: {class: MeshRenderer}", 1203, "goes under 'components'")]
    [InlineData("extends: ./Crate.actor\n»mass: 5", 1203, "a key of the component 'Body'")]
    [InlineData("extends: ./Crate.actor\ncomponents: {Body: »null}", 1204, "remove: [Body]")]
    [InlineData("tickGroup: »1", 1206, "beforePhysics, afterPhysics, late")]
    [InlineData("»tags:\u00a0[a]", 1101, "no-break space")]
    public void A_mistake_in_an_actor_is_told_what_to_write(string yaml, int code, string words) =>
        _project.Refuses("A.actor.yaml", yaml, code, words);

    [Theory]
    [InlineData("»gravity: [0, -5, 0]", 1203, "It goes under 'collision'")]
    [InlineData("input: {actions: {Quit: [»Esc]}}", 1206, "Did you mean 'Escape'?")]
    [InlineData("input: {actions: {Fire: [»Mouse0]}}", 1206, "Did you mean 'MouseLeft'?")]
    [InlineData("input: {actions: {Fire: [»12]}}", 1206, "Digit1")]
    [InlineData("startLevel: »One", 1301, "Did you mean '/Game/Levels/One.level'?")]
    public void A_mistake_in_the_project_file_is_told_what_to_write(string yaml, int code, string words) =>
        _project.Refuses("cook.yaml", "name: x\n" + yaml, code, words);

    [Fact]
    public void A_quaternion_is_not_blamed_on_a_decimal_comma() => Assert.EndsWith(
        "not a list of 4 items.", _project.Write("A.actor.yaml", "rotation: [0,0,0,1]").CookError().Message, StringComparison.Ordinal);

    [Fact]
    public void A_digit_is_the_key_with_that_digit()
    {
        var input = _project.WriteFile("keys.txt", "0 press 1");
        var game = _project.Settings("input: {actions: {Sword: [1]}, axes: {Pick: {1: 3}}}")
            .Play(options => options with { InputFile = input })
            .Run(1);

        Assert.Equal([Key.Digit1], game.World.GetSettings<InputSettings>().Actions["Sword"]);
        Assert.Equal((true, 3f), (game.World.Input.IsHeld("Sword"), game.World.Input.Axis("Pick")));
    }

    [Theory]
    [InlineData("A.level.yaml", "actors: {Rules: {class: GameMode}}", "1,10", "the level's 'gameMode'")]
    [InlineData("A.level.yaml", "actors:\n  A: &hero {class: Pawn, autoPossess: player}\n  B: *hero", "3,3", "only one")]
    [InlineData("A.actor.yaml", "position: [5, 0, 0]\ncomponents: {B: {class: BoxCollider, position: [0, 1, 0]}}", "2,48", "the root")]
    [InlineData("A.actor.yaml", "components: {A: {class: Coin, onTaken: [{call: Destroy}, {wait: 1}]}}", "1,58", "Put Destroy last")]
    [InlineData("A.actor.yaml", "components:\n  A:\n    class: TextRenderer\n    text: Wave #1", "4,11", "ends at 'Wave'")]
    [InlineData("A.actor.yaml", "components:\n  A:\n    class: MeshRenderer\n    mesh: Box.gltf #Lid", "4,11", "leave out the space")]
    [InlineData("A.actor.yaml", "components: {A: {class: TextRenderer, text: ./Ui.string#title}}", "1,45", "shown as it is")]
    [InlineData("A.actor.yaml", "class: Character\ncomponents: {Walk: {class: CharacterMovement}}", "2,14", "'Movement' already moves")]
    [InlineData("A.actor.yaml", "class: Character\ncomponents: {Capsule: {simulatePhysics: true}}", "2,41", "physics would fight it")]
    [InlineData("A.level.yaml", "actors: {A: {components: {J: {class: BallJoint}}}}", "1,27", "the actor has no collider")]
    [InlineData("A.level.yaml", "actors: {A: {components: {B: {class: BoxCollider}, J: {class: BallJoint, connectedTo: B}}}}",
        "1,52", "both")]
    [InlineData("Two.level", "actors: {}", "1,1", "does not end in .yaml")]
    [InlineData("Two.level.yaml.txt", "actors: {}", "1,1", "does not end in .yaml")]
    public void What_would_have_no_effect_is_a_warning(string file, string yaml, string place, string words)
    {
        var warning = Assert.Single(_project.Write(file, yaml).Cook().Diagnostics);
        Assert.Equal($"content-src/{file}({place})", warning.At.ToString());
        Assert.Contains(words, warning.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("import: [{match: '*.tgaa', mips: false}]", "No importer reads .tgaa files. Did you mean '.tga'?")]
    [InlineData("packages: [{name: art, match: 'content-src/Art/**'}]", "leave out 'content-src/'.")]
    public void A_rule_that_can_never_match_is_a_warning(string settings, string words) =>
        Assert.EndsWith(words, Assert.Single(_project.Settings(settings).Cook().Diagnostics).Message, StringComparison.Ordinal);

    [Fact]
    public void A_model_copied_without_its_texture_says_that_it_needs_it() => Assert.EndsWith(
        "There is no asset /Game/Textures/Wood.png. This file needs it, so it must be among the sources.",
        _project.Settings("include: [Kit.gltf]").Write("Kit.gltf", TinyAssets.Gltf(image: "Textures/Wood.png")).CookError().Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("BoxCollider", "protected override void OnEnable() { }", true)]
    [InlineData("SpringArm", "protected override void BeginPlay() { }", true)]
    [InlineData("BoxCollider", "protected override void OnEnable() => base.OnEnable();", false)]
    [InlineData("BoxCollider", "protected override void BeginPlay() { }", false)]
    [InlineData("RotatingMovement", "protected override void Tick(float deltaTime) { }", false)]
    public void Hiding_a_built_in_components_set_up_is_a_warning(string parent, string member, bool warns)
    {
        _project.Settings($"plugins: [{_project.Dll("Game", $"public sealed class Mine : {parent} {{ {member} }}")}]");

        Assert.Equal(warns ? ["GAL1706"] : [], _project.Cook().Diagnostics.Select(warning => warning.Code));
    }

    [Theory]
    [InlineData("void Update() { }", "Nothing calls Hero.Update. Override Tick instead.")]
    [InlineData("void OnTriggerEnter(Collider other) { }", "Nothing calls Hero.OnTriggerEnter. Handle Actor.OverlapBegan instead.")]
    [InlineData("IEnumerator Blink() { yield break; } protected override void BeginPlay() { Blink(); }", "Give it to StartCoroutine.")]
    [InlineData("void Start() { } protected override void BeginPlay() => After(1, () => Start());", null)]
    [InlineData("void Start() { } protected override void BeginPlay() => After(1, Start);", null)]
    [InlineData("IEnumerator Start() { yield break; } protected override void BeginPlay() { StartCoroutine(Start()); }", null)]
    [InlineData("[Callable] void Start() { } public void Update() { }", null)]
    public void Code_that_never_runs_is_a_warning(string members, string? words)
    {
        _project.Settings($"plugins: [{_project.Dll("Game", $"public sealed class Hero : Component {{ {members} }}")}]");

        var warnings = _project.Cook().Diagnostics;

        Assert.Equal(words is null ? [] : ["GAL1706"], warnings.Select(warning => warning.Code));
        Assert.All(warnings, warning => Assert.EndsWith(words, warning.Message, StringComparison.Ordinal));
    }
}
