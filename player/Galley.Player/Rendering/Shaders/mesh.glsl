// The vertex stage of a mesh. An instance is three columns of a matrix, a tint, and where its joints and morph weights are.
layout(location = 0) in vec3 vertexPosition;
layout(location = 1) in vec3 vertexNormal;
layout(location = 2) in vec4 vertexTangent;
layout(location = 3) in vec2 vertexUv;
layout(location = 4) in vec2 vertexSecondUv;
layout(location = 5) in vec4 vertexColor;
layout(location = 6) in vec4 vertexJoints;
layout(location = 7) in vec4 vertexWeights;
uniform samplerBuffer morphDeltas;

mat3x4 matrixAt(int at)
{
    return mat3x4(texelFetch(frameData, at), texelFetch(frameData, at + 1), texelFetch(frameData, at + 2));
}

// Normals go by the cofactors, which stay right under uneven scale and need no inverse.
void moveBy(mat3x4 matrix)
{
    mat3 turn = mat3(matrix);
    mat3 cofactors = mat3(cross(turn[1], turn[2]), cross(turn[2], turn[0]), cross(turn[0], turn[1]));
    float side = dot(turn[0], cofactors[0]) < 0.0 ? -1.0 : 1.0;
    position = vec4(position, 1.0) * matrix;
    normal = normal * cofactors * side;
    normal *= inversesqrt(max(dot(normal, normal), 1e-36));
    tangent = vec4(tangent.xyz * turn, tangent.w * side);
}

void main()
{
    int instance = int(texelFetch(frameData, first + gl_InstanceID).x);
    position = vertexPosition;
    normal = vertexNormal;
    tangent = vertexTangent;
    ivec3 places = ivec3(texelFetch(frameData, instance + 4).xyz);
#ifdef Morphed
    for (int i = 0; i < places.z; i++)
    {
        vec2 target = texelFetch(frameData, places.y + i).xy;
        int at = 2 * (int(target.x) * vertexCount + gl_VertexID);
        position += texelFetch(morphDeltas, at).xyz * target.y;
        normal += texelFetch(morphDeltas, at + 1).xyz * target.y;
    }
#endif
#ifdef Skinned
    ivec4 joints = places.x + 3 * ivec4(vertexJoints);
    moveBy(matrixAt(joints.x) * vertexWeights.x + matrixAt(joints.y) * vertexWeights.y
        + matrixAt(joints.z) * vertexWeights.z + matrixAt(joints.w) * vertexWeights.w);
#endif
    moveBy(matrixAt(instance));
    uvs = vec4(vertexUv, vertexSecondUv);
    vec4 tint = texelFetch(frameData, instance + 3);
    color = vec4(tint.rgb, 1.0);
    opacity = max(tint.a, 0.0);
#ifdef HasColors
    color *= vertexColor;
#endif
    gl_Position = toClip * vec4(position, 1.0);
}
