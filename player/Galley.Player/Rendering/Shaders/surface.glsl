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
#define usesOwnAlpha values[3].x
#define additive values[3].y
#define vertexCount int(values[3].z)

// From here on each map has two values: the rows of its transform.
const int firstMapValue = 4;
const int baseColorSlot = 0, metallicRoughnessSlot = 1, normalSlot = 2, occlusionSlot = 3, emissiveSlot = 4;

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
flat between float opacity; // A mesh's tint's. It is kept from the colour's alpha, which a material may ignore or cut out by.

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
