#include "screen.glsl"
#ifdef FRAGMENT
#include "srgb.glsl"

uniform sampler2D image;
uniform sampler2D bloomImage;
uniform vec4 values[1]; // exposure, bloom

// Colours up to the knee are left as they were authored. Above it each channel bends towards white by itself, as film does,
// so that fire runs from orange through yellow; far above it, light spills into the other channels.
vec3 toneMap(vec3 color)
{
    const float knee = 0.8;
    color += max(max(color.r, max(color.g, color.b)) - 2.0, 0.0) * 0.03;
    vec3 over = max(color - knee, 0.0);
    return min(color, knee) + (1.0 - knee) * over / (over + 1.0 - knee);
}

void main()
{
    vec3 light = texture(image, uv).rgb * values[0].x;
    if (values[0].y > 0.0) light += texture(bloomImage, uv).rgb * values[0].y;
    // Less than one level of noise breaks up the bands in a smooth sky.
    float dither = (fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5) / 260.0;
    result = vec4(toSrgb(toneMap(clamp(light, 1e-7, 1000.0))) + dither, 1.0);
}
#endif
