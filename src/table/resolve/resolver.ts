/**
 * Binds the paths in one entry's formula, by finding the scope that has each one's name. An entry
 * outside arrays is read from its slot and an input straight from the inputs; only a value that
 * mixes the two is read from the document.
 */
import { nameOf, type Path } from '../../analysis/paths';
import { type FieldType, shapeAt } from '../../analysis/schema';
import type { Binder, BindHooks } from '../../bind/binder';
import { type Bound, SCOPE } from '../../bind/bound';
import type { FieldPath } from '../../bind/dialect';
import { readConstant } from '../../bind/references';
import { readKey, type Step } from '../../library/fields';
import { Fault } from '../../syntax/fault';
import { readPath } from '../document';
import { type Entry, type InputRead, NONE } from '../entry';
import type { CallBinder } from '../function-calls';
import type { TableFunctions } from '../functions';
import { stepsOf } from './patterns';
import { inputsHolding, readAt, readEntry, readInput, readRow } from './reads';
import { readToken } from './tokens';
import type { Uses } from './uses';

/** The objects that an entry stands in, from its own group out to the root. */
function scopesOf(path: Path): Path[] {
  const scopes: Path[] = [];
  for (let depth = path.length - 1; depth >= 0; depth--) {
    if (typeof path[depth] === 'string') scopes.push(path.slice(0, depth));
  }
  return scopes;
}

/** Whether the elements of a constant array have a name. It is unknown if only some do. */
function elementsHave(holder: Entry, scope: Path, name: string): boolean | undefined {
  const pathInside = scope.slice(holder.path.length);
  const elements = [readPath({ list: holder.value }, ['list', ...pathInside])].flat(Infinity);
  const count = elements.filter((element) => readKey(element, name) !== undefined).length;
  if (count === elements.length) return true;
  return count > 0 ? undefined : false;
}

/** Whether the declared shape of a scope has a name. It is unknown if no fields are listed. */
function shapeHas(declared: FieldType, scope: Path, name: string): boolean | undefined {
  const steps = stepsOf(scope).map((step) => step ?? undefined);
  const shape = shapeAt(declared, steps);
  if (shape instanceof Fault) return false;
  return typeof shape === 'string' ? undefined : Object.hasOwn(shape, name);
}

export class Resolver implements BindHooks {
  readonly call: BindHooks['call'];
  /** What every entry that reads a plain input shares. */
  private readonly plainReads = new Map<string, InputRead>();

  constructor(
    readonly uses: Uses,
    readonly declared: FieldType | undefined,
    readonly functions: TableFunctions,
    calls?: CallBinder,
  ) {
    this.call = functions.callsFrom(() => uses.entry, calls);
  }

  read(field: FieldPath, binder: Binder): Bound {
    const { uses } = this;
    const { root, home = uses.entry.path } = field;
    // The body of a row's function reads that row, whichever row calls it.
    if (field.home && uses.recorder?.isOwnRow(home.slice(0, 2))) uses.recorder.abandon();
    if (root.type === 'Identifier' && field.pattern.length === 0 && home.length === 1) {
      const plain = this.readPlain(root.name, field, binder);
      if (plain) return plain;
    }
    if (root.type === 'ContextToken') return readToken(uses, root, field, binder);
    const name = nameOf(root);
    if (root.type === 'RootPath') return readAt(uses, [], name, field, binder);
    if (root.type === 'RelativePath') {
      const levelsUp = root.path.split('/').length - 1;
      return readAt(uses, scopesOf(home)[levelsUp] ?? [], name, field, binder);
    }
    return this.readNearest(name, field, binder);
  }

  /** A bare name outside any group, which is what most of a large table is made of. */
  private readPlain(name: string, field: FieldPath, binder: Binder): Bound | undefined {
    const { uses } = this;
    const node = uses.keys.child(name);
    if (node) {
      if (!node.entry || node.children) return undefined;
      return readEntry(uses, node.entry, field.steps, field, binder);
    }
    const { constants, schema, dialect } = binder.settings;
    if (constants || schema || dialect.recordKey) return undefined;
    let read = this.plainReads.get(name);
    if (!read) {
      read = { pattern: [name], pinned: 0, listed: true };
      this.plainReads.set(name, read);
    }
    uses.reads.push(read);
    return binder.field(SCOPE, read.pattern as Step[], field);
  }

  /** Reads a name from the innermost scope that has it. */
  private readNearest(name: string, field: FieldPath, binder: Binder): Bound {
    const { uses } = this;
    const { found, unsure } = this.search(name, field.home ?? uses.entry.path, binder);
    const fixed = found ? undefined : readConstant(field, binder);
    if (fixed) return fixed;

    const rows = unsure.filter((scope) => scope.includes(null));
    const alone = rows.length === 0;
    let value: Bound;
    if (found) {
      value = readAt(uses, found, name, field, binder, true, alone);
    } else {
      const groups = unsure.filter((scope) => !scope.includes(null));
      value = readInput(uses, groups, name, field, binder, alone);
      if (!alone) {
        // Where nothing has the name, the error should offer the names of the element.
        const fromElement = readAt(uses, rows[0], name, field, binder);
        value = binder.ifHeld(inputsHolding(groups, name), name, value, fromElement);
      }
    }
    // An element's own fields come before anything further out, and only the data can tell what
    // they are.
    for (const scope of rows.reverse()) {
      const element = readRow(scope, [], 0, NONE, { ...field, missing: 'undefined' }, binder);
      const ownField = readAt(uses, scope, name, field, binder, false);
      value = binder.ifHeld(element, name, ownField, value);
    }
    return value;
  }

  /** The innermost scope that is sure to have a name, and the scopes inside it that may have it. */
  private search(
    name: string,
    home: Path,
    binder: Binder,
  ): { found: Path | undefined; unsure: Path[] } {
    const unsure: Path[] = [];
    for (const scope of scopesOf(home)) {
      const known = this.has(scope, name, binder);
      if (known) return { found: scope, unsure };
      if (known === undefined) unsure.push(scope);
    }
    return { found: undefined, unsure };
  }

  /** Whether a scope has a name, if that is known before running. The root has only entries. */
  private has(scope: Path, name: string, { settings }: Binder): boolean | undefined {
    const { keys, holder, recorder } = this.uses;
    if (recorder?.isOwnRow(scope)) recorder.lookInRow([name]);
    if (keys.at(scope)?.child(name)) return true;
    if (scope.length === 0 || settings.dialect.recordKey) return false;
    if (holder && scope.includes(null)) return elementsHave(holder, scope, name);
    if (!this.declared) return undefined;
    const isDeclared = shapeHas(this.declared, scope, name);
    // Only the engine's schema can rule a name out.
    return isDeclared || settings.schema ? isDeclared : undefined;
  }
}
