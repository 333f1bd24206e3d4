// A long-running filter that swaps the case of letters. The name of a file can ask it to fail.
import { appendFileSync, readSync, writeSync } from 'node:fs';

function take(length) {
  const bytes = Buffer.alloc(length);
  for (let done = 0; done < length; ) {
    const count = readSync(0, bytes, done, length - done);
    if (count === 0) process.exit(0);
    done += count;
  }
  return bytes.toString('latin1');
}

function receive() {
  const length = Number.parseInt(take(4), 16);
  return length === 0 ? [] : [take(length - 4), ...receive()];
}

function send(...packets) {
  const framed = packets.map((packet) => (packet.length + 4).toString(16).padStart(4, '0') + packet);
  const bytes = Buffer.from(`${framed.join('')}0000`, 'latin1');
  for (let done = 0; done < bytes.length; ) done += writeSync(1, bytes, done);
}

appendFileSync('../starts', 'started\n');
receive();
send('git-filter-server\n', 'version=2\n');
receive();
send('capability=clean\n', 'capability=smudge\n');
while (true) {
  const fault = /pathname=(?:.*\/)?(error|abort|crash|late)/.exec(receive().join(''))?.[1];
  const content = receive();
  if (fault === 'crash') process.exit(1);
  send(`status=${fault && fault !== 'late' ? fault : 'success'}\n`);
  if (fault && fault !== 'late') continue;
  send(
    ...content.map((packet) => packet.replace(/[a-z]/gi, (letter) => String.fromCharCode(letter.charCodeAt(0) ^ 32))),
  );
  send(...(fault ? ['status=error\n'] : []));
}
