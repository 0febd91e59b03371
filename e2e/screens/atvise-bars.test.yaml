# #BarVertical and #BarHorizontal, and the limits that sliders share with them.
source: |
  [Project]
  #Page=start X=0 Y=0 DX=800 DY=480 Color=red Backcolor=white Font=Arial30.FNT
  #BarVertical=plain X=0 Y=0 DX=75 DY=180 VarValue=/v VarType=REAL Option=Unit=m,Low=off
  #BarHorizontal=limits X=100 Y=0 DX=180 DY=75 VarValue=/v Option=LowLow=-10,Low=20,High=80,HighHigh=120,Decimals=2,LowLowColor=navy,LowColor=aqua,HighColor=orange,HighHighColor=maroon
  #BarVertical=standard X=300 Y=0 DX=75 DY=180 VarValue=/v Option=Style=standard,Low=20,HighHigh=90,BarColor=teal
  #BarVertical=moving X=400 Y=0 DX=75 DY=180 VarValue=/v Limit1=/min Limit2=/max Option=Low=/low,High=/high
  #BarVertical=long X=500 Y=0 DX=75 DY=180 VarValue=/long VarType=LINT
  #BarVertical=text X=600 Y=0 DX=75 DY=180 VarValue=/text VarType=STRING
  #BarVertical=quiet X=0 Y=200 DX=75 DY=180 VarValue=/v Option=StatusMonitoring=No
  #BarVertical=trigger X=100 Y=200 DX=75 DY=180 VarValue=/v Option=StatusTrigger=lost
  #BarVertical=alarm X=200 Y=200 DX=75 DY=180 VarValue=/v Option=Alarm=AGENT.OBJECTS.full

  [UserVar] Name Type Value
  /min Type=REAL Value=-100
  /max Type=REAL Value=100
  /low Type=REAL Value=10
  /high Type=REAL Value=60

  [Globals] Name Value
  atvAccent1 Value=#123456

  [Alarms] Address Variable Condition
  AGENT.OBJECTS.full Variable=/v Condition=>=90
tests:
  - name: without limits it has the global colours, not those of the page
    given: {/v: 24.6}
    steps:
      - expect: {object: plain, text: "25", value: 24.6, fill: 0.246, color: "#123456", textColor: "#33393f", backcolor: "#f2f2f2"}
      - set: {/v: -0.2}
      - expect: {object: plain, text: "0", fill: 0}
  - name: each limit begins exactly at its value, also beyond the ends
    steps:
      - set: {/v: -10}
      - expect: {object: limits, color: navy, textColor: navy, fill: 0, text: "-10.00"}
      - set: {/v: -9.99}
      - expect: {object: limits, color: aqua, textColor: aqua}
      - set: {/v: 20}
      - expect: {object: limits, color: aqua}
      - set: {/v: 20.01}
      - expect: {object: limits, color: "#00ff00", textColor: "#00ff00"}
      - set: {/v: 79.99}
      - expect: {object: limits, color: "#00ff00"}
      - set: {/v: 80}
      - expect: {object: limits, color: orange, textColor: orange}
      - set: {/v: 119.99}
      - expect: {object: limits, color: orange, fill: 1}
      - set: {/v: 120}
      - expect: {object: limits, color: maroon, textColor: maroon, fill: 1}
  - name: a standard bar has its bar colour between the limits
    given: {/v: 89}
    steps:
      - expect: {object: standard, color: teal, textColor: teal, backcolor: "#d0d0d0"}
      - set: {/v: 90}
      - expect: {object: standard, color: "#ff0000"}
      - set: {/v: -500}
      - expect: {object: standard, color: "#ffff00", textColor: "#ffff00"}
  - name: ends and limits follow their variables
    given: {/v: 50}
    steps:
      - expect: {object: moving, fill: 0.75, color: "#00ff00"}
      - set: {/min: 0, /max: 200, /high: 50}
      - expect: {object: moving, fill: 0.25, color: "#f9b233", indication: none}
      - set: {/max: 0}
      - expect: {object: moving, fill: null, text: "50", indication: status}
  - name: it is not green while a limit is unknown or out of order
    given: {/v: 50}
    steps:
      - status: {/high: 2147483648}
      - expect: {object: moving, color: "#123456", indication: status}
      - status: {/high: 0}
      - set: {/low: 70}
      - expect: {object: moving, color: "#f9b233", indication: status}
  - name: without a good value it shows none
    given: {/v: 50, /text: abc}
    steps:
      - expect: {object: text, text: "???", value: null, fill: null, indication: status}
      - status: {/v: 2147483648}
      - expect: {object: limits, text: "???", value: null, fill: null, color: null, indication: status}
      - expect: {object: quiet, text: "???", indication: none}
      - expect: {object: trigger, indication: none, fired: [{trigger: lost, value: 2147483648, object: trigger}]}
  - name: a LINT keeps its digits
    given: {/long: 9223372036854775807}
    steps:
      - expect: {object: long, text: "9223372036854775807", fill: 1}
  - name: an alarm draws its border
    steps:
      - expect: {object: alarm, indication: none}
      - set: {/v: 95}
      - expect: {object: alarm, indication: alarm}
  - name: a disabled bar is grey, and still shows its value
    given: {/v: 85}
    steps:
      - fire: {trigger: com.atvise.setActive, value: false, object: limits}
      - expect: {object: limits, enabled: false, color: "#c4c8cc", textColor: orange, text: "85.00"}
      - fire: {trigger: com.atvise.setActive, value: true, object: limits}
      - expect: {object: limits, enabled: true, color: orange}
