import { posix } from 'node:path';
import type { ModelFile } from '../../models/model-file.ts';
import { escapeHtml } from '../../pages/edits.ts';
import type { Log } from '../../report.ts';
import { type Step, stepsOf } from './steps.ts';
import { type Survey, surveyModel, UNSEEN } from './survey.ts';
import { titleOfFile } from './words.ts';

/** A heading with a longer word gets smaller type, or the word would break in the text's column. */
const LONGEST_WORD = 11;
const EXPOSURE_FOR_DARK = 1.6;
const NO_SIZE = `
      <!-- The model's real size is not known. Give the scene data-file-unit="mm", and a step can hold <span data-measure="* y"></span>. -->`;

function heading(tag: string, title: string, attributes = ''): string {
  const isLong = title.split(' ').some(({ length }) => length > LONGEST_WORD);
  return `<${tag}${isLong ? ' class="long"' : ''}${attributes}>${escapeHtml(title)}</${tag}>`;
}

function stepHtml(attributes: Record<string, string>, lines: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) => ` data-${key}="${escapeHtml(value)}"`);
  return [`<div data-step${written.join('')}>`, ...lines.map((line) => `  ${line}`), '</div>']
    .map((line) => `        ${line}`)
    .join('\n');
}

function laterSteps(steps: Step[], firstAzimuth: number): string[] {
  let azimuth = firstAzimuth;
  return steps.map(({ title, text, side, attributes, extras = [] }, index) => {
    // Angles are taken as written, so each is written the short way round from the one before.
    if (side) azimuth = side.azimuth - 360 * Math.round((side.azimuth - azimuth) / 360);
    // A step keeps what the one before it set, unless it says otherwise. An orbit drops a camera by itself.
    const dropped = Object.keys(steps[index - 1]?.attributes ?? {}).filter((key) => key !== 'camera');
    return stepHtml(
      {
        ...(side && { orbit: `${azimuth}deg ${side.polar}deg` }),
        ...Object.fromEntries(dropped.map((key) => [key, ''])),
        ...attributes,
      },
      [heading('h2', title, ' data-reveal'), `<p data-reveal>${text}</p>`, ...extras],
    );
  });
}

function bodyOf(model: ModelFile, survey: Survey, title: string, src: string): string {
  const { side, size, isCad, isDark } = survey;
  const look = (isCad ? ' data-edges' : '') + (isDark ? ` data-exposure="${EXPOSURE_FOR_DARK}"` : '');
  const opening = stepHtml({ orbit: `${side.azimuth}deg ${side.polar}deg`, fit: 'tight' }, [
    '<p class="eyebrow">A closer look</p>',
    heading('h1', title),
    '<p>Say what it is, in a sentence. Then scroll on.</p>',
  ]);
  return `<body>
    <main>
      <!-- "scrollstage inspect" lists every name that a step can use. The viewfinder spells a view or a point for you. -->${size ? '' : NO_SIZE}
      <section data-scene="model" data-src="${escapeHtml(src)}"${look}>
        <figure data-stage aria-label="${escapeHtml(title)}, seen from every side"></figure>
${[opening, ...laterSteps(stepsOf(model.outline, survey), side.azimuth)].join('\n')}
      </section>
    </main>
  </body>`;
}

/** The starter's page, with a story about a model for its body. */
export async function draftStory(starter: string, model: ModelFile, src: string, log: Log): Promise<string> {
  const { path } = model.source;
  const survey = await surveyModel(model).catch(({ message }: Error) => {
    log.warn(
      `${path}: the draft shows no parts, since ${message}. Name them yourself: "scrollstage inspect" lists them.`,
    );
    return UNSEEN;
  });
  const title = titleOfFile(posix.parse(path).name) || 'A model';
  return starter
    .replace(/<title>.*<\/title>/, () => `<title>${escapeHtml(title)}</title>`)
    .replace(/(?<=name="description" content=")[^"]*/, () => `${escapeHtml(title)}, shown as you scroll.`)
    .replace(/<body>.*<\/body>/s, () => bodyOf(model, survey, title, src));
}
