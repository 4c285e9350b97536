/**
 * GLSL that follows a ray through the G-buffer to a spot of the key light, and gives how much of it gets there.
 * Nothing is known of how thick a thing is: it is taken to be about as deep as it is far. It needs `key` and `isFading`.
 */
export const KEY_SHADOW = `float keyLightAt(vec3 place, vec3 normal, float nearest, float farthest, float jitter, float angle) {
    const int STEPS = 10;
    const float SPREAD = .26;
    if (dot(normal, key) <= 0.) return 1.;
    vec3 across = normalize(cross(key, vec3(.01, .01, 1.)));
    vec3 ray = normalize(key + SPREAD * sqrt(jitter) * (across * cos(angle) + cross(key, across) * sin(angle)));
    float growth = pow(max(farthest / nearest, 1.), 1. / float(STEPS)), away = nearest * pow(growth, fract(angle * 1.7)), blocked = 0.;
    for (int at = 0; at < STEPS; at++, away *= growth) {
      vec3 reached = place + ray * away;
      ivec2 other = ivec2((reached.xy / max(-reached.z, lens.z) / lens.xy * .5 + .5) * size);
      float depth = depthAt(other), behind = (-reached.z - depth) / away;
      float weight = smoothstep(-.15, .15, behind) * (1. - smoothstep(.8, 2., behind - 4. * nearest / away));
      weight *= smoothstep(0., .12, dot(placeAt(other, depth) - place, normal) / away) * (1. - smoothstep(.5, 1., away / farthest));
      if (isFading) weight *= clamp(2. * classOf(surfaceAt(other)).x - 1., 0., 1.);
      if (other == inside(other)) blocked = max(blocked, weight);
    }
    return 1. - blocked;
  }`;
