"""The words by which a table's columns and posts are known."""

import re

from block.lines.reading import key
from block.rules.procedures.format import Signer

_HEADINGS = {
    "number": "序号 编号 步骤号 步序 no number stepno stepnumber",
    "stage": "程序 作业程序 程序及项目 阶段 stage phase",
    "item": "项目 item",
    "post": "岗位 作业岗位 执行人 责任人 作业人员 post who role",
    "text": "步骤 作业步骤 作业内容 内容 作业方法与步骤 step text action instruction task",
    "call": "用语 标准用语 呼唤用语 联控用语 call words formula",
    "after": "前置步骤 先决步骤 after waitsfor",
    "remark": "备注 说明 注意事项 remark remarks note notes",
    "reads_back": "复诵 复诵步骤 readsback readback",
}
_FIELDS = {heading: name for name, headings in _HEADINGS.items() for heading in headings.split()}
_ROLES: dict[Signer, str] = {
    "dispatcher": "调度|行调|dispatcher|controller",
    "platform": "助理|站台|站务|客运|扳道|引导员|assistant|platform|attendant|passenger|pointsman",
    "station": "值班员|站长|信号员|行值|值站|officer|master|signall?er|signalman",
}


def field_of(heading: str) -> str | None:
    """Case, spaces, marks and a remark in brackets do not count."""
    if heading == "#":
        return "number"
    return _FIELDS.get(re.sub(r"\(.*\)|[\W_]", "", key(heading)))


def role_of(post: str) -> Signer | None:
    return next((role for role, names in _ROLES.items() if re.search(names, key(post))), None)


def is_label(cell: str) -> bool:
    """Whether a cell could be a heading, as a sentence that mentions a post could not."""
    return len(cell) <= 40 and not re.search(r"^\d|[:：。，,“”]", cell)
