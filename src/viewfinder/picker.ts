import type { ModelScene } from '../index.ts';
import { quoted } from './draft.ts';
import { copyWith, type createShadow } from './shadow-dom.ts';
import type { Picked } from './surface-point.ts';

export const PICKER = {
  panel: `<div class="picked" hidden>
    <label><span>Radius</span><input name="radius" type="range" min="-3" max="3" step="0.1"><span aria-hidden="true"></span></label>
    <div class="point"><code></code><button class="close-up">Close-up</button><button class="copy-point" aria-live="polite"></button></div>
  </div>`,
  ring: '<div class="ring" hidden></div>',
};

/** The viewfinder's picked point: spelled in the panel, and ringed on the stage at its radius. */
export function createPicker(
  find: ReturnType<typeof createShadow>['find'],
  sceneOf: () => ModelScene | undefined,
  actions: { show(): void; closeUp(point: string): void },
) {
  const dial = find<HTMLInputElement>('[name=radius]');
  let picked: Picked | undefined;
  let nextFrame = 0;
  const radius = () => Number(((picked?.radius ?? 0) * 2 ** dial.valueAsNumber).toPrecision(2));
  const text = () => `${picked?.point} ${radius()}`;

  function ring() {
    const scene = sceneOf();
    const seen = scene && picked?.locate(scene, radius());
    find('.ring').hidden = !seen;
    if (picked) nextFrame = requestAnimationFrame(ring);
    if (!scene || !seen) return;
    const { left, top, width, height } = scene.stage.getBoundingClientRect();
    Object.assign(find('.ring').style, {
      left: `${left + ((1 + seen.x) * width) / 2}px`,
      top: `${top + ((1 - seen.y) * height) / 2}px`,
      width: `${seen.radius * height}px`,
      height: `${seen.radius * height}px`,
    });
  }

  function show() {
    find('output').textContent = picked?.part ?? '';
    find('.picked').hidden = !picked;
    find('.point code').textContent = quoted(text());
    find('[name=radius] + span').textContent = String(radius());
    dial.setAttribute('aria-valuetext', String(radius()));
    find('.copy-point').textContent = 'Copy point';
    cancelAnimationFrame(nextFrame);
    ring();
    actions.show();
  }

  dial.addEventListener('input', show);
  find('.close-up').addEventListener('click', () => actions.closeUp(text()));
  find('.copy-point').addEventListener('click', () => copyWith(find('.copy-point'), quoted(text())));

  return {
    async pick({ clientX, clientY }: MouseEvent) {
      // It needs three.js, which a page without a model never loads.
      const { pickPoint } = await import('./surface-point.ts');
      const scene = sceneOf();
      if (!scene) return;
      const { left, top, width, height } = scene.stage.getBoundingClientRect();
      const [x, y] = [(2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height];
      picked = pickPoint(scene, x, y, height);
      dial.value = '0';
      show();
    },

    clear() {
      picked = undefined;
      show();
    },
  };
}
