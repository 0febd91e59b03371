source: |
  [Project]
  #Page=start X=0 Y=0 DX=640 DY=480 Color=black Backcolor=white
  #Switch=mode Text=Off,Hand,Auto X=0 Y=0 DX=100 DY=40 Backcolor=grey,yellow,lime VarValue=/mode VarType=INT
  #Switch=stepping Text=Off,On X=110 Y=0 Backcolor=white Action=SetVar+1&SetVar:/touched=1 VarValue=/on VarType=BOOL
  #Switch=limited Text=a,b,c,d X=220 Y=0 Limit1=1 Limit2=2 VarValue=/limited VarType=INT
  #Switch=listed Text=a,b,c X=330 Y=0 Action=SetVar=2,SetVar=0,SetVar=1 VarValue=/listed VarType=INT
  #Slider=whole X=0 Y=50 DX=200 DY=40 Limit1=-10 Limit2=10 VarValue=/whole VarType=INT Option=Fill=Right
  #Slider=real X=220 Y=50 DX=40 DY=200 Limit1=0 Limit2=/top VarValue=/real VarType=REAL
  #Slider=down X=280 Y=50 Limit1=0 Limit2=1000 VarValue=/declared Option=Fill=Down
  #DropDownList=list Text=Red,{Green,dark},Blue Text:de=Rot,Grün,Blau X=0 Y=300 DX=200 DY=40 Action=SetVar&SetVar:/touched=2 Limit2=1 VarValue=/choice VarType=INT

  [UserVar] Name Type Value
  /top Type=REAL Value=1
  /declared Type=WORD
  /touched Type=INT
tests:
  - name: a switch steps through its states and wraps
    steps:
      - expect: { object: mode, text: "Off", on: false, backcolor: "#808080" }
      - click: mode
      - expect: { object: mode, text: Hand, on: true, backcolor: "#ffff00" }
      - click: mode
      - click: mode
      - expect: { variables: { /mode: 0 } }
  - name: a value that is too high shows the last state, and wraps from there
    given: { /mode: 9 }
    steps:
      - expect: { object: mode, text: Auto, value: 9 }
      - click: mode
      - expect: { variables: { /mode: 0 } }
  - name: SetVar+1 is the wrapping step, among other actions
    given: { /on: true }
    steps:
      - click: stepping
      - expect: { variables: { /on: false, /touched: 1 } }
  - name: a switch wraps within its limits, and other actions run as they are
    given: { /limited: 2 }
    steps:
      - click: limited
      - click: listed
      - expect: { variables: { /limited: 1, /listed: 2 } }
  - name: a switch is refused while its value is not good
    steps:
      - status: { /on: 2147483648 }
      - expect: { object: stepping, text: "???", on: null, indication: status }
      - click: stepping
      - expect: { refused: not known, variables: { /on: false, /touched: 0 } }
  - name: a slider writes on release, not before
    given: { /whole: 7 }
    steps:
      - press: whole
      - expect: { object: whole, fill: 0.5, variables: { /whole: 7 } }
      - release: whole
      - expect: { variables: { /whole: 0 } }
  - name: a slider's value fits its type, in any direction
    steps:
      - drag: { object: whole, to: 0.33 }
      - drag: { object: real, to: 0.125 }
      - drag: { object: down, to: 0.2504 }
      - expect: { variables: { /whole: -3, /real: 0.125, /declared: 250 } }
  - name: keys step a slider, and stop at its limits
    given: { /whole: 8, /declared: 500 }
    steps:
      - key: { key: ArrowRight, object: whole }
      - expect: { variables: { /whole: 9 } }
      - key: PageUp
      - key: Enter
      - expect: { variables: { /whole: 10 } }
      - set: { /whole: 50 }
      - key: ArrowUp
      - expect: { variables: { /whole: 50 }, refused: null }
      - key: Home
      - key: { key: ArrowDown, object: down }
      - expect: { variables: { /whole: -10, /declared: 510 } }
  - name: a slider computes nothing from a value or limit that is not good
    given: { /real: 0.25 }
    steps:
      - status: { /whole: 2147483648, /top: 2147483648 }
      - key: { key: ArrowRight, object: whole }
      - expect: { refused: not known }
      - drag: { object: real, to: 1 }
      - expect: { object: real, indication: status, refused: limit, variables: { /whole: 0, /real: 0.25 } }
  - name: a list writes the number of the entry, then runs its action
    steps:
      - enter: { object: list, text: "Green,dark" }
      - expect: { object: list, text: "Green,dark", variables: { /choice: 1, /touched: 2 } }
      - language: de
      - expect: { object: list, text: Grün }
  - name: a list keeps to its limits, and marks a value that has no entry
    steps:
      - enter: { object: list, text: Blue }
      - expect: { refused: above the limit, variables: { /choice: 0, /touched: 0 } }
      - set: { /choice: 3 }
      - expect: { object: list, text: "", indication: status }
  - name: no key writes while the list is closed
    steps:
      - key: { key: ArrowDown, object: list }
      - expect: { variables: { /choice: 0, /touched: 0 } }
