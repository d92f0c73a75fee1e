// Meshes and sprites. SurfacePainter defines a name for each feature that a draw uses.
#include "frame.glsl"

uniform vec4 values[14];
#define baseColor values[0]
#define emissive values[1].rgb
#define alphaCutoff values[1].a
#define metallicFactor values[2].x
#define roughnessFactor values[2].y
#define normalScale values[2].z
#define occlusionStrength values[2].w
#define translucent values[3].x
#define additive values[3].y
#define vertexCount int(values[3].z)

#ifdef VERTEX
#define between out
#else
#define between in
#endif
between vec3 position;
between vec3 normal;
between vec4 tangent;
between vec4 uvs;
centroid between vec4 color;

#ifdef VERTEX
uniform samplerBuffer frameData;
uniform int first;
#ifdef Sprite
#include "sprite.glsl"
#else
#include "mesh.glsl"
#endif
#else
#include "material.glsl"
#endif
