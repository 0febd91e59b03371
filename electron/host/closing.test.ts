import { once } from 'node:events';
import { expect, test, vi } from 'vitest';
import { PlcLink } from './link/plc-link.ts';
import { PlcLinks } from './link/plc-links.ts';
import { hostWithPlc } from './link/testing/fake-plc.ts';
import { Upstream } from './link/upstream.ts';
import { WriteLog } from './link/write-log.ts';
import { folderWith } from './testing/folders.ts';

test('a host that stops lets the window release its held button, and writes nothing by itself', async () => {
  const { host, plc, connect, openSocket } = await hostWithPlc();
  const { id, arm, post } = await connect();
  const token = await arm();
  await post('write', 'address[]=jog&value[]=1', token);
  await post('write', 'address[]=switch&value[]=1', token);
  const news = await openSocket(`/news/${id}`);

  const closed = host.close();
  expect(JSON.parse((await once(news, 'message'))[0])).toMatchObject({ kind: 'disarmed', token });
  await post('write', 'address[]=other&value[]=1', token);
  await post('write', 'address[]=jog&value[]=0', token);
  await closed;
  expect(plc.heard.slice(2)).toEqual(['POST /webMI/?write address[]=jog&value[]=0']);
});

test('the links are closed only when the server behind one has stopped, even if it was disconnected before', async () => {
  const links = new PlcLinks(new WriteLog(folderWith()));
  const connection = { name: 'Line', url: 'http://127.0.0.1', timeout: 1 };
  const link = new PlcLink(connection, new Upstream(connection), links.log);
  const stopped = vi.fn();
  link.stopServer = () => new Promise(setImmediate).then(stopped);
  links.add(link);
  links.disconnect(link.id);
  await links.close();
  expect(stopped).toHaveBeenCalledOnce();
});
