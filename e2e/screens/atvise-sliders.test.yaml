# #SliderVertical and #SliderHorizontal.
source: |
  [Project]
  #Page=start X=0 Y=0 DX=800 DY=480 Backcolor=white
  #SliderVertical=plain X=0 Y=0 DX=75 DY=180 VarValue=/v VarType=REAL
  #SliderHorizontal=fine X=100 Y=0 DX=180 DY=75 VarValue=/v Limit1=-1 Limit2=1 Option=Decimals=2,Round
  #SliderHorizontal=whole X=100 Y=100 DX=160 DY=30 VarValue=/int VarType=INT Limit1=0.5 Limit2=10.5 Option=Decimals=2
  #SliderVertical=limits X=300 Y=0 DX=75 DY=180 VarValue=/v Option=Low=20,HighHigh=120
  #SliderVertical=standard X=400 Y=0 DX=75 DY=180 VarValue=/v Option=Style=standard,High=80,InactiveFillColor=navy
  #SliderVertical=shown X=500 Y=0 DX=75 DY=180 VarValue=/v Option=Editable=No
  #SliderVertical=moving X=600 Y=0 DX=75 DY=180 VarValue=/v Limit2=/max
  #SliderVertical=told X=700 Y=200 DX=75 DY=180 Option=Style=standard
  #SliderVertical=own X=0 Y=200 DX=75 DY=180 Limit1=10 Limit2=20
  #SliderVertical=held X=100 Y=200 DX=75 DY=180 VarValue=/v Option=ConsistencyGroup=recipe
  #Button=commit X=200 Y=200 DX=80 DY=30 Action=Commit=recipe

  [UserVar] Name Type Value
  /max Type=REAL Value=200
tests:
  - name: it previews while held, and writes once on release
    steps:
      - press: fine
      - set: {/v: 0.5}
      - expect: {object: fine, text: "0.00", value: 0.5, fired: []}
      - release: fine
      - expect: {variables: {/v: 0}, fired: [{trigger: valuechanged, value: 0, object: fine}]}
  - name: a drag writes the exact value, unless Round or the type says otherwise
    steps:
      - drag: {object: plain, to: 0.333}
      - expect: {object: plain, text: "33", variables: {/v: 33.3}}
      - drag: {object: plain, to: 1}
      - expect: {variables: {/v: 100}}
      - drag: {object: fine, to: 0.333}
      - expect: {variables: {/v: -0.33}}
      - drag: {object: whole, to: 1}
      - expect: {variables: {/int: 10}}
      - drag: {object: whole, to: 0}
      - expect: {variables: {/int: 1}, refused: null}
  - name: each key writes, and stops at the ends
    given: {/v: 50}
    steps:
      - key: {key: ArrowUp, object: plain}
      - key: ArrowRight
      - key: PageUp
      - expect: {variables: {/v: 62}}
      - key: ArrowDown
      - key: ArrowLeft
      - key: PageDown
      - key: Enter
      - expect: {variables: {/v: 50}}
      - key: Home
      - key: ArrowDown
      - expect: {variables: {/v: 0}}
      - key: End
      - expect: {variables: {/v: 100}}
      - set: {/v: 150}
      - key: ArrowUp
      - expect: {variables: {/v: 150}, refused: null}
  - name: a step is never less than the last digit
    given: {/int: 5}
    steps:
      - key: {key: ArrowUp, object: whole}
      - expect: {variables: {/int: 6}}
  - name: a key does not step from a value that is not good
    given: {/v: 50}
    steps:
      - status: {/v: 2147483648}
      - key: {key: ArrowUp, object: plain}
      - expect: {object: plain, text: "???", value: null, fill: null, refused: not known, variables: {/v: 50}}
  - name: it refuses while its ends are not good
    steps:
      - drag: {object: moving, to: 0.5}
      - expect: {variables: {/v: 100}}
      - set: {/max: 0}
      - drag: {object: moving, to: 0.2}
      - expect: {refused: minimum and maximum, variables: {/v: 100}}
      - set: {/max: 200}
      - status: {/max: 2147483648}
      - key: {key: Home, object: moving}
      - expect: {refused: minimum and maximum, variables: {/v: 100}}
  - name: setValue writes, but not beyond the ends or while disabled
    steps:
      - fire: {trigger: setValue, value: 50, object: plain}
      - expect: {variables: {/v: 50}, fired: [{trigger: valuechanged, value: 50, object: plain}]}
      - fire: {trigger: setValue, value: 101, object: plain}
      - expect: {refused: from 0 to 100}
      - fire: {trigger: setValue, value: abc, object: plain}
      - expect: {refused: not a number}
      - fire: {trigger: com.atvise.setActive, value: false, object: plain}
      - fire: {trigger: setValue, value: 10, object: plain}
      - drag: {object: plain, to: 0.2}
      - expect: {object: plain, color: "#c4c8cc", variables: {/v: 50}, fired: []}
  - name: a standard slider and one that is not editable only show
    given: {/v: 30}
    steps:
      - click: standard
      - click: shown
      - expect: {variables: {/v: 30}, fired: []}
      - expect: {object: shown, color: "#f9e199", fill: 0.3}
      - expect: {object: standard, backcolor: "#b7b7b7", textColor: "#000000"}
      - set: {/v: 80}
      - fire: {trigger: com.atvise.setActive, value: false, object: standard}
      - expect: {object: standard, backcolor: navy, textColor: "#ffff00"}
  - name: between its limits only the bar is green
    given: {/v: 21}
    steps:
      - expect: {object: plain, color: "#4a7fb5"}
      - expect: {object: limits, color: "#00ff00", textColor: "#33393f"}
      - set: {/v: 20}
      - expect: {object: limits, color: "#f9b233", textColor: "#f9b233"}
      - set: {/v: 120}
      - expect: {object: limits, textColor: "#ff0000", fill: 1}
  - name: one that only shows takes setValue, but never writes
    steps:
      - fire: {trigger: setValue, value: 50, object: told}
      - expect: {object: told, value: 50}
      - fire: {trigger: setValue, value: 50, object: shown}
      - expect: {variables: {/v: 0}}
  - name: without a variable it keeps its own value
    steps:
      - expect: {object: own, value: 10, indication: none}
      - key: {key: ArrowUp, object: own}
      - expect: {object: own, value: 11}
      - drag: {object: own, to: 0.5}
      - expect: {object: own, value: 15, text: "15"}
      - fire: {trigger: setValue, value: 21, object: own}
      - expect: {object: own, value: 15, refused: own was not written}
  - name: in a consistency group it shows the server's value, and keys go on from the held one
    steps:
      - drag: {object: held, to: 0.4}
      - key: {key: ArrowUp, object: held}
      - expect: {object: held, value: 0, text: "0", fill: 0, variables: {/v: 0}}
      - click: commit
      - expect: {object: held, value: 41}
