import { expect, test } from 'vitest';
import { sentenceOf } from '../../base/message.ts';
import { DEFINITION_SHEETS } from '../../compile/definitions.ts';
import { locate } from '../../compile/problems.ts';
import { structureOf } from '../../compile/structure.ts';
import { OBJECT_TYPES } from '../../objects/registry.ts';
import { compile } from '../../testing/projects.ts';
import { epamFindings } from './epam.ts';
import { EPAM_SHEETS, FOREIGN_ACTIONS, FOREIGN_OPTIONS } from './vocabulary.ts';

function listed(source) {
  const compiled = compile(source);
  return locate(compiled.project, epamFindings(compiled)).map(
    ({ sheet, cell, severity, code }) => `${sheet}!${cell} ${severity} ${code}`,
  );
}

const PAGE = '#Page=start DX=640 DY=480\n';

test('a project that keeps to EPAM gets no remark', () => {
  const source = `// Above a page, a comment is EPAM's too
    $Group=field DX=200 DY=30 Color=black Backcolor=grey Option={%1}
    #Signal Text={%1} Font=Arial12.FNT X=0 Y=0 DX=200 DY=30 Format=Border=R1
    #Variable Text={%2} Format=Border=Signal VarValue={%1}

    $Group=spare DX=20 DY=20
    #Signal VarValue=/PLCH/PLC/{%1}

    #Page=Init
    #Password Action=Off VarValue=/S/APP/pw VarType=WSTRING Option=Bitwise=AND,Master_PW=x,Timeout=5,Keep_PWL

    ${PAGE}#Group=field Text=Speed,%3d X=180 Y=175 VarValue=/PLCH/PLC/a Option=VarStateOnOffInverted
    #VBar Text=Level.txt Limit1=0 Limit2=100 VarValue=/plch/plc/A Option=Fill=Up,PWL=9
    #Meter Format=Right VarValue=/PLCH/PLC/list[%/PLCH/PLC/a%]
    #Button Action=PWL=0&#Page=start&SetVar:/S/APP/password_1=a VarValue=/PLCH/PLC/list[1]
    #RemoteControl Option=Range=1
    // So is one below its last object

    [UserVar] Name Type
    /PLCH/PLC/a Type=INT
    /PLCH/PLC/list Type=INT[]
    /S/APP/pw Type=WSTRING

    [Level] Option Parameter1 Parameter2 Text
    #Range1 Parameter1=Limit1 Parameter2=red
    #Range2 Parameter1=Limit2

    [Text]
    Start`;
  expect(listed(source)).toEqual([]);
});

test.each([
  ['#BarVertical Option=Unit=m,PWL=1', ['Project!A3 error epam-object', 'Project!S3 warning epam-option']],
  ['#Button Option=right=a,Momentary', ['Project!S3 warning epam-option', 'Project!S3 warning epam-option']],
  [
    '#Button Action=Close,PWL=0&commit=g ExitAction=Logout',
    ['Project!K3 warning epam-action', 'Project!V3 warning epam-action'],
  ],
  ['// note\n#Signal', ['Project!A3 error epam-comment']],
  ['#Signal VarState=/PLCH/PLC/x', ['Project!R3 error epam-undeclared']],
  ['#Signal VarValue=/PLCH/PLC/x%/S/SYS/i%', ['Project!P3 error epam-undeclared']],
  [
    '#Signal VarValue=/a\n\n[UserVar] Name\n/a',
    ['Project!P3 error epam-variable-name', 'UserVar!A2 error epam-variable-name'],
  ],
  [
    '#Signal Text=T{on} Color=atvAccent1\n#Signal',
    ['Project!B3 warning epam-syntax', 'Project!H3 warning epam-syntax'],
  ],
  ['#Signal Text:de=Ein', ['Project!X1 info epam-column']],
  ['\n[UserVar] Name Simulate Read\n/a/b/c Simulate=sine(0,1,1s)', ['UserVar!B1 warning epam-column']],
  ['\n[Users] Name\nlab\n\n[Text] Key en', ['Users!A1 warning epam-sheet', 'Text!A1 warning epam-sheet']],
  ['#Trend Text=T\n\n[T] Option Parameter1\n#Y\n#ScaleX Parameter1=10s', ['T!B3 warning epam-option']],
  ['#Trend Text=T\n\n[T] Option Parameter1\n#Y\n#Min Parameter1=0', ['T!A3 warning epam-option']],
  [
    '#Group=g Action=Login Option=TabIndex=1\n#Group=g\n\n$Group=g\n#Button Action={%1} Option=Momentary,{%1}\n#AlarmList Color={%1}',
    [
      'Project!S3 warning epam-option',
      'Project!K3 warning epam-action',
      'Project!S7 warning epam-option',
      'Project!H8 warning epam-syntax',
    ],
  ],
])('%j is listed by its cell', (rows, expected) => {
  expect(listed(PAGE + rows)).toEqual(expected);
});

test('columns out of their places are errors', () => {
  const compiled = compile(PAGE);
  const [sheet] = compiled.project.sheets;
  const rows = sheet.rows.with(0, { id: 'header', cells: ['Object', 'Font', 'Text'] });
  const scope = { ...compiled.scope, structure: structureOf({ ...sheet, rows }) };
  expect(epamFindings({ ...compiled, scope }).map(({ message }) => sentenceOf(message))).toEqual([
    'EPAM expects Text in column B, not C.',
    'EPAM expects Font in column C, not B.',
  ]);
});

// When this fails, decide whose the new thing is, and say so in vocabulary.ts and docs/reference/epam.md.
test('every object, option, action and sheet has been classified', () => {
  const ours = Object.values(FOREIGN_OPTIONS).flatMap((owners) =>
    [...owners].filter(([, owner]) => owner !== 'atvise'),
  );
  expect({
    epamObjects: OBJECT_TYPES.flatMap(({ name, vendor }) => (vendor ? [] : name)).join(' '),
    options: ours.map(([name]) => name).join(' '),
    actions: FOREIGN_ACTIONS.filter((prefix) => !/^(Trend|DataLog):/.test(prefix)).join(' '),
    sheets: DEFINITION_SHEETS.filter((name) => !EPAM_SHEETS.has(name.toLowerCase())).join(' '),
  }).toEqual({
    epamObjects:
      'Page Group Signal Button Variable Bar VBar Meter VMeter Switch Slider DropDownList Message DiagSig Textlist Scrollist MvImg Trend DataLog AlarmList Alarm Recipe RecipeList Password ScreenSaver Sys2PLC Authent UserList LogView',
    options:
      'template script query stretch rotate flip momentary tab range goto export history banner header acknowledge address minpriority class handshake restore keys points width dash radius flow reverse',
    actions:
      '#PagePrev #PageHome Open= Login Logout ChangePassword Commit= Discard= Recipe:compare Recipe:[].compare RecipeList:rename RecipeList:[].rename RecipeList:compare RecipeList:[].compare RecipeList:import RecipeList:[].import RecipeList:export RecipeList:[].export Authent:login Authent:logout Authent:changePassword LogView:export',
    sheets: 'Globals Indications Users Alarms Text Languages ServerScripts Connections',
  });
});

test('drawn objects, faceplates, templates, tabs and Stretch are listed', () => {
  const source = `$Group=g DX=9 DY=9 Option=Stretch\n#Button Action=Open=f Option=Tab\n$Group=f DX=9 DY=9
    #Page=start Option=Template=g\n#Signal Option=Rotate=90,Flip=h\n#Pipe\n#Symbol Text=pump`;
  const sentences = epamFindings(compile(source)).map(({ message }) => sentenceOf(message));
  for (const word of ['Stretch', 'Open=', 'Tab', 'Template', 'Rotate', 'Flip', '#Pipe', '#Symbol'])
    expect(sentences.join('\n')).toContain(word);
});
