using static System.FormattableString;

namespace Galley;

/// <summary>
/// Bounds the memory of all a world's particles together. Emitters only say what they take; what they have given back is counted when
/// a limit is met, so that a steady game pays nothing.
/// </summary>
internal sealed class ParticleBudget : WorldSystem
{
    /// <summary>Room for eight full emitters and a few thousand small ones, which is about 500 MB.</summary>
    public const int MostRoom = 9_000_000;

    public const int MostEmitters = 1_000_000;

    private long _room;
    private long _emitters;
    private (long Tick, int Generation)? _counted;
    private bool _hasWarned;

    /// <summary>Whether a buffer may grow by room for so many particles.</summary>
    public bool TryTakeRoom(int room, ParticleBuffer taker)
    {
        if (_room + room > MostRoom) Recount(taker);
        if (_room + room > MostRoom) return false;
        _room += room;
        return true;
    }

    public void TakeEmitters(int count)
    {
        if (_emitters + count > MostEmitters) Recount(taker: null);
        if (_emitters + count > MostEmitters)
            throw new InvalidOperationException(Invariant($"The world has reached the limit of {MostEmitters:N0} emitters."));
        _emitters += count;
    }

    public void WarnOfLimit()
    {
        if (!_hasWarned)
            World.Log.Warn(Invariant($"The world has reached the limit of {MostRoom:N0} particles in all, so no more are born for now."));
        _hasWarned = true;
    }

    private void Recount(ParticleBuffer? taker)
    {
        if (_counted == (World.TickCount, World.Assets.Generation)) return;
        (_counted, _room, _emitters) = ((World.TickCount, World.Assets.Generation), 0, 0);
        foreach (var system in World.All<ParticleSystem>())
        {
            foreach (var emitter in system.Emitters)
            {
                if (emitter.Particles != taker) emitter.Particles.Trim();
                _room += emitter.Particles.Room;
                _emitters++;
            }
        }
    }
}
