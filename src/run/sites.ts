/** Where in a table something is written. Compiled code hands a site to whatever may fail. */
import type { FieldRead } from '../library/fields';
import { asFault, blame, type Fault, inElement } from '../syntax/fault';

type Key = string | number;

export interface Site extends Partial<FieldRead> {
  /** The number of the entry. It is absent in a formula that several rows share. */
  readonly entry?: number;
  /** The span, where the formula's text is kept. Elsewhere `written` is that part of the text. */
  readonly start?: number;
  readonly end?: number;
  /** The index that each loop around it has come to, from the innermost out. */
  readonly elements?: readonly number[];
  /** The value is a key, and is made one. With `'text'`, an object is a fault. */
  readonly key?: 'text' | 'any';
  /** For a look-up: the path of the group, and each key from there. A computed one is null. */
  readonly group?: readonly Key[];
  readonly keys?: readonly (Key | null)[];
  /** For each of those keys, whether it is written as `.name`. */
  readonly named?: readonly boolean[];
  /** The columns in which a cell that the keys may pick is blank. */
  readonly blanks?: readonly string[];
}

/** A site, with what is known only while running. */
export const siteAt = (site: Site, entry: number, ...elements: number[]): Site => ({
  ...site,
  entry,
  elements,
});

/** The part of the formula that a site stands for. A plain path is spelt by its steps. */
export const writtenAt = ({ written, steps }: Site): string | undefined =>
  written ?? steps?.join('.');

/** Pins what was thrown on a site, unless it arose in a part that has a site of its own. */
export function located(thrown: unknown, site: Site): Fault {
  const { entry, start, end, elements } = site;
  const fault = asFault(thrown);
  if (fault.entry !== undefined) return fault;
  if (start !== undefined) fault.span ??= { start, end: end! };
  fault.subject ??= writtenAt(site);
  for (const index of elements ?? []) inElement(fault, index);
  fault.entry = entry;
  return fault;
}

/** The fault for what the body of a function threw. */
export const failed = (thrown: unknown, site: Site, { name }: { readonly name: string }): Fault =>
  located(blame(thrown, name, site.start ?? writtenAt(site) ?? name, site.end!), site);
