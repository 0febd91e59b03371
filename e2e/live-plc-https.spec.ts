import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { expect, test } from './support/fixtures.ts';

function testCertificate(name: string) {
  const pem = readFileSync(new URL(`../electron/host/link/testing/test-only-${name}.pem`, import.meta.url));
  return { key: pem, cert: pem };
}

test('asks to trust a certificate and for an HTTP login, and refuses a changed certificate', async ({
  studio,
  workspace,
}) => {
  let requests = 0;
  const plc = createServer(testCertificate('a'), ({ headers }, response) => {
    requests++;
    const isKnown = headers.authorization === `Basic ${btoa('operator:pw')}`;
    response
      .writeHead(isKnown ? 200 : 401, { 'WWW-Authenticate': 'Basic' })
      .end('{"certificationlevel":"basic","result":[]}');
  }).unref();
  await once(plc.listen(0, '127.0.0.1'), 'listening');
  const { page } = await studio(await workspace.write('plant.pw', '[Project]\n#Page=start X=0 Y=0 DX=640 DY=240\n'));
  const [dialog, question] = [page.getByRole('dialog'), page.getByRole('alertdialog')];
  await page.getByRole('button', { name: 'Runs on: Simulator' }).click();
  await page.getByRole('menuitem', { name: 'webMI connections…' }).click();
  await dialog.getByLabel('Name').fill('Oven');
  await dialog.getByLabel('URL').fill(`https://127.0.0.1:${(plc.address() as AddressInfo).port}`);
  await dialog.getByLabel('User').fill('operator');
  await page.keyboard.press('Enter');

  await expect(question).toContainText(/CN=test-only-plc-a.*Valid until.*SHA-256: \w\w:/);
  expect(requests).toBe(0);
  await question.getByRole('button', { name: 'Trust and connect' }).click();
  await dialog.getByLabel('Password').fill('wrong');
  await page.keyboard.press('Enter');
  await expect(dialog).toContainText('refused the login');
  await dialog.getByLabel('Password').fill('pw');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('button', { name: 'Arm writes…' })).toBeEnabled();

  await page.getByRole('button', { name: 'Disconnect' }).click();
  plc.setSecureContext(testCertificate('b'));
  await page.getByRole('button', { name: 'Runs on: Simulator' }).click();
  await page.getByRole('menuitemcheckbox', { name: 'Run on Oven' }).click();
  await expect(question).toContainText('The certificate of Oven has changed');
  await expect(question.getByRole('button')).toHaveText(['Close', 'Edit connection…']);
  plc.close().closeAllConnections();
});
