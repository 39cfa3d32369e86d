format: 1
code: guide-1.1.1
title: 区间两架及以上通过信号机故障时接车
title_en: Receiving a train when two or more block signals have failed
about: 双线自动闭塞、计算机联锁、设信号员的车站。通过信号机亮红灯、熄灭或显示异常。先有司机或他人的报告，再有调度员改用电话闭塞的命令，接车仍用进站信号。
about_en: Double-track automatic block, computer interlocking, with a signaller. The signals are at
  red, dark or wrong. It takes a report, then the dispatcher's order for telephone block. The home
  signal is still used.
source: 依据《非正常接发列车作业指南》（中国铁道出版社，2003）1.1.1，第1页起。步骤编号和用语依原书，说明文字为改写。
source_en: After case 1.1.1, from page 1, of 非正常接发列车作业指南 (China Railway Publishing House, 2003). The
  numbers and calls are the guide's; the instructions are reworded.
posts:
  - {code: officer, name: 车站值班员, name_en: Duty officer, role: station}
  - {code: signaller, name: 信号员, name_en: Signaller, role: station}
  - {code: assistant, name: 助理值班员, name_en: Assistant, role: platform}
blanks:
  - {code: train, name: 车次, name_en: Train}
  - {code: here, name: 本站名（不带“站”字）, name_en: This station}
  - {code: rear, name: 发车站名（不带“站”字）, name_en: Sending station}
  - {code: line, name: 行别（上或下）, name_en: Line (up or down)}
  - {code: road, name: 接车股道, name_en: Reception track}
  - {code: stop, name: 停车或通过, name_en: Stops or passes}
  - {code: reporter, name: 报告故障的车次或人员, name_en: Train or person that reported it}
  - {code: signals, name: 故障信号机, name_en: Failed signals}
  - {code: record, name: 承认闭塞的电话记录号码, name_en: Record number of the approval}
  - {code: agreed, name: 同意闭塞时分, name_en: Time of the approval}
  - {code: left, name: 发车站开车时分, name_en: Time of departure}
  - {code: arrived, name: 到达或通过时分, name_en: Time of arrival or passing}
  - {code: arrival_record, name: 到达的电话记录号码, name_en: Record number of the arrival}
steps:
  # 1
  - stage: 报告
    stage_en: Reporting
    post: officer
    text: 听清{reporter}的报告：{rear}至{here}间{line}行线哪几架通过信号机故障（{signals}）。
    text_en: 'Take the report from {reporter}: which block signals ({signals}) have failed on the {line}
      line from {rear} to {here}.'
  # 2
  - post: officer
    text: 转报列车调度员；抄下改用电话闭塞的调度命令并核对。
    text_en: Pass it to the dispatcher. Write down the order for telephone block and check it.
    call: 根据{reporter}的报告，{rear}站至{here}站间{line}行线{signals}通过信号机故障
    call_en: As reported by {reporter}, block signals {signals} have failed on the {line} line from
      {rear} to {here}
  # 3
  - post: officer
    text: 请工务、电务到现场查看，并记入《行车设备检查登记簿》。
    text_en: Call out the track and signalling departments, and make the entry in the equipment register.
  # 4
  - post: officer
    text: 请站长（值班站长）来行车室指导。
    text_en: Ask the station master to come to the control room and supervise.
  # 5
  - stage: 承认闭塞
    stage_en: Approving the block
    post: officer
    text: 发车站请求闭塞时，照话复诵。
    text_en: Read back the sending station's request for the block.
    call: '{train}次闭塞'
    call_en: Block for train {train}
  # 6
  - post: officer
    text: 查《行车日志》和各表示牌，判明区间无车。
    text_en: Establish from the train log and the reminder boards that the section is empty.
    call: '{rear}站至{here}站间{line}行线区间空闲'
    call_en: '{line} line from {rear} to {here}, section clear'
  # 7
  - post: officer
    text: 对照运行计划，查车次、时刻以及有关命令和指示。
    text_en: Compare the train's number, times, orders and instructions with the plan.
  # 8
  - post: officer
    text: 用电话记录承认闭塞。
    text_en: Approve the block with a record number.
    call: '{record}号，{agreed}同意{train}次闭塞'
    call_en: Number {record}, at {agreed} block agreed for train {train}
  # 9
  - post: officer
    text: 记入《行车日志》。
    text_en: Write it in the train log.
  # 10
  - post: officer
    text: 叫信号员挂牌。
    text_en: Have the signaller put the board up.
    call: '{train}次闭塞，揭挂“区间占用”表示牌'
    call_en: Block for train {train}, put up the “section occupied” board
  # 11
  - post: signaller
    text: 复诵。
    text_en: Read it back.
    reads_back: 10
  # 12
  - post: signaller
    text: 把“区间占用”牌挂好。
    text_en: Put up the “section occupied” board.
    call: '{train}次闭塞好了'
    call_en: Block for train {train} ready
  # 13
  - post: officer
    text: 看到牌已挂对，再呼。
    text_en: See that the right board is up, then call.
    call: '{train}次闭塞好了'
    call_en: Block for train {train} ready
  # 14
  - post: officer
    text: 告诉助理值班员。
    text_en: Tell the assistant.
    call: '{train}次闭塞好了'
    call_en: Block for train {train} ready
  # 15
  - post: assistant
    text: 复诵。
    text_en: Read it back.
    reads_back: 14
  # 16
  - stage: 开放信号
    stage_en: Clearing the signal
    post: officer
    text: 如有需要，向调度员对车次，问清是否停车、通过、交会或摘挂。
    text_en: If need be, check the number with the dispatcher, and ask whether the train stops, passes,
      crosses or shunts.
  # 17
  - post: officer
    text: 选定接车股道。
    text_en: Choose the reception track.
    call: '{train}次闭塞，{road}道{stop}'
    call_en: Block for train {train}, track {road}, {stop}
  # 18
  - post: officer
    text: 发车站报开车时，照话复诵。
    text_en: Read back the sending station's report of departure.
    call: '{rear}站{train}次{left}开'
    call_en: '{rear}, train {train} left at {left}'
  # 19
  - post: officer
    text: 记入《行车日志》。
    text_en: Write it in the train log.
  # 20
  - post: officer
    text: 把来车和股道告诉信号员、助理值班员，听两人复诵。
    text_en: Tell the signaller and the assistant of the train and its track. Hear both read it back.
    call: '{train}次开过来了，{road}道{stop}'
    call_en: Train {train} is on its way, track {road}, {stop}
  # 21
  - post: signaller
    text: 复诵后记上占线板。
    text_en: Read it back and mark the track board.
    reads_back: 20
  # 22
  - post: assistant
    text: 复诵后记上占线板。
    text_en: Read it back and mark the track board.
    reads_back: 20
  # 23
  - post: officer
    text: 《站细》列明的接车人员逐一告知（客运或货运）。
    text_en: Warn the passenger or freight staff whom the station's rules name.
    call: 客（货）运，{train}次开过来了
    call_en: Passenger (freight) staff, train {train} is on its way
  # 24
  - post: officer
    text: 看显示屏，查明接车股道无车。
    text_en: See on the display that the reception track is empty.
    call: '{road}道空闲'
    call_en: Track {road} clear
  # 25
  - post: officer
    text: 叫信号员和有关人员停下妨碍进路的调车。
    text_en: Have the signaller and others concerned stop any shunting that fouls the route.
    call: '{train}次{road}道{stop}，停止影响进路的调车作业'
    call_en: Train {train}, track {road}, {stop}, stop shunting that affects the route
  # 26
  - post: signaller
    text: 复诵。
    text_en: Read it back.
    reads_back: 25
  # 27
  - post: signaller
    text: 查实调车已停，再报告。
    text_en: Make sure that shunting has stopped, then report.
    call: 影响{road}道进路的调车作业已停止
    call_en: Shunting that affects the route to track {road} has stopped
  # 28
  - post: officer
    text: 应答这一报告。
    text_en: Acknowledge the report.
    call: 好了
    call_en: Right
  # 29
  - stage: 接车
    stage_en: Receiving the train
    post: officer
    text: 向信号员下达开放信号的指示；复诵正确，再下令“执行”。
    text_en: Instruct the signaller to clear the signal. Say “Execute” only after a correct read-back.
    call: '{train}次{road}道{stop}，开放信号'
    call_en: Train {train}, track {road}, {stop}, clear the signal
  # 30
  - post: signaller
    text: 复诵指示。
    text_en: Read the instruction back.
    reads_back: 29
  # 31
  - post: signaller
    text: 排列进路：先始端、后终端，每处都看、点、呼；白光带和信号都对，再呼好了。
    text_en: 'Set the route, entrance then exit: look, point and call at each. Call it ready once the
      white band and the aspect are right.'
    call: 进站……{road}道……信号好了
    call_en: Home… track {road}… signal ready
  # 32
  - post: officer
    text: 自己在显示屏上再查一遍信号，然后应答。
    text_en: Check the signal yourself on the display, then answer.
    call: '{road}道进站信号好了'
    call_en: Home signal for track {road} ready
  # 33
  - post: signaller
    text: 盯住显示屏上的信号和进路。
    text_en: Keep watching the signal and the route on the display.
    call: '{road}道进站信号好了'
    call_en: Home signal for track {road} ready
  # 34
  - post: signaller
    text: 听到第一接近的语音提示，跟着复诵。
    text_en: Repeat the first spoken warning of approach.
    call: 列车一接近
    call_en: Train in the first approach section
  # 35
  - post: officer
    text: 用无线电先呼司机。
    text_en: Call the driver by radio, without waiting to be called.
    call: '{train}次{here}站{road}道{stop}'
    call_en: Train {train}, {here}, track {road}, {stop}
  # 36
  - post: signaller
    text: 复诵第二接近的语音提示，再查一次信号。
    text_en: Repeat the second warning, and check the signal once more.
    call: 列车二接近……{train}次接近
    call_en: Train in the second approach section… train {train} approaching
  # 37
  - post: officer
    text: 也再查一次信号，然后应答。
    text_en: Check the signal once more too, and answer.
    call: '{train}次接近'
    call_en: Train {train} approaching
  # 38
  - post: officer
    text: 派助理值班员去接车。
    text_en: Send the assistant out to the train.
    call: '{train}次接近，{road}道接车'
    call_en: Train {train} approaching, receive it on track {road}
  # 39
  - post: assistant
    text: 复诵。
    text_en: Read it back.
    reads_back: 38
  # 40
  - post: assistant
    text: 带上信号旗或信号灯，站到《站细》指定的接车位置。
    text_en: Take flags or a lamp to the spot that the station's rules name.
  # 41
  - post: signaller
    text: 列车进站期间，盯住显示屏上的进路、信号和列车。
    text_en: Follow the route, the signal and the train on the display as it runs in.
  # 42
  - post: assistant
    text: 看着列车进站；停车的，收回其区间行车凭证。列车停稳（尾部过标）再回来。
    text_en: Watch the train in. If it stops, take back its authority for the section. Return once it
      stands with its tail past the mark.
  # 43
  - post: signaller
    text: 在显示屏上看到列车已进股道再呼；通过的，把占线板擦掉。
    text_en: Call when the display shows the train in its track. If it passed through, wipe the track
      board.
    call: '{train}次到达（通过）'
    call_en: Train {train} arrived (passed)
  # 44
  - post: officer
    text: 应答“好了”；通过的列车，还要向前方接车站报点。
    text_en: Answer “Right”. Only if the train passed through, report it to the station ahead.
    call: '{here}站{train}次{arrived}通过'
    call_en: '{here}, train {train} passed at {arrived}'
  # 45
  - post: assistant
    text: 列车是通过的，把占线板擦掉。
    text_en: If the train passed through, wipe the track board.
  # 46
  - stage: 列车到达
    stage_en: After arrival
    post: officer
    text: 用电话记录向发车站报到达。
    text_en: Report the arrival to the sending station with a record number.
    call: '{arrival_record}号，{train}次{arrived}到'
    call_en: Number {arrival_record}, train {train} arrived at {arrived}
  # 47
  - post: officer
    text: 记入《行车日志》。
    text_en: Write it in the train log.
  # 48
  - post: officer
    text: 叫信号员摘牌，并呼区间开通。
    text_en: Have the signaller take the board down, and call the section open.
    call: 摘下“区间占用”表示牌……{rear}、{here}站间{line}行线，区间开通
    call_en: Take down the “section occupied” board… {line} line from {rear} to {here}, section open
  # 49
  - post: signaller
    text: 复诵，把牌摘下。
    text_en: Read it back and take the board down.
    call: 摘下“区间占用”表示牌
    call_en: Take down the “section occupied” board
    reads_back: 48
  # 50
  - post: assistant
    text: 在收回的凭证上划“×”注销，按规定保管。
    text_en: Cross out the authority that was taken back, and file it as the rules require.
  # 51
  - post: officer
    text: 把到点报给列车调度员；列车有异常的，同时说明。
    text_en: Give the dispatcher the time, and anything amiss with the train.
    call: '{here}站报点，{train}次{arrived}到'
    call_en: '{here} reporting, train {train} arrived at {arrived}'
