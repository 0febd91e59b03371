# #ButtonSwitch and #Radiobutton.
source: |
  [Project]
  #Page=start X=0 Y=0 DX=800 DY=480 Backcolor=white
  #ButtonSwitch=base X=0 Y=0 DX=120 DY=30 VarValue=/v VarType=INT
  #ButtonSwitch=target Text=Closed,Open Option=SetAddress=/set,OnValue=7,SetOn=7,SetOff=3
  #ButtonSwitch=feedback VarValue=/running VarType=BOOL Option=SetAddress=/set,SetOn=5,SetOff=6
  #ButtonSwitch=free Text=Light Option=SetOn=5,SetOff=6
  #ButtonSwitch=code VarValue=/code VarType=STRING Option=OnValue=007,SetOn=007,SetOff=idle
  #ButtonSwitch=standard VarValue=/v Option=Style=standard,ShowLabel=no,ShowSymbol
  #ButtonSwitch=held VarValue=/v Option=ConsistencyGroup=g
  #Button=commit Action=Commit=g
  #Radiobutton=one X=0 Y=100 DX=160 DY=30 VarValue=/v Option=Value=1
  #Radiobutton=two VarValue=/v Option=Value=2,Style=standard
  #Radiobutton=three VarValue=/v Option=Value=3,ConsistencyGroup=g
  #Radiobutton=shown VarValue=/v Option=Value=4,Editable=no,Preselect
  #Radiobutton=target7 Option=SetAddress=/set,Value=7
  #Radiobutton=guarded VarValue=/v Option=Value=9,ActivationAddress=/set,ActivationValue=2
  #Radiobutton=tea Option=RadioGroup=drink,Value=tea,Preselect=true
  #Radiobutton=milk Option=RadioGroup=drink,Value=milk
  #Radiobutton=alone Option=RadioGroup=other,Preselect
  #ButtonSwitch=small X=0 Y=300 DX=30 DY=30 VarValue=/v Option=ShowSymbol,ShowLabel=no

  [UserVar] Name Type
  /set Type=INT

  [Text] Key en de
  "Switched off" en="Switched off" de=Aus
tests:
  - name: with only a variable, a switch toggles it
    steps:
      - expect: {object: base, on: false, text: Switched off, backcolor: "#d5d5d5", textColor: "#33393f"}
      - click: base
      - expect: {object: base, on: true, value: 1, text: Switched on, backcolor: "#f2f2f2", variables: {/v: 1}}
      - key: Space
      - expect: {variables: {/v: 0}}
      - expect: {fired: [{trigger: valuechanged, value: 1, object: base}, {trigger: valuechanged, value: 0, object: base}]}
      - set: {/v: 2}
      - language: de
      - expect: {object: base, on: false, text: Aus}
  - name: with only an address to set, it takes its state from that
    steps:
      - click: target
      - expect: {object: target, on: true, text: Open, variables: {/set: 7}}
      - click: target
      - expect: {object: target, on: false, text: Closed, variables: {/set: 3}}
  - name: with both, it writes by its feedback, in the type of the address to set
    steps:
      - click: feedback
      - click: feedback
      - expect: {object: feedback, on: false, variables: {/set: 5, /running: false}}
      - set: {/running: true}
      - click: feedback
      - expect: {object: feedback, on: true, variables: {/set: 6}}
  - name: with neither, it keeps its state and only fires
    steps:
      - expect: {object: free, on: false, indication: none}
      - click: free
      - expect: {object: free, on: true, text: Light}
      - click: free
      - expect: {fired: [{trigger: valuechanged, value: 5, object: free}, {trigger: valuechanged, value: 6, object: free}]}
      - fire: {trigger: setValue, value: 5, object: free}
      - expect: {object: free, on: true}
  - name: the menu symbol leaves the middle of a small switch free
    steps:
      - hover: small
      - click: small
      - expect: {variables: {/v: 1}}
  - name: a text variable gets its value as typed
    steps:
      - click: code
      - expect: {object: code, on: true, variables: {/code: "007"}}
  - name: setValue writes the value itself
    steps:
      - fire: {trigger: setValue, value: 100, object: base}
      - expect: {object: base, on: false, variables: {/v: 100}}
  - name: without a good value there is no state, and no toggle
    given: {/v: 1}
    steps:
      - status: {/v: 2147483648}
      - click: base
      - expect: {object: base, on: null, value: null, text: "???", indication: status, refused: not known, fired: []}
      - expect: {object: one, on: null, value: null, indication: status}
  - name: the standard style has its own colours, also while disabled
    steps:
      - expect: {object: standard, text: "", backcolor: "#000000", textColor: "#d0d0d0", color: "#d0d0d0"}
      - expect: {object: two, text: Radiobutton, backcolor: "#d0d0d0", textColor: "#000000", color: "#000000"}
      - fire: {trigger: com.atvise.setActive, value: false, object: standard}
      - expect: {object: standard, backcolor: "#8c8c8c", enabled: false}
  - name: a held write leaves the state alone, and a second press takes it back
    given: {/v: 5}
    steps:
      - click: held
      - expect: {object: held, on: false, value: 5, variables: {/v: 5}}
      - click: held
      - click: commit
      - expect: {variables: {/v: 0}}
      - click: three
      - expect: {object: three, on: false}
      - click: commit
      - expect: {object: three, on: true}
  - name: a radiobutton writes its value on each press
    steps:
      - click: one
      - click: one
      - expect: {fired: [{trigger: valuechanged, value: 1, object: one}, {trigger: valuechanged, value: 1, object: one}]}
      - click: two
      - expect: {object: one, on: false}
      - expect: {object: two, on: true, variables: {/v: 2}}
      - click: target7
      - expect: {object: target7, on: true, variables: {/set: 7}}
  - name: one that only shows is neither preselected nor pressed
    steps:
      - click: shown
      - expect: {object: shown, on: false, variables: {/v: 0}}
      - set: {/v: 4}
      - expect: {object: shown, on: true}
  - name: a radiobutton waits for its activation value
    steps:
      - click: guarded
      - expect: {object: guarded, enabled: false, backcolor: "#c4c8cc", variables: {/v: 0}}
      - set: {/set: 2}
      - click: guarded
      - expect: {object: guarded, on: true, backcolor: "#f2f2f2"}
  - name: without addresses, one of a group is chosen
    steps:
      - expect: {object: tea, on: true, fired: []}
      - expect: {object: milk, on: false, indication: none}
      - click: milk
      - expect: {object: tea, on: false, fired: [{trigger: valuechanged, value: milk, object: milk}]}
      - expect: {object: milk, on: true}
      - expect: {object: alone, on: true}
