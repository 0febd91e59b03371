const shell = (kind: string, name: string, text: string): string => `<?xml version="1.0" encoding="utf-8"?>
<TcPlcObject><${kind} Name="${name}"><Declaration><![CDATA[${text}]]></Declaration></${kind}></TcPlcObject>`;

/** A small export of each kind, by its file's name. */
export const SAMPLES = {
  'symbols.xml': `<Symbolconfiguration xmlns="http://www.3s-software.com/schemas/Symbolconfiguration.xsd">
<Header><ProjectInfo devicename="Mixer"/></Header>
<TypeList>
<TypeSimple name="T_REAL" typeclass="Real" iecname="REAL"/>
<TypeSimple name="T_TEXT" typeclass="String" iecname="STRING(20)"/>
<TypeSimple name="T_P" typeclass="Pointer" iecname="POINTER TO REAL"/>
<TypeUserDef name="T_Mode" typeclass="Enum" iecname="Mode"><UserDefElement iecname="off" enumvalue="0"/></TypeUserDef>
<TypeUserDef name="T_Tank" typeclass="Userdef" iecname="Tank">
<UserDefElement iecname="level" type="T_REAL"><Comment>Füllstand</Comment></UserDefElement>
<UserDefElement iecname="next" type="T_P"/></TypeUserDef>
<TypeArray name="T_Tanks" basetype="T_Tank"><ArrayDim minrange="1" maxrange="2"/></TypeArray>
</TypeList>
<NodeList><Node name="App"><Node name="tanks" type="T_Tanks" access="Read"/>
<Node name="mode" type="T_Mode"/><Node name="batch" type="T_TEXT"/></Node></NodeList></Symbolconfiguration>`,
  'plc.tmc': `<TcModuleClass><DataTypes>
<DataType><Name>Base</Name><SubItem><Name>on</Name><Type>BIT</Type></SubItem></DataType>
<DataType><Name Namespace="Lib">Fan</Name><ExtendsType>Base</ExtendsType>
<SubItem><Name>peer</Name><Type PointerTo="1">Fan</Type></SubItem></DataType>
</DataTypes><Modules><Module><DataAreas><DataArea>
<Symbol><Name>MAIN.fan</Name><BaseType Namespace="Lib">Fan</BaseType></Symbol>
<Symbol><Name>MAIN.log</Name><Comment> Größe </Comment><BaseType>STRING(9)</BaseType>
<ArrayInfo><LBound>1</LBound><Elements>4</Elements></ArrayInfo></Symbol>
</DataArea></DataAreas></Module></Modules></TcModuleClass>`,
  'Plant.TcGVL': shell(
    'GVL',
    'Plant',
    `VAR_GLOBAL CONSTANT LAST : INT := 2; END_VAR
VAR_GLOBAL PERSISTENT
  {attribute 'note' := 'a}b'};
  a, b AT %MB4: INT := 3; (* Zähler (* inner *) *)
  // Above
  text : STRING(LAST + 1) := 'a;$'//b';
  pumps : ARRAY[LAST - 1 .. Plant.LAST] OF Pump := [2((speed := 1.5))];
  other : Unknown;
END_VAR`,
  ),
  'Pump.TcDUT': shell(
    'DUT',
    'Pump',
    'TYPE Pump : STRUCT speed : REAL; state : (idle, busy := 4) BYTE; END_STRUCT END_TYPE',
  ),
  'open.xml': `<project xmlns="http://www.plcopen.org/xml/tc6_0201"><types><pous>
<pou name="Cycle" pouType="program"><interface><localVars>
<variable name="step"><type><DINT/></type><documentation><xhtml>Schritt für Schritt</xhtml></documentation></variable>
</localVars><tempVars><variable name="i"><type><INT/></type></variable></tempVars></interface></pou></pous></types>
<instances><configurations><configuration name="Box"><resource name="App">
<task><pouInstance name="main" typeName="Cycle"/></task>
<globalVars name="G" constant="true"><variable name="twice"><type><INT/></type></variable><addData><data><MixedAttrsVarList>
<globalVars constant="true"><variable name="N"><type><INT/></type><initialValue><simpleValue value="3"/></initialValue></variable></globalVars>
<globalVars><variable name="list"><type><array><dimension lower="1" upper="N"/><baseType><string/></baseType></array></type></variable></globalVars>
</MixedAttrsVarList></data></addData></globalVars>
</resource></configuration></configurations></instances></project>`,
  'line.db': `TYPE "Valve"
TITLE = It's a valve
VERSION : 0.1
   STRUCT
      "open" { ExternalWritable := 'False'} : Bool;   // geöffnet
   END_STRUCT;
END_TYPE
DATA_BLOCK "Line 1"
{ S7_Optimized_Access := 'TRUE' }
VERSION : 0.1
NON_RETAIN
   VAR
      "in.let" : Array[0..0, 1..2] of "Valve";
      secret { ExternalAccessible := 'False'} : Int;
   END_VAR
   VAR RETAIN
      job : Struct
         name : String[8] := 'x';
      END_STRUCT;
   END_VAR
BEGIN
   job.name := 'TYPE';
END_DATA_BLOCK
DATA_BLOCK "Drain"
"Valve"
BEGIN
END_DATA_BLOCK`,
  'tags.xml': `<Tagtable name="IO"><Tag type="Bool" addr="%I0.0" remark="Tür">door 1.0</Tag></Tagtable>`,
  'openness.xml': `<Document><SW.Blocks.GlobalDB><AttributeList><Interface><Sections><Section Name="Static">
<Member Name="zones" Datatype="Array[1..1] of Struct"><Member Name="set" Datatype="Real">
<Comment><MultiLanguageText Lang="de-DE">Sollwärme</MultiLanguageText></Comment></Member></Member>
<Member Name="fan" Datatype="&quot;Fan&quot;"><Sections><Section Name="None"><Member Name="on" Datatype="Bool"/></Section></Sections></Member>
</Section></Sections></Interface><Name>Oven</Name></AttributeList></SW.Blocks.GlobalDB>
<SW.Tags.PlcTagTable><ObjectList><SW.Tags.PlcTag><AttributeList><DataTypeName>Word</DataTypeName><Name>raw</Name></AttributeList>
</SW.Tags.PlcTag></ObjectList></SW.Tags.PlcTagTable></Document>`,
  'tags.csv': 'Name;Path;Data Type;Logical Address;Comment\nheat;IO;Real;%MD4;Wärme\n',
  'cell.L5X': `<RSLogix5000Content><Controller><DataTypes><DataType Name="Door"><Members>
<Member Name="ZZZZZZZZZZDoor0" DataType="SINT" Dimension="0" Hidden="true"/>
<Member Name="Shut" DataType="BIT" Dimension="0"><Description>Tür zu</Description></Member>
</Members></DataType></DataTypes><Tags>
<Tag Name="Doors" DataType="Door" Dimensions="1"/><Tag Name="Grid" DataType="DINT" Dimensions="2 3"/>
<Tag Name="Own" DataType="DINT" ExternalAccess="None"/>
<Tag Name="Wait" DataType="TIMER"><Data><Structure DataType="TIMER"><DataValueMember Name="ACC" DataType="DINT"/></Structure></Data></Tag>
</Tags><Programs><Program Name="Main"><Tags><Tag Name="First" AliasFor="Doors[0].Shut"/>
<Tag Name="Loop" AliasFor="Loop"/></Tags></Program></Programs></Controller></RSLogix5000Content>`,
} as const;
