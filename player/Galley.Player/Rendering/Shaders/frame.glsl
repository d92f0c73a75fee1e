// What every shader of a pass shares. FrameUniforms writes it in this order.
struct Lamp { vec4 position; vec4 color; vec4 axis; };

layout(std140) uniform Frame
{
    mat4 toClip;
    mat4 toShadow[2];
    vec3 eye;       float orthographic;
    vec3 eyeRight;  float slopeAcross;
    vec3 eyeUp;     float slopeUp;
    vec4 eyeForward;
    vec3 toSun;     float showSun;
    vec3 sunLight;  float lampCount;
    vec2 shadowTexelMetres; float shadowTexel; float shadowDistance;
    vec4 zenith;
    vec4 horizon;
    vec4 ground;
    vec3 fogColor;  float fogDensity;
    float ambient;  float clouds;   vec2 unused;
    Lamp lamps[32];
};

// The sky at the height of a unit vector. Blur, from 0 to 1, widens the bands as a rough surface does.
vec3 skyColor(float height, float blur)
{
    float above = 1.0 - max(height, 0.0);
    vec3 upper = mix(zenith.rgb, horizon.rgb, above * above * above * above);
    float below = 1.0 + min(height, 0.0);
    vec3 lower = mix(ground.rgb, horizon.rgb, 0.35 * below * below * below);
    return mix(lower, upper, smoothstep(-0.08 - blur, blur, height));
}

float cloudNoise(vec2 place)
{
    vec2 cell = floor(place), within = smoothstep(0.0, 1.0, place - cell);
    vec4 seeds = fract((cell.x + vec4(0, 1, 0, 1)) * 0.3183099 + (cell.y + vec4(0, 0, 1, 1)) * 0.3678794) * 41.0 + 3.0;
    vec4 corners = fract(seeds * seeds);
    return mix(mix(corners.x, corners.y, within.x), mix(corners.z, corners.w, within.x), within.y);
}

// Lays a still sheet of cloud over the sky. It takes its colour from the horizon, so it suits any time of day.
vec3 withClouds(vec3 sky, vec3 ray, float strength)
{
    if (clouds * strength <= 0.0 || ray.y <= 0.0) return sky;
    vec2 place = ray.xz * 2.2 / (ray.y + 0.15);
    float density = cloudNoise(place) * 0.55 + cloudNoise(place.yx * 2.3 + 5.2) * 0.3 + cloudNoise(place * 5.9 + 1.7) * 0.15;
    float cover = smoothstep(0.85 - clouds, 1.2 - clouds, density) * smoothstep(0.0, 0.2, ray.y);
    return mix(sky, mix(horizon.rgb, vec3(max(horizon.r, max(horizon.g, horizon.b))), 0.7), cover * strength * min(clouds * 5.0, 0.9));
}

// The sky's light on a matt surface. It is paler than the sky, for the bounces that are not traced.
vec3 skyIrradiance(float height)
{
    vec3 light = mix(mix(ground.rgb, horizon.rgb, 0.1), mix(zenith.rgb, horizon.rgb, 0.45), height * 0.5 + 0.5);
    return mix(light, vec3(dot(light, vec3(0.25, 0.6, 0.15))), 0.5) * 0.85;
}
