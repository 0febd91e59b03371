source: |
  [Project]
  #Page=Init
  #Recipe Text=Product VarValue=/PLC/status VarType=INT

  #Page=start X=0 Y=0 DX=800 DY=600
  #RecipeList=list X=0 Y=0 DX=500 DY=400 VarValue=/S/APP/row VarType=INT Option=Type=Product
  #Button=load X=600 Y=0 DX=100 DY=40 Action=RecipeList:load&SetVar:/PLC/start=1
  #Button=loadNamed X=600 Y=50 DX=100 DY=40 Action=Recipe:[Product].load
  #Button=saveNamed X=600 Y=100 DX=100 DY=40 Action=Recipe:[Product].save

  [Product] Variable VarType Value Lemon
  /PLC/speed Value=10 Lemon=20
  /PLC/level VarType=REAL Value=0.3
  /PLC/label Value=plain Lemon="=1+1"

  [UserVar] Name Type Value Min Max
  /PLC/speed Type=INT Value=1 Min=0 Max=100
  /PLC/label Type=STRING Value=007
  /PLC/start Type=INT
tests:
  - name: loads nothing at start-up, and then a shipped recipe over the default values
    steps:
      - wait: 10s
      - expect: {object: list, text: "Default\nLemon", variables: {/PLC/speed: 1, /PLC/status: 0}}
      - select: {object: list, text: Lemon}
      - click: load
      - expect: {variables: {/PLC/speed: 20, /PLC/level: 0.3, /PLC/label: "=1+1", /PLC/status: 2, /PLC/start: 1, /S/APP/row: 1}}

  - name: saves, compares, overwrites, renames and deletes
    steps:
      - softKey: {object: list, label: Save}
      - type: lemon
      - expect: {refused: part of the project}
      - softKey: {object: list, label: Save}
      - type: Mine
      - set: {/PLC/speed: 7, /PLC/label: "7"}
      - select: {object: list, text: Mine}
      - softKey: {object: list, label: Compare}
      - expect: {dialog: "Mine differs from the machine in 2 of 3 values.\n/PLC/speed: the recipe has 1, the machine has 7."}
      - answer: ok
      - click: saveNamed
      - expect: {dialog: Overwrite the recipe Mine?}
      - answer: no
      - click: loadNamed
      - expect: {variables: {/PLC/speed: 1, /PLC/label: "007"}}
      - softKey: {object: list, label: Rename}
      - type: Ours
      - select: {object: list, text: Ours}
      - softKey: {object: list, label: Delete}
      - answer: no
      - expect: {object: list, text: "Default\nLemon\nOurs"}
      - softKey: {object: list, label: Delete}
      - answer: yes
      - expect: {object: list, text: "Default\nLemon"}

  - name: never saves a value that is not good
    steps:
      - status: {/PLC/level: 2147483648}
      - softKey: {object: list, label: Save}
      - type: Mine
      - expect: {dialog: "Nothing was saved.\n/PLC/level has no good value.", object: list, value: 2}

  - name: a load that fails says what was written, and stops the actions after it
    steps:
      - hold: {/PLC/level: true}
      - click: load
      - expect: {dialog: "Not written: 1\n/PLC/level: it is forced", refused: 2 of 3, variables: {/PLC/status: 3, /PLC/start: 0}}
      - answer: ok
      - softKey: {object: list, label: Details}
      - expect: {dialog: "Written: 2\n/PLC/speed: 10\n/PLC/label: plain"}

  - name: exports a formula as text
    steps:
      - set: {/S/APP/row: 1}
      - softKey: {object: list, label: Export}
      - expect: {saved: {name: Lemon.csv, contains: "/PLC/label,STRING,'=1+1"}}

  - name: refuses a file with a bad value, and asks about one from another version
    steps:
      - softKey: {object: list, label: Import}
      - file: {name: a.csv, text: "Variable;Value\n/PLC/level;1\n/PLC/speed;101\n"}
      - expect: {dialog: "a.csv, line 3: /PLC/speed cannot be set: 101 is above the maximum of 100."}
      - answer: ok
      - softKey: {object: list, label: Import}
      - file: {name: Old.csv, text: "Variable,VarType,Value\n/PLC/speed,REAL,5\n/PLC/gone,INT,1\n"}
      - expect: {dialog: "/PLC/speed was REAL, and is now INT.\n/PLC/gone is no longer in the recipe"}
      - answer: yes
      - type: Old
      - select: {object: list, text: Old}
      - click: load
      - expect: {dialog: "/PLC/label is not in the file", variables: {/PLC/speed: 1, /PLC/start: 0}}
      - answer: yes
      - expect: {variables: {/PLC/speed: 5, /PLC/label: "007", /PLC/start: 1}}

  - name: does nothing without a connection, nor when it returns
    steps:
      - disconnect: true
      - click: load
      - expect: {dialog: There is no connection, object: list, value: null}
      - disconnect: false
      - expect: {object: list, value: 2, variables: {/PLC/speed: 1}}
