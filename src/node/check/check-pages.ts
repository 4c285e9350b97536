import { readFileSync, statSync } from 'node:fs';
import type { Fault } from '../../assets/fault.ts';
import { counted, type Problem } from '../../common/problem.ts';
import { checkNames } from '../../markup/check-names.ts';
import { traitsOf } from '../../markup/kinds.ts';
import { DEFAULT_LIMITS, tooManyParts } from '../../markup/limits.ts';
import { suggest } from '../../markup/nearest.ts';
import {
  colorsOf,
  type Mistake,
  mistake,
  type Scene,
  someValues,
  type Written,
  writtenOn,
} from '../../markup/story.ts';
import { A_COLOR } from '../../markup/values.ts';
import { NO_LINKS, ONE_PART } from '../../scenes/nest/needs.ts';
import { describeSize } from '../content.ts';
import type { ModelFile } from '../models/model-file.ts';
import { readModel } from '../models/read-model.ts';
import type { Element } from '../pages/elements.ts';
import type { Folder } from '../pages/folder.ts';
import { isHtml } from '../pages/list-files.ts';
import { type Declared, type Page, readPage } from '../pages/page.ts';
import type { Log } from '../report.ts';
import { checkPointsAndLengths } from './points-and-lengths.ts';
import { findUses, type ModelReader, type Use } from './uses.ts';

/** A page that has scenes, with the files that each of them names. */
export interface Story {
  page: Page;
  /** `lengths` are the values of the scene's empty dimensions. */
  scenes: { scene: Scene<Element>; uses: Use[]; lengths: Map<Element, string> }[];
}

export type PageSource = Parameters<typeof readPage>[0];
type Finding = Omit<Mistake<Element>, 'code' | 'severity'> &
  Pick<Problem, 'code'> &
  Partial<Pick<Problem, 'severity'>>;

const SHOWN_FAULTS = 3;
const STEP_IN_ALIAS =
  'STEP is not converted in an alias of several files, so the browser skips it. Name it alone.';
const COLOR_KEYWORDS =
  /^(currentcolor|transparent|inherit|initial|unset|revert|canvas|field|mark|highlight|accentcolor|button\w+|\w+text)$/;

function ofFault(written: Written<Element>, { code, url, problem, message }: Fault): Finding {
  return { ...mistake(written, 'bad-value', url === written.text ? problem : message), code };
}

function checkFiles({ written, faults, files, models, undecided }: Use, page: Page): Finding[] {
  const findings = faults.slice(0, SHOWN_FAULTS).map((fault) => ofFault(written, fault));
  const last = findings.at(-1);
  if (last && faults.length > SHOWN_FAULTS)
    last.message += ` The same goes for ${counted(faults.length - SHOWN_FAULTS, 'more file')}.`;
  for (const fault of models.flatMap(({ warnings }) => warnings))
    findings.push({ ...ofFault(written, fault), severity: 'warning' });
  for (const problem of models.flatMap(
    ({ outline }) => tooManyParts(outline.parts.length, page.options.limits?.parts) ?? [],
  ))
    findings.push(mistake(written, 'limit', problem));
  const limit = page.options.limits?.fileBytes ?? DEFAULT_LIMITS.fileBytes;
  const steps = models.filter(({ format }) => format === 'step').map(({ source }) => source.path);
  if (undecided && steps.length > 0)
    findings.push({ ...mistake(written, 'bad-value', STEP_IN_ALIAS), severity: 'warning' });
  // A model is measured as it is written, though the build may bring it under the limit: hence only a warning.
  for (const { path } of files.filter(
    ({ file, path }) => !steps.includes(path) && statSync(file).size > limit,
  )) {
    const problem = `${path} is larger than ${describeSize(limit)}, which the browser refuses unless the build makes it lighter. Make it smaller, or raise limits.fileBytes.`;
    findings.push({ ...mistake(written, 'limit', problem), severity: 'warning' });
  }
  return findings;
}

function checkLights(scene: Scene<Element>, { gltf }: ModelFile): Finding[] {
  const { element, where } = scene;
  if (
    !someValues(scene, ({ lights }) => lights) ||
    gltf.nodes?.some(({ extensions }) => extensions?.KHR_lights_punctual)
  )
    return [];
  const message = `${where}, data-lights: the model has no lights, so the usual lighting stays. Export it with them.`;
  return [{ element, attribute: 'data-lights', code: 'bad-value', message, severity: 'warning' }];
}

function checkModel(scene: Scene<Element>, model: ModelFile): Finding[] {
  const { outline } = model;
  const { element, where } = scene;
  if (traitsOf(scene).isMenu && outline.parts.flatMap(({ materials }) => materials).length < 2) {
    const message = `${where}: ${ONE_PART}`;
    return [{ element, attribute: 'data-src', code: 'bad-value', message }];
  }
  return [...checkNames(scene, outline), ...checkLights(scene, model)];
}

/** The browser knows a colour's name by itself; here three.js's list of them is asked. */
async function checkColors(scene: Scene<Element>): Promise<Finding[]> {
  const named = colorsOf(scene).filter(
    ({ color }) => /^[a-z]+$/i.test(color) && !COLOR_KEYWORDS.test(color.toLowerCase()),
  );
  const names = named.length > 0 ? Object.keys((await import('three')).Color.NAMES) : [];
  return named
    .filter(({ color }) => !names.includes(color.toLowerCase()))
    .map(({ written, color }) =>
      mistake(written, 'bad-value', `expected ${A_COLOR}${suggest(color, names, 1)}`),
    );
}

async function checkScene({ scene, uses, lengths }: Story['scenes'][number], page: Page): Promise<Finding[]> {
  const findings = [...uses.flatMap((use) => checkFiles(use, page)), ...(await checkColors(scene))];
  const { element, where, steps } = scene;
  const { isMenu, source, hasFeatures } = traitsOf(scene);
  if (isMenu && steps.length === 0) {
    const message = `${where}: ${NO_LINKS}`;
    findings.push({ element, attribute: 'data-scene', code: 'bad-value', message });
  }
  const own = uses.filter(({ written }) => written.element === element).flatMap(({ models }) => models);
  if (source === 'model') findings.push(...own.flatMap((model) => checkModel(scene, model)));
  for (const model of hasFeatures ? own.toReversed() : []) {
    const { mistakes, warnings, texts } = await checkPointsAndLengths(scene, model);
    findings.push(...mistakes, ...warnings.map((warning) => ({ ...warning, severity: 'warning' as const })));
    for (const [dimension, text] of texts) lengths.set(dimension, text);
  }
  // Each of a backdrop's steps has a model of its own.
  for (const { written, models } of source === 'objects' ? uses : [])
    findings.push(...models.flatMap((model) => checkModel(writtenOn(scene, written.element), model)));
  return findings;
}

function place(page: Page, { element, attribute, code, message, severity = 'error' }: Finding): Problem {
  const location = element.sourceCodeLocation;
  const { startLine = 1, startCol = 1 } = location?.attrs?.[attribute] ?? location ?? {};
  return { file: page.name, line: startLine, column: startCol, severity, code, message };
}

/** The HTML among a site's files, read one at a time. */
export function* pagesAmong(files: Map<string, string>): Iterable<PageSource> {
  for (const [path, file] of files) if (isHtml(path)) yield { path, name: file, bytes: readFileSync(file) };
}

/** Checks pages against the files that they name, and gives every problem in the order of the source. */
export async function checkPages(
  sources: Iterable<PageSource>,
  folder: Folder,
  declared: Declared,
  log: Log,
) {
  const models = new Map<string, Promise<ModelFile>>();
  const read: ModelReader = (source, reading) => {
    const key = `${reading.format} ${reading.zoom} ${source.path} ${source.url.hash}`;
    const model = models.get(key) ?? readModel(source, folder, log, reading);
    models.set(key, model);
    return model;
  };
  const stories: Story[] = [];
  const problems: Problem[] = [];
  for (const source of sources) {
    const page = readPage(source, folder, declared);
    if (!page) continue;
    const findings: Finding[] = [...page.markup.mistakes];
    const story: Story = { page, scenes: [] };
    for (const scene of page.markup.scenes) {
      const entry = { scene, uses: await findUses(scene, page, folder, read), lengths: new Map() };
      story.scenes.push(entry);
      findings.push(...(await checkScene(entry, page)));
    }
    if (story.scenes.length > 0) stories.push(story);
    const placed = findings.map((finding) => place(page, finding));
    const distinct = new Map(placed.map((problem) => [JSON.stringify(problem), problem]));
    problems.push(...[...distinct.values()].sort((a, b) => a.line - b.line || a.column - b.column));
  }
  return { stories, problems };
}
