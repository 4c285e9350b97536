import { placesOf } from '../places.ts';

export { HUES } from '../places.ts';
export const FOUR_COLORS = ['red', 'green', 'blue', 'yellow'];

/** Takes every pixel into account, as a line needs. */
export const expectLinePlaces = placesOf(
  '6d03de9',
  new URL('../released/6d03de9/places.json', import.meta.url),
);

/** Finds only pixels whose four neighbours have their colour too: where red meets green, antialiasing makes yellow. */
function withoutFringes({ data, width, height }) {
  function find(test) {
    const mask = new Uint8Array(width * height);
    for (let at = 0; at < mask.length; at++)
      mask[at] = test(data[3 * at], data[3 * at + 1], data[3 * at + 2]);
    let [count, sumX, sumY, left, top, right, bottom] = [0, 0, 0, width, height, 0, 0];
    for (let y = 1; y < height - 1; y++) {
      for (let x = 1; x < width - 1; x++) {
        const at = y * width + x;
        if (!(mask[at] && mask[at - 1] && mask[at + 1] && mask[at - width] && mask[at + width])) continue;
        count++;
        sumX += x;
        sumY += y;
        [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), y];
      }
    }
    return { count, x: sumX / count, y: sumY / count, left, top, right, bottom };
  }
  return { find };
}

export const expectPlaces = (name, picture, colors) =>
  expectLinePlaces(name, withoutFringes(picture), colors);
