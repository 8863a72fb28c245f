/**
 * Writes the `.d.ts` of a built module. An input's type is what the schema says, or else how the
 * formulas use it. It is required if a formula would fail without it.
 */
import { formatPath, type Path } from '../analysis/paths';
import type { Program } from '../table/program';
import type { KeyTree } from '../table/tree';
import { literal } from '../backends/source/literal';
import { functionNames, type NamedFunction } from './declarations/functions';
import { isOptional, settable } from './declarations/inputs';
import { findSheets, sheetFinder } from './declarations/sheets';
import { SheetTypes } from './declarations/sheet-types';
import { Signatures } from './declarations/signatures';
import { propertyName, typeText } from './declarations/type-text';

const RANDOM = `/** The source of every draw. */
export declare const random: { (): number; save(): readonly number[]; restore(state: readonly number[]): void; peeking(): boolean };
`;

const GET_FUNCTION = `/** One of the table's functions, which takes the inputs and then its arguments. */
export declare function get<Name extends keyof Functions>(name: Name): Functions[Name];
`;

const GET_ENTRY = `/** One entry or group as a function. */
export declare function get<Name extends keyof Entries>(name: Name): Entries[Name];
`;

const WHOLE_EXPORTS = ['evaluate', 'evaluateInto', 'get', 'order', 'inputs', 'instance'];

const READING = `/** Some inputs, alone or among those of the table. */
type Reading<Needs> = Needs | (Needs & Inputs);

`;

/** The paths that `get` takes outside sheets: the entries, and the groups that they are in. */
function namesOf(
  { defined, keys }: Program,
  isInSheet: (path: Path) => unknown,
): Map<string, Path> {
  const names = new Map<string, Path>();
  for (const entry of defined) {
    const { path } = entry.definition;
    if (isInSheet(path)) continue;
    for (let length = 1; length < path.length && path[length - 1] !== null; length++) {
      const group = path.slice(0, length);
      if (!keys.at(group)!.entry) names.set(formatPath(group), group);
    }
    names.set(entry.name, path);
  }
  return names;
}

function outputsText(
  { keys }: Program,
  sheets: readonly SheetTypes[],
  signatures: Signatures,
): string {
  const atRoot = sheets.find(({ sheet }) => sheet.name === undefined);
  const byName = new Map(sheets.map((types) => [types.sheet.name, types]));
  const { giving } = signatures;
  const valueText = (name: string, node: KeyTree): string =>
    byName.get(name)?.valueText ??
    typeText(giving.plain(giving.at([name]), !node.children), { indent: '  ' });
  const lines = [...((keys.children as Map<string, KeyTree> | undefined) ?? [])]
    .filter(([name]) => !atRoot?.sheet.rows.has(name))
    .map(([name, node]) => `  ${propertyName(name)}: ${valueText(name, node)};\n`);
  const parts = lines.length > 0 ? [`{\n${lines.join('')}}`] : [];
  if (atRoot) parts.push(atRoot.valueText);
  return parts.join(' & ') || 'object';
}

function bodyText(bases: readonly string[], members: readonly string[]): string {
  const heritage = bases.length > 0 ? ` extends ${bases.join(', ')}` : '';
  return `${heritage} {\n${members.join('')}}`;
}

/** An interface with some members of its own, and those of some other types. */
function interfaceText(name: string, bases: readonly string[], members: readonly string[]): string {
  return `export interface ${name}${bodyText(bases, members)}`;
}

/** The same, with only the members that are `Listed`. */
function listedInterfaceText(
  name: string,
  bases: readonly string[],
  members: readonly string[],
): string {
  const all = `${name}OfTable`;
  return `export type ${name} = Pick<${all}, Listed & keyof ${all}>;
interface ${all}${bodyText(bases, members)}`;
}

function defaultText(names: readonly string[], hasRandom: boolean): string {
  const exported = [...names, 'peek', ...(hasRandom ? ['random'] : [])];
  return `/** Runs a function with sample rolls, as for a tooltip. The random sequence does not move. */
export declare function peek<Result>(compute: () => Result): Result;
export declare const inputs: readonly string[];
${hasRandom ? RANDOM : ''}
declare const table: { ${exported.map((name) => `${name}: typeof ${name}`).join('; ')} };
export default table;
`;
}

/** The exports of a module that has all of its table. */
function wholeText({ scope }: Signatures, getText: string): string {
  const given = `inputs${isOptional(scope) ? '?' : ''}`;
  return `/** The inputs by their paths. */
export interface Settable {
${settable(scope, '').join('')}}

/** The table's values for one set of inputs, kept up to date as the inputs change. */
export interface Instance {
  get<Name extends keyof Entries>(path: Name): ReturnType<Entries[Name]>;
  get<Path extends keyof Settable>(path: Path): Settable[Path];
  get<Result = unknown>(path: string): Result;
  set<Path extends keyof Settable>(path: Path, value: Settable[Path]): void;
  values(): Outputs & Inputs;
}

/** A copy of the inputs with every entry filled in. */
export declare function evaluate<Given extends Inputs>(${given}: Given): Outputs & Given;
/** Writes the entries alone into an object, and gives that. */
export declare function evaluateInto<Out extends object>(inputs: Inputs, out: Out): Outputs & Out;
${getText}/** Keeps the values for one set of inputs, and recomputes only what a change reaches. */
export declare function instance<Given extends Inputs>(${given}: Given): Instance;
export declare const order: readonly (keyof Entries)[];
`;
}

const listedText = (
  only: readonly string[],
): string => `/** The names that the module is built for. */
type Listed = ${[...new Set(only)].map(literal).join(' | ')};

`;

/** @param only The only names that `get` takes, if the module is built for some. */
export function moduleTypes(
  program: Program,
  hasRandom: boolean,
  only?: readonly string[],
): string {
  const found = findSheets(program);
  const sheetAt = sheetFinder(found);
  const functions = functionNames(program, sheetAt);
  const signatures = new Signatures(program, sheetAt);
  const sheetTypes = found.map(
    (sheet) => new SheetTypes(sheet, signatures, functions.get(sheet) ?? []),
  );
  const offeredText = only ? listedInterfaceText : interfaceText;

  const entryMembers = [
    ...Array.from(namesOf(program, sheetAt), ([name, path]) => [name, signatures.ofPath(path)]),
    ...sheetTypes.flatMap((types) => types.wholeEntry),
  ].map(([name, signature]) => `  ${literal(name)}: ${signature};\n`);
  const entries = offeredText(
    'Entries',
    sheetTypes.map((types) => types.entriesName),
    entryMembers,
  );

  const functionMembers = (functions.get(undefined) ?? []).map(
    ({ name, callable }) => `  ${literal(name)}: ${signatures.ofFunction(callable)};\n`,
  );
  const functionBases = sheetTypes.flatMap((types) => types.functionsName ?? []);
  const isOffered = ({ name }: NamedFunction): boolean => only?.includes(name) ?? true;
  const hasFunctions = [...functions.values()].flat().some(isOffered);
  const functionsText = `${READING}/** The table's functions, as \`get\` gives them. */
${offeredText('Functions', functionBases, functionMembers)}

`;

  const getText = (hasFunctions ? GET_FUNCTION : '') + GET_ENTRY;
  const exportsText = only
    ? listedText(only) + getText + defaultText(['get', 'inputs'], hasRandom)
    : wholeText(signatures, getText) + defaultText(WHOLE_EXPORTS, hasRandom);

  return `// Generated by "formulith build". Do not edit.

/** What the table reads. */
export type Inputs = ${signatures.inputs};

${sheetTypes.map((types) => types.declarations()).join('')}/** What the table computes. */
export type Outputs = ${outputsText(program, sheetTypes, signatures)};

/** Each entry and each group as a function of the inputs that it needs. */
${entries}

${hasFunctions ? functionsText : ''}${exportsText}`;
}
