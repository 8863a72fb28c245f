/**
 * V8 inlines a function of up to 27 bytes whatever is left of its budget, but it counts in what
 * that function inlined when it was optimised alone. A literal that has only ever called one kind
 * of child has inlined it, is no longer small, and may be left out of a root with everything under
 * it. So each literal that has children is shown several kinds before it is used.
 */
/** Each side of a test has to meet two of them. */
const DECOYS = [() => 0.5, () => 1.5, () => 0, () => -0];

/** V8 starts to gather feedback after a few calls. */
const CALLS = 12;

const shown = new WeakSet<object>();

/**
 * Makes a closure with `make`. The functions among `parts` are its children, and it has no other
 * effects.
 */
export function unbiased<Parts extends unknown[], Made extends (...values: never[]) => unknown>(
  make: (...parts: Parts) => Made,
  ...parts: Parts
): Made {
  if (!shown.has(make)) {
    shown.add(make);
    const closures = DECOYS.map((decoy) =>
      make(...(parts.map((part) => (typeof part === 'function' ? decoy : part)) as Parts)),
    );
    for (let call = 0; call < CALLS; call++) {
      for (const closure of closures) closure(...([0.5, 0.5] as never[]));
    }
  }
  return make(...parts);
}
