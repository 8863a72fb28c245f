/**
 * A key such as `mitigate(hit, armour)` defines a function. This file checks a table's functions,
 * and finds the one that a call means.
 */
import type { Path } from '../analysis/paths';
import { Binder, type BindHooks, FAULTY } from '../bind/binder';
import type { Settings } from '../bind/dialect';
import { BOUND_AWAY, type Operation } from '../library/operation';
import type { CallExpression } from '../syntax/ast';
import { CompileError, type FormulaError } from '../syntax/errors';
import { Fault, WRITTEN } from '../syntax/fault';
import type { Definition, DefinitionList } from './definitions';
import { Entry } from './entry';
import { Bodies } from './function-bodies';
import { CallBinder, type Helper } from './function-calls';
import { callsOf, filed, nearest, type Signature, sortKeys } from './function-keys';
import { type FunctionText, shifted } from './function-texts';
import { failure } from './run';

const operationFor = ({ name, parameters }: Signature): Operation => ({
  name,
  params: Object.fromEntries(parameters.map((parameter) => [parameter, 'unknown'])),
  returns: 'unknown',
  feature: 'table_function',
  body: BOUND_AWAY,
});

/** The settings with a language that knows some functions. */
function knowing(helpers: readonly Helper[], settings: Settings): Settings {
  if (helpers.length === 0) return settings;
  const functions = new Map(settings.language.functions);
  for (const helper of helpers) {
    const operation = operationFor(helper);
    // From inside its groups, a call leaves out their names.
    for (const depth of helper.path.keys()) {
      const called = filed(helper.path.slice(depth));
      if (depth === 0 || !functions.has(called)) functions.set(called, operation);
    }
  }
  return { ...settings, language: { ...settings.language, functions } };
}

export const repeatsParameter = ({ parameters }: Signature): boolean =>
  new Set(parameters).size < parameters.length;

/** @param first Where the first of the two is, if a file keeps it. */
export function definedTwice(first?: string): Fault {
  const where = first ? `; the first is at ${first}` : '';
  const message = `A function or a parameter is defined twice${where}. Rename one.`;
  return new Fault('DUPLICATE_ENTRY', message, undefined, CompileError);
}

export class TableFunctions {
  /** The definitions that are no functions. */
  readonly entries: readonly Definition[];
  /** Every function that `get` takes. */
  readonly all: readonly Helper[];
  readonly texts: readonly FunctionText[];
  /** Those of the table, which know its functions. */
  readonly settings: Settings;
  /** The engine's, which those were made from. */
  readonly given: Settings;
  readonly errors: FormulaError[] = [];
  /** Those that formulas can call, by the whole of their paths. */
  private readonly helpers = new Map<string, Helper>();
  private readonly calls = new CallBinder();

  /** @param earlier The texts of the table that this one is a change to. */
  constructor(list: DefinitionList, settings: Settings, earlier?: readonly FunctionText[]) {
    const { entries, functions, uncalled } = sortKeys(list, settings);
    const bodies = new Bodies(settings, earlier);
    const helperOf = (signature: Signature): Helper => {
      const { definition, name, parameters } = signature;
      const formula = String(definition.value);
      const entry = new Entry(
        { path: definition.path, place: definition.place, value: formula },
        0,
      );
      return { ...signature, entry, body: bodies.of(name, parameters, formula), faulty: false };
    };
    const helpers = functions.map(helperOf);
    this.given = settings;
    this.entries = entries;
    this.all = [...helpers, ...uncalled.map(helperOf)];
    this.texts = bodies.texts();
    this.settings = knowing(helpers, settings);
    for (const helper of helpers) this.file(helper);
    for (const helper of this.helpers.values()) this.check(helper);
  }

  private file(helper: Helper): void {
    const name = filed(helper.path);
    const first = this.helpers.get(name);
    if (first || repeatsParameter(helper)) this.refuse(helper, definedTwice(first?.entry.place));
    this.helpers.set(name, helper);
  }

  /** A fault in a function's own formula is shown as one in an entry's formula is. */
  private refuse({ entry, body }: Helper, fault: Fault): void {
    const span = fault.span && shifted(fault.span, -body.offset);
    const isOwn = span && span.start >= 0 && span.start <= entry.source.length;
    const shown = isOwn ? new Fault(fault.code, fault.message, span, fault.kind) : fault;
    this.errors.push(failure({ entries: [entry], texts: this.texts }, shown, 0));
  }

  /** Reports a function's own faults once, whether or not anything calls it. */
  private check(helper: Helper): void {
    const { entry, parameters } = helper;
    const { ast, syntaxFaults } = helper.body;
    const hooks = { read: () => FAULTY, call: this.callsFrom(() => entry) };
    const binder = new Binder(this.settings, hooks, [...syntaxFaults]);
    const values = new Map(parameters.map((parameter) => [parameter, FAULTY]));
    if (ast) this.calls.inside(helper, () => binder.bindWith({ values, home: entry.path }, ast));
    for (const fault of binder.sureFaults()) this.refuse(helper, fault);
    helper.faulty = binder.faults.length > 0;
  }

  /** The function that a call means in the text of the key `home`. */
  helperFor(node: CallExpression, home: Path): Helper | undefined {
    return nearest(this.helpers, node, home);
  }

  /** An entry's formula, and that of each function that it calls directly or through others. */
  formulasOf(caller: Entry): string[] {
    if (this.helpers.size === 0) return [caller.source];
    const reached = new Set([caller]);
    for (const { source, path } of reached) {
      for (const call of callsOf(source, this.settings)) {
        const helper = this.helperFor(call, path);
        if (helper) reached.add(helper.entry);
      }
    }
    return Array.from(reached, ({ source }) => source);
  }

  /** The binder's hook. @param caller Gives the entry that is being bound. */
  callsFrom(caller: () => Entry, calls = this.calls): BindHooks['call'] {
    if (this.helpers.size === 0) return undefined;
    return (operation, node, binder, optional, use) => {
      const helper = this.helperFor(node, binder.names?.home ?? caller().path);
      if (!helper && operation.feature === 'table_function') {
        const message = `Unknown function "${WRITTEN}". Another group has it: write its whole path.`;
        return binder.fault('UNKNOWN_FUNCTION', message, node.callee.span);
      }
      if (helper?.parameters.length !== node.arguments.length) return undefined;
      return helper.faulty ? FAULTY : calls.bind(helper, node, binder, optional, use);
    };
  }
}
