import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';

/** From a terminal it asks twice, and shows nothing that is typed. Otherwise it takes the first line of standard input. */
export async function askPassword(): Promise<{ password: string } | { fault: string }> {
  const terminal = process.stdin.isTTY === true;
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output, terminal, historySize: 0 });
  const lines = reader.on('SIGINT', () => reader.close())[Symbol.asyncIterator]();
  async function ask(prompt: string): Promise<string | undefined> {
    if (terminal) process.stderr.write(prompt);
    const { value } = await lines.next();
    if (terminal) process.stderr.write('\n');
    // PowerShell may put a byte-order mark before what it pipes.
    return (value as string | undefined)?.replace(/^\uFEFF/, '');
  }
  try {
    const password = await ask('Password: ');
    if (password === undefined) return { fault: 'no password was given' };
    return !terminal || password === (await ask('Once more: ')) ? { password } : { fault: 'the two passwords differ' };
  } finally {
    reader.close();
  }
}
