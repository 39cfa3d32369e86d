format: 1
code: metro-preparation
title: 电话闭塞法行车前的车站准备
title_en: Preparing a station for telephone block
about: 行调通知准备改用电话闭塞法之后、下达调度命令之前，闭塞区段内各站各岗位的准备作业。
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
    text: 行调通知准备电话闭塞后，立即报告值班站长。
    text_en: As soon as the dispatcher says to prepare for telephone block, tell the station master.
  # 2
  - post: officer
    text: 与行调核对本站停留列车，记入《值班人员登记本》。
    text_en: Establish with the dispatcher which trains are at the station, and note it in the duty
      book.
  # 3
  - post: officer
    text: 要求站台岗值守端门，只准本站准备进路人员进入。
    text_en: 'Have the platform staff guard the end doors: only the station''s route-setting party may
      pass.'
  # 4
  - post: officer
    text: 有岔站：按行调指令告知值班站长。（原表此句未完，到“值班站”为止。）
    text_en: At a station with points, pass the dispatcher's instruction to the station master. (The
      table's sentence breaks off here.)
  # 5
  - post: master
    text: 得到行车值班员报告后，立即到车控室。
    text_en: On the duty officer's word, go straight to the control room.
    after:
    - 1
  # 6
  - post: master
    text: 召集全站站务人员到车控室。
    text_en: Call all the station's staff to the control room.
  # 7
  - post: master
    text: 指派客运值班员负责客运组织。
    text_en: Put the passenger officer in charge of the passengers.
  # 8
  - post: master
    text: 指派两名站务人员（含站台岗）交接路票并接车，上、下行各一人。
    text_en: 'Name two staff, platform staff included, to meet trains and handle tickets: one for each
      track.'
  # 9
  - post: master
    text: 有岔站：指派一名站务员配合本人准备进路。
    text_en: At a station with points, name one attendant to set the route by hand with you.
  # 10
  - post: master
    text: 有岔站：行调通知后，方可带人进入轨行区准备进路。
    text_en: At a station with points, lead the party onto the track to set the route once the dispatcher
      says so.
  # 11
  - post: master
    text: 进路准备妥当后报行调：中间站须先出清轨行区，折返站须先到安全避让点。
    text_en: 'With the route set, report to the dispatcher: from off the track at an intermediate station,
      from the refuge at a turn-back station.'
  # 12
  - post: passenger
    text: 值班站长召集时，到车控室。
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
    text: 车控室询问时，立即查看站线是否有车并汇报。
    text_en: When the control room asks, look whether a train stands at the platform, and report.
  # 15
  - post: platform
    text: 按车控室要求值守端门，只准本站准备进路人员进入。
    text_en: 'Guard the end doors as instructed: only the station''s route-setting party may pass.'
    after:
    - 3
  # 16
  - post: platform
    text: 领取接发列车备品，到值班站长指定的端门待命。
    text_en: Collect the kit for receiving and sending trains, and wait at the end door that the station
      master names.
    after:
    - 8
