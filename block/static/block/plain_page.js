// Stop-all on a page of a post that has no live picture. It is sent and resolved like any command.

import { handleCommands } from "./commands.js";

handleCommands({ refresh: () => {}, onDoubt: () => {} });
document.querySelector("#stop-all button").disabled = false;
