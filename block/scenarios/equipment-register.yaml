format: 1
title: A fault in the equipment register
about: >-
  The dispatcher is told first, then the departments, then the station master. The fault is signed
  off only after a repair that passes its test.
line:
  code: T1
  name: 试验线
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: A, do: enter_fault, equipment: 3号道岔, text: 无表示, departments: [], expect: {refusal: confirmation_needed}}
  - {by: A, do: enter_fault, equipment: 3号道岔, text: 无表示, departments: [signalling, track], expect: {fault: 1}}
  - {by: A, do: tell_of_fault, fault: 1, whom: signalling, name: 王五, expect: {refusal: out_of_order}}
  - {by: B, do: tell_of_fault, fault: 1, whom: dispatcher, name: 张三, expect: {refusal: unknown_entry}}
  - {by: A, do: tell_of_fault, fault: 1, whom: dispatcher, name: 张三, told_at: "2026-03-02T13:58:00"}
  - {by: A, do: tell_of_fault, fault: 1, whom: signalling, name: 王五, told_at: "2026-03-02T13:57:00", expect: {refusal: out_of_order}}
  - {by: A, do: tell_of_fault, fault: 1, whom: signalling, name: 王五, told_at: "2026-03-02T18:00:00", expect: {refusal: out_of_order}}
  - {by: A, do: tell_of_fault, fault: 1, whom: signalling, name: 王五}
  - {by: A, do: tell_of_fault, fault: 1, whom: station_master, name: 赵六, expect: {refusal: out_of_order}}
  - {by: A, do: tell_of_fault, fault: 1, whom: track, name: 李四}
  - {by: A, do: record_test, fault: 1, passed: true, text: 良好, expect: {refusal: out_of_order}}
  - {by: A, do: report_repair, fault: 1, name: 王五, text: 清扫接点}
  - {by: A, do: record_test, fault: 1, passed: false, text: 反位仍无表示}
  - {by: A, do: sign_off_fault, fault: 1, expect: {refusal: out_of_order}}
  - {by: A, do: report_repair, fault: 1, name: 王五, text: 更换接点组}
  - {by: A, do: record_test, fault: 1, passed: true, text: 与王五共同试验，定反位表示正常}
  - {by: A, do: sign_off_fault, fault: 1, expect: {refusal: out_of_order}}
  - {by: A, do: tell_of_fault, fault: 1, whom: station_master, name: 赵六}
  - {by: A, do: sign_off_fault, fault: 1}
