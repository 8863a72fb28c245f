/**
 * A table with its values kept. It answers a `get` in one of two ways. The kept values serve any
 * path (kept-values.ts). A path that is often stale and cheap to compute gets a shortcut, which is
 * the table's own function (shortcuts.ts). So that a `set` before a shortcut costs little, the kept
 * values hear of it only when they are next used.
 */
import { readKey } from '../library/fields';
import { isPlain } from '../library/internal';
import { isObject } from '../library/values';
import { type Container, copyOf, sampleOf, scopeOf } from '../table/document';
import { unknownEntry } from '../table/names';
import { KeptValues } from './kept-values';
import type { Input, Output, Reach, Root, Shortcut } from './reach';
import { isSmall } from './shortcuts';

/** A table's values for one set of inputs, kept up to date as the inputs change. */
export interface TableInstance {
  /** The value of an entry, a group or an input. */
  get<Result = unknown>(path: string): Result;
  /** Changes an input. The object that the instance was made from is left as it is. */
  set(path: string, value: unknown): void;
  /** A copy of the inputs with every entry filled in. */
  values(): Record<string, unknown>;
}

/** A table with more entries is computed only as they are asked for. */
const MOST_COMPUTED_AHEAD = 1000;

/** A spread has the shape of its source, which the table's functions are then not surprised by. */
const likeCopyOf = (inputs: Container): Container =>
  isPlain(inputs) && !Array.isArray(inputs) ? { ...inputs } : copyOf(inputs);

export class Instance implements TableInstance {
  /** What shortcuts read. Unlike the document of the kept values, it has no entries at its root. */
  private readonly inputs: Container;
  private kept: KeptValues | undefined = undefined;
  /** The changes that the kept values have yet to hear of, each of a whole root. */
  private readonly changes: Input[] = [];
  /** Whether `inputs` holds an object that the kept values go on writing to. */
  private sharesObjects = false;

  /** By root: whether it is among the `changes`. */
  private readonly isChanged: (boolean | undefined)[] = [];
  /** By root: whether a shortcut may read its value, once that has been looked at. */
  private readonly isLight: (boolean | undefined)[] = [];
  /** By shortcut: whether it suits these inputs, once that has been looked at. */
  private readonly suits: (boolean | undefined)[] = [];
  /** By shortcut: its last result, while that holds. */
  private readonly results: unknown[] = [];

  constructor(
    private readonly reach: Reach,
    inputs: unknown,
  ) {
    reach.sample ??= sampleOf(scopeOf(inputs));
    this.inputs = likeCopyOf(scopeOf(inputs));
    if (reach.program.order.length <= MOST_COMPUTED_AHEAD) this.keptValues().computeAhead();
  }

  /** The kept values, told of every change. */
  private keptValues(): KeptValues {
    const { changes, inputs } = this;
    const kept = (this.kept ??= new KeptValues(this.reach, inputs));
    while (changes.length > 0) {
      const input = changes.pop()!;
      const { index, key } = input.root!;
      this.isChanged[index] = false;
      kept.setRoot(input, inputs[key]);
    }
    return kept;
  }

  get<Result>(name: string): Result;
  get(name: string): unknown {
    const output = this.reach.output(name);
    const shortcut = output?.shortcut;
    if (!shortcut) return this.getKept(name, output);
    const { index } = shortcut;
    const result = this.results[index];
    if (result !== undefined) return result;
    this.suits[index] ??= this.isSuited(shortcut, output);
    if (!this.suits[index]) return this.getKept(name, output);

    const value = shortcut.compute(this.inputs);
    if (isObject(value)) return this.sharesObjects ? this.kept!.detach(value) : value;
    if (shortcut.isPure) this.results[index] = value;
    return value;
  }

  private getKept(name: string, output: Output | undefined): unknown {
    const { reach } = this;
    if (output) {
      const value = this.keptValues().get(output);
      if (value !== undefined || output.entries.length > 0) return value;
      if (reach.reachedBy(output.path).length > 0) return value;
    }
    const names = reach.program.defined.map((entry) => entry.name);
    throw unknownEntry(name, names);
  }

  private isSuited({ roots }: Shortcut, { isEntry }: Output): boolean {
    // A shared object could lie at any depth of a new group, where `detach` would not find it.
    if (!isEntry && this.sharesObjects) return false;
    return roots.every((root) => (this.isLight[root.index] ??= this.isLightAt(root)));
  }

  private isLightAt({ key }: Root): boolean {
    const value = readKey(this.inputs, key);
    // Inputs that add to a group send the table's functions the slow way.
    const addsToGroup = value !== undefined && this.reach.program.keys.child(key) !== undefined;
    return !addsToGroup && isSmall(value);
  }

  set(name: string, value: unknown): void {
    const input = this.reach.input(name);
    const { root } = input;
    if (!root || input.path.length > 1) return this.setKept(input, value);
    root.set(this.inputs, value);
    if (this.isChanged[root.index] !== true) {
      this.isChanged[root.index] = true;
      this.changes.push(input);
    }
    this.forgetResults(root);
    if (isObject(value) || this.isLight[root.index] === false) this.forgetSize(root);
  }

  private setKept(input: Input, value: unknown): void {
    const kept = this.keptValues();
    const hadValue = kept.set(input, value);
    const { root } = input;
    if (!root) return;
    root.set(this.inputs, kept.home[root.key]);
    this.forgetResults(root);
    if (!hadValue || isObject(value)) this.forgetSize(root);
    if (!this.sharesObjects) this.suits.fill(undefined);
    this.sharesObjects = true;
  }

  private forgetResults({ shortcuts }: Root): void {
    for (let at = 0; at < shortcuts.length; at++) this.results[shortcuts[at]] = undefined;
  }

  private forgetSize({ index, shortcuts }: Root): void {
    this.isLight[index] = undefined;
    for (const shortcut of shortcuts) this.suits[shortcut] = undefined;
  }

  values(): Record<string, unknown> {
    return this.keptValues().values();
  }
}
