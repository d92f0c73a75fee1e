using System.Runtime.InteropServices;

namespace Galley.Player.Rendering;

/// <summary>The strongest directional light.</summary>
/// <param name="Toward">The unit vector to it.</param>
/// <param name="Light">Linear colour times intensity; zero for no sun.</param>
/// <param name="ShadowDistance">In metres; zero for no shadows.</param>
internal readonly record struct Sun(Vector3 Toward, Vector3 Light, float ShadowDistance);

/// <summary>A light as frame.glsl reads it.</summary>
/// <param name="Position">With its range in W, which is negative for a directional light.</param>
/// <param name="Color">With, in W, what multiplies the cosine from its axis.</param>
/// <param name="Axis">With, in W, what is then added to give the cone's fade.</param>
internal readonly record struct Lamp(Vector4 Position, Vector4 Color, Vector4 Axis);

/// <summary>Chooses a frame's sky, sun and other lights.</summary>
internal sealed class Lighting(MotionHistory history)
{
    public const int MostLamps = 32;

    private static readonly Sun DefaultSun = new(-new Angles(-50, -35).Forward, new(1.15f, 1.05f, 0.88f), 0);
    private static readonly Sun NoSun = new(Vector3.UnitY, default, 0);

    private readonly Sky _defaultSky = new();
    private readonly List<Lamp> _lamps = [];
    private readonly List<float> _distances = [];

    public Sky Sky { get => field ?? _defaultSky; private set; }

    public Sun Sun { get; private set; }

    /// <summary>The lights that reach into the view, nearest first.</summary>
    public ReadOnlySpan<Lamp> Lamps => CollectionsMarshal.AsSpan(_lamps)[..Math.Min(_lamps.Count, MostLamps)];

    public void Collect(World world, in View view)
    {
        Sky = _defaultSky;
        foreach (var sky in world.All<Sky>())
            if (sky.Enabled) Sky = sky;

        DirectionalLight? sun = null;
        foreach (var light in world.All<DirectionalLight>())
            if (light.Enabled && light.Intensity > (sun?.Intensity ?? 0)) sun = light;
        if (sun is not null) Sun = SunOf(sun);
        else Sun = world.All<Light>().Count == 0 ? DefaultSun with { ShadowDistance = view.ShadowDistance } : NoSun;

        _lamps.Clear();
        _distances.Clear();
        var frustum = new Frustum(view.ToClip);
        foreach (var light in world.All<Light>())
            if (light != sun && light.Enabled && light.Intensity > 0) AddLamp(light, frustum, view.Position);
        CollectionsMarshal.AsSpan(_distances).Sort(CollectionsMarshal.AsSpan(_lamps));
    }

    private static Vector3 LightOf(Light light) => light.Color.ToLinear().AsVector3() * light.Intensity;

    private static Vector3 ForwardOf(in Transform place) =>
        PortableMath.Direction(Vector3.Transform(-Vector3.UnitZ, place.Rotation), -Vector3.UnitY);

    private Sun SunOf(DirectionalLight light) =>
        new(-ForwardOf(history.PlaceOf(light)), LightOf(light), light.CastShadow ? Math.Max(1, light.ShadowDistance) : 0);

    private void AddLamp(Light light, in Frustum frustum, Vector3 camera)
    {
        var place = history.PlaceOf(light);
        var range = light is PointLight point ? point.Range : -1;
        var reach = new Bounds(place.Position - new Vector3(range), place.Position + new Vector3(range));
        if (light is PointLight && !(range > 0 && frustum.Touches(reach))) return;
        var scale = 0f;
        var offset = 1f;
        if (light is SpotLight spot)
        {
            var edge = float.CosPi(spot.Angle / 180);
            scale = 1 / Math.Max(1e-4f, float.CosPi(spot.Angle * (1 - spot.Softness) / 180) - edge);
            offset = -edge * scale;
        }
        _lamps.Add(new(new(place.Position, range), new(LightOf(light), scale), new(ForwardOf(place), offset)));
        _distances.Add(range < 0 ? float.MinValue : Vector3.Distance(place.Position, camera) - range);
    }
}
