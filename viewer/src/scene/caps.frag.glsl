uniform sampler2D sums;
uniform vec3 overlap;
uniform float pixelRatio;
uniform bool marksOverlaps;

vec4 sumAt(int x, int y) {
  return round(texelFetch(sums, ivec2(gl_FragCoord.xy) + ivec2(x, y), 0));
}

void main() {
  vec4 sum = sumAt(0, 0);
  float solids = mod(sum.a, 16.0);
  if (sum.a < 1.0 || solids < 1.0) discard;
  vec3 colour = solids > 1.0 && marksOverlaps ? overlap : sum.rgb / (63.0 * solids);
  float across = sum.a > 16.0 ? gl_FragCoord.x + gl_FragCoord.y : gl_FragCoord.x - gl_FragCoord.y;
  bool border = sum != sumAt(1, 0) || sum != sumAt(0, 1) || min(sumAt(-1, 0).a, sumAt(0, -1).a) < 1.0;
  gl_FragColor = vec4(colour * (border ? 0.35 : mod(across / pixelRatio, 9.0) < 1.0 ? 0.78 : 1.0), 1.0);
}
