namespace Galley;

/// <summary>Runs a particle effect, with a window or without.</summary>
public sealed class ParticleSystem : Visual
{
    [NotSaved] private EmitterState[] _emitters = [];
    [NotSaved] private ParticleEffect? _loaded;
    private bool _isRunning;
    private bool _isOneShot;
    [NotSaved] private bool _warnedOfLimit;

    /// <summary>Makes one that ticks last, after whatever it follows has moved.</summary>
    public ParticleSystem() => TickGroup = TickGroup.Late;

    /// <summary>Raised when no emitter runs any more and the last particle has died.</summary>
    public event Action? Finished;

    /// <summary>The effect. Changing it clears the particles.</summary>
    [Property] public Asset<ParticleEffect>? Effect { get; set; }

    /// <summary>Whether it starts with play.</summary>
    [Property] public bool AutoActivate { get; set; } = true;

    /// <summary>Emitters that ask for more detail than this give no particles.</summary>
    [Property(Config = true)] public ParticleDetail Detail { get; set; } = ParticleDetail.High;

    /// <summary>Numbers that multiply the effect's values that name them.</summary>
    [Property, PartName(nameof(Effect), typeof(ParticleValue))] public Dictionary<string, float>? Parameters { get; set; }

    /// <summary>Runs when no emitter runs any more and the last particle has died.</summary>
    [Property] public Reaction? OnFinished { get; set; }

    /// <summary>Whether it has been activated, and has been neither deactivated nor finished.</summary>
    [Property(ReadOnly = true, Transient = true)] public bool IsActive { get; private set; }

    /// <summary>How many particles are alive.</summary>
    [Property]
    public int ParticleCount
    {
        get
        {
            var count = 0;
            foreach (var emitter in _emitters) count += emitter.Particles.Count;
            return count;
        }
    }

    internal ReadOnlySpan<EmitterState> Emitters => _emitters;

    /// <summary>Plays an effect on an actor of its own, which is destroyed when it finishes. An endless emitter runs one loop.</summary>
    public static ParticleSystem Spawn(World world, Asset<ParticleEffect> effect, Vector3 position, Quaternion? rotation = null)
    {
        ArgumentNullException.ThrowIfNull(world);
        ArgumentNullException.ThrowIfNull(effect);
        var system = (ParticleSystem)world.Assets.Defaults.Create(ClassInfo.Of(typeof(ParticleSystem)));
        system.Effect = effect;
        system.AutoActivate = true;
        system._isOneShot = true;
        return world.Spawn<Actor>(position, rotation).AddComponent(system);
    }

    /// <summary>Starts every emitter from its beginning. Living particles stay.</summary>
    [Callable]
    public void Activate()
    {
        LoadEffect();
        IsActive = _isRunning = true;
        foreach (var emitter in _emitters) emitter.Start(_isOneShot);
    }

    /// <summary>Stops births. Living particles run out their lives.</summary>
    [Callable]
    public void Deactivate()
    {
        IsActive = false;
        foreach (var emitter in _emitters) emitter.Stop();
    }

    /// <summary>Deactivates it if it is active, and activates it if not.</summary>
    [Callable]
    public void Toggle()
    {
        if (IsActive) Deactivate();
        else Activate();
    }

    /// <summary>Removes every living particle.</summary>
    [Callable]
    public void Clear()
    {
        foreach (var emitter in _emitters) emitter.Particles.Clear();
    }

    /// <summary>Sets one of <see cref="Parameters"/>.</summary>
    [Callable]
    public void SetParameter([PartName(nameof(Effect), typeof(ParticleValue))] string name, float value) =>
        (Parameters ??= [])[name] = value;

    /// <summary>One of <see cref="Parameters"/>, or 1 if it is not set.</summary>
    public float GetParameter(string name) => Parameters is not null && Parameters.TryGetValue(name, out var value) ? value : 1;

    /// <summary>Stops or resumes one emitter's births. For a cooked-out emitter it does nothing.</summary>
    [Callable]
    public void SetEmitterEnabled([PartName(nameof(Effect), typeof(Emitter))] string emitter, bool enabled) =>
        EmitterNamed(emitter).IsMuted = !enabled;

    /// <summary>One emitter's living particles, until the next tick. A cooked-out emitter has none.</summary>
    public ParticleBatch GetParticles(string emitter) => EmitterNamed(emitter).Particles.All;

    /// <summary>The living particles of the emitter at an index of the source file.</summary>
    public ParticleBatch GetParticles(int emitter)
    {
        LoadEffect();
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)emitter, (uint)_emitters.Length, nameof(emitter));
        return _emitters[emitter].Particles.All;
    }

    internal void WarnOfLimit(Emitter emitter)
    {
        if (!_warnedOfLimit)
            World.Log.Warn($"Emitter '{emitter.Name}' of {Effect} has reached the limit of {Emitter.MostParticles} particles.");
        _warnedOfLimit = true;
    }

    internal override object? SaveState() =>
        _emitters.Select(emitter => emitter.Save()).OfType<SavedEmitter>().ToArray() is [_, ..] saved ? saved : null;

    // By name, since a patch may have changed the effect.
    internal override void Resume(object? state)
    {
        if (state is not SavedEmitter?[] emitters) return;
        LoadEffect();
        foreach (var saved in emitters)
            if (saved?.Name is { } name && _loaded?.IndexOf(name) is >= 0 and var index) _emitters[index].Load(saved);
    }

    /// <inheritdoc/>
    protected override void BeginPlay()
    {
        if (AutoActivate) Activate();
    }

    /// <inheritdoc/>
    protected override void Tick(float deltaTime)
    {
        if (!_isRunning) return;
        LoadEffect();
        var place = WorldTransform;
        var goesOn = _loaded is null;
        foreach (var emitter in _emitters)
        {
            emitter.Tick(deltaTime, place);
            goesOn |= emitter.IsEmitting || emitter.Particles.Count > 0;
        }
        if (goesOn) return;
        IsActive = _isRunning = false;
        World.Log.Raise(this, nameof(Finished), Finished);
        OnFinished?.Run(this);
        if (_isOneShot && !_isRunning) Actor.Destroy();
    }

    private EmitterState EmitterNamed(string name)
    {
        LoadEffect();
        return _loaded?.IndexOf(name) is >= 0 and var index
            ? _emitters[index]
            : throw new ArgumentException($"{this} has no emitter '{name}'.");
    }

    // The asset is another object after the property is set, and after a live edit.
    private void LoadEffect()
    {
        var effect = Effect is null ? null : World.Assets.Load(Effect);
        if (effect == _loaded) return;
        World.Systems.Require<ParticleBudget>().TakeEmitters(effect?.Emitters.Count ?? 0);
        _loaded = effect;
        _emitters = new EmitterState[effect?.Emitters.Count ?? 0];
        for (var i = 0; i < _emitters.Length; i++)
        {
            _emitters[i] = new(this, effect!.Emitters[i]);
            if (IsActive) _emitters[i].Start(_isOneShot);
        }
    }
}
