/** Draws the parts of the page. Everything that a user wrote goes in as text. */
import { byId, element } from './dom.js';
import { showValue } from './values.js';

const MOST_ROWS = 300;

export function drawFaults(faults) {
  byId('faults').replaceChildren(...faults.map(({ message }) => element('li', {}, message)));
}

export function drawValue(result) {
  const text = result ? showValue(result.value) : '–';
  Object.assign(byId('value'), { textContent: text, className: text.length > 24 ? 'long' : '' });
}

/** Boxes are made afresh only when the names change, so that typing in one keeps its focus. */
export function drawInputs(texts, onInput) {
  const area = byId('inputs');
  const boxes = [...area.querySelectorAll('input')];
  if (boxes.length === texts.size && boxes.every(({ name, value }) => texts.get(name) === value)) {
    return;
  }
  area.replaceChildren(
    ...[...texts].map(([name, value]) => {
      const box = element('input', {
        name,
        value,
        spellcheck: false,
        autocomplete: 'off',
        oninput: () => onInput(name, box.value),
      });
      return element('label', { className: value.length > 14 ? 'wide' : '' }, name, box);
    }),
  );
}

function classOfPart(skipped, origin) {
  if (skipped) return 'skipped';
  return origin ? 'origin' : '';
}

export function drawExplanation(root) {
  const rows = [];
  const stack = root ? [[root, 0]] : [];
  while (stack.length > 0 && rows.length < MOST_ROWS) {
    const [{ text, value, children, skipped, origin }, depth] = stack.pop();
    const shown = skipped ? 'not taken' : showValue(value);
    if (shown === text && depth > 0) continue;
    const row = element(
      'li',
      { className: classOfPart(skipped, origin) },
      element('code', { title: text }, text),
      element('b', {}, origin ? `${shown} arises here` : shown),
    );
    row.style.setProperty('--depth', Math.min(depth, 12));
    rows.push(row);
    if (!skipped) for (const child of [...children].reverse()) stack.push([child, depth + 1]);
  }
  byId('explanation').replaceChildren(...rows);
}

export function drawTable(table, current, valueOf, onSelect) {
  const focused =
    byId('browser').contains(document.activeElement) && document.activeElement.tagName === 'BUTTON';
  const button = (name, ...children) =>
    element('button', { type: 'button', onclick: () => onSelect(name) }, ...children);
  const { entries, inputs } = table.uses(current);
  const users = table.order.filter((name) => table.uses(name).entries.includes(current));
  const relation = (title, items) => [
    element('dt', {}, title),
    element('dd', {}, ...(items.length > 0 ? items.slice(0, MOST_ROWS) : ['–'])),
  ];
  byId('relations').replaceChildren(
    ...relation('Uses', [
      ...entries.map((name) => button(name, name)),
      ...inputs.map((name) => element('span', { className: 'token-field' }, name)),
    ]),
    ...relation(
      'Used by',
      users.map((name) => button(name, name)),
    ),
  );
  const filter = byId('filter').value.toLowerCase();
  const names = table.order.filter((name) => name.toLowerCase().includes(filter));
  const rows = names.slice(0, MOST_ROWS).map((name) => {
    const { value, error } = valueOf(name);
    return element(
      'li',
      {},
      Object.assign(
        button(name, element('code', {}, name), element('b', {}, error ? '–' : showValue(value))),
        { ariaCurrent: String(name === current) },
      ),
    );
  });
  byId('entries').replaceChildren(
    ...rows,
    ...(names.length > MOST_ROWS
      ? [
          element(
            'li',
            { className: 'muted' },
            `${names.length - MOST_ROWS} more; narrow the filter.`,
          ),
        ]
      : []),
  );
  if (focused) byId('entries').querySelector('[aria-current="true"]')?.focus();
}
