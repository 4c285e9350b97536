import { Vector4 } from 'three';
import { onAbort } from '../common/abort.ts';
import { colorsOf, mistake, type Scene } from '../markup/story.ts';
import { A_COLOR } from '../markup/values.ts';

/** The page's colour behind a scene. */
export const PAGE_COLOR = 'var(--scrollstage-background, var(--_page, Canvas))';

/** A computed colour in any of CSS's spaces, as sRGB and alpha from 0 to 1. */
function toRgba(computed: string, out = new Vector4()): Vector4 {
  const pen = document.createElement('canvas').getContext('2d', { willReadFrequently: true });
  if (!pen) return out;
  pen.fillStyle = computed;
  pen.fillRect(0, 0, 1, 1);
  return out.fromArray(pen.getImageData(0, 0, 1, 1).data).divideScalar(255);
}

/** Any CSS colour, custom properties included, as an element would show it now. */
export function computeColor(element: HTMLElement, css: string): Vector4 {
  const probe = element.appendChild(document.createElement('i'));
  probe.style.color = css;
  const rgba = toRgba(getComputedStyle(probe).color);
  probe.remove();
  return rgba;
}

export interface ColorContext {
  /** Where custom properties are looked up. */
  picture: HTMLElement;
  signal: AbortSignal;
  /** Has the scene posed and drawn again. */
  invalidate(): void;
}

/** Any CSS colour, as sRGB and alpha that follow the page's theme. One that means nothing is transparent. */
export function followColor({ picture, signal, invalidate }: ColorContext, css: string): Vector4 {
  const probe = picture.appendChild(document.createElement('i'));
  // A transition is the only event that tells of a new computed value, whatever caused it.
  probe.style.cssText = 'all:unset!important;transition:background-color 1ms,color 1ms!important';
  probe.style.setProperty('background-color', css, 'important');
  onAbort(signal, () => probe.remove());
  const rgba = toRgba(getComputedStyle(probe).backgroundColor);
  probe.addEventListener('transitionend', (event) => {
    event.stopPropagation();
    toRgba(getComputedStyle(probe).backgroundColor, rgba);
    invalidate();
  });
  return rgba;
}

/** A mistake for each colour in one of a scene's attributes that the browser does not know. */
export const unknownColors = (scene: Scene<HTMLElement>, key: string) =>
  colorsOf(scene)
    .filter(({ written, color }) => written.key === key && !CSS.supports('color', color))
    .map(({ written, color }) =>
      mistake(written, 'bad-value', `${color === written.text ? '' : `for "${color}", `}expected ${A_COLOR}`),
    );
