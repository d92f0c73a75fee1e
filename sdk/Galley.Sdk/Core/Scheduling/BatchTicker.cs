using System.Diagnostics.CodeAnalysis;

namespace Galley;

/// <summary>Ticks the instances of a class that has static tick methods, across cores if the class asks for that.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The thread-local holds nothing between ticks, and frees its slot when collected.")]
internal sealed class BatchTicker(World world)
{
    /// <summary>Fixed, so that the parts are the same on any number of cores.</summary>
    public const int PartSize = 256;

    private readonly List<Part> _parts = [];
    private readonly ThreadLocal<Part?> _running = new();
    private readonly Behaviour[] _alone = new Behaviour[1];

    public int MostCores { get; set; } = Environment.ProcessorCount;

    /// <summary>Keeps the news of a move in a parallel tick until all parts have ended, since physics and handlers are shared.</summary>
    public void Defer(SceneComponent moved)
    {
        var moves = (_running.Value ?? throw GameThread.ParallelRefusal()).Moves;
        if (moves.Count == 0 || moves[^1] != moved) moves.Add(moved);
    }

    /// <summary>For an instance that has a time step or a turn of its own.</summary>
    public void RunAlone(Behaviour instance, float deltaTime)
    {
        var batch = instance.Class.Batch!;
        _alone[0] = instance;
        if (batch.Parts is not null) RunParts(batch.Parts, _alone, deltaTime);
        if (batch.All is not null && instance.TickLane != 0) RunAll(batch.All, _alone, deltaTime);
        _alone[0] = null!;
        if (instance.Class.OverridesTick && instance.TickLane != 0) instance.RunTick(deltaTime);
    }

    public void Run(TickLane lane, float deltaTime)
    {
        if (lane.Packed() is not [var first, ..] all) return;
        var batch = first.Class.Batch!;
        if (batch.Parts is not null) RunParts(batch.Parts, all, deltaTime);
        // Those that have thrown, or that a handler of their move has destroyed, have left the lane.
        if (batch.All is not null && lane.Packed() is [_, ..] left) RunAll(batch.All, left, deltaTime);
    }

    private void RunAll(BatchCall call, ArraySegment<Behaviour> all, float deltaTime)
    {
        try
        {
            call.Run(all, deltaTime);
        }
        catch (Exception exception)
        {
            Fault(call, "TickAll", all, exception);
        }
    }

    private void RunParts(BatchCall call, ArraySegment<Behaviour> all, float deltaTime)
    {
        var count = (all.Count + PartSize - 1) / PartSize;
        while (_parts.Count < count) _parts.Add(new());
        for (var index = 0; index < count; index++)
            _parts[index].Instances = all.Slice(index * PartSize, Math.Min(PartSize, all.Count - (index * PartSize)));
        using (world.Thread.EnterParallel())
        {
            if (count > 1 && MostCores > 1) RunAcrossCores(call, count, deltaTime);
            else for (var index = 0; index < count; index++) RunPart(call, _parts[index], deltaTime);
        }
        for (var index = 0; index < count; index++) Finish(call, _parts[index]);
    }

    private void RunAcrossCores(BatchCall call, int count, float deltaTime) =>
        Parallel.For(0, count, new() { MaxDegreeOfParallelism = MostCores }, index => RunPart(call, _parts[index], deltaTime));

    private void RunPart(BatchCall call, Part part, float deltaTime)
    {
        _running.Value = part;
        try
        {
            call.Run(part.Instances, deltaTime);
        }
        catch (Exception exception)
        {
            part.Fault = exception;
        }
        _running.Value = null;
    }

    private void Finish(BatchCall call, Part part)
    {
        foreach (var moved in part.Moves) moved.NotifyMoved();
        if (part.Fault is not null) Fault(call, "TickPart", part.Instances, part.Fault);
        part.Moves.Clear();
        (part.Instances, part.Fault) = (default, null);
    }

    // Nothing tells which of them was at fault.
    private void Fault(BatchCall call, string method, ArraySegment<Behaviour> instances, Exception exception)
    {
        foreach (var instance in instances) instance.SetFaulted(true);
        world.Log.ReportFault($"{call.Type.Name}.{method}", exception);
    }

    private sealed class Part
    {
        public ArraySegment<Behaviour> Instances { get; set; }

        public List<SceneComponent> Moves { get; } = [];

        public Exception? Fault { get; set; }
    }
}
