import { Vector3 } from 'three';
import { metresPerUnit } from '../../../assets/file-space.ts';
import type { ModelFile } from '../../models/model-file.ts';
import { type ChosenPart, chooseParts } from './choose-parts.ts';
import type { Side } from './depth-buffer.ts';
import { type Detail, findDetails } from './details.ts';
import { areasSeen, bestSide, SIDES, sum } from './sides.ts';
import { boxAround, readSurfaces, squareShare } from './surfaces.ts';

const MAX_SUBJECTS = 4;
/** A model without textures is CAD if this share of its area faces along an axis. */
const CAD_SQUARE_SHARE = 0.1;
const VERY_DARK = 0.04;
/** In metres. glTF claims metres whatever its author meant, so a size outside these is taken for a wrong unit. */
const LIKELY_SIZE = { least: 0.005, most: 20 };
/** A surface of fewer triangles has corners, but no detail. */
const MIN_FOR_DETAIL = 2000;

/** What a look at a model from every side has found. */
export interface Survey {
  /** The side that shows the whole best. */
  side: Side;
  parts: ChosenPart[];
  pieces: string[];
  details: Detail[];
  /** In metres, if it is known. */
  size?: number[];
  isTall: boolean;
  isCad: boolean;
  isDark: boolean;
}

export const UNSEEN: Survey = {
  side: SIDES[0] as Side,
  parts: [],
  pieces: [],
  details: [],
  isTall: false,
  isCad: false,
  isDark: false,
};

/** Throws if the model's geometry cannot be decoded. */
export async function surveyModel(model: ModelFile): Promise<Survey> {
  const { format, gltf, outline, triangles } = model;
  const surfaces = await readSurfaces(model);
  const seen = areasSeen(surfaces);
  const isCad = format === 'step' || (!gltf.images?.length && squareShare(surfaces) > CAD_SQUARE_SHARE);
  const { told, pieces } = chooseParts(surfaces, seen, outline.parts, MAX_SUBJECTS);
  // A scanner splits its one surface into nameless chunks.
  const hasParts =
    told.some(({ title }) => title) || (told.length > 0 && (isCad || outline.clips.length > 0));
  const hasDetail = !hasParts && (triangles === 0 || triangles >= MIN_FOR_DETAIL);

  const metres = metresPerUnit(model.fileSpace) ?? NaN;
  const { x, y, z } = boxAround(surfaces).getSize(new Vector3());
  const size = [x, y, z].map((side) => side * metres);
  const longest = Math.max(...size);
  const isLikely = format === 'step' || (longest >= LIKELY_SIZE.least && longest <= LIKELY_SIZE.most);
  const light = sum(
    seen.map((areas) => sum(areas.map((area, id) => area * (surfaces[id]?.brightness ?? 1)))),
  );
  return {
    side: bestSide((at) => sum(seen[at] ?? [])),
    parts: hasParts ? told : [],
    pieces: hasParts ? pieces : [],
    details: hasDetail ? findDetails(surfaces, MAX_SUBJECTS) : [],
    size: isLikely ? size : undefined,
    isTall: y > 2 * Math.max(x, z),
    isCad,
    isDark: light < VERY_DARK * sum(seen.map(sum)),
  };
}
