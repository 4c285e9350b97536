import { Color, SRGBColorSpace } from 'three';
import { computeColor, followColor, PAGE_COLOR } from '../../model/css-color.ts';
import type { SceneContext } from '../kind.ts';

/** Gives CSS colours as an element shows them. Each result follows the page's theme, so a material must hold it and not a copy. */
export function createColors({ picture, signal, invalidate }: SceneContext) {
  const updates: (() => void)[] = [];
  const watched = new Set<string>();

  function updateAll() {
    for (const update of updates) update();
    invalidate();
  }

  // Probes stand in the stage, where they disturb no text. A step's own properties are taken to change with the page's colours.
  function watch(css: string) {
    if (!watched.has(css)) followColor({ picture, signal, invalidate: updateAll }, css);
    watched.add(css);
  }

  return (element: HTMLElement, css: string): Color => {
    const color = new Color();
    const update = () => {
      const { x, y, z } = computeColor(element, css);
      color.setRGB(x, y, z, SRGBColorSpace);
    };
    update();
    updates.push(update);
    for (const each of [css, 'currentColor', PAGE_COLOR]) watch(each);
    return color;
  };
}
