/**
 * A ribbon of one length, in every state of winding. Coils lie close on the arbor and against the wall, and the
 * barrel's spare room is shared among those between. Winding moves that open stretch outward along the ribbon.
 */
import type { Body, Part } from '../gltf/part.ts';
import type { Level } from '../shape/extrude.ts';
import { along, least, looped, mix, ramp, TURN_RAD } from '../shape/point.ts';
import { spiral } from '../shape/spiral.ts';
import { WINDING_TURNS } from './calibre.ts';

export const SHAPES_A_TURN = 2;

const LENGTH_MM = 380;
const THICKNESS_MM = 0.17;
/** From one close coil to the next. The gap lets them be told apart. */
const PITCH_MM = 0.24;
/** The coils when the watch has run down. */
const SLACK_TURNS = 10.2;
const SAMPLES = 1200;

type Course = { radius: number; turns: number }[];

/** Points at even lengths from the outer end, with the turns made so far. `wound` runs from 0 to 1. */
function course(inner: number, outer: number, wound: number): Course {
  const closeArea = (PITCH_MM * LENGTH_MM) / Math.PI;
  const spareArea = outer ** 2 - inner ** 2 - closeArea;
  const [from, to] = [mix(0.02, 0.95, wound ** 2), mix(0.15, 1.04, 1 - (1 - wound) ** 2)];
  let turns = 0;
  return along(SAMPLES, (fromWall) => {
    const share = 1 - fromWall;
    const opened = ramp(share, from, to) / ramp(1, from, to);
    const point = { radius: Math.sqrt(inner ** 2 + closeArea * share + spareArea * opened), turns };
    turns += LENGTH_MM / SAMPLES / (TURN_RAD * point.radius);
    return point;
  });
}

/**
 * Vertices move only along their radius, so that few morph targets are enough. The turns that a state lacks
 * hide inside the arbor, and the place where the spring leaves the arbor goes round with it.
 */
function radiusAt(points: Course, turns: number): number {
  const next = points.findIndex((point) => point.turns > turns);
  const end = looped(points, -1);
  if (next < 0) return end.radius - PITCH_MM * (turns - end.turns);
  const [a, b] = [looped(points, next - 1), looped(points, next)];
  return mix(a.radius, b.radius, (turns - a.turns) / (b.turns - a.turns));
}

/** The spring between an arbor and a wall of these radii: run down, with a morph for each stage of winding. */
export function mainspring(arbor: number, wall: number, level: Level): Part {
  const courseAt = (wound: number) => course(arbor + THICKNESS_MM / 2, wall - THICKNESS_MM / 2, wound);
  // Even when it is fully wound, its end is hooked inside the arbor.
  const most = SLACK_TURNS + WINDING_TURNS + 0.7;
  const [body, ...morphs] = along(WINDING_TURNS * SHAPES_A_TURN, (stage): Body => {
    const turns = SLACK_TURNS + WINDING_TURNS * stage;
    const points = courseAt(least(0, 1, (wound) => looped(courseAt(wound), -1).turns >= turns));
    const radius = (share: number) => radiusAt(points, (1 - share) * most);
    return { spring: spiral({ turns: -most, stepsPerTurn: 70, thickness: THICKNESS_MM, level, radius }) };
  });
  return { name: 'Mainspring', body, morphs };
}
