/** Finds and words the faults of a table that lie in no one formula, such as clashes and cycles. */
import type { Settings } from '../bind/dialect';
import { CompileError, type FormulaError } from '../syntax/errors';
import { Fault } from '../syntax/fault';
import type { Entry } from './entry';
import type { KeyTree } from './tree';

export type Report = (entry: Entry, fault: Fault) => void;

const compileFault = (code: string, message: string): Fault =>
  new Fault(code, message, undefined, CompileError);

/** Whether a key with `[*]` defines what a key with an index does. */
const covering = ({ path }: Entry, keys: KeyTree): boolean =>
  path.some((key) => typeof key === 'number') &&
  keys.at(path.map((key) => (typeof key === 'number' ? null : key))) !== undefined;

/** Why an entry cannot have its node in the tree of keys, if it cannot. */
function clashAt(node: KeyTree, entry: Entry, keys: KeyTree): string | undefined {
  if (node.entry || (entry.path.length > 2 && covering(entry, keys))) {
    const first = node.entry?.place ? `; the first is at ${node.entry.place}` : '';
    return `This name is defined twice${first}. Rename or remove one.`;
  }
  if (!node.children) return undefined;
  // Only a constant array can have entries under it, for its elements.
  if (Array.isArray(entry.value) && node.children.size === 1 && node.child(null)) return undefined;
  const [inner] = node.touchedBy([]);
  const holds = inner
    ? `, which holds "${inner.name}"${inner.place ? ` (${inner.place})` : ''}`
    : '';
  return `This name is both an entry and a group${holds}. Rename one.`;
}

export function clashFault(node: KeyTree, entry: Entry, keys: KeyTree): Fault | undefined {
  const clash = clashAt(node, entry, keys);
  return clash === undefined ? undefined : compileFault('DUPLICATE_ENTRY', clash);
}

export function checkEntry(entry: Entry, dialect: Settings['dialect'], report: Report): void {
  if (entry.content === undefined) {
    const message = 'This entry is undefined. Give it a formula or a constant.';
    report(entry, compileFault('INVALID_ENTRY', message));
  }
  if (dialect.recordKey && entry.path.length > 1) {
    const message = `In the ${dialect.name} dialect an entry is a field of the record. Give it a plain name.`;
    report(entry, compileFault('INVALID_PATH', message));
  }
}

const MOST_SHOWN = 100;

export function cycleFault(cycle: readonly Entry[]): Fault {
  const names = cycle.map(({ name }) => name);
  const shown =
    names.length > MOST_SHOWN
      ? [...names.slice(0, 20), `… ${names.length - 22} more …`, ...names.slice(-2)]
      : names;
  const readsItselfInGroup = cycle.length === 2 && cycle[0].path.length > 1;
  const hint = readsItselfInGroup ? ', or write /name for a field at the root' : '';
  const message = `Circular dependency: ${shown.join(' -> ')}. Break the cycle${hint}.`;
  return compileFault('CYCLE', message);
}

/** The one error that holds every fault of a table. */
export function refusal(errors: readonly FormulaError[], file: string | undefined): FormulaError {
  const count = errors.length;
  const paragraphs = [
    `${file ?? 'The table'} has ${count} fault${count === 1 ? '' : 's'}:`,
    ...errors.slice(0, MOST_SHOWN).map(({ message }) => message),
  ];
  if (count > MOST_SHOWN) {
    paragraphs.push(`… and ${count - MOST_SHOWN} more; see the error's "errors".`);
  }
  return new CompileError(paragraphs.join('\n\n'), { code: 'INVALID_TABLE', errors });
}
