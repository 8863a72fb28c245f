/**
 * Writes a table as an ES module: its sheets as data, the direct functions that the game calls,
 * and a general function for each formula, which the runtime falls back on. With `only`, it has
 * direct functions for just those names, and no general ones unless one of the names needs them.
 */
import { functionText } from '../emit/javascript/functions';
import { type General, TableProgram } from '../lower';
import { optimise } from '../passes';
import type { Func } from '../program/nodes';
import type { Column } from '../program/type';
import { eachExprIn, withCallees } from '../program/walk';
import { MODULE_FORMAT } from '../runtime/format';
import type { Entry } from '../table/entry';
import type { Program } from '../table/program';
import { ContentsWriter, declareColumns } from './contents';
import { refuseOtherThanData } from './data';
import { ExportsWriter } from './exports';
import { generalFunctions, moduleFunctions } from './functions';
import { Layout } from './layout';
import { ModuleLinker } from './linker';
import { linksText } from './links';
import { keepsValues, type Listed, listedFunctions, namesNeedingGeneral } from './only';
import { groupsText, namesText } from './outline';
import type { LinkOptions } from './plugins';

export interface ModuleOptions extends LinkOptions {
  /** The only names that `get` takes. */
  readonly only?: readonly string[];
}

export interface ModuleText {
  readonly text: string;
  readonly hasRandom: boolean;
  readonly warnings: readonly string[];
}

type Generals = ReadonlyMap<Entry, General>;

const GENERAL_HEADING = `// The functions below compute one entry each. They serve instances, unusual inputs, and
// whatever has no function above.
`;

function columnsReadBy(funcs: Iterable<Func>): Set<Column> {
  const columns = new Set<Column>();
  for (const { body } of funcs) {
    eachExprIn(body, (expr) => {
      if (expr.kind === 'cell') columns.add(expr.column);
    });
  }
  return columns;
}

const generalWarning = (name: string): string =>
  `"${name}" is computed an entry at a time, so the module has every formula despite "only". It is too large for one function, or reads entries that need the whole table. To ship less, list the parts of it that the game reads.`;

class ModuleWriter {
  private readonly layout: Layout;
  private readonly program: TableProgram;
  /** The entries whose numbers the code holds. */
  private readonly numbered = new Set<Entry>();

  constructor(
    private readonly table: Program,
    private readonly inputs: readonly string[],
    private readonly options: ModuleOptions,
  ) {
    this.layout = new Layout(table);
    const finish = (func: Func): Func => optimise(func, table.settings.limits.steps);
    const numberOf = (entry: Entry): number => {
      if (options.only) this.numbered.add(entry);
      return this.layout.numberOf(entry);
    };
    this.program = new TableProgram(table, finish, { numberOf, dropsText: !options.debug });
  }

  /** Declares the data that some functions need, and gives their text. */
  private link(
    exported: readonly (Func | undefined)[],
    general: Generals | undefined,
  ): { link: ModuleLinker; code: string } {
    const direct = withCallees(exported.filter((func) => func !== undefined));
    const slow = new Set(Array.from(general?.values() ?? [], ({ func }) => func));
    const link = new ModuleLinker(this.options, columnsReadBy([...direct, ...slow]), !general);
    for (const func of [...direct, ...slow]) link.func(func);
    for (const grid of this.layout.grids) declareColumns(grid, link);
    link.scope.heading('What the functions use');
    const textsOf = (funcs: Iterable<Func>): string[] =>
      Array.from(funcs, (func) => functionText(func, link));
    const parts = [
      ...textsOf(direct),
      ...(slow.size > 0 ? [GENERAL_HEADING] : []),
      ...textsOf(slow),
    ];
    return { link, code: parts.join('\n') };
  }

  private contentsText(general: Generals, link: ModuleLinker): string {
    const debug = Boolean(this.options.debug);
    return new ContentsWriter(this.program.model, this.layout, general, link, debug).text();
  }

  private defineModule(end: ExportsWriter, contents: string): void {
    end.defineTable(this.options.debug ? 'defineDebugModule' : 'defineModule', contents);
  }

  private defineOutline(end: ExportsWriter, link: ModuleLinker, listed: Listed): void {
    const args = [end.lazy('entryNames', namesText(this.numbered, this.layout, link))];
    const groups = groupsText(this.table.keys, link.sites, link);
    if (groups) args.push(end.lazy('groups', groups));
    if (!keepsValues(listed)) return end.defineTable('defineOutline', ...args);
    const outline = link.scope.pureCall('defineOutline', ...args);
    end.defineTable('keepingValues', outline, String(this.layout.isTaken.length));
  }

  private assemble(link: ModuleLinker, code: string, end: string): Omit<ModuleText, 'warnings'> {
    const { scope } = link;
    const checkFormat = scope.runtime('checkFormat');
    const lines = [
      '// Generated by "formulith build". Do not edit.',
      scope.importText(),
      ...link.plugins.imports,
      '',
      `${checkFormat}(${MODULE_FORMAT});`,
      scope.constantsText(),
      '',
      code,
      '// What errors say about the place where they arose.',
      link.sitesText(),
      '',
      end,
      '',
    ];
    return { text: lines.join('\n'), hasRandom: link.randomName !== undefined };
  }

  whole(): ModuleText {
    const functions = moduleFunctions(this.program, this.layout);
    const { getters, evaluate, evaluateInto, general } = functions;
    const { link, code } = this.link([...getters.values(), evaluate, evaluateInto], general);
    const end = new ExportsWriter(link, this.inputs);
    const contents = end.lazy('contents', this.contentsText(general, link));
    const links = end.lazy('links', linksText(this.table, this.layout, link.data));
    this.defineModule(end, contents);
    const text = this.assemble(link, code, end.wholeText(functions, contents, links));
    return { ...text, warnings: [] };
  }

  only(names: readonly string[]): ModuleText {
    const listed = listedFunctions(this.program, names);
    const needy = namesNeedingGeneral(listed);
    // The formulas' text goes with the list of entries.
    const listsEntries = needy.length > 0 || this.options.debug;
    const general = listsEntries ? generalFunctions(this.program) : undefined;
    const { link, code } = this.link([...listed.values()], general);
    const end = new ExportsWriter(link, this.inputs);
    if (general) this.defineModule(end, end.lazy('contents', this.contentsText(general, link)));
    else this.defineOutline(end, link, listed);
    const text = this.assemble(link, code, end.listedText(listed));
    return { ...text, warnings: needy.map(generalWarning) };
  }
}

export function moduleText(
  table: Program,
  inputs: readonly string[],
  options: ModuleOptions,
): ModuleText {
  refuseOtherThanData(table);
  const writer = new ModuleWriter(table, inputs, options);
  return options.only ? writer.only(options.only) : writer.whole();
}
