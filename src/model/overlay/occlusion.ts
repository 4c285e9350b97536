// Ambient occlusion from the surface buffer: horizons along a few directions, weighted by the cosine. It is worked
// out once for each CSS pixel, smoothed along surfaces, and then fitted to the edges of the finer picture.
import { READ_SURFACES } from './surface-buffer.ts';

/** `stride` pixels of the surface buffer make one of these. Their depth is kept beside them, in three bytes. */
const COMMON = `${READ_SURFACES} uniform sampler2D openness; uniform int stride;
  vec2 opennessAt(ivec2 cell) {
    vec4 kept = texelFetch(openness, clamp(cell, ivec2(0), textureSize(openness, 0) - 1), 0);
    return vec2(kept.r, lens.w * dot(kept.gba, vec3(1., 1. / 255., 1. / 65025.)));
  }
  vec4 keep(float open, float depth) {
    vec3 digits = fract(min(depth / lens.w, .999999) * vec3(1., 255., 65025.));
    return vec4(open, digits - digits.yzz * vec3(1. / 255., 1. / 255., 0.));
  }`;

/** Each pixel of a 4 by 4 block looks in directions of its own, and the block is then averaged. */
export const SAMPLE = `${COMMON} uniform bool isFading;
  const float HALF_PI = 1.5707963, BIAS = .1, REACH = .2;
  const int SLICES = 3, STEPS = 6;
  float arc(float horizon, float tilt) { return cos(tilt) + 2. * horizon * sin(tilt) - cos(2. * horizon - tilt); }
  void main() {
    ivec2 cell = ivec2(gl_FragCoord.xy), pixel = cell * stride;
    vec4 surface = surfaceAt(pixel);
    if (surface.b == 0.) { color = keep(1., lens.w); return; }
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
    color = keep(open / whole, depth);
  }`;

/** It runs twice. The second time it `isWide`: it reaches farther, but only to pixels that are about as open. */
export const SMOOTH = `${COMMON} uniform bool isWide;
  void main() {
    ivec2 cell = ivec2(gl_FragCoord.xy);
    vec4 surface = surfaceAt(cell * stride);
    if (surface.b == 0.) { color = keep(1., lens.w); return; }
    float depth = depthAt(cell * stride), tolerance = 2.5 * pixelAt(depth) * float(stride);
    vec3 normal = normalOf(surface), place = placeAt(cell * stride, depth);
    float own = opennessAt(cell).x;
    vec2 sum = isWide ? vec2(own, 1.) : vec2(0.);
    for (int at = 0; at < 16; at++) {
      ivec2 way = ivec2(at & 3, at >> 2), other = cell + (isWide ? 2 * way - 3 + (way.yx & 1) : way - 2);
      vec2 kept = opennessAt(other);
      float alike = isWide ? 1. / (1. + 150. * (kept.x - own) * (kept.x - own)) : 1.;
      sum += vec2(kept.x, 1.) * alike * max(1. - abs(dot(placeAt(other * stride, kept.y) - place, normal)) / tolerance, 1e-4);
    }
    color = keep(sum.x / sum.y, depth);
  }`;

/** Gives what each pixel of the picture is multiplied by. `fineness` pixels of the surface buffer make one of those. */
export const FIT = `${COMMON} uniform int fineness; uniform float strength;
  void main() {
    ivec2 first = ivec2(gl_FragCoord.xy) * fineness, cell = first / stride;
    vec4 open, depth;
    for (int at = 0; at < 4; at++) {
      vec2 kept = opennessAt(cell + ivec2(at & 1, at >> 1));
      open[at] = kept.x;
      depth[at] = kept.y;
    }
    vec2 sum = vec2(0.);
    for (int at = 0; at < fineness * fineness; at++) {
      ivec2 pixel = first + ivec2(at & 1, at >> 1);
      vec4 surface = surfaceAt(pixel);
      if (surface.b == 0.) continue;
      float own = depthAt(pixel);
      vec2 share = vec2(pixel - cell * stride) / float(stride);
      vec4 off = (depth - own) / (3. * pixelAt(own) * float(stride));
      vec4 weight = (vec4(1. - share.x, share.x, 1. - share.x, share.x) * vec4(1. - share.yy, share.yy) + .01) / (1. + off * off);
      // The model's own occlusion map has done part of the work.
      float light = clamp(dot(open, weight) / dot(weight, vec4(1.)) / max(surface.a, 1e-3), .1, 1.);
      // Some light bounces back from what is in the way. The picture is in sRGB, which the power allows for.
      light = pow(light / mix(1., light, .5), .66 * strength);
      sum += vec2(mix(1., light, clamp(2. * classOf(surface).x - 1., 0., 1.)), 1.);
    }
    color = vec4(sum.y > 0. ? sum.x / sum.y : 1.);
  }`;
