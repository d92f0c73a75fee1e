// The fragment stage of meshes and sprites. It gives premultiplied linear light.
uniform sampler2D baseColorMap, metallicRoughnessMap, normalMap, occlusionMap, emissiveMap;
out vec4 result;

#include "lighting.glsl"

vec2 uvOf(int slot)
{
    vec4 across = values[firstMapValue + 2 * slot], down = values[firstMapValue + 2 * slot + 1];
    vec3 uv = vec3(across.w > 0.5 ? uvs.zw : uvs.xy, 1.0);
    return vec2(dot(across.xyz, uv), dot(down.xyz, uv));
}

vec3 safeNormalize(vec3 vector)
{
    return vector * inversesqrt(max(dot(vector, vector), 1e-36));
}

vec3 mappedNormal(vec3 smoothNormal)
{
#ifdef HasNormalMap
    vec2 uv = uvOf(normalSlot);
#ifdef HasTangents
    vec3 across = tangent.xyz;
    float side = tangent.w < 0.0 ? -1.0 : 1.0;
#else
    vec2 uvX = dFdx(uv), uvY = dFdy(uv);
    float turn = uvX.x * uvY.y - uvY.x * uvX.y < 0.0 ? -1.0 : 1.0;
    vec3 across = (dFdx(position) * uvY.y - dFdy(position) * uvX.y) * turn;
    vec3 down = (dFdy(position) * uvX.x - dFdx(position) * uvY.x) * turn;
    float side = dot(cross(smoothNormal, across), down) > 0.0 ? -1.0 : 1.0;
#endif
    across = safeNormalize(across - smoothNormal * dot(across, smoothNormal));
    vec3 tilt = texture(normalMap, uv).xyz * 2.0 - 1.0;
    return safeNormalize((across * tilt.x + cross(smoothNormal, across) * (side * tilt.y)) * normalScale + smoothNormal * tilt.z);
#else
    return smoothNormal;
#endif
}

vec3 litColor(vec3 albedo)
{
    float metallic = metallicFactor, roughness = roughnessFactor, occlusion = 1.0;
#ifdef HasMetallicRoughnessMap
    vec3 finish = texture(metallicRoughnessMap, uvOf(metallicRoughnessSlot)).rgb;
    roughness *= finish.g;
    metallic *= finish.b;
#endif
#ifdef HasOcclusionMap
    occlusion = mix(1.0, texture(occlusionMap, uvOf(occlusionSlot)).r, occlusionStrength);
#endif
    float side = gl_FrontFacing ? 1.0 : -1.0;
    vec3 smoothNormal = safeNormalize(normal);
    vec3 toEye = orthographic > 0.0 ? -eyeForward.xyz : normalize(eye - position);
    vec3 diffuse = albedo * (1.0 - metallic), specular = mix(vec3(0.04), albedo, metallic);
    Surface surface = Surface(mappedNormal(smoothNormal) * side, toEye, diffuse, specular, clamp(roughness, 0.06, 1.0));
    return fromSky(surface) * occlusion + fromSun(surface, smoothNormal * side) + fromLamps(surface);
}

void main()
{
    vec4 shape = max(color, 0.0);
#if defined(HasBaseColorMap)
    shape *= texture(baseColorMap, uvOf(baseColorSlot));
#elif defined(Sprite)
    float disc = max(1.0 - dot(tangent.xy, tangent.xy), 0.0);
    shape.a *= disc * disc;
#endif
    vec4 base = baseColor * shape;

#ifndef DepthOnly
    vec3 glow = emissive;
#ifdef HasEmissiveMap
    glow *= texture(emissiveMap, uvOf(emissiveSlot)).rgb;
#endif
#ifdef Sprite
    glow *= shape.rgb;
#endif
#ifdef Unlit
    vec3 light = base.rgb + glow;
#else
    vec3 light = litColor(base.rgb) + glow;
#endif
    light = mix(fogColor * (1.0 - additive), light, exp(-fogDensity * distance(eye, position)));
    float alpha = min(mix(1.0, base.a, usesOwnAlpha) * opacity, 1.0);
    result = vec4(clamp(light, 0.0, 64.0) * alpha, alpha * (1.0 - additive));
#endif

#ifdef Masked
    if (base.a < alphaCutoff) discard;
#endif
}
