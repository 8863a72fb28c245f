import { sampleOf } from '../table/document';

const CALLS_PER_SAMPLE = 1024;
const MOST_SAMPLES = 4;

/**
 * Keeps the results of `evaluate` fast objects. V8 makes a hash table of an object that gains many
 * keys, unless a living object has gained the same ones, so this holds a few that have.
 */
export class Samples {
  private readonly samples: object[] = [];
  /** The first result is passed over, since many tables are evaluated only once. */
  private countdown = 2;

  note(document: object): void {
    if (--this.countdown > 0) return;
    this.countdown = CALLS_PER_SAMPLE;
    if (this.samples.push(sampleOf(document)) > MOST_SAMPLES) this.samples.shift();
  }
}
