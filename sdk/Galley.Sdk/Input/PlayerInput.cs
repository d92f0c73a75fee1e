using System.Diagnostics.CodeAnalysis;

namespace Galley;

/// <summary>The player's actions and axes. They change only at the start of a tick.</summary>
public sealed class PlayerInput
{
    private readonly World _world;
    private readonly OrderedDictionary<string, ActionState> _actions = [];
    private readonly List<InputEvent> _queued = [];
    private readonly List<(string Action, bool IsPress)> _edges = [];
    private readonly List<InputBindings> _listeners = [];

    internal PlayerInput(World world)
    {
        _world = world;
        Controls = new();
        Settings = world.GetSettings<InputSettings>();
        ResetForLevel();
        FollowSettings();
    }

    /// <summary>Hides the cursor and holds it in the window, for looking around. Each level starts as cook.yaml says.</summary>
    public bool CaptureCursor { get; set; }

    /// <summary>Where the mouse points, from (0, 0) at the window's top left to (1, 1) at its bottom right.</summary>
    [SuppressMessage("Naming", "CA1720", Justification = "It is the mouse's pointer.")]
    public Vector2 Pointer => Controls.Pointer;

    internal Controls Controls { get; }

    /// <summary>The window's width over its height as it was recorded, or else as cook.yaml has it.</summary>
    internal float WindowAspect => Controls.WindowAspect ?? ((float)_world.Settings.Window.Width / _world.Settings.Window.Height);

    private InputSettings Settings { get; set; }

    /// <summary>Whether the action is down, or was tapped within this tick.</summary>
    public bool IsHeld(InputAction action) => Find(action) is { IsDown: true } or { WasPressed: true };

    /// <summary>Whether the action went down in this tick.</summary>
    public bool WasPressed(InputAction action) => Find(action) is { WasPressed: true };

    /// <summary>Whether the action came up in this tick.</summary>
    public bool WasReleased(InputAction action) => Find(action) is { WasReleased: true };

    /// <summary>The sum of the axis's controls, each times its scale.</summary>
    public float Axis(InputAxis axis)
    {
        if (string.IsNullOrEmpty(axis.Name)) return 0;
        if (!Settings.Axes.TryGetValue(axis.Name, out var controls))
            throw GameSettings.UnknownName(InputSettings.AxisKind, axis.Name, Settings.Axes.Keys);
        if (controls is null) return 0;
        var sum = 0f;
        foreach (var (key, scale) in controls) sum += Controls.ValueOf(key) * scale;
        return sum;
    }

    /// <summary>Starts a set of handlers that lasts until <paramref name="owner"/> is destroyed.</summary>
    /// <param name="owner">An actor, component or service.</param>
    /// <param name="whenPaused">Whether they also run in a pause, as the key that ends one must. They do if their owner ticks then.</param>
    public InputBindings Listen(Behaviour owner, bool whenPaused = false)
    {
        ArgumentNullException.ThrowIfNull(owner);
        _listeners.Add(new(this, owner, whenPaused));
        return _listeners[^1];
    }

    /// <summary>Takes an event for the next tick.</summary>
    internal void Queue(InputEvent change) => _queued.Add(change);

    /// <summary>Takes an event of a tick that has passed, so that its control is held and no handler runs.</summary>
    internal void Assume(InputEvent change)
    {
        Controls.Apply(change);
        FindEdges();
    }

    internal void Update()
    {
        _edges.Clear();
        for (var i = 0; i < _actions.Count; i++) _actions.GetAt(i).Value.BeginTick();
        Controls.BeginTick();
        FindEdges();
        foreach (var change in _queued)
        {
            Controls.Apply(change);
            FindEdges();
        }
        _queued.Clear();
        _listeners.RemoveAll(static listener => listener.IsOver);
        for (int i = 0, count = _listeners.Count; i < count; i++) _listeners[i].Run(_edges);
    }

    /// <summary>Takes up the world's settings. An action that is held stays held.</summary>
    internal void FollowSettings()
    {
        (var before, Settings) = (Settings, _world.GetSettings<InputSettings>());
        foreach (var name in _actions.Keys.Except(Settings.Actions.Keys).ToList()) _actions.Remove(name);
        foreach (var (name, keys) in Settings.Actions)
        {
            _actions.TryAdd(name, new());
            _actions[name].Keys = keys ?? [];
        }
        Controls.DeadZone = Settings.DeadZone;
        if (CaptureCursor == before.CaptureCursor) CaptureCursor = Settings.CaptureCursor;
    }

    internal void ResetForLevel() => CaptureCursor = Settings.CaptureCursor;

    internal object? Save()
    {
        var listeners = _listeners.Where(listener => !listener.IsOver && !ServiceState.IsLeftAlone(listener.Owner)).ToArray();
        return listeners.Length == 0 && CaptureCursor == Settings.CaptureCursor ? null : (CaptureCursor, listeners);
    }

    internal void Load(SystemState state)
    {
        var (captures, listeners) = state.Saved as (bool, InputBindings?[]?)? ?? (Settings.CaptureCursor, null);
        _listeners.RemoveAll(listener => !state.Outlives(listener.Owner));
        _listeners.AddRange(
            (listeners ?? []).OfType<InputBindings>().Where(listener => listener.TryResume(this) && !state.Outlives(listener.Owner)));
        CaptureCursor = captures;
    }

    /// <summary>Whether cook.yaml has the action, which a patch may have taken from a saved handler.</summary>
    internal bool Knows(InputAction action) => string.IsNullOrEmpty(action.Name) || _actions.ContainsKey(action.Name);

    internal bool Knows(InputAxis axis) => string.IsNullOrEmpty(axis.Name) || Settings.Axes.ContainsKey(axis.Name);

    private void FindEdges()
    {
        foreach (var (name, action) in _actions)
            if (action.Follow(Controls)) _edges.Add((name, action.IsDown));
    }

    private ActionState? Find(InputAction action) => string.IsNullOrEmpty(action.Name)
        ? null
        : _actions.GetValueOrDefault(action.Name) ?? throw GameSettings.UnknownName(InputSettings.ActionKind, action.Name, _actions.Keys);

    private sealed class ActionState
    {
        public List<Key> Keys { get; set; } = [];

        public bool IsDown { get; private set; }

        public bool WasPressed { get; private set; }

        public bool WasReleased { get; private set; }

        public void BeginTick() => (WasPressed, WasReleased) = (false, false);

        /// <summary>Whether it has changed. It is down while any of its keys is.</summary>
        public bool Follow(Controls controls)
        {
            var down = false;
            foreach (var key in Keys) down |= controls.IsDown(key);
            if (down == IsDown) return false;
            (IsDown, WasPressed, WasReleased) = (down, WasPressed || down, WasReleased || !down);
            return true;
        }
    }
}
