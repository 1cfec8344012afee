// Seeded, well-typed expressions of HLSL.
//
// Two compilers may round differently, and a comparison or a `floor` would blow that up. So `exact` expressions use
// only operations that are exact on small multiples of a power of two, and `smooth` ones feed nothing but sums.
//
// Left out, because glslang refuses them or does not give HLSL's value. values.test.mjs has worked values for them.
// - `*` of two matrices, `fmod` and `%` of negatives, `sign`, `ldexp`, `any` of numbers, and `._12_21`
// - of constants: `._12`, `round`, `%` of floats, and comparisons of vectors
// - `atan2` of -0, which the driver gets wrong
// - arguments that are truncated, or converted on the way out
// - a call whose result fills a matrix, which glslang makes once for each element

/** A numeric type. A matrix has `rows`, each of `size` components. */
export function numeric(scalar, size = 1, rows = 0) {
  const shape = rows ? `${rows}x${size}` : size > 1 ? size : '';
  return { scalar, size, rows, name: `${scalar}${shape}`, components: size * (rows || 1) };
}

export const [BOOL, INT, FLOAT] = ['bool', 'int', 'float'].map((scalar) => numeric(scalar));
export const list = (count, make) => Array.from({ length: count }, (_, i) => make(i));

const PROMOTION = ['bool', 'int', 'float'];
const LEVELS = ['?', '||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %', 'unary', 'postfix'];
const levelOf = (operator) => LEVELS.findIndex((level) => level.split(' ').includes(operator));

/** Code knows how tightly it binds, so that it gets only the parentheses that it needs. A string is a postfix expression. */
const code = (operator, text) => ({ level: levelOf(operator), toString: () => text });
const within = (level, operand) => (operand.level < level ? `(${operand})` : `${operand}`);
const postfix = (operand, suffix) => within(levelOf('postfix'), operand) + suffix;
const unary = (operator, operand) => code('unary', `${operator} ${within(levelOf('unary'), operand)}`);
const call = (name, ...operands) => `${name}(${operands.join(', ')})`;
const choice = (test, first, second) => code('?', `${within(1, test)} ? ${first} : ${second}`);

function binary(left, operator, right) {
  const level = levelOf(operator);
  return code(operator, `${within(level, left)} ${operator} ${within(level + 1, right)}`);
}

/** With a uniform zero added, so that it is not a constant. */
const unfolded = (operand) => binary(operand, '+', '_I.z');

export class Expressions {
  /** What is in scope: `{ name, type, writable, constant }`, and `{ name, result, parameters }`. */
  variables = [];
  functions = [];

  /** With `webgl` 1 it keeps to what GLSL ES 1.00 can express. */
  constructor(random, webgl) {
    this.random = random;
    this.webgl2 = webgl === 2;
  }

  /** Runs one of the functions. Any that is false, or that gives nothing, is passed over. */
  oneOf(...makers) {
    const possible = makers.filter(Boolean);
    for (;;) {
      const made = this.random.pick(possible)();
      if (made) return made;
    }
  }

  shuffled(items) {
    const keyed = items.map((item) => [this.random.next(), item]);
    return keyed.sort(([a], [b]) => a - b).map(([, item]) => item);
  }

  // ---- Types

  anyScalar = () => this.random.pick(['float', 'float', 'float', 'int', 'int', 'bool']);
  anySize = () => this.random.int(2, 4);
  /** The other side of a matrix. WebGL1's are square. */
  sideWith = (size) => (this.webgl2 || size === 1 ? this.anySize() : size);

  anyType() {
    const size = this.anySize();
    if (this.random.chance(0.15)) return numeric('float', size, this.sideWith(size));
    return numeric(this.anyScalar(), this.random.pick([1, 1, 2, 3, 4]));
  }

  /** A type that converts to `type` implicitly: by a change of scalar, by repeating one, or by truncation. */
  convertibleTo({ scalar, size, rows }, scalars = PROMOTION) {
    const { chance, int, pick } = this.random;
    if (rows) return chance(0.2) ? FLOAT : numeric(scalar, size, rows);
    return numeric(chance(0.6) ? scalar : pick(scalars), chance(0.6) ? size : pick([1, int(size, 4)]));
  }

  // ---- Variables and their parts

  /** With a negative `depth` it is a number. */
  index(count, depth) {
    const counters = this.variables.filter(({ below }) => below <= count);
    return this.oneOf(
      () => `${this.random.int(0, count - 1)}`,
      depth >= 0 && (() => this.random.pick(counters)?.name),
      depth > 0 && (() => binary(call('abs', this.exact(INT, depth - 1)), '%', count)),
    );
  }

  swizzle(from, count, distinct) {
    const letters = [...this.random.pick(['xyzw', 'rgba']).slice(0, from)];
    const chosen = distinct ? this.shuffled(letters).slice(0, count) : list(count, () => this.random.pick(letters));
    return `.${chosen.join('')}`;
  }

  /** Such as `._m01` or `._12`. */
  cell({ rows, size }) {
    const [prefix, first] = this.random.chance(0.5) ? ['_m', 0] : ['_', 1];
    return `.${prefix}${this.random.int(0, rows - 1) + first}${this.random.int(0, size - 1) + first}`;
  }

  /** A numeric part of a variable, or all of it, which could be assigned to: `{ name, type }`. */
  partOf({ name, type, constant }, depth) {
    // WebGL1 cannot assign through two indices that vary.
    const depthAfter = (suffix) => (this.webgl2 || !/^\[\D/.test(suffix) ? depth : -1);
    const step = (suffix, to) => this.partOf({ name: name + suffix, type: to, constant }, depthAfter(suffix));
    if (type.fields) {
      const field = this.random.pick(type.fields);
      return step(`.${field.name}`, field.type);
    }
    if (type.element) return step(`[${this.index(type.count, depth)}]`, type.element);
    if (type.components === 1 || this.random.chance(0.45)) return { name, type };
    if (type.rows) {
      if (constant || this.random.chance(0.7))
        return step(`[${this.index(type.rows, depth)}]`, numeric('float', type.size));
      return { name: name + this.cell(type), type: FLOAT };
    }
    if (this.random.chance(0.3)) return step(`[${this.index(type.size, depth)}]`, numeric(type.scalar));
    const count = this.random.int(1, type.size);
    return step(this.swizzle(type.size, count, true), numeric(type.scalar, count));
  }

  literal({ scalar, name, components }) {
    const { int, pick } = this.random;
    const one = () => {
      if (scalar === 'bool') return pick(['true', 'false']);
      const value = scalar === 'int' ? int(-4, 5) : int(-10, 10) / 4;
      const digits = scalar === 'int' ? `${Math.abs(value)}` : Math.abs(value).toFixed(2) + pick(['', '', 'f']);
      return code('unary', value < 0 ? `-${digits}` : digits);
    };
    return components === 1 ? one() : call(name, ...list(components, one));
  }

  leaf(type, depth) {
    for (let tries = this.random.chance(0.8) && this.variables.length > 0 ? 12 : 0; tries > 0; tries--) {
      const part = this.partOf(this.random.pick(this.variables), depth);
      if (part.type.name === type.name) return part.name;
      const { scalar, size, rows } = part.type;
      if (rows || type.rows) {
        if (type.rows && rows >= type.rows && size >= type.size) return unary(`(${type.name})`, part.name);
      } else if (scalar === type.scalar) {
        return part.name + this.swizzle(size, type.size);
      } else if (tries < 3 && size >= type.size) {
        return unary(`(${type.name})`, part.name);
      }
    }
    return this.literal(type);
  }

  // ---- Exact expressions

  /** Of the type `given`, which converts to `type`. A scalar that fills a matrix has no calls. */
  loose = (type, depth, given = this.convertibleTo(type)) => this.exact(given, type.rows && !given.rows ? 0 : depth);

  /** Two operands that promote to `type`. */
  operands(type, depth) {
    const other = this.convertibleTo(type, PROMOTION.slice(0, PROMOTION.indexOf(type.scalar) + 1));
    return this.shuffled([
      this.exact(type, depth),
      this.exact(type.components === 1 ? numeric(other.scalar) : other, depth),
    ]);
  }

  /** Scalars and vectors with that many components in all. */
  pieces(components, depth) {
    if (components === 0) return [];
    const size = this.random.int(1, Math.min(components, 4));
    return [this.exact(numeric(this.anyScalar(), size), depth), ...this.pieces(components - size, depth)];
  }

  exact(type, depth) {
    if (depth <= 0 || this.random.chance(0.15)) return this.leaf(type, depth);
    const below = depth - 1;
    const ofKind = () => this[type.rows ? 'matrix' : type.scalar](type, below);
    return this.random.chance(0.6) ? ofKind() : this.ofAnyType(type, below);
  }

  ofAnyType(type, depth) {
    const { scalar, size, rows, name, components } = type;
    const from = this.anySize();
    return this.oneOf(
      () => unary(`(${name})`, this.loose(type, depth)),
      () => call(name, ...this.pieces(components, depth)),
      () => choice(this.exact(numeric(this.anyScalar()), depth), this.exact(type, depth), this.exact(type, depth)),
      () => this.functionCall(type, depth),
      !rows && (() => choice(this.exact(numeric('bool', size), depth), ...this.operands(type, depth))),
      !rows && (() => postfix(this.exact(numeric(scalar, from), depth), this.swizzle(from, size))),
      !rows && size > 1 && (() => `(${this.exact(numeric(scalar), depth)})${this.swizzle(1, size)}`),
      components === 1 && (() => postfix(this.exact(numeric(scalar, from), depth), `[${this.index(from, depth)}]`)),
    );
  }

  functionCall(type, depth) {
    const chosen = this.random.pick(this.functions.filter(({ result }) => result.name === type.name));
    if (!chosen) return undefined;
    const given = chosen.parameters.slice(0, chosen.hasDefault && this.random.chance(0.5) ? -1 : undefined);
    return call(
      chosen.name,
      ...given.map((each) => (chosen.overloaded ? this.exact(each, depth) : this.argument(each, depth))),
    );
  }

  argument(type, depth) {
    const given = this.convertibleTo(type);
    return this.loose(type, depth, given.size > type.size ? type : given);
  }

  arithmetic(type, depth, operators) {
    const [left, right] = this.operands(type, depth);
    return binary(left, this.random.pick(operators), right);
  }

  comparison(type, depth) {
    const [left, right] = this.operands(type, depth);
    const operator = this.random.pick(['<', '>', '<=', '>=', '==', '!=']);
    return binary(type.size > 1 ? unfolded(left) : left, operator, right);
  }

  bool(type, depth) {
    const { pick } = this.random;
    const truth = () => this.exact(numeric(pick(['bool', 'bool', 'int', 'float']), type.size), depth);
    return this.oneOf(
      () => this.comparison(numeric(pick(['int', 'float']), type.size), depth),
      () => binary(truth(), pick(['&&', '||']), truth()),
      type.size === 1 && (() => binary(this.exact(type, depth), pick(['==', '!=']), this.exact(type, depth))),
      () => unary('!', truth()),
      type.size === 1 && (() => call(pick(['any', 'all']), this.exact(numeric('bool', this.anySize()), depth))),
    );
  }

  int(type, depth) {
    const { int, pick } = this.random;
    const same = () => this.exact(type, depth);
    const unsigned = () => unary(`(u${type.name})`, call('abs', same()));
    return this.oneOf(
      () => this.arithmetic(type, depth, ['+', '-', '*']),
      () => this.arithmetic(type, depth, ['+', '-']),
      () => binary(same(), '/', binary(call('abs', same()), '+', 1)),
      () => binary(call('abs', same()), '%', int(2, 5)),
      () => unary(pick(['-', '+']), same()),
      () => call(pick(['min', 'max']), same(), same()),
      () => call('clamp', same(), int(-3, 0), int(1, 4)),
      this.webgl2 && (() => binary(same(), pick(['&', '|', '^']), same())),
      this.webgl2 && (() => pick([unary('~', same()), binary(same(), pick(['<<', '>>']), int(0, 2))])),
      this.webgl2 &&
        (() => unary(`(${type.name})`, binary(unsigned(), pick(['+', '/', '%', '>>', '^']), `${int(1, 3)}u`))),
    );
  }

  float(type, depth) {
    const { int, pick } = this.random;
    const { size } = type;
    const other = this.sideWith(size);
    const same = () => this.exact(type, depth);
    const sameOrScalar = () => this.exact(pick([type, FLOAT]), depth);
    const floats = (...shape) => this.exact(numeric('float', ...shape), depth);
    const power = () => pick(['2', '4.0', '0.5']);
    return this.oneOf(
      () => this.arithmetic(type, depth, ['+', '-', '*']),
      () => this.arithmetic(type, depth, ['+', '-', '*']),
      () => pick([binary(same(), '/', power()), unary('-', same())]),
      () => pick([binary(unfolded(call('abs', same())), '%', power()), call('fmod', call('abs', same()), power())]),
      () => call(pick(['abs', 'floor', 'ceil', 'frac', 'trunc', 'saturate']), same()),
      () => call('round', unfolded(same())),
      () => call(pick(['min', 'max', 'step']), ...this.shuffled([same(), sameOrScalar()])),
      () =>
        pick([call('clamp', same(), int(-3, 0), '1.5'), call(pick(['lerp', 'mad']), same(), same(), sameOrScalar())]),
      size === 1 && (() => call(pick(['dot', 'mul']), floats(other), floats(other))),
      size === 1 && (() => call('determinant', this.leaf(numeric('float', other, other), depth))),
      size === 3 && (() => call(pick(['cross', 'reflect']), same(), same())),
      size > 1 && (() => call('mul', floats(other, size), floats(other))),
      size > 1 && (() => call('mul', floats(other), floats(size, other))),
      size > 1 && (() => postfix(floats(size, other), `[${this.index(other, depth)}]`)),
    );
  }

  matrix(type, depth) {
    const { int, pick } = this.random;
    const { size, rows } = type;
    const [inner, wider] = [this.sideWith(size), int(size, 4)];
    const floats = (...shape) => this.exact(numeric('float', ...shape), depth);
    return this.oneOf(
      () => binary(floats(size, rows), pick(['+', '-']), floats(size, rows)),
      () => binary(floats(size, rows), pick(['+', '-', '*']), floats(1)),
      () => unary('-', floats(size, rows)),
      () => call('transpose', floats(rows, size)),
      () => call('mul', floats(inner, rows), floats(size, inner)),
      () => call(type.name, ...list(rows, () => floats(size))),
      () => unary(`(${type.name})`, floats(wider, this.webgl2 ? int(rows, 4) : wider)),
    );
  }

  // ---- Smooth expressions

  /** A float or a vector of them, by a function that rounds. Its arguments stay well within its domain. */
  smooth(size) {
    const { pick } = this.random;
    const any = (count = size) => call('clamp', this.exact(numeric('float', count), 1), '-3.0', '3.0');
    const positive = (count) => binary(call('abs', any(count)), '+', '0.5');
    const unit = () => call('normalize', positive());
    return this.oneOf(
      () => call(pick(['sin', 'cos', 'atan', 'exp', 'exp2', 'sinh', 'cosh', 'tanh', 'radians']), any()),
      () => call(pick(['sqrt', 'rsqrt', 'log', 'log2', 'log10', 'rcp']), positive()),
      () => call(pick(['asin', 'acos', 'tan']), binary(any(), '/', '4')),
      () =>
        pick([
          call('pow', positive(), any(1)),
          call('atan2', binary(any(), '+', '0.125'), positive()),
          binary(any(), '/', positive()),
        ]),
      () => pick([call('smoothstep', '-1', '2.5', any()), call('degrees', binary(any(), '/', '64'))]),
      size === 1 && (() => pick([call('length', any(3)), call('distance', any(2), any(2))])),
      size > 1 && (() => pick([unit(), call('refract', unit(), unit(), '0.75')])),
      size > 1 && (() => call('faceforward', any(), any(), any())),
    );
  }
}
