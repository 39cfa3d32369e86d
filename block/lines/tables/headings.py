"""What a column's heading says that it holds."""

import re
from functools import lru_cache

from block.lines.tables.figures import ANY_UNIT, folded

MEASURES = ("previous", "next", "gap", "distance", "mileage", "total", "centre", "start", "end")
"""`gap` is between neighbours, either way. `distance` might also be a running total, and
`mileage` more likely is one."""

_STATION = r"(?:车站|站点|站|station|stop)?(?:名称|名|name)?"
_LENGTH = r"距|里程|长度|桩号|公里标|公里数|dist|length|chainage|spacing|kilomet|mileage|milepost"
_POSITION = (
    r"里程|桩号|公里标|chainage|position|kilomet(?:re|er)(?:post|point)|milepost|^(?:kp|pk|ch)$"
)
_SIMPLIFIED = str.maketrans(
    "車點稱離間線號區終長計編碼徑樁標別開結後", "车点称离间线号区终长计编码径桩标别开结后"
)

# The first that matches decides.
_WHOLE = {
    "serial": r"#|序号?|顺序|站序|次序|no|nr|n|sn|index|order|(?:stop|station)?seq(?:uence)?",
    "number": r"(?:车站|站点|站)?编号|站号|(?:station|stop)?(?:number|no|num)",
    "code": r"(?:车站|站点|站)?(?:代码|编码|代号|缩写)|站码|(?:station|stop)?(?:code|id)",
    "line": r"(?:所属|地铁)?(?:线路|路线|线别|线名|线)(?:名称|名|编号|号)?|"
    r"(?:line|route)(?:name|id|no|code)?",
    "name_en": rf"{_STATION}(?:英文|英语|english|en){_STATION}",
    "from": rf"(?:起点|起始|始发|开始|出发|起|始|自|从|上一?|前一?|from|start|origin){_STATION}"
    rf"|{_STATION}[a1]",
    "to": rf"(?:终点|终止|终到|结束|到达|止|终|至|到|下一?|后一?|to|end|destination|next){_STATION}"
    rf"|{_STATION}[b2]",
    "section": r"(?:起止|起讫|起始终到|运行)?(?:区间|区段)(?:名称|名)?|"
    r"(?:起止|起讫|起始终到)车?站|section|segment",
    "name": rf"(?:中文|本)?{_STATION}(?:中文|zh|cn)?|stations|stops",
}
_NOT_A_LENGTH = (
    r"时间|时分|速|票价|高程|标高|经度|纬度|坡|线间距|备注|站台(?:有效)?[长宽]|曲线长|"
    r"time|speed|fare|height|elevation|platformlength|curvelength|note|remark|"
    r"^(?:lat|lon|lng|latitude|longitude)$"
)
_LENGTHS = {
    "total": r"累计|累积|距起点|距首站|距始发|起点距|cum|running|total|"
    r"from(?:the)?(?:start|origin|first)|travel",
    "previous": r"[距与至离到自](?:上|前)一?[个车]*站|^(?:上|前)一?站|prev|fromlast|preceding",
    "next": r"[距与至离到](?:下|后)一?[个车]*站|^(?:下|后)一?站|next|following",
    "gap": r"间距|站距|站间|区间|spacing|interstation|between|section|segment|interval|gap",
    "centre": r"中心|cent(?:re|er)",
    "start": r"起点|起始|始端|开始|起里程|start|begin|^from",
    "end": r"终点|终止|末端|终端|结束|止里程|end|^to(?:ch|km|pos)",
}


@lru_cache(maxsize=4096)
def role_of(heading: str) -> str | None:
    """A key of the tables above, `radius`, `other`, or None if it is not known."""
    text = folded(heading).translate(_SIMPLIFIED)
    bare = re.sub(r"[\W_]", "", text) or text
    parts = [bare, re.sub(r"[\W_]", "", re.sub(r"\(.*?\)", "", text))]
    # A heading in two languages says the same thing twice.
    parts += [re.sub(r"[a-z]", "", bare)] if re.search(r"[一-鿿]", bare) else []
    if re.search(r"半径|radius|radii|^rm?$", bare):
        return "radius"
    measured = re.search(rf"{_LENGTH}|{_POSITION}", bare) or re.search(
        rf"(?<![a-z一-鿿])(?:{ANY_UNIT})(?![a-z一-鿿])", text
    )
    for role, pattern in _WHOLE.items():
        if not measured and any(part and re.fullmatch(pattern, part) for part in parts):
            return role
    if re.search(_NOT_A_LENGTH, bare):
        return "other"
    if not measured and not re.fullmatch(
        r"累计|cumulative|runningtotal|(?:from)?prev(?:ious)?|tonext|gap", bare
    ):
        return None
    for role, pattern in _LENGTHS.items():
        if re.search(pattern, bare):
            return role
    # A bare 里程 is usually chainage, but timetables use it for a section's length too.
    if re.fullmatch(rf"(?:里程|mileage)(?:{ANY_UNIT})?|km", bare):
        return "mileage"
    if re.search(_POSITION, bare):
        return "total"
    return "distance" if re.search(rf"{_LENGTH}|^(?:in)?(?:{ANY_UNIT})$", bare) else None
