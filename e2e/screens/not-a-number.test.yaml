# A REAL that is not a number marks its objects, and the page runs on.
source: |
  [Project]
  #Page=start X=0 Y=0 DX=400 DY=300
  #BarVertical=bar X=0 Y=0 DX=75 DY=180 VarValue=/level VarType=REAL
  #Variable=other Text=%d X=100 Y=0 VarValue=/count VarType=INT
tests:
  - name: NaN is no good value, until a number follows
    steps:
      - set: {/level: .nan, /count: 3}
      - expect: {object: bar, indication: status, value: null}
      - expect: {object: other, indication: none, text: "3"}
      - set: {/level: 40}
      - expect: {object: bar, indication: none, value: 40}
