source: |
  [Project]
  #Page=Init
  #DataLog Text=Tank.txt VarValue=T1 Option=Type=tank1
  #DataLog Text=Tank.txt VarValue=T2 Option=Type=tank2
  #DataLog Text=Shift.txt
  #DataLog Text=Secret.txt

  #Page=start X=0 Y=0 DX=800 DY=600
  #Trend=fed Text=View.txt X=0 Y=0 DX=800 DY=250 Option=GoTo,Export
  #Trend=chosen X=0 Y=250 DX=800 DY=250 Option=type=any,datalog=tank%/S/tank%,Range=100s
  #Button=log X=0 Y=500 DX=80 DY=40 Action=DataLog:[tank1].export
  #Button=last X=80 Y=500 DX=80 DY=40 Action=DataLog:[tank1].exportLast=15s
  #Button=shift X=160 Y=500 DX=80 DY=40 Action=DataLog:[Shift].export
  #Button=secret X=240 Y=500 DX=80 DY=40 Action=DataLog:[Secret].export
  #Button=back X=320 Y=500 DX=80 DY=40 Action=Trend:[any].earlier
  #Button=hour X=400 Y=500 DX=80 DY=40 Action=Trend:range=1h
  #Button=reset X=480 Y=500 DX=80 DY=40 Action=Trend:[View].reset

  [Tank] Tag Value
  /PLC/{%1}/level
  /PLC/{%1}/open

  [Shift] Tag Value
  #dt Value=10
  #Separator Value=;
  #Header Value="Line 3"
  #TimeFormat Value=%H:%M:%S
  /PLC/T1/level
  /PLC/batch

  [Secret] Tag Value
  /PLC/secret

  [View] Option Parameter1
  #Datalog Parameter1=tank1
  #Range Parameter1=100
  #ScaleX Parameter1=On
  #Y Parameter1="Level 1"

  [UserVar] Name Type Value Unit Read
  /PLC/T1/level Type=REAL Value=10 Unit=%
  /PLC/T1/open Type=BOOL Value=0
  /PLC/T2/level Type=REAL Value=20
  /PLC/T2/open Type=BOOL Value=1
  /PLC/batch Type=STRING Value==1+1
  /PLC/secret Type=INT Value=1 Read=service
  /S/tank Type=INT Value=1

  [Users] Name Password Rights
  service Password=pw Rights=service
tests:
  - name: a log feeds the curves that the sheet titles, and a variable in its name picks another
    steps:
      - wait: 10s
      - expect: {object: fed, text: Level 1 10 %}
      - expect: {object: chosen, value: [10, 0]}
      - set: {/S/tank: 2}
      - expect: {object: chosen, value: [20, 1], ranges: [{from: -10, to: 0}, {from: -10, to: 0}]}
      - set: {/S/tank: 3}
      - expect: {object: chosen, text: There is no such data log, ranges: []}

  - name: exports each change, with a bad value marked as such
    steps:
      - wait: 10s
      - set: {/PLC/T1/level: -2.5}
      - wait: 10s
      - status: {/PLC/T1/level: 2147483648}
      - wait: 10s
      - set: {/PLC/T1/open: true}
      - click: log
      - expect:
          saved:
            name: tank1 2025-01-01 12-00-30.csv
            text: |
              Time,"/PLC/T1/level [%]",/PLC/T1/open
              "2025-01-01 12:00:00.000",10,0
              "2025-01-01 12:00:10.000",-2.5,0
              "2025-01-01 12:00:20.000",???,0
              "2025-01-01 12:00:30.000",???,1
      - click: last
      - expect: {saved: {contains: "open\n\"2025-01-01 12:00:15.000\",-2.5,0\n"}}

  - name: the tags lay out the file, and a text that looks like a formula stays text
    steps:
      - wait: 15s
      - set: {/PLC/T1/level: 7}
      - wait: 6s
      - click: shift
      - expect:
          saved:
            text: |
              "Line 3"
              Time;"/PLC/T1/level [%]";/PLC/batch
              '12:00:00;10;'=1+1
              '12:00:10;10;'=1+1
              '12:00:20;7;'=1+1

  - name: exports nothing without the right or the server
    steps:
      - click: secret
      - expect: {refused: you may not read /PLC/secret, saved: null}
      - login: {user: service, password: pw}
      - click: secret
      - expect: {saved: {contains: /PLC/secret}}
      - disconnect: true
      - click: log
      - expect: {refused: no connection, saved: null}

  - name: goes to a date, and exports what it shows there
    steps:
      - wait: 10min
      - set: {/PLC/T1/level: 30}
      - wait: 2h
      - set: {/PLC/T1/level: 40}
      - softKey: {object: fed, label: Go to}
      - type: 2027-01-01
      - expect: {refused: in the future}
      - softKey: {object: fed, label: Go to}
      - type: 2025-01-01 12:10
      - expect: {object: fed, value: 30, on: false}
      - softKey: {object: fed, label: Export}
      - expect:
          saved:
            text: |
              Time,"Level 1 [%]"
              "2025-01-01 12:09:10.000",10
              "2025-01-01 12:10:00.000",30

  - name: buttons move the trend that they name
    steps:
      - wait: 2h
      - click: back
      - expect: {object: chosen, on: false}
      - expect: {object: fed, on: true}
      - click: hour
      - expect: {object: fed, ranges: [{from: -3600, to: 0}]}
      - click: reset
      - expect: {object: fed, ranges: [{from: -100, to: 0}]}
