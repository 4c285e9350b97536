import type { Key, Track } from '../gltf/part.ts';
import { along, looped, radians, TURN_RAD } from '../shape/point.ts';
import { AMPLITUDE_RAD, actionTimes, RELEASES, swingAt } from './beat.ts';
import { BEAT_S, ESCAPE_TEETH, GEARING } from './calibre.ts';
import { forkTurn, TOOTH_PITCH_RAD } from './lever.ts';
import { INDEX_SWING_RAD } from './regulator.ts';

const CYCLE_S = 2 * BEAT_S;
const OPEN_RAD = radians(-115);

export const ratio = (name: keyof typeof GEARING) => GEARING[name].teeth / GEARING[name].leaves;

const ESCAPE_S = ESCAPE_TEETH * CYCLE_S;
const FOURTH_S = ESCAPE_S * ratio('fourth');
const THIRD_S = FOURTH_S * ratio('third');
const CENTRE_S = THIRD_S * ratio('centre');

/** Even rotation; turns are anticlockwise as seen from the dial, or from above the crown. */
export function steady(parts: string[], seconds: number, turns: number, moves: 'y' | 'z' = 'z'): Track {
  const keys = along(
    Math.ceil(4 * Math.abs(turns)),
    (share): Key => [share * seconds, share * turns * TURN_RAD],
  );
  return { parts, moves, keys };
}

/** One turn made in the escape wheel's steps, `gain` times as large, with the chosen keys of each release. */
function stepped(parts: string[], gain: number, keep: (index: number) => boolean): Track {
  const cycles = Math.round(ESCAPE_TEETH / Math.abs(gain));
  const cycle = RELEASES.flatMap((release) => release.filter((_, index) => keep(index)));
  const keys = Array.from({ length: cycles }, (_, done) =>
    cycle.map(([time, turn]): Key => [done * CYCLE_S + time, (done * TOOTH_PITCH_RAD + turn) * gain]),
  );
  return {
    parts,
    moves: 'z',
    keys: [[0, 0], ...keys.flat(), [cycles * CYCLE_S, Math.sign(gain) * TURN_RAD]],
  };
}

function balanceTracks(): Track[] {
  const even = along(80, (share) => share * CYCLE_S);
  const keyed = (times: number[], value: (swing: number) => number) =>
    times.map((time): Key => [time, value(swingAt(time)) - value(swingAt(0))]);
  return [
    { parts: ['Balance wheel'], moves: 'z', keys: keyed(even, (swing) => swing) },
    {
      parts: ['Pallet fork'],
      moves: 'z',
      keys: keyed([0, ...actionTimes(0), ...actionTimes(1), CYCLE_S], forkTurn),
    },
    { parts: ['Hairspring'], moves: 'morph', keys: keyed(even, (swing) => -swing / (2 * AMPLITUDE_RAD)) },
  ];
}

export function clips(): Record<string, Track[]> {
  const last = looped(RELEASES, 0).length - 1;
  const hourS = CENTRE_S * ratio('minute') * ratio('hour');
  return {
    Open: [{ parts: ['Case back'], moves: 'x', keys: along(4, (share): Key => [share, share * OPEN_RAD]) }],
    Regulate: [
      {
        parts: ['Regulator'],
        moves: 'z',
        keys: along(1, (share): Key => [share, (2 * share - 1) * INDEX_SWING_RAD]),
      },
    ],
    'Twelve hours': [
      steady(['Centre wheel', 'Cannon pinion', 'Minute hand'], 12, -ratio('minute') * ratio('hour')),
      steady(['Minute wheel'], 12, ratio('hour')),
      steady(['Hour wheel', 'Hour hand'], 12, -1),
    ],
    'Run balance': balanceTracks(),
    'Run escape wheel': [stepped(['Escape wheel'], 1, () => true)],
    'Run fourth wheel': [
      stepped(['Fourth wheel', 'Seconds hand'], -1 / ratio('fourth'), (index) =>
        [0, 20, 58, last].includes(index),
      ),
    ],
    'Run third wheel': [steady(['Third wheel'], THIRD_S, 1)],
    'Run centre wheel': [steady(['Centre wheel', 'Cannon pinion', 'Minute hand'], CENTRE_S, -1)],
    'Run barrel': [steady(['Barrel drum', 'Barrel cover', 'Mainspring'], CENTRE_S * ratio('barrel'), 1)],
    'Run hour hand': [
      steady(['Hour wheel', 'Hour hand'], hourS, -1),
      steady(['Minute wheel'], hourS, ratio('hour')),
    ],
  };
}
