import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { Color, FloatType, type Vector3 } from 'three';
import { EXRLoader } from 'three/addons/loaders/EXRLoader.js';
import { HDRLoader } from 'three/addons/loaders/HDRLoader.js';
import { HEAD_BYTES, sniff } from '../../assets/sniff.ts';
import { filterLighting } from './filter.ts';

/** Linear light, in rows from the top. */
interface Picture {
  width: number;
  height: number;
  light: Float32Array;
}

/** About as fine as the filter's samples, so that a small, bright sun cannot fall between them. */
const WIDEST = { panorama: 1024, face: 256 };
const LINEAR = Float32Array.from({ length: 256 }, (_, value) => new Color(value).b);

async function decode(file: string) {
  const bytes = readFileSync(file);
  const format = sniff(bytes.subarray(0, HEAD_BYTES), bytes.length);
  if (format === 'hdr' || format === 'exr') {
    const loader = format === 'hdr' ? new HDRLoader() : new EXRLoader();
    const { data, width = 0, height = 0 } = loader.setDataType(FloatType).parse(new Uint8Array(bytes).buffer);
    const values = data as Float32Array;
    return { width, height, values, linear: (value: number) => value, isUpsideDown: format === 'exr' };
  }
  const image = sharp(bytes).autoOrient().toColourspace('srgb').removeAlpha().raw();
  const { data, info } = await image.toBuffer({ resolveWithObject: true });
  return { ...info, values: data, linear: (value: number) => LINEAR[value] ?? 0, isUpsideDown: false };
}

async function readPicture(file: string, widest: number): Promise<Picture> {
  const { values, linear, isUpsideDown, ...source } = await decode(file);
  const channels = values.length / (source.width * source.height);
  const width = Math.min(source.width, widest);
  const height = Math.min(source.height, widest);
  const light = new Float32Array(width * height * 3);
  const counts = new Uint32Array(width * height);
  for (let y = 0; y < source.height; y++) {
    const row = Math.floor(((isUpsideDown ? source.height - 1 - y : y) * height) / source.height);
    for (let x = 0; x < source.width; x++) {
      const texel = row * width + Math.floor((x * width) / source.width);
      const count = (counts[texel] ?? 0) + 1;
      counts[texel] = count;
      for (let channel = 0; channel < 3; channel++) {
        const value = linear(
          values[(y * source.width + x) * channels + Math.min(channel, channels - 1)] ?? 0,
        );
        const mean = light[texel * 3 + channel] ?? 0;
        light[texel * 3 + channel] = mean + ((Number.isFinite(value) ? value : 0) - mean) / count;
      }
    }
  }
  return { width, height, light };
}

/** Interpolates at shares of the picture's width and height. */
function sample({ width, height, light }: Picture, u: number, v: number, out: Vector3): void {
  const within = (value: number, size: number) => Math.max(0, Math.min(size - 1, value));
  const [x, y] = [within(u * width - 0.5, width), within(v * height - 0.5, height)];
  out.set(0, 0, 0);
  for (let corner = 0; corner < 4; corner++) {
    const [right, down] = [corner & 1, corner >> 1];
    const weight = (right ? x % 1 : 1 - (x % 1)) * (down ? y % 1 : 1 - (y % 1));
    const at = 3 * (within(Math.floor(y) + down, height) * width + within(Math.floor(x) + right, width));
    out.x += weight * (light[at] ?? 0);
    out.y += weight * (light[at + 1] ?? 0);
    out.z += weight * (light[at + 2] ?? 0);
  }
}

/** WebGL's cube lookup, with x mirrored as three.js mirrors it: a face, and a place on it from -1 to 1. */
function onCube({ x: mirrored, y, z }: Vector3): [face: number, u: number, v: number] {
  const x = -mirrored;
  const major = Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
  if (major === Math.abs(x)) return [x > 0 ? 0 : 1, -z / x, -y / major];
  return major === Math.abs(y) ? [y > 0 ? 2 : 3, x / major, z / y] : [z > 0 ? 4 : 5, x / z, -y / major];
}

/** A `.lighting` file from one panorama or six cube faces, turned as three.js would show them. */
export async function lightingFrom(files: string[]): Promise<Uint8Array> {
  const widest = files.length === 1 ? WIDEST.panorama : WIDEST.face;
  const pictures = await Promise.all(files.map((file) => readPicture(file, widest)));
  return filterLighting((direction, out) => {
    if (pictures.length === 1) {
      const u = Math.atan2(direction.z, direction.x) / (2 * Math.PI) + 0.5;
      return sample(pictures[0] as Picture, u, Math.acos(direction.y) / Math.PI, out);
    }
    const [face, u, v] = onCube(direction);
    sample(pictures[face] as Picture, (u + 1) / 2, (v + 1) / 2, out);
  });
}
