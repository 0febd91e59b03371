import { request } from 'node:http';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { type HostOptions, startHost } from '../host.ts';
import { folderWith } from './folders.ts';

export const PLANT = `[Project]
#Page=start X=0 Y=0 DX=640 DY=480
#Signal Text=art/pump.png X=10 Y=10 DX=50 DY=50
`;

/** A host on a folder of its own, which holds `plant/plant.pw`, the settings and a stand-in for the built page. */
export async function runningHost(files: Record<string, string> = {}, options: HostOptions = {}) {
  const folder = folderWith({
    'page/index.html': '<p>studio',
    'page/assets/a.js': '1',
    'plant/plant.pw': PLANT,
    ...files,
  });
  vi.stubEnv('PANELWRIGHT_HOME', join(folder, 'home'));
  const host = await startHost({ pageFolder: join(folder, 'page'), ...options });
  onTestFinished(async () => {
    await host.close();
    vi.unstubAllEnvs();
  });
  const url = new URL(host.url);
  const token = url.searchParams.get('token');
  const bearer = { Authorization: `Bearer ${token}` };

  /** Not `fetch`, which would tidy the path and refuse a Host header. */
  const send = (method: string, path: string, headers: Record<string, string> = bearer, body = '') =>
    new Promise<{ status?: number; headers: Record<string, unknown>; text: string }>((resolve, reject) => {
      request({ host: url.hostname, port: url.port, method, path, headers, agent: false }, async (response) => {
        const text = Buffer.concat(await response.toArray()).toString();
        resolve({ status: response.statusCode, headers: response.headers, text });
      })
        .on('error', reject)
        .end(body);
    });

  async function call(name: string, body: unknown = {}) {
    const { status, text } = await send('POST', `/api/${name}`, bearer, JSON.stringify(body));
    return status === 200 ? JSON.parse(text) : { status, ...JSON.parse(text) };
  }

  return { url, token, bearer, send, call, close: host.close, at: (name: string) => join(folder, name) };
}
