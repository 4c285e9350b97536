import { entitiesOf, isName, LIST, REFERENCE, referencesIn, STRING } from './entities.ts';

const SOLID = entitiesOf('MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP', STRING);
const SHAPE = entitiesOf(String.raw`\w*SHAPE_REPRESENTATION`, STRING, LIST, REFERENCE);
const LINK = entitiesOf('SHAPE_REPRESENTATION_RELATIONSHIP', STRING, STRING, REFERENCE, REFERENCE);
const OWNER = entitiesOf('SHAPE_DEFINITION_REPRESENTATION', REFERENCE, REFERENCE);
const PRODUCT_SHAPE = entitiesOf('PRODUCT_DEFINITION_SHAPE', STRING, STRING, REFERENCE);
const PRODUCT = entitiesOf(
  String.raw`PRODUCT_DEFINITION(?:_WITH_\w+)?`,
  STRING,
  STRING,
  REFERENCE,
  REFERENCE,
);
const STYLE = entitiesOf('STYLED_ITEM', STRING, LIST, REFERENCE);

/** Each product that has solids, with the shape that they are placed in. */
function findProducts(text: string) {
  const all = (pattern: RegExp) =>
    new Map([...text.matchAll(pattern)].map(([, id = '', ...rest]) => [id, rest]));
  const [solids, shapes, productShapes, products] = [
    all(SOLID),
    all(SHAPE),
    all(PRODUCT_SHAPE),
    all(PRODUCT),
  ];
  const styled = new Set([...all(STYLE).values()].map(([, , item]) => item));
  const linked = new Map<string, string[]>();
  for (const [, , a = '', b = ''] of all(LINK).values()) {
    linked.set(a, [...(linked.get(a) ?? []), b]);
    linked.set(b, [...(linked.get(b) ?? []), a]);
  }
  return [...all(OWNER).values()].flatMap(([productShape = '', shape = '']) => {
    const id = productShapes.get(productShape)?.[2] ?? '';
    const own = [shape, ...(linked.get(shape) ?? [])];
    const bodies = own.flatMap((each) => {
      const [, items, space] = shapes.get(each) ?? [];
      return referencesIn(items).flatMap(
        (solid) => solids.get(solid)?.map((name) => ({ solid, name, space })) ?? [],
      );
    });
    const context = products.get(id)?.[3];
    return context && bodies.length > 0
      ? { id, shape, context, bodies, isStyled: own.some((each) => styled.has(each)) }
      : [];
  });
}

/**
 * Makes a part of each body of a product, since OpenCascade would join them and drop their names. That is done where
 * the bodies have names of their own, or are all that the file holds.
 */
export function withBodiesAsParts(text: string): string {
  const products = findProducts(text);
  const divided = products.filter(({ bodies, isStyled }) => {
    const names = new Set(bodies.map(({ name }) => name).filter(isName));
    // A colour for the whole shape would be lost.
    return !isStyled && bodies.length > 1 && (names.size > 1 || products.length === 1);
  });
  if (divided.length === 0) return text;

  let last = 0;
  for (const [, id] of text.matchAll(/#(\d+)\s*=/g)) last = Math.max(last, Number(id));
  const added: string[] = [];
  function add(entity: string) {
    added.push(`#${++last}=${entity};\n`);
    return `#${last}`;
  }
  const origin = add(`AXIS2_PLACEMENT_3D('',${add("CARTESIAN_POINT('',(0.,0.,0.))")},$,$)`);
  const identity = add(`ITEM_DEFINED_TRANSFORMATION('','',${origin},${origin})`);
  const trade = add(`PRODUCT_CONTEXT('',${add("APPLICATION_CONTEXT('')")},'mechanical')`);
  for (const { id, shape, context, bodies } of divided) {
    for (const [index, { solid, name, space }] of bodies.entries()) {
      const shown = isName(name) ? name : `'Body ${index + 1}'`;
      const version = add(
        `PRODUCT_DEFINITION_FORMATION('','',${add(`PRODUCT(${shown},${shown},'',(${trade}))`)})`,
      );
      const part = add(`PRODUCT_DEFINITION('','',${version},${context})`);
      const own = add(`ADVANCED_BREP_SHAPE_REPRESENTATION('',(${solid},${origin}),${space})`);
      add(`SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('','',${part})`)},${own})`);
      const use = add(`NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',${id},${part},$)`);
      const place = add(
        `(REPRESENTATION_RELATIONSHIP('','',${own},${shape})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${identity})SHAPE_REPRESENTATION_RELATIONSHIP())`,
      );
      add(
        `CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${place},${add(`PRODUCT_DEFINITION_SHAPE('','',${use})`)})`,
      );
    }
  }
  const moved = new Set(divided.flatMap(({ bodies }) => bodies.map(({ solid }) => solid)));
  const parents = new Set(divided.map(({ shape }) => shape));
  const emptied = text.replace(SHAPE, (whole, id, _name, items) => {
    const kept = referencesIn(items).filter((item) => !moved.has(item));
    const isChanged = parents.has(id) || kept.length < referencesIn(items).length;
    return isChanged ? whole.replace(`(${items})`, `(${[...kept, origin]})`) : whole;
  });
  const end = emptied.lastIndexOf('ENDSEC');
  return emptied.slice(0, end) + added.join('') + emptied.slice(end);
}
