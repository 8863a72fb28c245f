/** What the text of a cell may stand for. */

const lookUp = (yes: string, no: string): Map<string, boolean> =>
  new Map([
    ...yes.split(' ').map((word) => [word, true] as const),
    ...no.split(' ').map((word) => [word, false] as const),
  ]);

const BOOLEANS = lookUp('true wahr vrai verdadero', 'false falsch faux falso');

/** TRUE and FALSE as spreadsheets translate them, then yes and no, then ticks and crosses. */
const ANSWERS = lookUp(
  'waar vero verdadeiro prawda pravda sant sann sand tosi igaz doğru истина істина αληθες αληθές 真 참 ' +
    'yes y on enabled ja oui si sí sì sim tak ano igen kyllä evet да так ναι 是 はい 예 네 ' +
    '✓ ✔ ☑ ✅',
  'onwaar fałsz nepravda falskt usann falsk epätosi hamis yanlış yanliş ложь хибність ψευδες ψευδές 假 偽 거짓 ' +
    'no n off disabled nein non não nee nej nei nie ne nem ei hayır нет ні όχι 否 いいえ 아니요 아니오 ' +
    '✗ ✘ ☐ ❌',
);

/** The words that are a boolean wherever they stand. */
export const booleanOf = (text: string): boolean | undefined =>
  text.length < 10 ? BOOLEANS.get(text.toLowerCase()) : undefined;

/** The words that are a boolean where a formula needs one, and may be text elsewhere. */
export const answerOf = (text: string): boolean | undefined =>
  text.length < 12 ? ANSWERS.get(text.toLowerCase()) : undefined;

/** Whether a formula is one word that is likelier to be yes or no than the name of an input. */
export const isBareAnswer = (formula: string): boolean =>
  answerOf(formula) !== undefined &&
  /^(?:yes|no|[^a-z].+)$/.test(formula) &&
  !/abled$/i.test(formula);

const PLACEHOLDER =
  /^(?:#?n[/.]?a\.?|nan|[-+]?inf(?:inity)?|tb[acd]|todo|none|nil|null|unknown|\P{L}*)$/iu;
/** A number with something around it: `2s`, `~5`, `x2`, `CHF 20`. */
const AMOUNT = /^(?:[x×]|\p{L}{1,3}[$ .]+)?[^\p{L}\d]*\d/u;

/** Whether text is plainly words, and nothing that people write in place of a number. */
export const isWords = (text: string): boolean =>
  !PLACEHOLDER.test(text) && !AMOUNT.test(text) && answerOf(text) === undefined;

/** Whether text is put in order by its characters: words, an ISO date or a time of day. */
export const sortsAsText = (text: string): boolean =>
  /^(?:\d{4}-\d\d|\d\d:\d\d)/.test(text) || !(PLACEHOLDER.test(text) || AMOUNT.test(text));
