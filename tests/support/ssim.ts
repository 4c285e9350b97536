const WINDOW = 8;
const [C1, C2] = [(0.01 * 255) ** 2, (0.03 * 255) ** 2];

/** The structural similarity of two pictures' brightness, over the windows in which either shows something. */
export function ssim(a, b) {
  const light = ({ data }, at) => 0.299 * data[3 * at] + 0.587 * data[3 * at + 1] + 0.114 * data[3 * at + 2];
  let [total, windows] = [0, 0];
  for (let top = 0; top + WINDOW <= a.height; top += WINDOW / 2) {
    for (let left = 0; left + WINDOW <= a.width; left += WINDOW / 2) {
      let [sa, sb, saa, sbb, sab] = [0, 0, 0, 0, 0];
      const count = WINDOW ** 2;
      for (let pixel = 0; pixel < count; pixel++) {
        const at = (top + Math.floor(pixel / WINDOW)) * a.width + left + (pixel % WINDOW);
        const [x, y] = [light(a, at), light(b, at)];
        [sa, sb, saa, sbb, sab] = [sa + x, sb + y, saa + x * x, sbb + y * y, sab + x * y];
      }
      const [ma, mb] = [sa / count, sb / count];
      const [va, vb, covariance] = [saa / count - ma * ma, sbb / count - mb * mb, sab / count - ma * mb];
      // The empty page would flatter the result.
      if (va + vb < 1e-6 && Math.abs(ma - light(a, 0)) + Math.abs(mb - light(b, 0)) < 1e-6) continue;
      total += ((2 * ma * mb + C1) * (2 * covariance + C2)) / ((ma * ma + mb * mb + C1) * (va + vb + C2));
      windows++;
    }
  }
  return total / windows;
}
