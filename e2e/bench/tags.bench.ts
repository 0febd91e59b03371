import { expect, test, type Workspace } from '../support/fixtures.ts';
import { record } from './support/figures.ts';
import { timed } from './support/files-probes.ts';

const PROJECT = [
  '[Project]',
  '#Page=start X=0 Y=0 DX=640 DY=480',
  '[Connections] Name Driver Url',
  'plc Driver=opcua Url=opc.tcp://127.0.0.1:4840',
  '',
].join('\n');

const lines = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');

/** Exports of so many tags, by their file's name. The first has structures of ten members. */
const EXPORTS: Readonly<Record<string, (count: number) => string>> = {
  'symbols.xml': (count) => `<Symbolconfiguration xmlns="http://www.3s-software.com/schemas/Symbolconfiguration.xsd">
<Header><ProjectInfo devicename="Line"/></Header>
<TypeList><TypeSimple name="T_REAL" typeclass="Real" iecname="REAL"/>
<TypeUserDef name="T_Unit" typeclass="Userdef" iecname="Unit">
${lines(10, (index) => `<UserDefElement iecname="value${index}" type="T_REAL"/>`)}
</TypeUserDef></TypeList>
<NodeList><Node name="App">
${lines(count / 10, (index) => `<Node name="unit${index}" type="T_Unit"/>`)}
</Node></NodeList></Symbolconfiguration>`,
  'Plant.TcGVL': (count) => `<TcPlcObject><GVL Name="Plant"><Declaration><![CDATA[VAR_GLOBAL
${lines(count, (index) => `value${index} : INT; // Value ${index}`)}
END_VAR]]></Declaration></GVL></TcPlcObject>`,
};

/** The whole command, from its start to the saved project. */
async function timeImport(workspace: Workspace, name: string, text: string, count: number): Promise<number> {
  const [project, tags] = [await workspace.write('plant.pw', PROJECT), await workspace.write(name, text)];
  const { result, ms } = timed(() => workspace.run('import-variables', project, tags, '--connection', 'plc'));
  expect(result.stdout.slice(-100), result.stderr).toContain(`${count} added`);
  return ms;
}

for (const [name, exportOf] of Object.entries(EXPORTS)) {
  test(`ten times the tags are imported from ${name}`, async ({ workspace }) => {
    const figure = (count: string): string => `Importing ${count} tags from ${name}`;
    record(figure('5,000'), 'ms', await timeImport(workspace, name, exportOf(5000), 5000));
    const target = { atMost: 12, of: figure('5,000') };
    record(figure('50,000'), 'ms', await timeImport(workspace, name, exportOf(50_000), 50_000), target);
  });
}
