using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>
/// Who ticks, by group. Only objects that tick are listed, and those with an interval or that run while paused are listed apart,
/// so the common loop is a null check and a virtual call.
/// </summary>
internal sealed class TickLists(World world)
{
    private readonly Line[] _lines = [new(), new(), new(), new(), new(), new()];

    public void Place(Behaviour behaviour, bool ticks)
    {
        var timed = behaviour.Timing is { Interval: > 0 } or { WhenPaused: true };
        var number = (byte)(ticks ? IndexOf(behaviour.TickGroup, timed) + 1 : 0);
        if (number == behaviour.TickList) return;
        if (behaviour.TickList != 0) _lines[behaviour.TickList - 1].Remove(behaviour);
        if (number != 0) _lines[number - 1].Add(behaviour);
        behaviour.TickList = number;
    }

    /// <summary>Fixes who ticks this time: whatever joins during the tick starts with the next.</summary>
    public void BeginTick()
    {
        foreach (var line in _lines) line.Settle();
    }

    public void Run(TickGroup group)
    {
        if (world.IsRunning) Run(_lines[IndexOf(group, timed: false)], timed: false);
        Run(_lines[IndexOf(group, timed: true)], timed: true);
    }

    private static int IndexOf(TickGroup group, bool timed) => (Math.Min((int)group, (int)TickGroup.Late) * 2) + (timed ? 1 : 0);

    private void Run(Line line, bool timed)
    {
        // The handler is outside the loop, which picks up again after whoever threw.
        for (line.Cursor = 0; line.Cursor < line.Settled; line.Cursor++)
        {
            try
            {
                if (timed) RunTimed(line);
                else RunPlain(line, world.DeltaTime);
            }
            catch (Exception exception)
            {
                world.Log.Fault(line.Find(line.Cursor), "Tick", exception);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void RunPlain(Line line, float deltaTime)
    {
        for (int index = line.Cursor, end = line.Settled; index < end; index++)
        {
            line.Cursor = index;
            line.Items[index]?.RunTick(deltaTime);
        }
    }

    private void RunTimed(Line line)
    {
        for (; line.Cursor < line.Settled; line.Cursor++)
        {
            if (line.Items[line.Cursor] is not { Timing: { } timing } behaviour || !(world.IsRunning || timing.WhenPaused)) continue;
            var step = world.IsRunning ? world.DeltaTime : world.FixedStep;
            (timing.Elapsed, timing.Progress) = (timing.Elapsed + step, timing.Progress + step);
            if (timing.Progress < timing.Interval - Scheduler.Tolerance) continue;
            var elapsed = timing.Elapsed;
            (timing.Elapsed, timing.Progress) = (0, Math.Min(timing.Progress - timing.Interval, step));
            behaviour.RunTick((float)elapsed);
        }
    }

    private sealed class Line
    {
        private int _count;
        private int _holes;

        // Whoever left the list from inside its own Tick, in case it goes on to throw.
        private Behaviour? _leaver;

        public Behaviour?[] Items { get; private set; } = [];

        public int Settled { get; private set; }

        public int Cursor { get; set; }

        public Behaviour Find(int index) => Items[index] ?? _leaver!;

        public void Add(Behaviour behaviour)
        {
            if (_count == Items.Length) Items = [.. Items, .. new Behaviour?[Math.Max(16, _count)]];
            behaviour.TickIndex = _count;
            Items[_count++] = behaviour;
        }

        public void Remove(Behaviour behaviour)
        {
            Items[behaviour.TickIndex] = null;
            if (behaviour.TickIndex == Cursor) _leaver = behaviour;
            _holes++;
        }

        public void Settle()
        {
            _leaver = null;
            if (_holes * 4 > _count) CloseHoles();
            Settled = _count;
        }

        private void CloseHoles()
        {
            var kept = 0;
            for (var index = 0; index < _count; index++)
            {
                if (Items[index] is not { } behaviour) continue;
                behaviour.TickIndex = kept;
                Items[kept++] = behaviour;
            }
            Array.Clear(Items, kept, _count - kept);
            (_count, _holes) = (kept, 0);
        }
    }
}
