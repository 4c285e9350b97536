import { type Box3, Vector3 } from 'three';
import { getOrMake, groupBy } from '../../../common/memo.ts';
import { findParts, isWithin, nameOf, type Part } from '../../../markup/names.ts';
import type { Side } from './depth-buffer.ts';
import { areasSeen, bestSide, sum } from './sides.ts';
import { boxAround, type Surface } from './surfaces.ts';
import { isFastener, kindOfPart, titleOfPart } from './words.ts';

/** In shares of all that is seen from every side: less is a speck, and more is the model itself. */
const SHARE = { least: 0.004, most: 0.85 };
/** A part of one that is shown already must be under this share of it. */
const MAX_SHARE_OF_PARENT = 0.6;
const MOSTLY = 0.8;
/** Only this many of the best are compared with each other. */
const SHORTLIST = 60;
const WEIGHT = { glass: 0.4, fastener: 0.1, nameless: 0.4, assembly: 1.5, nested: 0.5 };

/** A part with all below it. */
interface Candidate {
  part: Part;
  /** Indices of its surfaces. */
  ids: number[];
  box: Box3;
  share: number;
  score: number;
  title: string;
}

export interface ChosenPart {
  /** As the markup names it. */
  name: string;
  /** Empty where no name says what it is. */
  title: string;
  side: Side;
  isGrey: boolean;
}

function rank(surfaces: Surface[], seen: number[][]): Candidate[] {
  const areas = surfaces.map((_, id) => sum(seen.map((side) => side[id] as number)));
  const all = sum(areas);
  const below = new Map<Part, number[]>();
  for (const [id, surface] of surfaces.entries())
    for (let part: Part | undefined = surface.part; part; part = part.parent)
      getOrMake(below, part, () => []).push(id);

  // A nameless node around one part is that part.
  const wrappers = new Set(
    [...below].flatMap(([{ parent }, { length }]) =>
      parent && below.get(parent)?.length === length && !titleOfPart(nameOf(parent)) ? parent : [],
    ),
  );

  return [...below]
    .filter(([part]) => !wrappers.has(part))
    .map(([part, ids]) => ({ part, ids, share: sum(ids.map((id) => areas[id] as number)) / all }))
    .filter(({ share }) => share >= SHARE.least && share <= SHARE.most)
    .map(({ part, ids, share }) => {
      const own = ids.map((id) => surfaces[id] as Surface);
      const title = titleOfPart(nameOf(part)) || titleOfPart(part.mesh);
      const glass = sum(ids.map((id) => (surfaces[id]?.isGlass ? (areas[id] as number) : 0))) / all;
      const score =
        (share - glass * (1 - WEIGHT.glass)) *
        (isFastener(title) ? WEIGHT.fastener : 1) *
        (title ? 1 : WEIGHT.nameless) *
        (groupBy(own, (surface) => surface.part).size > 2 ? WEIGHT.assembly : 1);
      return { part, ids, share, score, title, box: boxAround(own) };
    })
    .sort((a, b) => b.score - a.score)
    .slice(0, SHORTLIST);
}

/** Whether two are the same thing: by name, as a left and a right one are, or by size, as a lens's two faces are. */
function areAlike(a: Candidate, b: Candidate): boolean {
  const [first = [], second = []] = [a, b].map(({ box }) => [...box.getSize(new Vector3())]);
  const tolerance = 0.03 * Math.max(...first);
  if (a.title && kindOfPart(a.title) === kindOfPart(b.title)) return true;
  const isSameSize = first.every((side, axis) => Math.abs(side - (second[axis] as number)) <= tolerance);
  const stem = ({ title }: Candidate) => kindOfPart(title).split(' ')[0];
  return isSameSize && stem(a) === stem(b);
}

const areNested = (a: Candidate, b: Candidate) => isWithin(a.part, b.part) || isWithin(b.part, a.part);

/** A name that stands for this part, or for it and its namesakes, also in a list and before a colon. */
function markupName({ part }: Candidate, parts: readonly Part[]): string {
  const name = nameOf(part).trim();
  const { matches } = findParts(name, parts);
  const isOwn = matches.some(
    (match) => match.part === part && (match.by === 'node' || !parts.some(({ parent }) => parent === part)),
  );
  const isPlain =
    titleOfPart(name) && !/[,;*]/.test(name) && matches.every((match) => nameOf(match.part).trim() === name);
  return isOwn && isPlain ? name : `#${part.index}`;
}

/** Up to `most` large, distinct and visible parts, each with the side that shows it; and what an explosion should move. */
export function chooseParts(surfaces: Surface[], seen: number[][], parts: readonly Part[], most: number) {
  const ranked = rank(surfaces, seen);
  const chosen: Candidate[] = [];
  const scoreNow = (each: Candidate) => {
    // The second cylinder's head is no more news than the first one's.
    const twins = ranked.filter((other) => other === each || areAlike(each, other));
    const related = chosen.filter((other) => twins.some((twin) => areNested(twin, other)));
    const repeats = related.some(({ share }) => each.share > MAX_SHARE_OF_PARENT * share);
    if (repeats || chosen.some((other) => areAlike(each, other))) return 0;
    return each.score * (related.length === 0 ? 1 : WEIGHT.nested * (each.title ? 1 : WEIGHT.nameless));
  };
  while (chosen.length < most) {
    const scores = ranked.map(scoreNow);
    if (!scores.some(Boolean)) break;
    chosen.push(ranked[scores.indexOf(Math.max(...scores))] as Candidate);
  }
  const areaOf = (ids: number[]) => sum(seen.flatMap((areas) => ids.map((id) => areas[id] as number)));
  // A part follows the assembly that it belongs to.
  const placeOf = (each: Candidate) => chosen.findIndex(({ part }) => isWithin(each.part, part));
  const told = chosen
    .toSorted((a, b) => placeOf(a) - placeOf(b))
    .map((each): ChosenPart => {
      const own = each.ids.map((id) => surfaces[id] as Surface);
      const alone = areasSeen(own);
      // A ghost hides nothing, but a part reads best from where it is in front.
      const side = bestSide((at) => sum(alone[at] ?? []) + sum(each.ids.map((id) => seen[at]?.[id] ?? 0)));
      return {
        name: markupName(each, parts),
        title: each.title,
        side,
        isGrey: areaOf(each.ids.filter((id) => surfaces[id]?.isGrey)) > MOSTLY * areaOf(each.ids),
      };
    });
  return { told, pieces: [...new Set(choosePieces(ranked).map((each) => markupName(each, parts)))] };
}

const MAX_PIECES = 10;
/** A part that shows more than this share of the model is taken apart itself, if it has parts. */
const LARGEST_PIECE = 0.3;

function choosePieces(ranked: Candidate[]): Candidate[] {
  const pieces: Candidate[] = [];
  for (const each of ranked) {
    const isOpened =
      each.share > LARGEST_PIECE &&
      ranked.some(
        (other) => other.share < MAX_SHARE_OF_PARENT * each.share && isWithin(other.part, each.part),
      );
    if (!isOpened && !isFastener(each.title) && !pieces.some((other) => areNested(each, other)))
      pieces.push(each);
  }
  return pieces.slice(0, MAX_PIECES);
}
