using System.IO.Hashing;
using System.Text;

namespace Galley;

/// <summary>One running emitter of one particle system, as its modules see it.</summary>
public sealed class EmitterState
{
    private const int Endless = -1;

    // Small enough that a batch stays in the first-level cache from the first module to the last; a multiple of every vector width.
    private const int BatchSize = 512;

    // Metres in a tick beyond which a move counts as a teleport, and leaves no trail.
    private const float LongestTrail = 5;

    private double _loopTime;
    private double _delayLeft;
    private double _owed;
    private int _loopsLeft;
    private Transform _place;

    internal EmitterState(ParticleSystem system, Emitter emitter)
    {
        System = system;
        Emitter = emitter;
        // By name, so that adding, stripping or reordering other emitters changes nothing here.
        var identity = Encoding.UTF8.GetBytes($"{system.Actor.Name}/{system.Name}/{emitter.Name}");
        Random = new((long)XxHash3.HashToUInt64(identity, system.World.Settings.Seed));
    }

    /// <summary>The component that it runs in.</summary>
    public ParticleSystem System { get; }

    /// <summary>This emitter's own random numbers.</summary>
    public SeededRandom Random { get; }

    /// <summary>Seconds in this step. For <see cref="ParticleModule.Emit"/>, a tick is split where a loop ends.</summary>
    public float DeltaTime { get; private set; }

    /// <summary>From 0 at the start of the loop to 1 at its end.</summary>
    public float Phase => (float)(_loopTime / Emitter.Duration);

    internal Emitter Emitter { get; }

    internal ParticleBuffer Particles { get; } = new();

    /// <summary>Switched off by code: its clock runs, but nothing is born.</summary>
    internal bool IsMuted { get; set; }

    internal bool IsEmitting => _loopsLeft != 0;

    private bool IsLocal => Emitter.Space == ParticleSpace.Local;

    /// <summary>Whether this step takes the loop past a time, in seconds from its start.</summary>
    public bool Passes(float time) => time >= _loopTime && time < _loopTime + DeltaTime;

    /// <summary>Takes a point from the component's space to the emitter's, which may be the world's.</summary>
    public Vector3 FromLocalPoint(Vector3 point) => IsLocal ? point : _place.TransformPoint(point);

    /// <summary>Turns a direction from the component's space to the emitter's.</summary>
    public Vector3 FromLocalDirection(Vector3 direction) => IsLocal ? direction : Vector3.Transform(direction, _place.Rotation);

    /// <summary>Takes a point from the world to the emitter's space.</summary>
    public Vector3 FromWorldPoint(Vector3 point) => IsLocal ? _place.InverseTransformPoint(point) : point;

    /// <summary>Turns a direction from the world to the emitter's space.</summary>
    public Vector3 FromWorldDirection(Vector3 direction) =>
        IsLocal ? Vector3.Transform(direction, Quaternion.Conjugate(_place.Rotation)) : direction;

    internal void Start(bool once)
    {
        _loopTime = 0;
        _delayLeft = Emitter.Delay;
        _owed = 0;
        _place = System.WorldTransform;
        if (!Emitter.Enabled) _loopsLeft = 0;
        else if (Emitter.Loops > 0) _loopsLeft = Emitter.Loops;
        else _loopsLeft = once ? 1 : Endless;
    }

    internal void Stop() => _loopsLeft = 0;

    internal void Tick(float seconds, in Transform place)
    {
        var moved = place.Position - _place.Position;
        _place = place;
        Emit(seconds, BirthRate(), moved);
        DeltaTime = seconds;
        for (var end = Particles.Count; end > 0;)
        {
            var start = (end - 1) / BatchSize * BatchSize;
            foreach (var module in Emitter.Modules) module.Update(new(Particles, start, end - start), this);
            Particles.Advance(start, end - start, seconds);
            end = start;
        }
    }

    /// <summary>Null for one that has never been started or muted.</summary>
    internal SavedEmitter? Save() => !Emitter.Enabled || (_place == default && !IsMuted)
        ? null
        : new(Emitter.Name, _loopTime, _delayLeft, _owed, _loopsLeft, _place, IsMuted, Random.State, Particles.ToNumbers());

    internal void Load(SavedEmitter saved)
    {
        (_place, IsMuted, Random.State) = (saved.Place, saved.IsMuted, saved.Random);
        (_loopTime, _delayLeft) = (Within(saved.LoopTime, Emitter.Duration), Within(saved.DelayLeft, Emitter.Delay));
        (_owed, _loopsLeft) = (saved.Owed is > -1 and < 1 ? saved.Owed : 0, Emitter.Enabled ? saved.LoopsLeft : 0);
        var count = Math.Min((saved.Particles?.Length ?? 0) / ParticleBuffer.Rows, Emitter.Capacity);
        if (count > 0 && TryGrowBy(count)) Particles.TakeNumbers(saved.Particles!, count);

        static double Within(double seconds, float most) => seconds > 0 ? Math.Min(seconds, most) : 0;
    }

    private float BirthRate()
    {
        if (IsMuted || Emitter.Detail > System.Detail) return 0;
        if (Emitter.Lods.Length == 0) return 1;
        var toCamera = System.World.Camera?.Position - _place.Position ?? default;
        return Emitter.RateAt(MathF.Sqrt(PortableMath.Dot(toCamera, toCamera)));
    }

    private void Emit(double seconds, float rate, Vector3 moved)
    {
        var waited = Math.Min(seconds, _delayLeft);
        _delayLeft -= waited;
        seconds -= waited;
        // What is left below a microsecond is rounding, and would start a loop one tick early.
        while (seconds > 1e-6 && IsEmitting)
        {
            DeltaTime = (float)Math.Min(seconds, Emitter.Duration - _loopTime);
            foreach (var module in Emitter.Modules)
                if (module.Emit(this) * rate is > 0 and var wanted) _owed += Math.Min(wanted, Emitter.MostParticles + 1);
            var count = Math.Floor(_owed + 1e-4);
            _owed -= count;
            Spawn(count, moved);
            _loopTime += DeltaTime;
            seconds -= DeltaTime;
            if (_loopTime < Emitter.Duration * (1 - 1e-6)) continue;
            if (_loopsLeft > 0) _loopsLeft--;
            if (IsEmitting) _loopTime = 0;
        }
    }

    private void Spawn(double wanted, Vector3 moved)
    {
        var count = (int)Math.Min(wanted, Emitter.Capacity - Particles.Count);
        if (count < wanted && Emitter.Capacity == Emitter.MostParticles) System.WarnOfLimit(Emitter);
        if (count > Particles.Spare && !TryGrowBy(count)) count = Particles.Spare;
        if (count <= 0) return;
        var born = Particles.Add(count);
        foreach (var module in Emitter.Modules) module.Initialize(born, this);
        if (!IsLocal) MoveToWorld(born, PortableMath.Dot(moved, moved) < LongestTrail * LongestTrail ? moved : default);
    }

    private bool TryGrowBy(int count)
    {
        var budget = System.World.Systems.Require<ParticleBudget>();
        if (budget.TryTakeRoom(ParticleBuffer.RoomFor(Particles.Count + count) - Particles.Room, Particles)) return true;
        budget.WarnOfLimit();
        return false;
    }

    // Births are spread along the tick's move, so that a fast emitter leaves a line and not clumps.
    private void MoveToWorld(ParticleBatch born, Vector3 moved)
    {
        var matrix = _place.ToMatrix();
        var positions = new ParticleVectors(born, ParticleChannel.PositionX);
        var velocities = new ParticleVectors(born, ParticleChannel.VelocityX);
        var sizes = born.Vectors(ParticleChannel.Size);
        var scale = Vector3.Abs(_place.Scale);
        for (var i = 0; i < sizes.Length; i++)
        {
            var behind = (Vector<float>.Indices + new Vector<float>(i * Vector<float>.Count)) / born.Count;
            positions[i] = positions[i].Turned(matrix) + new WideVector(matrix.Translation) - (new WideVector(moved) * behind);
            velocities[i] = velocities[i].Turned(matrix);
            sizes[i] *= Math.Max(scale.X, Math.Max(scale.Y, scale.Z));
        }
    }
}
