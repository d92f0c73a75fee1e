#ifdef VERTEX
layout(location = 0) in vec4 clip;
layout(location = 1) in vec4 cornerUvAndPoint;
layout(location = 2) in vec4 cornerColor;
layout(location = 3) in vec4 cornerShape;
out vec4 uvAndPoint;
flat out vec4 color;
flat out vec4 shape;

void main()
{
    uvAndPoint = cornerUvAndPoint;
    color = cornerColor;
    shape = cornerShape;
    gl_Position = clip;
}
#else
#include "srgb.glsl"

uniform sampler2D image;
uniform sampler2D baseColorMap;
uniform vec4 values[1]; // x: whether sampling the picture decodes sRGB
in vec4 uvAndPoint;
flat in vec4 color;
flat in vec4 shape; // A box: half size, radius, and border (below 0: it shows the picture). A glyph: 0, 0, the distance where ink starts.
out vec4 result;

float glyphInk(vec2 across, vec2 down)
{
    // Distance runs from 0 to 1 over 16 texels. Its change across a pixel comes from the coordinates, which are smooth.
    vec2 texels = vec2(textureSize(image, 0));
    float pixel = clamp((length(across * texels) + length(down * texels)) / 32.0, 1e-4, 0.55);
    return clamp((textureLod(image, uvAndPoint.xy, 0.0).r - shape.z) / pixel + 0.5, 0.0, 1.0);
}

float boxInk()
{
    vec2 beyond = abs(uvAndPoint.zw) - shape.xy + shape.z;
    float depth = shape.z - length(max(beyond, 0.0)) - min(max(beyond.x, beyond.y), 0.0);
    return clamp(depth + 0.5, 0.0, 1.0) - (shape.w > 0.0 ? clamp(depth - shape.w + 0.5, 0.0, 1.0) : 0.0);
}

vec4 picture(vec2 across, vec2 down)
{
    vec4 texel = textureGrad(baseColorMap, uvAndPoint.xy, across, down);
    return vec4(mix(texel.rgb, toSrgb(texel.rgb), values[0].x), texel.a);
}

void main()
{
    vec2 across = dFdx(uvAndPoint.xy), down = dFdy(uvAndPoint.xy);
    vec4 paint = color;
    if (shape.w < 0.0) paint *= picture(across, down);
    result = vec4(paint.rgb, 1.0) * (paint.a * (shape.x > 0.0 ? boxInk() : glyphInk(across, down)));
}
#endif
