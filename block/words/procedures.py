COMMANDS: dict[str, str] = {}
SENTENCES: dict[str, str] = {}
