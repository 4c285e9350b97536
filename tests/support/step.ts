const real = (value) => (Number.isInteger(value) ? `${value}.` : `${value}`);
const quoted = (text) => `'${text.replaceAll("'", "''")}'`;

/**
 * A STEP file, Z up. Products are listed by name, parents last.
 * - `bodies`: `{ name, box: [x, y, z] }` or `{ name, cylinder: [radius, height] }`, with `at`, `color` and `topColor`.
 * - `uses`: `{ of, at, names }`, where `names` are the occurrence's id, name and description.
 */
export function stepOf(products, { unit = 'mm', schema = 'AUTOMOTIVE_DESIGN' } = {}) {
  const lines = [];
  const add = (entity) => `#${lines.push(`#${lines.length + 1}=${entity};`)}`;
  const point = (at) => add(`CARTESIAN_POINT('',(${at.map(real)}))`);
  const direction = (along) => add(`DIRECTION('',(${along.map(real)}))`);
  const frame = (at, z = [0, 0, 1], x = [1, 0, 0]) =>
    add(`AXIS2_PLACEMENT_3D('',${point(at)},${direction(z)},${direction(x)})`);
  const vertex = (at) => add(`VERTEX_POINT('',${point(at)})`);
  const bound = (...edges) => {
    const used = edges.map(([edge, forwards]) =>
      add(`ORIENTED_EDGE('',*,*,${edge},.${forwards ? 'T' : 'F'}.)`),
    );
    return add(`FACE_BOUND('',${add(`EDGE_LOOP('',(${used}))`)},.T.)`);
  };
  const face = (surface, ...bounds) => add(`ADVANCED_FACE('',(${bounds}),${add(surface)},.T.)`);
  const unitVector = (axis, sign = 1) => [0, 0, 0].with(axis, sign);

  /** The top face comes last. */
  function boxFaces(size, at) {
    const corner = (bits) => at.map((low, axis) => low + ((bits >> axis) & 1) * size[axis]);
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => vertex(corner(bits)));
    const edges = {};
    function edge(from, to) {
      const [low, high] = [from & to, from | to];
      const line = () =>
        add(
          `LINE('',${point(corner(low))},${add(`VECTOR('',${direction(unitVector(Math.log2(low ^ high)))},1.)`)})`,
        );
      edges[[low, high]] ??= add(`EDGE_CURVE('',${corners[low]},${corners[high]},${line()},.T.)`);
      return [edges[[low, high]], from === low];
    }
    return [0, 1, 2].flatMap((axis) =>
      [0, 1].map((side) => {
        const [u, v] = [1 << ((axis + 1) % 3), 1 << ((axis + 2) % 3)];
        const ring = (side ? [0, u, u + v, v] : [0, v, u + v, u]).map((bits) => bits + (side << axis));
        const plane = frame(corner(ring[0]), unitVector(axis, 2 * side - 1), unitVector((axis + 1) % 3));
        return face(
          `PLANE('',${plane})`,
          bound(...ring.map((bits, next) => edge(bits, ring[(next + 1) % 4]))),
        );
      }),
    );
  }

  function cylinderFaces([radius, height], [x, y, z]) {
    const [low, high] = [z, z + height].map((level) => {
      const start = vertex([x + radius, y, level]);
      return add(
        `EDGE_CURVE('',${start},${start},${add(`CIRCLE('',${frame([x, y, level])},${real(radius)})`)},.T.)`,
      );
    });
    return [
      face(
        `CYLINDRICAL_SURFACE('',${frame([x, y, z])},${real(radius)})`,
        bound([low, true]),
        bound([high, false]),
      ),
      face(`PLANE('',${frame([x, y, z], [0, 0, -1])})`, bound([low, false])),
      face(`PLANE('',${frame([x, y, z + height])})`, bound([high, true])),
    ];
  }

  const styles = [];
  function paint(item, color) {
    if (!color) return;
    const style = [
      "FILL_AREA_STYLE_COLOUR('',#)",
      "FILL_AREA_STYLE('',(#))",
      'SURFACE_STYLE_FILL_AREA(#)',
      "SURFACE_SIDE_STYLE('',(#))",
      'SURFACE_STYLE_USAGE(.BOTH.,#)',
      'PRESENTATION_STYLE_ASSIGNMENT((#))',
    ].reduce((inner, outer) => add(outer.replace('#', inner)), add(`COLOUR_RGB('',${color.map(real)})`));
    styles.push(add(`STYLED_ITEM('',(${style}),${item})`));
  }

  function solid({ name = '', box, cylinder, at = [0, 0, 0], color, topColor }) {
    const faces = box ? boxFaces(box, at) : cylinderFaces(cylinder, at);
    const body = add(`MANIFOLD_SOLID_BREP(${quoted(name)},${add(`CLOSED_SHELL('',(${faces}))`)})`);
    paint(body, color);
    paint(faces.at(-1), topColor);
    return body;
  }

  const metric = add(`(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(${unit === 'm' ? '$' : '.MILLI.'},.METRE.))`);
  const inch = () =>
    add(
      `(CONVERSION_BASED_UNIT('INCH',${add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),${metric})`)})LENGTH_UNIT()NAMED_UNIT(${add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)')}))`,
    );
  const units = [
    unit === 'in' ? inch() : metric,
    add('(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))'),
  ];
  const space = add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((${units}))REPRESENTATION_CONTEXT('',''))`,
  );
  const application = add("APPLICATION_CONTEXT('design')");
  const made = {};
  for (const [name, { bodies = [], uses = [] }] of Object.entries(products)) {
    const product = add(
      `PRODUCT(${quoted(name)},${quoted(name)},'',(${add(`PRODUCT_CONTEXT('',${application},'mechanical')`)}))`,
    );
    const definition = add(
      `PRODUCT_DEFINITION('design','',${add(`PRODUCT_DEFINITION_FORMATION('','',${product})`)},${add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`)})`,
    );
    const [origin, places] = [frame([0, 0, 0]), uses.map(({ at = [0, 0, 0] }) => frame(at))];
    const shape = add(`SHAPE_REPRESENTATION('',(${[origin, ...places]}),${space})`);
    add(`SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`);
    if (bodies.length > 0)
      add(
        `SHAPE_REPRESENTATION_RELATIONSHIP('','',${shape},${add(`ADVANCED_BREP_SHAPE_REPRESENTATION('',(${bodies.map(solid)}),${space})`)})`,
      );
    for (const [at, { of, names = [`NAUO${lines.length}`, ' ', ' '] }] of uses.entries()) {
      const use = add(
        `NEXT_ASSEMBLY_USAGE_OCCURRENCE(${names.map(quoted)},${definition},${made[of].definition},$)`,
      );
      const move = add(`ITEM_DEFINED_TRANSFORMATION('','',${made[of].origin},${places[at]})`);
      const relation = add(
        `(REPRESENTATION_RELATIONSHIP('','',${made[of].shape},${shape})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${move})SHAPE_REPRESENTATION_RELATIONSHIP())`,
      );
      add(
        `CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relation},${add(`PRODUCT_DEFINITION_SHAPE('','',${use})`)})`,
      );
    }
    made[name] = { definition, shape, origin };
  }
  if (styles.length > 0)
    add(`MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(${styles}),${space})`);
  return `ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('${schema}'));\nENDSEC;\nDATA;\n${lines.join('\n')}\nENDSEC;\nEND-ISO-10303-21;\n`;
}

/** A red plate of 80 × 40 × 10 mm with a blue top, under two units of two green pins, which are 30 mm tall. */
export const jig = (options) =>
  stepOf(
    {
      Träger: { bodies: [{ box: [80, 40, 10], color: [1, 0, 0], topColor: [0, 0, 1] }] },
      Pin: { bodies: [{ cylinder: [5, 30], color: [0, 0.5, 0] }] },
      'Pin unit': {
        uses: [
          { of: 'Pin', at: [0, 10, 0] },
          { of: 'Pin', at: [0, 30, 0], names: ['7', 'Next assembly relationship', "Pin 'B'"] },
        ],
      },
      Jig: {
        uses: [
          { of: 'Träger', names: ['1', '=>[0:1:1:2]', ''] },
          { of: 'Pin unit', at: [20, 0, 10] },
          { of: 'Pin unit', at: [60, 0, 10], names: ['Pin unit:2', 'Pin unit:2', ''] },
        ],
      },
    },
    options,
  );
