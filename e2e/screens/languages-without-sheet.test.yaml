source: |
  [Project]
  #Page=start DX=800 DY=480
  #AlarmList=list X=0 Y=0 DX=700 DY=200

  [Text] Key en de
  Pump de=Pumpe
tests:
  - name: without a Languages sheet an alarm list keeps its English words
    steps:
      - language: de
      - expect: {object: list, text: No alarms}
