/**
 * Binds every formula of a table after those it reads, so that their types and constants are known.
 * A formula that turns out to read unbound ones waits on a stack and is bound again, which costs
 * less than keeping every syntax tree for a separate pass. A formula that is repeated down a sheet
 * is bound for one row and replayed for the others; see replay/recorder.ts.
 */
import { Binder, FAULTY } from '../bind/binder';
import { type Bound, constant } from '../bind/bound';
import type { Settings } from '../bind/dialect';
import type { Node } from '../syntax/ast';
import { asFault, type Fault } from '../syntax/fault';
import { parseRecovering } from '../syntax/parse';
import { DATA, OwnBinding } from './binding';
import { Cell, groupOf } from './cell';
import type { Report } from './checks';
import type { DefinitionList } from './definitions';
import { Entry } from './entry';
import { shareInvariants } from './invariants';
import type { Junction } from './junctions';
import { LookUps } from './replay/look-ups';
import { Recorder } from './replay/recorder';
import type { Recordings } from './replay/recordings';
import { repeatedFormulas } from './replay/repeated';
import { countArrays } from './resolve/patterns';
import type { Resolver } from './resolve/resolver';

/** A junction stands for its entries, so that many readers can wait for them at little cost. */
type Wanted = Entry | Junction;

const UNSEEN = 0;
const SKIMMED = 1;
/**
 * It has been tried, and is not waited for again: whatever still meets it unbound is on a cycle
 * with it.
 */
const TRIED = 2;

/** A run of anything but ASCII punctuation and spaces that does not start with a digit. */
const WORD = /[^\0-@[-^`{-~][^\0-/:-@[-^`{-~]*/g;

function parse(
  { value }: Entry,
  { language, limits }: Settings,
  faults: Fault[],
): Node | undefined {
  try {
    return parseRecovering(value as string, language.syntax, limits, faults);
  } catch (thrown) {
    faults.push(asFault(thrown));
    return undefined;
  }
}

/** Whether binding would only make a constant of an entry's content. */
function isData(entry: Entry, { dialect, limits }: Settings): boolean {
  const { definition, content } = entry;
  if (dialect.constant || entry.inArray) return false;
  if (typeof content !== 'string') return true;
  // In quotes, each character may take two.
  return definition instanceof Cell && definition.isText && content.length * 2 + 2 <= limits.length;
}

export function bindEntries(
  entries: readonly Entry[],
  list: DefinitionList,
  resolver: Resolver,
  settings: Settings,
  report: Report,
): void {
  const states = new Uint8Array(resolver.uses.junctions.numbering.size);
  const { uses } = resolver;
  const { keys } = uses;
  // Data needs no binder, and no formula has to wait for it.
  const formulas: Entry[] = [];
  entries.forEach((entry) => {
    if (isData(entry, settings)) entry.binding = DATA;
    else formulas.push(entry);
  });
  const recordingsFor = repeatedFormulas(formulas, list.sheets, resolver);
  const constantOf = settings.dialect.constant ?? constant;
  const lookUps = new LookUps(keys);
  const stack: Wanted[] = [];
  /** The entries of each junction that are still to be tried, the next one last. */
  const untried = new Map<Junction, Entry[]>();
  let outOfOrder = false;
  let skimmed = { source: '', words: [] as readonly string[] };

  /** The cells of a column are skimmed one after the other, so the last words are kept. */
  function wordsOf(source: string): readonly string[] {
    if (source !== skimmed.source) skimmed = { source, words: source.match(WORD) ?? [] };
    return skimmed.words;
  }

  /**
   * Guesses from the words of a formula what it reads. A wrong guess costs only a second binding.
   */
  function skim(entry: Entry): boolean {
    const group = keys.at(groupOf(entry.definition));
    const height = stack.length;
    states[entry.index] = SKIMMED;
    for (const word of wordsOf(entry.source)) {
      const other = (group!.child(word) ?? keys.child(word))?.entry;
      if (!other || other.isBound || states[other.index] !== UNSEEN) continue;
      if (stack.length === height) stack.push(entry);
      stack.push(other);
    }
    return stack.length > height;
  }

  const isUntried = (entry: Entry): boolean => !entry.isBound && states[entry.index] !== TRIED;

  function nextOf(junction: Junction): Entry | undefined {
    const left = untried.get(junction) ?? junction.touched.slice();
    untried.set(junction, left);
    while (left.length > 0 && !isUntried(left[left.length - 1])) left.pop();
    return left.at(-1);
  }

  /** Has an entry wait for others, unless they are all on a cycle with it. Says whether it does. */
  function wait(entry: Entry, unbound: readonly Wanted[]): boolean {
    states[entry.index] = TRIED;
    const awaited = unbound.filter((other) =>
      other instanceof Entry ? isUntried(other) : nextOf(other),
    );
    if (awaited.length === 0) return false;
    outOfOrder = true;
    stack.push(entry);
    for (const other of awaited) stack.push(other);
    return true;
  }

  function bind(entry: Entry, recordings: Recordings | undefined): void {
    const faults: Fault[] = [];
    const ast = entry.isFormula ? parse(entry, settings, faults) : undefined;
    const recorder = recordings && new Recorder(settings, resolver, faults, entry, lookUps);
    const binder = recorder ?? new Binder(settings, resolver, faults);
    uses.start(entry, recorder);
    let tree: Bound = FAULTY;
    if (ast) {
      tree = binder.entry(ast);
      tree = settings.dialect.writeEntry?.(tree, entry.path, binder) ?? tree;
    } else if (!entry.isFormula) {
      tree = constantOf(entry.value);
    }
    const usage = uses.take(binder);
    const unbound = uses.unbound.take();
    if (wait(entry, unbound)) return;
    binder.requireSync();
    const isSound = faults.length === 0 && unbound.length === 0;
    if (recorder && (recorder.isAbandoned || !isSound)) return bind(entry, undefined);
    if (faults.length > 0) for (const fault of binder.sureFaults()) report(entry, fault);
    if (faults.length > 0) tree = FAULTY;
    if (entry.inArray) tree = shareInvariants(tree, binder, entry.index, countArrays(entry.path));
    entry.binding = recorder?.finish(tree, usage, recordings!) ?? new OwnBinding(tree, usage);
  }

  /** Binds an entry, or leaves it on the stack under those that it waits for. */
  function attempt(entry: Entry): void {
    const recordings = recordingsFor(entry);
    const unbound = recordings?.replay(entry, keys);
    if (entry.isBound) return;
    if (outOfOrder && states[entry.index] === UNSEEN && skim(entry)) return;
    if (unbound && wait(entry, [unbound])) return;
    bind(entry, recordings);
  }

  for (const first of formulas) {
    for (let top: Wanted | undefined = first; top; top = stack.pop()) {
      if (top instanceof Entry) {
        if (!top.isBound) attempt(top);
        continue;
      }
      const next = nextOf(top);
      if (next) stack.push(top, next);
    }
  }
  lookUps.finish();
}
