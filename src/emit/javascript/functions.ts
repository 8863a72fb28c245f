/** Writes a function of the program as JavaScript, for `codegen` and for built modules alike. */
import type {
  Action,
  Assign,
  Block,
  Check,
  For,
  Func,
  If,
  Let,
  OperationCall,
  Spend,
  Stmt,
  Switch,
} from '../../program/nodes';
import { isAction } from '../../program/walk';
import { Expressions } from './expressions';
import type { Linker } from './linker';
import { Names } from './names';
import { commentText, indented, primitiveText, propertyText } from './text';
import { Variables } from './variables';

type Lines = string[];

const braced = (head: string, body: Lines): Lines => [`${head} {`, ...indented(body), '}'];

/** A short statement under its `if`, on the same line. */
function guardedBy(test: string, body: Lines): Lines {
  const isSimple = body.length === 1 && !/^(const|let|if) /.test(body[0]);
  return isSimple ? [`if (${test}) ${body[0]}`] : braced(`if (${test})`, body);
}

class Statements {
  readonly variables: Variables;
  private readonly expressions: Expressions;

  constructor(
    func: Func,
    private readonly link: Linker,
    private readonly scope: Names,
  ) {
    this.variables = new Variables(func, scope);
    this.expressions = new Expressions(link, (variable) => this.variables.nameOf(variable));
  }

  block(block: Block): Lines {
    const lines: Lines = [];
    for (let at = 0; at < block.length; at++) {
      const both = this.lookUpOrFail(block[at], block[at + 1]);
      if (both) at++;
      for (const line of both ?? this.stmt(block[at])) lines.push(line);
    }
    return lines;
  }

  /** `const weapon = weapons[key] ?? noEntry(…)`, if two statements amount to that. */
  private lookUpOrFail(first: Stmt, second: Stmt | undefined): Lines | undefined {
    if (first.kind !== 'let' || first.value.kind !== 'findRow') return undefined;
    if (second?.kind !== 'let' || !this.variables.mends(second)) return undefined;
    const { args, otherwise } = second.value as Check;
    if (args[1] !== first.variable) return undefined;
    const found = this.expressions.text(first.value);
    return [this.defining(second, `${found} ?? ${this.call(otherwise)}`)];
  }

  private stmt(stmt: Stmt): Lines {
    const { expressions, variables } = this;
    switch (stmt.kind) {
      case 'let':
        return this.let(stmt);
      case 'declare': {
        const start = stmt.value ? ` = ${expressions.text(stmt.value)}` : '';
        return [`let ${variables.nameOf(stmt.variable)}${start};`];
      }
      case 'assign':
        return [this.assign(stmt)];
      case 'if':
        return this.if(stmt);
      case 'switch':
        return this.switch(stmt);
      case 'for':
        return this.for(stmt);
      case 'push':
        return [`${variables.nameOf(stmt.list)}.push(${expressions.text(stmt.value)});`];
      case 'store': {
        const target = expressions.object(stmt.object) + propertyText(stmt.key);
        return [`${target} = ${expressions.text(stmt.value)};`];
      }
      case 'spend':
        return [this.spend(stmt)];
      case 'startCounting':
        return [`${this.link.support('meter')}.spent = 0;`];
      case 'return':
        return [`return ${expressions.text(stmt.value)};`];
    }
  }

  private isRead({ variable }: Let): boolean {
    return this.variables.reads.has(variable);
  }

  private defining(stmt: Let, value: string): string {
    const { variables } = this;
    if (!this.isRead(stmt)) return `${value};`;
    const keyword = variables.isMended(stmt.variable) ? 'let' : 'const';
    return `${keyword} ${variables.nameOf(stmt.variable)} = ${value};`;
  }

  private call(call: Exclude<Action, Check | { kind: 'thunk' }>): string {
    const { link, expressions } = this;
    const args = expressions.list(call.args);
    switch (call.kind) {
      case 'routine':
        return `${link.support(call.name)}(${args})`;
      case 'operation':
        return `${link.callee(call.callee)}.body(${args})`;
      case 'function':
        return `${link.func(call.func)}(${args})`;
      case 'entry':
        return `${expressions.text(call.args[0])}.read(${expressions.text(call.args[1])})`;
      case 'draw':
        return `${link.random(call.random)}()`;
    }
  }

  private let(stmt: Let): Lines {
    const { value } = stmt;
    if (value.kind === 'variable') return [];
    if (!isAction(value)) return [this.defining(stmt, this.expressions.text(value))];
    if (value.kind === 'check') return [this.check(stmt, value)];
    if (value.kind === 'operation') return this.operation(stmt, value);
    if (value.kind !== 'thunk') return [this.defining(stmt, this.call(value))];
    const name = this.variables.nameOf(stmt.variable);
    return [`const ${name} = () => {`, ...indented(this.block(value.body)), '};'];
  }

  private check(stmt: Let, { args: [test, value], otherwise }: Check): string {
    const { expressions, variables } = this;
    const slow = this.call(otherwise);
    if (!this.isRead(stmt)) return `if (${expressions.negation(test)}) ${slow};`;
    if (!variables.mends(stmt)) {
      return this.defining(
        stmt,
        `${expressions.test(test)} ? ${expressions.test(value)} : ${slow}`,
      );
    }
    return `if (${expressions.negation(test)}) ${variables.nameOf(stmt.variable)} = ${slow};`;
  }

  private operation(stmt: Let, call: OperationCall): Lines {
    const fault = `${this.link.support('failed')}(error, ${this.expressions.list([call.site, call.callee])})`;
    const attempt = (text: string): string => `try { ${text}; } catch (error) { throw ${fault}; }`;
    if (!this.isRead(stmt)) return [attempt(this.call(call))];
    const name = this.variables.nameOf(stmt.variable);
    return [`let ${name};`, attempt(`${name} = ${this.call(call)}`)];
  }

  private assign({ variable, value }: Assign): string {
    const name = this.variables.nameOf(variable);
    const isUpdate =
      value.kind === 'primitive' &&
      ['+', '*'].includes(value.operator) &&
      value.args[0] === variable;
    if (!isUpdate) return `${name} = ${this.expressions.text(value)};`;
    return `${name} ${value.operator}= ${this.expressions.text(value.args[1])};`;
  }

  private spend({ steps, limit, site }: Spend): string {
    const { link, expressions } = this;
    const most = primitiveText(limit);
    const isOver = `(${link.support('meter')}.spent += ${expressions.text(steps)}) > ${most}`;
    return `if (${isOver}) throw ${link.support('overspent')}(${expressions.text(site)}, ${most});`;
  }

  private if({ test, then, otherwise }: If): Lines {
    const condition = this.expressions.text(test);
    const first = this.block(then);
    if (otherwise.length === 0) return guardedBy(condition, first);
    const second = this.block(otherwise);
    const head = [`if (${condition}) {`, ...indented(first)];
    const goesOn = otherwise.length === 1 && otherwise[0].kind === 'if';
    if (goesOn) return [...head, `} else ${second[0]}`, ...second.slice(1)];
    return [...head, ...braced('} else', second)];
  }

  private switch({ subject, cases, otherwise }: Switch): Lines {
    const head = `switch (${this.expressions.text(subject)})`;
    const clause = (label: string, note: string, block: Block): Lines => {
      const body = indented([...this.block(block), 'break;']);
      const declares = block.some(({ kind }) => kind === 'let' || kind === 'declare');
      return declares ? [`${label} {${note}`, ...body, '}'] : [label + note, ...body];
    };
    const clauses = cases.flatMap(({ value, label, body }) =>
      clause(`case ${primitiveText(value)}:`, label ? ` // ${commentText(label)}` : '', body),
    );
    return braced(
      head,
      otherwise.length > 0 ? [...clauses, ...clause('default:', '', otherwise)] : clauses,
    );
  }

  private for({ item, index, list, until, body }: For): Lines {
    const { expressions, variables } = this;
    const elements = expressions.indexed(list);
    const at = variables.nameOf(index);
    const count = this.scope.take('count');
    const goesOn = `${at} < ${count}${until ? ` && ${expressions.negation(until)}` : ''}`;
    const take = variables.reads.has(item)
      ? [`const ${variables.nameOf(item)} = ${elements}[${at}];`]
      : [];
    const head = `for (let ${at} = 0, ${count} = ${elements}.length; ${goesOn}; ${at}++)`;
    return braced(head, [...take, ...this.block(body)]);
  }
}

/** The declaration of a function, under its comment. */
export function functionText(func: Func, link: Linker): string {
  const name = link.func(func);
  const statements = new Statements(func, link, new Names(link.names));
  const parameters = func.parameters.map((parameter) => statements.variables.nameOf(parameter));
  let body = statements.block(func.body);
  if (func.exported) {
    const [inputs] = parameters;
    const { entry } = func.exported;
    const args = ['error', inputs, ...(entry === undefined ? [] : [entry])];
    const failure = `throw ${link.table()}.failure(${args.join(', ')});`;
    const attempt = ['try {', ...indented(body), ...braced('} catch (error)', [failure])];
    body = [`${inputs} ??= ${link.support('NO_FIELDS')};`, ...attempt];
  }
  const declaration = braced(`function ${name}(${parameters.join(', ')})`, body);
  return [`/** ${commentText(func.comment)} */`, ...declaration, ''].join('\n');
}
