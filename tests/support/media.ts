import sharp from 'sharp';
import { DataTexture, FloatType } from 'three';
import { EXRExporter } from 'three/addons/exporters/EXRExporter.js';
import { createDefaultContainer, write } from 'three/addons/libs/ktx-parse.module.js';

export const [RED, GREEN, BLUE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];

/** Pictures are functions from a place (0 to 1, right and down) to a colour. */
export const redOverBlue = (_, y) => (y < 0.5 ? RED : BLUE);

const pixelsOf = (paint, width, height) =>
  Array.from({ length: width * height }, (_, at) =>
    paint(((at % width) + 0.5) / width, (Math.floor(at / width) + 0.5) / height),
  );

export const imageOf = (paint, format = 'png', width = 32, height = width) =>
  sharp(Buffer.from(pixelsOf(paint, width, height).flat()), { raw: { width, height, channels: 3 } })
    .toFormat(format)
    .toBuffer();

export const tgaOf = (paint) =>
  Buffer.from([
    0,
    0,
    2,
    0,
    0,
    0,
    0,
    0,
    0,
    0,
    0,
    0,
    32,
    0,
    32,
    0,
    24,
    0x20,
    ...pixelsOf(paint, 32, 32).flatMap((color) => color.toReversed()),
  ]);

export const hdrOf = (paint, width, height) =>
  Buffer.concat([
    Buffer.from(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`),
    Buffer.from(pixelsOf(paint, width, height).flatMap((color) => [...color, 128])),
  ]);

export async function exrOf(paint, width, height) {
  const texels = pixelsOf((x, y) => paint(x, 1 - y), width, height).flatMap((color) => [...color, 255]);
  const texture = new DataTexture(
    Float32Array.from(texels, (value) => value / 255),
    width,
    height,
  );
  return Buffer.from(await new EXRExporter().parse(Object.assign(texture, { type: FloatType })));
}

/** Basis UASTC with mipmaps, made of blocks in its one-colour mode: the five bits 10111, then RGBA. */
export function ktx2Of(paint, size = 32) {
  const levels = Array.from({ length: Math.log2(size) + 1 }, (_, level) => {
    const blocks = Math.ceil((size >> level) / 4);
    const levelData = Buffer.alloc(16 * blocks * blocks);
    pixelsOf(paint, blocks, blocks).forEach((color, at) => {
      levelData.writeBigUInt64LE(
        (BigInt(Buffer.from([...color, 255]).readUInt32LE()) << 5n) | 0x17n,
        16 * at,
      );
    });
    return { levelData, uncompressedByteLength: levelData.length };
  });
  const container = {
    ...createDefaultContainer(),
    pixelWidth: size,
    pixelHeight: size,
    levelCount: levels.length,
    levels,
  };
  Object.assign(container.dataFormatDescriptor[0], {
    colorModel: 166,
    texelBlockDimension: [3, 3, 0, 0],
    bytesPlane: [16, 0, 0, 0, 0, 0, 0, 0],
    samples: [
      {
        bitOffset: 0,
        bitLength: 127,
        channelType: 0,
        samplePosition: [0, 0, 0, 0],
        sampleLower: 0,
        sampleUpper: 0xffffffff,
      },
    ],
  });
  return Buffer.from(write(container));
}

/** A WebM film that shows each picture for a quarter of a second. A lossy WebP holds a VP8 key frame. */
export async function webmOf(...paints) {
  const element = (id, ...content) => {
    const body = Buffer.concat(content.map((part) => Buffer.from(part)));
    return Buffer.concat([Buffer.from(id, 'hex'), Buffer.of(0x10, 0, body.length >> 8, body.length), body]);
  };
  const frames = await Promise.all(paints.map((paint) => imageOf(paint, 'webp')));
  const duration = Buffer.alloc(4);
  duration.writeFloatBE(250 * frames.length);
  const size = element('e0', element('b0', [32]), element('ba', [32]));
  const blocks = frames.map((webp, at) =>
    element('a3', [0x81, (250 * at) >> 8, 250 * at, 0x80], webp.subarray(20)),
  );
  return Buffer.concat([
    element('1a45dfa3', element('4282', 'webm')),
    element(
      '18538067',
      element('1549a966', element('2ad7b1', [0x0f, 0x42, 0x40]), element('4489', duration)),
      element(
        '1654ae6b',
        element(
          'ae',
          element('d7', [1]),
          element('73c5', [1]),
          element('83', [1]),
          element('86', 'V_VP8'),
          size,
        ),
      ),
      element('1f43b675', element('e7', [0]), ...blocks),
    ),
  ]);
}

/** Half a second of silence. */
export function wavOf() {
  const header = Buffer.from(
    '52494646c40f000057415645666d74201000000001000100401f0000401f00000100080064617461a00f0000',
    'hex',
  );
  return Buffer.concat([header, Buffer.alloc(4000, 128)]);
}
