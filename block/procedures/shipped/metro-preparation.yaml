format: 1
code: metro-preparation
title: 电话闭塞法行车前的车站准备
title_en: Preparing a station for telephone block
about: 行调通知准备改用电话闭塞法之后、下达调度命令之前，区域内每个车站各岗位要做的事。
about_en: What each post of each station in the zone does between the dispatcher's warning and the
  order.
source: 依据一本城市轨道交通教材的表5-5，文字为改写。原表按岗位分别编号；岗位之间的先后是按各步的文字推定的。
source_en: After table 5-5 of a metro textbook, reworded. The table numbers each post's steps apart;
  the waits between posts are inferred from their words.
sequence: by_post
posts:
  - {code: officer, name: 行车值班员, name_en: Duty officer, role: station}
  - {code: master, name: 值班站长, name_en: Station master, role: station}
  - {code: passenger, name: 客运值班员, name_en: Passenger officer, role: platform}
  - {code: platform, name: 站台岗, name_en: Platform staff, role: platform}
steps:
  # 1
  - post: officer
    text: 行调一通知准备电话闭塞，马上报告值班站长。
    text_en: As soon as the dispatcher says to prepare for telephone block, tell the station master.
  # 2
  - post: officer
    text: 与行调一起查清本站有哪些列车，记入《值班人员登记本》。
    text_en: Establish with the dispatcher which trains are at the station, and note it in the duty
      book.
  # 3
  - post: officer
    text: 叫站台岗看紧端门：只放本站人工准备进路的人员通过。
    text_en: 'Have the platform staff guard the end doors: only the station''s route-setting party may
      pass.'
  # 4
  - post: officer
    text: 有道岔的车站：照行调的指令告知值班站长。（原表此句未完，到“值班站”为止。）
    text_en: At a station with points, pass the dispatcher's instruction to the station master. (The
      table's sentence breaks off here.)
  # 5
  - post: master
    text: 得到行车值班员的消息，马上去车控室。
    text_en: On the duty officer's word, go straight to the control room.
    after:
    - 1
  # 6
  - post: master
    text: 把全站站务人员召到车控室。
    text_en: Call all the station's staff to the control room.
  # 7
  - post: master
    text: 把站内客运交给客运值班员负责。
    text_en: Put the passenger officer in charge of the passengers.
  # 8
  - post: master
    text: 点两名站务人员（含站台岗）交接路票并接车，上、下行各一人。
    text_en: 'Name two staff, platform staff included, to meet trains and handle tickets: one for each
      track.'
  # 9
  - post: master
    text: 有道岔的车站：点一名站务员同自己去人工准备进路。
    text_en: At a station with points, name one attendant to set the route by hand with you.
  # 10
  - post: master
    text: 有道岔的车站：行调通知后，才带人进入轨行区准备进路。
    text_en: At a station with points, lead the party onto the track to set the route once the dispatcher
      says so.
  # 11
  - post: master
    text: 进路备好后报行调：中间站要先撤出轨行区，折返站要先到安全避让点。
    text_en: 'With the route set, report to the dispatcher: from off the track at an intermediate station,
      from the refuge at a turn-back station.'
  # 12
  - post: passenger
    text: 值班站长召集时，去车控室。
    text_en: Go to the control room when the station master calls.
    after:
    - 6
  # 13
  - post: passenger
    text: 组织站内客流，向乘客说明情况。
    text_en: Manage the passengers in the station, and explain what is happening.
    after:
    - 7
  # 14
  - post: platform
    text: 车控室问到时，马上查看站线上有没有车并回报。
    text_en: When the control room asks, look whether a train stands at the platform, and report.
  # 15
  - post: platform
    text: 照车控室的要求守住端门：只放本站人工准备进路的人员通过。
    text_en: 'Guard the end doors as instructed: only the station''s route-setting party may pass.'
    after:
    - 3
  # 16
  - post: platform
    text: 领好接发列车备品，到值班站长指定的端门等候。
    text_en: Collect the kit for receiving and sending trains, and wait at the end door that the station
      master names.
    after:
    - 8
