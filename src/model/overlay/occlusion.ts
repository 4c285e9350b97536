// Ambient occlusion from the G-buffer: horizons along a few directions, weighted by the cosine. It is worked
// out once for each CSS pixel, together with the key light's shadow, and smoothed along surfaces.

import { READ_SURFACES } from './g-buffer.ts';
import { KEY_SHADOW } from './key-shadow.ts';

/**
 * `stride` pixels of the G-buffer make one of these. Each keeps how open it is, how much of the key light reaches
 * it, and the logarithm of its depth in two bytes. `key` points to that light, and is zero where there is none.
 */
export const READ_OPENNESS = `${READ_SURFACES} uniform sampler2D openness; uniform int stride; uniform vec3 key;
  vec3 opennessAt(ivec2 cell) {
    vec4 kept = texelFetch(openness, clamp(cell, ivec2(0), textureSize(openness, 0) - 1), 0);
    return vec3(kept.rg, lens.z * exp2(log2(lens.w / lens.z) * (kept.b + kept.a / 255.)));
  }
  vec4 keep(vec2 light, float depth) {
    float digits = 255. * clamp(log2(depth / lens.z) / log2(lens.w / lens.z), 0., 1.);
    return vec4(light, floor(digits) / 255., fract(digits));
  }`;

/** Each pixel of a 4 by 4 block looks in directions of its own, and the block is then averaged. */
export const SAMPLE = `${READ_OPENNESS} uniform bool isFading; ${KEY_SHADOW}
  const float HALF_PI = 1.5707963, BIAS = .1, REACH = .2;
  const int SLICES = 3, STEPS = 6;
  float arc(float horizon, float tilt) { return cos(tilt) + 2. * horizon * sin(tilt) - cos(2. * horizon - tilt); }
  void main() {
    ivec2 cell = ivec2(gl_FragCoord.xy), pixel = cell * stride;
    vec4 surface = surfaceAt(pixel);
    if (surface.b == 0.) { color = keep(vec2(1.), lens.w); return; }
    float depth = depthAt(pixel), unit = pixelAt(depth), nearest = 1.2 * float(stride), farthest = REACH * min(size.x, size.y);
    vec3 normal = normalOf(surface), place = placeAt(pixel, depth), eye = normalize(-place);
    place += normal * unit * float(stride) * .4;
    int turn = (cell.x & 3) + 4 * (cell.y & 3);
    float jitter = (float((turn * 7 + 3 * (turn >> 2)) & 15) + .5) / 16., growth = pow(max(farthest / nearest, 1.), 1. / float(STEPS));
    float open = 0., whole = 0.;
    for (int slice = 0; slice < SLICES; slice++) {
      float angle = (float(slice) + float(turn) / 16.) * 2. * HALF_PI / float(SLICES);
      vec2 way = vec2(cos(angle), sin(angle));
      vec3 across = normalize(vec3(way, 0.) - eye * dot(way, eye.xy));
      vec2 inSlice = vec2(dot(normal, across), max(dot(normal, eye), .02));
      float tilt = atan(inSlice.x, inSlice.y);
      // For each side: the light that an open surface has, and the shares that near things, and also farther ones, take.
      vec2 full, near, far;
      for (int each = 0; each < 2; each++) {
        float side = float(2 * each - 1), level = tilt + side * (HALF_PI - BIAS), lowest = cos(level);
        float away = nearest * pow(growth, fract(jitter + float(slice) * .35 + side * .26));
        vec2 highest = vec2(lowest);
        for (int at = 0; at < STEPS; at++, away *= growth) {
          ivec2 other = pixel + ivec2(round(way * side * away));
          vec3 towards = placeAt(other, depthAt(other)) - place;
          float distance = length(towards);
          vec2 weight = 1. - smoothstep(.3, 1., distance / (unit * (farthest * vec2(1.7, 6.) + away * 1.5)));
          if (isFading) weight *= clamp(2. * classOf(surfaceAt(other)).x - 1., 0., 1.);
          if (other == inside(other) && dot(towards, normal) > 0.)
            highest = max(highest, mix(vec2(lowest), vec2(dot(towards, eye) / distance), weight));
        }
        full[each] = max(arc(level, tilt), 1e-4);
        near[each] = highest.x > lowest ? 1. - arc(side * acos(min(highest.x, 1.)), tilt) / full[each] : 0.;
        far[each] = highest.y > lowest ? 1. - arc(side * acos(min(highest.y, 1.)), tilt) / full[each] : 0.;
      }
      // What stands far in front on one side would be a halo. On both sides it is the mouth of a slot or a bore.
      open += length(inSlice) * dot(full, 1. - max(near, min(far.x, far.y)));
      whole += length(inSlice) * (full.x + full.y);
    }
    float lit = keyLightAt(place, normal, unit * nearest * 1.5, unit * farthest, jitter, float(turn) * 2.4);
    color = keep(vec2(open / whole, lit), depth);
  }`;

/** It runs twice. The second time it `isWide`: it reaches farther, but only to pixels that are about as open. */
export const SMOOTH = `${READ_OPENNESS} uniform bool isWide;
  void main() {
    ivec2 cell = ivec2(gl_FragCoord.xy);
    vec4 surface = surfaceAt(cell * stride);
    if (surface.b == 0.) { color = keep(vec2(1.), lens.w); return; }
    float depth = depthAt(cell * stride), tolerance = 1.1 * pixelAt(depth) * float(stride);
    vec3 normal = normalOf(surface), place = placeAt(cell * stride, depth);
    vec2 own = opennessAt(cell).xy, weights = vec2(isWide), sum = own * weights;
    for (int at = 0; at < 16; at++) {
      ivec2 way = ivec2(at & 3, at >> 2), other = cell + (isWide ? 2 * way - 3 + (way.yx & 1) : way - 2);
      vec3 kept = opennessAt(other);
      vec2 off = kept.xy - own, weight = isWide ? 1. / (1. + vec2(150., 12.) * off * off) : vec2(1.);
      weight *= max(1. - abs(dot(placeAt(other * stride, kept.z) - place, normal)) / tolerance, 1e-4);
      sum += kept.xy * weight;
      weights += weight;
    }
    color = keep(sum / weights, depth);
  }`;
