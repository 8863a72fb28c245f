/** Functions that put text into HTML, scripts and URLs. Users' text always stays text. */
import type { Callee, Operation } from '../../../library/operation';
import { limited } from '../../../library/values';
import { transform } from './text';
import { format, Markup, numberArg, textArg, type Value } from './values';

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};
const SCRIPT_ESCAPES: Readonly<Record<string, string>> = {
  '\\': '\\\\',
  "'": "\\'",
  '"': '\\"',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (char) => ENTITIES[char]);

function escapeScript(text: string): string {
  return text.replace(
    /[\\'"<>`\p{Cc}\u2028\u2029]|\$(?=\{)/gu,
    (char) =>
      SCRIPT_ESCAPES[char] ??
      `\\u${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`,
  );
}

/**
 * As a form is encoded, and Java's URLEncoder: a space is `+`, and a lone surrogate a question
 * mark.
 */
function encodeForm(text: string): string {
  const encoded = encodeURIComponent(text.replace(/\p{Cs}/gu, '?'));
  return encoded.replace(/%20|[!'()~]/g, (match) =>
    match === '%20' ? '+' : `%${match.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/**
 * A URL as an attribute's value, unless it would run a script. Browsers skip controls and spaces in
 * a scheme.
 */
function safeUrl(url: string, isImage: boolean): string {
  const bare = url.replace(/[\p{Cc}\p{Cf}\s]/gu, '');
  const runs =
    /^(?:javascript|vbscript|data):/i.test(bare) &&
    !(isImage && /^data:image\/(?:png|gif|jpeg|webp)[;,]/i.test(bare));
  return runs ? '#' : escapeHtml(url);
}

const markup = (call: Callee, html: string): Markup => new Markup(limited(html, call.textLength));

export const htmlFunctions: readonly Operation[] = [
  {
    name: 'BR',
    description: 'A line break.',
    example: '"a" & BR() & "b" // "a<br>b"',
    params: {},
    returns: 'string',
    body: () => new Markup('<br>'),
  },
  {
    name: 'HYPERLINK',
    description: 'A link. Its label may be an IMAGE.',
    example:
      'HYPERLINK("/a?b&c", "<Go>") // "<a href=\\"/a?b&amp;c\\" target=\\"_blank\\">&lt;Go&gt;</a>"',
    params: { url: 'string', label: 'string', 'target?': 'string' },
    returns: 'string',
    body(url: Value, label: Value, target: Value) {
      if (url == null) return null;
      const content = label instanceof Markup ? label.html : escapeHtml(format(label));
      const href = safeUrl(textArg(this, url), false);
      const frame = escapeHtml(textArg(this, target) || '_blank');
      return markup(this, `<a href="${href}" target="${frame}">${content}</a>`);
    },
  },
  {
    name: 'IMAGE',
    description: 'An image.',
    example:
      'IMAGE("/a.png", "A", 16, 32) // "<img src=\\"/a.png\\" alt=\\"A\\" height=\\"16\\" width=\\"32\\"/>"',
    params: { url: 'string', alt: 'string', 'height?': 'number', 'width?': 'number' },
    returns: 'string',
    body(url: Value, alt: Value, height: Value, width: Value) {
      if (url == null) return null;
      const size = (name: string, value: Value): string =>
        value == null ? '' : ` ${name}="${format(numberArg(this, value))}"`;
      const src = safeUrl(textArg(this, url), true);
      const text = escapeHtml(format(alt));
      const sizes = size('height', height) + size('width', width);
      return markup(this, `<img src="${src}" alt="${text}"${sizes}/>`);
    },
  },
  transform(
    'HTMLENCODE',
    'Escapes text for HTML.',
    'HTMLENCODE("a < b") // "a &lt; b"',
    escapeHtml,
  ),
  transform(
    'JSENCODE',
    'Escapes text for a JavaScript string.',
    'JSENCODE("it\'s") // "it\\\\\'s"',
    escapeScript,
  ),
  transform(
    'JSINHTMLENCODE',
    'Escapes text for a JavaScript string in an HTML attribute.',
    'JSINHTMLENCODE("it\'s") // "it\\\\&#39;s"',
    (text) => escapeHtml(escapeScript(text)),
  ),
  transform(
    'URLENCODE',
    'Escapes text for a query string.',
    'URLENCODE("a b&c") // "a+b%26c"',
    encodeForm,
  ),
];
