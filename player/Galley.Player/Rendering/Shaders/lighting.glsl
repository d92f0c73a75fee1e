// Metallic-roughness shading. Light is scaled by pi, so that an intensity of 1 lights a white surface white.
uniform sampler2DArrayShadow shadowMap;

struct Surface { vec3 normal; vec3 toEye; vec3 diffuse; vec3 specular; float roughness; };

float fifthPower(float x)
{
    return x * x * x * x * x;
}

// Lambert, with GGX highlights, height-correlated masking and Schlick's Fresnel term.
vec3 reflected(Surface surface, vec3 toLight)
{
    vec3 halfway = normalize(toLight + surface.toEye * 1.0001);
    float light = max(dot(surface.normal, toLight), 0.0);
    float view = max(dot(surface.normal, surface.toEye), 1e-3);
    float aligned = max(dot(surface.normal, halfway), 0.0);
    float width = surface.roughness * surface.roughness;
    float peak = width / max(aligned * aligned * (width * width - 1.0) + 1.0, 1e-6);
    float masking = 0.5 / mix(2.0 * light * view, light + view, width);
    vec3 fresnel = mix(surface.specular, vec3(1.0), fifthPower(1.0 - clamp(dot(halfway, toLight), 0.0, 1.0)));
    return (surface.diffuse * (1.0 - fresnel) + fresnel * (peak * peak * masking)) * light;
}

vec3 fromSky(Surface surface)
{
    float grazing = fifthPower(1.0 - clamp(dot(surface.normal, surface.toEye), 0.0, 1.0));
    float gloss = 1.0 - surface.roughness;
    float blur = surface.roughness * surface.roughness;
    vec3 fresnel = mix(surface.specular, max(vec3(gloss * gloss), surface.specular), grazing);
    vec3 ray = reflect(-surface.toEye, surface.normal);
    float height = mix(ray.y, surface.normal.y, blur);
    vec3 mirrored = mix(withClouds(skyColor(height, blur * 1.5), ray, 1.0 - surface.roughness * 2.0), skyIrradiance(height), blur);
    return (surface.diffuse * (1.0 - fresnel) * skyIrradiance(surface.normal.y) + fresnel * mirrored) * ambient;
}

float shadowTap(vec4 place, float x, float y)
{
    return texture(shadowMap, place + vec4(x, y, 0.0, 0.0) * shadowTexel);
}

// The point is lifted off its surface by the filter's width, so that the surface does not shade itself.
float sunlight(vec3 smoothNormal)
{
    float facing = dot(smoothNormal, toSun);
    vec3 lift = smoothNormal * (0.6 + 1.6 * sqrt(max(1.0 - facing * facing, 0.0)));
    vec3 near = (toShadow[0] * vec4(position + lift * shadowTexelMetres.x, 1.0)).xyz;
    vec3 far = (toShadow[1] * vec4(position + lift * shadowTexelMetres.y, 1.0)).xyz;
    // Near its edge the sharp map gives way to the wide one pixel by pixel, which hides the seam.
    float noise = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403)));
    bool isNear = max(abs(near.x), max(abs(near.y), abs(near.z))) < 0.98 - 0.1 * noise;
    vec3 inMap = (isNear ? near : far) * 0.5 + 0.5;
    vec4 place = vec4(inMap.xy, isNear ? 0.0 : 1.0, inMap.z);
    float lit = shadowTap(place, -1.3, -0.5) + shadowTap(place, 0.5, -1.3) + shadowTap(place, 1.3, 0.5) + shadowTap(place, -0.5, 1.3);
    lit = (lit + shadowTap(place, 0.0, 0.0)) / 5.0;
    return mix(lit, 1.0, smoothstep(0.85, 1.0, dot(position - eye, eyeForward.xyz) / shadowDistance));
}

vec3 fromSun(Surface surface, vec3 smoothNormal)
{
    return reflected(surface, toSun) * sunLight * (shadowDistance > 0.0 ? sunlight(smoothNormal) : 1.0);
}

vec3 fromLamps(Surface surface)
{
    vec3 sum = vec3(0.0);
    for (int i = 0; i < int(lampCount); i++)
    {
        vec3 toLight = -lamps[i].axis.xyz;
        float strength = 1.0, range = lamps[i].position.w;
        if (range > 0.0)
        {
            toLight = lamps[i].position.xyz - position;
            float squared = max(dot(toLight, toLight), 1e-8);
            float reach = squared / (range * range);
            if (reach >= 1.0) continue;
            toLight *= inversesqrt(squared);
            float fade = (1.0 - reach * reach) * clamp(dot(-toLight, lamps[i].axis.xyz) * lamps[i].color.w + lamps[i].axis.w, 0.0, 1.0);
            strength = fade * fade / max(squared, 0.01);
        }
        sum += reflected(surface, toLight) * lamps[i].color.rgb * strength;
    }
    return sum;
}
