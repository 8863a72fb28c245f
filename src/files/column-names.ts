/** Gives a column the name that the sheet's formulas call it by. */
import { NAME } from '../../grammar/names';
import type { Cell } from './grid';

/** How the formulas spell names, by lower case: bare names, and those after a row's key. */
export function mentionsIn(
  formulas: readonly Cell[],
  keys: ReadonlySet<Cell>,
): Map<string, Set<string>> {
  const mentions = new Map<string, Set<string>>();
  const pattern = new RegExp(
    `(?:(${NAME})\\.)?(?:\\[["']([^"']+)["']\\]|"[^"]*"|(${NAME})(\\s*\\()?)`,
    'gu',
  );
  for (const formula of formulas) {
    for (const [, owner, bracketed, plain, call] of String(formula).matchAll(pattern)) {
      const name = bracketed ?? plain;
      if (name && !call && (!owner || keys.has(owner))) {
        const lower = name.toLowerCase();
        const spellings = mentions.get(lower) ?? new Set<string>();
        mentions.set(lower, spellings.add(name));
      }
    }
  }
  return mentions;
}

/**
 * A header's case is the designer's styling, so the name is as formulas spell it, or else in lower
 * or camel case.
 */
export function nameFor(header: string, spellings: ReadonlySet<string> | undefined): string {
  if (spellings) return spellings.has(header) ? header : [...spellings][0];
  if (header.endsWith('__c')) return header;
  const hasHumps = /\p{Ll}\p{Lu}/u.test(header);
  return hasHumps ? header[0].toLowerCase() + header.slice(1) : header.toLowerCase();
}
