import { describe, expect, it } from 'vitest';
import { compile } from '#shared/testing/projects.ts';
import { run } from './testing/run.ts';

const project = (rows) => `#Page=Init\n#Sys2PLC Text=Pairs.txt\n\n#Page=start X=0 Y=0 DX=99 DY=99\n
[Pairs] Variable1 Variable1Type Variable2 Variable2Type Option\n${rows}`;
const OWN = '/S/TMP/a Variable1Type=INT Variable2=/b Variable2Type=INT';

async function start(rows, given) {
  const screen = await run(project(rows), given);
  const sent = [];
  screen.runtime.store.onWrite.add(({ slot, value }) => slot.address && sent.push(`${slot.name}=${value}`));
  return { ...screen, sent };
}

describe('#Sys2PLC', () => {
  it('writes 1 to 2 at the start, then copies both ways without an echo', async () => {
    const { get, set, sent, link } = await start(OWN, { '/S/TMP/a': 4, '/b': 9 });
    expect(get('/b')).toBe(4);
    await set({ '/b': 5 });
    expect(get('/S/TMP/a')).toBe(5);
    await set({ '/S/TMP/a': 6 });
    await link.advance(9000);
    expect(sent).toEqual(['/b=6']);
  });

  it('does not send back what a narrower type has rounded', async () => {
    const { set, sent, link } = await start('/a Variable1Type=LREAL Variable2=/b Variable2Type=REAL');
    await set({ '/a': 0.1234567890123 });
    await link.advance(9000);
    expect(sent).toEqual(['/b=0.12345679']);
  });

  it('sends nothing when the link is back, and takes what the PLC has', async () => {
    const { get, set, sent, link, disconnect, reconnect, refusals } = await start(OWN, { '/S/TMP/a': 4 });
    await disconnect();
    await set({ '/S/TMP/a': 7 });
    await reconnect();
    await link.advance(9000);
    expect([sent, get('/b'), get('/S/TMP/a')]).toEqual([[], 4, 4]);
    expect(refusals.map(({ message }) => message)).toEqual([expect.stringContaining('no connection')]);
  });

  it('copies nothing from a value that is not good', async () => {
    const { set, sent, link } = await start('/a Variable2=/b');
    link.simulator.setStatus('/a', 0x8000_0000);
    await set({ '/a': 3 });
    expect(sent).toEqual([]);
  });

  it('undoes a change of a forced variable, but does not fight for ever', async () => {
    const { set, sent, refusals } = await start(`${OWN} Option=force=2`, { '/S/TMP/a': 4 });
    for (let turn = 0; turn < 12; turn++) await set({ '/b': 0 });
    expect(sent).toEqual(Array(10).fill('/b=4'));
    expect(refusals[0].message).toContain('keeps changing it back');
  });

  it('tells the PLC the page, and names the cells that it cannot use', async () => {
    expect((await start('/page Variable1Type=STRING Variable2=/S/SYS/Page')).get('/page')).toBe('start');
    const { problems } = compile(project('/a Variable2=/A\n/a Variable2=/b Option=force=3\nend\n/c Variable2=/d'));
    expect(problems.map(({ code }) => code)).toEqual(['bad-pair', 'bad-pair', 'stray-row']);
  });
});
