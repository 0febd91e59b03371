import { expect, test } from 'vitest';
import { compile } from '../testing/projects.ts';
import { linksOf, reachablePages } from './navigation.ts';

const compiled = compile(`
  $Group=go Option={%1}
  #Button=key Action=#Page={%1}
  #Page=Init
  #Password VarValue=/S/pw Action=#Page=login ActionLimit1=#Page=wrong
  #Page=start InitAction=#Page=hello
  #Group=go Action=Service Option=PWL=2
  #Variable VarValue=/a Action=#Page=lost ActionLimit2=#Page=nowhere
  #Page=service
  #Button Action=#PageHome&Close=lost,#Page=deep
  #Page=deep
  #Page=hello
  #Page=login
  #Page=wrong
  #Page=lost
  #Button Action=#PagePrev
`);

test('finds every way between pages, through groups', () => {
  const lines = linksOf(compiled).map(
    ({ from, to, name, cause, node }) => `${from.name} ${node.address} ${cause} ${to?.name ?? `dead ${name}`}`,
  );
  expect(lines).toEqual([
    'Init Password login login',
    'Init Password wrongPassword wrong',
    'start start open hello',
    'start go/key press service',
    'start Variable limit dead nowhere',
    'service Button press start',
    'service Button press deep',
  ]);
});

test('counts the steps to each page that can be reached', () => {
  const steps = (passes) => [...reachablePages(compiled, passes)].map(([page, count]) => `${page.name} ${count}`);
  expect(steps()).toEqual(['start 0', 'login 1', 'wrong 1', 'hello 1', 'service 1', 'deep 2']);
  expect(steps((link) => !link.enclosing.some(({ props }) => props.level))).not.toContain('deep 2');
});
