#include "screen.glsl"
#ifdef FRAGMENT
uniform sampler2D image;
uniform vec4 values[1]; // exposure, opacity

vec3 tap(float x, float y)
{
    vec3 color = texture(image, uv + vec2(x, y) / vec2(textureSize(image, 0))).rgb;
#ifdef Bright
    // Only what is well over white glows, and no single highlight so much that it flickers.
    color *= values[0].x;
    float peak = max(color.r, max(color.g, color.b));
    color *= clamp(peak - 1.2, 0.0, 8.0) / max(peak, 0.001);
#endif
    return color;
}

void main()
{
#ifdef Bright
    vec3 color = (tap(-1.0, -1.0) + tap(1.0, -1.0) + tap(-1.0, 1.0) + tap(1.0, 1.0)) / 4.0;
#else
    vec3 color = (tap(-0.7, -0.7) + tap(0.7, -0.7) + tap(-0.7, 0.7) + tap(0.7, 0.7)) / 6.0
        + (tap(-1.5, 0.0) + tap(1.5, 0.0) + tap(0.0, -1.5) + tap(0.0, 1.5)) / 12.0;
#endif
    result = vec4(color, 1.0) * values[0].y;
}
#endif
