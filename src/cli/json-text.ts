/** Makes text in a JSON row what the formulas use it as, as is done for a cell of CSV. */
import { formatPath, parsePath, type Path } from '../analysis/paths';
import { NumberReader } from '../files/numbers';
import { unreadable } from '../files/problems';
import type { TextCell } from '../files/text-cells';
import { isObject } from '../library/values';
import { readPath } from '../table/document';
import type { InputOptions, Reader } from './records';
import { assign, type Fields } from './values';
import type { JsonRecord } from './written-numbers';

export function readingText(read: Reader, options: InputOptions): Reader {
  const { inputs, decimal, isText, textCells } = options;
  const names = new Set(inputs.flatMap((input) => parsePath(input)!));
  const numbers = new NumberReader([], undefined, decimal);
  /** One object for each path, by which its roles are remembered. */
  const targets = new Map<string, Path>();

  function textsIn(holder: Fields, outer: Path, found: TextCell[]): TextCell[] {
    const isArray = Array.isArray(holder);
    for (const key of isArray ? holder.keys() : Object.keys(holder)) {
      const value = holder[key];
      if (!isArray && !names.has(key)) continue;
      if (isObject(value)) textsIn(value, [...outer, key], found);
      if (typeof value !== 'string' || value.trim() === '') continue;
      const path = [...outer, key];
      const name = formatPath(path);
      if (!targets.has(name)) targets.set(name, path);
      if (!isText(path)) found.push({ text: value, target: targets.get(name)!, isString: true });
    }
    return found;
  }

  function withDecision(record: JsonRecord): JsonRecord {
    const texts = textsIn(record.fields, [], []);
    function decide(given: Fields): void {
      const [first] = textCells.decide(
        texts,
        { input: (path) => readPath(given, path) },
        numbers,
        ({ target }, value) => {
          assign(given, target as Path, value);
          // Text left among the spellings would pass for the way that the number was written.
          if (record.spellings) assign(record.spellings, target as Path, value);
        },
      );
      if (!first) return;
      const [{ target }, problem] = first;
      throw unreadable(`${record.place()}, "${formatPath(target as Path)}"`, problem);
    }
    return texts.length > 0 ? { ...record, decide } : record;
  }

  return (text, last) => {
    const batch = read(text, last);
    return { ...batch, records: batch.records.map(withDecision) };
  };
}
