import { lerp } from '../common/math.ts';
import { getOrMake } from '../common/memo.ts';
import type { Batch, Batches } from './batches/batch.ts';
import { createLayer, type Layer, type LayerOptions, type Role } from './layer.ts';
import { type Appearance, HIDDEN, type Look, materialOf } from './look.ts';
import type { Parts } from './parts.ts';
import type { Primitive } from './primitive.ts';

/** A look for each primitive of a model. */
export type Looks = readonly Look[];

export type Drawing = ReturnType<typeof createDrawing>;

/**
 * Draws a model between two sets of looks. Its primitives are sorted into layers only when those change, so a
 * frame costs as much as there are layers, however many parts there are. `fades` says whether any will be faded.
 */
export function createDrawing(parts: Parts, batches: Batches, options: LayerOptions, fades: boolean) {
  const pools = batches.list.map((batch) => ({
    batch,
    layers: [createLayer(batch, options, parts.factors)],
  }));
  if (fades) for (const { layers } of pools) layers[0]?.prepareFade();
  const shown: { layer: Layer; appearance: Appearance; role: Role }[] = [];
  const appearances: Appearance[] = [];
  const last = { from: [] as Looks, to: [] as Looks, t: 0, visibility: 0 };

  function shareAppearances(from: Looks, to: Looks) {
    const known = new Map<Look, Map<Look, Appearance>>();
    const faded = new Map<Look, Map<number, Look>>();
    function lookOf(primitive: Primitive, looks: Looks): Look {
      const look = primitive.isVisible ? (looks[primitive.index] as Look) : HIDDEN;
      if (parts.factors.size === 0) return look;
      const material = materialOf(primitive, look);
      const opacity = (material.transparent ? undefined : parts.factors.get(material)?.opacity) ?? 1;
      if (opacity === 1) return look;
      const byOpacity = getOrMake(faded, look, () => new Map<number, Look>());
      return getOrMake(byOpacity, opacity, () => ({ ...look, opacity: look.opacity * opacity }));
    }
    for (const primitive of parts.primitives) {
      const before = lookOf(primitive, from);
      const after = lookOf(primitive, to);
      const byAfter = known.get(before) ?? getOrMake(known, before, () => new Map());
      if (!byAfter.has(after)) byAfter.set(after, { from: before, to: after, t: 0, opacity: 1 });
      primitive.appearance = byAfter.get(after) as Appearance;
    }
    appearances.splice(0, Infinity, ...[...known.values()].flatMap((byAfter) => [...byAfter.values()]));
  }

  function sortIntoLayers({ batch, layers }: { batch: Batch; layers: Layer[] }) {
    const groups = new Map<Appearance, Record<Role, number[]>>();
    batch.members.forEach(({ primitive, material }, member) => {
      const { appearance } = primitive;
      const isOld = materialOf(primitive, appearance.from) === material;
      const isNew = materialOf(primitive, appearance.to) === material;
      if (!(isOld || isNew) || appearance.from.opacity + appearance.to.opacity === 0) return;
      if (!groups.has(appearance)) groups.set(appearance, { only: [], old: [], new: [] });
      groups.get(appearance)?.[isOld && isNew ? 'only' : isOld ? 'old' : 'new'].push(member);
    });
    for (const layer of layers) layer.hide();
    let used = 0;
    for (const [appearance, byRole] of groups) {
      for (const [role, members] of Object.entries(byRole) as [Role, number[]][]) {
        if (members.length === 0) continue;
        const layer = layers[used] ?? createLayer(batch, options, parts.factors);
        layers[used++] = layer;
        layer.select(members);
        shown.push({ layer, appearance, role });
      }
    }
  }

  const drawing = {
    /** Counts the changes of look. */
    version: 0,

    /** Has the next `show` read the looks again. */
    invalidate() {
      last.visibility = -1;
    },

    /** Call it after posing, and then update the batches. `t` runs from 0 to 1. */
    show(from: Looks, to: Looks, t: number) {
      const isSorted = from === last.from && to === last.to && parts.visibility === last.visibility;
      if (isSorted && (t === last.t || from === to)) return;
      last.from = from;
      last.to = to;
      last.t = t;
      last.visibility = parts.visibility;
      drawing.version++;
      if (!isSorted) {
        shown.length = 0;
        shareAppearances(from, to);
        pools.forEach(sortIntoLayers);
      }
      for (const appearance of appearances) {
        appearance.t = t;
        appearance.opacity = lerp(appearance.from.opacity, appearance.to.opacity, t);
      }
      for (const { layer, appearance, role } of shown) layer.show(appearance, role);
    },
  };
  return drawing;
}
