// A framework's server renders scenes wherever it likes, and nothing may be added to its HTML. So the first poster is a
// background, under a selector that spells out the scene's markup: once that changes, the poster no longer shows.
import { groupBy } from '../../common/memo.ts';
import { MOBILE_QUERY, SCENE_RULES } from '../../markup/grammar.ts';
import type { Scene } from '../../markup/story.ts';
import { NO_CSS_POSTER, type Picture, POSTER_CSS_MARK, type Poster } from '../../prepared/format.ts';
import { stepRulesOf } from '../../scenes/model/features.ts';
import { attributeOf, childrenOf, type Element, lineageOf } from '../pages/elements.ts';

/** A scene that is the first on its page, with its stage's poster. */
export interface Opening {
  scene: Scene<Element>;
  picture: Picture;
  /** Only where it is needed to tell two scenes apart. */
  id: string | null;
}

const namesOf = (rules: object) => Object.keys(rules).flatMap((key) => [`data-${key}`, `data-${key}-mobile`]);
const ON_SCENE = namesOf(SCENE_RULES);
const ON_STEP = [...namesOf(stepRulesOf([])), 'hidden'];

/** Without `&` and `<`, the CSS is the same whether or not a template escapes it, and cannot end its element. */
const quote = (text: string) =>
  `"${text.replace(/["\\&<]|[^ -~]/gu, (character) => `\\${character.codePointAt(0)?.toString(16)} `)}"`;
const has = (element: Element, name: string) => attributeOf(element, name) !== undefined;
const is = (element: Element, name: string) => `[${name}=${quote(attributeOf(element, name) ?? '')}]`;
const anyOf = (names: string[]) => names.map((name) => `[${name}]`).join();

/** An element that has the same values as this one for `names`, and lacks the same ones. */
function alike(element: Element, names: string[]): string {
  const given = names.filter((name) => has(element, name));
  const absent = names.filter((name) => !given.includes(name));
  return (
    given.map((name) => is(element, name)).join('') + (absent.length > 0 ? `:not(${anyOf(absent)})` : '')
  );
}

/** The way down from a scene to a step. It counts siblings of one sort, since the runtime adds a stage among them. */
function pathTo(step: Element, scene: Element): string {
  const lineage = lineageOf(step);
  const down = lineage.slice(0, lineage.indexOf(scene)).reverse();
  return down
    .map((element) => {
      const sortOf = (each: Element) =>
        has(each, 'data-step')
          ? '[data-step]'
          : `${each.tagName.replace(/[^\w-]/g, '\\$&')}:not([data-step],[data-stage])`;
      const siblings = childrenOf(element.parentNode ?? scene).filter(
        (each) => !has(each, 'data-stage') && sortOf(each) === sortOf(element),
      );
      return `>:nth-child(${siblings.indexOf(element) + 1} of ${sortOf(element)})`;
    })
    .join('');
}

/** Paints `--_poster` where `styles/stage.css` puts the stage, or above the text for a visitor without scripts. */
function painting(scenes: string): string {
  const paint = 'content:var(--_poster-content);background:var(--_poster) center/contain no-repeat';
  const withoutStage = `${scenes}:not(:has([data-stage]))`;
  return `${scenes}{--_poster:var(--_poster-desktop)}
@media ${MOBILE_QUERY}{${scenes}{--_poster:var(--_poster-mobile)}}
@media screen and (scripting:none){${scenes}::before{${paint};display:block;height:60vh}}
@media screen and (scripting:enabled) and (forced-colors:none){
${withoutStage}::before,${scenes} [data-stage]::before{${paint};position:absolute;top:0;inset-inline-end:0;z-index:-1;width:100%;height:100%}
${withoutStage}::before{width:var(--_stage-width);height:var(--_stage-height)}
${withoutStage}[data-layout~=split-reverse i]::before{inset-inline:0 auto}}`;
}

/** The CSS that shows each page's first poster until the runtime takes over. `url` is the posters' folder. */
export function posterCss(openings: Opening[], url: string): string {
  if (openings.length === 0) return '';
  // Attributes that none of these scenes has are ruled out once, and not in every selector.
  const scenes = openings.map(({ scene }) => scene);
  const steps = scenes.flatMap((scene) => scene.steps);
  const onScene = ON_SCENE.filter((name) => scenes.some(({ element }) => has(element, name)));
  const onStep = ON_STEP.filter((name) => steps.some(({ element }) => has(element, name)));
  const off = [
    `[data-state=ready],[${NO_CSS_POSTER}],:has([data-stage] img)`,
    anyOf(ON_SCENE.filter((name) => !onScene.includes(name))),
    `:has([data-step]:is(${anyOf(ON_STEP.filter((name) => !onStep.includes(name)))}))`,
  ];

  const selectorOf = ({ scene: { element, steps }, id }: Opening) =>
    (id === null ? '' : is(element, 'id')) +
    alike(element, ['data-scene', ...onScene]) +
    steps.map((step) => `:has(${pathTo(step.element, element)}${alike(step.element, onStep)})`).join('');
  const image = ({ name }: Poster) => `url(${quote(url + name)})`;
  const rules = [...groupBy(openings, selectorOf)].flatMap(([selector, matches]) => {
    const [rule, rival] = new Set(
      matches.map(
        ({ picture: { desktop, mobile } }) =>
          `${selector}{--_poster-content:"";--_poster-desktop:${image(desktop)};--_poster-mobile:${image(mobile ?? desktop)}}`,
      ),
    );
    // These scenes differ in their text alone, which no selector can see.
    return rule && !rival ? rule : [];
  });
  const heads = new Set(
    scenes.map(({ element }) => is(element, has(element, 'data-src') ? 'data-src' : 'data-scene')),
  );
  return [
    POSTER_CSS_MARK,
    ...rules,
    `[data-scene]:is(${off.join()}){--_poster-content:none!important;--_poster:none!important}`,
    painting(`:where([data-scene]:is(${[...heads].join()}))`),
  ].join('\n');
}
