const PAGE = '#Page=start X=0 Y=0 DX=400 DY=300';
const BOX = 'X=0 Y=0 DX=60 DY=30';
const TAG = `$Group=tag DX=60 DY=30\n#Signal Text={%1} ${BOX}\n`;
const guard = (options = '') => `#Page=Init\n#Password VarValue=/S/APP/entry Option=${options}\n`;
const passwords = (...numbers) =>
  `[UserVar] Name Value\n${numbers.map((n) => `/S/APP/password_${n} Value=pw${n}`).join('\n')}`;
const typed = (...rows) => `[UserVar] Name Type\n${rows.map((row) => row.replace(' ', ' Type=')).join('\n')}`;
const RECIPE = '#Page=Init\n#Recipe Text=P\n';
const RECIPE_SHEET = '\n[P] Variable VarType Value\n/v VarType=INT Value=1';
const LONG = 'Wasserhochbehälter';

/** A project, its problems, and the labels of the first one's fixes. */
export const CASES = {
  'a list whose states have other numbers by now': [
    `${PAGE}\n#DropDownList Text=A,B ${BOX} VarValue=/v\n[UserVar] Name Type StateSheet\n/v Type=INT StateSheet=E\n[E] Number Text\n0 Text=A\n2 Text=B`,
    'warning wrong-state Project!B3',
  ],
  'no page': ['#Page=Init', 'error no-page Project!A1', 'Create the page start'],
  'an action for a recipe type that no page has': [
    `${RECIPE}${PAGE}\n#Button ${BOX} Action=Recipe:[Q].load${RECIPE_SHEET}`,
    'warning no-addressee Project!K5',
  ],
  'a list of a recipe type that no page has': [
    `${RECIPE}${PAGE}\n#RecipeList ${BOX} Option=Type=Q${RECIPE_SHEET}`,
    'warning no-addressee Project!S5',
    'Change to P',
  ],
  'two recipe sheets of one type': [
    `${RECIPE}#Recipe Text=Q Option=Type=P\n${PAGE}${RECIPE_SHEET}${RECIPE_SHEET.replace('P', 'Q')}`,
    'warning no-addressee Project!B4',
  ],
  'an action for a type that no page has': [
    `${PAGE}\n#Button ${BOX} Action=Trend:live`,
    'warning no-addressee Project!K3',
  ],
  'an alarm number that the sheet lacks': [
    `#Page=Init\n#Alarm Text=F VarValue=/al\n${PAGE}\n#Button ${BOX} Action=Alarm:set=2\n[F] Variable Number\n"[4].0" Number=1`,
    'warning no-addressee Project!K5',
  ],
  'a handshake bit that does nothing': [
    `#Page=Init\n#Alarm Text=F VarValue=/al\n${PAGE}\n[F] Variable Number\n"[2].1"\n"[4].0" Number=1`,
    'warning not-supported F!A2',
  ],
  'the flags of a moving image': [`${PAGE}\n#MvImg ${BOX} VarValue=/m VarType=WORD[]`, 'info not-supported Project!P3'],
  'a dead link': [
    `${PAGE}\n#Button ${BOX} Action=Close&#Page=strat`,
    'error missing-page Project!K3',
    'Change to start',
    'Create the page strat',
  ],
  'a dead link in an argument': [
    `$Group=go\n#Button ${BOX} Action=#Page={%2}\n\n${PAGE}\n#Group=go Action=,stort`,
    'error missing-page Project!K6',
    'Change to start',
    'Create the page stort',
  ],
  'a missing scroll list': [
    `${PAGE}\n#Scrollist=rows ${BOX}`,
    'error missing-list Project!A3',
    'Create the scroll list rows',
  ],
  'a lock on the definition of a scroll list': [
    `$Scrollist=rows VarState=/a\n${PAGE}\n#Scrollist=rows ${BOX}`,
    'error lock-on-list-definition Project!S2',
  ],
  'a placeholder in a scroll list': [
    `$Scrollist=rows\n#Signal Text={%1} ${BOX}\n${PAGE}\n#Scrollist=rows ${BOX}`,
    'warning placeholder-in-list Project!B3',
  ],
  'a missing group with a lock': [
    `${guard('Master_PW=x')}${PAGE}\n#Group=pump ${BOX} VarState=/a Option=PWL=1`,
    'error missing-group Project!A5',
    'Create the group pump',
  ],
  'a misspelt group': [
    `${TAG}${PAGE}\n#Group=tag\n#Group=tga`,
    'error missing-group Project!A6',
    'Change to tag',
    'Create the group tga',
  ],
  ...Object.fromEntries(
    ['VBar', 'VMeter', 'Message'].map((type) => [
      `the missing sheet of a ${type}`,
      [
        `${PAGE}\n#${type} Text=Level.txt X=0 Y=0 DX=200 DY=200 VarValue=/a`,
        'error missing-sheet Project!B3',
        'Create the sheet Level',
      ],
    ]),
  ),
  'a page twice': [`${PAGE}\n${PAGE}`, 'error duplicate-name Project!A3', 'Rename it to start2'],
  'reversed limits': [
    `${PAGE}\n#Variable Text=%d ${BOX} Limit1=9 Limit2=1 VarValue=/a`,
    'error bad-ranges Project!M3',
    'Swap the limits',
  ],
  'a right that is not passed on': [
    `${TAG}${PAGE}\n#Group=tag Option=Right=a`,
    'error unused-protection Project!S5',
    'Pass it on to the whole group tag',
  ],
  'a state that an inner group drops': [
    `${TAG}$Group=two\n#Group=tag VarState={%1}\n${PAGE}\n#Group=two VarState=/a`,
    'error unused-protection Project!R7',
    'Pass it on to the whole group tag',
  ],
  'a lock that ends up as a tooltip': [
    `$Group=b\n#Button ${BOX} Option=Tooltip={%1}\n${PAGE}\n#Group=b Option=PWL=2`,
    'error unused-protection Project!S5',
  ],
  'a type other than the declared': [
    `${PAGE}\n#Bar ${BOX} VarValue=/a VarType=INT\n${typed('/a REAL')}`,
    'warning type-mismatch Project!Q3',
    'Change the type to REAL',
  ],
  'two types for a variable': [
    `${PAGE}\n#Bar ${BOX} VarValue=/a VarType=INT\n#Bar VarValue=/A VarType=BOOL`,
    'warning type-mismatch Project!Q4',
    'Change the type to INT',
  ],
  'types that do not suit their use': [
    `${PAGE}\n#Bar ${BOX} VarValue=/s\n#Variable Text=%d VarValue=/s\n#Bar VarValue=/i Limit2=/r\n#Signal VarState=/r\n#Button Action=SetVar:/i=abc\n#Button Action=SetVar=/s VarValue=/i\n${typed('/s STRING', '/i INT', '/r REAL')}`,
    ['P3', 'B4', 'M5', 'R6', 'K7', 'K8'].map((cell) => `warning type-mismatch Project!${cell}`),
  ],
  'each misspelt option': [
    `${PAGE}\n#Button ${BOX} Option=Pos=Left,Rigth=a\n#Button Option=Rigth=a`,
    ['warning unknown-option Project!S3', 'warning unknown-option Project!S4'],
    'Change to Right',
    'Remove Rigth',
  ],
  'a misspelt choice': [
    `${PAGE}\n#Button ${BOX} Format=Border=Buton`,
    'warning bad-option Project!J3',
    'Change to Button',
  ],
  'a misspelt action': [
    `${PAGE}\n#Button ${BOX} Action=SetVra+1 VarValue=/a`,
    'warning unknown-action Project!K3',
    'Change to SetVar',
  ],
  'a misspelt link': [
    `${PAGE}\n#Button ${BOX} Action=#Pgae=start`,
    'warning unknown-action Project!K3',
    'Change to #Page',
  ],
  'a misspelt object': [`${PAGE}\n#Buton=ok ${BOX}`, 'warning unknown-object Project!A3', 'Change to Button'],
  'a misspelt colour': [
    `${PAGE}\n#Button ${BOX} Color=red,yelow`,
    'warning unknown-color Project!H3',
    'Change to yellow',
  ],
  'a misspelt key of a sheet': [
    `${PAGE}\n#VBar Text=L ${BOX} VarValue=/a\n[L] Option Parameter1\n#Range1 Parameter1=0\n#Range2 Parameter1=9\n#Stlye Parameter1=bar`,
    'warning unknown-option L!A4',
    'Change to #Style',
  ],
  'rows outside any page': [
    `${PAGE}\n\nnote\n#Signal ${BOX}\n#Signal`,
    'warning stray-row Project!A5',
    'Join them to the page start',
  ],
  'pages that only open each other': [
    `${PAGE}\n#Page=a\n#Button Action=#Page=b\n#Page=b\n#Button Action=#Page=a`,
    ['warning unreachable-page Project!A3', 'warning unreachable-page Project!A5'],
  ],
  'an object over the edge': [
    `${PAGE}\n#Signal X=380 Y=0 DX=60 DY=30\n#Signal X=0 Y=50`,
    'warning off-page Project!D3',
    'Move it into the page',
  ],
  'an object below the page': [
    `${PAGE}\n#Signal X=/x Y=900 DX=60 DY=400`,
    'warning off-page Project!E3',
    'Fit it into the page',
  ],
  'an object off its group, once': [
    `$Group=g DX=50 DY=50\n#Signal X=-5 Y=0 DX=9 DY=9\n${PAGE}\n#Group=g\n#Group=g`,
    'warning off-page Project!D3',
    'Move it into the group',
  ],
  'an instance that hides objects': [
    `$Group=g DX=99 DY=50\n#Signal X=60 Y=0 DX=9 DY=9\n${PAGE}\n#Group=g DX=50`,
    'warning clipped-instance Project!F5',
    'Give it the size of its definition',
  ],
  'the text of a later state': [
    `${PAGE}\n#Switch Text=Off,On,${LONG} X=340 Y=0 DX=60 DY=30 VarValue=/a`,
    'warning text-overflow Project!B3',
    /^Widen to 1\d\d px$/,
  ],
  'too many lines': [
    `${PAGE}\n#Signal Text=a|b|c|d ${BOX}`,
    'warning text-overflow Project!B3',
    /^Enlarge to 60 × \d\d$/,
  ],
  'a text from the Text sheet': [
    `${PAGE}\n#Button Text=T{k} ${BOX}\n[Text] Key en de\nk en=Tank de=${LONG}`,
    'warning text-overflow Project!B3',
    /^Widen/,
  ],
  'a translated argument that does not fit': [
    `${TAG}${PAGE}\n#Group=tag Text=Tank\n#Group=tag Text=Tank Text:de=${LONG}`,
    'warning text-overflow Project!X6',
  ],
  'a message that does not fit': [
    `${PAGE}\n#Message Text=M ${BOX} VarValue=/a\n[M] Number Text\n0 Text=Ok\n7 Text=${LONG}`,
    'warning text-overflow Project!B3',
    /^Widen/,
  ],
  'a limit that does not fit': [
    `${PAGE}\n#Variable Text="%d rpm" ${BOX} Limit2=30000000 VarValue=/a`,
    'warning text-overflow Project!B3',
    /^Widen/,
  ],
  'a label that a control shortens': [
    `${PAGE}\n#Radiobutton Text=${LONG} ${BOX} Option=Value=1`,
    'warning text-overflow Project!B3',
    /^Widen/,
  ],
  'a level above all passwords': [
    `${guard()}${PAGE}\n#Button ${BOX} Option=PWL=2\n#Button Option=PWL=3\n${passwords(2)}`,
    'warning unreachable-level Project!S6',
  ],
  'a bit without a password': [
    `${guard('Bitwise=AND')}${PAGE}\n#Button ${BOX} Option=PWL=6\n#Button Option=PWL=3\n${passwords(3)}`,
    'warning unreachable-level Project!S6',
  ],
  'a level without #Password': [
    `${PAGE}\n#Button ${BOX} Option=PWL=1\n${passwords(1)}`,
    'warning unreachable-level Project!S3',
  ],
  'an open button that raises the level': [
    `${guard()}${PAGE}\n#Button ${BOX} Action=PWL=2\n${passwords(2)}`,
    'warning raises-level Project!K5',
    'Require level 2 to press it',
  ],
  'a button that gives more than it asks': [
    `${guard()}${PAGE}\n#Button ${BOX} Action=PWL=2 Option=PWL=1\n${passwords(2)}`,
    'warning raises-level Project!K5',
    'Require level 2 to press it',
  ],
  'a button that gives a level which no password reaches': [
    `${guard()}${PAGE}\n#Button ${BOX} Action=PWL=2\n${passwords(1)}`,
    'warning raises-level Project!K5',
  ],
  'a button behind its own lock': [
    `${guard()}${PAGE}\n#Button ${BOX} Action=PWL=2 Option=PWL=2\n${passwords(1)}`,
    'warning unreachable-level Project!S5',
  ],
  'a password that the keypad lacks a letter of': [
    `${guard()}${PAGE}\n[UserVar] Name Value\n/S/APP/password_1 Value=Tür`,
    'warning untypable-password UserVar!B2',
  ],
  'a page without width': ['#Page=start DX=0 DY=100', 'warning empty-page Project!F2'],
  'a choice between whole numbers': [
    `${PAGE}\n#Radiobutton X=0 Y=0 DX=160 DY=30 VarValue=/a VarType=INT Option=Value=2.5`,
    'warning type-mismatch Project!S3',
  ],
  'a slider beyond its type': [
    `${PAGE}\n#Slider ${BOX} Limit1=0 Limit2=300 VarValue=/a VarType=BYTE`,
    'warning type-mismatch Project!M3',
  ],
  'a slider with two places': [
    `${PAGE}\n#Slider ${BOX} Limit1=0 Limit2=1 VarValue=/a VarType=INT`,
    'warning type-mismatch Project!Q3',
    'Change the type to REAL',
  ],
  'a radio group of two variables': [
    `${PAGE}\n#Radiobutton X=0 Y=0 DX=160 DY=30 VarValue=/a Option=Value=1,RadioGroup=m\n#Radiobutton VarValue=/b Option=Value=1,RadioGroup=m`,
    'warning radio-group Project!P4',
  ],
  'two pumps on one variable': [
    `$Group=p\n#Button Text={%1} ${BOX} Action=SetVar=1 VarValue=/PLC/{%1}/run\n\n${PAGE}\n#Group=p Text=A VarValue=a\n#Group=p Text=B VarValue=a`,
    'warning same-variable Project!P7',
  ],
  'a placeholder on a page': [
    `${PAGE}\n#Button ${BOX} Action=SetVar=1 VarValue=/PLC/{%1}/run`,
    'error bad-placeholder Project!P3',
  ],
  'an unused argument': [
    `${TAG}${PAGE}\n#Group=tag Text=a,b,c`,
    'warning unused-argument Project!B5',
    'Remove the unused arguments',
  ],
  'an unused group': [`${TAG}\n${PAGE}`, 'warning unused-group Project!A2', 'Remove the group tag'],
  'unused ranges': [
    `${PAGE}\n[L] Option Parameter1\n#Range1 Parameter1=0`,
    'warning unused-sheet L!A1',
    'Remove the sheet L',
  ],
  'a placeholder for a position': [
    `$Group=g\n#Signal X={%1} DX=9 DY=9\n${PAGE}\n#Group=g`,
    'warning bad-placeholder Project!D3',
    'Remove the placeholder',
  ],
  'a thousands separator': ['#Page=start DX=1.200 DY=300', 'warning ambiguous-number Project!F2', 'Change to 1200'],
  'a commit of nothing': [
    `${PAGE}\n#ButtonSwitch Text=0,1 ${BOX} VarValue=/a Option=ConsistencyGroup=recipe\n#Button Action=Commit=Recipe\n#Button Action=Discard=recipy`,
    'warning unknown-consistency-group Project!K5',
    'Change to recipe',
  ],
  'an activation value alone': [
    `${PAGE}\n#Button ${BOX} Option=ActivationValue=2`,
    'warning idle-option Project!S3',
    'Remove ActivationValue',
  ],
};

export const CLEAN = {
  'pages that no button opens': `#Page=Init\n#Password Action=#Page=a ActionLimit1=#Page=b VarValue=/S/e\n#Signal VarValue=/x Limit2=1 ActionLimit2=#Page=c
    ${PAGE} Action=gesture:swipe:left:#Page=e\n#Signal ExitAction=#Page=d\n#Page=a\n#Page=b\n#Page=c\n#Page=d\n#Page=e\n#Button Action=#Page=f\n#Page=f`,
  'objects that variables move, or that touch the edge': `${PAGE}\n#Signal X=/x Y=0 DX=900 DY=9\n#Signal X=390 Y=0 DX=/w\n#Signal X=340 Y=270 DX=60 DY=30`,
  'narrow letters, images and wrapped text': `${PAGE}\n#Signal Text=${'i'.repeat(20)} ${BOX}\n#Signal Text=${LONG}.png\n#Textlist Text=${LONG}\n#Button Text=${LONG} Format=Invisible`,
  'one type under two names': `${PAGE}\n#Bar ${BOX} VarValue=/a VarType=WORD\n${typed('/a UINT')}`,
  'the master password': `${guard('Master_PW=x')}${PAGE}\n#Button ${BOX} Option=PWL=99`,
  'a password from the PLC': `${guard()}${PAGE} InitAction=SetVar:/S/APP/password_3=/PLC/pw\n#Button ${BOX} Option=PWL=3`,
  'buttons that lower the level': `${guard()}${PAGE}\n#Button ${BOX} Action=PWL=0\n#Button Action=PWL=1 Option=PWL=2\n#Button Action=#Page=a Option=PWL=2\n#Page=a\n#Button Action=PWL=1\n${passwords(2)}`,
  "an instance with the manual's font and colours": `${TAG}${PAGE}\n#Group=tag Text=a Font=Arial12.FNT Color=black Backcolor=white Comment=note`,
};
