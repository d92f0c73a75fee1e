using static Galley.ParticleChannel;

namespace Galley;

/// <summary>Pushes every particle the same way, as gravity or wind does.</summary>
internal sealed class Acceleration : ParticleModule
{
    /// <summary>Metres a second squared, in the world's directions. By default, gravity.</summary>
    [Property(Name = "acceleration")] public Vector3 Amount { get; init; } = new(0, -9.81f, 0);

    /// <summary>Multiplies it.</summary>
    [Property] public ParticleValue Scale { get; init; } = 1;

    public override void Update(ParticleBatch particles, EmitterState emitter)
    {
        var change = emitter.FromWorldDirection(Amount) * (Scale.Mean(emitter) * emitter.DeltaTime);
        for (var axis = 0; axis < 3; axis++)
        {
            if (change[axis] == 0) continue;
            var step = new Vector<float>(change[axis]);
            foreach (ref var velocity in particles.Vectors(VelocityX + axis)) velocity += step;
        }
    }
}

/// <summary>Slows particles, as air does.</summary>
internal sealed class Drag : ParticleModule
{
    /// <summary>How fast speed is lost: at 1, about a third is left after a second.</summary>
    [Property(Name = "drag", Min = 0)] public ParticleValue Amount { get; init; } = 1;

    public override void Update(ParticleBatch particles, EmitterState emitter)
    {
        var kept = new Vector<float>(1 / (1 + (Math.Max(0, Amount.Mean(emitter)) * emitter.DeltaTime)));
        // Adding and taking this rounds a dying speed to zero before it is subnormal, which processors are slow at.
        var tiny = new Vector<float>(1e-18f);
        for (var axis = 0; axis < 3; axis++)
            foreach (ref var velocity in particles.Vectors(VelocityX + axis)) velocity = (velocity * kept) + tiny - tiny;
    }
}

/// <summary>Pulls particles towards a point.</summary>
internal sealed class Attractor : ParticleModule
{
    /// <summary>Metres from the component.</summary>
    [Property] public Vector3 Position { get; init; }

    /// <summary>Metres a second squared. Negative pushes away.</summary>
    [Property] public ParticleValue Strength { get; init; } = 5;

    /// <summary>Particles die within so many metres of it.</summary>
    [Property(Min = 0)] public float KillRadius { get; init; }

    public override void Update(ParticleBatch particles, EmitterState emitter)
    {
        ParticleVectors positions = new(particles, PositionX), velocities = new(particles, VelocityX);
        var ages = particles.Vectors(Age);
        var center = new WideVector(emitter.FromLocalPoint(Position));
        var pull = new Vector<float>(Strength.Mean(emitter) * emitter.DeltaTime);
        for (var i = 0; i < ages.Length; i++)
        {
            var toward = center - positions[i];
            var distance = toward.SafeLength();
            velocities[i] += toward * (pull / distance);
            ages[i] = Vector.ConditionalSelect(Vector.LessThan(distance, new(KillRadius)), Vector<float>.One, ages[i]);
        }
    }
}

/// <summary>Swirls particles round an axis through the component.</summary>
internal sealed class Vortex : ParticleModule
{
    /// <summary>In the component's space.</summary>
    [Property] public Vector3 Axis { get; init; } = Vector3.UnitY;

    /// <summary>Metres a second squared round the axis, anticlockwise seen from its tip.</summary>
    [Property] public ParticleValue Strength { get; init; } = 5;

    /// <summary>Metres a second squared towards the axis.</summary>
    [Property] public ParticleValue Pull { get; init; } = 0;

    public override void Update(ParticleBatch particles, EmitterState emitter)
    {
        ParticleVectors positions = new(particles, PositionX), velocities = new(particles, VelocityX);
        var center = new WideVector(emitter.FromLocalPoint(default));
        var axis = new WideVector(PortableMath.Direction(emitter.FromLocalDirection(Axis), Vector3.UnitY));
        Vector<float> swirl = new(Strength.Mean(emitter) * emitter.DeltaTime), pull = new(Pull.Mean(emitter) * emitter.DeltaTime);
        for (var i = 0; i < positions.Length; i++)
        {
            var round = axis.Cross(positions[i] - center);
            round *= Vector<float>.One / round.SafeLength();
            velocities[i] += (round * swirl) + (axis.Cross(round) * pull);
        }
    }
}

/// <summary>Stirs particles with a smooth field that neither gathers nor scatters them, as turbulence does.</summary>
internal sealed class Noise : ParticleModule
{
    /// <summary>About how many metres a second squared.</summary>
    [Property] public ParticleValue Strength { get; init; } = 2;

    /// <summary>Eddies in a metre.</summary>
    [Property(Min = 0)] public float Frequency { get; init; } = 1;

    /// <summary>How many times a second the field changes.</summary>
    [Property(Min = 0)] public float Speed { get; init; } = 0.5f;

    public override void Update(ParticleBatch particles, EmitterState emitter)
    {
        ParticleVectors positions = new(particles, PositionX), velocities = new(particles, VelocityX);
        var push = new Vector<float>(Strength.Mean(emitter) * emitter.DeltaTime);
        var time = emitter.System.World.Time * Speed;
        Vector<float> slow = new((float)(time % 1)), fast = new((float)(time * 1.37 % 1));
        for (var i = 0; i < positions.Length; i++)
        {
            // No component depends on its own axis, so the field has no divergence.
            var (x, y, z) = positions[i] * new Vector<float>(Frequency);
            velocities[i] += new WideVector(Eddy(y, z, slow, fast), Eddy(z, x, fast, -slow), Eddy(x, y, -fast, slow)) * push;
        }
    }

    private static Vector<float> Eddy(Vector<float> a, Vector<float> b, Vector<float> first, Vector<float> second) =>
        Wave((a * 0.83f) + (b * 0.31f) + first) + (Wave((b * 1.71f) - (a * 0.59f) + second) * 0.5f);

    // Two parabolas that stand in for a sine of period one.
    private static Vector<float> Wave(Vector<float> turns)
    {
        var across = ((turns - Vector.Floor(turns)) * 2) - Vector<float>.One;
        return across * (Vector<float>.One - Vector.Abs(across)) * 4;
    }
}

/// <summary>Bounces particles off an endless plane. Put it after the forces.</summary>
internal sealed class PlaneCollision : ParticleModule
{
    /// <summary>A point on the plane, in the world.</summary>
    [Property] public Vector3 Point { get; init; }

    /// <summary>The side that particles stay on.</summary>
    [Property] public Vector3 Normal { get; init; } = Vector3.UnitY;

    /// <summary>The point and normal are in the component's space, in place of the world's.</summary>
    [Property] public bool Local { get; init; }

    /// <summary>The share of speed into the plane that comes back.</summary>
    [Property(Min = 0, Max = 1)] public float Restitution { get; init; } = 0.5f;

    /// <summary>The share of speed along the plane that a bounce takes.</summary>
    [Property(Min = 0, Max = 1)] public float Friction { get; init; } = 0.2f;

    /// <summary>Particles die where they hit.</summary>
    [Property] public bool Kill { get; init; }

    public override void Update(ParticleBatch particles, EmitterState emitter)
    {
        ParticleVectors positions = new(particles, PositionX), velocities = new(particles, VelocityX);
        var ages = particles.Vectors(Age);
        var point = new WideVector(Local ? emitter.FromLocalPoint(Point) : emitter.FromWorldPoint(Point));
        var facing = Local ? emitter.FromLocalDirection(Normal) : emitter.FromWorldDirection(Normal);
        var normal = new WideVector(PortableMath.Direction(facing, Vector3.UnitY));
        for (var i = 0; i < ages.Length; i++)
        {
            var height = (positions[i] - point).Dot(normal);
            var rise = velocities[i].Dot(normal);
            var hits = Vector.LessThan(height + (rise * emitter.DeltaTime), Vector<float>.Zero);
            var into = Vector.ConditionalSelect(hits, Vector.Min(rise, Vector<float>.Zero), Vector<float>.Zero);
            var along = velocities[i] - (normal * rise);
            positions[i] -= normal * Vector.Min(height, Vector<float>.Zero);
            var friction = Vector.ConditionalSelect(hits, new(Friction), Vector<float>.Zero);
            velocities[i] -= (normal * (into * (1 + Restitution))) + (along * friction);
            if (Kill) ages[i] = Vector.ConditionalSelect(hits, Vector<float>.One, ages[i]);
        }
    }
}
