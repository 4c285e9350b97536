import { posix } from 'node:path';
import { Vector3 } from 'three';
import { memo } from '../../common/memo.ts';
import type { Outline } from '../../markup/check-names.ts';
import { findParts, isWithin, nameOf, type Part } from '../../markup/names.ts';
import type { ModelFile } from '../models/model-file.ts';
import { boundsByPart } from '../models/node-bounds.ts';
import { escapeHtml, startTag } from '../pages/edits.ts';

interface Step {
  title: string;
  text: string;
  attributes: Record<string, string>;
  anchor?: string;
}

const MOST = { parts: 4, clips: 3, variants: 3, cameras: 2 };
const TURN_DEGREES = 50;

const readable = (name: string) =>
  name
    .replace(/[_\s-]+/g, ' ')
    .trim()
    .replace(/^./, (first) => first.toUpperCase());

/** The largest and most detailed parts, by names that mean them and not the whole model. */
async function chooseParts(model: ModelFile): Promise<string[]> {
  const {
    outline: { parts },
    gltf,
  } = model;
  const drawn = parts.filter(({ materials }) => materials.length > 0);
  const detail = ({ index }: Part) =>
    gltf.meshes?.[gltf.nodes?.[index]?.mesh ?? -1]?.primitives.reduce(
      (sum, { attributes }) => sum + (gltf.accessors?.[attributes.POSITION ?? -1]?.count ?? 0),
      0,
    ) ?? 0;
  // A model that cannot be decoded here is judged by detail alone.
  const boxes = drawn.length > MOST.parts ? await boundsByPart(model).catch(() => undefined) : undefined;
  const weight = memo(
    (part: Part) => Math.sqrt(detail(part)) * (boxes?.get(part.index)?.getSize(new Vector3()).length() ?? 1),
  );
  const chosen: string[] = [];
  for (const name of new Set(drawn.toSorted((a, b) => weight(b) - weight(a)).map(nameOf))) {
    const { matches } = findParts(name, parts);
    if (drawn.some((part) => !matches.some((match) => isWithin(part, match.part)))) chosen.push(name);
    if (chosen.length === MOST.parts) break;
  }
  return chosen;
}

function stepsOf(model: ModelFile, parts: string[]): Step[] {
  const named = (what: Exclude<keyof Outline, 'parts'>) =>
    model.outline[what].slice(0, MOST[what]).map((name, index) => ({
      name: name.trim() || `#${index}`,
      title: readable(name) || `${readable(what.slice(0, -1))} ${index + 1}`,
    }));
  const steps: Step[] = parts.map((name) => {
    const title = name.startsWith('#') ? `Part ${name.slice(1)}` : readable(name);
    return {
      title,
      text: 'Say what this part does.',
      attributes: { focus: name, highlight: name },
      anchor: name,
    };
  });
  const rest: Step[] = [
    ...named('clips').map(({ name, title }) => ({
      title,
      text: 'Say what is moving, and why.',
      attributes: { play: name },
    })),
    ...named('variants').map(({ name, title }) => ({
      title,
      text: 'Describe this finish.',
      attributes: { variant: name },
    })),
    ...named('cameras').map(({ name, title }) => ({
      title,
      text: 'This view is stored in the model.',
      attributes: { camera: name },
    })),
    parts.length > 0
      ? { title: 'Piece by piece', text: 'Say how it goes together.', attributes: { explode: '0.6' } }
      : { title: 'From the other side', text: 'Say what there is to see here.', attributes: {} },
  ];
  // A step keeps what the one before it set, unless it says otherwise.
  return [...steps, ...rest].map((step, index, all) => {
    const dropped = Object.keys(all[index - 1]?.attributes ?? {}).filter((key) => key !== 'camera');
    return {
      ...step,
      attributes: { ...Object.fromEntries(dropped.map((key) => [key, ''])), ...step.attributes },
    };
  });
}

function htmlOf({ title, text, attributes, anchor }: Step, index: number): string {
  const orbit = attributes.camera
    ? {}
    : { orbit: `${30 + TURN_DEGREES * (index + 1)}deg ${index % 2 ? 75 : 60}deg` };
  const written = Object.entries({ ...orbit, ...attributes }).map(
    ([key, value]) => ` data-${key}="${escapeHtml(value)}"`,
  );
  const label = anchor
    ? `\n          ${startTag('span', { 'data-anchor': anchor })}${escapeHtml(title)}</span>`
    : '';
  return `        <div data-step${written.join('')}>
          <h2 data-reveal>${escapeHtml(title)}</h2>
          <p data-reveal>${text}</p>${label}
        </div>`;
}

/** The starter's page, with a story of the model's own parts, clips, variants and cameras for its body. */
export async function draftStory(starter: string, model: ModelFile, src: string): Promise<string> {
  const title = escapeHtml(readable(posix.parse(model.source.path).name));
  // CAD's pale colours need lines to show their shape, and no more light.
  const look = model.format === 'step' ? ' data-edges' : ' data-exposure="1.3"';
  const body = `<body>
    <main>
      <!-- "scrollstage inspect" lists every name that a step can use. The viewfinder spells a view for you. -->
      <section data-scene="model" data-src="${escapeHtml(src)}"${look}>
        <figure data-stage aria-label="${title}, seen from every side"></figure>
        <div data-step data-orbit="30deg 72deg">
          <p class="eyebrow">A closer look</p>
          <h1>${title}</h1>
          <p>Say what it is, in a sentence. Then scroll on.</p>
        </div>
${stepsOf(model, await chooseParts(model))
  .map(htmlOf)
  .join('\n')}
      </section>
    </main>
  </body>`;
  return starter
    .replace(/<title>.*<\/title>/, () => `<title>${title}</title>`)
    .replace(/(?<=name="description" content=")[^"]*/, () => `${title}, shown as you scroll.`)
    .replace(/<body>.*<\/body>/s, () => body);
}
