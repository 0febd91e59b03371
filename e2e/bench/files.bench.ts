import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { clickOnCanvas } from '../support/canvas.ts';
import { expect, test } from '../support/fixtures.ts';
import { propertyGrid } from '../support/grid.ts';
import { record, type Target } from './support/figures.ts';
import { pressSave, storedCell, timed, watchCommands } from './support/files-probes.ts';
import { EXCESSES, excessFile, plantWorkbook } from './support/files-scenes.ts';

const [SMALL, LARGE] = [5000, 50_000];
const EXCELJS = fileURLToPath(new URL('support/files-exceljs.mjs', import.meta.url));
const EXCELJS_LOAD = 'exceljs starts and loads 50,000 rows';
const EXCELJS_READ = "exceljs's readFile alone";
const EXCELJS_SAVE = 'exceljs saves 50,000 rows';
const FIRST_SIGNAL = { x: 44, y: 30 };
/** A person's pause between an edit and saving it. */
const PAUSE_MS = 1000;

const named = (what: string, rows: number): string => `${what} ${rows.toLocaleString('en-US')} rows`;

/** The large workbook's figure is held to its own targets, and to twelve times the small one's. */
function recordSized(what: string, rows: number, unit: string, value: number, target: Target): void {
  record(named(what, rows), unit, value, rows === LARGE ? target : undefined);
  if (rows === LARGE) record(`${what} ten times the rows`, unit, value, { atMost: 12, of: named(what, SMALL) });
}

test('exceljs loads and saves', async ({ workspace }) => {
  const args = [EXCELJS, await plantWorkbook(workspace, LARGE), join(workspace.folder, 'copy.xlsx')];
  const started = Date.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, { env: workspace.env, encoding: 'utf8' });
  expect(stderr).toBe('');
  const { loadedAt, readMs, saveMs, rows } = JSON.parse(stdout);
  expect(rows).toBeGreaterThan(LARGE);
  record(EXCELJS_LOAD, 'ms', loadedAt - started);
  record(EXCELJS_READ, 'ms', readMs);
  record(EXCELJS_SAVE, 'ms', saveMs);
});

for (const rows of [SMALL, LARGE]) {
  test(named('checks', rows), async ({ workspace }) => {
    const path = await plantWorkbook(workspace, rows);
    const watched = watchCommands(workspace);
    const { result, ms } = timed(() => workspace.run('check', path));
    expect(result.stdout).toBe('0 errors, 0 warnings\n');
    recordSized('check of', rows, 'ms', ms, { atMost: 0.5, of: EXCELJS_LOAD });
    if (rows === LARGE) record('The same check, against the bare call', 'ms', ms, { atMost: 0.5, of: EXCELJS_READ });
    recordSized('Peak memory in check of', rows, 'MB', (await watched()).peakMegabytes, { atMost: 400 });
  });

  test(named('saves a cell of', rows), async ({ workspace, studio }) => {
    const path = await plantWorkbook(workspace, rows);
    const watched = watchCommands(workspace);
    const { page, stop } = await studio(path);
    await clickOnCanvas(page, FIRST_SIGNAL);
    // In a large project Properties follows a moment later, and filling a field moves no pointer that would hurry it.
    await expect(propertyGrid(page).field('ID')).toHaveValue('o0');
    await propertyGrid(page).type('Background', 'gold');
    await expect(page.getByRole('status', { name: 'Save state' })).toHaveText('Unsaved changes');
    await page.waitForTimeout(PAUSE_MS);
    const { from, to } = await pressSave(page);
    await stop();

    const { peakMegabytes, pauses } = await watched();
    const during = pauses.filter(({ end, ms }) => end > from && end - ms < to).map(({ ms }) => ms);
    expect(await storedCell(path, 'I3')).toContain('gold');
    recordSized('Saving one cell of', rows, 'ms', to - from, { atMost: 0.3, of: EXCELJS_SAVE });
    record(named('Longest pause of the host in saving', rows), 'ms', Math.max(0, ...during));
    recordSized('Peak memory of the host that saves', rows, 'MB', peakMegabytes, { atMost: 400 });
  });
}

for (const excess of EXCESSES) {
  test(`refuses ${excess.name}`, async ({ workspace }) => {
    const path = await excessFile(workspace, excess);
    workspace.env.NODE_OPTIONS = '--max-old-space-size=512';
    const { result, ms } = timed(() => workspace.run('check', path));
    expect(result.stdout + result.stderr).toMatch(excess.limit);
    record(`Refusing ${excess.name}`, 'ms', ms, { atMost: 1000 });
  });
}
