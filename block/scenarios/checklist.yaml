format: 1
title: A checklist across three posts
about: >-
  Each step is signed in its turn by its own post, and nobody reads back their own call. The
  procedure is made up for this scenario.
line:
  code: T1
  name: 试验线
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - by: A
    do: start_checklist
    expect: {run: 1}
    procedure: &procedure
      format: 1
      code: example
      title: 示例
      posts:
        - {code: officer, name: 行车值班员, role: station}
        - {code: platform, name: 站台岗, role: platform}
        - {code: dispatcher, name: 行调, role: dispatcher}
      blanks: [{code: train, name: 车次}]
      steps:
        - {post: officer, text: 通知站台岗, call: "{train}次准备接车"}
        - {post: platform, text: 复诵, reads_back: 1}
        - {post: officer, text: 通知客运值班员}
        - {post: dispatcher, text: 记下车站的报告}
  - {by: A, as: platform, do: sign_step, run: 1, step: 2, expect: {refusal: out_of_order}}
  - {by: B, do: sign_step, run: 1, step: 1, expect: {refusal: not_yours}}
  - {by: A, do: sign_step, run: 1, step: 1, expect: {refusal: confirmation_needed}}
  - {by: A, do: sign_step, run: 1, step: 1, blanks: {train: "801"}}
  - {by: A, do: sign_step, run: 1, step: 2, expect: {refusal: second_person_needed}}
  - {by: A, as: platform, do: sign_step, run: 1, step: 2, blanks: {train: "810"}, expect: {refusal: stale_screen}}
  - {by: A, as: platform, do: sign_step, run: 1, step: 2}
  - {by: A, as: second, do: sign_step, run: 1, step: 2, expect: {refusal: stale_screen}}
  - {by: A, as: second, do: skip_step, run: 1, step: 3, reason: 夜间无客运值班员}
  - {by: A, do: sign_step, run: 1, step: 4, expect: {refusal: not_yours}}
  - {by: dispatcher, do: sign_step, run: 1, step: 4, expect: {finished: true}}
  - {by: dispatcher, do: start_checklist, procedure: *procedure, expect: {refusal: unknown_place}}
  - {by: dispatcher, do: start_checklist, station: B, procedure: *procedure, expect: {run: 2}}
  - {by: B, do: skip_step, run: 2, step: 1, reason: 列车停运}
  - {by: B, as: platform, do: sign_step, run: 2, step: 2, expect: {refusal: out_of_order}}
  - {by: B, do: stop_checklist, run: 2, reason: 列车停运}
  - {by: B, do: sign_step, run: 2, step: 3, expect: {refusal: unknown_entry}}
