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
    vec4 ambient;
    Lamp lamps[32];
};

// The sky at the height of a unit vector. Blur, from 0 to 1, widens the bands as a rough surface does.
vec3 skyColor(float height, float blur)
{
    float above = 1.0 - max(height, 0.0);
    vec3 upper = mix(zenith.rgb, horizon.rgb, above * above * above * above);
    return mix(ground.rgb, upper, smoothstep(-0.12 - blur, blur, height));
}

// The sky's light on a matt surface. It is paler than the sky, for the bounces that are not traced.
vec3 skyIrradiance(float height)
{
    vec3 light = mix(mix(ground.rgb, horizon.rgb, 0.1), mix(zenith.rgb, horizon.rgb, 0.45), height * 0.5 + 0.5);
    return mix(light, vec3(dot(light, vec3(0.25, 0.6, 0.15))), 0.5) * 0.85;
}
