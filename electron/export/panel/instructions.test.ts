import { expect, test } from 'vitest';
import { readme } from './instructions.ts';

test.each([
  [['Service', 'operate', 'Service'], 'users add anna --rights Service,operate\n'],
  [[], 'users add anna\n'],
  [['a; rm x', '--data', 'ok'], 'users add anna --rights ok\n'],
])("the example account has the project's rights %j, as far as a shell takes them as they are", (rights, line) =>
  expect(readme('mixer', rights)).toContain(line),
);
