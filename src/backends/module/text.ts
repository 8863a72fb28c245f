/**
 * Writes a table as an ES module, with the emitter that `backend: 'codegen'` uses.
 *
 * An entry is a function of the scope and of the entries that it reads. Where those are few, it
 * also gets one tree that calls them as hand-written code would. Otherwise the runtime walks the
 * entries.
 */
import type { Bound } from '../../bind/bound';
import { isSameData } from '../../library/internal';
import { isObject } from '../../library/values';
import { MODULE_FORMAT } from '../../runtime/format';
import type { Entry } from '../../table/entry';
import { fusedSize, type Room } from '../../table/fuse';
import type { Program } from '../../table/program';
import { orderingOf } from '../../table/steps';
import { literal } from '../source/literal';
import { packedText } from './data';
import { importsText } from './imports';
import { type LinkOptions, ModuleLinker } from './linker';
import { computedEntries, linksText } from './links';
import { type Row, rowsText } from './rows';
import { hasJunctions, isSpelt, type Runtime, runtimeFor } from './runtimes';
import { directTree, wireAll, type Wiring } from './wiring';

/** Every option of a module is one of linking it. */
export type ModuleOptions = LinkOptions;

/** The tree of an entry repeats the calls of all that it reads, so it has to be small. */
const ROOM: Room = { entries: 32, nodes: Infinity };

/** A tree as a function of the scope and of some entries. */
function functionText({ writer }: ModuleLinker, handed: readonly number[], tree: Bound): string {
  const body = writer.block(() => `return ${writer.expression(tree)};`);
  const parameters = ['s', ...handed.map((index) => `v${index}`)];
  return `(${parameters.join(', ')}) => { ${body} }`;
}

/** The `direct` of a `BuiltEntry`, which computes the entry from the scope alone. */
function directText(
  linker: ModuleLinker,
  program: Program,
  wirings: readonly Wiring[],
  { index, path }: Entry,
  runtime: Runtime,
): string {
  const fits = fusedSize(program.entries, [index], ROOM) !== undefined;
  if (!fits || program.keys.at(path)!.children) return '0';
  const { sure, lazy, sharesData } = wirings[index];
  if (sure.length + lazy.length === 0 && !sharesData) return 'void 0';
  // Beside a loop the runtime's own walk costs little, and these trees are much of a bundle.
  if (hasJunctions(runtime) && wirings[index].loops) return '0';
  return functionText(linker, [], directTree(program, wirings, index));
}

/** The `Details` that the full runtime needs of an entry, where it would not assume them. */
function detailsText(entry: Entry, { sure }: Wiring, program: Program, debug?: boolean): string {
  const { needs, repeatable } = orderingOf(entry, program.entries);
  const details = literal({
    path: entry.isJunction || isSpelt(entry) ? undefined : entry.path,
    needs: isSameData(sure, needs) ? undefined : needs,
    repeatable: repeatable || undefined,
    opens: entry.opensDocument || undefined,
    source: (debug && entry.source) || undefined,
  });
  return details === literal({ repeatable: true }) ? 'void 0' : details;
}

/** Leaves out the parts at the end that are as the runtime assumes. */
function trimmed(parts: string[]): string[] {
  while (parts.at(-1) === '[]' || parts.at(-1) === 'void 0') parts.pop();
  return parts;
}

/** Each export is made by itself and marked as pure, so that a bundler keeps only those in use. */
function exportsText(
  linker: ModuleLinker,
  program: Program,
  links: string,
  runtime: Runtime,
  debug?: boolean,
): string {
  const tasks = hasJunctions(runtime) ? program.units : program.order;
  const needsUnits = hasJunctions(runtime) || tasks.some((index, at) => index !== at);
  const units = needsUnits ? ', units' : '';
  const texts = debug && program.texts.length > 0 ? `, ${literal(program.texts)}` : '';
  const table = `${linker.helper(runtime)}(entries, paths${units}${texts})`;
  const names = `evaluate, evaluateInto, get, order, inputs, instance, ${linker.helper('peek')}`;
  const random = linker.random ? `, random: ${linker.random}` : '';
  return [
    needsUnits ? `const units = ${packedText(tasks.map(literal), linker)};\n` : '',
    `const table = ${linker.spends ? `${linker.helper('countingSteps')}(${table})` : table};\n\n`,
    'export const { evaluate, evaluateInto, get, order, inputs } = table;\n',
    `export const instance = /* @__PURE__ */ ${linker.helper('instancesOf')}(table, entries, ${links}${units});\n`,
    `export { peek${linker.random ? `, ${linker.random} as random` : ''} };\n`,
    `export default { ${names}${random} };\n`,
  ].join('');
}

export function moduleText(
  program: Program,
  inputs: readonly string[],
  options: ModuleOptions,
): { text: string; hasRandom: boolean } {
  const wirings = wireAll(program);
  const runtime = runtimeFor(program, options.debug);
  const full = runtime === 'defineFullTableV2';
  const written = hasJunctions(runtime) ? program.entries : program.defined;
  const computed = computedEntries(program);
  const linker = new ModuleLinker(options);
  linker.texts = program.texts;

  // These come first, since an entry's function gets a name only if one of them calls it.
  const directs = written.map((entry) => directText(linker, program, wirings, entry, runtime));
  const namedFunctions: string[] = [];
  const rows = written.map((entry): Row => {
    const { index } = entry;
    const tree = entry.tree!;
    if (!computed.has(index)) return { entry, parts: [] };
    const { sure, lazy } = wirings[index];
    linker.source = entry.source;
    linker.lazy = lazy;
    let compute = functionText(linker, [...sure, ...lazy], tree);
    if (linker.called.has(`e${index}`)) {
      namedFunctions.push(`const e${index} = ${compute};\n`);
      compute = `e${index}`;
    }
    const parts = [compute, literal(sure), literal(lazy), directs[index]];
    if (full) parts.push(detailsText(entry, wirings[index], program, options.debug));
    const isData = tree.kind === 'constant' && !isObject(tree.value) && tree.value !== undefined;
    return { entry, parts: trimmed(parts), data: isData ? literal(tree.value) : undefined };
  });
  const entries = rowsText(rows, linker);
  const links = linksText(program, written, wirings, computed);
  const exported = exportsText(linker, program, links, runtime, options.debug);

  const text = [
    '// Generated by "formulith build". Do not edit.\n',
    `import { ${importsText(linker, program, runtime)} } from "formulith/runtime";\n`,
    ...[...linker.pluginImports.values()].map(({ statement }) => statement),
    `\ncheckFormat(${MODULE_FORMAT});\n\n`,
    linker.writer.declarations(),
    ...namedFunctions,
    `\nconst entries = ${entries};\nconst paths = ${literal(inputs)};\n`,
    exported,
  ].join('');
  return { text, hasRandom: linker.random !== undefined };
}
