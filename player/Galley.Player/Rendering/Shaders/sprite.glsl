// The vertex stage of a sprite: its place and size, its heading and angle, its colour, and its frame of the texture.
const int corners[6] = int[](0, 1, 2, 2, 1, 3);

void main()
{
    int at = first + 4 * (gl_VertexID / 6);
    int number = corners[gl_VertexID % 6];
    vec2 corner = vec2(number & 1, number >> 1);
    vec4 place = texelFetch(frameData, at);
    vec4 heading = texelFetch(frameData, at + 1);
    vec4 frame = texelFetch(frameData, at + 3);

    float angle = radians(heading.w);
    vec3 up = eyeUp * cos(angle) - eyeRight * sin(angle);
    vec3 right = eyeRight * cos(angle) + eyeUp * sin(angle);
    vec3 toEye = orthographic > 0.0 ? -eyeForward.xyz : normalize(eye - place.xyz);
    vec3 seen = heading.xyz - toEye * dot(heading.xyz, toEye);
    float stretch = length(seen);
    if (stretch > 1e-9)
    {
        up = seen / stretch;
        right = cross(up, toEye);
    }

    position = place.xyz + right * ((corner.x - 0.5) * place.w) + up * ((0.5 - corner.y) * (place.w + stretch));
    normal = toEye;
    tangent = vec4(corner * 2.0 - 1.0, 0.0, 0.0);
    uvs = (frame.xy + corner * frame.zw).xyxy;
    color = texelFetch(frameData, at + 2);
    opacity = 1.0;
    gl_Position = toClip * vec4(position, 1.0);
}
