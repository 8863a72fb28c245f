/**
 * Makes the objects that `evaluate` gives. Adding keys one by one costs more than computing most
 * tables does, so inputs with the usual keys are copied into a clone of an earlier result's shape.
 */
import { byKey, copies, inTurn } from '../backends/copies';
import { type Container, copyOf, MOST_FAST_KEYS, sampleOf } from '../table/document';

const CALLS_PER_SAMPLE = 1024;
const MOST_SAMPLES = 4;

/** An engine learns a shape or a key for each function literal, so these come in copies. */
const cloner = /* @__PURE__ */ inTurn(() =>
  copies(8, (shape: Container) => (): Container => ({ ...shape })),
);
const copier = /* @__PURE__ */ byKey(() =>
  copies(64, (key: string) => (to: Container, from: Container): void => {
    to[key] = from[key];
  }),
);

/** Whether some keys, in their order, are all that a copy of an object needs. */
function hasJust(inputs: object, keys: readonly string[]): boolean {
  let count = 0;
  for (const key in inputs) if (key !== keys[count++]) return false;
  return (
    count === keys.length &&
    Object.getPrototypeOf(inputs) === Object.prototype &&
    Object.getOwnPropertySymbols(inputs).length === 0
  );
}

interface Template {
  /** Those of the inputs that it serves. */
  readonly keys: readonly string[];
  readonly clone: () => Container;
  readonly copiers: readonly ((to: Container, from: Container) => void)[];
}

function templateFor(inputs: Container, document: Container): Template | undefined {
  const keys = Object.keys(inputs);
  const blanks = Object.keys(document).map((key) => [key, null]);
  const isOdd = !hasJust(inputs, keys) || keys.includes('__proto__');
  if (isOdd || blanks.length > MOST_FAST_KEYS) return undefined;
  // Only JSON.parse has V8 keep all of an object's properties in the object itself.
  const shape = JSON.parse(JSON.stringify(Object.fromEntries(blanks))) as Container;
  return { keys, clone: cloner(false)(shape), copiers: keys.map((key) => copier(key)(key)) };
}

export class Documents {
  private template: Template | undefined = undefined;
  /** V8 makes a hash table of an object that gains many keys, unless a living one has the same. */
  private readonly samples: object[] = [];
  /** The first result is passed over, since many tables are evaluated only once. */
  private countdown = 2;

  /** A copy of the inputs. It may have the entries' keys already, with null for their values. */
  start(inputs: Container): Container {
    const { template } = this;
    if (!template || !hasJust(inputs, template.keys)) return copyOf(inputs);
    const { clone, copiers } = template;
    const document = clone();
    for (let at = 0; at < copiers.length; at++) copiers[at](document, inputs);
    return document;
  }

  /** Now and then learns the shape of a finished document. */
  note(inputs: Container, document: Container): void {
    if (--this.countdown > 0) return;
    this.countdown = CALLS_PER_SAMPLE;
    this.template ??= templateFor(inputs, document);
    if (this.samples.push(sampleOf(document)) > MOST_SAMPLES) this.samples.shift();
  }
}
