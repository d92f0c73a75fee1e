#include "screen.glsl"
#ifdef FRAGMENT
#include "frame.glsl"

void main()
{
    vec2 across = uv * 2.0 - 1.0;
    vec3 ray = normalize(eyeForward.xyz + eyeRight * (across.x * slopeAcross) + eyeUp * (across.y * slopeUp));
    float away = 1.0 - dot(ray, toSun);
    float sun = (1.0 - smoothstep(0.00015, 0.0003, away)) * 20.0 + 0.0012 / (away + 0.004);
    vec3 color = withClouds(skyColor(ray.y, 0.0), ray, 1.0) + sunLight * (sun * showSun * smoothstep(-0.02, 0.0, ray.y));
    // Fog lies in a layer 10 m deep, so it hides the horizon and thins towards the zenith.
    result = vec4(mix(fogColor, color, exp(-fogDensity * 10.0 / max(ray.y, 0.001))), 1.0);
}
#endif
