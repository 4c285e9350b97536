import sharp from 'sharp';

const MARGIN = 60;
const TESTS = {
  red: (r, g, b) => r > g + MARGIN && r > b + MARGIN,
  green: (r, g, b) => g > r + MARGIN && g > b + MARGIN,
  blue: (r, g, b) => b > r + MARGIN && b > g + MARGIN,
  yellow: (r, g, b) => r > b + MARGIN && g > b + MARGIN && Math.abs(r - g) < 30,
  /** Anything but the white page. */
  ink: (r, g, b) => Math.min(r, g, b) < 235,
};

/** A decoded PNG, with ways to ask what it shows. */
export async function pictureOf(png) {
  const { data, info } = await sharp(png).removeAlpha().raw().toBuffer({ resolveWithObject: true });
  const { width, height } = info;
  const at = (x, y) => {
    const start = 3 * (Math.round(y) * width + Math.round(x));
    return [data[start], data[start + 1], data[start + 2]];
  };
  return {
    data,
    width,
    height,
    at,

    /** How many pixels have a colour (a name above, or a test), their middle, and their bounds. */
    find(color, { left = 0, top = 0, right = width, bottom = height } = {}) {
      const test = TESTS[color] ?? color;
      const found = {
        count: 0,
        x: 0,
        y: 0,
        left: Infinity,
        top: Infinity,
        right: -Infinity,
        bottom: -Infinity,
      };
      for (let y = Math.max(0, Math.ceil(top)); y < Math.min(bottom, height); y++) {
        for (let x = Math.max(0, Math.ceil(left)); x < Math.min(right, width); x++) {
          if (!test(...at(x, y))) continue;
          found.count++;
          found.x += x;
          found.y += y;
          found.left = Math.min(found.left, x);
          found.right = Math.max(found.right, x);
          found.top = Math.min(found.top, y);
          found.bottom = Math.max(found.bottom, y);
        }
      }
      const size = { width: found.right - found.left + 1, height: found.bottom - found.top + 1 };
      return { ...found, ...size, x: found.x / found.count, y: found.y / found.count };
    },

    /** The share of pixels that differ from another picture's by more than `tolerance` in some channel. */
    differenceFrom(other, tolerance = 0) {
      let different = 0;
      for (let start = 0; start < data.length; start += 3) {
        const off = (channel) => Math.abs(data[start + channel] - other.data[start + channel]);
        if (!(Math.max(off(0), off(1), off(2)) <= tolerance)) different++;
      }
      return different / (width * height);
    },
  };
}
