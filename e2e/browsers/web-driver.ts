import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from '@playwright/test';
import { freePort } from '../../electron/sources/testing/python-plc.ts';

const { PANELWRIGHT_FIREFOX, PANELWRIGHT_GECKODRIVER = 'geckodriver' } = process.env;

const DRIVERS = {
  firefox: { program: PANELWRIGHT_GECKODRIVER, wanted: { 'moz:firefoxOptions': { binary: PANELWRIGHT_FIREFOX } } },
  webkit: { program: 'WebKitWebDriver', wanted: {} },
};

/** One window of an installed browser, with a mouse and a keyboard. Elements are named by CSS selectors. */
export async function openBrowser(name: string, env: NodeJS.ProcessEnv) {
  const { program, wanted } = DRIVERS[name as keyof typeof DRIVERS];
  const port = await freePort();
  const driver = spawn(program, [`--port=${port}`], { env, stdio: 'ignore' });
  await once(driver, 'spawn').catch(() =>
    Promise.reject(new Error(`${program} is not installed. See docs/development.md.`)),
  );

  let base = `http://127.0.0.1:${port}`;
  async function call(path: string, body?: object, method = body ? 'POST' : 'GET') {
    const response = await fetch(base + path, {
      method,
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.message}`);
    return value;
  }
  const { sessionId, capabilities } = await expect(() => call('/status'))
    .toPass({ timeout: 20_000 })
    .then(() => call('/session', { capabilities: { alwaysMatch: wanted } }))
    .catch((error) => {
      driver.kill();
      throw error;
    });
  base += `/session/${sessionId}`;

  const evaluate = (script: (...args: never[]) => unknown, ...args: unknown[]) =>
    call('/execute/sync', { script: `return (${script})(...arguments)`, args });
  const mouse = (...actions: object[]) => call('/actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
  /** The middle of the first match that has this text, if one is given. */
  const find = (selector: string, text?: string) =>
    evaluate(
      (css: string, wantedText: string | null) => {
        const found = [...document.querySelectorAll(css)].find((one) => !wantedText || one.textContent === wantedText);
        const box = found?.getBoundingClientRect();
        return box ? { x: Math.round(box.x + box.width / 2), y: Math.round(box.y + box.height / 2) } : null;
      },
      selector,
      text ?? null,
    );
  async function moveTo(selector: string, text?: string) {
    await expect.poll(() => find(selector, text), { message: `${selector} ${text ?? ''}` }).not.toBeNull();
    return { type: 'pointerMove', ...(await find(selector, text)) };
  }
  const [DOWN, UP] = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));

  return {
    version: `${capabilities.browserName} ${capabilities.browserVersion}`,
    evaluate,
    open: (url: string) => call('/url', { url }),
    resize: (width: number, height: number) => call('/window/rect', { x: 0, y: 0, width, height }),
    textOf: (selector: string) => evaluate((css: string) => document.querySelector(css)?.textContent ?? null, selector),
    tap: async (selector: string, text?: string) => mouse(await moveTo(selector, text), DOWN, UP),
    press: async (selector: string) => mouse(await moveTo(selector), DOWN),
    release: () => mouse(UP),
    type(text: string) {
      const keys = [...text.replaceAll('\t', '\uE004').replaceAll('\n', '\uE006')];
      const actions = keys.flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value })));
      return call('/actions', { actions: [{ type: 'key', id: 'keys', actions }] });
    },
    screenshot: async () => Buffer.from(await call('/screenshot'), 'base64'),
    close: () => call('', undefined, 'DELETE').finally(() => driver.kill()),
  };
}
