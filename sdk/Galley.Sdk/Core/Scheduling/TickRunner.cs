using System.Runtime.CompilerServices;

namespace Galley;

/// <summary>Ticks the objects of a lane. The common loop is a null check and a virtual call.</summary>
internal sealed class TickRunner(World world)
{
    public BatchTicker Batches => field ??= new(world);

    public void Run(TickLane lane)
    {
        var manner = lane.Rank.Manner;
        if (!world.IsRunning && manner != TickManner.Timed) return;
        if (manner == TickManner.Batch)
        {
            Batches.Run(lane, world.DeltaTime);
            if (!lane.AnyOverridesTick) return;
        }
        // The handler is outside the loop, which picks up again after whoever threw.
        for (lane.Cursor = 0; lane.Cursor < lane.Settled; lane.Cursor++)
        {
            try
            {
                if (manner == TickManner.Timed) RunTimed(lane);
                else RunPlain(lane, world.DeltaTime);
            }
            catch (Exception exception)
            {
                world.Log.Fault(lane.Find(lane.Cursor), "Tick", exception);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void RunPlain(TickLane lane, float deltaTime)
    {
        for (int index = lane.Cursor, end = lane.Settled; index < end; index++)
        {
            lane.Cursor = index;
            lane.Items[index]?.RunTick(deltaTime);
        }
    }

    private void RunTimed(TickLane lane)
    {
        for (; lane.Cursor < lane.Settled; lane.Cursor++)
        {
            if (lane.Items[lane.Cursor] is not { Extras: { } timing } behaviour || !(world.IsRunning || timing.WhenPaused)) continue;
            var step = world.IsRunning ? world.DeltaTime : world.FixedStep;
            (timing.Elapsed, timing.Progress) = (timing.Elapsed + step, timing.Progress + step);
            if (timing.Progress < timing.Interval - Scheduler.Tolerance) continue;
            var elapsed = (float)timing.Elapsed;
            (timing.Elapsed, timing.Progress) = (0, Math.Min(timing.Progress - timing.Interval, step));
            if (behaviour.Class.Batch is null) behaviour.RunTick(elapsed);
            else Batches.RunAlone(behaviour, elapsed);
        }
    }
}
