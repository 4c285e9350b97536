import type { Outline } from '../../../markup/check-names.ts';
import { findNamed } from '../../../markup/names.ts';
import { escapeHtml, startTag } from '../../pages/edits.ts';
import type { Side } from './depth-buffer.ts';
import type { Detail } from './details.ts';
import type { Survey } from './survey.ts';
import { inWords } from './words.ts';

export interface Step {
  title: string;
  text: string;
  /** A step that uses a camera in the file has none. */
  side?: Side;
  attributes: Record<string, string>;
  /** Lines of HTML after its text. */
  extras?: string[];
}

const MOST = { clips: 3, variants: 12, cameras: 2 };
/** A side that looks shorter than this share of the longest has no room for its dimension. */
const SHORTEST_SIDE = 0.15;

const label = (anchor: string, text: string) =>
  `${startTag('span', { 'data-anchor': anchor })}${escapeHtml(text)}</span>`;
const turned = ({ azimuth, polar }: Side, by: number): Side => ({ azimuth: azimuth + by, polar });

function named(outline: Outline, what: keyof typeof MOST) {
  return outline[what].slice(0, MOST[what]).map((name, index) => ({
    name: name.trim() && findNamed(name, outline[what]).matches.length === 1 ? name.trim() : `#${index}`,
    title: inWords(name),
  }));
}

function pointOf({ at, radius }: Detail): string {
  const decimals = Math.min(20, Math.max(0, 2 - Math.floor(Math.log10(radius))));
  return `@${[...at].map((value) => Number(value.toFixed(decimals))).join(' ')}`;
}

function subjectSteps({ parts, details, isCad }: Survey): Step[] {
  return [
    ...parts.map(({ name, title: own, side, isGrey }, index) => {
      const title = own || `Part ${index + 1}`;
      return {
        title,
        text: 'Say what this part does.',
        side,
        attributes: {
          focus: name,
          highlight: name,
          ...(isCad && isGrey && { tint: `${name}: var(--accent)` }),
        },
        extras: [label(name, title)],
      };
    }),
    ...details.map((detail, index) => ({
      title: `Detail ${index + 1}`,
      text: 'Say what there is to see here. A click in the viewfinder gives any other spot.',
      side: detail.side,
      attributes: { focus: `${pointOf(detail)} ${Number(detail.radius.toPrecision(2))}` },
      extras: [label(pointOf(detail), 'Name this spot')],
    })),
  ];
}

function variantSteps(outline: Outline, side: Side): Step[] {
  const variants = named(outline, 'variants');
  // The first is most often the look that the model has already.
  const shown = variants[1] ?? variants[0];
  if (!shown) return [];
  const options = [{ name: '', title: 'Original' }, ...variants].map(
    ({ name, title }, index) =>
      `    <option value="${escapeHtml(name)}">${escapeHtml(title || `Finish ${index}`)}</option>`,
  );
  const extras = ['<label>Finish', '  <select data-adjust="variant">', ...options, '  </select>', '</label>'];
  return [
    {
      title: 'Choose a finish',
      text: 'Say what each is made of.',
      side,
      attributes: { variant: shown.name },
      extras,
    },
  ];
}

function sizeSteps({ size, side }: Survey): Step[] {
  if (!size) return [];
  const angle = (side.azimuth * Math.PI) / 180;
  const seen = [Math.cos(angle), 1, Math.sin(angle)].map(
    (share, axis) => Math.abs(share) * (size[axis] as number),
  );
  const axes = [...'xyz'].filter((_, axis) => (seen[axis] as number) >= SHORTEST_SIDE * Math.max(...size));
  const extras = axes.map((axis) => `<span data-measure="* ${axis}"></span>`);
  return [
    { title: 'Its size', text: 'These values are measured on the model.', side, attributes: {}, extras },
  ];
}

/** The steps after the opening one. Each has only its own attributes. */
export function stepsOf(outline: Outline, survey: Survey): Step[] {
  const { side, pieces, isTall } = survey;
  // A column that grew taller still would be tiny, so it comes apart across the picture.
  const across = Math.abs(Math.abs(side.azimuth) - 90) < 45 ? 'z' : 'x';
  const steps: Step[] = [
    ...subjectSteps(survey),
    ...named(outline, 'clips').map(({ name, title }, index) => ({
      title: title || 'In motion',
      text: 'Say what is moving, and why.',
      side: index % 2 ? side : { ...side, azimuth: -side.azimuth },
      attributes: { play: name },
    })),
    ...named(outline, 'cameras').map(({ name, title }, index) => ({
      title: title || `View ${index + 1}`,
      text: 'This view is stored in the model.',
      attributes: { camera: name },
    })),
    ...variantSteps(outline, turned(side, -90)),
  ];
  if (pieces.length > 0)
    steps.push({
      title: 'Piece by piece',
      text: 'Say how it goes together.',
      side,
      attributes: { pieces: pieces.join(', '), explode: isTall ? `1 ${across}` : '1' },
      extras: ['<label>Take it apart <input type="range" data-adjust="explode"></label>'],
    });
  if (steps.length === 0)
    steps.push({
      title: 'From the other side',
      text: 'Say what there is to see here.',
      side: turned(side, 180),
      attributes: {},
    });
  return [...steps, ...sizeSteps(survey)];
}
