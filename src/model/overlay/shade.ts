import { READ_OPENNESS } from './occlusion.ts';

/**
 * Gives what each pixel of the picture is multiplied by: the occlusion and the shadow, fitted to the picture's edges.
 * `fineness` pixels of the G-buffer make one of the picture.
 */
export const SHADE = `${READ_OPENNESS} uniform sampler2D picture; uniform int fineness; uniform float strength;
  // About what the studio gives a surface: from all round, and from the key light.
  const float AROUND = .5, KEY = .5;
  bool isAtOutline(ivec2 pixel) {
    ivec2 way = ivec2(stride, 0);
    return surfaceAt(pixel + way).b * surfaceAt(pixel - way).b * surfaceAt(pixel + way.yx).b * surfaceAt(pixel - way.yx).b == 0.;
  }
  void main() {
    ivec2 first = ivec2(gl_FragCoord.xy) * fineness, cell = first / stride;
    vec4 open, lit, depth, shown = texelFetch(picture, ivec2(gl_FragCoord.xy), 0);
    for (int at = 0; at < 4; at++) {
      vec3 kept = opennessAt(cell + ivec2(at & 1, at >> 1));
      open[at] = kept.x;
      lit[at] = kept.y;
      depth[at] = kept.z;
    }
    vec3 tone = pow(shown.rgb / max(shown.a, .01), vec3(2.2)) + 1e-4;
    float peak = max(tone.r, max(tone.g, tone.b));
    // What is burnt out is a lamp or a glint, and far brighter than it shows. The picture is in sRGB, which the power allows for.
    float power = .66 * strength * (1. - .7 * smoothstep(.96, 1., peak));
    // Black is let off lightly, or its form would be lost.
    float least = mix(.65, .38, smoothstep(.01, .08, peak));
    // A real edge is a little rounded, and that keeps a white part apart from a white page.
    float outline = 1. - .24 * smoothstep(.6, .85, min(tone.r, min(tone.g, tone.b)));
    vec4 sum = vec4(0.);
    for (int at = 0; at < fineness * fineness; at++) {
      ivec2 pixel = first + ivec2(at & 1, at >> 1);
      vec4 surface = surfaceAt(pixel);
      if (surface.b == 0.) continue;
      float own = depthAt(pixel);
      vec2 share = vec2(pixel - cell * stride) / float(stride);
      vec4 off = (depth - own) / (3. * pixelAt(own) * float(stride));
      vec4 weight = (vec4(1. - share.x, share.x, 1. - share.x, share.x) * vec4(1. - share.yy, share.yy) + .01) / (1. + off * off);
      weight /= dot(weight, vec4(1.));
      // The model's own occlusion map has done part of the work.
      float light = clamp(dot(open, weight) / max(surface.a, 1e-3), 0., 1.);
      float direct = KEY * max(dot(normalOf(surface), key), 0.), whole = key == vec3(0.) ? AROUND + KEY / 2. : AROUND + direct;
      light = mix(light, mix(1., dot(lit, weight), smoothstep(0., .5, surface.a)) * sqrt(light), direct / whole);
      light = mix(.04, 1., light);
      // Light bounces back from what is in the way, which is taken to be of the same colour: white stays clean, and a colour deepens.
      vec3 returns = clamp(.95 * peak / whole, least, .76) * mix(vec3(1.), tone / peak, .5);
      vec3 bounced = light / mix(vec3(1.), vec3(light), returns);
      if (outline < 1. && surface.a > 0. && isAtOutline(pixel)) bounced *= outline;
      sum += whole * vec4(mix(vec3(1.), pow(bounced, vec3(power)), clamp(2. * classOf(surface).x - 1., 0., 1.)), 1.);
    }
    color = sum.a > 0. ? sum / sum.a : vec4(1.);
  }`;
