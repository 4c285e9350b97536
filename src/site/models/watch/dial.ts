import type { Part } from '../gltf/part.ts';
import { extrude } from '../shape/extrude.ts';
import { bar, disc, mirrored, type Outline, ring, turned, union } from '../shape/outline.ts';
import { around, polar } from '../shape/point.ts';
import { domed, moved } from '../shape/solid.ts';
import { AT, LEVEL, MOVEMENT_RADIUS_MM } from './calibre.ts';
import { arabic, roman } from './lettering.ts';

export const SECONDS_SINK_MM = 0.22;

const HOURS = ['XII', 'I', 'II', 'III', 'IIII', 'V', '', 'VII', 'VIII', 'IX', 'X', 'XI'];
const SECONDS_MM = 5.5;
const TRACK_MM = [18.45, 19.35] as const;
const NOON_RAD = Math.PI / 2;

const print = (outlines: Outline[], z: number) =>
  outlines.flatMap((each) => extrude(each, [z - 0.01, z + 0.02]));

export function dial(): Part {
  const [back, front] = LEVEL.dial;
  const sunk = front - SECONDS_SINK_MM;
  const [inner, outer] = TRACK_MM;
  const face = disc(MOVEMENT_RADIUS_MM).subtract(union(disc(0.95), disc(SECONDS_MM, AT.fourth)));
  const seconds = moved(extrude(ring(0.25, SECONDS_MM + 0.1), [back + 0.02, sunk]), AT.fourth);

  const numerals = around(12, (angle, hour) =>
    HOURS[hour] ? [turned(roman(HOURS[hour], 4.5).translate([0, 15.55]), -angle)] : [],
  ).flat();
  const minutes = around(60, (angle, minute) =>
    minute % 5 ? [turned(bar(inner, outer, 0.1), angle)] : [],
  ).flat();
  const track = union(ring(inner - 0.04, inner + 0.04), ring(outer - 0.04, outer + 0.04), ...minutes);
  const lozenge = mirrored([
    [inner + 0.05, 0.001],
    [(inner + outer) / 2, 0.28],
    [outer - 0.05, 0.001],
  ]);
  const fives = around(12, (angle) => turned(lozenge, angle));

  const ticks = around(60, (angle, second) =>
    turned(second % 5 ? bar(4.6, 5.05, 0.06) : bar(4.3, 5.05, 0.12), angle),
  );
  const figures = around(6, (angle, index) =>
    arabic(String(index * 10 || 60), 1.65).translate(polar(3.2, NOON_RAD - angle)),
  );
  const small = (outlines: Outline[]) => moved(print(outlines, sunk), AT.fourth);
  return {
    name: 'Dial',
    body: {
      enamel: domed([...extrude(face, LEVEL.dial, 0.16), ...seconds], 130),
      ink: [
        ...print([...numerals, track], front),
        ...small([union(ring(5.02, 5.08), ...ticks), ...figures.slice(1)]),
      ],
      accent: [...print(fives, front), ...small(figures.slice(0, 1))],
    },
  };
}
