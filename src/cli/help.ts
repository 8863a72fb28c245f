/** The help for the command as a whole, and for each subcommand. */

interface Topic {
  readonly operands: string;
  readonly summary: string;
  readonly details: string;
  /** Its own options, laid out as the shared ones are. */
  readonly options?: readonly string[];
  readonly example: string;
}

const TOPICS: Readonly<Record<string, Topic>> = {
  eval: {
    operands: 'FORMULA [name=value …]',
    summary: 'Evaluate a formula',
    details: 'A name is a path. A value is a number, a boolean, JSON or else text.',
    options: ['--explain              Show each part with its value'],
    example: "'atk * 2 - foe.def' atk=5 foe.def=3",
  },
  check: {
    operands: 'TABLE …',
    summary: 'List every fault in table files',
    details: 'Give --schema to catch misspelt inputs too. Warnings do not change the exit status.',
    options: ['--together             Check the files as one table, and not each alone'],
    example: 'balance.csv --schema inputs.json',
  },
  deps: {
    operands: 'TABLE … [NAME]',
    summary: 'Show what entries use, and what uses NAME',
    details: 'NAME is an entry or an input. Several files load as one table.',
    example: 'rules.csv skills.csv maxHp',
  },
  run: {
    operands: 'TABLE … --input FILE [name=value …]',
    summary: 'Add the computed columns to CSV, JSON or JSON Lines',
    details:
      'name=value supplies a field that rows lack, or replaces an entry.\nSeveral files load as one table.',
    options: [
      '-i, --input FILE       The rows; - is standard input',
      '-o, --output FILE      Where to write, in the format of its name',
      '--columns A,B          Write only these entries, groups and fields, in this order',
    ],
    example: 'balance.csv --input fighters.csv --columns name,maxHp',
  },
  sweep: {
    operands: 'TABLE … NAME … input=1..60[:step] [name=value …]',
    summary: "Show entries' curves as a table and a plot",
    details: 'The range goes over one input or constant. Several files load as one table.',
    example: 'balance.csv maxHp toughness level=1..60:5 vitality=20',
  },
  build: {
    operands: 'TABLE … -o FILE.js',
    summary: 'Write the table as an ES module, with its .d.ts',
    details:
      'Several files load as one table. With --out, the file is an Excel model, and the module\nis a function from some of its cells to others.',
    options: [
      '-o, --output FILE      The module to write, a .js or .mjs file',
      '--in NAME=CELLS        An input of an Excel model, such as atk=Damage!B2; may be repeated',
      '--out NAME=CELLS       An output, such as curve=Damage!F2:F61; may be repeated',
      '--only NAME            Ship only what get(NAME) needs; may be repeated',
      '--watch                Build again on each save, and keep going after a fault',
      "--debug                Keep the formulas' text for error messages",
    ],
    example: 'rules.csv content.xlsx -o src/balance.js --watch',
  },
  verify: {
    operands: 'BOOK.xlsx …',
    summary: 'Recompute an Excel workbook, and show where it differs from its saved values',
    details:
      'First causes come first. The exit status is 1 if any cell differs or cannot be computed.',
    example: 'damage.xlsx',
  },
  play: {
    operands: '[TABLE …] [name=value …]',
    summary: 'Open table files in the playground, served to this machine alone',
    details:
      'Reloading the page reads the files again. They are never written to; export your edits.',
    options: [
      '--port PORT            By default PORT from the environment, or 5173, or any that is free',
    ],
    example: 'rules.csv content.xlsx level=12',
  },
};

const SHARED_OPTIONS = [
  '--json                 Print JSON',
  "--plugin MODULE        Use a module's plugins, such as formulith/plugins; may be repeated",
  '--seed SEED            Make random draws repeat',
  '--dialect NAME         standard or salesforce',
  '--schema FILE          A JSON file of field types, to check formulas against',
  '--missing MODE         What an absent field is: error, undefined or zero',
  '--rounding MODE        binary or decimal',
  '--backend NAME         closures, codegen or auto',
  '-h, --help             Show this',
];

const SHEET_OPTIONS = [
  '--key HEADER           The column that names each row',
  '--formula HEADER       A column of formulas; may be repeated',
  '--layout list|wide     An entry for each row, or a group',
  '--sheet NAME           The sheet of a workbook',
  '--encoding NAME        Such as gbk or shift_jis',
  '--decimal .|,          The decimal mark',
];

const section = (heading: string, lines: readonly string[]): string =>
  [heading, ...lines].join('\n  ');

const page = (parts: readonly string[]): string => `${parts.join('\n\n')}\n`;

export function overview(): string {
  const commands = Object.entries(TOPICS).flatMap(([name, { operands, summary }]) => [
    `${name} ${operands}`,
    `    ${summary}`,
  ]);
  return page([
    'Usage: formulith COMMAND [options]',
    section('Commands:', commands),
    section('Options:', [...SHARED_OPTIONS, '-v, --version          Show the version']),
    section('Reading a sheet:', SHEET_OPTIONS),
    '"formulith COMMAND --help" gives the options of one command, and an example.',
    'Exit status: 0 on success, 1 for a fault in a formula or a file, 2 for a mistake in the command.',
  ]);
}

export function helpFor(name: string): string {
  const { operands, summary, details, options = [], example } = TOPICS[name];
  return page([
    `Usage: formulith ${name} ${operands} [options]`,
    `${summary}.\n${details}`,
    section('Options:', [...options, ...SHARED_OPTIONS]),
    ...(operands.includes('TABLE') ? [section('Reading a sheet:', SHEET_OPTIONS)] : []),
    section('Example:', [`formulith ${name} ${example}`]),
  ]);
}
