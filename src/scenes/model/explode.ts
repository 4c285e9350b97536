import { Box3, Vector3 } from 'three';
import type { Explosion } from '../../markup/values.ts';
import { cloudOf } from '../../model/bounds.ts';
import type { Body, Sheet } from '../../model/parts.ts';

/** At amount 1 along an axis, the outermost parts move this many of the model's radii, however flat it is. */
const AXIAL_RADII = 1.2;

/** `data-explode`. Each part moves away from the model's centre in proportion to where it is at rest. */
export function createExplosion({ sheets }: Body) {
  const { center, radius } = cloudOf(sheets).sphere();
  const byPart = new Map<Sheet['part'], Sheet[]>();
  for (const sheet of sheets) byPart.set(sheet.part, [...(byPart.get(sheet.part) ?? []), sheet]);
  const arms = new Map<Sheet, Vector3>();
  const span = new Box3();
  for (const group of byPart.values()) {
    const cloud = cloudOf(group);
    const arm = cloud.isEmpty() ? new Vector3() : cloud.sphere().center.sub(center);
    span.expandByPoint(arm);
    for (const sheet of group) arms.set(sheet, arm);
  }
  const halfSpan = span.getSize(new Vector3()).multiplyScalar(0.5);

  return {
    /** What each part's arm from the centre is multiplied by, on each axis. */
    gainOf({ amount, axis }: Explosion = { amount: 0 }): Vector3 {
      if (axis === undefined) return new Vector3().setScalar(amount);
      const half = halfSpan.getComponent(axis);
      // Parts that all lie in one plane have no order along its normal, only rounding errors.
      return new Vector3().setComponent(
        axis,
        half > radius * 1e-3 ? (amount * AXIAL_RADII * radius) / half : 0,
      );
    },

    apply(gain: Vector3) {
      for (const sheet of sheets) sheet.offset.multiplyVectors(arms.get(sheet) ?? gain, gain);
    },
  };
}
