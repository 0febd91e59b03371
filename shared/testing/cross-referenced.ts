/** A project that names things in every way there is. */
export const CROSS_REFERENCED = `
  $Group=pump DX=100 DY=40 VarState={%1}
  #Button=start Text={%1} Color={%1} Action=SetVar=1&#Page={%1} VarValue=/PLC/{%1}/start
  #Signal=lamp Text=T{hello} VarValue={%2}
  $Group=pair
  #Group=pump Color={%1} Action={%1} VarValue={%1} VarState={%1}
  $Group=spare
  #Button Action=#Page=tank VarValue=/PLC/{%1}/x Limit1=/low
  #Page=start DX=800 DY=480 Font=Title
  #Group=pump Text=tank Color=brand Action=tank VarValue=P1,/run
  #Group=pair Color={Brand} Action=Tank VarValue="{P2,{ /RUN}}" VarState=/hide
  #Button=go Text=tank Color=black,brand Action=Language=tank&#Page=tank:animation=topin,Close=tank
  #Page=tank DX=800 DY=480
  #Button=set Action=SetVar:/run=/low&SetVar:/hide+1 Option=Tooltip=/run,ActivationAddress=/run
  #VBar=level Text=Level.txt VarValue=/levels[0] X=/low
  #Message=note Text=Notes VarValue=/PLC/%/low%/note
  #Trend=curve Text=Curves VarValue=speed,/run
  #ButtonSwitch=key VarValue=/run Option=SetAddress=/hide
  #Slider=knob VarValue=speed Color=brand Limit2=speed
  #RemoteControl VarValue=/low
  #Signal=word Text=a.png Text:de=T{hello} Font:de=Title
  [UserVar] Name Type Value Address Simulate
  /run Type=BOOL
  speed Address=AGENT.speed Simulate=follow(/run,1s)
  /levels Type=INT[]
  [UserColor] Name Color
  brand Color=#112233
  dark Color=brand
  [Globals] Name Value
  atvAccent1 Value=Brand
  [Fontmap] Name Size
  Title Size=20
  [Text] Key en de
  hello en=Hello de=Hallo
  [Alarms] Address Variable Condition Text Display
  AGENT.hot Variable=/run Condition=>0 Text=T{hello} Display=tank
  [Level] Option Parameter1 Parameter2 Text
  #Range1 Parameter1=0 Parameter2=brand
  #Range2 Parameter1=100
  [Notes] Number Text Font Color
  1 Text=T{hello} Font=Title Color=/low
  [Curves] Option Parameter1
  #Y3 Parameter1=/low
  #Color3 Parameter1=dark
`;
