/** The 2D canvas that shows a stage's picture while the WebGL canvas is in another stage. */
export function createCopy(holder: HTMLElement, source: HTMLCanvasElement) {
  let copy: HTMLCanvasElement | undefined;
  return {
    /** Copies the picture in the source's bottom left corner. */
    take(width: number, height: number) {
      copy ??= holder.appendChild(document.createElement('canvas'));
      if (copy.width !== width || copy.height !== height) Object.assign(copy, { width, height });
      const pen = copy.getContext('2d');
      pen?.clearRect(0, 0, width, height);
      pen?.drawImage(source, 0, height - source.height);
    },

    drop() {
      // Safari frees a canvas's memory only once it has no size.
      if (copy) Object.assign(copy, { width: 0, height: 0 }).remove();
      copy = undefined;
    },
  };
}
