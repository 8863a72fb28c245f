/**
 * Writes reads of fields. The usual data is read directly, behind `typeof` tests; whatever fails a
 * test is handed to the library, with a description of the field.
 */
import type { Bound, Field } from '../../bind/bound';
import type { FieldRead } from '../../library/fields';
import {
  absentValue,
  endsInLength,
  isSurelyAbsent,
  plainKeys,
  readsElement,
  startsAtObject,
  summedName,
} from '../fast-path';
import { literal } from './literal';
import { inParentheses, type Names, numbered } from './names';

type Holder = Extract<Bound, { kind: 'holder' }>;

/** A read that is being written. */
interface Read {
  readonly names: Names;
  readonly node: Field;
  readonly description: string;
  readonly span: readonly string[];
}

export const isObjectText = (name: string): string =>
  `typeof ${name} === "object" && ${name} !== null`;

/** Finds the innermost group of the inputs that has a name. */
export function holderText(names: Names, { path, name }: Holder): string {
  const holderOf = names.link.helper('holderOf');
  const search = `${holderOf}(s, ${names.declare(literal(path), 'path')}, name)`;
  const finder = `(s, name) => s[${literal(path[0])}] === void 0 ? s : ${search}`;
  return `${names.declare(finder, 'holder')}(s, ${literal(name)})`;
}

/** The text of what `readFrom` needs to know of a field. */
export function descriptionOf(names: Names, node: Field): string {
  const { steps, missing, numeric, summed, lenient, lists, spare } = node;
  const read: FieldRead = {
    steps,
    lenient,
    lists,
    spare: spare && [],
    numeric: numeric || undefined,
    summed: summed || undefined,
    missing: missing === 'error' ? undefined : missing,
  };
  return names.declare(literal(read), 'field');
}

/** Reads a field from the expression `baseText`. */
export function fieldText(
  names: Names,
  node: Field,
  description: string,
  baseText: string,
): string {
  const keys = plainKeys(node);
  return names.expand('read', [baseText], node, ([base], span) => {
    const read: Read = { names, node, description, span };
    if (keys.length === 0) return remainder(read, base, 0);
    const value = names.temporary('v');
    // Each key's test encloses those after it, so the text grows from the last key back.
    let text = keys.length === node.steps.length ? value : remainder(read, value, keys.length);
    for (let depth = keys.length - 1; depth >= 0; depth--) {
      const holder = depth === 0 ? base : names.temporary('h');
      const source = depth === 0 ? base : `(${holder} = ${value})`;
      const load = `${value} = ${source}[${literal(keys[depth])}]`;
      const test = `typeof (${load}) ${usualType(node, value, depth)}`;
      text = `${test} ? ${text} : ${unusual(read, holder, value, depth)}`;
      if (keys[depth] === 'size') {
        const owner = depth === 0 ? base : value;
        text = `${owner} instanceof Map ? ${careful(read, owner, depth)} : ${text}`;
      }
    }
    if (startsAtObject(node)) return text;
    const isData = readsElement(node)
      ? `${base} !== null && ${base} !== void 0 && ${base}.call === void 0`
      : isObjectText(base);
    return `${isData} ? ${text} : ${careful(read, base, 0)}`;
  });
}

/** What follows `typeof` in the test of the value at a key. */
function usualType({ steps, numeric }: Field, value: string, depth: number): string {
  if (depth < steps.length - 1) return `=== "object" && ${value} !== null`;
  return numeric ? '=== "number"' : `!== "function" && ${value} !== void 0`;
}

/** Deals with a value that failed its test: a boolean for a number, an absent one, or any other. */
function unusual(
  { names, node, description, span }: Read,
  holder: string,
  value: string,
  depth: number,
): string {
  let text =
    names.link.helper('resume') + inParentheses([description, holder, value, depth, ...span]);
  if (isSurelyAbsent(node, depth)) {
    const isAbsent = `${value} === void 0 && !${names.link.helper('isCollection')}(${holder})`;
    text = `${isAbsent} ? ${literal(absentValue(node))} : ${text}`;
  }
  if (node.numeric && depth === node.steps.length - 1) {
    text = `typeof ${value} === "boolean" ? +${value} : ${text}`;
  }
  return text;
}

/** Has the library read the path from `depth` on. */
function careful({ names, description, span }: Read, holder: string, depth: number): string {
  return names.link.helper('readFrom') + inParentheses([description, holder, depth, ...span]);
}

/** Reads what is left of a path after its plain keys. */
function remainder(read: Read, holder: string, depth: number): string {
  const { names, node, span } = read;
  const slow = careful(read, holder, depth);
  if (endsInLength(node, depth)) return `Array.isArray(${holder}) ? (${holder}).length : ${slow}`;
  const name = summedName(node, depth);
  if (name === undefined) return slow;
  const sum = names.declare(summer(read, name), 'sum') + inParentheses([holder, ...span]);
  return `${names.link.helper('isRecordList')}(${holder}) ? ${sum} : ${slow}`;
}

/** A function that adds up one field of each element of a list. */
function summer({ names, description, span }: Read, name: string): string {
  const spanNames = numbered('p', span);
  const odd =
    names.link.helper('resumeSum') + inParentheses([description, 'e', 'v', 'i', ...spanNames]);
  const load = `const e = list[i], v = ${isObjectText('e')} ? e[${literal(name)}] : void 0;`;
  const add = `sum += typeof v === "number" ? v : ${odd};`;
  const loop = `for (let i = 0; i < list.length; i++) { ${load} ${add} }`;
  return `${inParentheses(['list', ...spanNames])} => { let sum = 0; ${loop} return sum; }`;
}
