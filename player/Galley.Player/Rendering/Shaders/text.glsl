#ifdef VERTEX
layout(location = 0) in vec4 clip;
layout(location = 1) in vec4 cornerUvAndEdge;
layout(location = 2) in vec4 cornerColor;
out vec3 uvAndEdge;
out vec4 color;

void main()
{
    uvAndEdge = cornerUvAndEdge.xyz;
    color = cornerColor;
    gl_Position = clip;
}
#else
uniform sampler2D image;
in vec3 uvAndEdge;
in vec4 color;
out vec4 result;

void main()
{
    // Distance runs from 0 to 1 over 16 texels. Its change across a pixel comes from the coordinates, which are smooth.
    vec2 texels = uvAndEdge.xy * vec2(textureSize(image, 0));
    float pixel = clamp((length(dFdx(texels)) + length(dFdy(texels))) / 32.0, 1e-4, 0.55);
    float ink = clamp((texture(image, uvAndEdge.xy).r - uvAndEdge.z) / pixel + 0.5, 0.0, 1.0);
    result = vec4(color.rgb, 1.0) * (color.a * ink);
}
#endif
