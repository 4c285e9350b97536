import type { Key, Track } from '../gltf/part.ts';
import { along, looped } from '../shape/point.ts';
import { GEARING, WINDING_TURNS } from './calibre.ts';
import { CLICKING } from './click.ts';
import { ratio, steady } from './clips.ts';
import { SHAPES_A_TURN } from './mainspring.ts';

/** The spring as it goes from being wound by so many turns to so many, one turn a second. */
function coiling(from: number, to: number): Track {
  const seconds = Math.abs(to - from);
  const keys = along(
    seconds * SHAPES_A_TURN,
    (share): Key => [share * seconds, (from + (to - from) * share) * SHAPES_A_TURN],
  );
  return { parts: ['Mainspring'], moves: 'morph', keys };
}

/** The crown winds the barrel arbor by so many turns, one a second. */
function winding(turns: number): Track[] {
  const steps = turns * GEARING.ratchet.teeth * CLICKING.length;
  const riding = (name: string, lever: 'click' | 'spring'): Track => ({
    parts: [name],
    moves: 'z',
    keys: Array.from(
      { length: steps + 1 },
      (_, step): Key => [(step / steps) * turns, looped(CLICKING, step)[lever] - looped(CLICKING, 0)[lever]],
    ),
  });
  return [
    steady(['Crown', 'Stem'], turns, -turns * ratio('ratchet') * ratio('crown'), 'y'),
    steady(['Crown wheel'], turns, -turns * ratio('ratchet')),
    steady(['Ratchet wheel', 'Barrel arbor'], turns, turns),
    riding('Click', 'click'),
    riding('Click spring', 'spring'),
    coiling(0, turns),
  ];
}

export const windingClips = (): Record<string, Track[]> => ({
  'Turn crown': winding(0.5),
  Wind: winding(WINDING_TURNS),
  Unwind: [
    steady(['Barrel drum', 'Barrel cover', 'Mainspring'], WINDING_TURNS, WINDING_TURNS),
    steady(['Centre wheel'], WINDING_TURNS, -WINDING_TURNS * ratio('barrel')),
    coiling(WINDING_TURNS, 0),
  ],
});
