namespace Galley;

/// <summary>Plays a model's skinned, node and morph animations. Bones move with no window too.</summary>
[RequireComponent(typeof(MeshRenderer))]
public sealed class Animator : Component
{
    private Playback _current;
    private Playback _fading;
    private bool _fadingLoops;
    [NotSaved] private Pose? _fadingPose;
    private float _fadeSeconds;
    private float _fadeElapsed;
    private bool _stopped;

    /// <summary>Raised with the clip's name when a clip that does not loop reaches its end.</summary>
    public event Action<string>? Finished;

    /// <summary>What it animates. By default, the actor's first mesh renderer.</summary>
    [Property] public MeshRenderer? Target { get; set; }

    /// <summary>The name of the model's own clip that plays, from the start of play or from when it is set.</summary>
    [Property, PartName(nameof(Mesh), typeof(AnimationClip))]
    public string? Clip
    {
        get => _current.Name;
        set
        {
            if (value != _current.Name) Start(new(value, null), 0);
        }
    }

    /// <summary>
    /// A clip of any model with the same bone names, such as <c>./Moves.glb#Walk</c>, that plays in place of <c>clip</c>.
    /// </summary>
    [Property]
    public Asset<AnimationClip>? ClipAsset
    {
        get => _current.Asset;
        set
        {
            if (Equals(value, _current.Asset)) _current.Asset = value;
            else Start(new(null, value), 0);
        }
    }

    /// <summary>Whether the clip starts again at its end.</summary>
    [Property] public bool Loop { get; set; } = true;

    /// <summary>How fast it plays: 1 as made, negative backwards.</summary>
    [Property] public float Speed { get; set; } = 1;

    /// <summary>Seconds into the clip.</summary>
    [Property(Min = 0)]
    public float Time
    {
        get => (float)_current.Time;
        set
        {
            _current.Time = value;
            if (Has(Stages.Begun)) ApplyPose();
        }
    }

    /// <summary>Whether a clip is running, and has been neither stopped nor finished.</summary>
    [Property] public bool IsPlaying => !_current.IsEmpty && !_stopped;

    /// <summary>Runs when a clip that does not loop reaches its end.</summary>
    [Property] public Reaction? OnFinished { get; set; }

    /// <summary>For the cook, whose objects are in no world.</summary>
    internal Asset<Model>? Mesh => (Target ?? GetComponent<MeshRenderer>())?.Mesh;

    private MeshRenderer? Renderer => Target is { IsValid: true } ? Target : GetComponent<MeshRenderer>();

    /// <summary>
    /// Plays one of the model's clips. Asking for the loop that already plays changes nothing, so it can be called every tick.
    /// </summary>
    /// <param name="clip">Its name.</param>
    /// <param name="loop">Whether it starts again at its end.</param>
    /// <param name="fade">Seconds over which it takes over from the present pose.</param>
    /// <exception cref="ArgumentException">The model has no such clip.</exception>
    [Callable]
    public void Play([PartName(nameof(Mesh), typeof(AnimationClip))] string clip, bool loop = true, float fade = 0)
    {
        ArgumentNullException.ThrowIfNull(clip);
        if (clip != Clip && IsValid && Renderer?.Model is { } model && model.FindClip(clip) is null)
            throw new ArgumentException(NoClip(model, clip));
        Play(new Playback(clip, null), loop, fade);
    }

    /// <summary>Plays a clip of any model with the same bone names. See <see cref="Play(string, bool, float)"/>.</summary>
    public void Play(Asset<AnimationClip> clip, bool loop = true, float fade = 0) =>
        Play(new Playback(null, clip ?? throw new ArgumentNullException(nameof(clip))), loop, fade);

    /// <summary>Holds the present pose.</summary>
    [Callable]
    public void Stop() => _stopped = true;

    internal override object? SaveState() => _fadeElapsed < _fadeSeconds ? _fadingPose?.ToNumbers() : null;

    internal override void Resume(object? state)
    {
        if (state is float[] numbers && Renderer?.Model is { } model) (_fadingPose = new(model)).TakeNumbers(numbers);
        ApplyPose();
    }

    /// <inheritdoc/>
    protected override void BeginPlay() => ApplyPose();

    /// <inheritdoc/>
    protected override void Tick(float deltaTime)
    {
        if (Renderer is not { Model: { } model } renderer || _current.Find(model, World.Assets) is not { } clip) return;
        var isFading = _fadeElapsed < _fadeSeconds;
        if (_stopped && !isFading && renderer.PoseOf(model) is not null) return;
        if (isFading) _fadeElapsed += deltaTime;
        if (isFading && _fading.Find(model, World.Assets) is { } old) _fading.Advance(deltaTime * Speed, old.Duration, _fadingLoops);
        var ended = !_stopped && _current.Advance(deltaTime * Speed, clip.Duration, Loop);
        ApplyPose();
        if (!ended) return;
        _stopped = true;
        World.Log.Raise(this, nameof(Finished), Finished, clip.Name);
        OnFinished?.Run(this);
    }

    private string NoClip(Model model, string clip) =>
        $"{Renderer!.Mesh} has no animation '{clip}'. It has: "
        + $"{string.Join(", ", model.Clips.Select(other => other.Name).DefaultIfEmpty("none"))}.";

    private void Play(Playback next, bool loop, float fade)
    {
        if (loop && Loop && IsPlaying && next.Name == Clip && Equals(next.Asset, ClipAsset)) return;
        if (!loop && Speed < 0 && IsValid && Renderer?.Model is { } model) next.Time = next.Find(model, World.Assets)?.Duration ?? 0;
        Start(next, fade);
        Loop = loop;
    }

    private void Start(Playback next, float fade)
    {
        // Content may give the time before the clip.
        if (!Has(Stages.Begun) && next.Time == 0) next.Time = _current.Time;
        // A fade that interrupts another starts from the pose as it stands, so nothing jumps.
        (_fading, _fadingLoops) = (IsPlaying && _fadeElapsed >= _fadeSeconds ? _current : default, Loop);
        (_current, _stopped, _fadeElapsed, _fadeSeconds) = (next, false, 0, 0);
        if (!Has(Stages.Begun)) return;
        if (fade > 0 && Renderer is { Model: { } model } renderer)
        {
            if (_fadingPose?.Model != model) _fadingPose = new(model);
            _fadingPose.CopyFrom(renderer.BeginPosing(model));
            _fadeSeconds = fade;
        }
        ApplyPose();
    }

    private void ApplyPose()
    {
        if (Renderer is not { Model: { } model } renderer) return;
        var pose = renderer.BeginPosing(model);
        pose.Reset();
        if (_current.Find(model, World.Assets) is { } clip) pose.Sample(clip, Time);
        else if (Clip is not null) World.Log.Warn(NoClip(model, Clip));
        if (_fadeElapsed < _fadeSeconds && _fadingPose?.Model == model)
        {
            if (_fading.Find(model, World.Assets) is { } old) _fadingPose.Sample(old, (float)_fading.Time);
            pose.Blend(_fadingPose, 1 - (_fadeElapsed / _fadeSeconds));
        }
        renderer.EndPosing();
    }
}
