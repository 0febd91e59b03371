import { expect, onTestFinished, test } from 'vitest';
import { Runtime } from '#shared/runtime/runtime.ts';
import { compile } from '#shared/testing/projects.ts';
import { variableRef } from '#shared/values/operand.ts';
import { passwordHash } from '#shared/values/password-hash.ts';
import { openLocalLink } from '../simulator/local-link.ts';

const quickHash = (text) => passwordHash(Buffer.from(text).toString('hex').padEnd(64, '0'));

const plant = (stored, options) => `#Page=Init
#Password VarValue=/S/APP/entry Option=Master_PW=${stored('top')}${options}
#Page=start X=0 Y=0 DX=100 DY=100
[UserVar] Name Type Value
/S/APP/password_1 Value=${stored('one')}
/S/APP/password_2 Value=${stored('same')}
/S/APP/password_3 Value=${stored('same')}
/S/APP/password_4 Type=INT Value=${stored('7')}
/PLC/text Type=STRING`;

async function open(stored, options, hashPassword?) {
  const compiled = compile(plant(stored, options));
  const link = await openLocalLink(compiled.simulation);
  const runtime = new Runtime({ compiled, data: link.data, clock: link.clock, hashPassword });
  onTestFinished(() => link.close());
  runtime.pages.start();
  const write = async (name, value) => {
    const refusal = runtime.store.write(runtime.store.slotOf(variableRef(name)), value, undefined);
    await link.settle();
    return refusal;
  };
  return { runtime, write };
}

test.each(['', ',Keep_PWL', ',Bitwise=AND'])('hashes give the levels that passwords give (%s)', async (options) => {
  const levelsWith = async (stored, hashPassword?) => {
    const { runtime, write } = await open(stored, options, hashPassword);
    const levels = [];
    const attempt = async (...texts) => {
      for (const text of texts) {
        await write('/S/APP/entry', text);
        await new Promise(setImmediate);
        levels.push(runtime.levels.level);
      }
    };
    await attempt('one', 'One', 'same', 'top', '007', '7', stored('one'));
    await write('/S/APP/password_1', 'new');
    await write('/S/APP/password_5', 'same');
    await attempt('one', 'new', 'same', stored('new'), stored('same'));
    return levels;
  };
  const plain = await levelsWith(String);
  expect(new Set(plain).size).toBeGreaterThan(4);
  expect(await levelsWith(quickHash, async (text) => quickHash(text))).toEqual(plain);
});

test('an attempt is hashed once, a logout meanwhile counts, and no hash goes to the server', async () => {
  const waiting = [];
  const slowHash = (text) => new Promise((resolve) => waiting.push(() => resolve(quickHash(text))));
  const { runtime, write } = await open(quickHash, '', slowHash);
  await write('/S/APP/entry', 'top');
  runtime.levels.set(0);
  waiting[0]();
  await new Promise(setImmediate);
  expect([waiting.length, runtime.levels.level]).toEqual([1, 0]);
  expect(await write('/PLC/text', quickHash('one'))).toMatch('only a hash');
});
