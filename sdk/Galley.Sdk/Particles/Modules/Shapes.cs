namespace Galley;

/// <summary>Moves the place of birth. After another shape, it moves that shape.</summary>
internal sealed class PointShape : ParticleModule
{
    /// <summary>Metres from the component.</summary>
    [Property] public Vector3 Offset { get; init; }

    public override void Initialize(ParticleBatch particles, EmitterState emitter)
    {
        var positions = new ParticleVectors(particles, ParticleChannel.PositionX);
        for (var i = 0; i < positions.Length; i++) positions[i] += new WideVector(Offset);
    }
}

/// <summary>Particles are born in a ball.</summary>
internal sealed class SphereShape : ParticleModule
{
    /// <summary>In metres.</summary>
    [Property(Min = 0)] public ParticleValue Radius { get; init; } = 0.5f;

    /// <summary>Only on its surface.</summary>
    [Property] public bool Surface { get; init; }

    /// <summary>Metres a second away from its centre.</summary>
    [Property] public ParticleValue Speed { get; init; } = 0;

    public override void Initialize(ParticleBatch particles, EmitterState emitter)
    {
        var anyWay = new DirectionCone(Vector3.UnitY, 180);
        var random = emitter.Random;
        var radius = Radius.RangeNow(emitter);
        var speed = Speed.RangeNow(emitter);
        for (var i = 0; i < particles.Count; i++)
        {
            var direction = anyWay.Pick(random);
            // The greatest of three is distributed as a cube root, which fills the ball evenly.
            var depth = Surface ? 1 : Math.Max(random.NextFloat(), Math.Max(random.NextFloat(), random.NextFloat()));
            particles.SetPosition(i, particles.GetPosition(i) + (direction * (depth * random.Range(radius))));
            particles.SetVelocity(i, particles.GetVelocity(i) + (direction * random.Range(speed)));
        }
    }
}

/// <summary>Particles are born in a box.</summary>
internal sealed class BoxShape : ParticleModule
{
    /// <summary>The length of each side, in metres.</summary>
    [Property(Min = 0)] public Vector3 Size { get; init; } = Vector3.One;

    public override void Initialize(ParticleBatch particles, EmitterState emitter)
    {
        for (var axis = 0; axis < 3; axis++)
            foreach (ref var place in particles[ParticleChannel.PositionX + axis])
                place += (emitter.Random.NextFloat() - 0.5f) * Size[axis];
    }
}

/// <summary>Particles are born on a disc, and fan out from it.</summary>
internal sealed class ConeShape : ParticleModule
{
    /// <summary>The disc's radius in metres.</summary>
    [Property(Min = 0)] public ParticleValue Radius { get; init; } = 0;

    /// <summary>Degrees from the axis to the cone's side.</summary>
    [Property(Min = 0, Max = 180)] public float Angle { get; init; } = 25;

    /// <summary>The axis, in the component's space.</summary>
    [Property] public Vector3 Direction { get; init; } = Vector3.UnitY;

    /// <summary>Metres a second.</summary>
    [Property] public ParticleValue Speed { get; init; } = 1;

    /// <summary>Only on the disc's rim, which makes a ring.</summary>
    [Property] public bool Rim { get; init; }

    public override void Initialize(ParticleBatch particles, EmitterState emitter)
    {
        var cone = new DirectionCone(Direction, Angle);
        var radius = Radius.RangeNow(emitter);
        var speed = Speed.RangeNow(emitter);
        for (var i = 0; i < particles.Count; i++)
        {
            var point = DirectionCone.InDisc(emitter.Random);
            if (Rim) point = PortableMath.Direction(new(point, 0), Vector3.UnitX).AsVector2();
            particles.SetPosition(i, particles.GetPosition(i) + (cone.Offset(point) * emitter.Random.Range(radius)));
            particles.SetVelocity(i, particles.GetVelocity(i) + (cone.Through(point) * emitter.Random.Range(speed)));
        }
    }
}
