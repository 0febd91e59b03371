// Every problem of a project, with its code and its English sentence. Codes are public, and problem-codes.ts explains each.
// By convention `text` is what was typed, and `option` the option that it was typed for. Editors mark those.
import { define } from './message.ts';

// What a reader had to guess about a file.
export const mergedCells = define(
  'merged-cells',
  '{{area}} is merged, but its value counts for {{first}} only, not for {{other}}. Unmerge it, and fill each cell that needs the value.',
);
export const ambiguousEncoding = define(
  'ambiguous-encoding',
  'The file was read as Windows-1252, which gives {{sample}} here. If that is wrong, save it as UTF-8.',
);

export const rowTooWide = define(
  'uneven-row',
  'This row has {{count}} cells instead of {{expected}}. Put a cell that holds the separator, such as a decimal comma, in double quotes.',
);
export const rowCutShort = define(
  'uneven-row',
  'The last row has {{count}} cells instead of {{expected}}: the file may be cut short.',
);

// The files that a project names.
export const missingImage = define('missing-image', 'There is no image "{{text}}" in the project\'s folder.');
export const missingFile = define('missing-file', 'There is no file "{{text}}" in the project\'s folder.');
export const missingScript = define('missing-script', 'There is no script "{{text}}" in the project\'s folder.');
export const badImage = define('bad-image', '"{{text}}" {{fault}}.');
export const badFile = define('bad-file', '"{{text}}" {{fault}}.');
export const badScript = define('bad-script', '"{{text}}" {{fault}}.');

// Limits.
export const groupsTooDeep = define('too-deep', '{{name}} nests groups more than {{limit}} deep, the limit.');
export const pageTooFull = define(
  'too-many-objects',
  'With {{added}}, {{name}} would hold more than {{limit}} objects, the limit.',
);
export const projectTooFull = define(
  'too-many-objects',
  'With {{name}}, the project would hold more than {{limit}} objects, the limit.',
);
export const pageTooLong = define(
  'too-long',
  'Groups and their arguments add more than {{limit}} characters to {{name}}, the limit.',
);
export const projectTooLong = define(
  'too-long',
  'With {{name}}, groups and their arguments add more than {{limit}} characters to the project, the limit.',
);
export const tooManyMentions = define(
  'too-long',
  'With {{name}}, the project has more than {{limit}} uses of variables and problems, the limit.',
);

// Pages, groups and the sheets that define the project's names.
export const sheetWithoutColumns = define(
  'unused-sheet',
  'The sheet {{sheet}} is kept, but not run: it lacks the columns {{headers}}.',
);
export const duplicateAlarm = define('duplicate-name', 'There is already an alarm {{address}}. The first one counts.');
export const badAlarmVariable = define('bad-alarm', 'The alarm {{address}} {{fault}}.');
export const badAlarmCondition = define(
  'bad-alarm',
  'The condition of {{address}} is a comparison such as >=90, <>0 or >=10<20, not "{{text}}".',
);
export const impossibleAlarm = define(
  'bad-alarm',
  'No value is {{condition}}, so {{address}} never comes. Both comparisons must hold.',
);
export const badAlarmPriority = define(
  'bad-number',
  'The priority of {{address}} is a whole number from 1 to {{limit}}, not "{{text}}".',
);
export const badAlarmDelay = define(
  'bad-alarm',
  'The delay of {{address}} is a time of up to 24h, such as 500ms, 5s or 2min, not "{{text}}".',
);
export const badAlarmDeadband = define(
  'bad-alarm',
  'The deadband of {{address}} is a number from 0 in the unit of its variable, not "{{text}}".',
);
export const idleAlarmDeadband = define('bad-alarm', 'The deadband of {{address}} does nothing: <> has no limit.');
export const badAlarmBit = define(
  'bad-alarm',
  'An alarm is a bit of a word from [4].0 on, such as [4].15, not "{{text}}". Words 0 to 3 are the handshake.',
);
export const badAlarmNumber = define(
  'bad-alarm',
  'The alarm {{bit}} needs a whole number from 1 to 65535, not "{{text}}".',
);
export const repeatedInAlarmSheet = define('bad-alarm', 'An earlier row already has {{text}}. The first one counts.');
export const gapInAlarmSheet = define(
  'bad-alarm',
  'The alarm sheet has a gap: {{expected}} is missing before {{text}}, so that bit raises no alarm and the handshake is off.',
);
export const badAlarmClass = define('bad-alarm', 'The class is Error or Warning, not "{{text}}".');
export const badAlarmWords = define(
  'bad-alarm',
  'An Alarm needs one fixed array of WORD on the server as its variable.',
);
export const emptyNamePart = define('no-variable', '{{ref}} has an empty part. Is an argument missing?');
export const unknownAlarm = define(
  'unknown-alarm',
  'The Alarms sheet has no {{address}}, so the simulator does not know it.',
);
export const missingIndicationList = define('missing-list', 'The Indications sheet has no list "{{text}}".');
export const unknownColor = define('unknown-color', 'The colour "{{text}}" is not known.');
export const notAColor = define(
  'unknown-color',
  'The colour "{{text}}" is not known. Use a name from UserColor, a CSS name, #rrggbb or #aarrggbb.',
);
export const missingGroup = define('missing-group', 'There is no $Group={{name}}.');
export const missingList = define('missing-list', 'There is no $Scrollist={{name}}.');
export const lockOnListDefinition = define(
  'lock-on-list-definition',
  'A lock or VarState on a $Scrollist row protects nothing. Put it on the #Scrollist row that places the list.',
);
export const placeholderInList = define(
  'placeholder-in-list',
  '{{column}} has a placeholder, but the scroll list {{name}} takes no arguments. Put the object into a group.',
);
export const faceplateOutsideGroup = define(
  'bad-faceplate',
  'Open={{text}} works only inside a group, whose arguments the faceplate takes. To open a page, write #Page=.',
);
export const faceplateOpensItself = define('bad-faceplate', 'The faceplate {{text}} opens itself.');
export const tooManyFaceplates = define(
  'bad-faceplate',
  'With the faceplate {{text}}, the page holds more than {{limit}} objects, the limit.',
);
export const faceplateTooLarge = define(
  'large-faceplate',
  'The faceplate {{name}} is larger than the screen of {{width}} × {{height}}, which cuts it off.',
);
export const unknownSymbol = define('unknown-symbol', 'The library has no symbol "{{text}}".');
export const oddPoints = define('bad-points', 'Points needs an x and a y for each point, but has {{count}} numbers.');
export const tooFewPoints = define('bad-points', 'Points needs at least {{least}} points, each as x y.');
export const tooManyPoints = define('bad-points', 'Points holds at most {{limit}} points, the limit.');
export const badCoordinate = define('bad-points', 'Points holds numbers from -{{limit}} to {{limit}}, not "{{text}}".');
export const badLength = define('bad-length', '{{option}} is a number of pixels from 0 to {{max}}, not "{{text}}".');
export const badAnimation = define(
  'bad-option',
  'An animation is leftin, rightin, topin or bottomin, with up to {{limit}} ms as in leftin(300), not "{{text}}". The page opens without one.',
);
export const badGesture = define(
  'unknown-action',
  'A page runs only swipes, such as gesture:swipe:left:#Page=next. "{{text}}" is kept, but not run.',
);
export const badWakeAction = define('bad-action', 'The touch that ends a screen saver can only open or close a page.');
export const badPair = define('bad-pair', 'This row needs two different variables, so it copies nothing.');
export const pairOfProvided = define('bad-pair', 'The panel itself provides {{name}}, so nothing can be copied to it.');
export const badPairType = define('bad-pair', 'The type "{{text}}" is not known, so this row copies nothing.');
export const badPairOption = define(
  'bad-pair',
  'The option is force=1, force=2 or empty, not "{{text}}", so this row copies nothing.',
);
export const pairAfterEnd = define(
  'stray-row',
  'From here nothing is copied: the list ends at the first row that does not start with /.',
);
export const tabWithoutPage = define(
  'tab-without-page',
  'A Tab looks pressed while its page is shown, but this button opens none.',
);
export const sheetNotNamed = define('missing-sheet', 'This object needs the name of its sheet.');
export const missingSheet = define('missing-sheet', 'There is no sheet "{{text}}".');
export const initOpened = define('missing-page', 'The Init page is never shown, so nothing can open it.');
export const missingPage = define('missing-page', 'There is no page "{{text}}".');
export const badColor = define(
  'bad-color',
  'The colour {{name}} is a name such as red, #rrggbb or #aarrggbb, not "{{text}}".',
);
export const badFontSize = define('bad-number', 'The size of {{name}} is 1 to {{limit}} pixels, not "{{text}}".');
export const badConvention = define('bad-language', '{{column}} of {{language}} is {{takes}}, not "{{text}}".');
export const languageRepeated = define('bad-language', 'The language {{language}} has a row already.');
export const cellTooLong = define('too-long', 'Arguments make a cell longer than {{limit}} characters, the limit.');
export const unknownObject = define('unknown-object', '#{{type}} is kept and drawn as a placeholder, but not run.');
export const badIndication = define('bad-setting', '{{column}} is {{expected}}, not "{{text}}".');
export const unusedProtection = define(
  'unused-protection',
  '{{argument}} protects nothing: $Group={{definition}} {{why}}.',
);
export const unknownOption = define(
  'unknown-option',
  'The option "{{text}}" is kept, but a #{{type}} does not use it.',
);
export const unknownFunction = define(
  'unknown-function',
  'The function "{{text}}" is kept, but not applied: the raw value is shown.',
);
export const unknownUnit = define(
  'bad-unit',
  '"{{text}}" is neither a known unit nor a function such as *1.8+32, so the field shows and writes nothing.',
);
export const unitWithoutInverse = define(
  'bad-unit',
  'The function "{{text}}" has no inverse, so the field shows and writes nothing.',
);
export const badUnitAction = define('bad-action', 'Unit= takes the number of a unit system from 0, not "{{text}}".');
export const badTimePattern = define(
  'bad-format',
  'The pattern "{{text}}" does not suit a {{type}}. Its codes are dd, HH, MM, SS and zzz, and for a date yyyy, yy and mm.',
);
export const epamMessageFormat = define('epam-syntax', 'EPAM does not put the value into the message "{{text}}".');
export const declaredOtherwise = define('type-mismatch', 'UserVar declares {{declared}} as {{type}}, not {{stated}}.');
export const badPixels = define(
  'bad-number',
  '{{column}} is a number from {{lowest}} to {{limit}}{{detail}}, not "{{text}}".',
);
export const duplicateScript = define('duplicate-name', 'There is already a script {{name}}. The first one counts.');
export const reservedMethodName = define(
  'bad-name',
  '{{name}} is a command of the server itself. Give the method another name.',
);
export const badMethodName = define(
  'bad-name',
  'A method\'s name has the letters A to Z, digits, "_", "." and "-", not "{{text}}".',
);
export const badScriptFile = define('bad-script', "{{name}} needs a .js file in the project's folder{{file}}.");
export const badInterval = define('bad-number', 'Interval is a time from 10ms to 24h, such as 500ms, not "{{text}}".');
export const unusedRight = define(
  'unused-right',
  '{{name}} has an Interval, so nobody calls it and Right has no effect.',
);
export const uncallableMethod = define(
  'unknown-right',
  'No user has the right "{{text}}", so nobody can call {{name}}.',
);
export const noPage = define(
  'no-page',
  'The project has no page to show. A page starts with a row such as #Page=start.',
);
export const missingName = define('missing-name', 'This {{kind}} needs a name after "=".');
export const duplicateContainer = define(
  'duplicate-name',
  'There is already a {{kind}} "{{text}}". The first one counts.',
);
export const placeholderOnPage = define(
  'bad-placeholder',
  "{{column}} has a placeholder, but only a group's instances fill one, and this is on the page {{name}}.",
);
export const placeholderInGeometry = define(
  'bad-placeholder',
  '{{column}} of a #Group row places the instance, so this placeholder is always empty.',
);
export const groupCycle = define('group-cycle', 'A group contains itself: {{circle}}.');
export const unknownDefinition = define('stray-row', '{{text}} is kept, but not understood.');
export const strayRow = define(
  'stray-row',
  'From here, objects stand outside any page or group and are not shown. A row without # ends a page; start a comment with //.',
);
export const formulaWithoutResult = define(
  'formula-without-result',
  'The formula ={{formula}} has no stored result. Open the workbook in Excel and save it.',
);
export const duplicateSheet = define('duplicate-name', 'There is already a sheet {{sheet}}. The first one counts.');
export const unusedSheet = define('unused-sheet', 'The sheet {{sheet}} is kept, but nothing here uses it.');
export const unknownRight = define('unknown-right', 'No user has the right "{{text}}".');
export const duplicateVariable = define('duplicate-variable', '{{name}} is declared twice. The first row counts.');
export const unknownDeclaredType = define('unknown-type', 'The type "{{text}}" is not known.');
export const badInitialValue = define('bad-value', 'The value of {{name}}: {{reason}}.');
export const badSimulate = define(
  'bad-simulate',
  '"{{text}}" is not one of sine(0,100,10s), ramp(0,100,10s), square(0,1,2s), random(0,100,1s) and follow(variable,500ms).',
);
export const simulatedInPanel = define(
  'bad-simulate',
  '{{name}} lives in the panel, not on the server, so the simulator cannot move it.',
);
export const badHistory = define('bad-value', 'History is yes or no, not "{{text}}". The history of {{name}} is kept.');
export const duplicateUser = define('duplicate-name', 'There is already a user {{name}}. The first one counts.');
export const emptyPassword = define('bad-password', '{{name}} has no Password, so anyone can log in as {{name}}.');
export const passwordTooLong = define('bad-password', 'The password of {{name}} may have {{limit}} bytes at most.');
export const badTwoFactor = define(
  'bad-two-factor',
  'The TwoFactor of {{name}} is app, email or no, not "{{text}}". It counts as app.',
);
export const badEmail = define('bad-email', 'The Email of {{name}} is like name@example.com, not "{{text}}".');
export const missingEmail = define(
  'bad-email',
  '{{name}} gets codes by e-mail but has no Email, and must give one at the first login.',
);
export const nothingToFollow = define('bad-simulate', 'There is no variable {{address}} on the server to follow.');

// Where variables get their values.
export const duplicateConnection = define(
  'duplicate-name',
  'There is already a connection {{name}}. The first one counts.',
);
export const badDriver = define('bad-connection', 'The driver is opcua or modbus, not "{{text}}".');
export const badUrl = define(
  'bad-connection',
  'The Url of {{name}} must look like {{example}}, without a user or password.',
);
export const passwordInConnection = define(
  'bad-connection',
  'A password does not belong in the project. Remove it: the studio asks for it when it connects.',
);
export const unknownConnectionOption = define('bad-connection', 'The driver {{driver}} has no option "{{text}}".');
export const badConnectionOption = define('bad-connection', '{{option}} is {{takes}}, not "{{text}}".');
export const missingConnection = define('missing-connection', 'The Connections sheet has no connection "{{text}}".');
export const connectedInPanel = define(
  'bad-connection',
  '{{name}} lives in the panel, so it cannot have a Connection.',
);
export const twoSources = define(
  'bad-connection',
  '{{name}} has an Expression, so its Connection is not used. Remove one of them.',
);
export const missingItem = define(
  'bad-item',
  '{{name}} has a Connection, but no Item that says where it is on the PLC.',
);
export const badNodeId = define('bad-item', '"{{text}}" is no node id such as nsu=urn:plc;s=Tank.Level or ns=2;i=15.');
export const badRegister = define(
  'bad-item',
  '"{{text}}" is no Modbus item such as hr:0, ir:4:CDAB, hr:6.3, co:0 or 40001.',
);
export const registerMisfit = define('bad-item', 'The item "{{text}}" {{fault}}.');
export const badBound = define('bad-number', 'The {{column}} of {{name}} must be a {{type}}, not "{{text}}".');
export const badExpression = define('bad-expression', 'The expression of {{name}} {{fault}}.');
export const expressionCycle = define('expression-cycle', 'A variable is computed from itself: {{circle}}.');
export const expressionsTooDeep = define(
  'too-deep',
  '{{name}} is computed through more than {{limit}} expressions, the limit.',
);
export const misspeltVariable = define('unknown-variable', 'UserVar does not declare {{text}}.');
export const noSource = define(
  'no-source',
  '{{name}} has no Connection, so it will have no value on the machine. Choose a variable of the PLC, or give it the Connection memory.',
);
export const missingBit = define(
  'unknown-variable',
  '{{text}} is no bit of {{word}}: a {{type}} has the bits 0 to {{last}}.',
);

// The cells of objects, and their own sheets.
export const commaInAction = define(
  'bad-action',
  'In "{{text}}" the comma separates actions. Write a decimal number with a point.',
);
export const unknownAction = define('unknown-action', 'The action "{{text}}" is kept, but not run.');
export const unknownVerb = define(
  'unknown-action',
  'The action "{{text}}" is kept, but not run. The type {{type}} has: {{verbs}}.',
);
export const badLevelAction = define('bad-action', 'PWL= takes a level from 0 to {{limit}}, not "{{text}}".');
export const variableLimitColor = define(
  'bad-action',
  'A limit action takes a constant colour, not the variable {{text}}.',
);
export const badAction = define('bad-action', '"{{text}}" {{why}}');
export const actionWithoutVariable = define('no-variable', '"{{text}}" writes VarValue, which is empty.');
export const limitsOutOfOrder = define('bad-ranges', 'The minimum ({{low}}) must be below the maximum ({{high}}).');
export const unknownType = define('unknown-type', 'The type "{{text}}" is not known.');
export const badFlag = define('bad-option', '{{option}} is yes or no, not "{{text}}".');
export const unknownChoice = define('bad-option', '{{option}} "{{text}}" is not known.');
export const notTheChoice = define('bad-option', '{{option}} "{{text}}" is not known. It can only be {{choice}}.');
export const notAChoice = define('bad-option', '{{option}} "{{text}}" is not known. It is one of {{choices}}.');
export const unknownAddressee = define('no-addressee', 'No #{{type}} on any page is named "{{name}}".');
export const missingAddressee = define('no-addressee', 'There is no #{{type}} on any page, so this does nothing.');
export const duplicateAddressee = define(
  'no-addressee',
  'Another #{{type}} is named {{name}} too, so actions and lists reach only one. Give each its own Type=.',
);
export const unknownAlarmNumber = define('no-addressee', 'No #Alarm that this can reach has the number {{number}}.');
export const idleHandshakeBit = define('not-supported', 'The handshake bit {{bit}} is neither read nor written here.');
export const idleAlarmAction = define('not-supported', 'The Action of an #Alarm is kept, but not run.');
export const idleSpriteFlags = define(
  'not-supported',
  "The flags in the array's first word are neither read nor written: every change is drawn. The PLC must not wait for them.",
);
export const ambiguousNumber = define(
  'ambiguous-number',
  '"{{text}}" is read as {{fraction}}. Write {{fraction}} or {{whole}}.',
);
export const badWholeNumber = define(
  'bad-number',
  '{{option}} is a whole number from {{min}} to {{max}}, not "{{text}}".',
);
export const badOperand = define('bad-number', '{{option}} is a number or a variable, not "{{text}}".');
export const nothingToShow = define('no-variable', 'This #{{type}} has no {{column}}, so it has no value to show.');
export const switchNeverOn = define(
  'bad-option',
  'SetOn is {{setOn}} and OnValue is {{onValue}}, so a press never shows the switch as on. Without a feedback variable they must be equal.',
);
export const thresholdsOutOfOrder = define('bad-ranges', '{{later}} must not be below {{earlier}}.');
export const radioWithoutValue = define(
  'bad-value',
  'Value is missing, so this radiobutton has nothing to show or to write.',
);
export const idlePreselect = define('bad-option', 'Preselect has no effect here: the variable says what is chosen.');
export const momentaryWithoutVariable = define('no-variable', 'A momentary button writes VarValue, which is empty.');
export const noEntries = define('no-entries', 'This #DropDownList has no entries to pick from.');
export const wrongState = define(
  'wrong-state',
  'Here "{{text}}" stands for {{value}}, but not in the sheet {{sheet}}. Put the texts and colours in the order of its numbers.',
);
export const badMessageNumber = define('bad-number', 'The number of a message is a whole number, not "{{text}}".');
export const duplicateMessage = define(
  'duplicate-message',
  'There is already a message {{number}}. The first one counts.',
);
export const badAngle = define(
  'bad-number',
  'Angle is a start, a sweep of up to 360 degrees either way, and 0 to {{limit}} divisions, not "{{text}}".',
);
export const notAnImage = define('bad-image', '"{{text}}" is not the name of an image, such as cart.png.');
export const badDisplayScript = define(
  'bad-script',
  'Script names a .js file in the project\'s folder, not "{{text}}".',
);
export const badPasswordAction = define(
  'bad-action',
  'On #Password and #Authent this cell is {{expected}}, not "{{text}}".',
);
export const passwordWithoutVariable = define(
  'no-variable',
  '#Password needs a text variable in VarValue, into which passwords are entered.',
);
export const passwordNotText = define('bad-value', 'A password is text, so the type is WSTRING, not {{dataType}}.');
export const idleWrongPasswordPage = define(
  'bad-action',
  'This page opens only when the Action of #Password is #Page=<name> too.',
);
export const idleUserColumnOption = define(
  'unknown-option',
  'The column {{id}} has no option "{{text}}". Only RoleName and Enabled take one: editable.',
);
export const negativeTimeout = define('bad-number', 'Timeout cannot be negative.');
export const badTrendSetting = define('bad-setting', '#{{key}} is {{expected}}, not "{{text}}".');
export const curveScaleOutOfOrder = define('bad-setting', '#Max of curve {{index}} must be above its #Min.');
export const unknownTrendKey = define('unknown-option', '{{typed}} is kept, but a Trend does not use it.');
export const badRecipeValue = define('bad-setting', 'The recipe {{recipe}} cannot set {{name}}: {{reason}}.');
export const badRecipeName = define(
  'bad-setting',
  '"{{name}}" will not do for a recipe: a name is used once, has at most {{limit}} characters, and does not begin with a dot.',
);
export const twiceInRecipe = define('bad-setting', '{{name}} is in this recipe twice.');
export const passwordInRecipe = define(
  'bad-setting',
  '{{name}} is a password, which a recipe would store as plain text.',
);
export const statusInRecipe = define(
  'bad-setting',
  '{{name}} is the status, so it cannot be a variable of the recipe too.',
);
export const badRecipeStatus = define(
  'bad-setting',
  'The status of a recipe is 1, 2 or 3, which {{dataType}} cannot hold.',
);
export const recipeTooLong = define('bad-setting', 'A recipe has at most {{limit}} variables.');
export const recipeWithoutVariables = define('bad-setting', 'The sheet {{name}} names no variable for the recipe.');
export const recipeBeyondEpam = define(
  'epam-column',
  'EPAM reads only the Value column, so it will not have the recipe {{name}}.',
);
export const badTableSetting = define('bad-setting', '{{name}} is {{expected}}, not "{{text}}".');
export const unknownTableColumn = define('bad-setting', 'This list has no column "{{text}}". It has: {{known}}.');
export const tableWithoutColumn = define(
  'bad-setting',
  'The sheet {{name}} has no #Column row, so the list shows its usual columns.',
);
export const unknownTableTag = define('unknown-option', '{{typed}} is kept, but the list does not use this row.');
export const idleLogTag = define('unknown-option', '{{typed}} is kept, but not acted on: {{instead}}.');
export const unknownLogTag = define('unknown-option', '{{typed}} is kept, but a data log does not use it.');
export const emptyLog = define('no-variable', 'The sheet {{name}} lists no variable, so nothing is logged.');
export const missingLogArgument = define(
  'bad-log',
  'The sheet {{name}} has {{placeholder}}, which VarValue gives no argument.',
);
export const duplicateLog = define('bad-log', 'Another data log is named {{name}} too. Give each its own Type=.');
export const notLogged = define('bad-log', '{{name}} is not logged: {{why}}.');
export const missingLog = define(
  'unknown-option',
  'No page has a #DataLog named "{{name}}", so none feeds this trend.',
);
export const logBesideVariables = define(
  'unknown-option',
  'The data log {{name}} feeds only a trend whose VarValue is empty.',
);
export const curveBeyondLog = define('bad-log', 'The data log has no variable for curve {{index}}.');
export const surplusCurve = define('too-many-curves', 'A trend has at most {{limit}} curves.');
export const tooManyCurves = define('too-many-curves', 'A trend has at most {{limit}} curves, not {{count}}.');
export const badTrendRange = define('bad-option', 'Range is {{span}}, not "{{text}}".');
export const trendWithoutCurve = define(
  'no-variable',
  'This #Trend has no VarValue and no #Y row, so it has no curve to show.',
);
export const trendLimitsOutOfOrder = define('bad-number', 'Limit2 must be above Limit1.');
export const badFormat = define('bad-format', '{{fault}} such as %d or %3.1f.');
export const badRangeSetting = define('bad-setting', '{{column}} of #{{key}} is {{expected}}, not "{{text}}".');
export const unknownRangeKey = define('unknown-option', '{{typed}} is kept, but a {{typeName}} does not use it.');
export const percentAsNumber = define(
  'percent-as-number',
  "Excel stores {{shown}} here as a fraction, which is what EPAM would read. Type '{{shown}} to make it text.",
);
export const rangesOutOfOrder = define('bad-ranges', 'The ranges must ascend, but #Range{{fault}} does not: {{list}}.');
export const rangeNeedsArray = define(
  'bad-ranges',
  '#Range{{indexed}} of {{sheet}} reads an array, but the type is {{dataType}}. Use INT[] or WORD[].',
);
export const tooManyTicks = define(
  'too-many-ticks',
  'A step of {{scale}} from {{first}} to {{last}} gives more than {{limit}} labels, the limit, so no scale is drawn.',
);
export const tooFewRanges = define(
  'bad-ranges',
  '{{sheet}} needs at least #Range1 and #Range2: the start and the end of the scale.',
);
export const tooManyRanges = define('bad-ranges', '{{sheet}} has more than {{limit}} ranges, the limit.');
export const rangeNumbering = define('bad-ranges', '{{fault}}: ranges are numbered from 1 without gaps.');
export const badBoundary = define(
  'bad-ranges',
  '#Range{{number}} is a number, a percentage, [index], Limit1 or Limit2, not "{{text}}".',
);
export const percentAtEnd = define(
  'bad-ranges',
  '#Range{{number}} cannot be a percentage: percentages lie between the first and the last range.',
);

// Checks of the compiled project.
export const pageWithoutSize = define(
  'empty-page',
  'The page {{entry}} cannot have a {{length}} of {{cell}}, and gets {{box}}.',
);
export const outsideContainer = define(
  'off-page',
  '{{name}} lies outside the {{holder}}, which is {{width}} × {{height}}, and is not seen.',
);
export const overEdge = define(
  'off-page',
  '{{name}} reaches {{beyond}} px over the {{edge}} edge of the {{holder}}, and is cut off.',
);
export const clippedInstance = define(
  'clipped-instance',
  'This instance is smaller than $Group={{name}}, so some of its objects are not seen. Groups are clipped, not scaled.',
);
export const idleActivationValue = define(
  'idle-option',
  'ActivationValue has no effect without ActivationAddress: the object is always enabled.',
);
export const unknownConsistencyGroup = define(
  'unknown-consistency-group',
  'No control is in the consistency group "{{text}}", so this action does nothing.',
);
export const unreachableLevel = define(
  'unreachable-level',
  'No password reaches PWL={{level}}, so this stays locked. {{advice}}',
);
export const levelOfNoUser = define(
  'unreachable-level',
  'No user of the Users sheet reaches PWL={{level}}, so this stays locked. Give one the right PWL{{level}}.',
);
export const untypablePassword = define(
  'untypable-password',
  'The on-screen keypad has only the letters a to z, digits and ASCII signs, so it cannot type this password.',
);
export const raisesLevel = define(
  'raises-level',
  '{{who}} can raise the level to {{level}} with PWL={{level}} here, without its password.',
);
export const unreachablePage = define(
  'unreachable-page',
  'No way leads from the start page to the page {{name}}. Give a button the action #Page={{name}}.',
);
export const ambiguousPixels = define(
  'ambiguous-number',
  '{{name}} "{{text}}" is read as a decimal fraction. If {{whole}} is meant, write it without the separator.',
);
export const textOverflow = define(
  'text-overflow',
  'The text "{{text}}" does not fit{{where}}: the {{size}} px {{detail}}.',
);
export const sameVariable = define(
  'same-variable',
  '"{{text}}" writes {{shared}}, as the instance "{{other}}" does. Give each its own variable.',
);
export const earlierType = define('type-mismatch', 'An earlier row uses {{name}} as {{first}}, not {{type}}.');
export const unusedArgument = define(
  'unused-argument',
  '$Group={{definition}} has no {{missing}} in its {{column}} column, so nothing uses {{given}}.{{hint}}',
);
export const unusedGroup = define('unused-group', 'No page places the group {{name}}, so its definition is unused.');
export const unusedList = define(
  'unused-group',
  'No page places the scroll list {{name}}, so its definition is unused.',
);
export const valueDoesNotFit = define('type-mismatch', '{{variable}} cannot hold {{option}}: {{reason}}.');
export const sliderBeyondType = define(
  'type-mismatch',
  'The slider reaches {{end}}, but {{name}} is a {{type}}, from {{min}} to {{max}}.',
);
export const sliderWithoutSteps = define(
  'type-mismatch',
  '{{name}} is a whole number ({{type}}), so this slider has nothing to write between its ends.',
);
export const radioVariablesDiffer = define(
  'radio-group',
  'The radio group {{radioGroup}} uses {{first}}, but this member uses {{own}}. Choosing one does not reset the other.',
);
export const radioValueRepeated = define(
  'radio-group',
  'Another member of the radio group {{radioGroup}} has the value {{choice}} too.',
);
export const textOnGauge = define('type-mismatch', '{{isText}}, but a #{{objectType}} shows a number.');
export const textAsNumber = define('type-mismatch', '{{isText}}, but the format %{{format}} shows a number. Use %s.');
export const limitTypeDiffers = define(
  'type-mismatch',
  'The limit {{ref}} is declared as {{own}}, but the value is {{scalar}}.',
);
export const badStateType = define(
  'type-mismatch',
  'A state is a whole number or a BOOL, but {{state}} is declared as {{type}}.',
);
export const copiedTypeDiffers = define(
  'type-mismatch',
  '{{variable}} is {{given}}, but is written to {{target}}, which is {{wanted}}.',
);
export const writeWillBeRefused = define('type-mismatch', 'The write to {{target}} will be refused: {{reason}}.');

// Scripts and screen tests.
export const unreadableFile = define('unreadable-file', 'It cannot be read: {{reason}}.');
export const unknownName = define('unknown-name', 'The project has no {{kind}} "{{text}}".');

// What EPAM would not understand.
export const epamSyntax = define('epam-syntax', "{{detail}} is atvise's, and unknown to EPAM.");
export const epamVariableName = define(
  'epam-variable-name',
  'EPAM does not recognise {{name}} as a variable. Its names are /<driver>/<host>/<name>.',
);
export const epamUndeclared = define('epam-undeclared', '{{name}} is not declared in UserVar, which EPAM demands.');
export const epamArguments = define('epam-syntax', "EPAM does not pass a group's arguments to a #{{type}}.");
export const epamNamesake = define(
  'epam-object',
  "This #{{type}} is {{vendor}}'s control. EPAM has an object of that name, but does not know this one.",
);
export const epamObject = define('epam-object', "#{{type}} is {{vendor}}'s {{noun}}, and unknown to EPAM.");
export const epamOption = define('epam-option', "The option {{option}} is {{owner}}'s, and unknown to EPAM.");
export const epamAction = define('epam-action', "The action {{form}} is Panelwright's, and unknown to EPAM.");
export const epamComment = define(
  'epam-comment',
  'In EPAM this // row ends the {{kind}} {{name}}, so the objects below it are lost. Move its text to the Comment column.',
);
export const epamSheet = define(
  'epam-sheet',
  "The sheet {{sheet}}, as it is laid out here, is Panelwright's and unknown to EPAM.",
);
export const epamColumnPlace = define('epam-column', 'EPAM expects {{column}} in column {{place}}, not {{index}}.');
export const epamLanguageHeader = define(
  'epam-column',
  "The header {{column}}:{{language}} is Panelwright's. EPAM keeps languages here too, but may head them differently.",
);
export const epamLanguagePlace = define(
  'epam-column',
  'EPAM expects languages from column X on, and would read {{column}}:{{language}} as {{other}}.',
);
export const epamColumn = define(
  'epam-column',
  "The column {{header}} of {{sheet}} is Panelwright's, and unknown to EPAM.",
);
export const epamTrendMeaning = define('epam-option', 'In EPAM, #{{key}} is {{meaning}}.');
export const epamCurves = define('epam-option', 'EPAM shows at most {{limit}} curves.');
export const epamTrendKey = define('epam-option', "The key #{{key}} of a trend is Panelwright's, and unknown to EPAM.");
