/**
 * Rewrites one of the port's files so that it tells the recorder what it does. Each operation, comparison and call is
 * a _site_, with a number. `a * b` becomes `(t0 = a, t1 = b, t2 = t0 * t1, $grLeft[7] && $gr.operation(7, t0, t1, t2), t2)`,
 * which costs one test once the site has used up its quota.  A call also notes its site in `$grStack`, whose first
 * word is the depth, so that a draw has its call stack at no cost.
 */
import { type ParserOptions, parse } from '@babel/parser';

/** A node of the syntax tree, as far as it is used here. */
interface Node {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly loc: { readonly start: Position };
  readonly [child: string]: unknown;
}

/** The line counts from 1, and the column from 0. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** An operator, or with `callee` a call. */
export interface Site extends Position {
  readonly operator?: string;
  readonly callee?: string;
  /** How many operands or arguments are recorded. */
  readonly arity: number;
  /** How many arguments a call has. */
  readonly count?: number;
  /** Whether a call is a whole statement, so that its result is dropped. */
  readonly isDropped?: boolean;
  /** The site of the call in one of whose arguments a call stands, and the number of that argument. */
  readonly argument?: readonly [call: number, index: number] | undefined;
}

/** What a file holds. */
export interface Contents {
  readonly sites: Site[];
  readonly literals: (Position & { readonly value: number })[];
  /** The names of the functions and methods that it defines. */
  readonly functions: string[];
}

const ARITHMETIC = /^([-+*/%&|^]|\*\*|<<|>>>?)$/;
const COMPARISON = /^([<>]=?|[=!]==?)$/;

/** Nodes that hold no code that runs, or in which a rewritten expression would not be valid. */
const UNTOUCHED = /^(Import|Decorator|TS(Enum|Interface|Declare|Type(A[ln]|Param)|IndexSig))/;

/** Arguments that are surely no number. A function must also stay as it is, or it would take a variable's name. */
const NO_NUMBER = /Function|Class|Spread|Object|Array|String|Template|RegExp|Null|Boolean/;

function isNode(value: unknown): value is Node {
  return typeof (value as Partial<Node> | null)?.type === 'string';
}

/** The expression inside any brackets and TypeScript's marks. */
function bare(node: Node): Node {
  return /^(Parenthesized|TS(As|NonNull|Satisfies))Expression$/.test(node.type)
    ? bare(node.expression as Node)
    : node;
}

/** The variables of one function, for the operands that are in the making. Outside any body there is no room for them. */
interface Scope {
  count: number;
}

class Rewriter {
  readonly contents: Contents = { sites: [], literals: [], functions: [] };
  private scope: Scope | undefined;
  /** How many of the scope's variables are in use by the expressions around the current one. */
  private depth = 0;
  private argument: Site['argument'];

  constructor(
    private readonly source: string,
    private readonly firstSite: number,
  ) {}

  /** The node's text, with each child replaced. */
  private spliced(node: Node, replace: (child: Node) => string = (child) => this.text(child)): string {
    const children = Object.values(node)
      .flat()
      .filter(isNode)
      .sort((a, b) => a.start - b.start || b.end - a.end);
    let [text, done] = ['', node.start];
    for (const child of children) {
      // The key and the value of `{ x }` are two nodes in one place.
      if (child.start < done) continue;
      text += this.source.slice(done, child.start) + replace(child);
      done = child.end;
    }
    return text + this.source.slice(done, node.end);
  }

  private within(scope: Scope | undefined, make: () => string): string {
    const outer = [this.scope, this.depth, this.argument] as const;
    [this.scope, this.depth, this.argument] = [scope, 0, undefined];
    const text = make();
    [this.scope, this.depth, this.argument] = outer;
    return text;
  }

  /** A program or the body of a function, with its variables. A `var` counts from the start, wherever it stands. */
  body(node: Node): string {
    const scope = { count: 0 };
    const text = this.within(scope, () =>
      /Block|Program/.test(node.type) ? this.spliced(node) : this.text(node),
    );
    if (scope.count === 0) return text;
    const declared = `;var ${Array.from({ length: scope.count }, (_, i) => `$gr${i}`)};`;
    if (node.type === 'Program') return `${text}\n${declared}`;
    return node.type === 'BlockStatement'
      ? `${text.slice(0, -1)}${declared}}`
      : `{return ${text}${declared}}`;
  }

  private withVariables(count: number, make: (...names: string[]) => string): string {
    const scope = this.scope as Scope;
    const names = Array.from({ length: count }, (_, i) => `$gr${this.depth + i}`);
    this.depth += count;
    scope.count = Math.max(scope.count, this.depth);
    const text = make(...names);
    this.depth -= count;
    return `(${text})`;
  }

  private newSite(at: Node, site: Omit<Site, keyof Position>): number {
    const { line, column } = at.loc.start;
    return this.firstSite + this.contents.sites.push({ line, column, ...site }) - 1;
  }

  private static told(site: number, a: string, b: string, result: string): string {
    return `$grLeft[${site}]&&$gr.operation(${site},${a},${b},${result}),${result}`;
  }

  /** @param left gives the code that puts the left operand into a variable, and what the result is assigned to */
  private operation(
    node: Node,
    operator: string,
    left: (...names: string[]) => [code: string, target: string],
  ): string {
    const right = node.right as Node;
    const site = this.newSite(right, { operator, arity: 2 });
    return this.withVariables(node.type === 'BinaryExpression' ? 3 : 4, (a, b, result, key) => {
      const [code, target] = left(a, result, key);
      return `${code},${b}=${this.text(right)},${result}=${target}${a} ${operator} ${b},${Rewriter.told(site, a, b, result)}`;
    });
  }

  /** `a[i] += x` works out `a` and `i` once. */
  private assignment(node: Node, operator: string): string {
    const left = bare(node.left as Node);
    return this.operation(node, operator, (old, object, key) => {
      if (left.type === 'Identifier') return [`${old}=${left.name}`, `${left.name}=`];
      const property = left.property as Node;
      const target = left.computed ? `${object}[${key}]` : `${object}.${this.text(property)}`;
      const keyed = left.computed ? `${key}=(${this.text(property)}),` : '';
      return [`${object}=${this.text(left.object as Node)},${keyed}${old}=${target}`, `${target}=`];
    });
  }

  private call(node: Node, isDropped: boolean): string {
    const callee = bare(node.callee as Node);
    const name = (callee.property ?? callee) as Node;
    const recorded = (node.arguments as Node[]).filter(({ type }) => !NO_NUMBER.test(type)).slice(0, 2);
    const text = this.source.slice(callee.start, callee.end).replace(/\s+/g, ' ').slice(-60);
    const { argument } = this;
    const site = this.newSite(name, {
      callee: text,
      arity: recorded.length,
      count: (node.arguments as Node[]).length,
      isDropped,
      argument,
    });
    return this.withVariables(4, (depth, result, ...args) => {
      const called = this.spliced(node, (child) => {
        const index = (node.arguments as Node[]).indexOf(child);
        this.argument = index < 0 ? argument : [site, index];
        return (recorded.includes(child) ? `${args[recorded.indexOf(child)]}=` : '') + this.text(child);
      });
      this.argument = argument;
      const [a = '0', b = '0'] = args.slice(0, recorded.length);
      return `$grStack[$grStack[0]=(${depth}=$grStack[0])+1]=${site},${result}=${called},$grStack[0]=${depth},${Rewriter.told(site, a, b, result)}`;
    });
  }

  private noteNames(node: Node): void {
    const defined = (node.init ?? node.value ?? node) as Node;
    const name = ((node.id ?? node.key) as Node | null | undefined)?.name;
    if (typeof name === 'string' && /Function|Method/.test(defined?.type ?? ''))
      this.contents.functions.push(name);
    if (/^(Numeric|BigInt)Literal/.test(node.type)) {
      const { line, column } = node.loc.start;
      this.contents.literals.push({ line, column, value: Number(node.value) });
    }
  }

  private text(node: Node, isStatement = false): string {
    const { type } = node;
    const operator = String(node.operator);
    if (UNTOUCHED.test(type)) return this.source.slice(node.start, node.end);
    this.noteNames(node);
    if (/Function|Method|StaticBlock|^Class\w*Property/.test(type))
      return this.within(undefined, () =>
        this.spliced(node, (child) => (child === node.body ? this.body(child) : this.text(child))),
      );
    if (this.scope === undefined) return this.spliced(node);
    if (type === 'ExpressionStatement') {
      // A bracket at its start would join it to a line before it that has no semicolon, and a digit to an `else`.
      const text = this.spliced(node, (child) => this.text(child, true));
      return text[0] === '(' && this.source[node.start] !== '(' ? ` 0,${text}` : text;
    }
    if (type === 'BinaryExpression' && (ARITHMETIC.test(operator) || COMPARISON.test(operator)))
      return this.operation(node, operator, (a) => [`${a}=${this.text(node.left as Node)}`, '']);
    const isOnSuper = [node.callee, (node.left as Node | undefined)?.object].some(
      (part) => isNode(part) && /Super|Import/.test(part.type),
    );
    if (type === 'AssignmentExpression' && ARITHMETIC.test(operator.slice(0, -1)) && !isOnSuper)
      return this.assignment(node, operator.slice(0, -1));
    const isCall =
      /^(Call|New)Expression/.test(type) && !isOnSuper && (node.callee as Node).name !== 'require';
    return isCall ? this.call(node, isStatement) : this.spliced(node);
  }
}

/**
 * The rewritten source, and what it holds.
 *
 * @throws SyntaxError for a source that cannot be parsed
 */
export function rewrite(
  source: string,
  isTypeScript: boolean,
  firstSite: number,
): Contents & { code: string } {
  const options: ParserOptions = {
    sourceType: 'unambiguous',
    allowReturnOutsideFunction: true,
    allowAwaitOutsideFunction: true,
    allowUndeclaredExports: true,
    attachComment: false,
    createParenthesizedExpressions: true,
    plugins: isTypeScript ? ['typescript', 'decorators'] : [],
  };
  const rewriter = new Rewriter(source, firstSite);
  const code = rewriter.body(parse(source, options).program as unknown as Node);
  return { code, ...rewriter.contents };
}
