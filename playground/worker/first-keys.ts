/** Guesses first values for the inputs that pick a sheet's rows, since most others are no key. */
import type { Program } from '../../src/table/program';

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_.]*`;
/** `guns[fitted]` */
const PICK = new RegExp(String.raw`(${NAME})\[\s*(${NAME})\s*\]`, 'gu');
/** `sum(bag, id => …` */
const LOOP = new RegExp(String.raw`(${NAME})\s*[,;]\s*(${NAME})\s*=>`, 'gu');

function keysIn(source: string, { keys }: Program): [string, string][] {
  const lists = new Map([...source.matchAll(LOOP)].map(([, list, element]) => [element, list]));
  return [...source.matchAll(PICK)].flatMap(([, group, name]): [string, string][] => {
    const [key] = keys.child(group)?.children?.keys() ?? [];
    if (key == null) return [];
    return lists.has(name) ? [[lists.get(name)!, JSON.stringify([key])]] : [[name, String(key)]];
  });
}

/** The text of the first row's key, or of a list of it, by the input's name. */
export function firstKeys(program: Program): [string, string][] {
  const sources = new Set([...program.defined, ...program.texts].map(({ source }) => source));
  return [...sources].flatMap((source) => keysIn(source, program));
}
