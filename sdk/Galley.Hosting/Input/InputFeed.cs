using Galley.Packages;

namespace Galley.Hosting;

/// <summary>The one way by which input reaches a world, from a file or from devices, so a recording misses nothing.</summary>
internal sealed class InputFeed : IDisposable
{
    private readonly World _world;
    private readonly Queue<(long Tick, InputEvent Event)>? _replay;
    private readonly StreamWriter? _recording;

    // What an input file counts in. It starts as the world's count, and goes on rising when the game loads an earlier save.
    private long _tick;

    public InputFeed(World world, GameOptions options)
    {
        _world = world;
        if (options.InputFile is not null) _replay = InputFile.Read(options.InputFile);
        if (options.RecordFile is null) return;
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(options.RecordFile))!);
        _recording = PatientFile.Try(options.RecordFile, () => new StreamWriter(options.RecordFile) { NewLine = "\n" });
    }

    /// <summary>Whether a file is playing. Devices keep out then, so that the run is the same as one with no window.</summary>
    public bool IsReplaying => _replay is not null;

    /// <summary>Gives an event to the next tick.</summary>
    public void Send(InputEvent change)
    {
        _world.Input.Queue(change);
        _recording?.WriteLine(InputFile.Format(_tick, change));
    }

    /// <summary>Starts at a save's tick. The file's earlier events fire nothing, but what they left held is held.</summary>
    public void SkipTo(long tick)
    {
        _tick = tick;
        while (_replay is not null && _replay.TryPeek(out var next) && next.Tick < tick)
        {
            var (at, change) = _replay.Dequeue();
            if (change.IsMovement && at < tick - 1) continue;
            _world.Input.Assume(change);
            _recording?.WriteLine(InputFile.Format(at, change));
        }
    }

    public void BeforeTick()
    {
        while (_replay is not null && _replay.TryPeek(out var next) && next.Tick <= _tick) Send(_replay.Dequeue().Event);
        // The recording of a run that crashes is the one most wanted.
        _recording?.Flush();
        _tick++;
    }

    public void Dispose() => _recording?.Dispose();
}
