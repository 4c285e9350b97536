import type { Body, Model } from './gltf/part.ts';
import { dome, lathe, type Profile } from './shape/lathe.ts';
import { upright } from './shape/solid.ts';

const SIDES = 76;

/** One half of the box, with its rim at zero. The hollow is convex, so a smaller copy always fits in it. */
function half(side: 1 | -1): Body {
  const turn = (profile: Profile, sides = SIDES) =>
    upright(
      lathe(
        profile.map(([radius, y, fillet]) => [radius, y * side, fillet]),
        sides,
      ),
    );
  const shell = turn([
    [0, 12],
    [9, 11.6],
    [18, 10.2],
    [23.3, 7],
    [23.6, 0.02],
    [24.9, 0.02],
    [25.3, 0.6, 0.4],
    [24.7, 1.3],
    [24.7, 1.9],
    [25.1, 2.3, 0.2],
    [24.8, 2.9],
    [24.7, 9.4, 5],
    [19.6, 11.3, 0.3],
    [19.2, 10.7],
    [0, 12.7],
  ]);
  const top = turn([...dome(19.4, 0, 10.9, 2, 8), [0, 12.6], [19.4, 10.7]]);
  if (side < 0) return { case: shell, engraved: top };
  // A ring of enamel frames the engine turning.
  const ring = turn([
    [15.6, 11.2],
    [19.3, 10.7],
    [19.3, 11.15],
    [17.5, 11.6],
    [15.6, 11.85],
  ]);
  const setting = turn(
    [
      [0, 12.5],
      [4.6, 12.5],
      [4.3, 13.5, 0.4],
      [3.3, 13.3],
      [0, 13.3],
    ],
    40,
  );
  const stone = turn([[0, 13.2], [3.4, 13.2], ...dome(3.3, 0, 13.4, 1, 6)], 40);
  return { case: [...shell, ...setting], engraved: top, rubyEnamel: ring, ruby: stone };
}

/** An empty, engine-turned case that lies flat. Its lid lifts along +Y. */
export const nestCase = (): Model => ({
  name: 'Case',
  parts: [
    { name: 'Lid', body: half(1) },
    { name: 'Body', body: half(-1) },
  ],
});
