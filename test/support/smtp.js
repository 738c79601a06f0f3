import { once } from 'node:events';
import { createServer } from 'node:net';
import { createInterface } from 'node:readline';

/** `header(name)` gives a value as it was sent: unfolded, but not decoded. */
function parse(lines) {
  const gap = lines.indexOf('');
  const headers = lines
    .slice(0, gap)
    .join('\n')
    .replace(/\n[ \t]+/g, ' ')
    .split('\n');
  const header = (name) => headers.find((line) => line.startsWith(`${name}: `))?.slice(name.length + 2);
  return { headers, header, to: header('To'), text: lines.slice(gap + 1).join('\n') };
}

/** An SMTP server on loopback that keeps what it gets. `refusal` is its answer to recipients, and `hold()` delays its thanks. */
export async function startSmtpSink() {
  const sink = { mails: [], refusal: undefined, hold: undefined };
  const server = createServer((socket) => {
    const say = (line) => socket.write(`${line}\r\n`);
    let message;
    say('220 sink');
    createInterface({ input: socket, crlfDelay: Infinity })
      .on('error', () => socket.destroy())
      .on('line', async (line) => {
        if (message && line !== '.') return message.push(line.replace(/^\./, ''));
        if (message) {
          sink.mails.push(parse(message));
          message = undefined;
          await sink.hold?.();
          return say('250 Kept');
        }
        if (line === 'QUIT') return socket.end('221 Bye\r\n');
        if (line === 'DATA') message = [];
        return say(message ? '354 Go on' : (line.startsWith('RCPT') && sink.refusal) || '250 OK');
      });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(sink, { port: server.address().port, close: () => server.close() });
}
