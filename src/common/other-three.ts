/** An object, a geometry, a material or a texture of three.js's. */
interface Thing {
  name?: string;
  type?: string | number;
  geometry?: Thing;
  material?: Thing | Thing[];
  map?: Thing | null;
}

let isTold = false;

/**
 * Gives a function that warns, once on a page, if a thing or what it is drawn with is of another copy of three.js.
 * Two copies hand out the same ids, and two versions differ in their methods. `Base` is our `EventDispatcher`.
 */
export function otherThreeWarning(Base: abstract new () => object, revision: string) {
  function findOther(thing: Thing | Thing[] | null | undefined): Thing | undefined {
    if (Array.isArray(thing)) return thing.map(findOther).find(Boolean);
    if (!thing) return undefined;
    const { geometry, material, map } = thing;
    return thing instanceof Base ? (findOther(geometry) ?? findOther(material) ?? findOther(map)) : thing;
  }

  return (thing: Thing, where: string): void => {
    const other = isTold ? undefined : findOther(thing);
    if (!other) return;
    isTold = true;
    const kind = typeof other.type === 'string' ? other.type : 'Texture';
    const message = `Scrollstage: the ${kind}${other.name ? ` "${other.name}"` : ''} ${where} is of another copy of three.js than the one that draws it (r${revision}), and may show wrongly or not at all. Import three.js's classes from 'scrollstage/three'.`;
    // The console would take "%c" in a URL or a name for an instruction.
    console.warn(message.replace(/%(?=[cdfiosO])/g, '%%'));
  };
}
