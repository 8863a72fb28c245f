import type { Table } from '../live/table';
import { loadOperands } from './operands';
import type { Session } from './session';
import { UsageError } from './usage';
import { toJson } from './values';

/** What an entry uses and is used by directly, and all the entries and inputs that it needs. */
function surroundings(table: Table, name: string): Record<string, readonly string[]> {
  const usedBy = table.order.filter((other) =>
    Object.values(table.uses(other)).some((names) => names.includes(name)),
  );
  if (table.inputs.includes(name)) return { usedBy };
  const { entries, inputs } = table.uses(name);
  const needed = new Set(entries);
  for (const entry of needed) for (const next of table.uses(entry).entries) needed.add(next);
  return {
    uses: [...entries, ...inputs],
    usedBy,
    entries: table.order.filter((other) => needed.has(other)),
    inputs: [...new Set([name, ...needed].flatMap((entry) => table.uses(entry).inputs))],
  };
}

const HEADINGS: Readonly<Record<string, string>> = {
  uses: 'uses',
  usedBy: 'used by',
  entries: 'needs entries',
  inputs: 'needs inputs',
};
const listed = (names: readonly string[]): string => names.join(', ') || '-';

const USAGE = 'deps takes table files, and at most one name.';

export async function depsCommand(words: readonly string[], session: Session): Promise<void> {
  const { flags, print } = session;
  if (words.length === 0) throw new UsageError(USAGE);
  const { table, rest } = await loadOperands(words, session);
  const [name, extra] = rest;
  if (extra !== undefined) throw new UsageError(USAGE);
  if (name !== undefined) {
    const found = surroundings(table, name);
    const lines = Object.entries(found).map(([key, names]) => {
      const heading = `${HEADINGS[key]}:`;
      return `  ${heading.padEnd(15)}${listed(names)}`;
    });
    print(flags.json ? toJson({ name, ...found }, 2) : [name, ...lines].join('\n'));
    return;
  }
  const uses = table.order.map(
    (entry) => [entry, Object.values(table.uses(entry)).flat()] as const,
  );
  if (flags.json) {
    print(toJson({ order: table.order, inputs: table.inputs, uses: Object.fromEntries(uses) }, 2));
  } else {
    const lines = uses.map(([entry, names]) =>
      names.length > 0 ? `${entry} <- ${listed(names)}` : entry,
    );
    print([...lines, '', `inputs: ${listed(table.inputs)}`].join('\n'));
  }
}
