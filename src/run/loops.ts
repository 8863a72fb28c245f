/** Computes entries such as `bag[*].worth`, an element at a time, and only the stale elements. */
import { Fault } from '../syntax/fault';
import { type Container, own } from '../table/document';
import { type Evaluation, FOR_EVER, type Loops, type Row, STALE } from './evaluation';
import { entriesIn, type Loop, type Task } from '../table/run';

/** What is up to date in a loop that is not all so. */
interface Progress {
  readonly until: number;
  /** The elements of the outermost array that are stale, if not all are. */
  readonly stale?: Set<number>;
  /**
   * The elements that were computed singly, by the index in the outermost array that they are
   * under.
   */
  readonly done: Map<number, Set<object>>;
}

class ArrayLoops implements Loops {
  private readonly progress = new Map<Loop, Progress>();

  constructor(private readonly frame: Evaluation) {}

  forget(): void {
    if (this.progress.size > 0) this.progress.clear();
  }

  private progressOf(loop: Loop): Progress | undefined {
    const progress = this.progress.get(loop);
    return progress && progress.until >= this.frame.reading ? progress : undefined;
  }

  perform(entry: number, loop: Loop): void {
    const { frame } = this;
    const members = entriesIn(loop);
    const { rows } = frame;
    let until = STALE;
    // The members read each other's earlier elements as they go.
    for (const member of members) frame.until[member] = frame.reading;
    frame.rows = [];
    try {
      this.walk(loop, frame.home!, this.progressOf(loop));
      until = frame.lifeOf(entry);
      if (!frame.troubled) this.progress.delete(loop);
    } finally {
      frame.rows = rows;
      for (const member of members) frame.until[member] = until;
    }
  }

  private walk(task: Task, holder: Container, progress: Progress | undefined): void {
    const { frame } = this;
    if (typeof task === 'number') return frame.run(task, frame.stepAt(task), holder);
    const list = task.path.reduce(
      (outer: Container | undefined, key) => outer && own(frame, outer, key),
      holder,
    );
    if (!list) return;
    if (!Array.isArray(list)) {
      const message = `"${task.path.join('.')}" must be an array, since entries are computed for its elements.`;
      throw frame.faultIn(entriesIn(task)[0], new Fault('NOT_AN_ARRAY', message));
    }
    const { rows } = frame;
    const only = rows.length === 0 ? progress?.stale : undefined;
    const row: Row = { list, index: 0, element: undefined, shared: undefined };
    rows.push(row);
    for (const step of only ? [...only].sort((a, b) => a - b) : list.keys()) {
      row.index = task.backward && !only ? list.length - 1 - step : step;
      const element = own(frame, list, row.index);
      row.element = element;
      if (!element || progress?.done.get(rows[0].index)?.has(element)) continue;
      for (const inner of task.tasks) this.walk(inner, element, progress);
    }
    rows.pop();
  }

  fillRows(entry: number, pinned: number): void {
    const { frame } = this;
    if (frame.has(entry)) return;
    const loop = frame.stepAt(entry).loop!;
    if (pinned === 0 || loop.tangled) return frame.refresh(entry);

    const { rows } = frame;
    const path = rows.slice(0, pinned);
    const lasts = Boolean(frame.lasting?.[entry]);
    const progress: Progress = this.progressOf(loop) ?? {
      until: lasts ? FOR_EVER : frame.reading,
      done: new Map(),
    };
    const done = progress.done.get(path[0].index) ?? new Set<object>();
    if (progress.stale?.has(path[0].index) === false) return;
    if (path.some(({ element }) => done.has(element!))) return;

    const element = path[pinned - 1].element as Container;
    const task = path.reduce((outer: Task) => (outer as Loop).tasks[0], loop);
    frame.rows = path;
    try {
      this.walk(task, element, progress);
    } finally {
      frame.rows = rows;
    }
    if (lasts && frame.troubled) return;
    done.add(element);
    progress.done.set(path[0].index, done);
    this.progress.set(loop, progress);
  }

  invalidate(loop: Loop, row: number | undefined, wasFresh: boolean): boolean {
    for (const member of entriesIn(loop)) this.frame.until[member] = STALE;
    if (row === undefined) return this.progress.delete(loop) || wasFresh;
    if (wasFresh) this.progress.set(loop, { until: FOR_EVER, stale: new Set(), done: new Map() });
    const progress = this.progress.get(loop);
    if (!progress) return false;
    const wasStale = progress.stale?.has(row) ?? true;
    progress.stale?.add(row);
    return progress.done.delete(row) || !wasStale;
  }
}

export const arrayLoops = (frame: Evaluation): Loops => new ArrayLoops(frame);
