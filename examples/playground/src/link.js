/** Keeps a formula in the fragment of a link, which a browser never sends to a server. */

export function linkTo({ dialect, source, over, from, to }, inputs) {
  const fields = Object.entries({ dialect, source, over, from, to }).filter(
    ([, value]) => value !== undefined,
  );
  return new URL(
    `#${new URLSearchParams([...fields, ...[...inputs].map(([name, text]) => [`in.${name}`, text])])}`,
    location.href,
  ).href;
}

export function readLink() {
  const fields = new URLSearchParams(location.hash.slice(1));
  if (!fields.has('source')) return undefined;
  const number = (name) =>
    Number.isFinite(parseFloat(fields.get(name))) ? parseFloat(fields.get(name)) : undefined;
  return {
    dialect: fields.get('dialect') === 'salesforce' ? 'salesforce' : 'standard',
    source: fields.get('source'),
    over: fields.get('over') ?? undefined,
    from: number('from'),
    to: number('to'),
    inputs: Object.fromEntries(
      [...fields]
        .filter(([name]) => name.startsWith('in.'))
        .map(([name, text]) => [name.slice(3), text]),
    ),
  };
}
