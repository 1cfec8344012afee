// Seeded functions of HLSL, each of which gives a float4 that depends on all that it has done.
import { seededRandom } from '../support/random.mjs';
import { BOOL, Expressions, FLOAT, INT, list, numeric } from './random-expression.mjs';

const FLOAT4 = numeric('float', 4);

/** The uniforms. */
export const INPUTS = [
  { name: '_A', type: FLOAT4, value: [0.5, -1.25, 2, 0] },
  { name: '_B', type: FLOAT4, value: [-0.5, 1.5, -2.75, 1] },
  { name: '_I', type: numeric('int', 4), value: [3, -2, 0, 1] },
  { name: '_M', type: numeric('float', 4, 4), value: list(16, (i) => (((i * 7) % 16) - 6) / 4) },
  {
    name: '_List',
    type: { element: FLOAT4, count: 2 },
    value: [
      [3, -2, 0.25, 2.5],
      [0, 1, -1, 1.75],
    ],
  },
];

/** Their constant buffer, as 32-bit words. Each fills whole registers, so there is no padding. */
export const CONSTANT_BUFFER = INPUTS.flatMap(({ type, value }) =>
  type.scalar === 'int' ? value : [...new Int32Array(Float32Array.from(value.flat()).buffer)],
);

const declare = ({ name, type }) =>
  type.element ? `${type.element.name} ${name}[${type.count}]` : `${type.name} ${name}`;

/** `calls` counts the operands that are evaluated. It is read only after them, so their order does not matter. */
export const COMMON = `${INPUTS.map((input) => `${declare(input)};`).join('\n')}
static int calls = 0;
bool countBool(bool b) { calls++; return b; }
int countInt(int i) { calls += 2; return i; }
float countFloat(float f) { ++calls; return f; }
float which(bool b) { return b ? 1 : 2; }
float which(int i) { return i + 3; }
float which(float f) { return f - 1; }
float which(float2 v) { return v.y; }
float which(int2 v) { return v.x; }
float which(float3 v) { return v.z * 2; }`;

const COMMON_FUNCTIONS = [
  { name: 'countBool', result: BOOL, parameters: [BOOL] },
  { name: 'countInt', result: INT, parameters: [INT] },
  { name: 'countFloat', result: FLOAT, parameters: [FLOAT] },
  ...[BOOL, INT, FLOAT, numeric('float', 2), numeric('int', 2), numeric('float', 3)].map((type) => ({
    name: 'which',
    result: FLOAT,
    parameters: [type],
    overloaded: true,
  })),
];

/** The scalars and vectors that a variable is made of. */
function leavesOf({ name, type }) {
  if (type.fields) return type.fields.flatMap((field) => leavesOf({ name: `${name}.${field.name}`, type: field.type }));
  const element = type.element ?? (type.rows && numeric('float', type.size));
  if (!element) return [{ name, type }];
  return list(type.count ?? type.rows, (i) => leavesOf({ name: `${name}[${i}]`, type: element })).flat();
}

class Case extends Expressions {
  globals = [];
  structs = [];
  procedures = [];
  names = 0;

  constructor(seed, webgl) {
    super(seededRandom(seed), webgl);
    this.seed = seed;
    // With no uniforms, a compiler can work out much of the case beforehand.
    this.variables = this.random.chance(0.8) ? [...INPUTS] : [];
    this.functions = [...COMMON_FUNCTIONS];
  }

  newName = (stem) => `${stem}${this.names++}`;
  newGlobalName = (stem) => this.newName(`${stem}${this.seed}_`);

  /** What `make` gives, with `variables` in scope meanwhile. */
  scoped(variables, make) {
    const outer = this.variables;
    this.variables = [...outer, ...variables];
    const made = make();
    this.variables = outer;
    return made;
  }

  // ---- Declarations

  anyStoredType() {
    return this.oneOf(
      () => this.anyType(),
      () => this.anyType(),
      () => this.random.pick(this.structs),
      () => ({ element: numeric(this.anyScalar(), this.random.int(1, 3)), count: this.random.int(2, 3) }),
    );
  }

  addStruct() {
    const fields = list(this.random.int(1, 3), (i) => ({ name: `m${i}`, type: this.anyStoredType() }));
    const type = { name: this.newGlobalName('S'), fields };
    this.structs.push(type);
    this.globals.push(`struct ${type.name} { ${fields.map((field) => `${declare(field)};`).join(' ')} };`);
  }

  braces(type) {
    const parts = type.fields?.map((field) => field.type) ?? (type.element && list(type.count, () => type.element));
    const item = (part) => (part.scalar ? this.exact(part, 1) : this.braces(part));
    const items = parts?.map(item) ?? list(type.components, () => this.exact(numeric(type.scalar), 0));
    return `{ ${items.join(', ')} }`;
  }

  declaration() {
    const type = this.anyStoredType();
    const value = this.oneOf(
      type.components !== 1 && (() => this.braces(type)),
      type.scalar && (() => this.loose(type, 3)),
      type.scalar && (() => this.loose(type, 2)),
      type.fields && (() => `(${type.name})0`),
      type.fields && (() => this.variables.find((variable) => variable.type === type)?.name),
    );
    const constant = this.random.chance(0.1);
    const variable = { name: this.newName('v'), type, writable: !constant, constant };
    this.variables.push(variable);
    return `${constant ? 'const ' : ''}${declare(variable)} = ${value};`;
  }

  addStatic() {
    const variable = { name: this.newGlobalName('g'), type: this.anyType(), constant: true };
    this.globals.push(`static const ${declare(variable)} = ${this.literal(variable.type)};`);
    this.variables.push(variable);
  }

  newParameters = (count) => list(count, () => ({ name: this.newName('p'), type: this.anyType(), writable: true }));

  addFunction() {
    const [name, result, hasDefault] = [this.newGlobalName('f'), this.anyType(), this.random.chance(0.5)];
    const parameters = this.newParameters(this.random.int(1, 3));
    const head = parameters.map(declare).join(', ') + (hasDefault ? ` = ${this.literal(parameters.at(-1).type)}` : '');
    const body = this.scoped(parameters, () => `${this.statement(1)}\n  return ${this.loose(result, 2)};`);
    this.globals.push(`${result.name} ${name}(${head}) {\n  ${body}\n}`);
    this.functions.push({ name, result, parameters: parameters.map(({ type }) => type), hasDefault });
  }

  /** `void name(given, out or inout changed)` */
  addProcedure() {
    const [name, reads] = [this.newGlobalName('set'), this.random.chance(0.5)];
    const [given, changed] = this.newParameters(2);
    changed.type = numeric(this.random.pick(['float', 'float', 'int']), this.random.int(1, 2));
    const body = this.scoped(
      reads ? [given, changed] : [given],
      () => `${changed.name} = ${this.loose(changed.type, 2)};`,
    );
    this.globals.push(`void ${name}(${declare(given)}, ${reads ? 'inout' : 'out'} ${declare(changed)}) { ${body} }`);
    this.procedures.push({ name, given: given.type, changed: changed.type });
  }

  // ---- Statements

  /** A part of a writable variable whose type is `wanted`, if a few tries find one. */
  target(wanted = () => true) {
    const writable = this.variables.filter((variable) => variable.writable);
    for (let tries = writable.length > 0 ? 8 : 0; tries > 0; tries--) {
      const part = this.partOf(this.random.pick(writable), 1);
      if (wanted(part.type)) return part;
    }
    return undefined;
  }

  assignment() {
    const { pick } = this.random;
    const { name, type } = this.target() ?? {};
    if (!name) return 'calls++;';
    // glslang converts the right side of `int *= float` first, which HLSL does not.
    const operand = (depth) => this.exact(type.rows ? FLOAT : pick([type, numeric(type.scalar)]), depth);
    const counts = type.scalar !== 'bool';
    return this.oneOf(
      () => `${name} = ${this.loose(type, 3)};`,
      counts && (() => `${name} ${pick(['+=', '-='])} ${operand(2)};`),
      counts && (() => pick([`${name} *= ${operand(0)};`, `${name} /= 2;`])),
      counts && !type.rows && (() => `${pick([`${name}++`, `${name}--`, `++${name}`, `--${name}`])};`),
    );
  }

  /** An assignment or an increment whose value is used. */
  chain() {
    const { name, type } = this.target(({ scalar, rows }) => scalar !== 'bool' && !rows) ?? {};
    if (!name) return undefined;
    const value = this.random.pick([`${name}++`, `--${name}`, `${name} = ${this.loose(type, 1)}`, `${name} += 2`]);
    const variable = { name: this.newName('v'), type, writable: true };
    this.variables.push(variable);
    return `${declare(variable)} = ${value};`;
  }

  procedureCall() {
    const { name, given, changed } = this.random.pick(this.procedures) ?? {};
    const target = name && this.target((type) => type.name === changed.name);
    return target && `${name}(${this.argument(given, 1)}, ${target.name});`;
  }

  condition = () => this.exact(this.random.pick([BOOL, BOOL, INT, FLOAT]), 2);

  block = (depth, variables = []) =>
    this.scoped(variables, () => list(this.random.int(1, 2), () => this.statement(depth - 1)).join(' '));

  loop(depth) {
    const { int, pick } = this.random;
    const [i, count] = [this.newName('i'), int(2, 3)];
    const counter = [{ name: i, type: INT, below: count }];
    const jump = this.scoped(counter, () => pick(['', `if (${this.condition()}) ${pick(['break', 'continue'])}; `]));
    const body = `{ ${jump}${this.block(depth, counter)} }`;
    return this.oneOf(
      () => `${pick(['', '[unroll] ', '[loop] '])}for (int ${i} = 0; ${i} < ${count}; ${i}++) ${body}`,
      () => `for (int ${i} = ${count - 1}; ${i} >= 0; ${i} -= 1) ${body}`,
      () => `int ${i} = ${count}; while (${i}--) ${body}`,
      () => `int ${i} = 0; do ${body} while (++${i} < ${count});`,
      () => `for (int ${i} = 0; ${i} < min(${count}, _I.x); ${i}++) ${body}`,
    );
  }

  switch(depth) {
    const group = (label) => `${label}: { ${this.block(depth)} break; }`;
    return `switch (${this.exact(INT, 1)}) { ${['case 0', 'case 1: case -2', 'default'].map(group).join(' ')} }`;
  }

  statement(depth) {
    const nests = depth > 0;
    return this.oneOf(
      () => this.assignment(),
      () => this.assignment(),
      () => this.assignment(),
      () => this.declaration(),
      () => this.chain(),
      () => this.procedureCall(),
      nests && (() => `if (${this.condition()}) { ${this.block(depth)} } else { ${this.block(depth)} }`),
      nests && (() => (this.webgl2 && this.random.chance(0.25) ? this.switch(depth) : this.loop(depth))),
    );
  }

  /** Adds every component of the local variables to `sum`, with weights that tell them apart. */
  sums(locals) {
    return locals.flatMap(leavesOf).map(({ name, type }, i) => {
      const lanes = 'xyzwxyz'.slice(i % 4, (i % 4) + type.size);
      return `sum.${lanes} += (${numeric('float', type.size).name})${name} * ${(1 + i / 8).toFixed(3)};`;
    });
  }

  write() {
    const { chance, int } = this.random;
    for (let i = int(0, 2); i > 0; i--) this.addStruct();
    if (chance(0.4)) this.addStatic();
    if (chance(0.6)) this.addFunction();
    if (chance(0.6)) this.addProcedure();

    const globalCount = this.variables.length;
    const lines = [...list(2, () => this.declaration()), ...list(int(1, 4), () => this.statement(1))];
    lines.push(`float4 sum = ${this.smooth(chance(0.5) ? 4 : 1)};`);
    lines.push(this.sums(this.variables.slice(globalCount)).join(' '), 'return sum + calls;');
    const text = [...this.globals, `float4 case${this.seed}() {`, ...lines.map((line) => `  ${line}`), '}'].join('\n');
    // Both compilers work out a half as a float.
    return text.replace(/\bfloat/g, () => (chance(0.25) ? 'half' : 'float'));
  }
}

/** The source of `float4 caseSEED()`, which follows COMMON. */
export const randomCase = (seed, webgl) => new Case(seed, webgl).write();
