/**
 * Writes the types of one sheet: its keys, its row, and the paths into it that `get` takes. Rows
 * that are alike share their text, so only the exceptions are listed: blank cells, and cells of
 * another type than the rest of their column.
 */
import { formatPath, isName, type Path } from '../../analysis/paths';
import type { KeyTree } from '../../table/tree';
import { NOTHING, type Request } from '../../types/requests';
import { literal } from '../../backends/source/literal';
import type { NamedFunction } from './functions';
import { RowKeys, RowSets } from './row-sets';
import { membersOf, rowDepth, type RowKey, rowKeyIn, type Sheet } from './sheets';
import type { Signatures } from './signatures';
import { propertyName } from './type-text';

/** The rows that have a cell or a group of cells, by what that needs and then by its type. */
type Column = Map<Request, RowSets<string>>;

/** What a cell, a group of cells or a row gives, and what it needs. */
interface Cell {
  readonly type: string;
  readonly request: Request;
}

/** The path of the first entry under a node, which has the keys as they are written. */
const firstPathIn = (node: KeyTree): Path =>
  node.entry?.definition.path ?? firstPathIn(node.child(node.names()[0])!);

/** Text that stands for itself in a template literal type. */
const inTemplate = (text: string): string =>
  literal(text).slice(1, -1).replace(/[`$]/g, '\\$&').replaceAll('\\"', '"');

function valueIn<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key)!;
}

export class SheetTypes {
  readonly entriesName: string;
  readonly functionsName: string | undefined;
  private readonly keys: RowKeys;
  private readonly rowName: string;
  private readonly pathName: string;
  /** Its rows have no key, so they are an array, whose elements all have one type. */
  private readonly isArray: boolean;
  /** In an array, the type of each column, by the rest of the path. */
  private readonly columnTypes = new Map<string, string>();
  /** The types of the row's fields, by their names. */
  private readonly fields = new Map<string, RowSets<string>>();
  /** By the rest of the path after the row's, such as `.range.low`. The row's own is empty. */
  private readonly columns = new Map<string, Column>();
  private readonly steps = new Map<Path[number], string>();

  constructor(
    readonly sheet: Sheet,
    private readonly signatures: Signatures,
    private readonly functions: readonly NamedFunction[],
  ) {
    const { title, rows } = sheet;
    this.entriesName = `${title}Entries`;
    this.functionsName = functions.length > 0 ? `${title}Functions` : undefined;
    this.rowName = `${title}Row`;
    this.pathName = `${title}Path`;
    this.isArray = typeof rows.keys().next().value === 'number';
    this.keys = new RowKeys(`${title}Key`, [...rows.keys()]);
    for (const [key, row] of rows) this.addRow(key, row);
  }

  /** The type of the whole sheet. */
  get valueText(): string {
    if (this.isArray) return `${this.rowName}[]`;
    return `{ [Key in ${this.keys.name}]: ${this.rowOfKey} }`;
  }

  /** The name and the signature of the whole sheet, unless its rows are at the root. */
  get wholeEntry(): [name: string, signature: string][] {
    const { name, rows } = this.sheet;
    if (name === undefined) return [];
    const [row] = rows.values();
    const written = formatPath(firstPathIn(row).slice(0, 1));
    const request = this.signatures.requests.join([...this.columns.get('')!.keys()]);
    return [[written, this.signatures.signature(request, `Outputs[${literal(name)}]`)]];
  }

  declarations(): string {
    const { keys, rowName, entriesName, functionsName } = this;
    const types = [
      `export type ${rowName}<Key extends ${keys.name} = ${keys.name}> = ${this.rowText()};`,
      `type ${this.pathName}<Key extends ${keys.name}> = ${keys.choice(this.spellings())};`,
      `type ${entriesName} =${this.pathsText(this.cellSignatures())};`,
    ];
    if (functionsName) {
      types.push(`type ${functionsName} =${this.pathsText(this.functionSignatures())};`);
    }
    const comment = "/** The keys of a sheet's rows, and the row that a key picks. */";
    return `${[comment, ...keys.declarations(), ...types].join('\n')}\n\n`;
  }

  private get isUniform(): boolean {
    const { size } = this.sheet.rows;
    const isFull = (types: RowSets<string>): boolean => [...types.values()][0].length === size;
    return [...this.fields.values()].every(isFull);
  }

  /** The type of the row that `Key` picks. */
  private get rowOfKey(): string {
    return this.isArray || this.isUniform ? this.rowName : `${this.rowName}<Key>`;
  }

  private addRow(key: RowKey, row: KeyTree): void {
    const requests: Request[] = [];
    for (const [name, node] of membersOf(row) as [string, KeyTree][]) {
      const { type, request } = this.addCell(key, node, '', rowDepth(this.sheet));
      valueIn(this.fields, name, () => new RowSets()).add(type, key);
      requests.push(request);
    }
    this.file(key, '', { type: '', request: this.signatures.requests.join(requests) });
  }

  /** @param depth The position of its own key in an entry's path. */
  private addCell(key: RowKey, node: KeyTree, outer: string, depth: number): Cell {
    const { signatures } = this;
    const written = firstPathIn(node)[depth];
    const rest = outer + valueIn(this.steps, written, () => formatPath(['_', written]).slice(1));
    const { type, request } = node.entry
      ? { type: signatures.textOf(node.entry), request: signatures.requestOf(node.entry) }
      : this.addGroup(key, node, rest, depth);
    if (!this.isArray) return this.file(key, rest, { type, request });
    const inAnyRow = (): string => signatures.resultAt(firstPathIn(node).slice(0, depth + 1));
    return this.file(key, rest, { type: valueIn(this.columnTypes, rest, inAnyRow), request });
  }

  /** Some cells under one name, as `range.low` and `range.high` are. */
  private addGroup(key: RowKey, group: KeyTree, rest: string, depth: number): Cell {
    const members: string[] = [];
    const requests: Request[] = [];
    for (const [name, node] of membersOf(group) as [string, KeyTree][]) {
      const { type, request } = this.addCell(key, node, rest, depth + 1);
      members.push(`${propertyName(name)}: ${type};`);
      requests.push(request);
    }
    return { type: `{ ${members.join(' ')} }`, request: this.signatures.requests.join(requests) };
  }

  private file(key: RowKey, rest: string, cell: Cell): Cell {
    const column = valueIn(this.columns, rest, (): Column => new Map());
    valueIn(column, cell.request, () => new RowSets()).add(cell.type, key);
    return cell;
  }

  /** The fields that every row has, and then each that some rows lack. */
  private rowText(): string {
    if (this.isArray) return this.signatures.resultAt([this.sheet.name!, 0], '');
    const { keys } = this;
    const full: string[] = [];
    const partial: string[] = [];
    for (const [name, types] of this.fields) {
      const member = `${propertyName(name)}: ${keys.choice(types)};`;
      const having = [...types.values()].flat();
      if (having.length === this.sheet.rows.size) full.push(`  ${member}\n`);
      else partial.push(`\n  & (Key extends ${keys.some(having)} ? { ${member} } : unknown)`);
    }
    const row = `{\n${full.join('')}}${partial.join('')}`;
    // The test splits a union of keys, so that each gives its own row.
    return this.isUniform ? row : `Key extends unknown ? ${row} : never`;
  }

  /** The path of each row, as a template where its key is written in the usual way. */
  private spellings(): RowSets<string> {
    const spellings = new RowSets<string>();
    const depth = rowDepth(this.sheet);
    for (const [key, row] of this.sheet.rows) {
      const path = firstPathIn(row).slice(0, depth);
      const sheet = formatPath(path.slice(0, -1));
      let [before, after] = [`${sheet}["`, '"]'];
      if (typeof key === 'number') [before, after] = [`${sheet}[`, ']'];
      else if (isName(key)) [before, after] = [sheet && `${sheet}.`, ''];
      const written = formatPath(path);
      const isUsual = written === `${before}${key}${after}`;
      spellings.add(isUsual ? `\`${inTemplate(before)}\${Key}${after}\`` : literal(written), key);
    }
    return spellings;
  }

  /** For each rest of a path, the rows by the signature that `get` has there. */
  private cellSignatures(): Map<string, RowSets<string>> {
    const { signatures } = this;
    const row = this.rowOfKey;
    const byRest = new Map<string, RowSets<string>>();
    for (const [rest, cells] of this.columns) {
      const rows = valueIn(byRest, rest, () => new RowSets());
      const ofColumn = signatures.requests.join([...cells.keys()]);
      for (const [own, types] of cells) {
        const request = signatures.detailsCells || own === NOTHING ? own : ofColumn;
        for (const [type, keys] of types) {
          const signature = signatures.signature(request, rest === '' ? row : type);
          for (const key of keys) rows.add(signature, key);
        }
      }
    }
    return byRest;
  }

  private functionSignatures(): Map<string, RowSets<string>> {
    const { sheet, signatures } = this;
    const byRest = new Map<string, RowSets<string>>();
    for (const { name, callable } of this.functions) {
      const { path } = callable.entry;
      const rest = name.slice(formatPath(path.slice(0, rowDepth(sheet))).length);
      const rows = valueIn(byRest, rest, () => new RowSets());
      rows.add(signatures.ofFunction(callable), rowKeyIn(sheet, path));
    }
    return byRest;
  }

  /** A mapped type for each signature and set of rows, with all the columns that have both. */
  private pathsText(byRest: ReadonlyMap<string, RowSets<string>>): string {
    const lines = new Map<string, { keys: string; signature: string; rests: string[] }>();
    for (const [rest, rows] of byRest) {
      for (const [signature, some] of rows) {
        const keys = this.keys.some(some);
        const line = valueIn(lines, `${keys}\n${signature}`, () => ({
          keys,
          signature,
          rests: [],
        }));
        line.rests.push(rest);
      }
    }
    const row = `${this.pathName}<Key>`;
    const mapped = Array.from(lines.values(), ({ keys, signature, rests }) => {
      const rest =
        rests.length > 1 ? `\${${rests.map(literal).join(' | ')}}` : inTemplate(rests[0]);
      const path = rest === '' ? row : `\`\${${row}}${rest}\``;
      return `\n  & { [Key in ${keys} as ${path}]: ${signature} }`;
    });
    return mapped.join('');
  }
}
