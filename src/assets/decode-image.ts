/** Decodes an image off the main thread, with its values untouched. WebGL cannot flip a bitmap later. */
export async function decodeImage(blob: Blob, flipY: boolean): Promise<ImageBitmap> {
  const options: ImageBitmapOptions = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' };
  if (flipY) options.imageOrientation = 'flipY';
  if (!/^\s*</.test(await blob.slice(0, 64).text())) return createImageBitmap(blob, options);
  // Browsers draw SVG only through an element, and only if it is labelled as such.
  const image = Object.assign(new Image(), {
    src: URL.createObjectURL(blob.slice(0, blob.size, 'image/svg+xml')),
  });
  try {
    await image.decode();
    // One that has only a viewBox has no size of its own until it is drawn.
    const { width, height } = image;
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    canvas.getContext('2d')?.drawImage(image, 0, 0, width, height);
    return await createImageBitmap(canvas, options);
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
