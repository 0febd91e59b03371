import { operablesOf, takesPassword } from '../../analysis/security/operables.ts';
import { type CompiledProject, compileProject } from '../../compile/compile.ts';
import type { Page, SceneNode } from '../../compile/scene.ts';
import { type Box, inset, overlaps, type Size, translate } from '../../paint/geometry.ts';
import { EditRefused } from '../../project/edit-refused.ts';
import { freeName } from '../../project/edits.ts';
import { securityOf } from '../../security/security.ts';
import { type Edit, structureIn } from '../core/edit.ts';
import { appendObjects } from '../core/objects.ts';
import { setProperty } from '../core/properties.ts';
import { insertRows } from '../core/write-cells.ts';
import { LoginLayout } from './login-layout.ts';
import { setUpPasswords } from './set-up.ts';

const MARGIN = 8;

/** The first page with a field for passwords. */
export function loginPageOf(compiled: CompiledProject): Page | undefined {
  const { guard } = securityOf(compiled);
  return compiled.pages.find((page) => operablesOf(page).some((operable) => takesPassword(operable, guard)));
}

/**
 * Adds a login window and a button for it on the start page, with a `#Password` if there is none. Locked objects then
 * open the window, unless they are hidden, and a second window answers a wrong password.
 */
export function generateLoginPage(before: CompiledProject): Edit {
  const compiled = compileProject(setUpPasswords(before).project, before);
  const { guard, rules } = securityOf(compiled);
  const [start] = compiled.pages;
  const variable = guard?.props.value?.name;
  if (!start) throw new EditRefused('Add a page first: the login window opens above it.');
  if (guard?.type.followLogins)
    throw new EditRefused('#Authent needs no login page. Give a button the action Authent:login.');
  if (!guard || !variable) throw new EditRefused('#Password needs a variable first, into which passwords are entered.');

  const taken = compiled.pages.map(({ name }) => name);
  const [login, wrong] = [freeName('login', taken), freeName('wrongPassword', taken)];
  const isWired = rules?.whenLocked !== 'hidden';
  const needsWrong = isWired && rules?.wrongPasswordPage === undefined;
  const layout = new LoginLayout(compiled.screen);

  let { project } = compiled;
  if (isWired) ({ project } = setProperty(project, [guard.rowId], { column: 'Action' }, `#Page=${login}`));
  if (needsWrong) ({ project } = setProperty(project, [guard.rowId], { column: 'ActionLimit1' }, `#Page=${wrong}`));

  const free = freePlace(start.root, layout.openerSize);
  const place = free ?? { ...layout.openerSize, x: Math.max(0, start.root.box.width - layout.openerSize.width), y: 0 };
  ({ project } = appendObjects(project, start.root.rowId, [{ cells: layout.opener(place, login) }]));

  const rows = [{}, ...layout.login(login, variable), ...(needsWrong ? [{}, ...layout.wrong(wrong, login)] : [])];
  const end = structureIn(project).containers.findLast(({ kind }) => kind === 'page')?.end ?? 0;
  return {
    project: insertRows(
      project,
      end,
      rows.map((cells) => ({ cells })),
    ).project,
    notices: free ? [] : [`${start.name} has no free place, so the Log in button covers something at its top right.`],
  };
}

/** From the top right on: clear of all objects if that can be, else on a plain panel. */
function freePlace(root: SceneNode, size: Size): Box | undefined {
  const telling = ({ children }: SceneNode): Box[] =>
    children.flatMap((node) => {
      const { box, cells, variables, type, props } = node;
      if (node.children.length > 0) return telling(node).map((inner) => translate(inner, box));
      return cells.Text !== '' || variables.length > 0 || type.input?.(props) ? [box] : [];
    });
  const { width, height } = root.box;
  for (const obstacles of [root.children.map(({ box }) => box), telling(root)]) {
    for (let y = MARGIN; y + size.height + MARGIN <= height; y += MARGIN) {
      const band = obstacles.filter((box) =>
        overlaps(box, inset({ x: 0, y, width, height: size.height }, -MARGIN / 2)),
      );
      for (let x = width - size.width - MARGIN; x >= MARGIN; x -= MARGIN) {
        const place = { ...size, x, y };
        if (!band.some((box) => overlaps(box, inset(place, -MARGIN / 2)))) return place;
      }
    }
  }
  return undefined;
}
