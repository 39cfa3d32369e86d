"""One Chinese term for one thing: docs/glossary.md has those in use."""

from config import translations

# A retired term, and what is said instead.
RETIRED = {
    "纸面": "纸质",
    "调查员": "审核员",
    "回收": "收回",
    "行车许可": "行车凭证",
    "行调台": "调度台",
    "无线电": "电台",
    "启动命令": "电话闭塞命令",
    "监督程序": "后台监督",
    "进路单": "进路布置图",
    "占用图": "线路图",
    "线别": "行别",
    "站台人员": "站台岗",
    "工程列车": "工程车",
    "强行转岔": "强扳授权",
    "防护预留": "间隔保留",
    "待令": "待命",
    "哈希": "校验值",
    "链头": "记录校验值",
    "已过时": "已停止更新",
    "一处只容一车": "同一区间或站线只准一列车占用",
}


def test_no_retired_term_is_in_the_catalogue_or_the_guides():
    guides = list((translations.ROOT / "docs" / "guides").glob("*.zh.md"))
    assert guides
    texts = {str(message): chinese for message, chinese in translations.read().items()}
    for page in (*guides, translations.ROOT / "docs" / "glossary.md"):
        texts[page.name] = page.read_text("utf-8")
    assert [
        f"{where}: write {term}, not {retired}"
        for where, text in texts.items()
        for retired, term in RETIRED.items()
        if retired in text
    ] == []
