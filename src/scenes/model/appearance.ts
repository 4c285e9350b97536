import { type Material, Mesh, MeshBasicMaterial, type Plane, type Scene } from 'three';
import type { Drawable } from '../../assets/model.ts';
import { clamp, lerp } from '../../common/math.ts';
import type { StepValues } from '../../markup/grammar.ts';
import { findNamed } from '../../markup/names.ts';
import { type Body, type Sheet, twinOf } from '../../model/parts.ts';
import { CASTER_LAYER } from '../../render/ground-shadow.ts';
import type { Place } from './place.ts';

const GHOST_OPACITY = 0.13;
const ORDER_STEPS = 10_000;

/** A sheet in one material: as the file has it, and ready to be faded. */
interface Coat {
  solid: Drawable;
  faded?: Drawable;
}

/**
 * `data-highlight`, `data-hide` and `data-variant`. Faded sheets of equal opacity first lay down their depth
 * together and then their colour, so only the nearest surface of them shows: nothing depends on how they sort.
 * Every mesh that any step will need is made here, so that no shader is compiled in mid-scroll.
 */
export function createCoats(body: Body, scene: Scene, clippingPlanes: Plane[] | null) {
  const wardrobes = body.sheets.map((sheet) => ({
    sheet,
    coats: new Map<Material, Coat>(),
    depth: undefined as Drawable | undefined,
  }));
  const all: Drawable[] = [];

  function add(sheet: Sheet, material: Material, casts: boolean): Drawable {
    const twin = twinOf(sheet, Object.assign(material, { clippingPlanes }));
    if (casts) twin.layers.enable(CASTER_LAYER);
    scene.add(twin);
    all.push(twin);
    return twin;
  }

  function coatFor(wardrobe: (typeof wardrobes)[number], material: Material, fades: boolean): Coat {
    const { sheet, coats } = wardrobe;
    const coat = coats.get(material) ?? { solid: add(sheet, material, true) };
    coats.set(material, coat);
    if (!fades) return coat;
    const seeThrough = { transparent: true, depthWrite: false, forceSinglePass: true };
    coat.faded ??= add(sheet, Object.assign(material.clone(), seeThrough), true);
    if (material.transparent || material.alphaTest > 0 || !(sheet.object instanceof Mesh)) return coat;
    const behind = { polygonOffset: true, polygonOffsetUnits: 2, forceSinglePass: true };
    wardrobe.depth ??= add(
      sheet,
      new MeshBasicMaterial({ ...behind, colorWrite: false, transparent: true, side: material.side }),
      false,
    );
    return coat;
  }

  function wear({ solid, faded }: Coat, opacity: number, order: number) {
    const twin = opacity < 1 && faded ? faded : solid;
    twin.visible = opacity > 0;
    if (twin !== faded) return;
    twin.material.opacity = opacity * (solid.material.transparent ? solid.material.opacity : 1);
    twin.material.alphaTest = solid.material.alphaTest * opacity || solid.material.alphaTest;
    twin.renderOrder = order;
  }

  return (steps: StepValues[]) => {
    const looks = steps.map(({ highlight, hide, variant }) => ({
      lit: new Set(body.select(highlight).sheets),
      hidden: new Set(body.select(hide).sheets),
      variant: variant ? (findNamed(variant, body.model.outline.variants).matches[0] ?? -1) : -1,
    }));
    const plans = wardrobes.map((wardrobe) => {
      const { sheet } = wardrobe;
      const opacities = looks.map(({ lit, hidden }) => {
        return hidden.has(sheet) ? 0 : lit.size === 0 || lit.has(sheet) ? 1 : GHOST_OPACITY;
      });
      const materials = looks.map(({ variant }) => sheet.variants[variant] ?? sheet.object.material);
      const fades = opacities.some((opacity) => opacity < 1) || new Set(materials).size > 1;
      return { wardrobe, opacities, coats: materials.map((material) => coatFor(wardrobe, material, fades)) };
    });

    return ({ from, to, t: eased }: Place) => {
      const t = clamp(eased);
      for (const twin of all) twin.visible = false;
      for (const { wardrobe, opacities, coats } of plans) {
        const { sheet, depth } = wardrobe;
        const before = coats[t < 1 ? from : to] as Coat;
        const after = coats[to] as Coat;
        const opacity = lerp(opacities[from] ?? 1, opacities[to] ?? 1, t);
        const order = 3 * Math.round((1 - opacity) * ORDER_STEPS);
        sheet.opacity = opacity;
        sheet.dress.from = before.solid.material;
        sheet.dress.to = after.solid.material;
        sheet.dress.t = t;
        if (depth) {
          depth.visible = opacity > 0 && opacity < 1;
          depth.renderOrder = order;
        }
        if (before === after) {
          wear(before, opacity, order + 1);
          continue;
        }
        // The new material is laid over the old, and the two together let through what one would.
        const over = opacity * t;
        const under = before.solid.material.transparent ? opacity - over : (opacity - over) / (1 - over);
        wear(before, under, order + 1);
        wear(after, over, order + 2);
      }
    };
  };
}
