source: |
  [Project]
  #Page=start X=0 Y=0 DX=640 DY=480 Color=black Backcolor=white
  #Meter=dial X=0 Y=0 DX=100 DY=100 Format=Angle=180,-90,4,Border=R1 Limit1=0 Limit2=/top VarValue=/v VarType=INT
  #Meter=bare X=100 Y=0 Format=Border=R1,Angle=0,360,0 Limit1=0 Limit2=10 VarValue=/v VarType=INT
  #VMeter=zones Text=Zones.txt X=200 Y=0 Format=Up Limit1=0 Limit2=200 VarValue=/v VarType=INT
  #VMeter=listed Text=Listed X=300 Y=0 VarValue=/array VarType=INT[]
  #MvImg=cart X=400 Y=0 Limit1=0 Limit2=200 VarValue=/v VarType=INT
  #Message=note Text=Notes.txt X=0 Y=100 VarValue=/note VarType=INT
  #DiagSig=fault Text=,Jam,Empty X=100 Y=100 VarValue=/fault VarType=INT
  #Textlist=help Text=texts/cleaning.txt X=0 Y=200 DX=200 DY=100 VarValue=/file VarType=STRING

  [UserVar] Name Type Value
  /top Type=INT Value=100
  /array Type=INT[] Value=[15,10,20,50]

  [Zones] Option Parameter1 Parameter2 Text
  #Style Parameter1="arc filled"
  #Range1 Parameter1=Limit1 Parameter2=green
  #Range2 Parameter1=75% Parameter2=red
  #Range3 Parameter1=Limit2
  #Values Parameter1=100 Parameter2=outside Text="%d l"

  [Listed] Option Parameter1 Parameter2 Text
  #Range1 Parameter1=[1] Parameter2=blue Text=Min
  #Range2 Parameter1=[2] Parameter2=red Text=%d
  #Range3 Parameter1=[3]
  #Values Parameter1=Range

  [Notes] Number Text/File Font Color Backcolor de
  0 Text/File=Ready de=Bereit
  -7 Text/File="Fault %3d" Color=white Backcolor=red
tests:
  - name: meters and a moving image follow the value between their limits
    given: { /v: 50 }
    steps:
      - expect: { object: dial, fill: 0.5, scale: ["0", "25", "50", "75", "100"] }
      - expect: { object: bare, fill: 1, value: 50, scale: [] }
      - expect: { object: cart, fill: 0.25 }
      - set: { /top: 0 }
      - expect: { object: dial, fill: null, indication: status }
  - name: a VMeter has the colour of the range that starts at the value
    given: { /v: 150 }
    steps:
      - expect:
          object: zones
          color: "#ff0000"
          scale: [0 l, 100 l, 200 l]
          ranges: [{ from: 0, to: 150, color: "#008000" }, { from: 150, to: 200, color: "#ff0000" }]
  - name: a VMeter takes its ranges from an array, and marks a short one
    steps:
      - expect: { object: listed, value: 15, fill: 0.125, color: "#0000ff", scale: [Min, "20"] }
      - set: { /array: [15, 10] }
      - expect: { object: listed, indication: status, ranges: [] }
  - name: a message has its own format and colours
    steps:
      - expect: { object: note, text: Ready, textColor: "#000000" }
      - set: { /note: -7 }
      - expect: { object: note, text: "Fault  -7", textColor: "#ffffff", backcolor: "#ff0000" }
      - set: { /note: 3 }
      - expect: { object: note, text: "", indication: none }
      - disconnect: true
      - expect: { object: note, text: "???", indication: status }
  - name: a message without a translation is empty
    steps:
      - language: de
      - expect: { object: note, text: Bereit }
      - set: { /note: -7 }
      - expect: { object: note, text: "" }
  - name: a DiagSig hides at 0, but not while its value is unknown
    steps:
      - expect: { object: fault, visible: false }
      - set: { /fault: 2 }
      - expect: { object: fault, visible: true, text: Empty }
      - set: { /fault: 0 }
      - status: { /fault: 2147483648 }
      - expect: { object: fault, visible: true, indication: status }
  - name: a text list shows the file that its variable names, else its own
    steps:
      - expect: { object: help, text: "Open the guard.\nClean the nozzle.", fill: null }
      - set: { /file: texts/gone.txt }
      - expect: { object: help, text: "", indication: status }
      - set: { /file: 'Texts\STEPS.txt' }
      - expect: { object: help, fill: 0, indication: none }
      - key: { key: End, object: help }
      - expect: { object: help, fill: 1 }
      - key: Home
      - key: ArrowUp
      - expect: { object: help, fill: 0 }
