/**
 * Translates a maths function from its own JavaScript into one WebAssembly function. It runs the function on
 * unknown arguments: what is known now is worked out now, and the rest becomes instructions. So every call is
 * inlined and every loop unrolled. Whatever it does not understand stops the build.
 *
 * It trusts the source in three things: sums and multiples of integers stay within 32 bits, so does a double that is
 * used as an integer, and an index lies within its table.
 */
import { type ESTree, parseSync } from 'rolldown/utils';
import { BUILT_IN } from './built-in.js';
import { type Instructions, type Operand, Unknown } from './instructions.js';

/** The variables of one call. */
type Scope = Map<string, unknown>;

/** What is left to do in a call: a statement, or an action on its variables. */
type Step = ESTree.Node | ((scope: Scope) => void);

function operandOf(value: unknown): Operand {
  if (value instanceof Unknown || typeof value === 'number' || typeof value === 'boolean') return value;
  throw new Error(`a kernel computes with numbers alone, got ${typeof value}`);
}

function nameOf(node: ESTree.Node): string {
  if (node.type !== 'Identifier') throw new Error(`a kernel has no ${node.type}`);
  return node.name;
}

/** The statements of a block, and then a step that forgets the variables which they declare. */
function inBlock(nodes: ESTree.Node[], outer: Scope): Step[] {
  const names = nodes.flatMap((node) => (node.type === 'VariableDeclaration' ? node.declarations : []));
  const hidden = names.map(({ id }) => [nameOf(id), outer.get(nameOf(id))] as const);
  const leave = (scope: Scope): void => {
    for (const [name, value] of hidden) scope.set(name, value);
  };
  return [...nodes, leave];
}

/** Writes one function. */
export class Translator {
  /** The variables that stand for the elements of scratch arrays. */
  private readonly cells = new Map<unknown, Unknown[]>();

  /** @param lookUp gives the value of a name that is declared outside every function */
  constructor(
    private readonly code: Instructions,
    private readonly lookUp: (name: string) => unknown,
  ) {}

  /** The result of a call, or 0 for a function that returns nothing. */
  call(callee: { name: string }, args: unknown[]): Operand {
    const builtIn = BUILT_IN.get(callee.name);
    if (builtIn !== undefined) return builtIn(this.code, ...args.map(operandOf));
    try {
      const [node] = parseSync('callee.js', String(callee)).program.body;
      if (node?.type !== 'FunctionDeclaration' || node.body === null)
        throw new Error('a kernel cannot call it');
      return this.run(
        node.body.body,
        new Map(node.params.map((parameter, i) => [nameOf(parameter), args[i]])),
      );
    } catch (cause) {
      throw new Error(`${callee.name}: ${(cause as Error).message}`);
    }
  }

  /** What these steps return. Each arm of an `if` gets its own copy of those that follow. */
  private run([step, ...rest]: Step[], scope: Scope): Operand {
    if (step === undefined) return 0;
    if (typeof step === 'function') {
      step(scope);
      return this.run(rest, scope);
    }
    switch (step.type) {
      case 'ReturnStatement':
        return step.argument === null ? 0 : this.operand(step.argument, scope);
      case 'BlockStatement':
        return this.run([...inBlock(step.body, scope), ...rest], scope);
      case 'ExpressionStatement':
        return this.run([step.expression, ...rest], scope);
      case 'IfStatement':
        return this.code.branch(
          this.operand(step.test, scope),
          () => this.run([step.consequent, ...rest], new Map(scope)),
          () => this.run(step.alternate === null ? rest : [step.alternate, ...rest], new Map(scope)),
        );
      case 'ForStatement': {
        const { init, test, update, body } = step;
        if (init !== null)
          return this.run([...inBlock([init, { ...step, init: null }], scope), ...rest], scope);
        const goesOn = test !== null && this.operand(test, scope);
        if (typeof goesOn !== 'boolean' || update === null)
          throw new Error("a loop's length must be a constant");
        return this.run(goesOn ? [body, update, step, ...rest] : rest, scope);
      }
      default:
        this.perform(step, scope);
        return this.run(rest, scope);
    }
  }

  /** Does what declares or sets a variable, or calls for the sake of scratch arrays. */
  private perform(node: ESTree.Node, scope: Scope): void {
    if (node.type === 'VariableDeclaration') {
      for (const { id, init } of node.declarations) scope.set(nameOf(id), init && this.evaluate(init, scope));
    } else if (node.type === 'UpdateExpression') {
      this.write(node.argument, this.binary(node.operator[0], this.operand(node.argument, scope), 1), scope);
    } else if (node.type === 'AssignmentExpression') {
      const left = node.operator === '=' ? null : this.operand(node.left, scope);
      const right = this.operand(node.right, scope);
      this.write(
        node.left,
        left === null ? right : this.binary(node.operator.slice(0, -1), left, right),
        scope,
      );
    } else {
      this.evaluate(node, scope);
    }
  }

  private evaluate(node: ESTree.Node, scope: Scope): unknown {
    const later = (part: ESTree.Node) => (): Operand => this.operand(part, scope);
    switch (node.type) {
      case 'Literal':
        return node.value;
      case 'Identifier':
        return scope.get(node.name) ?? this.lookUp(node.name);
      case 'ParenthesizedExpression':
        return this.evaluate(node.expression, scope);
      case 'CallExpression':
        return this.call(
          this.evaluate(node.callee, scope) as { name: string },
          node.arguments.map((argument) => this.evaluate(argument, scope)),
        );
      case 'MemberExpression':
        return this.read(this.evaluate(node.object, scope), this.keyOf(node, scope));
      case 'UnaryExpression':
        return this.unary(node.operator, this.operand(node.argument, scope));
      case 'BinaryExpression':
        return this.binary(node.operator, this.operand(node.left, scope), this.operand(node.right, scope));
      case 'LogicalExpression': {
        const left = this.operand(node.left, scope);
        const right = (): Operand => this.decide(this.operand(node.right, scope), true);
        return node.operator === '&&'
          ? this.code.branch(left, right, () => false)
          : this.code.branch(left, () => true, right);
      }
      case 'ConditionalExpression':
        return this.code.branch(
          this.operand(node.test, scope),
          later(node.consequent),
          later(node.alternate),
        );
      default:
        throw new Error(`a kernel has no ${node.type}`);
    }
  }

  private operand(node: ESTree.Node, scope: Scope): Operand {
    return operandOf(this.evaluate(node, scope));
  }

  /** `test === wanted`, as a branch to two constants. V8 then jumps from each straight to where it leads. */
  private decide(test: Operand, wanted: boolean): Operand {
    return this.code.branch(
      test,
      () => wanted,
      () => !wanted,
    );
  }

  private unary(operator: string, operand: Operand): Operand {
    if (operator === '!') return this.decide(operand, false);
    if (operator === '+') return operand instanceof Unknown ? operand : +operand;
    if (operator === '-')
      return operand instanceof Unknown ? this.code.onDoubles('f64x2.neg', operand) : -operand;
    throw new Error(`a kernel has no operator ${operator}`);
  }

  private binary(operator: string, left: Operand, right: Operand): Operand {
    if (left instanceof Unknown || right instanceof Unknown) return this.code.binary(operator, left, right);
    return new Function('left', 'right', `return left ${operator} right`)(left, right);
  }

  private keyOf(node: ESTree.MemberExpression, scope: Scope): unknown {
    return node.computed ? this.evaluate(node.property, scope) : node.property.name;
  }

  private read(object: unknown, key: unknown): unknown {
    const cell = this.cells.get(object)?.[key as number];
    if (cell !== undefined) return this.code.assign(this.code.declare('double'), cell);
    if (key instanceof Unknown) return this.code.load(object as Float64Array, key);
    return (object as Record<string, unknown>)[key as string];
  }

  private write(target: ESTree.Node, value: Operand, scope: Scope): void {
    const index = target.type === 'MemberExpression' && this.keyOf(target, scope);
    if (target.type === 'Identifier' && scope.has(target.name)) {
      scope.set(target.name, value);
    } else if (target.type === 'MemberExpression' && typeof index === 'number') {
      const array = this.evaluate(target.object, scope) as Float64Array;
      const cells = this.cells.get(array) ?? Array.from(array, () => this.code.declare('double'));
      this.cells.set(array, cells);
      this.code.assign(cells[index], value);
    } else {
      throw new Error('a kernel sets only its own variables, and elements at a constant index');
    }
  }
}
