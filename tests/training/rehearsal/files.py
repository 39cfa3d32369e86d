"""Small scenario files on a line of two stations."""

LINE = """\
  code: T1
  name: 试验线
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
"""
DECLARE = "{by: dispatcher, do: declare_failure, from: A, to: B, trains_expected: 0}"


def scenario_text(*steps, line=f"\n{LINE}", start="2026-03-02T14:00:00+08:00"):
    return f"line: {line}\nstart: {start}\nsteps:\n" + "".join(f"  - {step}\n" for step in steps)


def scenario_file(folder, *steps, name="scenario.yaml", **parts):
    path = folder / name
    path.write_text(scenario_text(*steps, **parts))
    return path
