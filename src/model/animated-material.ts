import type { Material } from 'three';
import { dataOf } from '../common/user-data.ts';

/** Lets a copy follow what clips do to a material, until the copy is disposed. */
export function followAnimation(source: Material, copy: Material, changed: () => void): void {
  if (!dataOf(source).isAnimated) return;
  const follow = ({ apply }: { apply(material: Material): void }) => {
    apply(copy);
    changed();
  };
  source.addEventListener('animated' as never, follow);
  copy.addEventListener('dispose', () => source.removeEventListener('animated' as never, follow));
}
