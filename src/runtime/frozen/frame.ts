/** An entry of these formats is not handed its frame, so what it calls finds that here. */
import type { Evaluation } from '../../run/evaluation';
import type { Container } from '../../table/document';
import { type BuiltEntry, callEntry } from './table';

export const active = {} as { frame: Evaluation };

const read = (index: number): unknown => active.frame.read(index);

/** Calls an entry, with a frame as the active one. */
export function callInFrame(entry: BuiltEntry, scope: Container, frame: Evaluation): unknown {
  const outer = active.frame;
  active.frame = frame;
  try {
    return callEntry(entry, scope, read);
  } finally {
    active.frame = outer;
  }
}
