import { lerp } from '../../../common/math.ts';
import { memo } from '../../../common/memo.ts';
import { namesOfEach } from '../../../markup/part-values.ts';
import type { Mover } from '../../../model/movers.ts';
import { createTransforms } from '../../../model/transforms.ts';
import type { Hooks, ModelScene, Step } from '../feature.ts';

/** `data-scale`. */
export default function scale({ parts }: ModelScene): Hooks {
  const transforms = createTransforms(parts);
  let factorsAt = (_: Step) => new Map<Mover, number>();

  return {
    plan(steps) {
      transforms.select(steps.flatMap(({ values }) => namesOfEach(values.scale ?? [])));
      factorsAt = memo(({ values }) => {
        const entries = values.scale ?? [];
        return new Map(
          entries.flatMap(({ parts: name, value }) => transforms.named(name).map((mover) => [mover, value])),
        );
      });
    },

    pose({ from, to, t }) {
      const [before, after] = [factorsAt(from), factorsAt(to)];
      transforms.apply((mover, { scale }) =>
        scale.setScalar(lerp(before.get(mover) ?? 1, after.get(mover) ?? 1, t)),
      );
    },
  };
}
