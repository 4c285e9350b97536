// Lines from the G-buffer. `fineness` of its pixels make one of the picture's, and `ratio` a CSS pixel.
import { READ_SURFACES } from './g-buffer.ts';

const COMMON = `${READ_SURFACES} uniform int fineness; uniform float ratio;`;

/** `data-edges`: where the part, the direction or the depth of the surface changes abruptly. */
export const EDGES = `${COMMON} uniform vec4 edgeColor; uniform bool ofFaded;
  float edgeBetween(ivec2 pixel, vec4 surface, float depth, ivec2 other) {
    vec4 beside = surfaceAt(other);
    if (surface.b + beside.b == 0.) return 0.;
    float besideDepth = depthAt(other);
    vec2 nearer = classOf(depth < besideDepth ? surface : beside);
    if (ofFaded && (nearer.x > .5 || nearer.y > 0.)) return 0.;
    if (surface.b != beside.b) return sqrt(nearer.x);
    vec3 normal = normalOf(surface), besideNormal = normalOf(beside), gap = placeAt(other, besideDepth) - placeAt(pixel, depth);
    float crease = 1. - smoothstep(.82, .92, dot(normal, besideNormal));
    float apart = min(abs(dot(gap, normal)), abs(dot(gap, besideNormal))) - .3 * length(gap);
    return sqrt(nearer.x) * max(crease, smoothstep(.5, 1.5, apart / pixelAt(depth)));
  }
  void main() {
    float sum = 0.;
    for (int at = 0; at < fineness * fineness; at++) {
      ivec2 pixel = ivec2(gl_FragCoord.xy) * fineness + ivec2(at & 1, at >> 1);
      vec4 surface = surfaceAt(pixel);
      float depth = depthAt(pixel), edge = 0.;
      for (int way = 0; way < (ratio < 1.5 ? 2 : 4); way++) {
        ivec2 by = ivec2(way & 1, 1 - (way & 1)) * (1 - (way & 2));
        float found = edgeBetween(pixel, surface, depth, pixel + by);
        // A single odd pixel is a crack between CAD's thin triangles.
        if (found > 0.) found = min(found, min(edgeBetween(pixel, surface, depth, pixel + 2 * by),
          edgeBetween(pixel - by, surfaceAt(pixel - by), depthAt(pixel - by), pixel + by)));
        edge = max(edge, found);
      }
      sum += edge;
    }
    color = vec4(edgeColor.rgb, 1.) * edgeColor.a * min(ratio, 1.) * sum / float(fineness * fineness);
  }`;

/** A line just outside the highlighted parts. */
export const RIM = `${COMMON} uniform vec4 rimColor;
  void main() {
    ivec2 first = ivec2(gl_FragCoord.xy) * fineness;
    float covered = 0., near = 0., lit = 0., radius = max(2.2 * ratio, 1.);
    for (int at = 0; at < fineness * fineness; at++) covered += float(classOf(surfaceAt(first + ivec2(at & 1, at >> 1))).y > 0.);
    covered /= float(fineness * fineness);
    int taps = covered == 1. ? 0 : ratio < 1. ? 4 : ratio < 1.5 ? 8 : 16;
    for (int at = 0; at < taps; at++) {
      float angle = 6.2831853 * float(at) / float(taps);
      float there = classOf(surfaceAt(ivec2(floor(gl_FragCoord.xy * float(fineness) + radius * vec2(cos(angle), sin(angle)))))).y;
      near += float(there > 0.) / float(taps);
      lit = max(lit, there);
    }
    color = vec4(rimColor.rgb, 1.) * rimColor.a * lit * min(near * 3.5, 1.) * (1. - covered) * min(2.2 * ratio, 1.);
  }`;
