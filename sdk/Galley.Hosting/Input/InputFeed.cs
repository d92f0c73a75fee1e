using Galley.Packages;

namespace Galley.Hosting;

/// <summary>The one way by which input reaches a world, from a file or from devices, so a recording misses nothing.</summary>
internal sealed class InputFeed : IDisposable
{
    private readonly World _world;
    private readonly Queue<(long Tick, InputEvent Event)>? _replay;
    private readonly StreamWriter? _recording;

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
        _recording?.WriteLine(InputFile.Format(_world.TickCount, change));
    }

    public void BeforeTick()
    {
        while (_replay is not null && _replay.TryPeek(out var next) && next.Tick <= _world.TickCount) Send(_replay.Dequeue().Event);
        // The recording of a run that crashes is the one most wanted.
        _recording?.Flush();
    }

    public void Dispose() => _recording?.Dispose();
}
