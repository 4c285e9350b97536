import type { ModelScene, SceneKind } from '../index.ts';
import type { Breakpoint } from '../markup/story.ts';
import { DEFAULT_ORBIT, type Orbit } from '../markup/values.ts';

/** Whole degrees and percent, as they are written, so that what is shown is exactly what is copied. */
export interface Aim {
  azimuth: number;
  polar: number;
  zoom: number;
  focus: string;
}

export type Draft = ReturnType<typeof createDraft>;

/** Fired on a scene that has taken a change of its own markup on. */
export const CHANGED = 'scrollstage-viewfinder:changed';

const DEGREE = Math.PI / 180;
/** Whatever else moves the camera, and would make the view differ from its attributes. */
const RIVALS = {
  scene: ['drag', 'spin', 'parallax', 'snap'],
  step: ['position', 'camera', 'orbit', 'focus'],
};

const orbitText = ({ azimuth, polar, zoom }: Aim) => `${azimuth}deg ${polar}deg ${zoom}%`;

function aimOf({ azimuth, polar, zoom }: Orbit, focus = ''): Aim {
  const whole = (radians: number) => Math.round(radians / DEGREE);
  return { azimuth: whole(azimuth), polar: whole(polar), zoom: Math.round(zoom * 100), focus };
}

/** Tries attributes on a step of the live page. The real scene shows them, and `discard` takes them back. */
export function createDraft() {
  const models = new Map<Element, ModelScene>();
  const originals = new Map<Element, Map<string, string | null>>();
  let isDiscarding = false;

  function write(element: Element, name: string, value: string | null) {
    const before = originals.get(element) ?? new Map();
    if (!before.has(name)) originals.set(element, before.set(name, element.getAttribute(name)));
    if (value === null) element.removeAttribute(name);
    else element.setAttribute(name, value);
  }

  function sceneOf(step: Element) {
    const model = models.get(step.closest('[data-scene]') as Element);
    return model?.signal.aborted ? undefined : model;
  }

  function remove(element: Element, keys: string[]) {
    for (const name of keys.flatMap((key) => [`data-${key}`, `data-${key}-mobile`]))
      if (element.hasAttribute(name)) write(element, name, null);
  }

  return {
    /** The `model` kind, made to tell of its scene, and to show a draft at once. */
    wrap:
      (kind: SceneKind): SceneKind =>
      async (context) => {
        const player = await kind(context);
        const { change } = player;
        if ('model' in player) models.set(context.element, player.model as ModelScene);
        if (change)
          player.change = async (given) => {
            const wasDiscarded = isDiscarding;
            isDiscarding = false;
            await change.call(player, {
              ...given,
              eases: given.eases && !wasDiscarded && originals.size === 0,
            });
            if (originals.size === 0) context.element.dispatchEvent(new Event(CHANGED, { bubbles: true }));
          };
        return player;
      },

    /** A step's view as it stands, if its scene is running. */
    read(element: Element, breakpoint: Breakpoint): Aim | undefined {
      const values = sceneOf(element)?.markup.steps.find((step) => step.element === element)?.values[
        breakpoint
      ];
      return values && aimOf(values.orbit ?? DEFAULT_ORBIT, values.focus);
    },

    sceneOf,

    set(element: Element, aim: Aim) {
      const model = sceneOf(element);
      if (!model) return;
      remove(model.element, RIVALS.scene);
      remove(element, RIVALS.step);
      write(element, 'data-orbit', orbitText(aim));
      write(element, 'data-focus', aim.focus);
    },

    discard() {
      if (originals.size === 0) return;
      for (const [element, before] of originals)
        for (const [name, value] of before) write(element, name, value);
      originals.clear();
      isDiscarding = true;
    },
  };
}

/** Text as it is written between an attribute's quotes. */
export const quoted = (text: string) => text.replaceAll('&', '&amp;').replaceAll('"', '&quot;');

/** The attributes to paste into the step. An empty focus is written too, or the step would keep an earlier one. */
export function attributesOf(aim: Aim, breakpoint: Breakpoint): string {
  const suffix = breakpoint === 'mobile' ? '-mobile' : '';
  return `data-orbit${suffix}="${orbitText(aim)}" data-focus${suffix}="${quoted(aim.focus)}"`;
}
