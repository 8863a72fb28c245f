import { FormulaError } from 'formulith';
import { loadTable } from 'formulith/files';
import sample from '../../balance.csv';
import { byId, element } from './dom.js';
import { createEditor } from './editor.js';
import { linkTo, readLink } from './link.js';
import { complete, compute, engines } from './model.js';
import { createPlot } from './plot.js';
import { PRESETS } from './presets.js';
import { parseValue } from './values.js';
import { drawExplanation, drawFaults, drawInputs, drawTable, drawValue } from './views.js';
import './style.css';

const state = {
  dialect: 'standard',
  source: '',
  inputs: new Map(),
  table: undefined,
  entry: undefined,
  over: undefined,
  from: undefined,
  to: undefined,
};
/**
 * What was worked out last from a formula without faults. Its inputs stay on the page while one is
 * being typed.
 */
let sound;

const plot = createPlot(byId('plot'));
const editor = createEditor(byId('editor'), {
  complete: (source, position) => complete(state, source, position),
  onChange(source) {
    byId('preset').value = '';
    update({ source });
  },
});

function drawPlot({ texts = new Map(), valueAt, result }) {
  const numeric = [...texts]
    .filter(([, text]) => typeof parseValue(text) === 'number')
    .map(([name]) => name);
  byId('plot-area').hidden =
    numeric.length === 0 ||
    (result && typeof result.value !== 'number' && typeof result.value !== 'boolean');
  if (byId('plot-area').hidden) return;
  const chosen = numeric.includes(state.over);
  const over = chosen ? state.over : numeric[0];
  const now = parseValue(texts.get(over));
  const { from = Math.min(0, now * 2), to = Math.max(now * 2, 10) } = chosen ? state : {};
  byId('over').replaceChildren(
    ...numeric.map((name) => element('option', { selected: name === over }, name)),
  );
  for (const [id, value] of Object.entries({ from, to })) {
    if (document.activeElement !== byId(id)) byId(id).value = value;
  }
  plot(over, from, to, (x) => valueAt(over, x), now);
}

function update(changes) {
  Object.assign(state, changes);
  const outcome = compute(state);
  if (outcome.texts) sound = outcome;
  byId('shared').hidden = true;
  editor.underline(outcome.faults.filter(({ span }) => span));
  drawFaults(outcome.faults);
  drawValue(outcome.result);
  drawExplanation(outcome.explanation);
  if (outcome.texts || state.source.trim() === '') {
    drawInputs(outcome.texts ?? new Map(), (name, text) =>
      update({ inputs: state.inputs.set(name, text) }),
    );
    drawPlot(outcome);
  }
  byId('editing').textContent = state.table ? `of ${state.entry}` : '';
  for (const id of ['browser', 'close-table', 'table-name']) byId(id).hidden = !state.table;
  byId('drop').hidden = Boolean(state.table);
  if (state.table && sound?.table) {
    drawTable(sound.table, state.entry, sound.valueOf, (name) => select(sound.table, name));
  }
}

function open({ dialect, source, inputs, over, from, to }) {
  byId('dialect').value = dialect;
  byId('table-error').hidden = true;
  editor.setText(source);
  update({
    dialect,
    source: source.replace(/\r\n?/g, '\n'),
    inputs: new Map(Object.entries(inputs)),
    over,
    from,
    to,
    table: undefined,
  });
}

function select(table, entry) {
  const { source } = table.get(entry);
  byId('preset').value = '';
  editor.setText(source);
  update({ table, entry, source });
}

async function openTable(file) {
  byId('table-error').hidden = true;
  try {
    const table = await loadTable(file, { engine: engines[state.dialect] });
    if (table.order.length === 0) throw new FormulaError(`${file.name} has no entries.`);
    byId('table-name').textContent = file.name;
    byId('filter').value = '';
    select(table, table.order.find((name) => table.uses(name).inputs.length > 0) ?? table.order[0]);
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    Object.assign(byId('table-error'), { hidden: false, textContent: error.message });
  }
}

async function share() {
  const link = linkTo(state, sound?.texts ?? []);
  history.replaceState(null, '', link);
  const copied = await navigator.clipboard?.writeText(link).then(
    () => true,
    () => false,
  );
  byId('shared').hidden = false;
  byId('shared-note').textContent =
    `${copied ? 'Copied' : 'Copy this link'}${state.table ? ' (the formula, without its table)' : ''}:`;
  Object.assign(byId('link'), { value: link }).select();
}

const rangeNow = () => ({
  over: byId('over').value,
  ...Object.fromEntries(
    ['from', 'to'].map((id) => [
      id,
      Number.isFinite(byId(id).valueAsNumber) ? byId(id).valueAsNumber : undefined,
    ]),
  ),
});

byId('preset').append(
  element('option', { value: '', hidden: true }, 'Your own'),
  ...PRESETS.map(({ title }, index) => element('option', { value: index }, title)),
);
byId('preset').onchange = ({ target }) => open(PRESETS[target.value]);
byId('dialect').onchange = ({ target }) => update({ dialect: target.value, table: undefined });
byId('over').onchange = ({ target }) =>
  update({ over: target.value, from: undefined, to: undefined });
byId('from').oninput = byId('to').oninput = () => update(rangeNow());
byId('filter').oninput = () => update({});
byId('share').onclick = share;
byId('choose').onclick = () => byId('file').click();
byId('file').onchange = ({ target }) =>
  target.files[0] && openTable(target.files[0]).then(() => (target.value = ''));
byId('close-table').onclick = () => update({ table: undefined });
byId('sample').onclick = () => {
  state.dialect = byId('dialect').value = 'standard';
  return openTable(new File([sample], 'balance.csv'));
};

// These listen ahead of the editor, which would take a dropped file for text to insert.
for (const type of ['dragover', 'dragleave', 'drop']) {
  addEventListener(
    type,
    (event) => {
      if (!event.dataTransfer.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') openTable(event.dataTransfer.files[0]);
    },
    true,
  );
}

function start() {
  const linked = readLink();
  byId('preset').value = linked ? '' : '0';
  open(linked ?? PRESETS[0]);
}
addEventListener('hashchange', start);
start();
