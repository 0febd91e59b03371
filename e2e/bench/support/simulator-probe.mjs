// Loaded into a command by `node --import`. Tells each caller what the process has used so far.
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';

/** @returns {number} */
function peakKB() {
  // Linux starts a process's `maxRSS` at its parent's size.
  if (!existsSync('/proc/self/status')) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
}

const server = createServer((socket) => {
  const { user, system } = process.cpuUsage();
  socket.end(JSON.stringify({ time: Date.now(), cpuMs: (user + system) / 1000, peakMB: (peakKB() * 1024) / 1e6 }));
});
server.listen(0, '127.0.0.1', () => console.error(`Probe on port ${server.address().port}`)).unref();
