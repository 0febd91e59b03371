# Levels from the server's users, the list of users, and the panel's log.
source: |
  [Project]
  #Page=Init
  #Authent ActionLimit1=#Page=wrong Option=timeout=5

  #Page=start DX=800 DY=600
  #Button=two X=0 Y=0 DX=100 DY=40 Action=SetVar+1 VarValue=/PLC/count VarType=INT Option=PWL=2
  #Button=out X=110 Y=0 Action=Authent:logout
  #Button=zero X=220 Y=0 Action=PWL=0
  #Button=save X=330 Y=0 Action=LogView:export
  #UserList=users Text=Accounts.txt X=0 Y=50 DX=600 DY=260
  #LogView=log X=0 Y=320 DX=800 DY=260

  #Page=wrong DX=800 DY=600

  [Accounts] Tag Value Format Width Title Alignment Options
  #Column Value=User
  #Column Value=RoleName Options=editable
  #Column Value=Enabled Options=editable

  [Users] Name Password Rights
  anna Password=a Rights=PWL2
  boss Password=b Rights=PWL5,UserAdmin
  maker Password=m Rights=PWL9

  [Text] Key en
  PWL2 en=Operator
tests:
  - name: a login gives the level, and a logout takes it
    steps:
      - click: two
      - login: {user: anna, password: a}
      - click: two
      - expect: {level: 2, variables: {/PLC/count: 1}}
      - click: out
      - expect: {level: 0, user: null}
      - login: {user: anna, password: a}
      - click: zero
      - expect: {level: 0, user: null}
  - name: a refused login ends the level and opens its page
    steps:
      - login: {user: anna, password: a}
      - login: {user: boss, password: x}
      - expect: {level: 0, user: null, page: wrong}
  - name: the timeout logs out, and a link that comes and goes does not restart it
    steps:
      - login: {user: anna, password: a}
      - wait: 3min
      - disconnect: true
      - expect: {level: 0}
      - disconnect: false
      - expect: {level: 2}
      - wait: 121s
      - expect: {level: 0, user: null}
  - name: a timeout that passes without a link holds afterwards
    steps:
      - login: {user: anna, password: a}
      - disconnect: true
      - wait: 6min
      - disconnect: false
      - expect: {level: 0, user: null}
  - name: only an administrator sees the users
    steps:
      - login: {user: anna, password: a}
      - expect: {object: users, text: Log in as an administrator to see the users}
      - login: {user: boss, password: b}
      - expect: {object: users, text: "anna, Operator, Yes\nboss, Level 5, Yes\nmaker, Level 9, Yes"}
      - disconnect: true
      - expect: {object: users, text: "Not current: no connection to the server", value: null}
      - disconnect: false
      - expect: {object: users, value: 3}
      - logout: true
      - expect: {object: users, value: 0}
  - name: a disabled user cannot log in
    steps:
      - login: {user: boss, password: b}
      - select: {object: users, text: anna}
      - softKey: {object: users, label: Disable}
      - expect: {dialog: Disable the user anna?}
      - answer: yes
      - login: {user: anna, password: a}
      - expect: {user: null, refused: wrong user name or password}
  - name: the last administrator and higher users stay
    steps:
      - login: {user: boss, password: b}
      - select: {object: users, text: boss}
      - softKey: {object: users, label: Disable}
      - answer: yes
      - expect: {user: boss, refused: no other administrator}
      - select: {object: users, text: maker}
      - softKey: {object: users, label: Disable}
      - answer: yes
      - expect: {refused: higher level}
  - name: the log has the link and the logins
    steps:
      - login: {user: anna, password: a}
      - disconnect: true
      - disconnect: false
      - click: save
      - expect: {saved: {name: log.csv, contains: 'Connection,101,"The connection to the server was lost."'}}
      - softKey: {object: log, label: Export}
      - expect: {saved: {contains: 'Login,201,"anna has logged in."'}}
      - expect: {object: log, value: 5}
