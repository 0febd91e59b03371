source: |
  [Project]
  #Page=start X=0 Y=0 DX=640 DY=480 Color=black Backcolor=white
  #Variable=length Text=%.2f X=0 Y=0 DX=160 DY=40 Action=SetVar Limit1=10 Limit2=500 VarValue=/length VarType=INT Function=<unit>,mm_inch</unit>
  #Variable=heat Text=%.1f Action=SetVar VarValue=/heat VarType=INT Function=<unit>*0.1,*0.1*1.8+32</unit>
  #Variable=more Text=%.1f Action=SetVar+0.5 VarValue=/heat VarType=INT Function=<unit>*0.1</unit>
  #Variable=typo Text=%d Action=SetVar VarValue=/length VarType=INT Function=<unit>,mm_inhc</unit>
  #Variable=flat Text=%d Action=SetVar=20 VarValue=/length VarType=INT Function=<unit>*0</unit>
  #Button=inch Text=inch Action=unit=1
  #Variable=soak Text=%[MM:SS]TIME Action=SetVar Limit2=T#2h VarValue=/soak VarType=TIME
  #Variable=shift Text=%[HH:MM]TIME Action=SetVar VarValue=/minutes VarType=INT Function=<unit>*60000</unit>
  #Variable=stamp Text="%[dd-mm HH:MM:SS]DT" VarValue=/stamp VarType=DT
  #Variable=hour Text=%[HH:MM]DT Action=SetVar VarValue=/stamp VarType=DT
  #Variable=day Text=%[dd.mm.yyyy]DATE Action=SetVar VarValue=/day VarType=DATE
tests:
  - name: the unit system converts what is shown and entered, and a whole number is cut
    given: { /length: 250, /heat: 250 }
    steps:
      - expect: { object: length, text: "250.00" }
      - expect: { object: heat, text: "25.0" }
      - click: inch
      - expect: { object: length, text: "9.84" }
      - expect: { object: heat, text: "77.0" }
      - enter: { object: length, text: "2" }
      - enter: { object: heat, text: "32.18" }
      - expect: { variables: { /length: 50, /heat: 1 } }
  - name: confirming the rounded value does not change it
    given: { /length: 250 }
    steps:
      - click: inch
      - enter: { object: length, text: "9.84" }
      - expect: { variables: { /length: 250 } }
  - name: limits and steps are in the shown unit
    given: { /length: 250, /heat: 3 }
    steps:
      - click: inch
      - enter: { object: length, text: "19.7" }
      - expect: { refused: above the limit of 19.68, variables: { /length: 250 } }
      - enter: { object: length, text: "19.68" }
      - click: more
      - expect: { variables: { /length: 499, /heat: 8 } }
  - name: an entry is refused when the unit changes under the keypad
    given: { /length: 250 }
    steps:
      - click: length
      - set: { /S/APP/UnitIdx: 1 }
      - enter: { object: length, text: "12" }
      - expect: { refused: unit has changed, variables: { /length: 250 } }
  - name: a field that cannot convert shows and writes nothing
    given: { /length: 250 }
    steps:
      - expect: { object: typo, text: "???", indication: status }
      - enter: { object: typo, text: "12" }
      - expect: { refused: cannot be converted }
      - click: flat
      - expect: { refused: cannot be converted, variables: { /length: 250 } }
      - set: { /S/APP/UnitIdx: 2 }
      - expect: { object: length, text: "???", indication: status }
  - name: a duration is shown and entered by its pattern
    given: { /soak: 270000, /minutes: 270 }
    steps:
      - expect: { object: soak, text: "04:30" }
      - expect: { object: shift, text: "04:30" }
      - enter: { object: soak, text: "90:05" }
      - enter: { object: shift, text: "0615" }
      - expect: { object: soak, text: "90:05", variables: { /soak: 5405000, /minutes: 375 } }
      - enter: { object: soak, text: "4:75" }
      - expect: { refused: not a time }
      - enter: { object: soak, text: "45" }
      - expect: { refused: not a time }
      - enter: { object: soak, text: "121:00" }
      - expect: { refused: "limit of 120:00", variables: { /soak: 5405000 } }
  - name: a time of day keeps its date, and a date must exist
    given: { /stamp: 1313687735 }
    steps:
      - expect: { object: stamp, text: "18-08 17:15:35" }
      - enter: { object: hour, text: "4:30" }
      - expect: { object: stamp, text: "18-08 04:30:00" }
      - enter: { object: day, text: 30.02.2024 }
      - expect: { refused: not a time }
      - enter: { object: day, text: 29.2.2024 }
      - expect: { object: day, text: 29.02.2024, variables: { /day: 1709164800 } }
      - status: { /stamp: 2147483648 }
      - enter: { object: hour, text: "05:00" }
      - expect: { refused: not known }
