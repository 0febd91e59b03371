import { expect, test } from 'vitest';
import { problemsOf } from '#shared/checks/checks.ts';
import { compileProject } from '#shared/compile/compile.ts';
import { addPassword, setPassword } from '#shared/edit/security/accounts.ts';
import { generateLoginPage } from '#shared/edit/security/login-page.ts';
import { securityOf } from '#shared/security/security.ts';
import { compile, textOf } from '#shared/testing/projects.ts';
import { run } from './testing/run.ts';

function generated(source) {
  const bare = compile(source);
  const added = addPassword(bare.project, securityOf(bare)).project;
  return compileProject(generateLoginPage(compileProject(setPassword(added, 1, { text: '007' }).project)).project);
}

const start = (width, height) =>
  `#Page=start DX=${width} DY=${height}\n#Button=go Text=Go X=8 Y=8 DX=80 DY=40 Action=SetVar=1 VarValue=/go VarType=INT Option=PWL=1`;

test.each([
  [240, 128],
  [320, 240],
  [480, 800],
  [800, 480],
  [1920, 1080],
])('the login page fits %i x %i, and has no problem', (width, height) => {
  const compiled = generated(start(width, height));
  const { pages, screen } = compiled;
  expect([problemsOf(compiled, []), screen]).toEqual([[], { width, height }]);
  expect(pages.map(({ name, isWindow }) => [name, isWindow])).toEqual([
    ['start', false],
    ['login', true],
    ['wrongPassword', true],
  ]);
  for (const { box } of pages.map(({ root }) => root))
    expect(Math.min(box.x, box.y, width - box.x - box.width, height - box.y - box.height)).toBeGreaterThanOrEqual(0);
});

test.each([
  ['', ['start', 'login']],
  ['#Page=Init\n#Password Action=Off VarValue=/S/pw VarType=WSTRING\n', ['start']],
])('it logs in and out (%j)', async (init, afterLockedPress) => {
  const screen = await run(textOf(generated(init + start(800, 480)).project).join('\n'));
  const enter = async (text) => {
    await screen.click('password');
    screen.runtime.commitEntry(text);
    await screen.link.settle();
  };
  await screen.click('go');
  expect([screen.pages(), screen.get('/go')]).toEqual([afterLockedPress, 0]);
  if (init === '') {
    await enter('7');
    expect(screen.pages()).toEqual(['start', 'wrongPassword']);
    await screen.click('retry');
    expect(screen.pages()).toEqual(['start', 'login']);
    await screen.click('close');
  }
  await screen.click('login');
  await enter('007');
  await screen.click('go');
  expect([screen.pages(), screen.runtime.levels.level, screen.get('/go')]).toEqual([['start'], 1, 1]);
  await screen.click('login');
  await screen.click('logout');
  expect([screen.pages(), screen.runtime.levels.level]).toEqual([['start'], 0]);
});
