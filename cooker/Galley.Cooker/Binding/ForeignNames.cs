namespace Galley.Cooker.Binding;

/// <summary>Advice for the names that people bring from other engines, which no guess at a misspelling would find.</summary>
internal static class ForeignNames
{
    public static string? OfClass(string name) => name switch
    {
        "Rigidbody" or "RigidBody" => " Give a collider 'simulatePhysics: true'.",
        "CharacterController" => " Give the actor 'class: Character'.",
        "AudioSource" or "AudioComponent" => Meant(nameof(SoundSource)),
        "MeshFilter" or "SkinnedMeshRenderer" or "StaticMeshComponent" or "SkeletalMeshComponent" => Meant(nameof(MeshRenderer)),
        "Transform" => Meant(nameof(SceneComponent)),
        "Canvas" => Meant(nameof(Widget)),
        _ when name.Contains('/') || name.EndsWith(".actor", StringComparison.Ordinal) => " A file is named with 'extends'.",
        _ => null,
    };

    /// <summary>The key that does the same job, and advice where naming it is not enough.</summary>
    public static (string Key, string Advice)? OfKey(string name) => name switch
    {
        "isTrigger" => ("profile", " Write 'profile: Trigger'."),
        "isKinematic" => ("simulatePhysics", " A collider follows game code unless it has 'simulatePhysics: true'."),
        "center" => ("attach", " Give it a 'position', and put a SceneComponent before it to be the root."),
        "children" => ("components", " Nest an actor with a ChildActor component, and a component with 'attach'."),
        "parent" => Renamed("attach"),
        "location" or "translation" => Renamed("position"),
        "prefab" => Renamed("extends"),
        "type" => Renamed("class"),
        "fov" => Renamed("fieldOfView"),
        "playOnAwake" => Renamed("autoPlay"),
        "bounciness" => Renamed("restitution"),
        _ => null,
    };

    public static string? OfControl(string name) => name.ToUpperInvariant() switch
    {
        "ESC" => Meant(nameof(Key.Escape)),
        "RETURN" => Meant(nameof(Key.Enter)),
        "SPACEBAR" => Meant(nameof(Key.Space)),
        "CTRL" or "CONTROL" or "LEFTCTRL" => Meant(nameof(Key.LeftControl)),
        "SHIFT" => Meant(nameof(Key.LeftShift)),
        "ALT" => Meant(nameof(Key.LeftAlt)),
        "UPARROW" or "DOWNARROW" or "LEFTARROW" or "RIGHTARROW" => Meant(name[..^"Arrow".Length]),
        "MOUSE0" or "LEFTMOUSEBUTTON" => Meant(nameof(Key.MouseLeft)),
        "MOUSE1" or "RIGHTMOUSEBUTTON" => Meant(nameof(Key.MouseRight)),
        "MOUSE2" or "MIDDLEMOUSEBUTTON" => Meant(nameof(Key.MouseMiddle)),
        _ => null,
    };

    /// <summary>What to write in place of a method that Unity calls by its name.</summary>
    public static string? OfMethod(string name) => name switch
    {
        "Awake" => "Override PostInitProperties",
        "Start" => "Override BeginPlay",
        "Update" or "FixedUpdate" or "LateUpdate" => "Override Tick",
        "OnDestroy" => "Override EndPlay",
        "OnTriggerEnter" => "Handle Actor.OverlapBegan",
        "OnTriggerExit" => "Handle Actor.OverlapEnded",
        "OnCollisionEnter" => "Handle Actor.Collided",
        _ => null,
    };

    private static (string, string) Renamed(string key) => (key, Meant(key));

    private static string Meant(string name) => $" Did you mean '{name}'?";
}
