source: |
  [Project]
  #Page=start DX=800 DY=480
  #Variable=length Text=%1.1f X=0 Y=0 DX=120 DY=30 Action=SetVar VarValue=/length Function=/10
  #Variable=soak Text=%[MM:SS]TIME X=0 Y=40 DX=120 DY=30 Action=SetVar VarValue=/soak

  [UserVar] Name Type Value
  /length Type=INT Value=25
  /soak Type=DINT Value=5000

  [Languages] Language Decimal
  de Decimal=,
tests:
  - name: a converted value is shown and typed with the decimal sign
    steps:
      - language: de
      - expect: {object: length, text: "2,5"}
      - click: length
      - expect: {keypad: "2,5"}
      - enter: {object: length, text: "1,5"}
      - expect: {variables: {/length: 15}}
      - enter: {object: length, text: "1.500"}
      - expect: {variables: {/length: 15}, told: mehrdeutig}

  - name: a time takes no comma
    steps:
      - language: de
      - enter: {object: soak, text: "1,5"}
      - expect: {variables: {/soak: 5000}, told: keine Zeit}
      - enter: {object: soak, text: "04:30"}
      - expect: {variables: {/soak: 270000}}
