import type { SceneContext, SceneKind } from '../index.ts';
import { DEFAULT_ORBIT, type Orbit, orbit as parseOrbit } from '../markup/values.ts';
import type { Showing } from '../scenes/model/model.ts';

/** Whole degrees and percent, as they are written, so that what is shown is exactly what is copied. */
export interface Aim {
  azimuth: number;
  polar: number;
  zoom: number;
  focus: string;
}

export type Draft = ReturnType<typeof createDraft>;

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
export function createDraft(refresh: () => void) {
  const contexts = new Map<Element, SceneContext>();
  const showings = new WeakMap<SceneContext, Showing>();
  const originals = new Map<Element, Map<string, string | null>>();
  const stale = new Set<SceneContext>();

  function write(element: Element, name: string, value: string | null) {
    const before = originals.get(element) ?? new Map();
    if (!before.has(name)) originals.set(element, before.set(name, element.getAttribute(name)));
    if (value === null) element.removeAttribute(name);
    else element.setAttribute(name, value);
  }

  function find(element: Element) {
    const context = contexts.get(element.closest('[data-scene]') as Element);
    return { context, step: context?.markup.steps.find((step) => step.element === element) };
  }

  function remove(element: Element, keys: string[]): boolean {
    const names = keys
      .flatMap((key) => [`data-${key}`, `data-${key}-mobile`])
      .filter((name) => element.hasAttribute(name));
    for (const name of names) write(element, name, null);
    return names.length > 0;
  }

  return {
    /** The `model` kind, made to tell of its markup and to draw again when a draft changes. */
    wrap:
      (kind: SceneKind): SceneKind =>
      async (context) => {
        contexts.set(context.element, context);
        const player = await kind(context);
        if ('showing' in player) showings.set(context, player.showing as Showing);
        return {
          ...player,
          update(frame) {
            if (stale.delete(context)) frame.moved = true;
            return player.update(frame);
          },
        };
      },

    /** A step's view as it stands, if its scene has begun to load. */
    read(element: Element, variant: 'desktop' | 'mobile'): Aim | undefined {
      const values = find(element).step?.values[variant];
      return values && aimOf(values.orbit ?? DEFAULT_ORBIT, values.focus);
    },

    /** The stage and the model of a step's scene, while it runs. */
    sceneOf(element: Element) {
      const { context } = find(element);
      const showing = context && !context.signal.aborted && showings.get(context);
      return showing ? { stage: context.stage, showing } : undefined;
    },

    /** An orbit shows in the next frame. Anything else is read by the scene as it starts, so it is started anew. */
    set(element: Element, aim: Aim, variant: 'desktop' | 'mobile') {
      const { context, step } = find(element);
      if (!context || !step) return;
      const { camera, position, focus = '' } = step.values[variant];
      const restarts = remove(context.element, RIVALS.scene) || camera || position || focus !== aim.focus;
      remove(element, RIVALS.step);
      write(element, 'data-orbit', orbitText(aim));
      write(element, 'data-focus', aim.focus);
      if (restarts) return refresh();
      for (const values of Object.values(step.values)) values.orbit = parseOrbit(orbitText(aim));
      stale.add(context);
    },

    discard() {
      if (originals.size === 0) return;
      for (const [element, before] of originals)
        for (const [name, value] of before) write(element, name, value);
      originals.clear();
      refresh();
    },
  };
}

/** Text as it is written between an attribute's quotes. */
export const quoted = (text: string) => text.replaceAll('&', '&amp;').replaceAll('"', '&quot;');

/** The attributes to paste into the step. An empty focus is written too, or the step would keep an earlier one. */
export function attributesOf(aim: Aim, variant: 'desktop' | 'mobile'): string {
  const suffix = variant === 'mobile' ? '-mobile' : '';
  return `data-orbit${suffix}="${orbitText(aim)}" data-focus${suffix}="${quoted(aim.focus)}"`;
}
