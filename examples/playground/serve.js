/**
 * Builds the playground and serves it to this machine alone. PORT chooses the port; 0 takes any
 * that is free.
 */
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { folder } from './build.js';

const FILES = new Map([
  ['/', ['index.html', 'text/html']],
  ['/index.html', ['index.html', 'text/html']],
  ['/main.js', ['main.js', 'text/javascript']],
  ['/main.css', ['main.css', 'text/css']],
]);

const server = createServer(async (request, response) => {
  const [name, type] = FILES.get(request.url.split('?')[0]) ?? [];
  if (!name) return response.writeHead(404).end('Not found');
  response
    .writeHead(200, { 'content-type': `${type}; charset=utf-8`, 'cache-control': 'no-cache' })
    .end(await readFile(join(folder, name)));
});

server.on('error', (error) => {
  console.error(
    error.code === 'EADDRINUSE'
      ? 'That port is taken. Choose another, as in: PORT=5174 npm run playground'
      : error.message,
  );
  process.exitCode = 1;
});
server.listen(Number(process.env.PORT ?? 5173), '127.0.0.1', () =>
  console.log(`The playground is at http://localhost:${server.address().port}/`),
);
