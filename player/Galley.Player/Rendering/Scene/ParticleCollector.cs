using System.Runtime.InteropServices;
using static Galley.ParticleChannel;

namespace Galley.Player.Rendering;

/// <summary>Turns living particles into sprites and mesh instances in the draw list.</summary>
internal sealed class ParticleCollector(DrawList draws, GpuAssets assets, MotionHistory history, MeshCollector meshes)
{
    private static readonly float[] ToLinear = [.. Enumerable.Range(0, 256).Select(level => new Color(level / 255f, 0, 0).ToLinear().X)];

    private readonly Material _plain = new();
    private readonly List<long> _keysInView = [];

    /// <summary>Returns how many particles there are.</summary>
    public int Collect(World world, in View view)
    {
        var count = 0;
        foreach (var system in world.All<ParticleSystem>())
        {
            if (!system.ExistsFor(view.Viewer) || system.ParticleCount == 0) continue;
            count += system.ParticleCount;
            var place = history.PlaceOf(system);
            var isSeen = system.IsSeenBy(view.Viewer);
            // Particles that stood still in the last tick would shake if they were wound back.
            var rewind = system is { TickEnabled: true, TickInterval: 0 } ? (1 - history.Blend) * world.DeltaTime : 0;
            foreach (var emitter in system.Emitters)
            {
                if (emitter.Particles.Count == 0) continue;
                var space = emitter.Emitter.Space == ParticleSpace.Local ? place : Transform.Identity;
                var source = new Source(emitter, space, rewind);
                if (assets.Load(emitter.Emitter.Mesh) is { } model) AddMeshes(source, model, isSeen);
                else if (emitter.Emitter.Mesh is null && isSeen) AddSprites(source, view, view.DepthOf(place.Position));
            }
        }
        return count;
    }

    private static Vector4 Linear(ParticleColor color) => new(ToLinear[color.R], ToLinear[color.G], ToLinear[color.B], color.A / 255f);

    // Sorts the farthest first, and equals by their number, which is the low half: the sort itself would shuffle them.
    private static long KeyOf(int particle, float depth)
    {
        var bits = BitConverter.SingleToInt32Bits(-depth);
        var nearness = bits < 0 ? bits ^ int.MaxValue : bits;
        return ((long)nearness << 32) + particle;
    }

    private void AddMeshes(in Source source, Model model, bool isSeen)
    {
        var material = assets.Load(source.Emitter.Material);
        for (var i = 0; i < source.Particles.Count; i++)
        {
            var angle = source.AngleOf(i);
            Quaternion rotation = source.Emitter.Facing == ParticleFacing.Velocity
                ? Angles.LookingAlong(source.VelocityOf(i)) with { Roll = angle }
                : source.Space.Rotation * new Angles(angle, angle * 0.7f, angle * 0.3f);
            var place = new Transform(source.PositionOf(i), rotation, new(source.SizeOf(i)));
            meshes.AddAtRest(model, place.ToMatrix(), material, source.ColorOf(i), isSeen);
        }
    }

    private void AddSprites(in Source source, in View view, float depth)
    {
        var material = assets.Load(source.Emitter.Material) ?? _plain;
        var blend = material is { Blend: BlendMode.Opaque, BaseColorTexture: null } ? BlendMode.Alpha : material.Blend;
        var frustum = new Frustum(view.ToClip);
        _keysInView.Clear();
        var stretch = source.Emitter.Facing == ParticleFacing.Velocity ? source.Emitter.Stretch : 0;
        for (var i = 0; i < source.Particles.Count; i++)
        {
            var position = source.PositionOf(i);
            var reach = new Vector3(source.SizeOf(i));
            if (stretch > 0) reach += Vector3.Abs(source.VelocityOf(i)) * stretch;
            if (frustum.Touches(new(position - reach, position + reach))) _keysInView.Add(KeyOf(i, view.DepthOf(position)));
        }
        if (_keysInView.Count == 0) return;
        // Adding light gives the same picture in any order.
        if (blend == BlendMode.Alpha) CollectionsMarshal.AsSpan(_keysInView).Sort();
        draws.AddSprites(new(null, material, blend), draws.End, _keysInView.Count, depth);
        foreach (var key in _keysInView)
        {
            var i = (int)key;
            var heading = source.Emitter.Facing == ParticleFacing.Velocity ? source.VelocityOf(i) * Math.Max(stretch, 1e-4f) : default;
            draws.Write(new(source.PositionOf(i), source.SizeOf(i)), new(heading, source.AngleOf(i)), source.ColorOf(i), source.FrameOf(i));
        }
    }

    /// <summary>One emitter's particles, in the world, as they were <c>rewind</c> seconds before the end of the tick.</summary>
    private readonly ref struct Source(EmitterState state, Transform space, float rewind)
    {
        private readonly Matrix4x4 _toWorld = space.ToMatrix();
        private readonly float _scale = Math.Max(Math.Abs(space.Scale.X), Math.Max(Math.Abs(space.Scale.Y), Math.Abs(space.Scale.Z)));
        private readonly Vector4 _tint = state.System.Tint.ToLinear();

        public ParticleBatch Particles { get; } = state.Particles.All;

        public Emitter Emitter { get; } = state.Emitter;

        public Transform Space { get; } = space;

        public Vector3 PositionOf(int i) => Vector3.Transform(Particles.GetPosition(i) - (Particles.GetVelocity(i) * rewind), _toWorld);

        public Vector3 VelocityOf(int i) => Vector3.TransformNormal(Particles.GetVelocity(i), _toWorld);

        public float SizeOf(int i) => Math.Max(0, Particles[Size][i] * Particles[SizeScale][i] * _scale);

        public float AngleOf(int i) => Particles[Rotation][i] + (Particles[Spin][i] * SecondsOf(i));

        public Vector4 ColorOf(int i) => Linear(Particles.Colors[i]) * Linear(Particles.Tints[i]) * _tint;

        /// <summary>The corner and size of its part of the texture.</summary>
        public Vector4 FrameOf(int i)
        {
            if (Emitter.Flipbook is not { Columns: var columns, Rows: var rows, Rate: var rate }) return new(0, 0, 1, 1);
            var frame = (int)(rate > 0 ? SecondsOf(i) * rate : Particles[Age][i] * columns * rows) % (columns * rows);
            return new Vector4(frame % columns, frame / columns, 1, 1) / new Vector4(columns, rows, columns, rows);
        }

        private float SecondsOf(int i) => Particles[AgeRate][i] > 0 ? Math.Max(0, (Particles[Age][i] / Particles[AgeRate][i]) - rewind) : 0;
    }
}
