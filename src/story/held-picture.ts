import { create } from '../common/dom.ts';

/** Copies the canvases of a stage's picture into a layer beside it, which stands in while the scene starts again. */
export function holdPicture(picture: HTMLElement) {
  const layer = create('div', { 'data-held': '', 'aria-hidden': 'true' });
  const copies = [...picture.querySelectorAll('canvas')].map((canvas) => {
    const copy = layer.appendChild(canvas.cloneNode() as HTMLCanvasElement);
    if (canvas.width * canvas.height > 0) copy.getContext('2d')?.drawImage(canvas, 0, 0);
    return copy;
  });
  picture.after(layer);

  function remove() {
    // Safari frees a canvas's memory only once it has no size.
    for (const copy of copies) Object.assign(copy, { width: 0, height: 0 });
    layer.remove();
  }

  return {
    remove,
    /** Call it when the scene has become ready, which starts the stylesheet's fade. */
    fadeOut: () =>
      void Promise.allSettled(layer.getAnimations().map(({ finished }) => finished)).then(remove),
  };
}
