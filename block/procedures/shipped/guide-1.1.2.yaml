format: 1
code: guide-1.1.2
title: 进站（进路）信号机临时关闭时引导接车
title_en: Calling a train on when the home signal has gone back to danger
about: 双线自动闭塞、计算机联锁、设信号员的车站。已开放的信号因故障关闭，无法再开，进路仍留有白光带。行车仍按自动闭塞，接车用引导信号。
about_en: Double-track automatic block, computer interlocking, with a signaller. The cleared signal
  has dropped and will not clear again; the route still shows its white band. Automatic block stays
  in force, and the calling-on signal is used.
source: 依据《非正常接发列车作业指南》（中国铁道出版社，2003）1.1.2，第3页起。步骤编号和用语依原书，说明文字为改写。
source_en: After case 1.1.2, from page 3, of 非正常接发列车作业指南 (China Railway Publishing House, 2003). The
  numbers and calls are the guide's; the instructions are reworded.
incomplete: 所据节选到第35步为止，此时列车尚未进站。其后各步以及扳道员的全部步骤均未收入，须按原书或本单位规章办理。
incomplete_en: 'The excerpt breaks off after step 35, before the train has run in. The later steps,
  and any for the pointsman, are not here: follow the book or your own rules.'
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
  - {code: left, name: 发车站开车时分, name_en: Time of departure}
steps:
  # 1
  - stage: 接受预告
    stage_en: Taking the advice
    post: officer
    text: 发车站预告时，照话复诵。
    text_en: Read back the sending station's advice of the train.
    call: '{train}次预告'
    call_en: Train {train} advised
  # 2
  - post: officer
    text: 记入《行车日志》。
    text_en: Write it in the train log.
  # 3
  - stage: 开放信号
    stage_en: Clearing the signal
    post: officer
    text: 对照运行计划查车次、时刻、命令和指示；遇晚点、摘挂或重点列车先问调度员；然后选定股道。
    text_en: Compare number, times, orders and instructions with the plan. Ask the dispatcher about
      a late, pick-up or priority train. Then choose the track.
    call: '{train}次预告，{road}道{stop}'
    call_en: Train {train} advised, track {road}, {stop}
  # 4
  - post: officer
    text: 把预告告诉信号员，听其复诵。
    text_en: Pass the advice to the signaller, and hear it read back.
    call: '{train}次预告'
    call_en: Train {train} advised
  # 5
  - post: signaller
    text: 复诵。
    text_en: Read it back.
    reads_back: 4
  # 6
  - post: officer
    text: 发车站报开车时，照话复诵。
    text_en: Read back the sending station's report of departure.
    call: '{rear}站{train}次{left}开'
    call_en: '{rear}, train {train} left at {left}'
  # 7
  - post: officer
    text: 记入《行车日志》。
    text_en: Write it in the train log.
  # 8
  - post: officer
    text: 把来车和股道告诉信号员、助理值班员，听两人复诵。
    text_en: Tell the signaller and the assistant of the train and its track. Hear both read it back.
    call: '{train}次开过来了，{road}道{stop}'
    call_en: Train {train} is on its way, track {road}, {stop}
  # 9
  - post: signaller
    text: 复诵后记上占线板。
    text_en: Read it back and mark the track board.
    reads_back: 8
  # 10
  - post: assistant
    text: 复诵后记上占线板。
    text_en: Read it back and mark the track board.
    reads_back: 8
  # 11
  - post: officer
    text: 《站细》列明的接车人员逐一告知（客运或货运）。
    text_en: Warn the passenger or freight staff whom the station's rules name.
    call: 客（货）运，{train}次开过来了
    call_en: Passenger (freight) staff, train {train} is on its way
  # 12
  - post: officer
    text: 看显示屏，查明接车股道无车。
    text_en: See on the display that the reception track is empty.
    call: '{road}道空闲'
    call_en: Track {road} clear
  # 13
  - post: officer
    text: 叫信号员和有关人员停下妨碍进路的调车。
    text_en: Have the signaller and others concerned stop any shunting that fouls the route.
    call: '{train}次{road}道停车，停止影响进路的调车作业'
    call_en: Train {train} stops on track {road}, stop shunting that affects the route
  # 14
  - post: signaller
    text: 复诵。
    text_en: Read it back.
    reads_back: 13
  # 15
  - post: signaller
    text: 查实调车已停，再报告。
    text_en: Make sure that shunting has stopped, then report.
    call: 影响进路的调车作业已停止
    call_en: Shunting that affects the route has stopped
  # 16
  - post: officer
    text: 应答这一报告。
    text_en: Acknowledge the report.
    call: 好了
    call_en: Right
  # 17
  - post: officer
    text: 向信号员下达开放信号的指示；复诵正确，再下令“执行”。
    text_en: Instruct the signaller to clear the signal. Say “Execute” only after a correct read-back.
    call: '{train}次{road}道{stop}，开放信号'
    call_en: Train {train}, track {road}, {stop}, clear the signal
  # 18
  - post: signaller
    text: 复诵指示。
    text_en: Read the instruction back.
    reads_back: 17
  # 19
  - post: signaller
    text: 排列进路：先始端、后终端，每处都看、点、呼；白光带和信号都对，再呼好了。
    text_en: 'Set the route, entrance then exit: look, point and call at each. Call it ready once the
      white band and the aspect are right.'
    call: 进站……{road}道……信号好了
    call_en: Home… track {road}… signal ready
  # 20
  - post: officer
    text: 自己在显示屏上再查一遍信号，然后应答。
    text_en: Check the signal yourself on the display, then answer.
    call: '{road}道进站信号好了'
    call_en: Home signal for track {road} ready
  # 21
  - stage: 报告
    stage_en: Reporting
    post: signaller
    text: 跟着语音提示复诵，查实后报告。
    text_en: Repeat the spoken warning, make sure of it, and report.
    call: '{line}行进站信号机故障'
    call_en: The {line} home signal has failed
  # 22
  - post: officer
    text: 听到报告，自己在显示屏上查实故障。
    text_en: On that report, see the failure for yourself on the display.
  # 23
  - post: officer
    text: 报列车调度员，申请使用引导信号的命令并抄下。
    text_en: Report to the dispatcher. Ask for the order to use the calling-on signal, and write it
      down.
    call: '{here}站{line}行进站信号机故障'
    call_en: '{here}, the {line} home signal has failed'
  # 24
  - post: officer
    text: 请电务到现场查看，并记入《行车设备检查登记簿》。
    text_en: Call out the signalling department, and make the entry in the equipment register.
  # 25
  - post: officer
    text: 请站长（值班站长）来行车室指导。
    text_en: Ask the station master to come to the control room and supervise.
  # 26
  - post: officer
    text: 电务人员回报后，照规定登记、签名。
    text_en: When the signalling staff report back, enter and sign it as the rules require.
  # 27
  - stage: 开放引导信号
    stage_en: Clearing the calling-on signal
    post: officer
    text: 先记入《行车设备检查登记簿》，再向信号员下达指示。
    text_en: Make the entry in the equipment register, then instruct the signaller.
    call: 开放引导信号
    call_en: Clear the calling-on signal
  # 28
  - post: signaller
    text: 复诵。
    text_en: Read it back.
    reads_back: 27
  # 29
  - post: signaller
    text: 破封、引导两处都看、点、呼；光带和信号都对，再呼好了。
    text_en: Look, point and call at the seal and at the calling-on button. Call it ready once the band
      and the aspect are right.
    call: 破铅封、引导……{road}道引导信号好了
    call_en: Break seal, calling-on… calling-on signal for track {road} ready
  # 30
  - post: officer
    text: 自己在显示屏上再查一遍。
    text_en: Check it yourself on the display.
    call: '{road}道引导信号好了'
    call_en: Calling-on signal for track {road} ready
  # 31
  - post: signaller
    text: 盯住显示屏上的信号和进路。
    text_en: Keep watching the signal and the route on the display.
    call: '{road}道引导信号好了'
    call_en: Calling-on signal for track {road} ready
  # 32
  - stage: 接车
    stage_en: Receiving the train
    post: signaller
    text: 听到第一接近的语音提示，跟着复诵。
    text_en: Repeat the first spoken warning of approach.
    call: 列车一接近
    call_en: Train in the first approach section
  # 33
  - post: officer
    text: 用无线电先呼司机，并把调度命令转达给司机。
    text_en: Call the driver by radio, and pass on the dispatcher's order.
    call: '{train}次{here}站引导接车，{road}道{stop}，注意引导信号'
    call_en: Train {train}, {here} is calling you on, track {road}, {stop}, watch for the calling-on
      signal
  # 34
  - post: signaller
    text: 复诵第二接近的语音提示，再查一次信号。
    text_en: Repeat the second warning, and check the signal once more.
    call: 列车二接近……{train}次接近
    call_en: Train in the second approach section… train {train} approaching
  # 35
  - post: officer
    text: 在显示屏上再查一次信号，然后应答。
    text_en: Check the signal once more on the display, and answer.
    call: '{train}次接近'
    call_en: Train {train} approaching
