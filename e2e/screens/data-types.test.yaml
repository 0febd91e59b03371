source: |
  [Project]
  #Page=start X=0 Y=0 DX=640 DY=480 Color=black Backcolor=white
  #Variable=delay Text=%s X=0 Y=0 DX=100 DY=40 Action=SetVar Limit1=T#1s Limit2=T#2h VarValue=/delay
  #Variable=raw Text=%lu VarValue=/delay
  #Variable=day Text=%s Action=SetVar VarValue=/day VarType=DATE
  #Button=stamp Action=SetVar=DT#2011-08-18-17:15:35 VarValue=/stamp VarType=DT
  #Variable=stamped Text="at %s" VarValue=/stamp VarType=DT
  #Variable=second Text=%d Action=SetVar VarValue=levels[1]
  #Variable=picked Text=%d Action=SetVar VarValue=levels[%/index%]
  #Variable=grown Text=%d VarValue=/empty[3]

  [UserVar] Name Type Value Address
  /delay Type=TIME Value=T#1h2m3s4ms
  levels Type=INT[] Value=[10,20,30] Address=AGENT.OBJECTS.levels
  /index Type=INT Value=2
  /empty Type=WORD[]
tests:
  - name: times are shown and typed as literals, within their limits
    steps:
      - expect: { object: delay, text: "T#1h2m3s4ms" }
      - expect: { object: raw, text: "3723004" }
      - enter: { object: delay, text: "T#3h" }
      - expect: { refused: above the limit }
      - enter: { object: delay, text: "t#1.5m" }
      - expect: { object: delay, text: "T#1m30s", variables: { /delay: 90000 } }
  - name: dates are written by actions and entries, in either form
    given: { /day: "D#18d08m2011Y" }
    steps:
      - click: stamp
      - expect: { object: stamped, text: "at DT#18d08m2011Y17H15M35S", value: 1313687735 }
      - enter: { object: day, text: "D#2023-02-29" }
      - expect: { refused: is not a DATE, variables: { /day: 1313625600 } }
  - name: an element follows its array, and writing it changes no other
    steps:
      - expect: { object: second, value: 20 }
      - set: { levels: [1, 2, 3] }
      - expect: { object: picked, value: 3 }
      - enter: { object: picked, text: "7" }
      - enter: { object: second, text: "8" }
      - expect: { variables: { levels: [1, 8, 7] } }
      - enter: { object: picked, text: "40000" }
      - expect: { refused: outside INT }
  - name: an element has its array's status, and none exists beyond the end
    steps:
      - expect: { object: grown, value: 0 }
      - set: { /index: 3 }
      - expect: { object: picked, indication: status }
      - status: { levels: 2147483648 }
      - expect: { object: second, indication: status }
