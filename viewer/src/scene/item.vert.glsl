// Every vertex names its item, and finds the item's placement and look in textures. One pass keeps the items that are its own.
// An opacity above one marks what is opaque and closed, so that its cut can be filled.
uniform sampler2D placements, poses, looks;
uniform float explosion, pixelsPerUnit, pixelRatio;
uniform vec2 viewSize, pickRange;
attribute float item;
flat varying vec4 vLook;
varying vec3 vNormal, vView, vWorld;
flat varying int vItem;

const vec4 outside = vec4(2.0, 2.0, 2.0, 1.0);

vec4 texel(sampler2D table, int index) {
  int width = textureSize(table, 0).x;
  return texelFetch(table, ivec2(index % width, index / width), 0);
}

// Three axes, with the origin in their fourth places.
mat4 mapAt(sampler2D table, int index) {
  vec4 x = texel(table, index), y = texel(table, index + 1), z = texel(table, index + 2);
  return mat4(x.xyz, 0.0, y.xyz, 0.0, z.xyz, 0.0, x.w, y.w, z.w, 1.0);
}

bool isInPass(float opacity) {
#if defined(PICK)
  return opacity > 0.0 && item < pickRange.y && (opacity >= 1.0 || item >= pickRange.x);
#elif defined(CAP)
  return opacity > 1.0;
#elif defined(SOLID)
  return opacity >= 1.0;
#elif defined(GHOST)
  return opacity > 0.0 && opacity < 1.0;
#else
  return opacity > 0.0;
#endif
}

void main() {
  vItem = int(item);
  vLook = texel(looks, vItem);
  if (!isInPass(vLook.a)) {
    gl_Position = outside;
    return;
  }
  // After its placement, an item has the way to explode and its size, and then the row of its pose.
  vec4 more = texel(placements, 5 * vItem + 3);
  mat4 pose = mapAt(poses, 3 * int(texel(placements, 5 * vItem + 4).x)), placement = mapAt(placements, 5 * vItem);
  vWorld = (pose * (placement * vec4(position, 1.0))).xyz + explosion * more.xyz;
  vView = (viewMatrix * vec4(vWorld, 1.0)).xyz;
  vNormal = mat3(viewMatrix) * (mat3(pose) * (mat3(placement) * normal));
  gl_Position = projectionMatrix * vec4(vView, 1.0);
#if defined(EDGE)
  // The edges of what covers a few pixels would be only noise.
  vLook.a = (vLook.a >= 1.0 ? 0.75 : min(0.9, 4.0 * vLook.a)) * smoothstep(4.0, 60.0, more.w * pixelsPerUnit);
#elif defined(STROKE)
  // A stroke's "normal" is its direction, turned round on one side, so that it can be given a width on the screen.
  gl_Position.xy += 3.5 * normalize(vec2(-vNormal.y, vNormal.x) + 1e-12) / viewSize;
#elif defined(MARKER)
  // What is large enough to see needs no marker.
  gl_PointSize = 10.0 * pixelRatio;
  if (more.w * pixelsPerUnit > 24.0) gl_Position = outside;
#endif
}
