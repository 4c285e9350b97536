/** Decodes an image off the main thread, with its values untouched. WebGL cannot flip a bitmap later. */
export async function decodeImage(blob: Blob, flipY: boolean): Promise<ImageBitmap> {
  const options: ImageBitmapOptions = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' };
  if (flipY) options.imageOrientation = 'flipY';
  if (!blob.type.includes('svg')) return createImageBitmap(blob, options);
  // Browsers draw SVG only through an element.
  const image = Object.assign(new Image(), { src: URL.createObjectURL(blob) });
  try {
    await image.decode();
    return await createImageBitmap(image, options);
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
