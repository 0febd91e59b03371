import { expect, it, onTestFinished, vi } from 'vitest';
import { LineCounter, parseDocument } from 'yaml';
import { compile } from '#shared/testing/projects.ts';
import { LocalScreen } from './local-screen.ts';
import { Field } from './runner/field.ts';
import { takeStep } from './runner/steps.ts';
import { Trial } from './runner/trial.ts';
import { run } from './testing/run.ts';

const asked = vi.hoisted(() => ({ rows: 0, done: [] }));

// A list that uses all of the kit stands in for the alarm list.
vi.mock('#shared/objects/alarm-list/alarm-list.ts', async (original) => {
  const { alarmList } = await original();
  const { showFrame } = await import('#shared/objects/kit/common-properties.ts');
  const { layOutTable } = await import('#shared/objects/table/layout.ts');
  const { showTable } = await import('#shared/objects/table/look.ts');
  const { tableInput } = await import('#shared/objects/table/input.ts');
  const tableOf = (props, live) =>
    layOutTable(
      {
        font: live.font(props.font),
        ink: '#000000',
        border: 'none',
        columns: [{ id: 'n', title: 'N', width: 900 }],
        count: 100_000,
        itemAt: (index) => index,
        rowOf(index) {
          asked.rows++;
          return { cells: [`row ${index}`] };
        },
        summary: '',
      },
      live,
    );
  const note = (_, what = 'yes') => asked.done.push(what);
  return {
    alarmList: {
      ...alarmList,
      nameOf: (props) => props.alarmType.name,
      show: (props, live) => showTable(tableOf(props, live), showFrame(props, live), live),
      input: (props) => tableInput({ tableOf: (live) => tableOf(props, live), select: note }),
      verbs: {
        copy: {
          label: 'Copy',
          run: (_, operation) =>
            operation.pickFile({ title: 'Which?', maxBytes: 5 }, (picked, { text }) =>
              picked.askText({ title: 'Name' }, (named, name) =>
                named.confirm(`Save ${name}?`, (sure) => {
                  sure.saveFile({ name, text });
                  sure.notify('Saved', [name]);
                }),
              ),
            ),
        },
        wipe: { label: 'Wipe', run: (_, operation) => operation.confirm('Sure?', note) },
        from: { label: 'From', run: (_, operation) => operation.askTime({ title: 'From' }, note) },
      },
    },
  };
});

async function open(action, option = '') {
  Object.assign(asked, { rows: 0, done: [] });
  const screen = await run(`#Page=p DX=400 DY=400
#AlarmList=list X=0 Y=0 DX=300 DY=200 Option=AlarmType=a${option}
#Button=go X=0 Y=300 DX=50 DY=50 Action=${action}`);
  return { ...screen, popup: () => screen.runtime.popups.current };
}

it('reads only the rows in view, and selects nothing while a finger scrolls', async () => {
  const { runtime, state, click } = await open('Close');
  expect(state('list').value).toBe(100_000);
  expect(asked.rows).toBeLessThan(100);
  runtime.pointers.down(1, { x: 200, y: 60 });
  runtime.pointers.move(1, { x: 100, y: 60 });
  runtime.pointers.up(1, { x: 100, y: 60 });
  expect([asked.done, runtime.keyboard.focused.scrollX]).toEqual([[], 100]);
  await click({ x: 100, y: 40 });
  expect(asked.done).toEqual([0]);
});

it('holds the following actions until the question is answered, once', async () => {
  const { runtime, click, popup } = await open('alarmlist:[A].Wipe&PWL=3');
  await click('go');
  popup().answer(false);
  await click('go');
  const question = popup();
  expect([asked.done, runtime.levels.level]).toEqual([[], 0]);
  question.answer(true);
  question.answer(true);
  expect([asked.done, runtime.levels.level]).toEqual([['yes'], 3]);
});

it('takes no answer once the button is disabled', async () => {
  const { runtime, click, popup, refusals } = await open('AlarmList:wipe');
  await click('go');
  runtime.keyboard.focused.active = false;
  popup().answer(true);
  expect([asked.done, refusals[0].message]).toEqual([[], expect.stringContaining('no longer')]);
});

it.each([
  ['AlarmList:[b].wipe', '', 'no AlarmList named "b"'],
  ['AlarmList:wipe', ',PWL=5', 'is locked'],
])('refuses %s%s', async (action, option, words) => {
  const { click, popup, refusals } = await open(action, option);
  await click('go');
  expect([popup(), refusals[0].message]).toEqual([undefined, expect.stringContaining(words)]);
});

it('takes only a time that exists', async () => {
  const { click, popup } = await open('AlarmList:from');
  await click('go');
  expect(popup().enter('2026-02-30 10:00')).toContain('Enter a date');
  popup().enter('2026-2-3 10:00');
  expect(asked.done).toEqual([Date.UTC(2026, 1, 3, 10)]);
});

it('lets a screen test drive each dialog', async () => {
  const screen = await LocalScreen.open(
    compile(`#Page=p DX=400 DY=400
#AlarmList X=0 Y=0 DX=300 DY=200
#Button=go X=0 Y=300 DX=50 DY=50 Action=AlarmList:copy`),
  );
  onTestFinished(() => screen.close());
  const trial = new Trial(screen, undefined, {});
  screen.runtime.pages.start();
  const lines = new LineCounter();
  const document = parseDocument(
    `
- click: go
- file: {name: big.csv, text: too long}
- expect: {refused: more than 5 bytes, dialog: null, saved: null}
- click: go
- file: {name: a.csv, text: abc}
- type: b/c.csv
- expect: {dialog: Save b/c.csv?}
- answer: yes
- expect: {saved: {name: b_c.csv, text: abc}, dialog: Saved}
- answer: ok`,
    { schema: 'failsafe', lineCounter: lines },
  );
  for (const step of new Field('steps', 1, document.contents, { document, lines }).items()) {
    await screen.settle();
    await takeStep(step, trial);
  }
  expect(screen.runtime.popups.current).toBeUndefined();
});
