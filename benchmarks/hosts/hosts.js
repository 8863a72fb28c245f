/**
 * Runs a script on the JavaScript engines that are installed. The script ends by calling
 * `report(value)`. Browsers get it from a server on loopback, which is also their proxy, so that
 * nothing they ask for leaves the machine.
 */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { json } from 'node:stream/consumers';
import { promisify } from 'node:util';

const MOST_MILLISECONDS = 120_000;

function find(variable, ...names) {
  const folders = process.env.PATH.split(delimiter);
  const places = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env[variable] ?? places.find(existsSync);
}

async function inFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'formulith-host-'));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 10 });
  }
}

const shell = (program, flags) => (script) =>
  inFolder(async (folder) => {
    const file = join(folder, 'script.cjs');
    const report =
      'globalThis.report = (value) => (globalThis.print ?? console.log)(JSON.stringify(value));';
    writeFileSync(file, `${report}\n${script}`);
    const limits = { timeout: MOST_MILLISECONDS, maxBuffer: 1e8 };
    const { stdout } = await promisify(execFile)(program, [...flags, file], limits).catch(
      (error) => {
        throw new Error(`${error.message}${error.stdout}`);
      },
    );
    return JSON.parse(stdout);
  });

const PAGE = `<!doctype html><meta charset="utf-8"><script>
  const send = (path, value) => fetch(path, { method: 'POST', body: JSON.stringify(value) });
  globalThis.report = (value) => send('/report', value);
  onerror = (message) => send('/failure', message);
</script><script src="/script.js"></script>`;

/** An isolated page gets a fine timer. */
const ISOLATED = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

function serve(script, resolve, reject) {
  const files = { '/': ['text/html', PAGE], '/script.js': ['text/javascript', script] };
  return createServer(async (request, response) => {
    if (request.url === '/report') resolve(await json(request));
    if (request.url === '/failure') reject(new Error(await json(request)));
    const [type, text] = files[request.url] ?? [];
    if (type) response.writeHead(200, { 'Content-Type': type, ...ISOLATED });
    else response.writeHead(404);
    response.end(text);
  }).listen(0, '127.0.0.1');
}

const browser = (program, flagsFor) => (script) =>
  inFolder(async (profile) => {
    let server, timer;
    const reported = new Promise((resolve, reject) => {
      server = serve(script, resolve, reject);
      timer = setTimeout(() => reject(new Error(`${program} gave no answer.`)), MOST_MILLISECONDS);
    });
    await once(server, 'listening');
    const { port } = server.address();
    const flags = [...flagsFor(profile, port), `http://127.0.0.1:${port}/`];
    const child = spawn(program, flags, { stdio: 'ignore', detached: true });
    const exited = once(child, 'exit');
    try {
      return await reported;
    } finally {
      clearTimeout(timer);
      // A browser is several processes, which would go on writing to the profile.
      process.kill(process.platform === 'win32' ? child.pid : -child.pid, 'SIGKILL');
      await exited;
      server.closeAllConnections();
      server.close();
    }
  });

const chromiumFlags = (profile, port) => [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  `--proxy-server=127.0.0.1:${port}`,
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  `--user-data-dir=${profile}`,
  // Chromium does not start as root with its sandbox.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

function firefoxFlags(profile, port) {
  const preferences = {
    'network.proxy.type': 1,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': port,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': port,
    'network.proxy.allow_bypass': false,
    'network.proxy.failover_direct': false,
    'network.dns.disabled': true,
    'network.trr.mode': 5,
    'network.captive-portal-service.enabled': false,
    'network.connectivity-service.enabled': false,
    'datareporting.policy.dataSubmissionEnabled': false,
    'browser.aboutwelcome.enabled': false,
    'browser.newtabpage.enabled': false,
    'privacy.reduceTimerPrecision': false,
    'dom.max_script_run_time': 0,
  };
  const lines = Object.entries(preferences).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  writeFileSync(join(profile, 'user.js'), lines.join(''));
  return ['--headless', '--no-remote', '--profile', profile];
}

/**
 * A function that runs a script, by the name of each host. CHROMIUM, FIREFOX and JSC give paths.
 */
export function installedHosts() {
  const chromium = find('CHROMIUM', 'chromium', 'chromium-browser', 'google-chrome');
  const firefox = find('FIREFOX', 'firefox', 'firefox-esr');
  const jsc = find('JSC', 'jsc');
  return {
    Node: shell(process.execPath, []),
    ...(chromium && { Chromium: browser(chromium, chromiumFlags) }),
    ...(firefox && { Firefox: browser(firefox, firefoxFlags) }),
    ...(jsc && { JSC: shell(jsc, []), 'JSC, no JIT': shell(jsc, ['--useJIT=false']) }),
  };
}
